"""Two ways to try machines on a build step: blindly, and by a search that learns from its near misses."""

import heapq
from dataclasses import dataclass, field
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...host import Work
from ..changes import Changes, apply_changes
from .adjustable_settings import AdjustableSettings, Settings
from .evaluator import Evaluator
from .wirings import Wiring, WiringSpace

RANDOM_MACHINES = 500
_DRAWS_A_MACHINE = 100
_EDITOR_STEP = 5  # degrees, which is also one notch of a dial
_TRIES = 48  # settings tried at once on one wiring
_BANK = 4096  # how many random settings are drawn beforehand
_VISITS = (100, 400, 1200, 2400)  # wirings tuned in a search with no part, one, two, and more
_PROPOSALS_A_VISIT = 4


@dataclass(order=True)
class _Candidate:
    """The best `settings` found for a wiring. `stale` counts the tunings since they last got better."""

    rank: float
    wiring: Wiring = field(compare=False)
    settings: Settings = field(compare=False)
    miss: float = field(default=np.inf, compare=False)
    stale: int = field(default=0, compare=False)
    picked: int = field(default=0, compare=False)


class Solver:
    """Tries the machines of a wiring `space`. The same `seed` gives the same tries."""

    def __init__(self, space: WiringSpace, seed: int = 0) -> None:
        self._space, self._knobs = space, AdjustableSettings(space)
        self._evaluator = Evaluator(space, self._knobs)
        self._random, self._rng = Random(seed), np.random.default_rng(seed)
        self._drawn, self._nudges = self._knobs.drawn(self._rng, _BANK), self._knobs.nudges(self._rng, _BANK)
        # Each try takes some of its devices afresh: none, a few or all.
        odds = self._rng.choice([0, 0, 0, 0.3, 0.5, 1], _BANK)
        self._afresh = self._rng.random((len(self._knobs.rows), 1, _BANK)) < odds

    def count_random_wins(self) -> Work[tuple[int, int]]:
        """Returns how many random legal machines win, and how many were tried."""
        space, wins, tried = self._space, 0, 0
        settings = self._knobs.drawn(self._rng, RANDOM_MACHINES, (_EDITOR_STEP,))
        for _ in range(RANDOM_MACHINES * _DRAWS_A_MACHINE):
            yield
            parts = self._random.randint(min(1, len(space.tray)), len(space.tray))
            if wiring := space.random_wiring(self._random, parts, blind=True):
                own = settings[..., tried : tried + 1]
                if not self._evaluator.misses(wiring, own)[0] and self._confirmed(wiring, own) is not None:
                    wins += 1
                tried += 1
            if tried == RANDOM_MACHINES:
                break
        return wins, tried

    def smallest(self, most: int, effort: float = 1) -> Work[Changes | None]:
        """Returns the changes that build the smallest winner found with at `most` so many parts, or None."""
        best, most = None, min(most, len(self._space.tray))
        while most >= 0 and (found := (yield from self.search(most, effort))) is not None:
            best, most = found, len(found.keys() - self._space.given) - 1
        return best

    def search(self, most: int, effort: float = 1) -> Work[Changes | None]:
        """Returns the first winner found with at `most` so many parts, or None. `effort` scales the tries.

        It takes turns to draw a new wiring, to vary a promising one, and to tune a promising one.
        """
        visits = round(effort * _VISITS[min(most, len(_VISITS) - 1)])
        known: dict[Wiring, _Candidate] = {}
        queue: list[_Candidate] = []
        for _ in range(visits * _PROPOSALS_A_VISIT):
            yield
            proposal = self._propose(queue, most)
            if proposal is None:
                continue
            wiring, settings = proposal
            candidate = known.get(wiring) or _Candidate(0, wiring, settings)
            if candidate.stale >= (8 if self._knobs.is_smooth(wiring) else 2):
                continue
            self._tune(candidate, settings)
            if not candidate.miss:
                if (changes := self._confirmed(wiring, candidate.settings)) is not None:
                    return changes
                candidate.miss = 1  # It breaks a rule that only the judge knows.
            if wiring not in known:
                known[wiring], candidate.rank = candidate, _rank(candidate)
                heapq.heappush(queue, candidate)
            if not (visits := visits - 1):
                break
        return None

    def _propose(self, queue: list[_Candidate], most: int) -> tuple[Wiring, Settings] | None:
        rng, space = self._random, self._space
        if not queue or rng.random() < 0.3:
            wiring = space.random_wiring(rng, most if rng.random() < 0.8 else rng.randint(0, most))
            return wiring and (wiring, self._drawn[..., rng.randrange(_BANK), None])
        parent = queue[0]
        parent.picked += 1
        parent.rank = _rank(parent)
        heapq.heapreplace(queue, parent)
        if parent.stale < 2 and self._knobs.is_smooth(parent.wiring):
            return parent.wiring, parent.settings
        for _ in range(4):
            found = space.neighbour(rng, parent.wiring, most)
            if found and found[0] != parent.wiring:
                rows, settings = self._knobs.rows, parent.settings.copy()
                for old, new in found[1].items():
                    if old in rows:
                        settings[rows[new]] = parent.settings[rows[old]]
                return found[0], settings
        return None

    def _tune(self, candidate: _Candidate, settings: Settings) -> None:
        """One generation of an evolution strategy: try many variations of `settings`, and keep the best."""
        afresh = self._slice_of(self._afresh)
        if candidate.miss == np.inf:
            afresh = afresh | (np.arange(_TRIES) % 2 > 0)
        tries = np.where(afresh, self._slice_of(self._drawn), settings + self._slice_of(self._nudges))
        tries[..., :1] = settings
        misses = self._evaluator.misses(candidate.wiring, tries)
        best = int(misses.argmin())
        candidate.stale = 0 if misses[best] < 0.97 * candidate.miss else candidate.stale + 1
        if misses[best] < candidate.miss:
            candidate.miss, candidate.settings = float(misses[best]), tries[..., best, None]

    def _slice_of(self, bank: NDArray[Any]) -> NDArray[Any]:
        """A random slice of `bank`, which is quicker than drawing numbers afresh."""
        first = self._random.randrange(_BANK - _TRIES)
        return bank[..., first : first + _TRIES]

    def _confirmed(self, wiring: Wiring, settings: Settings) -> Changes | None:
        """The machine, with the roundest numbers that the real judge passes, or None if it passes none."""
        space = self._space
        for digits in (0, 1, 6):
            changes = self._knobs.changes(wiring, settings, digits)
            machine = apply_changes(space.start, changes)
            if space.step.judge(machine).won and not space.access.forbidden_change(space.start, machine):
                return changes
        return None


def _rank(candidate: _Candidate) -> float:
    """Near misses come first, but each makes way as it is picked again and again."""
    return (candidate.miss + 0.02) * (1 + 0.15 * candidate.picked)
