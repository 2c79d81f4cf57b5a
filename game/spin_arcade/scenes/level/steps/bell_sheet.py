"""The table at which a level's Bell game is played. It takes the place of the bench."""

from pygame import FRect

from ....level.bell.step import Bell
from ....view.boxes import GAP, TARGET, Column, Row, centred, grid, split
from ....view.canvas import BODY, HEADING, SMALL
from ....view.input.hotspots import Hotspot
from ....view.theme import mix
from ....view.ui import Ui
from ....view.widgets import button, card, label, scroll_area
from ....view.widgets.buttons import Style
from ...bell.cards import edit_cards
from ...bell.dial import edit_angles
from ...bell.scores import draw_meter, draw_table
from ...dialogs.key_list import KeyList
from ..play import LevelPlay
from .bell_play import ASKED, FEW, MANY, BellPlay
from .bell_rooms import LEAST_HEIGHT, draw_rooms
from .sheets import Sheet

_BAR = 92
_WIDEST = 1240
_ABOVE_THE_TABLE = 312  # for the top bar, the brief with a hint, and the rooms
_TALLEST_ROOMS = 100
_LEAST_TABLE = 260


class BellHelp(KeyList):
    title = "The Bell game"
    columns = (
        {
            "How it is played": {
                "Before": "Alice and Bob agree on a plan, and go to rooms far apart",
                "Each round": "Each gets a random question, and answers up or down",
                "Cards": "A card lists an answer for each question",
                "Atoms": "Each measures one atom of a pair, at the angle for their question",
                "Long run": "The exact share of wins. Only this is judged, so luck never counts",
            }
        },
        {
            "Controls": {
                "An answer": "Press it to turn it over",
                "An angle": "Drag its pointer, or use − and +",
                "O, H, K": f"Play 1, {FEW} or {MANY} rounds",
                "Tab, arrows": "Move the focus",
                "Enter": "Press what has the focus",
            }
        },
    )


