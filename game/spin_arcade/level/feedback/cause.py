"""What every explanation of a miss comes to: a sentence, and a place on the bench to ring."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from ...analysis.notation import percent
from ...physics.devices import Wire
from ...physics.experiment import Experiment
from ...physics.histories import Event
from ...physics.tally import Coincidence

Spot: TypeAlias = Literal["body", "input", "exit", "lamp", "shutter"]

NEGLIGIBLE = 1e-6  # a share too small to blame anything for
_AMOUNTS = {1: "all", 0.75: "three quarters", 0.5: "half", 0.25: "a quarter"}


@dataclass(frozen=True)
class Cause:
    """One possible cause of a miss. `text` says what happens at a `spot` of `device`, unless it is secret.

    One that is not `ringed` blames no place. Its `device` only says where the note belongs.
    """

    text: str
    device: str
    spot: Spot = "body"
    exit: str = ""
    wire: Wire | None = None  # by which atoms go astray
    pairs: frozenset[Coincidence] = frozenset()  # how the pairs that go wrong end
    cells: tuple[tuple[int, int], ...] = ()  # the wrong entries of a typed answer
    ringed: bool = True
    # The machine with this cause undone, which is the evidence for blaming it. The player never sees it.
    repaired: Experiment | None = field(default=None, compare=False, repr=False)

    @classmethod
    def at_exit(cls, text: str, wire: Wire) -> "Cause":
        return cls(text, wire.source, "exit", wire.exit, wire)

    def is_shown_by(self, ending: Event) -> bool:
        """Whether an atom whose last event is `ending` went wrong at this very place."""
        if ending.kind == "spilled":
            return ending.device == self.device
        return ending.wire is not None and self.wire is not None and ending.wire[:2] == self.wire[:2]


def amount_text(share: float) -> str:
    """A share for use in a sentence: "half", "14.6%"."""
    return _AMOUNTS.get(round(share, 12)) or percent(share, 1 if share > 0.001 else None)
