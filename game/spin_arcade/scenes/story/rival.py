"""What the rival says and bets in a level. It follows only what the player has been shown."""

from collections import Counter
from typing import Literal

from ...campaign.rival_bets import Bet, bet_in
from ...campaign.story import Line, Stop, Story
from ..level.play import LevelPlay
from ..level.steps.bell import BellScreen

# "waiting" lasts until the player commits to a bet or a machine, and "running" until the verdict.
Phase = Literal["waiting", "running", "passed", "missed", "won"]
_SHOCK_SECONDS = 5  # for which an upset keeps the cat from its line on the win


class Rival:
    """`line` is what the cat is saying, and has been for `age` seconds. `bet` is None until it may be shown.

    The bet `is_settled` once its result is on the screen.
    """

    def __init__(self, story: Story, stop: Stop, play: LevelPlay) -> None:
        self._story, self._stop, self._play = story, stop, play
        self.act = story.act_of(stop)
        self.line, self.age = Line(stop.boast, "smug"), 0.0
        self.bet: Bet | None = None
        self.phase: Phase = "waiting"
        self._turn = play.turn
        self._uses: Counter[str] = Counter()
        self._was_upset, self._own_miss = False, stop.miss

    @property
    def is_settled(self) -> bool:
        if self.bet and self.bet.subject == "sorting":  # A machine that misses does not show the best.
            return self.phase in ("passed", "won")
        return self.phase in ("passed", "missed", "won")

    @property
    def is_drumroll(self) -> bool:
        """Whether the atoms are now flying at the climax, with the theory still standing."""
        return self.phase == "running" and self._stop.is_climax and not self._was_upset

    def update(self, seconds: float) -> None:
        self.age += seconds
        phase, is_new_turn = self._phase_on_screen(), self._turn != self._play.turn
        self._turn = self._play.turn
        if phase == self.phase and not is_new_turn:
            if phase == "won" and self.line.mood == "shocked" and self.age > _SHOCK_SECONDS:
                self._react()
            return
        before, self.phase = self.phase, phase
        if phase == "waiting":
            self.bet = None
            # The last remark may stay, unless it spoke of a bet or a win that is no longer on show.
            if before in ("running", "won") or (is_new_turn and self._play.screen.freezes_bench):
                self._say(self._stock("waiting"), "watching")
            return
        if phase == "running" or (before == "waiting" and not is_new_turn):
            self.bet = bet_in(self.act.theory, self._play.attempt)
        self._react()

    def _phase_on_screen(self) -> Phase:
        play, shipping = self._play, self._play.shipping
        game = play.screen.game if isinstance(play.screen, BellScreen) else None
        if play.screen.suspense or (shipping and shipping.under_way) or (game and game.phase == "batch"):
            return "running"
        if play.attempt.won:
            return "won"
        if play.verdict:
            return "passed" if play.verdict.right else "missed"
        if shipping and shipping.results:
            return "missed"
        if game and game.phase == "result":
            return "passed" if game.on_target else "missed"
        return "waiting"

    def _react(self) -> None:
        stop, bet, is_wager = self._stop, self.bet, self._play.screen.freezes_bench
        is_lost = bool(bet and self.is_settled and not bet.is_right)
        if self.is_drumroll:
            self._say(self.act.drumroll, "nervous")
        elif self.phase == "running":
            self._say(self._stock("betting" if is_wager else "shipping"), "watching")
        elif is_lost and stop.is_climax and not self._was_upset:
            self._was_upset = True
            self._say(self.act.upset, "shocked")
        elif self.phase == "won":
            self._say(stop.win, "sheepish" if stop.is_climax else "pleased")
        elif bet and is_wager:
            self._compare_bets(bet.is_right, self.phase == "passed")
        elif self.phase == "passed":
            self._say(self._stock("progress"), "smug")
        else:
            # The level's own line is said once, and may gloat that the theory still stands.
            own, self._own_miss = "" if self._was_upset else self._own_miss, ""
            # A round can be lost by chance alone, which is no mistake to console the player for.
            is_round = self._play.verdict and self._play.verdict.then == "round"
            self._say(own or self._stock("next_round" if is_round else "miss"), "watching")

    def _compare_bets(self, cat_is_right: bool, player_is_right: bool) -> None:
        if cat_is_right:
            self._say(self._stock("both_right" if player_is_right else "only_cat_right"), "smug")
        else:
            self._say(self._stock("only_player_right" if player_is_right else "both_wrong"), "sheepish")

    def _stock(self, reaction: str) -> str:
        """The next line of its kind. Each level starts at another, so that neighbours do not repeat."""
        lines = self._story.reactions[reaction]
        self._uses[reaction] += 1
        return lines[(self._story.stops.index(self._stop) + self._uses[reaction]) % len(lines)]

    def _say(self, text: str, mood: str) -> None:
        self.line, self.age = Line(text, mood), 0.0
