"""The ways to enter votes."""

from dataclasses import dataclass
from enum import Enum, auto


class Way(Enum):
    CLICKER = auto()
    DIGITS = auto()
    TOUCH = auto()
    TOTALS = auto()
    FILE = auto()

    @property
    def counts_hands(self) -> bool:
        """Whether the choices are counted one by one, and not entered all at once."""
        return self not in (Way.TOTALS, Way.FILE)


@dataclass
class VoteEntry:
    """The `way` that the lecturer last used. All the slides of a lecture share one."""

    way: Way = Way.CLICKER
