"""An assignment as the student sees it: what is left, the mark, and how that reaches the teacher."""

from pathlib import Path

from pygame import FRect

from ...campaign.chapters import ChapterEntry
from ...campaign.progress import Progress
from ...classroom.assignment import Assignment
from ...classroom.homework import kept_assignments
from ...classroom.marks.mark import mark_from_profile
from ...host import host
from ...view.boxes import Column, Row
from ...view.canvas import BODY, HEADING, SMALL, TITLE
from ...view.scenery import backlight, ink, with_scenery
from ...view.ui import Ui
from ...view.widgets import Style, button, button_width, label, scroll_area
from ..app import App
from ..bench_scene import TOP_BAR
from ..scene import Scene
from .hand_in import HandInDialog
from .players import draw_top_bar
from .shelf_list import choose_levels, how_much_is_left
from .trail import FOOT, MARGIN, draw_trail

_MIN_TRAIL_HEIGHT = 160
_MARK = "Mark: {points} of {total}"
_NOTHING_TO_HAND_IN = "There is nothing to hand in. Your mark goes to your course after every level."
_RECORDED = "There is nothing to hand in. Your course has your mark of {percent:g}%."


def open_homework(app: App) -> Scene:
    """Returns the assignment that was worked on last, or else the latest. With none, returns the map."""
    found = sorted(
        kept_assignments(), key=lambda one: (not one.assignment, one.path.name != app.settings.homework)
    )
    if found and found[0].assignment:
        return HomeworkScene(app, found[0].assignment, found[0].path)
    if found:
        app.warn(f"{found[0].problem} Open the assignment's file or link again.")
    app.change_settings(homework="")
    campaign: Scene = app.scene_at("campaign")
    return campaign


