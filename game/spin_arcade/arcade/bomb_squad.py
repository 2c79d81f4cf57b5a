"""The rules of the exhibit's Bomb squad: one atom tests each bomb, in as many laps as the visitor chooses.

Each lap nudges the spin, and sends the part that has turned down the bomb's road. With a dud the nudges add
up to a flip. A live bomb undoes each one, or goes off. More laps mean smaller nudges, and so fewer bangs.
"""

from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from ..physics.experiment import Experiment
from ..physics.states import ensemble

LAPS = (1, 2, 4, 10, 20, 40, 80)  # the stops of the visitor's knob
BATTERY = 120  # laps
LIVE_BOMBS, DUDS, PROOFS_NEEDED = 5, 1, 4
POINTS_FOR_A_PROOF, POINTS_FOR_A_SPARE_LAP = 100, 10

Ending = Literal["proof", "boom", "no clue"]


class Odds(NamedTuple):
    """The chances of one test. `roads` is the share on the bomb's road in each lap, given no boom so far."""

    roads: tuple[float, ...]
    booms: tuple[float, ...]  # in each lap
    proof: float

    @property
    def boom(self) -> float:
        return sum(self.booms)


class BombTest(NamedTuple):
    """How the test of one bomb went. `laps` were paid for, and fewer were `flown` if it went off."""

    live: bool
    laps: int
    flown: int
    ending: Ending


@lru_cache(maxsize=64)
def odds_of(lap: Experiment, laps: int, live: bool) -> Odds:
    """The exact odds of so many `laps` with a `live` bomb or a dud. `lap` is the test with one lap."""
    spin, devices = lap.spin, lap.devices
    # There is a nudge before each lap and one after the last, and together they stay one flip.
    (nudge,) = devices["nudge"].part_way(2 / (laps + 1)).operators(spin)
    safe, risky = devices["split"].operators(spin)
    state = ensemble(spin, lap.gun.state)[0].vector
    roads, booms = [], []
    for _ in range(laps):
        state = nudge @ state
        on_bomb_road = float(np.linalg.norm(risky @ state)) ** 2
        roads.append(on_bomb_road / float(np.linalg.norm(state)) ** 2)
        booms.append(on_bomb_road if live else 0.0)
        state = safe @ state if live else state
    proof = float(np.linalg.norm(devices["sorter"].operators(spin)[0] @ nudge @ state)) ** 2
    return Odds(tuple(roads), tuple(booms), proof)


class BombSquadGame:
    """One try at a crate of bombs. Every crate holds the same bombs, in an order that `rng` shuffles."""

    def __init__(self, lap: Experiment, rng: np.random.Generator) -> None:
        self.lap, self._rng = lap, rng
        self._crate: list[bool] = rng.permutation([True] * LIVE_BOMBS + [False] * DUDS).tolist()
        self.tests: list[BombTest] = []

    @property
    def battery(self) -> int:
        """How many laps are left."""
        return BATTERY - sum(look.laps for look in self.tests)

    @property
    def proved(self) -> int:
        return sum(look.ending == "proof" for look in self.tests)

    @property
    def won(self) -> bool:
        return self.proved >= PROOFS_NEEDED

    @property
    def score(self) -> int:
        """Spare battery counts only in a win, so a rougher look is a gamble for points."""
        return POINTS_FOR_A_PROOF * self.proved + (POINTS_FOR_A_SPARE_LAP * self.battery if self.won else 0)

    @property
    def too_few_bombs(self) -> bool:
        """Whether so many live bombs have been wasted that the rest cannot win."""
        return self.proved + sum(self._crate[len(self.tests) :]) < PROOFS_NEEDED

    @property
    def over(self) -> bool:
        """Whether the try has been won or lost."""
        return self.won or self.too_few_bombs or not self.battery

    def draw_next_test(self, laps: int) -> BombTest:
        """Draw at random how the next bomb's test goes, with at most `laps`. The caller stores it."""
        live, laps = self._crate[len(self.tests)], min(laps, self.battery)
        odds = odds_of(self.lap, laps, live)
        end = int(np.searchsorted(np.cumsum([*odds.booms, odds.proof]), self._rng.random(), "right"))
        if end < laps:
            return BombTest(live, laps, end + 1, "boom")
        return BombTest(live, laps, laps, "proof" if end == laps else "no clue")
