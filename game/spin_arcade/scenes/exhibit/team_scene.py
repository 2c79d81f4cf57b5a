"""Team up: two visitors play the Bell game side by side, or one plays it with the computer."""

import numpy as np
from pygame import FRect, Vector2

from ...level.bell.games import ANGLE_STEP, ANSWERS, PLAYERS, Orders, with_slot
from ...level.bell.match import BellRound
from ...level.bell.play import ARRIVAL_SECONDS, BellEvent, BellPlay
from ...level.bell.step import Bell
from ...view.boxes import Row, centred, split
from ...view.canvas import HEADING, TITLE
from ...view.confetti import confetti
from ...view.input.hotspots import Hotspot
from ...view.ui import Ui
from ...view.widgets import button
from ...view.widgets.buttons import Style
from ..app import App
from ..bell import symbols
from ..bell.cards import draw_links, inner_place, question_tile, rows_of
from ..bell.dial import turn_dial
from ..bell.scores import draw_meter, draw_table
from .booth import DEAF_SECONDS, Booth, draw_bar, draw_headline
from .challenges import Challenge

_DESK_WIDTH, _DESK_HEADER = 270, 118
_ALICE, _BOB, _MOON = 0, 1, 1
_BATCH_ROUNDS = 1000
_HINT_SECONDS, _VERDICT_SECONDS, _BATCH_SECONDS, _COMPUTER_SECONDS = 12, 1.7, 2.0, ARRIVAL_SECONDS + 0.5
_SOUNDS = {"dealt": "place", "answered": "tick", "won": "good", "lost": "miss", "batch begun": "batch"}


