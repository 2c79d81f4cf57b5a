"""A whole screen around one bench: bars, instruments and editing. The lab and the levels build on it."""

from pygame import FRect

from ..analysis.secrecy import SWITCHES
from ..physics.experiment import Experiment
from ..view.boxes import Row
from ..view.canvas import HEADING, SMALL
from ..view.input.hotspots import backing
from ..view.ui import Ui
from ..view.widgets import button, button_width
from .app import App
from .bench.bars import strip, toolbar
from .bench.bars.dock import Dock
from .bench.bars.help import HelpDialog
from .bench.bars.pair_board import PairBoard
from .bench.bench import Bench
from .bench.editing.editor import Editor
from .bench.permissions import Permissions
from .instruments import PANELS
from .scene import Scene

TOP_BAR = 60
HELP_KEYS, REDO_KEYS = ("f1", "?"), ("ctrl+y", "ctrl+shift+z")
_HINT_HEIGHT = 12  # with the margins, enough for one more line above the bench
_PUZZLE_HINT_HEIGHT = 28  # its last hint has a second line
_ZOOM_WITHOUT_PARTS = 96.0  # a bench that cannot grow needs no spare floor


def draw_heading(ui: Ui, rect: FRect, text: str) -> None:
    """A title in the top bar: on one line if it can be, else on two. What follows a tab is a small aside."""
    text, _, aside = text.partition("\t")
    if aside:
        _draw_heading_and_aside(ui, rect, text, aside)
        return
    if ui.text_width(text, SMALL + 2, bold=True) / ui.text_scale <= rect.width:
        ui.text(text, rect, HEADING, anchor="midleft", bold=True)
        return
    size = SMALL / ui.text_scale
    first, *rest = ui.wrap(text, rect.width, size, bold=True)
    lines = [first, " ".join(rest)] if rest else [first]
    for index, line in enumerate(lines):
        y = rect.centery + 20 * index - 10 * (len(lines) - 1)
        ui.text(line, (rect.left, y), size, anchor="midleft", bold=True, width=rect.width)


def _draw_heading_and_aside(ui: Ui, rect: FRect, text: str, aside: str) -> None:
    width, muted = ui.text_width(text, HEADING, bold=True) + 18, ui.theme.muted
    if width + ui.text_width(aside, SMALL) <= rect.width:
        ui.text(text, rect, HEADING, anchor="midleft", bold=True)
        ui.text(aside, (rect.left + width, rect.centery + 2), SMALL, muted, "midleft")
        return
    with ui.text_scale_at_most(1):
        ui.text(text, rect.move(0, -10), HEADING - 2, anchor="midleft", bold=True)
        ui.text(aside, rect.move(0, 13), SMALL, muted, "midleft")


