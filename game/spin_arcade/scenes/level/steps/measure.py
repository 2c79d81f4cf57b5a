"""The screen of a step that asks for a value."""

from ....level.answers import Arrows, Choice, Dial, Entries, Form
from ....level.steps import Measure
from ..answers.bridge_sheet import BridgeSheet
from ..answers.sheets import ArrowSheet, ChoiceSheet, DialSheet, EntrySheet, Sheet
from ..play import LevelPlay
from .screen import StepScreen


class MeasureScreen(StepScreen):
    step: Measure

    def __init__(self, play: LevelPlay) -> None:
        super().__init__(play)
        self.sheet = sheet_for(play, self.step.answer)


def sheet_for(play: LevelPlay, form: Form, in_rounds: bool = False) -> Sheet:
    """The sheet on which an answer of this `form` is given, once or `in_rounds`."""
    if isinstance(form, Dial):
        return DialSheet(play, form)
    if isinstance(form, Arrows):
        return ArrowSheet(play, form) if form.needle is None else BridgeSheet(play, form)
    if isinstance(form, Choice):
        return ChoiceSheet(play, form, submits_at_once=in_rounds)
    assert isinstance(form, Entries)
    return EntrySheet(play, form)
