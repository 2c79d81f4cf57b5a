"""The screen of a challenge that is played on its level's bench."""

from pygame import FRect, Vector2

from ...level.play.attempt import Verdict
from ...level.steps import Gamble
from ...view.bench.compass import draw_sorter_compass
from ...view.bench.parts import Part
from ...view.canvas import HEADING
from ...view.confetti import confetti
from ...view.theme import faded
from ...view.ui import Ui
from ..app import App
from .booth import Booth, draw_bar, draw_headline, draw_stars, onward_button
from .challenges import Challenge
from .desk import draw_desk
from .trial import Trial

_ONWARD = {"step": "Next", "round": "Next", "restart": "Try again"}


class ChallengeScene(Booth):
    def __init__(self, app: App, challenge: Challenge, won: set[Challenge]) -> None:
        super().__init__(app, challenge, won)
        self.trial = Trial(self.app, challenge.level)

    def play(self, seconds: float) -> None:
        self.trial.update(seconds)

    def draw_game(self, ui: Ui, bar: FRect) -> None:
        screen, trial, attempt = ui.rect, self.trial, self.trial.attempt
        trial.bench.draw(ui, FRect(16, 180, screen.width - 92, bar.top - 230))
        self._mark_bench(ui)
        if verdict := trial.verdict:
            draw_headline(ui, *self._verdict_words(verdict), verdict.right)
        else:
            headline, _, rest = attempt.step.brief.partition("\n")
            draw_headline(ui, headline, trial.hint if trial.goal and trial.hint else rest)
        draw_stars(ui, Vector2(screen.centerx, bar.top - 34), *trial.stars)
        if verdict and verdict.right:
            confetti(ui, (screen.centerx, bar.top - 194), trial.age)
        part = f"Part {attempt.index + 1} of {len(attempt.level.steps)}"
        ui.text(part, (screen.right - 24, 40), HEADING, ui.theme.muted, "midright")
        controls = draw_bar(ui, bar)
        if not verdict:
            draw_desk(ui, controls, trial)
        elif onward_button(ui, controls, _ONWARD[verdict.then], trial.age):
            trial.proceed()
            if attempt.won:
                self.win()

    def _verdict_words(self, verdict: Verdict) -> tuple[str, str]:
        attempt = self.trial.attempt
        step = attempt.step
        if not isinstance(step, Gamble):
            headline, _, detail = step.after.partition("\n")
            return headline, detail
        truth = next(case.why for case in step.cases if case.label == attempt.secret.value)
        return "Right!" if verdict.right else "Not this time", truth

    def _mark_bench(self, ui: Ui) -> None:
        trial, step, view = self.trial, self.trial.attempt.step, self.trial.bench.view
        for name, sorter in trial.bench.experiment.devices.items():
            if sorter.splits and sorter.axis == "theta":
                draw_sorter_compass(ui, view, name, sorter.settings["angle"])
        if trial.goal:
            rect = view.rect_of(Part(trial.goal))
            ui.box(rect.inflate(8, 8), None, ui.theme.gold, 18, 4)
            star = rect.midright + Vector2(42, 0)
            ui.halo(star, 60, faded(ui.theme.gold, 0.6))
            ui.icon("star", star, ui.theme.gold, 60)
        if isinstance(step, Gamble) and step.cover:
            self._draw_tunnel(ui, step)

    def _draw_tunnel(self, ui: Ui, step: Gamble) -> None:
        """The emblem stands on the lower road, and comes alive only if the first case was drawn."""
        theme, trial, view = ui.theme, self.trial, self.trial.bench.view
        first, last = step.cover
        left, right = view.rect_of(Part(first)), view.rect_of(Part(last))
        roads = [view.line_of(wire) for wire in trial.bench.experiment.wires_from(first)]
        zoom, lowest = view.camera.zoom, float(roads[-1][:, 1].max())
        rect = FRect(left.right, 0, right.left - left.right, 2 * (lowest - left.centery))
        rect.centery = left.centery
        # Wide enough to hide the first device's exits, whose glow would tell.
        rect = rect.inflate(zoom * 0.36, zoom * 1.6).move(-zoom * 0.12, 0)
        spot = Vector2(rect.centerx + zoom * 0.27, lowest - zoom * 0.15)
        if not trial.verdict:
            ui.box(rect, theme.raised, self.color, 22, 3)
            for road in roads:
                ui.path(road, theme.wire, 3, 8)
            ui.text("?", (spot.x, rect.centery - zoom * 0.4), 64, bold=True)
            self.challenge.emblem(ui, spot, zoom * 0.75, theme.border, 0)
        elif trial.attempt.secret.value == step.cases[0].label:
            self.challenge.emblem(ui, spot, zoom * 0.75, self.color, ui.clock)
