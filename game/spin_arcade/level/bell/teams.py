"""How Alice and Bob come by their answers: from cards, or by measuring a pair of atoms."""

from abc import ABC, abstractmethod
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

from numpy.random import Generator

from ...physics.errors import InputError
from ...physics.exact import solve
from ...physics.experiment import Experiment
from ...physics.sampling import FRESH_SEED_LIMIT
from ...physics.simulation import Simulation
from .games import DOWN, UP, Asked, BellGame, Plan

Answers = tuple[int, int]


@dataclass(frozen=True)
class Team(ABC):
    """The two players of a `game`, with the `plan` that they agreed before they parted."""

    game: BellGame
    plan: Plan

    @abstractmethod
    def chance(self, asked: Asked) -> float:
        """Returns the exact chance of winning when the questions are `asked`."""

    @abstractmethod
    def answer(self, asked: Asked, rng: Generator) -> tuple[Answers, int]:
        """Play one round. Returns the answers, and the number of the orders that were followed."""

    @abstractmethod
    def answer_many(self, asked: Asked, rounds: int, rng: Generator) -> Counter[Answers]:
        """Play many `rounds` with the same questions, and count the answers."""

    @property
    def rate(self) -> float:
        """The exact share of rounds that are won in the long run."""
        return sum(map(self.chance, self.game.pairs)) / len(self.game.pairs)

    @property
    def weakest(self) -> Asked:
        """The questions that are won least often, among those in which the players have a say."""
        free = [asked for asked in self.game.pairs if not self.game.is_forced(asked)]
        return min(free, key=lambda asked: round(self.chance(asked), 9))


@dataclass(frozen=True)
class CardTeam(Team):
    """Each round, one pair of cards is drawn from the pack before the questions are known."""

    def chance(self, asked: Asked) -> float:
        wins = [self.game.wins(asked, self.game.card_answers(cards, asked)) for cards in self.plan]
        return wins.count(True) / len(wins)

    def answer(self, asked: Asked, rng: Generator) -> tuple[Answers, int]:
        drawn = int(rng.integers(len(self.plan)))
        return self.game.card_answers(self.plan[drawn], asked), drawn

    def answer_many(self, asked: Asked, rounds: int, rng: Generator) -> Counter[Answers]:
        draws = rng.integers(len(self.plan), size=rounds).tolist()
        return Counter(self.game.card_answers(self.plan[drawn], asked) for drawn in draws)


@dataclass(frozen=True)
class AtomTeam(Team):
    """Each player turns an analyzer of `experiment` to the angle for their question, and reads it."""

    experiment: Experiment

    def chance(self, asked: Asked) -> float:
        match = chance_of_match(self.experiment, *self.game.angles(self.plan[0], asked))
        return match if asked in self.game.matching else 1 - match

    def answer(self, asked: Asked, rng: Generator) -> tuple[Answers, int]:
        simulation = self._simulation(asked, rng)
        simulation.fire_one()
        while simulation.in_flight:
            simulation.step()
        return next(iter(self._answers(simulation))), 0

    def answer_many(self, asked: Asked, rounds: int, rng: Generator) -> Counter[Answers]:
        simulation = self._simulation(asked, rng)
        if rounds:
            simulation.do(rounds)
        return self._answers(simulation)

    def _simulation(self, asked: Asked, rng: Generator) -> Simulation:
        angles = self.game.angles(self.plan[0], asked)
        return Simulation(turned(self.experiment, *angles), int(rng.integers(FRESH_SEED_LIMIT)))

    def _answers(self, simulation: Simulation) -> Counter[Answers]:
        said, counts = _readings(self.experiment), +simulation.tally.coincidences
        return Counter({(said[left], said[right]): count for (left, right), count in counts.items()})


def stations(experiment: Experiment) -> tuple[str, str]:
    """Returns the names of Alice's analyzer and Bob's. Raises InputError if `experiment` has no such two."""
    if experiment.paired and experiment.spin == "1/2":
        left, right = (experiment.gun.target(side) or "" for side in ("left", "right"))
        if _always_answers(experiment, left) and _always_answers(experiment, right):
            return left, right
    raise InputError(
        "A Bell game needs a spin-1/2 pair gun that feeds an analyzer on each side. "
        "Each exit of those must be open, and lead straight to a counter of its own."
    )


def _always_answers(experiment: Experiment, name: str) -> bool:
    device = experiment.devices.get(name)
    if not (device and device.splits) or any(experiment.is_blocked(name, key) for key in ("up", "down")):
        return False
    return len({device.target("up"), device.target("down")} & set(experiment.counters)) == 2


def _readings(experiment: Experiment) -> dict[str | None, int]:
    """The answer that each counter stands for."""
    analyzers = [experiment.devices[name] for name in stations(experiment)]
    return {one.target(key): answer for one in analyzers for key, answer in (("up", UP), ("down", DOWN))}


def turned(experiment: Experiment, alice: int, bob: int) -> Experiment:
    """Returns `experiment` with its analyzers at the angles `alice` and `bob`."""
    for name, angle in zip(stations(experiment), (alice, bob), strict=True):
        experiment = experiment.with_settings(name, axis="theta", angle=angle)
    return experiment


@lru_cache(maxsize=2048)
def chance_of_match(experiment: Experiment, alice: int, bob: int) -> float:
    """Returns the exact chance of equal answers, with the analyzers of `experiment` at these angles."""
    said, chances = _readings(experiment), solve(turned(experiment, alice, bob)).coincidences
    matches = (chance for (left, right), chance in chances.items() if said.get(left) == said.get(right))
    return round(sum(matches), 12)
