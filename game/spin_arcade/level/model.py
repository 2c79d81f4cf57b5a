"""A level: a bench, what may be touched, a row of steps, and what they earn."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

from ..physics.errors import InputError
from ..physics.experiment import Experiment
from .access import DEFAULT_ACCESS, PUZZLE_ACCESS, Access
from .bell.step import Bell
from .cast import DEFAULT_ROLE, Role
from .changes import apply_changes
from .skills import check_skills
from .steps import Build, Do, Gamble, Identify, Measure, Predict, Step
from .steps.ends import check_counters

MAX_STARS = 3
# From the least demanding to the most.
STEP_KINDS = {step.kind: step for step in (Do, Predict, Measure, Build, Identify, Gamble, Bell)}


@dataclass(frozen=True, kw_only=True)
class Stars:
    """The most hints, misses, parts and atoms for three stars. Each limit exceeded costs one, down to one."""

    hints: int | None = 0
    misses: int | None = None
    parts: int | None = None
    atoms: int | None = None

    def marks(self, used: dict[str, int]) -> list[tuple[str, bool]]:
        """Each limit in words, and whether it was kept."""
        limits = {key: limit for key, limit in vars(self).items() if limit is not None}
        return [(_limit_text(key, limit), used[key] <= limit) for key, limit in limits.items()]


def _limit_text(plural: str, limit: int) -> str:
    none = {"hints": "No hints", "misses": "No misses", "parts": "No extra parts", "atoms": "No atoms"}
    singular = {"hints": "hint", "misses": "miss", "parts": "part", "atoms": "atom"}
    return f"At most {limit:,} {plural if limit > 1 else singular[plural]}" if limit else none[plural]


@dataclass(frozen=True, kw_only=True)
class Puzzle:
    """The most parts that earn three stars, and two. Nothing else costs a star."""

    three_stars: int
    two_stars: int
    optional: bool = False

    def __post_init__(self) -> None:
        if not 0 <= self.three_stars <= self.two_stars:
            raise InputError("three_stars is a number of parts, from 0 up to two_stars.")

    def stars(self, parts: int) -> int:
        """Returns what a win with this many `parts` earns."""
        return 3 if parts <= self.three_stars else 2 if parts <= self.two_stars else 1

    def marks(self, used: dict[str, int]) -> list[tuple[str, bool]]:
        """Returns each threshold in words, and whether the parts `used` keep to it."""
        limits = (self.two_stars, self.three_stars)
        return [mark for limit in limits for mark in Stars(hints=None, parts=limit).marks(used)]


@dataclass(frozen=True, kw_only=True)
class Rule:
    """A page of the rule book. Its picture is the bench of the level that earns it, solved."""

    title: str
    text: str


@dataclass(frozen=True, kw_only=True)
class Level:
    """The contents of a level file. Raises InputError if a step does not fit the experiment.

    `teaches` and `needs` name skills. `cast` gives the role of the character beside each counter.
    """

    bench: Experiment
    debrief: str = ""
    allow: Access = field(default_factory=Access)
    stars: Stars = Stars()
    puzzle: Puzzle | None = None
    rule: Rule | None = None
    look_inside: bool = False
    earns: Literal["goggles"] | None = None
    teaches: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    cast: dict[str, Role] = field(default_factory=dict)
    steps: tuple[Step, ...]

    def __post_init__(self) -> None:
        if not self.steps:
            raise InputError("A level needs a step. Add a table [[level.steps]].")
        if self.puzzle and self.last_build is None:
            raise InputError('A puzzle needs a step with goal = "build".')
        if self.puzzle and self.stars != Stars():
            raise InputError("A puzzle's stars come from its number of parts alone. Leave stars out.")
        check_skills([*self.teaches, *self.needs])
        if both := [skill for skill in self.teaches if skill in self.needs]:
            raise InputError(f'The skill "{both[0]}" is in both teaches and needs. Keep it in one.')
        check_counters(self.bench, self.cast, allow_joint=False)
        for index, step in enumerate(self.steps):
            try:
                step.check(self.start(index), self.access(index))
            except InputError as error:
                raise InputError(f"Step {index + 1}: {error}") from None

    @property
    def title(self) -> str:
        return self.bench.title

    @property
    def goal(self) -> str:
        """The kind of goal that the level is listed under: that of its most demanding step."""
        return max((step.kind for step in self.steps), key=list(STEP_KINDS).index)

    @property
    def has_bell_game(self) -> bool:
        return any(isinstance(step, Bell) for step in self.steps)

    @cached_property
    def builds(self) -> dict[int, Build]:
        """The build steps by index, for the code that is about machines: puzzles, judging and searching."""
        return {index: step for index, step in enumerate(self.steps) if isinstance(step, Build)}

    @property
    def last_build(self) -> int | None:
        """The index of the last build step, which is the one that a puzzle's stars are given for."""
        return max(self.builds, default=None)

    @property
    def parts_offered(self) -> int:
        """The most parts that any step puts in the tray."""
        return max(sum((self.access(index).parts or {}).values()) for index in range(len(self.steps)))

    def role_beside(self, counter: str) -> Role:
        """The role of the character who stands beside a goal's `counter`."""
        return self.cast.get(counter, DEFAULT_ROLE)

    def access(self, index: int) -> Access:
        """What step `index` allows. A puzzle's controls come on top of those that building needs."""
        building = self.puzzle and index in self.builds
        usual = PUZZLE_ACCESS if building else DEFAULT_ACCESS
        access = self.steps[index].allow.over(self.allow.over(usual))
        controls = dict.fromkeys((*(usual.controls or ()), *(access.controls or ())))
        return replace(access, controls=tuple(controls)) if building else access

    def start(self, index: int) -> Experiment:
        """The bench that step `index` is counted from, before any secret is drawn or part added."""
        return apply_changes(self.bench, self.steps[self.steps_on_bench(index)[0]].bench or {})

    def steps_on_bench(self, index: int) -> range:
        """Step `index`, and those before it whose changes are still on the bench by then."""
        setups = [number for number, step in enumerate(self.steps[: index + 1]) if step.bench is not None]
        return range(max(setups, default=0), index + 1)

    def has_fixed_solution(self, index: int) -> bool:
        """Whether step `index` is a build that depends on no secret drawn before it."""
        secrets = (self.steps[number].possible_secrets for number in self.steps_on_bench(index))
        return index in self.builds and not any(secrets)

    def starts_when_solved(self) -> list[Experiment]:
        """The bench at the start of each step, for a player who follows the reference solutions."""
        starts = [self.start(0)]
        for index, (earlier, step) in enumerate(pairwise(self.steps), 1):
            starts.append(earlier.solved_bench(starts[-1]) if step.bench is None else self.start(index))
        return starts

    def answers(self) -> list[str]:
        """Each step's right answer in words."""
        return [self.steps[index].answer_text(start) for index, start in enumerate(self.starts_when_solved())]

    def proven_limits(self) -> list[str]:
        """For each game that the level plays, what trying every strategy shows."""
        limits: dict[str, str] = {}
        for index, step in enumerate(self.steps):
            limits |= step.proven_limits(self.start(index))
        return list(limits.values())
