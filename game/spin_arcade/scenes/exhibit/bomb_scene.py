"""Bomb squad: the visitor chooses how gently to look at each bomb, with one battery for them all."""

import math

import numpy as np
from pygame import FRect, Vector2

from ...arcade.bomb_squad import (
    BATTERY,
    DUDS,
    LAPS,
    LIVE_BOMBS,
    POINTS_FOR_A_SPARE_LAP,
    PROOFS_NEEDED,
    BombSquadGame,
    BombTest,
    odds_of,
)
from ...view import emblems
from ...view.boxes import centred, split
from ...view.canvas import HEADING, TITLE
from ...view.cast.character import Mood, draw_character
from ...view.confetti import confetti
from ...view.input.hotspots import Hotspot
from ...view.theme import mix
from ...view.ui import Ui
from ...view.widgets import button
from ...view.words import count_text
from ..app import App
from .booth import DEAF_SECONDS, Booth, draw_bar, draw_headline, draw_stars, onward_button
from .challenges import SAPPER, Challenge
from .knob import big_knob
from .racetrack import BombTestAnimation, draw_racetrack

_BOMBS_IN_A_CRATE = LIVE_BOMBS + DUDS
_VERDICT_SECONDS = 3
_ROUGH_RISK = 0.15  # a risk above this is the visitor's doing, and not bad luck
_SOUNDS = {"proof": "good", "boom": "miss", "no clue": "lost"}
_MOODS: dict[str, Mood] = {"proof": "served", "boom": "alarm", "no clue": "short"}


