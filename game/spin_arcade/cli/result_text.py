"""How `run` and `sweep` print a result, and when they keep a probability back."""

from ..analysis.losses import lost_key
from ..physics.errors import warn_about_input
from ..physics.experiment import Experiment
from ..physics.states import Sealed
from ..physics.tally import Coincidence


def withholds_chances(experiment: Experiment) -> bool:
    """Whether the probabilities of `experiment` would give a sealed unknown away. If so, it says so."""
    sealed = isinstance(experiment.gun.state, Sealed)
    if sealed:
        warn_about_input("The gun fires a sealed unknown, so only the counts are given.")
    return sealed


def rounded(chance: float) -> float:
    """The `chance` to twelve figures, which hides the solver's rounding noise."""
    return float(f"{chance:.12g}")


def coincidence_name(experiment: Experiment, coincidence: Coincidence) -> str:
    """Such as "a_up & (lost)"."""
    return " & ".join(
        lost_key(experiment.counters, "(lost)") if name is None else name for name in coincidence
    )


def correlation_figure(value: float | None) -> float | None:
    """A correlation without the solver's rounding noise, which near zero is not relative."""
    return None if value is None else round(value, 12) + 0.0


def chance_text(chance: float | None) -> str:
    """The `chance` as a table shows it. None is one that is kept back."""
    return "?" if chance is None else f"{chance:.6f}"
