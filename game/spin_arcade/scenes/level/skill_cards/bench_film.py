"""A film of a real bench, on which a pointer makes a few changes while atoms fly."""

from dataclasses import dataclass, field

from pygame import FRect, Vector2

from ....files.experiment_file import read_experiment
from ....files.toml.tables import Table
from ....level.changes import Changes, apply_changes
from ....physics.experiment import Experiment
from ....physics.simulation import Simulation
from ....view.bench.parts import Part
from ....view.boxes import GAP, TARGET, centred, split
from ....view.ui import Ui
from ...bench.apparatus import Apparatus
from .film import Film, draw_pointer

_SEED = 3
_RATE, _SPEED = 14.0, 16.0  # atoms and cells a second: quick enough to fill a counter between two moves
_REACH_SECONDS, _DRAG_SECONDS, _PRESS_SECONDS, _LINGER_SECONDS = 0.8, 0.9, 0.25, 0.9
_LARGEST_ZOOM = 72.0
_BUTTON_WIDTH = 230

# A part of the bench, the number of one of the film's buttons, or a point in cells.
Place = Part | int | tuple[float, float]


@dataclass(frozen=True)
class Move:
    """The pointer presses `place`, or drags from it `to` another, and at `seconds` the bench `changes`."""

    seconds: float
    place: Place
    changes: Changes = field(default_factory=dict)
    to: Place | None = None

    @property
    def press_seconds(self) -> float:
        return self.seconds - (_PRESS_SECONDS if self.to is None else _DRAG_SECONDS)


@dataclass(frozen=True)
class BenchScript:
    """`devices` are as in a file, and `buttons` stand under them. Atoms fly after `go` seconds."""

    devices: Changes
    moves: tuple[Move, ...] = ()
    buttons: tuple[str, ...] = ()
    spin: str = "1/2"
    goggles: bool = False
    go: float = 0

    @property
    def start(self) -> Experiment:
        return read_experiment(Table({"spin": self.spin, "devices": self.devices}, "a skill's card"))


class BenchFilm(Film):
    def __init__(self, script: BenchScript) -> None:
        super().__init__()
        self._script, self._moves_made = script, 0
        self.apparatus = Apparatus(Simulation(script.start, _SEED))
        simulation, view = self.apparatus.simulation, self.apparatus.view
        simulation.rate, simulation.speed = _RATE, _SPEED
        view.display.goggles, view.camera.largest_fit = script.goggles, _LARGEST_ZOOM

    @property
    def busy(self) -> bool:
        return super().busy or self.apparatus.view.busy

    def advance(self, seconds: float) -> None:
        super().advance(seconds)
        simulation = self.apparatus.simulation
        for move in self._script.moves[self._moves_made :]:
            if move.seconds <= self.seconds:
                simulation.load(apply_changes(simulation.experiment, move.changes))
                self._moves_made += 1
        if self.is_over:
            simulation.stop()
        elif self.seconds >= self._script.go and not simulation.running:
            simulation.go()
        self.apparatus.advance(seconds)

    def draw(self, ui: Ui, rect: FRect) -> None:
        view, labels = self.apparatus.view, self._script.buttons
        bench, buttons = rect.copy(), []
        if labels:
            bench.height -= TARGET + 2 * GAP
            width = min(rect.width - 2 * GAP, len(labels) * _BUTTON_WIDTH * ui.text_scale)
            buttons = split(centred((rect.centerx, bench.bottom + TARGET / 2), width, TARGET), len(labels))
        view.display.calm = ui.calm
        view.draw(ui, bench, bench.inflate(-24, -16))
        made = self._script.moves[: self._moves_made]
        chosen = [move.place for move in made if isinstance(move.place, int) and move.to is None][-1:]
        for number, (label, cell) in enumerate(zip(labels, buttons, strict=True)):
            ui.box(cell, ui.theme.raised, ui.theme.gold if number in chosen else ui.theme.border, 12, 2.5)
            ui.text(label, cell.inflate(-12, 0), bold=True)
        self._draw_hand(ui, buttons)

    def _draw_hand(self, ui: Ui, buttons: list[FRect]) -> None:
        move = next((one for one in self._script.moves if self.seconds < one.seconds + _LINGER_SECONDS), None)
        if move is None or self.seconds < move.press_seconds - _REACH_SECONDS:
            return
        start = self._on_screen(move.place, buttons)
        reach = self.progress(ui, move.press_seconds - _REACH_SECONDS, move.press_seconds)
        tip, pressed = (
            start + Vector2(60, 50) * (1 - reach),
            move.press_seconds <= self.seconds < move.seconds,
        )
        if move.to is not None and self.seconds >= move.press_seconds:
            dragged = self.progress(ui, move.press_seconds, move.seconds)
            tip = start.lerp(self._on_screen(move.to, buttons), dragged)
            if pressed and dragged:
                ui.line(start, tip, ui.theme.gold, 3, 8)
        # It moves aside, so as not to hide what it has changed.
        aside = self.progress(ui, move.seconds, move.seconds + _LINGER_SECONDS / 2)
        draw_pointer(ui, tip + Vector2(26, 30) * aside, pressed)

    def _on_screen(self, place: Place, buttons: list[FRect]) -> Vector2:
        view = self.apparatus.view
        if isinstance(place, Part):
            return Vector2(view.rect_of(place).center)
        if isinstance(place, int):
            return Vector2(buttons[place].center)
        return view.camera.to_screen(place)