class BellSheet(Sheet):
    """The plan on the left, how it fares on the right, the two rooms above and the score below."""

    def __init__(self, play: LevelPlay, step: Bell) -> None:
        super().__init__(play)
        self.step, self.game = step, BellPlay(play, step)

    @property
    def busy(self) -> bool:
        return self.game.flying or self.game.in_bulk

    def update(self, seconds: float) -> None:
        self.game.update(seconds)

    def draw_table(self, ui: Ui, free: FRect) -> None:
        """Fill `free`. The table is measured from its foot, so that a hint above moves nothing on it."""
        game, step = self.game, self.step
        bar = FRect(free.left, free.bottom - _BAR, free.width, _BAR)
        width = min(_WIDEST, free.width - 32)
        height = min(ui.rect.height - _ABOVE_THE_TABLE - _BAR - 10, bar.top - free.top - 20)
        # Under long words, the table gives up some height before the rooms have to go.
        height = min(height, max(_LEAST_TABLE, bar.top - free.top - LEAST_HEIGHT - 29))
        table = FRect(free.centerx - width / 2, bar.top - 10 - height, width, height)
        spare = table.top - free.top - 18
        if spare >= LEAST_HEIGHT:
            rooms = centred((table.centerx, free.top + 8 + spare / 2), width, min(_TALLEST_ROOMS, spare))
            draw_rooms(ui, rooms, game)
        plan, outcome = split(table, (1.25, 1), 22)
        with ui.inert(not (self.play.asking or self.play.attempt.won) or game.gave_up):
            self._draw_plan(ui, plan)
        if game.gave_up:
            self._draw_why(ui, outcome)
        else:
            lit = game.latest.asked if game.latest and game.age >= ASKED else None
            draw_table(ui, outcome, game.match, lit, step.each)
        self._draw_bar(ui, bar, width)

    def _draw_plan(self, ui: Ui, rect: FRect) -> None:
        game, step = self.game, self.step
        if step.with_atoms:
            game.edit(edit_angles(ui, rect, step.rules, game.plan[0]))
            return
        strip = FRect(rect.left, rect.bottom - TARGET - 12, rect.width, TARGET + 12)
        if step.give_up_after or step.pack > 1:
            rect.height -= strip.height + GAP
        game.edit(edit_cards(ui, rect, step.rules, game.plan[game.picked], game.gave_up))
        if step.give_up_after:
            self._draw_search(ui, strip)
        elif step.pack > 1:
            self._draw_pack(ui, centred(strip.center, strip.width, TARGET))

    def _draw_search(self, ui: Ui, rect: FRect) -> None:
        """A tile for each way to fill in the cards, which shows its wins once it has been tried."""
        theme, game, rules, row = ui.theme, self.game, self.step.rules, Row(rect, 10)
        every, tried = rules.every_card, game.attempt.tried
        lacking = self.step.give_up_after - len(tried)
        cell = centred(row.right(176).center, 176, TARGET)
        text = f"Try {lacking} more" if lacking > 0 and not game.gave_up else "It can't be done"
        ready = lacking <= 0 and not game.gave_up
        if button(ui, "give-up", cell, text, style="primary", color=theme.gold, enabled=ready):
            game.give_up()
        tip = f"There are {len(every)} ways to fill in the cards. Each that you try shows what it wins"
        ui.interact(Hotspot("tried", row.rest, tip, focusable=False))
        tiles = grid(Column(row.rest, 3), len(every), len(every) // 2, (rect.height - 3) / 2)
        for cards, tile in zip(every, tiles, strict=True):
            known, wins = game.gave_up or cards in tried, rules.card_wins(cards)
            best = known and wins / len(rules.pairs) == rules.card_limit
            edge = theme.text if cards == game.plan[0] else theme.border
            ui.box(tile, mix(theme.panel, theme.accent, 0.25 * best), edge, 6)
            words, color = (f"{wins}/{len(rules.pairs)}", theme.text) if known else ("?", theme.muted)
            ui.text(words, tile.center, SMALL / ui.text_scale, color, bold=known)

    def _draw_pack(self, ui: Ui, rect: FRect) -> None:
        game, row = self.game, Row(rect, 5)
        plan, picked = game.plan, game.picked
        ui.text("Pack", row.left(52), BODY, anchor="midleft", bold=True)
        remove, add = row.right(), row.right(128)
        for index in range(len(plan)):
            tip = f"Show cards {index + 1}"
            if button(ui, f"pack:{index}", row.left(), str(index + 1), active=index == picked, tip=tip):
                game.change(plan, index)
        tip = "Add a copy of these cards to the pack, and then change it"
        if button(ui, "pack:add", add, "Add cards", "plus", enabled=len(plan) < self.step.pack, tip=tip):
            game.change((*plan, plan[picked]), len(plan))
        tip = "Take these cards out of the pack"
        if button(ui, "pack:remove", remove, icon="trash", enabled=len(plan) > 1, tip=tip):
            game.change(plan[:picked] + plan[picked + 1 :], max(0, picked - 1))

    def _draw_why(self, ui: Ui, rect: FRect) -> None:
        why = self.step.rules.why
        card(ui, "why", rect, ui.theme.gold)
        ui.say(*why)
        with scroll_area(ui, "why/text", rect.inflate(-32, -24)) as column:
            label(ui, column, "Why no cards can do it", HEADING, ui.theme.gold, bold=True)
            for number, sentence in enumerate(why, 1):
                row = Row(column.row(ui.text_height(sentence, column.width - 34)), 8)
                ui.paragraph(f"{number}.", row.left(26), color=ui.theme.gold, bold=True)
                ui.paragraph(sentence, row.rest)

    def _draw_bar(self, ui: Ui, bar: FRect, width: float) -> None:
        game, step = self.game, self.step
        ui.fill(bar, ui.theme.bar)
        row = Row(centred(bar.center, width, 52))
        many, few, one = row.right(132), row.right(112), row.right(132)
        style: Style = "plain" if game.may_bulk else "primary"
        if button(ui, "one", one, "Play 1", "play", style, key="o", tip="One round (O)") and not game.in_bulk:
            game.play_one()
        left = step.by_hand - game.by_hand
        proves = game.on_target and game.may_bulk and self.play.asking
        for name, cell, rounds, key in (("few", few, FEW, "h"), ("many", many, MANY, "k")):
            tip = f"A fresh tally of {rounds} rounds ({key.upper()})"
            lit = proves and rounds == MANY
            if button(
                ui, name, cell, f"Play {rounds}", None, "primary" if lit else "plain", key=key, tip=tip
            ):
                if game.may_bulk:
                    game.play_many(rounds)
                else:
                    self.play.bench.refuse(f"First watch single rounds, with Play 1. Still to watch: {left}.")
        marks = {"Best cards": step.rules.card_limit} if step.with_atoms or step.each else {}
        marks |= {"Goal": step.at_least} if step.at_least else {}
        draw_meter(
            ui, FRect(row.rest.left, bar.top + 8, row.rest.width - 20, bar.height - 12), game.match, marks
        )
