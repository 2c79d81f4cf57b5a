"""A round of a challenge's gamble: fire a few atoms through a tunnel, and call what is inside."""

from pygame import FRect, Vector2

from ...level.play.attempt import Verdict
from ...level.steps import Gamble
from ...physics.histories import Event
from ...view.bench.parts import Part
from ...view.boxes import centred, split
from ...view.canvas import HEADING, TITLE
from ...view.cast.character import Mood, draw_character
from ...view.ui import Ui
from ...view.widgets import button
from .challenges import GUARD, SPY_IN_PERSON
from .turn import ChallengeTurn


class GambleTurn(ChallengeTurn):
    step: Gamble

    @property
    def stars(self) -> tuple[int, int]:
        return self.attempt.results.count(True), self.step.need

    def verdict_words(self, verdict: Verdict) -> tuple[str, str]:
        truth = next(case.why for case in self.step.cases if case.label == self.attempt.secret.value)
        return "Right!" if verdict.right else "Not this time", truth

    def on_landing(self, event: Event) -> None:
        self.sound.play("count", 7 if event.device == self.attempt.bench.counters[-1] else 2)
        self.announce(self.attempt.land(event))

    def draw_on_bench(self, ui: Ui) -> None:
        """The tunnel is shut until the call. Then the spy stands on its lower road, in the first case."""
        if not self.step.cover:
            return
        theme, view, color = ui.theme, self.bench.view, ui.theme.axes[self.challenge.color_axis]
        left, right = (view.rect_of(Part(name)) for name in self.step.cover)
        roads = [view.line_of(wire) for wire in self.bench.experiment.wires_from(self.step.cover[0])]
        zoom, lowest = view.camera.zoom, float(roads[-1][:, 1].max())
        rect = FRect(left.right, 0, right.left - left.right, 2 * (lowest - left.centery))
        rect.centery = left.centery
        # Wide enough to hide the first device's exits, whose glow would tell.
        rect = rect.inflate(zoom * 0.36, zoom * 1.6).move(-zoom * 0.12, 0)
        spot = Vector2(rect.centerx + zoom * 0.27, lowest - zoom * 0.15)
        if not self.attempt.verdict:
            ui.box(rect, theme.raised, color, 22, 3)
            for road in roads:
                ui.path(road, theme.wire, 3, 8)
            ui.text("?", rect.center, 96, bold=True)
        elif self.attempt.secret.value == self.step.cases[0].label:
            mood: Mood = "alarm" if self.attempt.verdict.right else "served"
            seat = centred(spot, zoom * 1.8, zoom * 2)
            draw_character(ui, seat, SPY_IN_PERSON, mood, None if ui.calm else self.age)
        self._draw_guard(ui)

    def _draw_guard(self, ui: Ui) -> None:
        """The guard knows only what the visitor can see: whether an atom has reached the alarm."""
        alarm = self.attempt.bench.counters[-1]
        rect, rung = self.bench.view.rect_of(Part(alarm)), self.bench.simulation.tally.counts[alarm] > 0
        if rung:
            ui.box(rect.inflate(10, 10), None, ui.theme.bad, 20, 7)
        seat = centred((rect.right + 48, rect.centery), 80, 88)
        draw_character(ui, seat, GUARD, "alarm" if rung else "waiting")

    def draw_controls(self, ui: Ui, rect: FRect) -> None:
        theme, simulation, cases = ui.theme, self.bench.simulation, self.step.choices(self.attempt.bench)
        fire, *cells = split(rect, (1.1, *[1] * len(cases)), 20)
        left = simulation.allowance or 0
        fired = button(ui, "desk:fire", fire, style="primary", enabled=left > 0, key="return")
        if (fired or ui.key("space")) and left:
            simulation.fire_one()
            self.sound.play("place")
        text, ink = ("Fire an atom", theme.on_accent) if left else ("No atoms left", theme.muted)
        ui.text(text, (fire.centerx, fire.centery - 14), TITLE + 6, ink, bold=True)
        for index in range(self.step.atoms):
            at = (fire.centerx + (index - (self.step.atoms - 1) / 2) * HEADING, fire.centery + 28)
            ui.circle(at, 7, ink if index < left else None, ink)
        gold, may_call = theme.gold, simulation.tally.landed > 0 and not simulation.in_flight
        for case, cell in zip(cases, cells, strict=True):
            called = button(ui, f"desk:{case}", cell, enabled=may_call, color=gold)
            picture, words = split(cell.inflate(-20, -14), (1, 1.7))
            draw_character(ui, picture, SPY_IN_PERSON, "waiting", looks=1)
            if case != self.step.cases[0].label:
                middle, reach = Vector2(picture.center), Vector2(30, -30)
                ui.circle(middle, 44, None, theme.bad, 7)
                ui.line(middle - reach, middle + reach, theme.bad, 8)
            ui.text(f"{case}!", words, TITLE + 4, gold if may_call else theme.muted, bold=True)
            if called:
                self.announce(self.attempt.submit(case))
