"""The title screen, which is also the main menu, over a bench that runs by itself."""

from functools import partial

from pygame import FRect

from ..files.presets import INTERFEROMETER, preset
from ..files.storage import assignment_files
from ..host import host
from ..layout.arrange import placed
from ..physics.simulation import Simulation
from ..view.boxes import GAP, TARGET, Row, centred, split
from ..view.canvas import HEADING, SMALL, TITLE
from ..view.cast import cat
from ..view.cast.bubble import TAIL, bubble_size, draw_bubble
from ..view.logo import draw_logo
from ..view.ui import Ui
from ..view.widgets import button, button_width
from .app import App
from .bench.apparatus import Apparatus
from .bench.bars.help import HelpDialog
from .dialogs.gallery import Gallery
from .dialogs.popup import Item, Popup
from .dialogs.settings import SettingsDialog
from .opening import go_with_levels
from .routes import NEED_LEVELS
from .scene import Scene

_SECONDS_BETWEEN_WATCHES = 14
_PLAY_SIZE = (340, 76)
_CAT_HEIGHT = 108
_TAUNT = "Atoms are perfectly ordinary. Care to bet?"
_CREDIT = "After Spins, by Daniel Schroeder and Thomas Moore (1993)"


class MenuScene(Scene):
    """Space stops and starts the `bench`. With reduced motion, it waits to be started."""

    first_focus = "menu:play"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.bench = Apparatus(Simulation(placed(preset(INTERFEROMETER).experiment), app.seed))
        self.bench.view.display.captions = False
        self.bench.simulation.rate = 4
        self.bench.simulation.go()
        self._was_calm = self.bench.simulation.paused = app.settings.reduced_motion
        self._age = 0.0
        self._has_homework = bool(assignment_files())

    @property
    def busy(self) -> bool:
        return not self.bench.simulation.paused

    def update(self, seconds: float) -> None:
        simulation, is_calm = self.bench.simulation, self.app.settings.reduced_motion
        if is_calm != self._was_calm:
            self._was_calm = simulation.paused = is_calm
        if self.busy:
            self._age += seconds
            watch = self._age // _SECONDS_BETWEEN_WATCHES % 2 == 1
            if watch != simulation.experiment.watch:
                simulation.load(simulation.experiment.with_watch(watch))
        self.bench.advance(seconds)

    def draw(self, ui: Ui) -> None:
        theme, screen = ui.theme, ui.rect
        links = centred((screen.centerx, screen.bottom - 62), screen.width - 24, TARGET)
        second = centred((screen.centerx, links.top - 40), _PLAY_SIZE[0], 52)
        play = centred((screen.centerx, second.top - 12 - _PLAY_SIZE[1] / 2), *_PLAY_SIZE)
        self.bench.view.draw(ui, screen, FRect(30, 156, screen.width - 60, play.top - 172))
        draw_logo(ui, (screen.centerx, 78), 84)
        ui.text("One atom at a time. Real quantum mechanics.", (screen.centerx, 150), HEADING, theme.muted)
        ui.text(_CREDIT, (screen.centerx, screen.bottom - 20), SMALL, theme.muted, width=links.width)
        if self.app.settings.cast:
            self._draw_cat(ui, FRect(play.right + 24, play.top - 16, links.right - play.right - 24, 156))
        if button(ui, "menu:play", play, "Play", "play", "primary", size=TITLE + 4, key="return"):
            self._enter("story")
        self._draw_second_choices(ui, second)
        self._draw_links(ui, links)
        corner = Row(FRect(12, 12, screen.width - 24, TARGET)).right()
        if button(ui, "menu:more", corner, icon="more", style="quiet", tip="Settings and help"):
            self.app.open(Popup(self.app, corner, self._more_items()))
        if ui.key("space"):
            self.bench.simulation.paused = self.busy
        if ui.key("f1", "?"):
            self._show_help()
        if ui.key("escape"):
            self._enter("lab")

    def _draw_cat(self, ui: Ui, room: FRect) -> None:
        """The cat sits beside Play, if the window is wide enough."""
        if room.width < 2.5 * _CAT_HEIGHT:
            return
        bubble = FRect(room.topleft, bubble_size(ui, _TAUNT, min(room.width, 300 * ui.text_scale)))
        bubble.bottom = room.bottom - _CAT_HEIGHT - TAIL
        seat = FRect(room.left + 20, bubble.bottom + TAIL, _CAT_HEIGHT * cat.ASPECT, _CAT_HEIGHT)
        draw_bubble(ui, bubble, _TAUNT, cat.draw_cat(ui, seat, "smug", None if ui.calm else self._age))

    def _draw_second_choices(self, ui: Ui, rect: FRect) -> None:
        choices = [("lab", "Laboratory", "flask", ui.theme.text)]
        if self._has_homework:
            choices.append(("homework", "Homework", "book", ui.theme.gold))
        for (key, text, icon, color), cell in zip(choices, split(rect, len(choices)), strict=True):
            if button(ui, f"menu:{key}", cell, text, icon, color=color):
                self._enter(key)

    def _draw_links(self, ui: Ui, rect: FRect) -> None:
        links = {
            "campaign": ("Chapters", "Every level, by topic"),
            "rush": ("Rush", "One dial, two minutes"),
            "lecture": ("Lecture", "Present to a hall"),
            "teachers": ("Teachers", "Set and mark homework, or run an exhibit"),
        }
        widths = [button_width(ui, text) for text, _ in links.values()]
        row = centred(rect.center, min(rect.width, sum(widths) + GAP * (len(widths) - 1)), rect.height)
        for (key, (text, tip)), cell in zip(links.items(), split(row, widths), strict=True):
            if not button(ui, f"menu:{key}", cell, text, style="quiet", tip=tip):
                continue
            if key == "teachers":
                self.app.open(Popup(self.app, cell, self._teachers_tools()))
            else:
                self._enter(key)

    def _more_items(self) -> list[Item]:
        items = [
            Item("settings", "Settings…", "sliders", lambda: self.app.open(SettingsDialog(self.app))),
            Item("help", "Help", "help", self._show_help, "F1"),
        ]
        return items if host().in_browser else [*items, Item("quit", "Quit", "close", self.app.request_quit)]

    def _teachers_tools(self) -> list[Item]:
        assign = partial(go_with_levels, self.app, "assignment-maker")
        return [
            Item("assign", "Make an assignment…", "book", assign),
            Item("make-level", "Make a level…", "pencil", self._choose_bench_for_level),
            Item("merge", "Merge reports…", "grid", lambda: self.app.open(self.app.scene_at("merge"))),
            Item("exhibit", "Run an exhibit…", "screen", self._offer_exhibit),
        ]

    def _offer_exhibit(self) -> None:
        self.app.open(self.app.scene_at("exhibit-setup"))

    def _choose_bench_for_level(self) -> None:
        gallery = Gallery(self.app, lambda chosen: self.app.go("level-maker", chosen.experiment, "", "menu"))
        gallery.title = "Choose a bench to start your level from"
        self.app.open(gallery)

    def _show_help(self) -> None:
        self.app.open(HelpDialog(self.app))

    def _enter(self, mode: str) -> None:
        self.app.sound.play("tick")
        if mode in NEED_LEVELS:
            go_with_levels(self.app, mode)
        else:
            self.app.go(mode)
