"""The loop that plays while nobody does: a story in big captions over live benches."""

import math

from pygame import FRect

from ...files.deck_file import Deck
from ...view.boxes import centred
from ...view.canvas import HEADING, TITLE
from ...view.inside import draw_inside
from ...view.logo import draw_logo
from ...view.theme import faded, mix
from ...view.ui import Ui
from ..app import App
from ..scene import Scene
from .showcase import Showcase

STEP_SECONDS = 9
_FADE_SECONDS = 0.45
_RATE, _SPEED, _SLOW_SPEED = 7.0, 9.0, 4.0
_BEAD = 22


class AttractScene(Scene):
    busy = True

    def __init__(self, app: App, story: Deck) -> None:
        super().__init__(app)
        self.story = story
        self.bench = Showcase(app, story.steps[0].benches[0])
        self.bench.silent = True
        self._begin(0)

    def _begin(self, index: int) -> None:
        self.index, self._age = index % len(self.story.steps), 0.0
        step, simulation = self.story.steps[self.index], self.bench.simulation
        self.bench.open(step.benches[0])
        simulation.rate, simulation.speed = _RATE, _SLOW_SPEED if step.slow else _SPEED
        simulation.running = not step.slow

    def update(self, seconds: float) -> None:
        self._age += seconds
        if self._age >= STEP_SECONDS:
            self._begin(self.index + 1)
        if not (self.bench.simulation.running or self.bench.simulation.in_flight):
            self.bench.simulation.fire_one()
        self.bench.update(seconds)

    def draw(self, ui: Ui) -> None:
        screen = ui.rect
        beads = FRect(40, screen.bottom - 186, screen.width - 80, 76)
        if beam := self.story.steps[self.index].inside:
            ui.fill(screen, ui.theme.background)
            draw_inside(ui, FRect(16, 176, screen.width - 32, beads.bottom - 176), beam, self._age)
        else:
            self.bench.draw(ui, FRect(16, 160, screen.width - 32, beads.top - 164))
            self._follow_lone_atom(ui)
            self._draw_beads(ui, beads)
        self._draw_caption(ui)
        self._draw_invitation(ui, screen.bottom - 54)
        if ui.pressed_anything:
            self.app.sound.play("batch")
            self.app.go("exhibit")

    def _follow_lone_atom(self, ui: Ui) -> None:
        simulation = self.bench.simulation
        for place in () if simulation.running else self.bench.places_of(simulation.tally.fired - 1):
            ui.halo(place, 90, faded(ui.theme.atom, 0.55))
            ui.circle(place, 30, None, ui.theme.gold, 3.5)

    def _draw_caption(self, ui: Ui) -> None:
        theme, screen, step = ui.theme, ui.rect, self.story.steps[self.index]
        shown = (
            1 if ui.calm else min(1, self._age / _FADE_SECONDS, (STEP_SECONDS - self._age) / _FADE_SECONDS)
        )
        at = (screen.centerx, 66 + 16 * (1 - shown) ** 2)
        ui.text(
            step.title, at, 68, mix(theme.background, theme.text, shown), bold=True, width=screen.width - 60
        )
        ink = mix(theme.background, theme.gold, shown)
        ui.text(step.caption, (screen.centerx, 140), 36, ink, width=screen.width - 60)

    def _draw_beads(self, ui: Ui, rect: FRect) -> None:
        """A bead for each atom counted, in a row for each of the first two counters."""
        theme, bench = ui.theme, self.bench
        for row, name in enumerate(bench.experiment.counters[:2]):
            track = FRect(rect.left + 104, rect.top + 40 * row, rect.width - 104, 34)
            color, count = theme.accent, bench.simulation.tally.counts[name]
            label = bench.experiment.devices[name].label or name.capitalize()
            ui.text(label, (track.left - 14, track.centery), HEADING + 2, color, "midright", True, 110)
            ui.box(track, theme.panel, theme.raised, 17)
            for index in range(min(count, int((track.width - 12) // _BEAD))):
                at = (track.left + 17 + index * _BEAD, track.centery)
                ui.halo(at, 30 if index == count - 1 else 17, faded(color, 0.7))
                ui.circle(at, 8, color)

    def _draw_invitation(self, ui: Ui, y: float) -> None:
        theme, screen, steps = ui.theme, ui.rect, len(self.story.steps)
        swell = (1 + math.sin(3 * ui.clock)) / 2
        pill = centred((screen.centerx, y), 360 + 10 * swell, 68 + 4 * swell)
        ui.glow(pill, faded(theme.accent, 0.35 + 0.35 * swell), 26, 34)
        ui.box(pill, theme.accent, radius=34)
        ui.text("Touch to play", pill.center, TITLE + 10, theme.on_accent, bold=True)
        draw_logo(ui, (164, y), 38)
        gap = min(26, 240 / steps)
        for index in range(steps):
            at = (screen.right - 48 - gap * (steps - 1 - index), y)
            ui.circle(at, *(8, theme.gold) if index == self.index else (5, theme.border))
