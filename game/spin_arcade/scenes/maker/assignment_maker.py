"""Making an assignment: the teacher ticks levels, puts them in order, and hands them out."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from pygame import FRect

from ...campaign.chapters import Chapter, built_in_chapters
from ...classroom.assignment import MAX_TITLE, Assignment, assignment_text, read_assignment
from ...classroom.making.assignment_draft import AssignmentEditor
from ...classroom.making.ready_sets import rough_minutes
from ...classroom.marks.mark import marking_rule
from ...files.experiment_file import ASSIGNMENT_KEY
from ...files.toml.documents import read_document
from ...files.uploads import unpacked_if_zip
from ...host import host
from ...physics.errors import InputError
from ...view.boxes import TARGET, Column, Row, split
from ...view.canvas import HEADING, SMALL
from ...view.ui import Ui
from ...view.widgets import (
    button,
    button_width,
    card,
    label,
    note,
    scroll_area,
    text_area,
    text_field,
    toggle,
)
from ..app import App
from ..arrivals import keep_levels
from ..bench_scene import TOP_BAR
from ..dialogs.hand_out import hand_out
from ..dialogs.level_handouts import assignment_handout
from ..dialogs.message import Message
from ..scene import Scene
from .assignment_lists import draw_chapters, draw_chosen, draw_levels, draw_ready_sets

_MARGIN, _PADDING = 12, 18
_SECONDS_BETWEEN_SAVES = 0.7
_TIME = "It takes roughly {minutes} minutes."


class AssignmentMaker(Scene):
    """The assignment maker's screen. `chapter` is the one whose levels are listed."""

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.work = AssignmentEditor(app.warn)
        self.chapter: Chapter = built_in_chapters()[0]
        self._seconds_since_save, self._needs_title = 0.0, False

    def update(self, seconds: float) -> None:
        self._seconds_since_save += seconds
        if self._seconds_since_save > _SECONDS_BETWEEN_SAVES:
            self.keep_work()

    def keep_work(self) -> None:
        self._seconds_since_save = 0.0
        self.work.store_draft()

    def leave(self) -> None:
        self.keep_work()

    def draw(self, ui: Ui) -> None:
        screen = ui.rect
        ui.fill(screen, ui.theme.background)
        area = FRect(0, TOP_BAR, screen.width, screen.height - TOP_BAR).inflate(-2 * _MARGIN, -2 * _MARGIN)
        source, result = split(area, (56, 44), _MARGIN)
        self._draw_level_picker(ui, source)
        self._draw_assignment(ui, result)
        self._draw_top_bar(ui)

    def _draw_level_picker(self, ui: Ui, rect: FRect) -> None:
        card(ui, "assign/source", rect)
        inner = _under_heading(ui, rect, "Tick the levels")
        chapters, levels = split(inner, (43, 57), 22)
        add = _take_button_row(chapters)
        with scroll_area(ui, "assign/chapters", chapters, 4) as column:
            self.chapter = draw_chapters(ui, column, self.work, self.chapter)
        tip = "A folder of your own levels, or an assignment to change"
        if button(ui, "assign:open", add, "Open your own…", "folder", tip=tip):
            host().pick(self.app, "Open a folder of levels, or an assignment", self._open)
        with scroll_area(ui, f"assign/levels/{self.chapter.title}", levels, 0) as column:
            draw_levels(ui, column, self.work, self.chapter)

    def _draw_assignment(self, ui: Ui, rect: FRect) -> None:
        work, draft = self.work, self.work.draft
        card(ui, "assign/result", rect)
        inner = _under_heading(ui, rect, "Name it, and hand it out")
        self._draw_handing_out(ui, _take_button_row(inner))
        if draft.levels:
            self._draw_time_and_mark(ui, inner)
        with scroll_area(ui, "assign/chosen", inner, 4) as column:
            wrong = self._needs_title and not draft.title.strip()
            hint, cell = "A title, such as Week 3", column.row()
            title, _ = text_field(ui, "assign:title", cell, draft.title, hint, limit=MAX_TITLE, wrong=wrong)
            if wrong:
                note(ui, column, "Give it a title first.", ui.theme.bad)
            column.space(4)
            words = text_area(ui, "assign:note", column, draft.note, "A note to students, if you like")
            work.edit(title=title, note=words)
            if draft.levels:
                work.edit(cast=toggle(ui, "assign:cast", column.row(), "Show the characters", draft.cast))
                draw_chosen(ui, column, work)
            else:
                column.space(8)
                label(ui, column, "Tick levels, or start from a ready-made set.", color=ui.theme.muted)
                draw_ready_sets(ui, column, work)

    def _draw_time_and_mark(self, ui: Ui, rect: FRect) -> None:
        """Takes the room that it needs from the bottom of `rect`."""
        chosen = self.work.chosen
        text = f"{_TIME.format(minutes=rough_minutes(chosen))} {marking_rule(len(chosen))}"
        height = ui.text_height(text, rect.width, SMALL)
        ui.paragraph(
            text, FRect(rect.left, rect.bottom - height + 4, rect.width, height), SMALL, ui.theme.gold
        )
        rect.height -= height + 10

    def _draw_handing_out(self, ui: Ui, rect: FRect) -> None:
        trial, out = split(rect, (2, 3))
        ready = bool(self.work.draft.levels)
        if button(ui, "assign:try", trial, "Try it", enabled=ready, tip="See it as a student will"):
            self._use_if_valid(lambda made: self.app.go("assignment", made, None, self))
        if button(ui, "assign:hand-out", out, "Hand out…", "save", "primary", enabled=ready, key="ctrl+s"):
            self._use_if_valid(lambda made: hand_out(self.app, assignment_handout(made)))

    def _draw_top_bar(self, ui: Ui) -> None:
        bar = FRect(0, 0, ui.rect.width, TOP_BAR)
        ui.fill(bar, ui.theme.bar)
        row = Row(bar.inflate(-24, -16))
        if button(ui, "back", row.left(button_width(ui, "Menu")), "Menu", key="escape"):
            self.app.go_home()
        row.right()  # The on-screen keyboard's button appears here.
        if button(ui, "assign:new", row, "New assignment", "plus", "quiet", enabled=self._is_begun):
            self._confirm_clearing(partial(self.work.edit, title="", note="", levels=(), cast=True))
        ui.text("Make an assignment", row.rest.move(8, 0), HEADING, anchor="midleft", bold=True)

    @property
    def _is_begun(self) -> bool:
        draft = self.work.draft
        return bool(draft.title or draft.note or draft.levels)

    def _use_if_valid(self, use: Callable[[Assignment], None]) -> None:
        """Give `use` the assignment, or show what it lacks."""
        self._needs_title = not self.work.draft.title.strip()
        if self._needs_title:
            self.app.sound.play("refuse")
            self.app.ui.move_focus("assign:title")
            return
        try:
            made = self.work.assignment()
            assignment_text(made)  # It may be too large.
        except InputError as error:
            self.app.open(Message(self.app, "It cannot be handed out yet", str(error)))
        else:
            use(made)

    def _confirm_clearing(self, proceed: Callable[[], None]) -> None:
        if not self._is_begun:
            proceed()
            return
        text = "The title, the note and the list are cleared. What you have handed out still works."
        choices = {"Clear it": proceed, "Cancel": None}
        self.app.open(Message(self.app, "Clear this assignment?", text, choices))

    def _open(self, path: Path) -> None:
        try:
            path = unpacked_if_zip(path)
            if not path.is_dir() and ASSIGNMENT_KEY in (document := read_document(path)):
                self._confirm_clearing(partial(self._edit_existing, read_assignment(document)))
                return
            self.chapter = self.work.add_folder(path if path.is_dir() else path.parent)
        except InputError as error:
            self.app.open(Message(self.app, "That cannot be opened", str(error)))
        else:
            keep_levels(self.app, self.chapter.folder, quietly=True)

    def _edit_existing(self, assignment: Assignment) -> None:
        self.work.start_from(assignment)
        for problem in assignment.problems:
            self.app.warn(problem)


def _under_heading(ui: Ui, panel: FRect, heading: str) -> FRect:
    """Write the `heading` of `panel`, and return the room under it."""
    column = Column(inner := panel.inflate(-2 * _PADDING, -2 * _PADDING), 14)
    ui.text(heading, column.row(28), HEADING, anchor="midleft", bold=True)
    return FRect(inner.left, column.y, inner.width, inner.bottom - column.y)


def _take_button_row(rect: FRect) -> FRect:
    """Take the room for a row of buttons from the bottom of `rect`."""
    rect.height -= TARGET + 16
    return FRect(rect.left, rect.bottom + 16, rect.width, TARGET)