class HomeworkScene(Scene):
    """`path` is the kept file of `assignment`, if any. A teacher's preview goes back to its `maker`."""

    first_focus = "continue"

    def __init__(
        self, app: App, assignment: Assignment, path: Path | None = None, maker: Scene | None = None
    ) -> None:
        super().__init__(app)
        self.assignment, self._path, self._maker = assignment, path, maker
        self.progress = Progress(app.warn)
        platform = host().platform
        self._platform = (
            platform if platform and not maker and platform.takes_marks_for(assignment.ids) else None
        )
        if self._platform and self._platform.student:
            self.progress.switch(self._platform.student)
        self._was_finished = not self.up_next
        self._has_other_homework = not maker and len(kept_assignments()) > 1
        if path:
            app.change_settings(homework=path.name)

    @property
    def up_next(self) -> ChapterEntry | None:
        """The first level that is not yet won. Skipped ones wait until the end."""
        profile = self.progress.profile
        return min(
            self.assignment.unwon_entries(profile), key=lambda e: profile.record(e.id).skipped, default=None
        )

    @property
    def _needs_handing_in(self) -> bool:
        return not self._platform or bool(self._platform.problem)

    def update(self, seconds: float) -> None:
        """The student who comes back from the last win is asked at once how to hand in."""
        if not self._was_finished and not self.up_next:
            self._was_finished = True
            if self._needs_handing_in:
                self._hand_in()

    def draw(self, ui: Ui) -> None:
        chapter, screen, theme = self.assignment.chapter, ui.rect, ui.theme
        scenery = with_scenery(theme, chapter.color, chapter.backdrop)
        ui.image(backlight(ui.surface.size, scenery), (0, 0), "topleft")
        foot = FRect(0, screen.height - FOOT, screen.width, FOOT)
        body = FRect(MARGIN, TOP_BAR + 14, screen.width - 2 * MARGIN, foot.top - TOP_BAR - 22)
        with scroll_area(ui, f"homework/{chapter.title}", body, 4) as column:
            self._draw_heading(ui, column)
            room = max(_MIN_TRAIL_HEIGHT, body.height - column.height - 8)
            if entry := draw_trail(ui, column, room, chapter, self.progress.profile, self.up_next):
                self._play(entry)
        self._draw_foot(ui, foot)
        self._draw_top_bar(ui)

    def _draw_heading(self, ui: Ui, column: Column) -> None:
        assignment, theme = self.assignment, ui.theme
        color = ink(theme, assignment.chapter.color)
        ui.text(assignment.title, column.row(42), TITLE + 4, color, "midleft", True)
        if assignment.note:
            label(ui, column, assignment.note)
        for problem in assignment.problems:
            label(ui, column, problem, SMALL, theme.bad)
        if assignment.problems:
            label(ui, column, "You can play the rest. Tell your teacher.", SMALL, theme.bad)
        ui.say(assignment.title, assignment.note, *assignment.problems)
        if platform := self._platform:
            percent = platform.recorded_percent
            text = platform.problem or (_RECORDED.format(percent=percent) if percent else _NOTHING_TO_HAND_IN)
            label(ui, column, text, color=theme.bad if platform.problem else theme.accent, bold=True)
            ui.say(text)

    def _draw_foot(self, ui: Ui, bar: FRect) -> None:
        theme, entry = ui.theme, self.up_next
        ui.fill(bar, theme.bar)
        row = Row(bar.inflate(-2 * MARGIN, -20), 12)
        if self._needs_handing_in:
            cell = row.right(button_width(ui, "Hand in", "save") + 50)
            style: Style = "plain" if entry else "primary"
            key = "" if entry else "return"
            tip = "Give your teacher a report of your stars"
            if button(ui, "hand-in", cell, "Hand in", "save", style, tip=tip, size=HEADING, key=key):
                self._hand_in()
        continue_cell = row.right(min(380, bar.width * 0.36))
        if entry:
            begun = any(self.progress.profile.has_opened(one.id) for one in self.assignment.entries)
            text = f"Continue: {entry.level.title}" if begun else "Start"
            if button(ui, "continue", continue_cell, text, "play", "primary", size=HEADING, key="return"):
                self._play(entry)
        self._draw_what_is_left(ui, row.rest)

    def _draw_what_is_left(self, ui: Ui, rect: FRect) -> None:
        theme, assignment, profile = ui.theme, self.assignment, self.progress.profile
        words = how_much_is_left(assignment, profile)
        ui.text(words, (rect.left, rect.top + 17), BODY + 2, anchor="midleft", bold=True, width=rect.width)
        mark = mark_from_profile(assignment, profile)
        mark_text = _MARK.format(points=mark.points, total=mark.total)
        ui.say(words, mark_text)
        line = Row(FRect(rect.left, rect.bottom - 24, min(rect.width - 12, 400), 24), 12)
        ui.text(
            mark_text, line.right(ui.text_width(mark_text, SMALL, True)), SMALL, theme.gold, "midleft", True
        )
        track = line.rest.inflate(0, -14)
        ui.box(track, theme.raised, radius=5)
        if won := len(assignment.entries) - len(assignment.unwon_entries(profile)):
            track.width = max(10.0, track.width * won / len(assignment.entries))
            ui.box(track, theme.accent, radius=5)

    def _draw_top_bar(self, ui: Ui) -> None:
        if self._platform and self._platform.student:
            self._draw_students_own_bar(ui, self._platform.student)
            return
        row = draw_top_bar(ui, self.app, self.progress, "Back" if self._maker else "Menu", self._go_back)
        text, tip = (
            "Other homework…" if self._has_other_homework else "Open…",
            "All that you have from your teacher",
        )
        if not self._maker and button(ui, "open", row, text, "folder", "quiet", tip=tip):
            choose_levels(self.app, self.progress)
        title = "What students will see" if self._maker else "Homework"
        ui.text(title, row.rest.move(8, 0), HEADING, anchor="midleft", bold=True)

    def _draw_students_own_bar(self, ui: Ui, student: str) -> None:
        """The platform says who is playing, so there is no other player to choose."""
        bar = FRect(0, 0, ui.rect.width, TOP_BAR)
        ui.fill(bar, ui.theme.bar)
        row = Row(bar.inflate(-24, -16))
        if button(ui, "back", row.left(button_width(ui, "Menu")), "Menu", key="escape"):
            self._go_back()
        name = row.right(min(row.rest.width / 2, ui.text_width(student, bold=True) + 12))
        ui.text(student, name, anchor="midleft", bold=True)
        ui.icon("person", row.right(24).center, ui.theme.muted)
        ui.text("Homework", row.rest.move(8, 0), HEADING, anchor="midleft", bold=True)

    def _hand_in(self) -> None:
        self.app.open(HandInDialog(self.app, self.progress, self.assignment, self._handed_in))

    def _go_back(self) -> None:
        self.app.show(self._maker or self.app.scene_at("menu"))

    def _play(self, entry: ChapterEntry) -> None:
        self.app.go("assigned", self.assignment, entry, self.progress, self)

    def _handed_in(self) -> None:
        """Finished homework is not offered at the next start."""
        if self._path and not self.up_next:
            self.app.change_settings(homework="")
