"""The screen of a challenge that is played on its level's bench."""

from pygame import FRect, Vector2

from ...level.play.attempt import Attempt
from ...view.bench.compass import draw_analyzer_compass
from ...view.canvas import HEADING
from ...view.confetti import confetti
from ...view.ui import Ui
from ..app import App
from .booth import Booth, draw_bar, draw_headline, draw_stars, onward_button
from .build_turn import BuildTurn
from .challenges import Challenge
from .gamble_turn import GambleTurn
from .showcase import Showcase
from .turn import ChallengeTurn

_TURNS: dict[str, type[ChallengeTurn]] = {"build": BuildTurn, "gamble": GambleTurn}


class ChallengeScene(Booth):
    def __init__(self, app: App, challenge: Challenge, won: set[Challenge]) -> None:
        super().__init__(app, challenge, won)
        self.attempt = Attempt(challenge.level, app.seed)
        self.showcase = Showcase(app, self.attempt.bench)
        self._begin_turn()

    def _begin_turn(self) -> None:
        self.turn = _TURNS[self.attempt.step.kind](self.challenge, self.attempt, self.showcase)

    def update_game(self, seconds: float) -> None:
        self.turn.update(seconds)

    def draw_game(self, ui: Ui, bar: FRect) -> None:
        screen, turn, attempt = ui.rect, self.turn, self.attempt
        self.showcase.draw(ui, FRect(16, 180, screen.width - 92, bar.top - 230))
        for name, sorter in self.showcase.experiment.devices.items():
            if sorter.splits and sorter.axis == "theta":
                draw_analyzer_compass(ui, self.showcase.view, name, sorter.settings["angle"])
        turn.draw_on_bench(ui)
        if verdict := attempt.verdict:
            draw_headline(ui, *turn.verdict_words(verdict), verdict.right)
        else:
            headline, _, detail = turn.step.brief.partition("\n")
            draw_headline(ui, headline, turn.hint or detail)
        draw_stars(ui, Vector2(screen.centerx, bar.top - 34), *turn.stars)
        if verdict and verdict.right:
            confetti(ui, (screen.centerx, bar.top - 194), turn.age)
        part = f"Part {attempt.index + 1} of {len(attempt.level.steps)}"
        ui.text(part, (screen.right - 24, 40), HEADING, ui.theme.muted, "midright")
        controls = draw_bar(ui, bar)
        if not verdict:
            turn.draw_controls(ui, controls)
        elif onward_button(ui, controls, "Try again" if verdict.then == "restart" else "Next", turn.age):
            attempt.proceed()
            if attempt.won:
                self.win()
            else:
                self._begin_turn()
