"""How the commands print a probability, and when they keep it back."""

from ..physics.errors import caution
from ..physics.experiment import Experiment
from ..physics.states import Sealed


def withholds_chances(experiment: Experiment) -> bool:
    """Whether the probabilities of `experiment` would give a sealed unknown away. If so, it says so."""
    sealed = isinstance(experiment.gun.state, Sealed)
    if sealed:
        caution("The gun fires a sealed unknown, so only the counts are given.")
    return sealed


def rounded(chance: float) -> float:
    """The `chance` to twelve figures, which hides the solver's rounding noise."""
    return float(f"{chance:.12g}")


def chance_text(chance: float | None) -> str:
    """The `chance` as a table shows it. None is one that is kept back."""
    return "?" if chance is None else f"{chance:.6f}"
