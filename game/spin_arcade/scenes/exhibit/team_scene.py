"""Team up: two visitors play the Bell game side by side, or one plays it with the computer."""

import numpy as np
from pygame import FRect, Vector2

from ...level.bell.games import PLAYERS
from ...level.bell.match import BellRound
from ...view.boxes import Row, centred, split
from ...view.canvas import HEADING, TITLE
from ...view.confetti import confetti
from ...view.input.hotspots import Hotspot
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..bell import symbols
from ..bell.cards import draw_links, inner_place, question_tile, rows_of
from ..bell.dial import turn_dial
from ..bell.scores import draw_meter, draw_table
from .booth import DEAF_SECONDS, Booth, draw_bar, draw_headline
from .challenges import Challenge
from .team_play import ARRIVED, MOON, RACE, TeamPlay

_DESK_WIDTH, _DESK_HEADER = 270, 118
_HINT_SECONDS = 12


class TeamScene(Booth):
    """Each player has a desk at their own side of the screen. What concerns both lies between."""

    def __init__(self, app: App, challenge: Challenge, won: set[Challenge]) -> None:
        super().__init__(app, challenge, won)
        self.game = TeamPlay(challenge.level, np.random.default_rng(app.seed), app.sound.play)

    def play(self, seconds: float) -> None:
        self.game.update(seconds)

    def draw_game(self, ui: Ui, bar: FRect) -> None:
        game, screen = self.game, ui.rect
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
            free = [game.step.rules.slot(player, MOON) for player in (0, 1) if game.is_human(player)]
            if (turned := turn_dial(ui, middle, game.step.rules, game.orders, free)) != game.orders:
                game.change(turned)
        else:
            draw_links(ui, game.step.rules, game.orders, rows, HEADING)
        self._draw_controls(ui, draw_bar(ui, bar))

    def _words(self) -> tuple[str, str, bool | None]:
        game, step = self.game, self.game.step
        if (one := game.round) and all(game.answered):
            if one.asked in step.rules.matching:
                return "Won!" if one.won else "Lost!", "On two Moons, the answers must match.", one.won
            return "Won!" if one.won else "Lost!", "On these questions, the answers must differ.", one.won
        if one:
            what = "No talking! Your atom answers." if step.with_atoms else "No talking! Your card answers."
            return "Tap the question that you get", what, None
        if game.phase == "race":
            return f"Now {RACE} rounds at once", "", None
        if game.phase == "result" and step.with_atoms and not game.on_target:
            return "Not there yet", step.hints[0], False
        headline, _, detail = (step.brief if game.phase == "plan" else step.after).partition("\n")
        if game.phase == "result":
            return headline, detail, game.on_target
        if game.on_target:
            return headline, "That beats any cards. Now play!", None
        return headline, step.hints[0] if step.hints and game.age > _HINT_SECONDS else detail, None

    def _draw_desk(self, ui: Ui, desk: FRect, rows: list[FRect], player: int) -> None:
        game, theme = self.game, ui.theme
        color = symbols.player_color(theme, player)
        ui.box(desk, theme.panel, color, 20, 3)
        name = PLAYERS[player] if game.joined else ("Alice (you)", "Bob (computer)")[player]
        ui.text(name, (desk.centerx, desk.top + 27), HEADING + 4, color, bold=True, width=desk.width - 20)
        self._draw_window(ui, FRect(desk.left + 8, desk.top + 50, desk.width - 16, 62), player)
        for question, row in enumerate(rows):
            with ui.inert(not game.is_human(player)):
                self._draw_tile(ui, row, player, question)

    def _draw_window(self, ui: Ui, rect: FRect, player: int) -> None:
        """Where a player's own question appears. Before the rounds, a second player joins here."""
        game = self.game
        if one := game.round:
            if game.asking or all(game.answered):
                symbols.draw_question(ui, (rect.centerx - 58, rect.centery), one.asked[player], 56)
                word = game.step.rules.questions[one.asked[player]]
                ui.text(f"{word}?", (rect.centerx - 20, rect.centery), TITLE + 6, anchor="midleft", bold=True)
        elif player and game.phase == "plan":
            text, color = (
                ("Play alone", ui.theme.muted) if game.joined else ("Friend? Join in!", ui.theme.gold)
            )
            if button(ui, "join", rect, text, "person", color=color, size=HEADING):
                game.set_joined(not game.joined)
        else:
            symbols.draw_token(ui, rect.center, game.step.with_atoms, 44)

    def _draw_tile(self, ui: Ui, row: FRect, player: int, question: int) -> None:
        game, rules, atoms = self.game, self.game.step.rules, self.game.step.with_atoms
        one, planning, at = game.round, game.phase == "plan", inner_place(row, player)
        mine = one is not None and one.asked[player] == question
        angle, color = game.orders[rules.slot(player, question)], symbols.player_color(ui.theme, player)
        if planning and atoms and question == MOON and game.is_human(player):
            self._draw_turner(ui, row, player)
            return
        spot = Hotspot(
            f"desk:{player}:{question}", row, name=f"{PLAYERS[player]}'s {rules.questions[question]}"
        )
        lit = mine and (game.asking or game.answered[player])
        with ui.inert(not (one or (planning and not atoms))):
            if question_tile(ui, spot, rules, player, question, lit):
                game.adjust(player, question) if planning else game.answer(player, question)
        if one and mine and game.answered[player]:
            symbols.draw_answer(ui, at, one.answers[player], 76)
        elif lit and game.is_human(player):
            ui.text("Tap!", at, TITLE + 6, ui.theme.gold, bold=True)
        elif atoms:
            symbols.draw_analyzer(ui, at, angle, color, 64)
        else:
            symbols.draw_answer(ui, at, rules.card_answer(game.orders, player, question), 40 if one else 68)

    def _draw_turner(self, ui: Ui, row: FRect, player: int) -> None:
        """Buttons, since a touch screen follows only one finger's drag and there are two players."""
        left, middle, right = split(row, (1.2, 1, 1.2), 4)
        symbols.draw_question(ui, middle.center, MOON, 52)
        for way, cell, icon, side in ((-1, left, "undo", "left"), (1, right, "redo", "right")):
            name, tip = f"turn:{player}:{side}", f"Turn {PLAYERS[player]}'s Moon to the {side}"
            if button(ui, name, cell, icon=icon, color=ui.theme.gold, size=44, tip=tip):
                self.game.adjust(player, MOON, way)

    def _draw_round(self, ui: Ui, rect: FRect, one: BellRound) -> None:
        game, theme = self.game, ui.theme
        source, settled = Vector2(rect.centerx, rect.top + 80), all(game.answered)
        symbols.draw_ways_out(ui, centred(source, rect.width - 60, 0))
        symbols.draw_source(ui, source, game.step.with_atoms, 60)
        along = 1 if settled else min(1, game.age / ARRIVED)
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
        for index, each in enumerate(game.rounds):
            at = Vector2(rect.centerx + 52 * (index - (len(game.rounds) - 1) / 2), rect.bottom - 40)
            if index < game.number + settled:
                symbols.draw_verdict(ui, at, each.won, 38)
            else:
                ui.circle(at, 19, None, theme.text if index == game.number else theme.border, 3)

    def _draw_controls(self, ui: Ui, rect: FRect) -> None:
        game, step, row = self.game, self.game.step, Row(rect, 30)
        cell = row.right(290)
        marks = {"Best cards": step.rules.card_limit} if step.with_atoms or game.phase == "result" else {}
        draw_meter(ui, row.rest, game.match, marks | {"Goal": step.target}, TITLE - 2)
        if game.phase not in ("plan", "result"):
            return
        onward = "Use atoms" if not step.with_atoms else "Next" if game.on_target else "Try again"
        text = "Play" if game.phase == "plan" else onward
        urged = game.phase == "result" or game.on_target or not step.with_atoms
        pressed = button(
            ui, "next", cell, text, "play", "primary" if urged else "plain", size=36, key="return"
        )
        if pressed and game.age >= DEAF_SECONDS:
            if game.phase == "plan":
                game.start()
            elif game.go_on():
                self.win()
