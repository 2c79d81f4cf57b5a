"""The screen of one challenge."""

from pygame import FRect, Vector2

from ...campaign.steps import Gamble
from ...view import emblems
from ...view.bench.compass import draw_sorter_compass
from ...view.bench.parts import Part
from ...view.boxes import centred, split
from ...view.canvas import HEADING, TITLE
from ...view.confetti import confetti
from ...view.theme import Color, faded
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..scene import Scene
from .challenges import CHALLENGES, Challenge
from .desk import draw_desk
from .trial import DEAF_SECONDS, Trial

_ONWARD = {"step": "Next", "round": "Next", "restart": "Try again"}


class ChallengeScene(Scene):
    """A win is added to `won`."""

    busy = True

    def __init__(self, app: App, challenge: Challenge, won: set[Challenge]) -> None:
        super().__init__(app)
        self.challenge, self._won = challenge, won
        self.trial = Trial(self.app, challenge.level)

    def update(self, seconds: float) -> None:
        self.trial.update(seconds)

    def draw(self, ui: Ui) -> None:
        screen, trial = ui.rect, self.trial
        if trial.attempt.won:
            self._draw_win(ui)
        else:
            bar = FRect(0, screen.bottom - 140, screen.width, 140)
            trial.bench.draw(ui, FRect(16, 180, screen.width - 92, bar.top - 230))
            self._mark_bench(ui)
            self._draw_words(ui)
            self._draw_stars(ui, Vector2(screen.centerx, bar.top - 34))
            ui.fill(bar, ui.theme.bar)
            self._draw_controls(ui, centred(bar.center, min(1040, screen.width - 64), 100))
            self._draw_heading(ui)
        if button(ui, "back", FRect(14, 12, 128, 56), "Back", "left", size=HEADING, key="escape"):
            self.app.go("exhibit")

    @property
    def _color(self) -> Color:
        return self.app.ui.theme.axes[self.challenge.hue]

    def _draw_heading(self, ui: Ui) -> None:
        attempt = self.trial.attempt
        ui.text(attempt.level.title, (ui.rect.centerx, 40), HEADING + 4, self._color, bold=True)
        part = f"Part {attempt.index + 1} of {len(attempt.level.steps)}"
        ui.text(part, (ui.rect.right - 24, 40), HEADING, ui.theme.muted, "midright")

    def _draw_words(self, ui: Ui) -> None:
        """The first line of a brief is the headline."""
        theme, trial, screen = ui.theme, self.trial, ui.rect
        headline, _, rest = trial.attempt.step.brief.partition("\n")
        ink, detail = theme.text, trial.hint if trial.goal and trial.hint else rest
        if verdict := trial.verdict:
            ink = theme.accent if verdict.right else theme.gold
            headline, detail = self._verdict_words()
        elif trial.proved:
            headline, detail = (
                "There is your proof!",
                "Only a live bomb can send an atom there. Touch “Live!”",
            )
        ui.say(headline, detail)
        ui.text(headline, (screen.centerx, 102), 48, ink, bold=True, width=screen.width - 48)
        ui.text(
            detail,
            (screen.centerx, 156),
            TITLE - 2,
            theme.gold if not verdict else theme.text,
            width=screen.width - 48,
        )

    def _verdict_words(self) -> tuple[str, str]:
        attempt, verdict = self.trial.attempt, self.trial.verdict
        step = attempt.step
        if not (verdict and isinstance(step, Gamble)):
            headline, _, detail = step.after.partition("\n")
            return headline, detail
        truth = next(case.why for case in step.cases if case.label == attempt.secret.value)
        if self.trial.exploded:
            return "Boom!", "That atom hit the bomb. Sheer bad luck: try another."
        if verdict.right:
            return "Right!", truth
        if attempt.results[-1] is None:
            return f"On to the next {step.noun}", truth
        if step.proof and attempt.secret.value in step.calls:
            return "Only a lucky guess", "To be sure, wait for an atom to land on the lower counter."
        return "Not this time", truth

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
        """The emblem stands on the lower road: and comes alive only if the first case was drawn."""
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
            ui.box(rect, theme.raised, self._color, 22, 3)
            for road in roads:
                ui.path(road, theme.wire, 3, 8)
            ui.text("?", (spot.x, rect.centery - zoom * 0.4), 64, bold=True)
        if trial.exploded:
            emblems.blast(ui, centred(spot - (0, 0.4 * zoom), 3.8 * zoom, 2.4 * zoom))
        elif trial.verdict and trial.attempt.secret.value == step.cases[0].label:
            self.challenge.emblem(ui, spot, zoom * 0.75, self._color, ui.clock)
        elif step.fatal:
            emblems.dud(ui, spot, zoom * 0.75, theme.wire if trial.verdict else self._color)
        elif not trial.verdict:
            self.challenge.emblem(ui, spot, zoom * 0.75, theme.border, 0)

    def _draw_stars(self, ui: Ui, at: Vector2) -> None:
        theme, trial = ui.theme, self.trial
        lit, count = trial.stars
        for index in range(count):
            place = at + (56 * (index - (count - 1) / 2), 0)
            grown = ui.ease(f"star{index}", float(index < lit), speed=18)
            ui.icon("star-outline", place, theme.border, 44)
            if grown > 0.1:
                ui.halo(place, 40, faded(theme.gold, 0.4 * grown))
                ui.icon("star", place, theme.gold, 6 * round(8 * grown))
        if trial.verdict and trial.verdict.right:
            confetti(ui, at - (0, 160), trial.age)

    def _draw_controls(self, ui: Ui, rect: FRect) -> None:
        trial = self.trial
        if not trial.verdict:
            draw_desk(ui, rect, trial)
            return
        text, cell = _ONWARD[trial.verdict.then], centred(rect.center, 440, rect.height)
        if button(ui, "next", cell, text, "play", "primary", size=40) or ui.key("return", "space"):
            trial.proceed()
            if trial.attempt.won:
                self._won.add(self.challenge)

    def _draw_win(self, ui: Ui) -> None:
        theme, screen, age = ui.theme, ui.rect, self.trial.age
        ui.fill(screen, theme.background)
        emblem = Vector2(screen.centerx, screen.centery - 220)
        ui.halo(emblem, 300, theme.backlight)
        confetti(ui, emblem, age)
        self.challenge.emblem(ui, emblem, 84, self._color, ui.clock)
        ui.text("You did it!", emblem + (0, 150), 76, theme.gold, bold=True)
        words = FRect(screen.centerx - 450, emblem.y + 216, 900, 0)
        ui.say("You did it!", self.challenge.level.debrief)
        ui.paragraph(self.challenge.level.debrief, words, TITLE, centred=True)
        upcoming = next((challenge for challenge in CHALLENGES if challenge not in self._won), None)
        cells = split(
            centred((screen.centerx, screen.centery + 270), 900 if upcoming else 440, 100),
            1 + bool(upcoming),
            20,
        )
        with ui.inert(age < DEAF_SECONDS):
            more = button(
                ui, "more", cells[0], "All games", "grid", "plain" if upcoming else "primary", size=TITLE + 4
            )
            onward = upcoming and button(
                ui, "next", cells[1], f"Next: {upcoming.level.title}", "play", "primary", size=TITLE + 4
            )
            entered = ui.key("return")
        if upcoming and (onward or entered):
            self.app.go("challenge", upcoming, self._won)
        elif more or entered:
            self.app.go("exhibit")
