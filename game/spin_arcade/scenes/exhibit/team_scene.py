"""Team up: Bell's game for two visitors, or for one and the computer, in at most ten words a screen."""

import math

import numpy as np
from pygame import FRect, Vector2

from ...level.bell.games import ANSWERS, PLAYERS
from ...level.bell.match import Match
from ...level.bell.step import Bell
from ...view.boxes import Column, Row, centred
from ...view.canvas import TITLE
from ...view.cast.character import Mood
from ...view.confetti import confetti
from ...view.input.hotspots import Hotspot
from ...view.theme import faded
from ...view.ui import Ui
from ...view.widgets import button, focus_ring
from ..app import App
from ..bell import symbols
from ..bell.cards import inner_place
from .booth import DEAF_SECONDS, Booth, draw_bar, draw_headline
from .challenges import Challenge
from .team_game import ALICE, BOB, LONG_RUN, ROUNDS_BY_HAND, TeamGame
from .team_pictures import draw_lines, draw_player, draw_race

_DEAL_SECONDS, _VERDICT_SECONDS, _RACE_SECONDS, _HINT_SECONDS = 0.9, 1.8, 3.0, 5
# key: the player and the question that it changes. A second gamepad's arrows are Bob's.
_KEYS = {"up": (ALICE, 0), "down": (ALICE, 1), "w": (BOB, 0), "s": (BOB, 1)}
_CHOICE_NAME = "{player}, {question}: {choice}"


