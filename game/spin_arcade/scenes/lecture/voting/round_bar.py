"""Running a round: its keys, the ways to enter votes, and the heading that tells the room what to do."""

import math
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from pygame import FRect

from ....host import host
from ....lecture.votes import read_votes
from ....physics.errors import InputError
from ....view.boxes import Row
from ....view.canvas import BODY, TITLE
from ....view.input.keys import with_local_keys
from ....view.ui import Ui
from ....view.widgets import button
from ...app import App
from ...bench.editing.inspector import BarItem
from ...dialogs.message import Prompt
from ...dialogs.popup import Item, Popup
from ..stage import SlideStage
from .import_dialog import import_votes
from .rounds import Phase, VotingRound
from .ways import Way

_WARNING_SECONDS = 10
_VOTE_FILES = (".csv", ".tsv", ".txt")
_WORKBOOKS = (".xlsx", ".xls", ".ods")
_INSTRUCTIONS = {
    Phase.VOTE: "Vote on your own",
    Phase.COUNT: "Hands up for {number}",
    Phase.DISCUSS: "Convince your neighbour",
    Phase.REVOTE: "Vote again",
    Phase.RECOUNT: "Hands up for {number}",
    Phase.COMPARE: "Who changed their mind?",
}
_WHILE_TOTALS_ARE_DUE = "The votes are being counted"
_WAY_NAMES = {
    Way.CLICKER: "Count hands with a clicker",
    Way.DIGITS: "Type each count",
    Way.TOUCH: "Tap the choices",
    Way.TOTALS: "Type or paste all the totals…",
    Way.FILE: "Open a clicker system's file…",
}
_HINTS = {
    Way.CLICKER: "The blank button (B) adds a hand. Forward goes on, and back undoes.",
    Way.DIGITS: "Type the number, then press Enter.",
    Way.TOUCH: "Tap a choice once for each hand.",
    Way.TOTALS: "Press E to type the totals, or Ctrl+V to paste them.",
    Way.FILE: "Drop the clicker system's file on the window.",
}


def round_keys(ui: Ui, app: App, stage: SlideStage) -> bool:
    """Act on a key that belongs to polls, and return whether there was one."""
    voting = stage.ask.round
    if ui.key("f5", "shift+f5", "t", once=True):
        stage.toggle_round()
    elif ui.key("i", once=True):
        stage.what_if()
    elif not stage.asking:
        return False
    elif ui.key("e", once=True):
        _ask_for_totals(app, stage)
    elif (voting.phase is not None or not stage.active.bench.copied) and ui.key("ctrl+v"):
        _paste_votes(app, stage)
    else:
        return voting.counting and not stage.active.bench.selected and _counting_keys(ui, stage)
    return True


