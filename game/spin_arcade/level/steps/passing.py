"""Questions about only some of the atoms. They use counts, since a per cent is of all the atoms fired."""

from ...physics.experiment import Experiment
from ..changes import share_of

OUT_OF = 100  # a bet shares out so many of the atoms that pass


def passing_share(bench: Experiment, among: tuple[str, ...]) -> float:
    """The share of the atoms fired that end `among` some results. With none named, it is all of them."""
    return sum(share_of(bench, name) for name in among) if among else 1.0


def is_about_some(bench: Experiment, among: tuple[str, ...]) -> bool:
    """Whether a question `among` these results leaves atoms out. One about pairs always names its results."""
    return bool(among) and (not bench.paired or passing_share(bench, among) < 1 - 1e-9)


def count_out_of(share: float) -> str:
    """How many of `OUT_OF` atoms make this `share` of them. Only none reads 0."""
    count = OUT_OF * share
    return f"{round(count, 1):g}" if round(count, 1) or count < 1e-7 else f"{count:.1g}"
