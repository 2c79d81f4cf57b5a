"""Running a round: its keys, the ways to enter votes, and the heading that tells the room what to do."""

import math
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from pygame import FRect

from ....host import host
from ....lecture.polls import Poll
from ....lecture.votes.ballot import Votes
from ....lecture.votes.reading import WORKBOOKS, export_text, read_polls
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
from .review import VoteReview
from .rounds import Phase, VotingRound
from .ways import Way

_WARNING_SECONDS = 10
_VOTE_FILES = (".csv", ".tsv", ".txt", *WORKBOOKS)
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
    if path.suffix.lower() not in _VOTE_FILES:
        return False
    if stage.asking:
        for overlay in [
            overlay for overlay in app.overlays if isinstance(overlay, _TotalsPrompt | VoteReview)
        ]:
            overlay.close()
        _import_file(app, stage, path)
    else:
        app.warn("No question is open. Drop the votes before the experiment runs.")
    return True


def _import_file(app: App, stage: SlideStage, path: Path) -> None:
    if not (poll := stage.ask.poll):
        return
    try:
        polls = read_polls(export_text(path), poll.choices)
    except InputError as error:
        app.warn(str(error))
        return
    _review(app, stage, poll, Way.FILE, polls)


def _review(app: App, stage: SlideStage, poll: Poll, way: Way, polls: list[Votes]) -> None:
    app.open(VoteReview(app, polls, poll.choices, partial(_take_totals, app, stage, poll, way)))
    if app.scene.second_screen:
        app.notify("The votes are in the lecturer's window.")


def _take_totals(app: App, stage: SlideStage, poll: Poll, way: Way, totals: Sequence[float]) -> None:
    if not stage.asking or stage.ask.poll != poll:
        app.warn("The question has changed, so the votes were not entered.")
        return
    stage.entry.way = way
    stage.ask.round.take(totals)
    stage.drop_selection()


def _enter_votes(app: App, stage: SlideStage, text: str) -> None:
    if poll := stage.ask.poll:
        polls = read_polls(text, poll.choices)
        if len(polls) > 1 or polls[0].by_voter or polls[0].remarks:
            _review(app, stage, poll, Way.TOTALS, polls)
        else:
            _take_totals(app, stage, poll, Way.TOTALS, polls[0].totals)


def _paste_votes(app: App, stage: SlideStage) -> None:
    try:
        _enter_votes(app, stage, host().paste())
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
    question = with_local_keys("Type the total for each choice, with spaces between, or paste with Ctrl+V.")
    app.open(_TotalsPrompt(app, title, question, "", partial(_enter_votes, app, stage)))


def poll_buttons(ui: Ui, stage: SlideStage) -> list[BarItem]:
    """The toolbar's buttons for a lecturer who has a mouse or a finger. Their keys are in `round_keys`."""

    def vote(rect: FRect) -> None:
        tip = "Vote, discuss and vote again (T or F5)"
        if button(ui, "poll:round", rect, "Vote", enabled=stage.asking, tip=tip):
            stage.toggle_round()

    def what_if(rect: FRect) -> None:
        tip = "Cover the counters, change the bench, and ask the room afresh (I)"
        if button(ui, "poll:what-if", rect, "What if?", active=stage.ask.what_if and stage.asking, tip=tip):
            stage.what_if()

    return [BarItem(76, vote)] if stage.slide.inside else [BarItem(76, vote), BarItem(100, what_if)]


def draw_round_heading(ui: Ui, app: App, stage: SlideStage, phase: Phase, rect: FRect) -> None:
    """Draw a round's instruction and timer in `rect`, in place of the title. They cost the bench no room."""
    voting, theme, row = stage.ask.round, ui.theme, Row(rect, 8)
    if stage.mouse_in_use:
        cell = row.right(96)
        if button(ui, "poll:ways", cell, "Votes…", tip="Choose how to enter the votes, or end the vote"):
            app.open(Popup(app, cell, _menu(app, stage)))
    if voting.seconds_allowed:
        _draw_timer(ui, voting, row)
    instruction = _INSTRUCTIONS[phase].format(number=voting.cursor + 1)
    if not voting.counting:
        ui.say(instruction)
        ui.text(instruction, row.rest, TITLE + 6, theme.gold, "midleft", True)
        return
    instruction = instruction if stage.counting_hands else _WHILE_TOTALS_ARE_DUE
    hint = with_local_keys(_HINTS[stage.entry.way])
    ui.say(instruction, hint)
    with ui.text_scale_at_most(1):
        ui.text(instruction, row.rest.move(0, -11), TITLE + 2, theme.gold, "midleft", True)
        ui.text(hint, row.rest.move(0, 19), BODY, theme.muted, "midleft")


def _menu(app: App, stage: SlideStage) -> list[Item]:
    def choose(way: Way) -> None:
        if way == Way.TOTALS:
            _ask_for_totals(app, stage)
        elif way == Way.FILE:
            host().pick(app, "Open a clicker system's file", partial(_import_file, app, stage), suffix=".csv")
        else:
            stage.entry.way = way

    items = [
        Item(way.name.lower(), name, "check" if way == stage.entry.way else "right", partial(choose, way))
        for way, name in _WAY_NAMES.items()
    ]
    return [*items, Item("end", "End the vote", "close", stage.toggle_round, "F5")]


def _draw_timer(ui: Ui, voting: VotingRound, row: Row) -> None:
    left = math.ceil(voting.seconds_left)
    color = ui.theme.bad if left <= _WARNING_SECONDS else ui.theme.text
    if left:
        # Anchored on the left, so that it holds still as its digits change width.
        ui.text(f"{left // 60}:{left % 60:02}", row.right(116), 46, color, "midleft", True)
    else:
        text = "Time is up"
        ui.say(text)
        ui.text(text, row.right(ui.text_width(text, TITLE, True) + 8), TITLE, color, "midleft", True)