class BombScene(Booth):
    """A `run` stays on the track from its firing until its verdict has been read."""

    def __init__(self, app: App, challenge: Challenge, won: set[Challenge]) -> None:
        super().__init__(app, challenge, won)
        self._rng = np.random.default_rng(app.seed)
        self.squad = BombSquadGame(challenge.level.bench, self._rng)
        self.run: BombTestAnimation | None = None
        self._age, self._notch, self._touched = 0.0, 0, False
        self._best = 0  # of this visitor's earlier tries

    @property
    def laps(self) -> int:
        """How many laps the run on the track has, or else the next one."""
        return self.run.look.laps if self.run else min(LAPS[self._notch], self.squad.battery)

    @property
    def _flying(self) -> bool:
        return self.run is not None and self._age < self.run.seconds

    def update_game(self, seconds: float) -> None:
        run, flying, before = self.run, self._flying, self._age
        self._age += seconds
        if run and flying and not self._flying:
            self.squad.tests.append(run.look)
            self.app.sound.play(_SOUNDS[run.look.ending])
            if self.squad.won:
                self.won.add(self.challenge)
        elif run and flying and run.lap_at(self._age) > run.lap_at(before):
            self.app.sound.play("tick")
        elif run and self._age > run.seconds + _VERDICT_SECONDS and not self.squad.over:
            self.run = None

    def draw_game(self, ui: Ui, bar: FRect) -> None:
        screen, squad, run = ui.rect, self.squad, self.run
        ui.fill(screen, ui.theme.background)
        track = FRect(24, 186, screen.width - 48, bar.top - 274)
        ui.halo(track.center, 300, ui.theme.backlight)
        draw_racetrack(ui, track, odds_of(squad.lap, self.laps, True), run, self._age)
        draw_stars(ui, Vector2(screen.right - 28 * PROOFS_NEEDED - 16, 40), squad.proved, PROOFS_NEEDED)
        since_ending = self._age - run.seconds if run else math.inf
        self._draw_score(ui, FRect(160, 12, screen.centerx - 270, 56))
        mood = _MOODS[run.look.ending] if run and not self._flying else "waiting"
        seat = FRect(track.left + 10, track.bottom - 104, 100, 110)
        draw_character(
            ui, seat, SAPPER, mood, None if ui.calm or mood == "waiting" else since_ending, looks=1
        )
        if run and not self._flying:
            cheered = run.look.ending == "proof" and (squad.won or not squad.over)
            draw_headline(ui, *self._verdict_words(run.look), cheered)
            confetti(ui, track.center, since_ending if cheered else -1)
        else:
            draw_headline(ui, *self._task_words())
        controls = draw_bar(ui, bar)
        crate, battery = split(FRect(controls.left, bar.top - 80, controls.width, 72), 2, 24)
        self._draw_crate(ui, crate)
        self._draw_battery(ui, battery)
        if not squad.over:
            self._draw_controls(ui, controls, since_ending)
        elif squad.won:
            again, onward = split(controls, 2, 20)
            if (
                button(ui, "again", again, "Beat your score", "retry", size=36)
                and since_ending >= DEAF_SECONDS
            ):
                self._try_again()
            elif onward_button(ui, onward, "Next", since_ending):
                self.win()
        elif onward_button(ui, controls, "Try again", since_ending):
            self._try_again()

    def _try_again(self) -> None:
        self._best = max(self._best, self.squad.score)
        self.squad, self.run, self._touched = BombSquadGame(self.squad.lap, self._rng), None, False

    def _draw_score(self, ui: Ui, rect: FRect) -> None:
        score, best = split(rect, (1.3, 1)) if self._best else (rect, None)
        text = f"Score: {count_text(round(ui.ease('score', self.squad.score, speed=8)))}"
        ui.text(text, score, TITLE + 4, ui.theme.gold, "midleft", bold=True)
        if best:
            ui.text(f"Best: {count_text(self._best)}", best, HEADING, ui.theme.muted, "midleft")

    @property
    def _looks_left(self) -> int:
        """How many more bombs the battery can test at this setting, the last of them perhaps roughly."""
        return math.ceil(self.squad.battery / LAPS[self._notch])

    def _task_words(self) -> tuple[str, str]:
        wanted = PROOFS_NEEDED - self.squad.proved
        headline = "Find one more live bomb" if wanted == 1 else f"Find {wanted} live bombs. Look gently!"
        if self._looks_left < wanted:
            return headline, "That is too gentle: the battery will run out first."
        if not (self._touched or self.squad.tests):
            return headline, "One atom can set a bomb off. Slide the knob, then touch Look."
        return headline, "Slide the knob. A gentle look is safer, but it uses more battery."

    def _verdict_words(self, look: BombTest) -> tuple[str, str]:
        squad = self.squad
        rough = 1 - odds_of(squad.lap, look.laps, True).proof > _ROUGH_RISK
        if not (squad.won or squad.battery or squad.too_few_bombs):
            return "The battery is flat", "Gentle looks cost a lot. Save some battery for every bomb."
        if squad.won:
            bonus = count_text(POINTS_FOR_A_SPARE_LAP * squad.battery)
            return (
                f"You scored {count_text(squad.score)}!",
                f"Your spare battery earned {bonus} of those points.",
            )
        if look.ending == "proof":
            return "Live, and never touched!", "With a dud, the atom could not have landed there."
        if not look.live:
            return "Just a dud", "Atoms pass straight through a dud. It earns no star."
        headline = "Boom!" if look.ending == "boom" else "That live bomb slipped past"
        if squad.over:
            why = "Look more gently." if rough else "That was bad luck."
            if all(seen.live for seen in squad.tests):
                return headline, f"Too few bombs are left, as one is a dud. {why}"
            return headline, f"Too few bombs are left. {why}"
        if not rough:
            return headline, "That was a gentle look, and sheer bad luck."
        return headline, "That look was too rough. Slide the knob toward Gentle."

    def _draw_crate(self, ui: Ui, rect: FRect) -> None:
        """Each bomb shows its fate. Those that the battery cannot reach at this setting are struck out."""
        theme, looks = ui.theme, self.squad.tests
        on_track = len(looks) - 1 if self.run and not self._flying else len(looks)
        for index, cell in enumerate(split(rect, _BOMBS_IN_A_CRATE)):
            at, ending = Vector2(cell.center), looks[index].ending if index < len(looks) else None
            if index == on_track:
                ui.box(cell, theme.panel, theme.muted, 14, 2)
            if ending == "proof":
                ui.icon("star", at, theme.gold, 50)
            elif ending == "boom":
                emblems.blast(ui, centred(at, 50, 50), "")
            elif ending:
                ui.text("Lost" if looks[index].live else "Dud", at, HEADING, theme.muted, width=cell.width)
            elif index - len(looks) < self._looks_left:
                emblems.dud(ui, at, 28, self.color)
            else:
                emblems.dud(ui, at, 28, theme.border)
                ui.line(at + (-24, 26), at + (22, -18), theme.text, 4)

    def _draw_battery(self, ui: Ui, rect: FRect) -> None:
        """It is marked off in looks, and the part that the next look takes stands out."""
        theme, left, laps = ui.theme, float(self.squad.battery), self.laps
        if self.run and self._flying:
            left -= laps * self._age / self.run.seconds
        name, body = split(rect.inflate(0, -24), (1, 3.2))
        body.width -= 8
        ui.text("Battery", name, HEADING + 4, anchor="midright", bold=True)
        ui.box(FRect(body.right - 2, body.centery - 10, 10, 20), theme.muted, radius=3)
        ui.box(body, theme.panel, theme.muted, 10, 3)
        cells = body.inflate(-14, -14)
        unit = cells.width / BATTERY
        if left > 0:
            ui.fill(FRect(cells.topleft, (unit * left, cells.height)), theme.accent)
        if not self.run:
            cost = FRect(cells.left + unit * (left - laps), cells.top, unit * laps, cells.height)
            ui.fill(cost, mix(theme.panel, theme.gold, 0.8 + 0.2 * math.sin(5 * ui.clock)))
            for rest in range(self.squad.battery - laps, 0, -laps) if laps * unit > 8 else ():
                ui.fill(FRect(cells.left + unit * rest - 1.5, cells.top, 3, cells.height), theme.panel)

    def _draw_controls(self, ui: Ui, rect: FRect, since_ending: float) -> None:
        rough, slide, gentle, fire = split(rect, (1, 5, 1.15, 2.4), 10)
        ready, size = since_ending >= DEAF_SECONDS, TITLE + 10
        entered = ui.key("return")  # Taken first, since the knob may have the focus.
        if not ready:
            # An early press must not move the focus.
            ui.key("left", "right", "space")
        with ui.inert(not ready):
            notch = big_knob(ui, slide, self._notch, len(LAPS) - 1, shows_arrows=ready and not self._touched)
            for text, cell, step in (("Rough", rough, -1), ("Gentle", gentle, 1)):
                ui.text(text, cell, HEADING + 4, anchor="midleft", bold=True)
                if ui.interact(Hotspot(f"desk:{text.lower()}", cell, focusable=False)).clicked:
                    notch = min(len(LAPS) - 1, max(0, notch + step))
        if notch != self._notch:
            self._notch, self._touched, self.run = notch, True, None
            self.app.sound.play("tick")
        pressed = button(
            ui, "desk:fire", fire, "Look", "play", "primary", enabled=ready, size=size, key="space"
        )
        if pressed or (entered and ready):
            look = self.squad.draw_next_test(LAPS[self._notch])
            self.run, self._age = BombTestAnimation(look, odds_of(self.squad.lap, look.laps, look.live)), 0.0
            self.app.sound.play("place")