class BenchScene(Scene):
    """Subclasses change `back_text`, `go_back`, `draw_title` and `draw_over_bench`."""

    back_text = "Menu"
    first_focus = "go"
    bench_class = Bench
    help_dialog: type[HelpDialog] = HelpDialog
    keeps_bench_still = False  # at the price of a bench that is not always centred

    def __init__(self, app: App, experiment: Experiment, permissions: Permissions | None = None) -> None:
        super().__init__(app)
        self.bench = self.bench_class(app, experiment, permissions)
        self.editor = Editor(self.bench)
        self.board = PairBoard(self.bench)
        self.dock = Dock(self.bench, PANELS)
        self._frame: FRect | None = None
        self.inspector_berth: FRect | None = None  # room off the bench's floor that the inspector can use
        self._has_outgrown_berth = False
        self._reserves_inspector_room = self._gives_way = False
        self._zoom_with_parts = self.bench.view.camera.largest_fit
        self._strip_height: float = strip.HEIGHT

    def go_back(self) -> None:
        self.app.go_home()

    def draw_title(self, ui: Ui, rect: FRect) -> None:
        """Fill what is left of the top bar."""
        draw_heading(ui, rect, self.bench.experiment.title)

    def draw_top_controls(self, ui: Ui, row: Row) -> None:
        """Draw the top bar's buttons from the right end of `row`."""
        if not self.app.restricted and (
            button(ui, "help", row.right(), icon="help", tip="Help (F1)") or ui.key(*HELP_KEYS)
        ):
            self.open_help()
        if self.bench.allows("undo"):
            cell, enabled = row.right(), self.bench.history.can_move(1)
            if button(ui, "redo", cell, icon="redo", enabled=enabled, tip="Redo (Ctrl+Y)") or ui.key(
                *REDO_KEYS
            ):
                self.bench.undo(-1)
            self.draw_undo_button(ui, row.right())

    def draw_undo_button(self, ui: Ui, rect: FRect) -> None:
        enabled = self.bench.history.can_move(-1)
        if button(ui, "undo", rect, icon="undo", enabled=enabled, tip="Undo (Ctrl+Z)") or ui.key("ctrl+z"):
            self.bench.undo()

    def open_help(self) -> None:
        self.app.open(self.help_dialog(self.app, self.bench))

    def draw_bottom_bar(self, ui: Ui, rect: FRect) -> None:
        toolbar.draw_toolbar(ui, rect, self.editor)

    def draw_over_bench(self, ui: Ui, free: FRect) -> FRect:
        """Draw cards and banners within `free`, and return the part that is left for the bench."""
        return free

    def draw_on_floor(self, ui: Ui, frame: FRect) -> FRect:
        """Draw what shares the bench's `frame` with it, and return the part that is left for the bench."""
        return frame

    def footer_height(self, ui: Ui) -> float:
        """The height that the scene keeps for itself under the bottom bar."""
        return 0

    @property
    def has_strip(self) -> bool:
        """Whether the strip of view controls and counts lies under the bench."""
        return True

    @property
    def fills_window(self) -> bool:
        """Whether the bench takes the inspector's room too, where that makes it larger."""
        return False

    @property
    def busy(self) -> bool:
        return self.bench.view.busy or self.dock.busy

    @property
    def _has_inspector(self) -> bool:
        permissions = self.bench.permissions
        settings = {key for _, key in permissions.open_settings} - SWITCHES
        return bool(permissions.parts or settings or "wires" in permissions.controls)

    def update(self, seconds: float) -> None:
        self.bench.update(seconds)
        self.dock.update(seconds)

    def leave(self) -> None:
        self.editor.pointer.cancel()
        self.dock.show(None)
        self.dock.leave()

    def draw(self, ui: Ui) -> None:
        screen = ui.rect
        area = FRect(
            0, TOP_BAR, screen.width, screen.height - TOP_BAR - toolbar.HEIGHT - self.footer_height(ui)
        )
        strip_height = self._strip_height if self.has_strip else 0
        free = FRect(area.topleft, (area.width - self.dock.width(ui), area.height - strip_height))
        ui.notice_area = self._frame or free
        self.editor.draw(ui, area, self._room_for_bench(ui, ui.notice_area))
        if self.dock.open:
            with ui.clipped(area):
                self.dock.open.decorate(ui)
        reserved = self.editor.inspector.height if self._reserves_inspector_room else 0
        reserved += 2 * _HINT_HEIGHT if self.keeps_bench_still else 0
        frame = self.board.place(self.draw_over_bench(ui, free.copy()), reserved)
        self.board.draw(ui)
        frame = self.draw_on_floor(ui, frame.copy())
        ui.awake |= frame != self._frame
        self._frame = ui.notice_area = frame
        berth = self._usable_berth
        self.editor.draw_controls(ui, berth or frame)
        self._has_outgrown_berth |= bool(berth) and self.editor.inspector.has_wrapped
        self.dock.draw_drawer(ui, area)
        self.draw_bottom_bar(ui, FRect(0, area.bottom, screen.width, toolbar.HEIGHT))
        if self.has_strip:
            foot = FRect(0, area.bottom - strip.HEIGHT, free.width, strip.HEIGHT)
            self._strip_height = strip.draw_strip(ui, foot, self.bench)
        self._draw_top_bar(ui, FRect(0, 0, screen.width, TOP_BAR))

    @property
    def _usable_berth(self) -> FRect | None:
        return None if self._has_outgrown_berth else self.inspector_berth

    def _room_for_bench(self, ui: Ui, frame: FRect) -> FRect:
        """`frame` less the inspector's room, which stays reserved so that a bet does not move the bench."""
        permissions = self.bench.permissions
        self._reserves_inspector_room |= self._has_inspector
        camera = self.bench.view.camera
        camera.largest_fit = self._zoom_with_parts if permissions.parts else _ZOOM_WITHOUT_PARTS
        room = frame.inflate(-4 if self.fills_window else -24, -12)
        inspector = self.editor.inspector
        reserved = inspector.height + 6 if self._reserves_inspector_room and not self._usable_berth else 0
        bar = ui.hotspots.get("inspector")
        # Once a bench that fills the window has been in the inspector's way, it keeps out of it.
        if self.fills_window and bar and camera.is_at_rest and not self.bench.view.hold_camera:
            self._gives_way |= bar.rect.inflate(-8, -24).collidelist(self.bench.view.occupied) >= 0
        gives_way = inspector.has_wrapped or self._gives_way
        if self.fills_window and not gives_way:
            camera.spare, reserved = (camera.spare[0], reserved), 0
        room.height -= reserved
        if self.keeps_bench_still:
            # A pair's board leaves no height to spare.
            has_room = self.fills_window and not self.bench.experiment.paired
            spare = _PUZZLE_HINT_HEIGHT if has_room else _HINT_HEIGHT
            room.update(room.left, room.top + spare, room.width, room.height - spare)
            within = camera.stays_within = frame.inflate(-8, 0)
            within.height -= 3  # A globe's caption keeps its size, and so can overhang a shrunken bench.
            if gives_way and bar:
                # A tall inspector would hide devices, so the bench keeps away from the edge where it is.
                within.height -= reserved
                within.top += reserved if bar.rect.centery < frame.centery else 0
            else:
                within.height -= reserved / 3
        return room

    def _draw_top_bar(self, ui: Ui, rect: FRect) -> None:
        ui.interact(backing("top-bar", rect))
        ui.fill(rect, ui.theme.bar)
        row = Row(rect.inflate(-24, -16), 6)
        if button(ui, "back", row.left(button_width(ui, self.back_text)), self.back_text, key="escape"):
            self.go_back()
        row.left(2)
        self.draw_top_controls(ui, row)
        self.dock.draw_buttons(ui, row)
        self.draw_title(ui, row.rest)