def _counting_keys(ui: Ui, stage: SlideStage) -> bool:
    voting, entry = stage.ask.round, stage.entry
    if digit := ui.key(*"0123456789"):
        entry.way = Way.DIGITS
        voting.type_digit(int(digit))
    elif not stage.counting_hands:
        return False
    elif ui.key("b", ".", once=True):
        # Forward and back have their usual jobs, and this is the one button that a clicker has left.
        entry.way = Way.CLICKER
        voting.set(voting.total + 1)
    elif ui.key("backspace"):
        voting.set(voting.total // 10)
    elif chord := ui.key("+", "-"):
        voting.set(voting.total + (1 if chord == "+" else -1))
    elif not ui.show_focus and ui.key("return", "space", ","):
        voting.forward()
    else:
        return False
    return True


def take_vote_file(app: App, stage: SlideStage, path: Path) -> bool:
    """Offer the votes in a dropped file. Returns False if it is some other kind of file."""
    suffix = path.suffix.lower()
    if suffix in _WORKBOOKS:
        app.warn("A workbook cannot be read. Export the votes as CSV, or copy the totals and paste them.")
    elif suffix not in _VOTE_FILES:
        return False
    elif stage.asking:
        for overlay in [overlay for overlay in app.overlays if isinstance(overlay, _TotalsPrompt)]:
            overlay.close()
        _enter_votes_or_warn(app, stage, partial(path))
    else:
        app.warn("No question is open. Drop the votes before the answer is revealed.")
    return True


def _enter_votes(app: App, stage: SlideStage, text: str) -> None:
    if poll := stage.ask.poll:
        votes = read_votes(text, poll.choices)
        stage.ask.round.take(votes.totals)
        stage.drop_selection()
        if votes.remark:
            app.notify(votes.remark)


def _enter_votes_or_warn(app: App, stage: SlideStage, read: Callable[[], str]) -> None:
    try:
        _enter_votes(app, stage, read())
    except InputError as error:
        app.warn(str(error))


class _TotalsPrompt(Prompt):
    """The prompt for a vote's totals. Its field holds one line, so a pasted table is read directly."""

    def draw(self, ui: Ui) -> None:
        if ui.key("ctrl+v", typing=True):
            typed, self._text = self._text, host().paste()
            self._submit()
            self._text = typed
        super().draw(ui)


def _ask_for_totals(app: App, stage: SlideStage) -> None:
    title = "The second vote" if stage.ask.round.turn else "The first vote"
    question = with_local_keys(
        "Type the total for each choice, with spaces between. You can also paste a clicker system's results "
        "with Ctrl+V, or drop its CSV file on the window."
    )
    app.open(_TotalsPrompt(app, title, question, "", partial(_enter_votes, app, stage)))


def poll_buttons(ui: Ui, stage: SlideStage) -> list[BarItem]:
    """The toolbar's buttons for a lecturer who has a mouse or a finger. Their keys are in `round_keys`."""

    def vote(rect: FRect) -> None:
        running, tip = stage.ask.round.phase is not None, "Vote, discuss and vote again (T or F5)"
        if button(ui, "poll:round", rect, "Vote", active=running, enabled=stage.asking, tip=tip):
            stage.toggle_round()

    def what_if(rect: FRect) -> None:
        tip = "Cover the counters, change the bench, and ask the room afresh (I)"
        if button(ui, "poll:what-if", rect, "What if?", active=stage.ask.what_if and stage.asking, tip=tip):
            stage.what_if()

    return [BarItem(76, vote)] if stage.slide.inside else [BarItem(76, vote), BarItem(100, what_if)]


def draw_round_bar(ui: Ui, app: App, stage: SlideStage, rect: FRect) -> FRect:
    """Draw the bar across the top of `rect` if a round is under way. Returns the rest of `rect`."""
    voting, theme = stage.ask.round, ui.theme
    if voting.phase is None or not stage.asking:
        return rect
    bar = FRect(rect.topleft, (rect.width, HEIGHT))
    ui.interact(backing("poll:bar", bar))
    ui.fill(bar, theme.raised)
    row = Row(bar.inflate(-48, -16), 8)
    if stage.mouse_in_use and button(ui, "poll:totals", row, "Totals…", tip="Type or paste the votes (E)"):
        _ask_for_totals(app, stage)
    instruction = _INSTRUCTIONS[voting.phase].format(number=voting.cursor + 1)
    ui.say(instruction)
    cell = row.left(ui.text_width(instruction, TITLE + 6, True) + 16)
    ui.text(instruction, cell, TITLE + 6, theme.gold, "midleft", True)
    if voting.seconds_allowed:
        _draw_timer(ui, voting, bar, row.rest)
    elif voting.counting and stage.mouse_in_use:
        for name, change, tip in (("plus", 1, "One vote more (+)"), ("minus", -1, "One vote fewer (−)")):
            if button(ui, f"poll:{name}", row, icon=name, tip=tip):
                voting.set(voting.total + change)
    elif voting.counting:
        ui.text("Type the number, or add one with Page Up", row.rest, HEADING + 2, theme.muted, "midright")
    return FRect(bar.bottomleft, (rect.width, rect.height - HEIGHT))


def _draw_timer(ui: Ui, voting: VotingRound, bar: FRect, room: FRect) -> None:
    left = math.ceil(voting.seconds_left)
    color = ui.theme.bad if left <= _WARNING_SECONDS else ui.theme.text
    width = bar.width * voting.seconds_left / voting.seconds_allowed
    ui.fill(FRect(0, bar.bottom - 5, width, 5), ui.theme.gold)
    if left:
        # Anchored on the left, so that it holds still as its digits change width.
        ui.text(f"{left // 60}:{left % 60:02}", (room.right - 124, room.centery), 46, color, "midleft", True)
    else:
        ui.say("Time is up")
        ui.text("Time is up", room, TITLE + 6, color, "midright", True)
