"""How `run` and `sweep` print a result, and when they keep a probability back."""

from ..analysis.losses import lost_key
from ..analysis.mixers import divisor_text, shut_road_notes
from ..analysis.secrecy import Knowledge
from ..physics.errors import warn_about_input
from ..physics.experiment import Experiment
from ..physics.states import Sealed
from ..physics.tally import Coincidence
from .streams import complain


def withholds_chances(experiment: Experiment) -> bool:
    """Whether the probabilities of `experiment` would give a sealed unknown away. If so, it says so."""
    sealed = isinstance(experiment.gun.state, Sealed)
    if sealed:
        warn_about_input("The gun fires a sealed unknown, so only the counts are given.")
    return sealed


def explain_mixers(experiment: Experiment) -> None:
    """Say on standard error, so as not to disturb the results, which of them rest on a mixer."""
    known = Knowledge(experiment)
    for name, divisor in (known.divisors or {}).items():
        complain(
            f'note: Beams meet in a mixer at "{name}" ({divisor_text(divisor)}), and what spills there '
            "counts as lost. A mixer is this game's convention: it is retuned to suit each bench."
        )
    for note in shut_road_notes(known):
        complain(f"note: {note}")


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