class TeamScene(Booth):
    """First with cards and then with atoms: plan, play each pair of questions once, and play a batch.

    Each player has a desk at their own side. Bob is the computer until a second visitor has `joined`.
    """

    def __init__(self, app: App, challenge: Challenge, won: set[Challenge]) -> None:
        super().__init__(app, challenge, won)
        self._rng, self._steps, self.joined = np.random.default_rng(app.seed), challenge.steps(Bell), False
        self._begin_next_step()

    @property
    def asking(self) -> bool:
        """Whether the questions of this round are out, and somebody has yet to answer."""
        return self.bell.awaits_answers and self.bell.age >= ARRIVAL_SECONDS

    def set_joined(self, joined: bool) -> None:
        self.joined, self.bell.answer_seconds = joined, {} if joined else {_BOB: _COMPUTER_SECONDS}
        self._agree_on(self.bell.plan[0])

    def go_on(self) -> None:
        """Leave the result of a batch."""
        if self._steps:
            self._begin_next_step()
        elif self.bell.on_target:
            self.win()
        else:
            self.bell.follow(self.bell.plan)
            self.bell.age = 0.0

    def update_game(self, seconds: float) -> None:
        self.bell.update(seconds)
        if self.bell.round and not self.bell.awaits_answers and self.bell.age > _VERDICT_SECONDS:
            self._play_next()

    def _begin_next_step(self) -> None:
        step = self._steps.pop(0)
        self.bell = BellPlay(step, self.challenge.level.bench, self._rng, _BATCH_SECONDS, self._play_sound)
        self.set_joined(self.joined)

    def _play_sound(self, event: BellEvent) -> None:
        self.app.sound.play(_SOUNDS.get(event) or ("star" if self.bell.on_target else "miss"))

    def _play_next(self) -> None:
        """Each pair of questions is played once, in a random order. From then on, only batches are."""
        pairs, played = self.bell.step.rules.pairs, len(self.bell.watched)
        if not played:
            self._order = self._rng.permutation(len(pairs))
        if played < len(pairs):
            self.bell.play_one(pairs[self._order[played]])
        else:
            self.bell.play_batch(_BATCH_ROUNDS)

    def _is_visitor(self, player: int) -> bool:
        return self.joined or player == _ALICE

    def _agree_on(self, orders: Orders) -> None:
        """The computer does its best with whatever Alice has chosen."""
        step, bob = self.bell.step, self.bell.step.rules.slot(_BOB, 0)
        if not self.joined and step.with_atoms:
            orders = orders[:bob] + step.solved[0][bob:]
        elif not self.joined:
            replies = [(*orders[:bob], sun, moon) for sun in ANSWERS for moon in ANSWERS]
            orders = max([orders, *replies], key=step.rules.card_wins)
        self.bell.follow((orders,))

    def _adjust(self, player: int, question: int, way: int = 1) -> None:
        """Turn over an answer of `player`, or turn their angle for that `question` one stop this `way`."""
        orders, slot = self.bell.plan[0], self.bell.step.rules.slot(player, question)
        value = (orders[slot] + way * ANGLE_STEP) % 360 if self.bell.step.with_atoms else -orders[slot]
        self._agree_on(with_slot(orders, slot, value))
        self.app.sound.play("tick")

    def _press_tile(self, player: int, question: int) -> None:
        if not self.bell.round:
            self._adjust(player, question)
        elif self.asking and question == self.bell.round.asked[player]:
            self.bell.answer(player)
        elif self.asking and not self.bell.answered[player]:
            self.app.sound.play("refuse")

    def draw_game(self, ui: Ui, bar: FRect) -> None:
        game, screen = self.bell, ui.rect
        ui.fill(screen, ui.theme.background)
        row = Row(centred((screen.centerx, (bar.top + 178) / 2), min(1200, screen.width - 40), 376), 16)
        desks, middle = (row.left(_DESK_WIDTH), row.right(_DESK_WIDTH)), row.rest
        ui.halo(middle.center, 300, ui.theme.backlight)
        draw_headline(ui, *self._words())
        rows = [rows_of(desk, 2, _DESK_HEADER) for desk in desks]
        for player, desk in enumerate(desks):
            self._draw_desk(ui, desk, rows[player], player)
        if game.round:
            self._draw_round(ui, middle, game.round)
        elif game.phase != "plan":
            draw_table(ui, middle.inflate(-16, -30), game.match, None, None)
            confetti(ui, middle.center, game.age if game.phase == "result" and game.on_target else -1)
        elif game.step.with_atoms:
            free = [game.step.rules.slot(player, _MOON) for player in (0, 1) if self._is_visitor(player)]
            if (turned := turn_dial(ui, middle, game.step.rules, game.plan[0], free)) != game.plan[0]:
                self._agree_on(turned)
        else:
            draw_links(ui, game.step.rules, game.plan[0], rows, HEADING)
        self._draw_controls(ui, draw_bar(ui, bar))

    def _words(self) -> tuple[str, str, bool | None]:
        game, step = self.bell, self.bell.step
        if (one := game.round) and all(game.answered):
            if one.asked in step.rules.matching:
                return "Won!" if one.won else "Lost!", "On two Moons, the answers must match.", one.won
            return "Won!" if one.won else "Lost!", "On these questions, the answers must differ.", one.won
        if one:
            what = "No talking! Your atom answers." if step.with_atoms else "No talking! Your card answers."
            return "Tap the question that you get", what, None
        if game.phase == "batch":
            return f"Now {_BATCH_ROUNDS} rounds at once", "", None
        if game.phase == "result" and step.with_atoms and not game.on_target:
            return "Not there yet", step.hints[0], False
        headline, _, detail = (step.brief if game.phase == "plan" else step.after).partition("\n")
        if game.phase == "result":
            return headline, detail, game.on_target
        if game.on_target:
            return headline, "That beats any cards. Now play!", None
        return headline, step.hints[0] if step.hints and game.age > _HINT_SECONDS else detail, None

    def _draw_desk(self, ui: Ui, desk: FRect, rows: list[FRect], player: int) -> None:
        color = symbols.player_color(ui.theme, player)
        ui.box(desk, ui.theme.panel, color, 20, 3)
        name = PLAYERS[player] if self.joined else "Alice (you)" if player == _ALICE else "Bob (computer)"
        ui.text(name, (desk.centerx, desk.top + 27), HEADING + 4, color, bold=True, width=desk.width - 20)
        self._draw_question_window(ui, FRect(desk.left + 8, desk.top + 50, desk.width - 16, 62), player)
        for question, row in enumerate(rows):
            with ui.inert(not self._is_visitor(player)):
                self._draw_tile(ui, row, player, question)

    def _draw_question_window(self, ui: Ui, rect: FRect, player: int) -> None:
        """Where a player's own question appears. Before the rounds, a second player joins here."""
        game = self.bell
        if one := game.round:
            if game.has_reached(ARRIVAL_SECONDS):
                symbols.draw_question(ui, (rect.centerx - 58, rect.centery), one.asked[player], 56)
                word = game.step.rules.questions[one.asked[player]]
                ui.text(f"{word}?", (rect.centerx - 20, rect.centery), TITLE + 6, anchor="midleft", bold=True)
        elif player == _BOB and game.phase == "plan":
            text = "Play alone" if self.joined else "Friend? Join in!"
            color = ui.theme.muted if self.joined else ui.theme.gold
            if button(ui, "join", rect, text, "person", color=color, size=HEADING):
                self.set_joined(not self.joined)
        else:
            symbols.draw_token(ui, rect.center, game.step.with_atoms, 44)

    def _draw_tile(self, ui: Ui, row: FRect, player: int, question: int) -> None:
        game, rules, atoms = self.bell, self.bell.step.rules, self.bell.step.with_atoms
        one, planning, at = game.round, game.phase == "plan", inner_place(row, player)
        mine = one is not None and one.asked[player] == question
        angle, color = game.plan[0][rules.slot(player, question)], symbols.player_color(ui.theme, player)
        if planning and atoms and question == _MOON and self._is_visitor(player):
            self._draw_turn_buttons(ui, row, player)
            return
        name = f"{PLAYERS[player]}'s {rules.questions[question]}"
        spot = Hotspot(f"desk:{player}:{question}", row, name=name)
        lit = mine and (self.asking or game.answered[player])
        with ui.inert(not (one or (planning and not atoms))):
            if question_tile(ui, spot, rules, player, question, lit):
                self._press_tile(player, question)
        if one and mine and game.answered[player]:
            symbols.draw_answer(ui, at, one.answers[player], 76)
        elif lit and self._is_visitor(player):
            ui.text("Tap!", at, TITLE + 6, ui.theme.gold, bold=True)
        elif atoms:
            symbols.draw_analyzer(ui, at, angle, color, 64)
        else:
            symbols.draw_answer(ui, at, rules.card_answer(game.plan[0], player, question), 40 if one else 68)

    def _draw_turn_buttons(self, ui: Ui, row: FRect, player: int) -> None:
        """Buttons, since a touch screen follows only one finger's drag and there are two players."""
        left, middle, right = split(row, (1.2, 1, 1.2), 4)
        symbols.draw_question(ui, middle.center, _MOON, 52)
        for way, cell, icon, side in ((-1, left, "undo", "left"), (1, right, "redo", "right")):
            name, tip = f"turn:{player}:{side}", f"Turn {PLAYERS[player]}'s Moon to the {side}"
            if button(ui, name, cell, icon=icon, color=ui.theme.gold, size=44, tip=tip):
                self._adjust(player, _MOON, way)

    def _draw_round(self, ui: Ui, rect: FRect, one: BellRound) -> None:
        game, theme = self.bell, ui.theme
        source, settled = Vector2(rect.centerx, rect.top + 80), all(game.answered)
        symbols.draw_ways_out(ui, centred(source, rect.width - 60, 0))
        symbols.draw_source(ui, source, game.step.with_atoms, 60)
        along = 1 if settled else min(1, game.age / ARRIVAL_SECONDS)
        for door in (rect.left + 20, rect.right - 20):
            symbols.draw_token(ui, source.lerp((door, source.y), along), game.step.with_atoms, 40)
        for player, side in enumerate((-1, 1)):
            at = Vector2(rect.centerx + 130 * side, rect.centery + 20)
            if game.answered[player]:
                symbols.draw_answer(ui, at, one.answers[player], 104)
            else:
                ui.circle(at, 52, None, theme.border, 3)
        if settled:
            symbols.draw_verdict(ui, (rect.centerx, rect.centery + 20), one.won, 76)
        count, done = len(game.step.rules.pairs), len(game.watched)
        for index in range(count):
            at = Vector2(rect.centerx + 52 * (index - (count - 1) / 2), rect.bottom - 40)
            if index < done:
                symbols.draw_verdict(ui, at, game.watched[index].won, 38)
            else:
                ui.circle(at, 19, None, theme.text if index == done and not settled else theme.border, 3)

    def _draw_controls(self, ui: Ui, rect: FRect) -> None:
        game, step, row = self.bell, self.bell.step, Row(rect, 30)
        cell = row.right(290)
        marks = {"Best cards": step.rules.card_limit} if step.with_atoms or game.phase == "result" else {}
        draw_meter(ui, row.rest, game.match, marks | {"Goal": step.target}, TITLE - 2)
        if game.phase not in ("plan", "result"):
            return
        onward = "Use atoms" if not step.with_atoms else "Next" if game.on_target else "Try again"
        text = "Play" if game.phase == "plan" else onward
        urged = game.phase == "result" or game.on_target or not step.with_atoms
        style: Style = "primary" if urged else "plain"
        if button(ui, "next", cell, text, "play", style, size=36, key="return") and game.age >= DEAF_SECONDS:
            (self._play_next if game.phase == "plan" else self.go_on)()
