"""The screen of a step in which a Bell game is played. Its table takes the place of the bench."""

from operator import ne

import numpy as np
from pygame import FRect

from ....analysis.notation import percent
from ....level.bell.better_angles import better_angles
from ....level.bell.games import ANSWERS, Orders, Plan
from ....level.bell.play import BellEvent, BellPlay
from ....level.bell.step import ROUNDING, Bell
from ....view.boxes import GAP, TARGET, Column, Row, centred, grid, split
from ....view.canvas import BODY, HEADING, SMALL
from ....view.input.hotspots import Hotspot
from ....view.theme import Color, mix
from ....view.ui import Ui
from ....view.widgets import button, card, label, scroll_area
from ...bell.cards import edit_cards
from ...bell.dial import edit_angles
from ...bell.scores import draw_meter, draw_table
from ...bell.symbols import verdict_color
from ...bench.bars import toolbar
from ...bench.bars.help import HelpDialog
from ..panels.submit import SUBMIT_ROOM, submit_button
from ..play import LevelPlay
from .bell_rooms import LEAST_HEIGHT, QUESTION_SECONDS, draw_rooms, round_text
from .screen import StepScreen

FEW, MANY = 20, 1000
_ANSWER_SECONDS, _BATCH_SECONDS = 1.35, 1.2
_SOUNDS = {"dealt": "place", "won": "count", "lost": "lost", "batch begun": "batch"}
_BAR_HEIGHT = 92
_WIDEST = 1240
_ABOVE_THE_TABLE = 312  # for the top bar, the brief with a hint, and the rooms
_TALLEST_ROOMS = 100
_LOWEST_TABLE = 260


class BellHelp(HelpDialog):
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


