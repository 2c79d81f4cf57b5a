"""The main menu, over a bench that runs by itself."""

from functools import partial

from pygame import FRect

from ..files.presets import INTERFEROMETER, preset
from ..files.storage import assignment_files
from ..host import host
from ..layout.arrange import placed
from ..physics.simulation import Simulation
from ..view.boxes import Row, split
from ..view.canvas import HEADING, SMALL
from ..view.logo import draw_logo
from ..view.ui import Ui
from ..view.widgets import button, button_width, tile
from .app import App
from .bench.apparatus import Apparatus
from .bench.bars.help import HelpDialog
from .dialogs.popup import Item, Popup
from .dialogs.settings import SettingsDialog
from .opening import go_to_campaign, go_with_levels
from .scene import Scene

_SECONDS_BETWEEN_WATCHES = 14


class MenuScene(Scene):
    first_focus = "menu:lab"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self._backdrop = Apparatus(Simulation(placed(preset(INTERFEROMETER).experiment), app.seed))
        self._backdrop.view.display.captions = False
        self._backdrop.simulation.rate = 4
        self._backdrop.simulation.go()
        self._age = 0.0
        self._has_homework = bool(assignment_files())

    @property
    def busy(self) -> bool:
        return not self.app.settings.reduced_motion

    def update(self, seconds: float) -> None:
        self._age += seconds
        simulation, watch = self._backdrop.simulation, self._age // _SECONDS_BETWEEN_WATCHES % 2 == 1
        simulation.paused = not self.busy
        if self.busy and watch != simulation.experiment.watch:
            simulation.load(simulation.experiment.with_watch(watch))
        self._backdrop.advance(seconds)

    def draw(self, ui: Ui) -> None:
        theme, screen = ui.theme, ui.rect
        tiles = FRect(0, screen.bottom - 234, min(screen.width - 56, 1100), 150)
        tiles.centerx = screen.centerx
        self._backdrop.view.draw(ui, screen, FRect(70, 180, screen.width - 140, tiles.top - 195))
        draw_logo(ui, (screen.centerx, 78), 84)
        ui.text("One atom at a time. Real quantum mechanics.", (screen.centerx, 150), HEADING, theme.muted)
        modes = [
            ("lab", "flask", "Laboratory", "Back to your bench", theme.accent),
            ("campaign", "star", "Campaign", "Discover the rules", theme.axes["x"]),
            ("rush", "bolt", "Rush", "Beat the clock", theme.axes["z"]),
            ("lecture", "screen", "Lecture", "Present to a hall", theme.axes["y"]),
        ]
        if self._has_homework:
            modes.insert(0, ("homework", "book", "Homework", "From your teacher", theme.gold))
        for (key, icon, title, blurb, color), rect in zip(modes, split(tiles, len(modes), 16), strict=True):
            if tile(ui, f"menu:{key}", rect, icon, title, blurb, color):
                self._enter(key)
        row = Row(FRect(tiles.left, tiles.bottom + 20, tiles.width, 44))
        if not host().in_browser and button(ui, "menu:quit", row.right(96), "Quit", "close", "quiet"):
            self.app.request_quit()
        if button(ui, "menu:settings", row.right(130), "Settings", "sliders", "quiet"):
            self.app.open(SettingsDialog(self.app))
        if button(ui, "menu:help", row.right(96), "Help", "help", "quiet") or ui.key("f1", "?"):
            self.app.open(HelpDialog(self.app))
        cell = row.right(button_width(ui, "Teachers", "person"))
        if button(ui, "menu:teachers", cell, "Teachers", "person", "quiet"):
            self.app.open(Popup(self.app, cell, self._teachers_tools()))
        credit = "After Spins, by Daniel Schroeder and Thomas Moore (1993)"
        ui.text(credit, row.rest, SMALL, theme.muted, "midleft")
        if ui.key("escape"):
            self._enter("lab")

    def _teachers_tools(self) -> list[Item]:
        assign = partial(go_with_levels, self.app, "assignment-maker")
        return [
            Item("assign", "Make an assignment…", "book", assign),
            Item("merge", "Merge reports…", "grid", lambda: self.app.open(self.app.scene_at("merge"))),
        ]

    def _enter(self, mode: str) -> None:
        self.app.sound.play("tick")
        if mode == "campaign":
            go_to_campaign(self.app)
        elif mode == "homework":
            go_with_levels(self.app, mode)
        else:
            self.app.go(mode)