class TeamScene(Booth):
    """The `game` is played with cards and then with atoms. Each player has a desk at their own side."""

    first_focus = "next"
    shows_title = False

    def __init__(self, app: App, challenge: Challenge, won: set[Challenge]) -> None:
        super().__init__(app, challenge, won)
        self._rng, self._age = np.random.default_rng(app.seed), 0.0
        self._cards, self._atoms = challenge.steps(Bell)
        self.game = TeamGame(self._cards, challenge.level.bench, self._rng, joined=False)

    def take_up_atoms(self) -> None:
        self.game = TeamGame(self._atoms, self.challenge.level.bench, self._rng, self.game.joined)

    @property
    def _round_won(self) -> bool | None:
        """None until the answers of a round are on show."""
        return self.game.round.won if self.game.round and self._age >= _DEAL_SECONDS else None

    def update_game(self, seconds: float) -> None:
        game, before, sound = self.game, self._age, self.app.sound
        self._age += seconds
        if game.round and before < _DEAL_SECONDS <= self._age:
            sound.play("good" if game.round.won else "miss")
        elif game.round and self._age > _DEAL_SECONDS + _VERDICT_SECONDS:
            game.go_on()
            self._age = 0.0
            sound.play("batch" if game.long_run else "place")
        elif game.long_run and before < _RACE_SECONDS <= self._age:
            sound.play("win" if game.outcome == "beaten" else "miss")
            if game.outcome == "beaten":
                self.won.add(self.challenge)

    def draw_game(self, ui: Ui, bar: FRect) -> None:
        screen = ui.rect
        ui.fill(screen, ui.theme.background)
        stage = centred(screen.center, min(1200, screen.width - 48), 0)
        stage.top, stage.height = 144, bar.top - 160
        ui.halo(stage.center, 300, ui.theme.backlight)
        controls = draw_bar(ui, bar)
        if self.game.long_run:
            self._draw_long_run(ui, stage, controls, self.game.long_run)
        else:
            self._draw_round(ui, stage, controls)
        # The arrows are for choosing, so the focus rests on Play. Only Right moves it, to Leave.
        if key := ui.key("left", "right", *_KEYS):
            ui.focus = "next"
            if key == "right" and self.game.joined and ui.where("join"):
                ui.move_focus("join")

    def _round_headline(self) -> str:
        game, one = self.game, self.game.round
        if not one:
            if not game.at_best:
                return game.step.brief
            return "Four ticks! Now play." if game.step.with_atoms else "Three ticks. Is four possible?"
        if self._round_won is None:
            return "Sun or Moon?"
        if game.step.with_atoms and one.won != (game.team.chance(one.asked) > 0.5):
            return "That was lucky!" if one.won else "Unlucky! Even atoms sometimes miss."
        if one.asked in game.rules.matching:
            return "Two Moons matched. You win!" if one.won else "Oh no! Two Moons must match."
        return "Different arrows. You win!" if one.won else "Oh no! Those arrows must differ."

    def _draw_round(self, ui: Ui, stage: FRect, controls: FRect) -> None:
        game, row = self.game, Row(stage)
        if not game.round and (key := ui.key(*_KEYS, once=True)):
            player, question = _KEYS[key]
            self._change(BOB if ui.pad_index else player, question)
            ui.focus = "next"
        draw_headline(ui, self._round_headline(), "", self._round_won)
        desks = row.left(stage.width * 0.26), row.right(stage.width * 0.26)
        columns = [Column(desk, 14) for desk in desks]
        seats = [column.row(stage.height * 0.28) for column in columns]
        tiles = [[column.row(stage.height * 0.36 - 14) for _ in game.rules.questions] for column in columns]
        draw_lines(ui, game.team, tiles, game.round.asked if game.round else None, self._round_won)
        mood: Mood = "waiting" if self._round_won is None else "served" if self._round_won else "short"
        for player, seat in enumerate(seats):
            draw_player(ui, seat, player, game.joined or player == ALICE, mood, self._age)
            for question, tile in enumerate(tiles[player]):
                self._draw_tile(ui, tile, player, question)
        self._draw_delivery(ui, Vector2(stage.centerx, seats[0].centery), seats)
        self._draw_controls(ui, controls)

    def _change(self, player: int, question: int) -> None:
        """A first touch on the computer's side takes its seat."""
        if player == BOB and not self.game.joined:
            self.game.set_joined(True)
        else:
            self.game.change(self.game.rules.slot(player, question))
        self.app.sound.play("tick")

    def _draw_tile(self, ui: Ui, rect: FRect, player: int, question: int) -> None:
        game, theme, one = self.game, ui.theme, self.game.round
        slot, color = game.rules.slot(player, question), symbols.player_color(theme, player)
        choice, is_open = game.orders[slot], not one and (game.joined or player == ALICE)
        spoken = f"{choice}°" if game.step.with_atoms else ANSWERS[choice]
        name = _CHOICE_NAME.format(
            player=PLAYERS[player], question=game.rules.questions[question], choice=spoken
        )
        with ui.inert(not is_open):
            touch = ui.interact(Hotspot(f"desk:{player}:{question}", rect, name=name))
        asked = one is not None and one.asked[player] == question
        hinted = is_open and self._age > _HINT_SECONDS and slot == game.helpful_slot
        if asked or hinted:
            ui.glow(rect, faded(theme.gold, 0.7 + 0.2 * round(math.sin(5 * ui.clock), 1) * hinted), 20, 20)
        edge = theme.gold if asked or hinted else color if is_open else theme.border
        ui.box(rect, theme.raised if is_open or asked else theme.panel, edge, 20, 4)
        at, size = inner_place(rect, player), min(rect.height * 0.7, rect.width * 0.4)
        symbols.draw_question(ui, inner_place(rect, 1 - player), question, size * 0.8)
        if one and asked and self._round_won is not None:
            symbols.draw_answer(ui, at, one.answers[player], size)
        elif game.step.with_atoms:
            symbols.draw_analyzer(ui, at, choice, color, size)
        else:
            symbols.draw_answer(ui, at, choice, size)
        if one and not asked:
            ui.box(rect.inflate(2, 2), faded(theme.background, 0.8), radius=20)
        if is_open and ui.pads.at(player):
            key = Vector2(rect.centerx, rect.bottom if question else rect.top)
            ui.box(centred(key, 34, 34), color, radius=8)
            ui.icon("down" if question else "up", key, theme.on_accent, 24)
        focus_ring(ui, rect, touch, 20)
        if touch.clicked:
            self._change(player, question)

    def _draw_delivery(self, ui: Ui, source: Vector2, seats: list[FRect]) -> None:
        """A card or an atom goes from the `source` to each player."""
        atoms = self.game.step.with_atoms
        symbols.draw_source(ui, source, atoms, 84)
        if self.game.round:
            along = 1 if ui.calm else min(1, self._age / _DEAL_SECONDS)
            for x in (seats[ALICE].right - 30, seats[BOB].left + 30):
                symbols.draw_token(ui, source.lerp((x, source.y), along), atoms, 52)

    def _draw_controls(self, ui: Ui, rect: FRect) -> None:
        game, row = self.game, Row(rect, 40)
        tally, join = row.left(rect.width * 0.26), row.right(rect.width * 0.26).inflate(0, -24)
        results = game.results + ([] if self._round_won is None else [self._round_won])
        for index in range(ROUNDS_BY_HAND):
            at = (tally.centerx + 68 * (index - (ROUNDS_BY_HAND - 1) / 2), tally.centery)
            if index < len(results):
                symbols.draw_verdict(ui, at, results[index], 54)
            else:
                ui.circle(at, 26, None, ui.theme.text if index == len(results) else ui.theme.border, 3)
        if game.round:
            return
        text, color = ("Leave", ui.theme.muted) if game.joined else ("Join", ui.theme.gold)
        if button(ui, "join", join, text, "person", color=color, size=TITLE):
            game.set_joined(not game.joined)
            ui.focus = "next"
        go = button(ui, "next", row.rest, "Play", "play", "primary" if game.at_best else "plain", size=40)
        if (go or ui.key("return")) and self._age >= DEAF_SECONDS:
            game.play_round()
            self._age = 0.0
            self.app.sound.play("place")

    def _draw_long_run(self, ui: Ui, stage: FRect, controls: FRect, run: Match) -> None:
        game, since = self.game, self._age - _RACE_SECONDS
        outcome = game.outcome if since >= 0 else None
        headlines = {
            None: "Can you pass the cat's line?",
            "short": "Get more ticks, and try again.",
            "at the line": self._cards.after,
            "lucky": "That extra bit was only luck.",
            "beaten": self._atoms.after,
        }
        draw_headline(ui, headlines[outcome], "", outcome == "beaten" if outcome else None)
        wins = round(run.won.total() * min(1, self._age / _RACE_SECONDS))
        track = centred((stage.centerx, stage.centery + 20), stage.width - 40, 110)
        face = "shocked" if outcome == "beaten" else "smug" if outcome else "watching"
        limit, atoms, age = game.rules.card_limit, game.step.with_atoms, since if outcome else self._age
        tip = draw_race(ui, track, wins / LONG_RUN, limit, atoms, face, age)
        count = ui.text(f"{wins}/{LONG_RUN}", (track.left + 84, track.top - 70), 72, None, "midleft", True)
        symbols.draw_verdict(ui, (track.left + 34, count.centery), True, 60)
        mood: Mood = "served" if outcome == "beaten" else "short" if outcome else "waiting"
        for player in (ALICE, BOB):
            seat = centred((max(track.left + 110, tip) - 55 + 110 * player, track.bottom + 86), 104, 114)
            draw_player(ui, seat, player, game.joined or player == ALICE, mood, age)
        confetti(ui, (tip, track.top), since if outcome == "beaten" else -1)
        if outcome:
            self._draw_way_on(ui, centred(controls.center, min(440, controls.width), controls.height), since)

    def _draw_way_on(self, ui: Ui, rect: FRect, age: float) -> None:
        game = self.game
        beaten, to_atoms = game.outcome == "beaten", game.at_best and not game.step.with_atoms
        text, icon = (
            ("Done", "check") if beaten else ("Try atoms", "play") if to_atoms else ("Again", "retry")
        )
        pressed = button(ui, "next", rect, text, icon, "primary", size=40) or ui.key("return")
        if not pressed or age < DEAF_SECONDS:
            return
        self._age = 0.0
        if beaten:
            self.app.go("exhibit")
        else:
            (self.take_up_atoms if to_atoms else game.go_on)()