class BellScreen(StepScreen):
    """The plan on the left, how it fares on the right, the two rooms above and the score below."""

    step: Bell
    help_dialog = BellHelp
    replaces_bench = True

    def __init__(self, play: LevelPlay) -> None:
        super().__init__(play)
        seed = self.bench.app.seed
        rng = np.random.default_rng(None if seed is None else (seed, self.attempt.index))
        self.game = BellPlay(self.step, self.attempt.bench, rng, _BATCH_SECONDS, self._on_game_event)
        self.game.answer_seconds = {0: _ANSWER_SECONDS, 1: _ANSWER_SECONDS}
        self.game.follow(self.attempt.plan)
        self._cards_shown = 0  # their index in the pack
        self._batch_remark = ""

    @property
    def busy(self) -> bool:
        return self.game.awaits_answers or self.game.phase == "batch"

    @property
    def _rounds_to_watch(self) -> int:
        """How many more must be played singly before a batch is allowed."""
        return max(0, self.step.by_hand - len(self.game.watched))

    @property
    def _gave_up(self) -> bool:
        """Whether the player has rightly said that it cannot be done."""
        return bool(self.step.give_up_after) and not self.play.asking

    def update(self, seconds: float) -> None:
        self.game.update(seconds)

    def show_step(self) -> str:
        """Do one thing toward passing the step, and return a sentence that says what."""
        game, step, tried = self.game, self.step, self.attempt.tried
        if len(tried) < step.give_up_after:
            cards = next(cards for cards in step.rules.every_card if cards not in tried)
            self._change_plan((cards,), 0)
            text = "These other cards win {wins} of the {pairs} pairs of questions."
            return text.format(wins=step.rules.card_wins(cards), pairs=len(step.rules.pairs))
        if step.give_up_after:
            self._give_up()
            return ""
        if not game.on_target:
            return self._show_better_angles() if step.with_atoms else self._show_part_of_plan()
        if self._rounds_to_watch:
            game.play_one()
            return "This plan works. Watch it play a round."
        game.play_batch(MANY)
        return "This plan works. Here is the long run."

    def _show_better_angles(self) -> str:
        own, before = self.game.plan[0], self.game.match.team.rate
        angles = better_angles(self.step, self.attempt.bench, own)
        self._replace_shown_orders(angles)
        slots = (slot for slot, angle in enumerate(angles) if angle != own[slot])
        turns = [f"{self.step.rules.slot_name(slot)} is now set to {angles[slot]}°." for slot in slots]
        gain = f"That takes the plan from {percent(before)} to {percent(self.game.match.team.rate)}."
        return " ".join([*turns, gain])

    def _show_part_of_plan(self) -> str:
        """Cards that are in the known plan stay as they are, wherever they lie in the pack."""
        plan, rules, lacking = self.game.plan, self.step.rules, list(self.step.solved)
        strays = []
        for index, orders in enumerate(plan):
            if orders in lacking:
                lacking.remove(orders)
            else:
                strays.append(index)
        if not strays:
            self._change_plan((*plan, lacking[0]), len(plan))
            return "These cards join the pack."
        index = strays[0]
        if not lacking:
            self._change_plan(plan[:index] + plan[index + 1 :], 0)
            return "One set of cards has left the pack."
        own = plan[index]
        wanted = min(lacking, key=lambda orders: sum(map(ne, orders, own)))
        slot = next(slot for slot in range(rules.slots) if own[slot] != wanted[slot])
        self._cards_shown = index
        self._replace_shown_orders((*own[:slot], wanted[slot], *own[slot + 1 :]))
        return f"{rules.slot_name(slot)} is now set to {ANSWERS[wanted[slot]]}."

    def _change_plan(self, plan: Plan, cards_shown: int) -> None:
        self._cards_shown = cards_shown
        if plan != self.game.plan:
            self.attempt.follow(plan)
            self.game.follow(plan)
            self.bench.app.sound.play("tick")
            self.play.save()

    def _replace_shown_orders(self, orders: Orders) -> None:
        plan, index = self.game.plan, self._cards_shown
        self._change_plan((*plan[:index], orders, *plan[index + 1 :]), index)

    def _give_up(self) -> None:
        """Pass the step, and lay out the cards with which the reason is explained."""
        self._change_plan(self.step.solved, 0)
        self.game.follow(self.step.solved)
        self.play.submit()

    def _on_game_event(self, event: BellEvent) -> None:
        if event in _SOUNDS:
            self.bench.app.sound.play(_SOUNDS[event])
        elif event == "batch over":
            self._judge_batch()

    def _judge_batch(self) -> None:
        shortfall = self.step.shortfall(self.game.match.team)
        self._batch_remark = self._tally_remark(shortfall)
        if self.game.batch_size < MANY or not self.play.asking:
            return
        if shortfall:
            self._batch_remark = shortfall if self.step.each else self._batch_remark
            self.play.saver.note_failed_run()
            self.bench.app.sound.play("miss")
        else:
            self.play.submit()

    def _tally_remark(self, shortfall: str) -> str:
        match = self.game.match
        luck, share, rate = match.luck(self.step.at_least), percent(match.share), percent(match.team.rate)
        if luck > 0:
            return f"{share} is just good luck. In the long run this plan wins {rate}."
        if shortfall:
            return shortfall
        if match.team.rate > self.step.rules.card_limit + ROUNDING:
            return f"In the long run this plan wins {rate}. No cards can do that."
        if luck:
            return f"{share} is just bad luck. In the long run this plan wins {rate}."
        return f"In the long run this plan wins {rate}."

    def _commentary(self, ui: Ui) -> tuple[str, Color]:
        game, theme = self.game, ui.theme
        if game.phase == "result":
            return self._batch_remark, theme.gold
        if self.busy:
            return "Neither can hear the other's question.", theme.muted
        if game.round:
            return round_text(game.round, len(game.plan)), verdict_color(theme, game.round.won)
        if game.on_target and self.play.asking:
            if self._rounds_to_watch:
                return "That should do it. Press Play 1 to watch it at work.", theme.accent
            return f"That should do it. Play {MANY} rounds to show it.", theme.accent
        if self.step.with_atoms and self.attempt.bench.gun.state == "singlet":
            return "Close pointers mostly give different answers. Far ones mostly match.", theme.text
        return self.step.rules.rule, theme.text

    def draw_in_bench_area(self, ui: Ui, free: FRect) -> None:
        """The table is measured from its foot, so that a hint above moves nothing on it."""
        game, step = self.game, self.step
        bar = FRect(free.left, free.bottom - _BAR_HEIGHT, free.width, _BAR_HEIGHT)
        width = min(_WIDEST, free.width - 32)
        height = min(ui.rect.height - _ABOVE_THE_TABLE - _BAR_HEIGHT - 10, bar.top - free.top - 20)
        # Under long words, the table gives up some height before the rooms have to go.
        height = min(height, max(_LOWEST_TABLE, bar.top - free.top - LEAST_HEIGHT - 29))
        table = FRect(free.centerx - width / 2, bar.top - 10 - height, width, height)
        spare = table.top - free.top - 18
        if spare >= LEAST_HEIGHT:
            rooms = centred((table.centerx, free.top + 8 + spare / 2), width, min(_TALLEST_ROOMS, spare))
            draw_rooms(ui, rooms, game, *self._commentary(ui))
        plan, outcome = split(table, (1.25, 1), 22)
        with ui.inert(not (self.play.asking or self.attempt.won) or self._gave_up):
            self._draw_plan(ui, plan)
        if self._gave_up:
            self._draw_why_cards_fail(ui, outcome)
        else:
            lit = game.round.asked if game.round and game.has_reached(QUESTION_SECONDS) else None
            draw_table(ui, outcome, game.match, lit, step.each)
        self._draw_bar(ui, bar)

    def _draw_plan(self, ui: Ui, rect: FRect) -> None:
        game, step = self.game, self.step
        if step.with_atoms:
            self._replace_shown_orders(edit_angles(ui, rect, step.rules, game.plan[0]))
            return
        strip = FRect(rect.left, rect.bottom - TARGET - 12, rect.width, TARGET + 12)
        if step.give_up_after or step.pack > 1:
            rect.height -= strip.height + GAP
        cards = game.plan[self._cards_shown]
        self._replace_shown_orders(edit_cards(ui, rect, step.rules, cards, self._gave_up))
        if step.give_up_after:
            self._draw_cards_tried(ui, strip)
        elif step.pack > 1:
            self._draw_pack(ui, centred(strip.center, strip.width, TARGET))

    def _draw_cards_tried(self, ui: Ui, rect: FRect) -> None:
        """A tile for each way to fill in the cards, which shows its wins once it has been tried."""
        theme, game, rules = ui.theme, self.game, self.step.rules
        every, tried = rules.every_card, self.attempt.tried
        tip = f"There are {len(every)} ways to fill in the cards. Each that you try shows what it wins"
        ui.interact(Hotspot("tried", rect, tip, focusable=False))
        tiles = grid(Column(rect, 3), len(every), len(every) // 2, (rect.height - 3) / 2)
        for cards, tile in zip(every, tiles, strict=True):
            known, wins = self._gave_up or cards in tried, rules.card_wins(cards)
            best = known and wins / len(rules.pairs) == rules.card_limit
            edge = theme.text if cards == game.plan[0] else theme.border
            ui.box(tile, mix(theme.panel, theme.accent, 0.25 if best else 0), edge, 6)
            words, color = (f"{wins}/{len(rules.pairs)}", theme.text) if known else ("?", theme.muted)
            ui.text(words, tile.center, SMALL / ui.text_scale, color, bold=known)

    def _draw_pack(self, ui: Ui, rect: FRect) -> None:
        row, plan, shown = Row(rect, 5), self.game.plan, self._cards_shown
        ui.text("Pack", row.left(52), BODY, anchor="midleft", bold=True)
        remove, add = row.right(), row.right(128)
        for index in range(len(plan)):
            tip = f"Show cards {index + 1}"
            if button(ui, f"pack:{index}", row.left(), str(index + 1), active=index == shown, tip=tip):
                self._change_plan(plan, index)
        tip = "Add a copy of these cards to the pack, and then change it"
        if button(ui, "pack:add", add, "Add cards", "plus", enabled=len(plan) < self.step.pack, tip=tip):
            self._change_plan((*plan, plan[shown]), len(plan))
        tip = "Take these cards out of the pack"
        if button(ui, "pack:remove", remove, icon="trash", enabled=len(plan) > 1, tip=tip):
            self._change_plan(plan[:shown] + plan[shown + 1 :], max(0, shown - 1))

    def _draw_why_cards_fail(self, ui: Ui, rect: FRect) -> None:
        why = self.step.rules.why
        card(ui, "why", rect, ui.theme.gold)
        ui.say(*why)
        with scroll_area(ui, "why/text", rect.inflate(-32, -24)) as column:
            label(ui, column, "Why no cards can do it", HEADING, ui.theme.gold, bold=True)
            for number, sentence in enumerate(why, 1):
                row = Row(column.row(ui.text_height(sentence, column.width - 34)), 8)
                ui.paragraph(f"{number}.", row.left(26), color=ui.theme.gold, bold=True)
                ui.paragraph(sentence, row.rest)

    def _draw_bar(self, ui: Ui, bar: FRect) -> None:
        game, step = self.game, self.step
        ui.fill(bar, ui.theme.bar)
        row = Row(centred((bar.centerx, bar.bottom - toolbar.HEIGHT / 2), bar.width - 32, 52))
        batches = [("many", MANY, "k"), ("few", FEW, "h")]
        if not self.attempt.won:
            if self.play.asking:
                self._draw_submit_button(ui)
            row.right(SUBMIT_ROOM - 16)
            batches = batches if step.give_up_after else batches[1:]
        for name, rounds, key in batches:
            tip = f"A fresh tally of {rounds} rounds ({key.upper()})"
            if button(ui, name, row, f"Play {rounds}", key=key, tip=tip):
                self._play_batch(rounds)
        pressed = button(ui, "one", row, "Play 1", "play", key="o", tip="One round (O)")
        if pressed and game.phase != "batch":
            game.play_one()
        marks = {"Best cards": step.rules.card_limit} if step.with_atoms or step.each else {}
        marks |= {"Goal": step.at_least} if step.at_least else {}
        meter = FRect(row.rest.left, bar.top + 8, row.rest.width - 20, bar.height - 12)
        draw_meter(ui, meter, game.match, marks)

    def _draw_submit_button(self, ui: Ui) -> None:
        lacking = self.step.give_up_after - len(self.attempt.tried)
        if self.step.give_up_after:
            text = f"Try {lacking} more" if lacking > 0 else "It can't be done"
            if submit_button(ui, text, enabled=lacking <= 0):
                self._give_up()
        elif left := self._rounds_to_watch:
            text = f"Watch {self.step.by_hand - left + 1} of {self.step.by_hand}"
            tip = f"Watch single rounds first. Then you can play {MANY} (K)"
            if submit_button(ui, text, "play", enabled=not self.busy, key="k", tip=tip):
                self.game.play_one()
        elif submit_button(ui, f"Play {MANY}", "play", key="k", tip=f"A fresh tally of {MANY} rounds (K)"):
            self._play_batch(MANY)

    def _play_batch(self, rounds: int) -> None:
        if to_watch := self._rounds_to_watch:
            self.bench.refuse(f"First watch single rounds, with Play 1. Still to watch: {to_watch}.")
        else:
            self.game.play_batch(rounds)
