"""The level maker's screen: the bench that students will start from, beside four pages of choices."""

from collections.abc import Callable

from pygame import FRect

from ...classroom.making.draft import LevelDraft, new_draft
from ...layout.arrange import placed
from ...level.shipments import LETTERS
from ...physics.experiment import Experiment
from ...view.bench.parts import Part
from ...view.boxes import TARGET, Row, split
from ...view.canvas import HEADING, SMALL
from ...view.ui import Ui
from ...view.widgets import button, card, scroll_area
from ..app import App
from ..bench.permissions import Permissions
from ..bench_scene import BenchScene
from ..dialogs.message import Message
from .desk import Desk
from .drafts_dialog import DraftsDialog, other_drafts
from .finish_page import ask_where_to_save, draw_finish_page, needs_fairness_check
from .goal_page import draw_goal_page
from .rules_page import ROLE_ICONS, draw_rules_page
from .words_page import draw_words_page

_CAPTION_HEIGHT = 30  # kept clear of the stations' names
_PAGES = {
    "Goal": draw_goal_page,
    "Rules": draw_rules_page,
    "Words": draw_words_page,
    "Finish": draw_finish_page,
}
_PANEL_WIDTH, _MARGIN, _PADDING = 392, 10, 16


class MakerScene(BenchScene):
    """Makes a level of `experiment`, or carries on with the draft that is on the shelf under `key`.

    `origin` is the route that leads back.
    """

    first_focus = "next"

    def __init__(self, app: App, experiment: Experiment, key: str = "", origin: str = "lab") -> None:
        self._origin, self.back_text = origin, "Lab" if origin == "lab" else "Menu"
        self.desk = Desk(app, new_draft(placed(experiment)), key)
        super().__init__(app, self.desk.draft.bench, Permissions(instruments=frozenset()))
        self.page = "Goal"
        self._on_show = 0, self.bench.history.current  # a shipment, and its bench as the draft last got it
        self._question: Message | None = None
        if unfinished := [draft for draft in other_drafts(self.desk).values() if not draft.saved]:
            app.notify(f"“{unfinished[0].start.title}” is not finished. It is under Your levels.")

    @property
    def busy(self) -> bool:
        return super().busy or self.examining

    @property
    def examining(self) -> bool:
        return self.page == "Finish" and needs_fairness_check(self.desk)

    def update(self, seconds: float) -> None:
        super().update(seconds)
        self._follow_shipment()
        self.desk.update(seconds)
        if self.examining:
            self.desk.review_draft()

    def _follow_shipment(self) -> None:
        """Store the bench's edits in the shipment on show, and show another once it is picked."""
        desk, (index, seen), shown = self.desk, self._on_show, self.bench.history.current
        if shown is not seen and index < len(desk.draft.cases):
            desk.change(desk.draft.with_shown(index, shown))
        if index != desk.picked:
            self._show_picked()
        self._on_show = desk.picked, self.bench.history.current

    def _show_picked(self) -> None:
        desk = self.desk
        self.bench.open(desk.draft.cases[desk.picked].applied(desk.draft.bench))
        self._on_show = desk.picked, self.bench.history.current

    def leave(self) -> None:
        super().leave()
        self.desk.leave()

    def keep_work(self) -> None:
        self.desk.keep()

    def go_back(self) -> None:
        self._confirm_leaving(lambda: self.app.go(self._origin))

    def confirm_quit(self, proceed: Callable[[], None]) -> None:
        # A system that is shutting down asks twice. The second time it quits, and the draft is kept.
        if self._question in self.app.overlays:
            proceed()
        else:
            self._confirm_leaving(proceed)

    def _confirm_leaving(self, proceed: Callable[[], None]) -> None:
        def put_away() -> None:
            self.desk.keep()
            self.desk.put_away()
            proceed()

        def discard() -> None:
            self.desk.discard()
            self.desk.picked = 0
            self._show_picked()
            put_away()

        if not self.desk.unsaved:
            put_away()
            return
        title = self.desk.draft.start.title
        if self.desk.secure():
            text = (
                f"“{title}” is not saved as a level yet. "
                "A draft waits under Your levels, the next time that you make one."
            )
            choices = {"Keep the draft": put_away, "Discard": discard, "Cancel": None}
            self._question = Message(self.app, "Keep your work?", text, choices)
        else:
            text = f"“{title}” is not saved as a level, and no draft of it can be stored. Leaving loses it."
            self._question = Message(self.app, "Lose your work?", text, {"Stay": None, "Discard": discard})
        self.app.open(self._question)

    def _switch_draft(self, draft: LevelDraft, key: str) -> None:
        self.desk.keep()
        self.desk.take(draft, key)
        self._show_picked()
        self.page = "Goal"

    def draw_title(self, ui: Ui, rect: FRect) -> None:
        row = Row(rect, 6)
        tip = "Carry on with another, or edit it"
        if other_drafts(self.desk) and button(ui, "drafts", row, "Your levels", "folder", tip=tip):
            self.app.open(DraftsDialog(self.desk, self._switch_draft))
        tabs = split(row.right(min(row.rest.width, 470)), len(_PAGES), 4)
        if row.rest.width > 130:
            ui.text("Make a level", row.rest, HEADING, anchor="midleft", bold=True)
        for number, (page, cell) in enumerate(zip(_PAGES, tabs, strict=True), 1):
            if button(ui, f"page:{page.lower()}", cell, f"{number}  {page}", active=page == self.page):
                self.page = page

    def draw_over_bench(self, ui: Ui, free: FRect) -> FRect:
        width = _PANEL_WIDTH * max(1, ui.text_scale * 0.88)
        panel = Row(free.inflate(-2 * _MARGIN, -2 * _MARGIN)).right(width)
        free.width -= panel.width + _MARGIN
        caption = "Students start from this bench. You can still change it."
        if self.desk.picked:
            letter = LETTERS[self.desk.picked]
            caption = f"Shipment {letter}. Its settings are its own, and the wires are shared."
        ui.text(caption, (free.centerx, free.top + 26), SMALL, ui.theme.muted, width=free.width - 20)
        with ui.clipped(free):
            self._draw_badges(ui)
        self.desk.pointed = None
        card(ui, "maker", panel)
        inner = panel.inflate(-2 * _PADDING, -2 * _PADDING)
        self._draw_footer(ui, inner)
        with scroll_area(ui, f"maker/{self.page}", inner) as column:
            _PAGES[self.page](ui, column, self.desk)
        if self.bench.experiment.paired:
            free.update(free.left, free.top + _CAPTION_HEIGHT, free.width, free.height - _CAPTION_HEIGHT)
        return free

    def _draw_badges(self, ui: Ui) -> None:
        """Put a badge on each device, which shows what students may do with it."""
        draft, theme = self.desk.draft, ui.theme
        colors = {"locked": theme.muted, "open": theme.accent, "hidden": theme.gold}
        for name in draft.bench.devices.keys() & self.bench.experiment.devices.keys():
            rect = self.bench.view.rect_of(Part(name))
            if name == self.desk.pointed:
                ui.box(rect.inflate(16, 16), None, theme.text, 16, 2.5)
            if name not in draft.bench.counters and draft.goal != "predict":
                role = draft.role(name)
                ui.circle(rect.topleft, 13, colors[role], theme.background, 2)
                ui.icon(ROLE_ICONS[role], rect.topleft, theme.background, 16)
            if (given := draft.start.devices[name].label) != draft.bench.devices[name].label:
                ui.text(given, (rect.centerx, rect.bottom + 20), SMALL, theme.muted)

    def _draw_footer(self, ui: Ui, inner: FRect) -> None:
        """Draw any problem and the buttons that lead on, taking their room from the bottom of `inner`."""
        desk, finish = self.desk, self.page == "Finish"
        problems = {"Goal": desk.goal_problem, "Rules": desk.rules_problem}
        faulty = (page for page in problems if problems[page] and self.page in (page, "Finish"))
        faulty_page = next(faulty, "")
        buttons = FRect(inner.left, inner.bottom - TARGET, inner.width, TARGET)
        inner.height -= TARGET + 18
        if faulty_page:
            height = ui.text_height(problems[faulty_page], inner.width, SMALL)
            inner.height -= height + 8
            at = FRect(inner.left, inner.bottom + 14, inner.width, height)
            ui.paragraph(problems[faulty_page], at, SMALL, ui.theme.gold)
        ui.line((inner.left, inner.bottom + 6), (inner.right, inner.bottom + 6), ui.theme.border, 1)
        if finish and not faulty_page:
            self._draw_finish_buttons(ui, buttons)
            return
        skips_rules = desk.draft.goal == "predict" and self.page != "Rules"
        pages = [page for page in _PAGES if not (page == "Rules" and skips_rules)]
        onward = faulty_page if finish else pages[pages.index(self.page) + 1]
        text = f"Back to {onward}" if finish else f"Next: {onward}"
        if button(ui, "next", buttons, text, style="plain" if faulty_page and not finish else "primary"):
            self.page = onward

    def _draw_finish_buttons(self, ui: Ui, rect: FRect) -> None:
        desk, (left, right) = self.desk, split(rect, 2)
        draft = desk.draft
        if draft.saved:
            if button(ui, "save", left, "Save as…", "save", enabled=desk.fair):
                ask_where_to_save(desk)
            if button(ui, "another", right, "Make another", style="primary", tip="From the same bench"):
                self._switch_draft(draft.next_level_draft(), "")
            return
        text = "Play again" if draft.solved else "Solve it"
        if button(ui, "try", left, text, "play", "plain" if draft.solved else "primary"):
            self.bench.simulation.stop()
            self.app.go("level-trial", desk, self)
        if button(ui, "save", right, "Save…", "save", "primary", enabled=draft.solved and desk.fair):
            ask_where_to_save(desk)
