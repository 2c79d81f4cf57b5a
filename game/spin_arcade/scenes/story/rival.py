"""What the rival says and bets in a level. It follows only what the player has been shown."""

from typing import Literal

from ...campaign.rival_bets import Bet, bet_in, bet_on_solution
from ...campaign.story import Line, Stop, Story
from ...level.steps import Do, Predict
from ..level.play import LevelPlay
from ..level.steps.bell import BellScreen

# "waiting" lasts until the player commits to a bet or a machine, and "running" until the verdict.
Phase = Literal["waiting", "running", "passed", "missed", "won"]
_SHOCK_SECONDS = 5  # for which an upset keeps the cat from its line on the win


class Rival:
    """`line` is what the cat is saying, and has been for `age` seconds. `bet` is None until it may be shown.

    The bet `is_settled` once its result is on the screen. A line with no text is only a look.
    `lines_heard` are the stock lines that this player has had already. None of them is said again.
    """

    def __init__(self, story: Story, stop: Stop, play: LevelPlay, lines_heard: set[str]) -> None:
        self._story, self._stop, self._play = story, stop, play
        self.act = story.act_of(stop)
        is_at_start = not (play.attempt.index or play.attempt.results)
        self.line, self.age = Line(stop.boast if is_at_start else "", "smug"), 0.0
        self.bet: Bet | None = None
        self.phase: Phase = "waiting"
        self._turn = play.turn
        self._lines_heard = lines_heard
        self._reactions_used: set[str] = set()
        self._was_upset, self._own_miss = self._lost_before_resuming(), stop.miss
        self._bench_of_bet = play.attempt.bench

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
        if self.bet and self.bet.counter and not self._play.attempt.bench.same_physics(self._bench_of_bet):
            self.bet = None
        if phase == self.phase and not is_new_turn:
            if phase == "won" and self.line.mood == "shocked" and self.age > _SHOCK_SECONDS:
                self._react()
            return
        before, self.phase = self.phase, phase
        if phase == "waiting":
            self.bet = None
            # A remark on a miss may stay while the player mends the machine.
            if is_new_turn or before != "missed":
                self._say("", "watching")
            return
        if phase == "running" or (before == "waiting" and not is_new_turn):
            self._place_bet()
        self._react()

    def _lost_before_resuming(self) -> bool:
        """Whether the player comes back to a climax after the bet that upsets the theory."""
        level, attempt = self._stop.entry.level, self._play.attempt
        steps_seen = range(attempt.index + bool(attempt.results))
        bets = (bet_on_solution(self.act.theory, level, index) for index in steps_seen)
        return self._stop.is_climax and any(bet and not bet.is_right for bet in bets)

    def _place_bet(self) -> None:
        attempt, stands = self._play.attempt, self._story.has_cat_bets(self._stop) and not self._was_upset
        self.bet, self._bench_of_bet = bet_in(self.act.theory, attempt) if stands else None, attempt.bench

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
            self._say(self._stock("betting" if is_wager else "shipping") if bet else "", "watching")
        elif is_lost and stop.is_climax and not self._was_upset:
            self._was_upset = True
            self._say(self.act.upset, "shocked")
        elif self.phase == "won":
            self._say(stop.win, "sheepish" if stop.is_climax else "pleased")
        elif bet and is_wager:
            self._compare_bets(bet.is_right, self.phase == "passed")
        elif isinstance(self._play.attempt.step, Predict):
            self._say(self._stock("bet_won" if self.phase == "passed" else "bet_lost"), "pleased")
        elif self.phase == "passed":
            # Pressing the button that a lesson points at earns no praise.
            self._say("" if isinstance(self._play.attempt.step, Do) else self._stock("progress"), "smug")
        elif self._play.verdict and self._play.verdict.then == "round":
            # A round can be lost by chance or rightly passed, which is no mistake to console the player for.
            self._say(self._stock("next_round"), "watching")
        else:
            # The level's own line is said once, and may gloat that the theory still stands.
            own, self._own_miss = "" if self._was_upset else self._own_miss, ""
            self._say(own or self._stock("miss"), "watching")

    def _compare_bets(self, cat_is_right: bool, player_is_right: bool) -> None:
        if cat_is_right:
            self._say(self._stock("both_right" if player_is_right else "only_cat_right"), "smug")
        else:
            self._say(self._stock("only_player_right" if player_is_right else "both_wrong"), "sheepish")

    def _stock(self, reaction: str) -> str:
        """A line that the player has not heard, or none. A level gets one of each kind, so that they last."""
        fresh = [line for line in self._story.reactions[reaction] if line not in self._lines_heard]
        if reaction in self._reactions_used or not fresh:
            return ""
        # Each level starts at another line, so that a new sitting does not open as the last one did.
        line = fresh[self._story.stops.index(self._stop) % len(fresh)]
        self._reactions_used.add(reaction)
        self._lines_heard.add(line)
        return line

    def _say(self, text: str, mood: str) -> None:
        self.line, self.age = Line(text, mood), 0.0
