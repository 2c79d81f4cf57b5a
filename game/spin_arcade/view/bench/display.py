"""What a scene can choose about how its bench is shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...analysis.conventions import PAPER, Conventions
from ...analysis.secrecy import Knowledge
from ...physics.devices import Wire
from .devices.counter_face import PredictionMark
from .jars.jar import Jar


@dataclass
class Display:
    """Settings of one view, which its scene may change at any time."""

    covered: frozenset[str] = frozenset()  # counters that read "?"
    picked: str | None = None  # the other station counts only the pairs that reached this counter
    filter_rescales: bool = True  # filtered shares are out of the picked pairs, and not out of all
    # Shown instead of the share of all landed atoms.
    shares: Mapping[str, float | None] = field(default_factory=dict)
    share_texts: Mapping[str, str] = field(default_factory=dict)  # in place of a rounded percentage
    # Exact shares of the atoms that are lost at an unwired exit, or spilled by the mixer of a device.
    loss_shares: Mapping[Wire | str, float] = field(default_factory=dict)
    marks: Mapping[str, PredictionMark] = field(default_factory=dict)
    earlier: Mapping[str, str] = field(default_factory=dict)  # readings before the bench last changed
    # By the name of a counter, which is then drawn as its jar, or of a result that no one counter holds.
    jars: Mapping[str, Jar] = field(default_factory=dict)
    awaits_answer: bool = False  # a bet is open, which the sign on a magnet could give away
    shows_cast: bool = False  # characters stand beside the jars
    bombs: frozenset[tuple[str, str]] = frozenset()  # (device, exit): a bomb stands in for the shutter
    bolted: frozenset[str] = frozenset()
    state_is_editable: bool = False  # the gun's state can be chosen
    names: bool = False  # caption devices with the names by which the instruments tell them apart
    note: str = ""  # the note on a miss, whose devices are captioned too
    captions: bool = True
    large_counts: bool = False
    count_sparks: bool = True  # a "+1" rises from a counter with each atom
    names_ghosts: bool = True  # "one atom, both paths" is written over an interferometer
    calm: bool = False  # the player has asked for reduced motion
    goggles: bool = False
    shipments: Mapping[str, Knowledge] = field(default_factory=dict)  # by letter, for the goggles' globes
    pointed_wire: Wire | None = None  # gets a globe, if it has none
    conventions: Conventions = PAPER
