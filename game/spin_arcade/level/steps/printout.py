"""What a step puts on a worksheet and in its answer key. `scenes.worksheet` lays it out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...files.pages import TextTable
from ...physics.experiment import Experiment
from ..answers import Form
from ..changes import Changes
from ..shipments import Shipment

BLANK_ROWS = 3


@dataclass(frozen=True, kw_only=True)
class Printout:
    """The fields that begin with `key_` may give the answer away, and so are for the teacher alone."""

    pictured_changes: Changes | None = field(default_factory=dict)  # None prints no picture
    rule: str = ""
    runs: TextTable | None = None  # a table for the student to fill in
    form: Form | None = None
    prompt: str = ""  # stands on the ruled lines
    short_reply: bool = False  # one ruled line will do, unless a picture leaves room for two
    wants_sketch: bool = False  # in place of the ruled lines, if there are parts to add
    footnote: str = ""
    shipments: Sequence[Shipment] = ()
    lists_shipments: bool = False  # A puzzle lists them in any case.
    must_pass: Sequence[str] = ()
    key_has_answer: bool = True
    key_has_counts: bool = True
    key_solution: tuple[Experiment, str] | None = None  # a bench and its caption
    key_secrets: Sequence[tuple[str, Changes]] = ()  # each is listed with its shares on the `key_probes`
    key_probes: Sequence[Changes] = ()
