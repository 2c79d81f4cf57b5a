"""A level: a bench, what may be touched, a row of steps, and what they earn."""

from dataclasses import dataclass, field, replace
from typing import Literal

from ..analysis.losses import lost_key
from ..physics.errors import InputError, suggestion
from ..physics.experiment import Experiment
from ..physics.joint import cells, check_joint, is_joint
from ..physics.spin import EXITS
from .access import DEFAULT_ACCESS, PUZZLE_ACCESS, SETTINGS, Access
from .answers import Arrows, Choice, Dial, Entries
from .bell.step import Bell
from .bell.teams import stations
from .changes import changed
from .secrets import own_secret, possible_secrets
from .steps import Build, Gamble, Identify, Measure, Predict, Rationed, Step

MAX_STARS = 3


@dataclass(frozen=True, kw_only=True)
class Stars:
    """The most of each that a three-star win uses. Each limit passed costs a star, down to one."""

    hints: int | None = 0
    misses: int | None = None
    parts: int | None = None
    atoms: int | None = None

    def marks(self, used: dict[str, int]) -> list[tuple[str, bool]]:
        """Each limit in words, and whether it was kept."""
        words = {"hints": "No hints", "misses": "No misses", "parts": "No extra parts", "atoms": "No atoms"}
        return [
            (
                f"At most {limit:,} {key if limit > 1 else _SINGULAR[key]}" if limit else words[key],
                used[key] <= limit,
            )
            for key, limit in vars(self).items()
            if limit is not None
        ]


_SINGULAR = {"hints": "hint", "misses": "miss", "parts": "part", "atoms": "atom"}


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
        return 1 + (parts <= self.two_stars) + (parts <= self.three_stars)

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
    """The contents of a level file. Raises InputError if a step does not fit the experiment."""

    bench: Experiment
    debrief: str = ""
    allow: Access = field(default_factory=Access)
    stars: Stars = Stars()
    puzzle: Puzzle | None = None
    rule: Rule | None = None
    look_inside: bool = False
    earns: Literal["goggles"] | None = None
    steps: tuple[Step, ...]

    def __post_init__(self) -> None:
        if not self.steps:
            raise InputError("A level needs a step. Add a table [[level.steps]].")
        if self.puzzle and self.last_build is None:
            raise InputError('A puzzle needs a step with goal = "build".')
        if self.puzzle and self.stars != Stars():
            raise InputError("A puzzle's stars come from its number of parts alone. Leave stars out.")
        for index in range(len(self.steps)):
            try:
                self._check_step(index)
            except InputError as error:
                raise InputError(f"Step {index + 1}: {error}") from None

    @property
    def title(self) -> str:
        return self.bench.title

    @property
    def goal(self) -> str:
        """The kind of goal that the level is listed under: that of its most demanding step."""
        kinds = {step.kind for step in self.steps}
        return next(
            kind
            for kind in ("bell", "gamble", "identify", "build", "measure", "predict", "do")
            if kind in kinds
        )

    @property
    def last_build(self) -> int | None:
        """The index of the last build step, which is the one that a puzzle's stars are given for."""
        return max((index for index, step in enumerate(self.steps) if isinstance(step, Build)), default=None)

    @property
    def parts_offered(self) -> int:
        """The most parts that any step puts in the tray."""
        return max(sum((self.access(index).parts or {}).values()) for index in range(len(self.steps)))

    def access(self, index: int) -> Access:
        """What step `index` allows. A puzzle's controls come on top of those that building needs."""
        building = self.puzzle and isinstance(self.steps[index], Build)
        usual = PUZZLE_ACCESS if building else DEFAULT_ACCESS
        access = self.steps[index].allow.over(self.allow.over(usual))
        controls = dict.fromkeys((*(usual.controls or ()), *(access.controls or ())))
        return replace(access, controls=tuple(controls)) if building else access

    def start(self, index: int) -> Experiment:
        """The bench that step `index` is counted from, before any secret is drawn or part added."""
        setups = [step.bench for step in self.steps[: index + 1] if step.bench is not None]
        return changed(self.bench, setups[-1]) if setups else self.bench

    def answers(self) -> list[str]:
        """Each step's right answer in words, for a player who follows the reference solutions."""
        texts, bench = [], self.bench
        for index, step in enumerate(self.steps):
            bench = bench if step.bench is None else self.start(index)
            if isinstance(step, Build) and "secret" in str(step.solution):
                texts.append("It depends on the secret, which is drawn afresh for each attempt.")
                continue
            texts.append(step.answer_text(bench))
            bench = changed(bench, step.solution) if isinstance(step, Build) else bench
        return texts

    def _check_step(self, index: int) -> None:
        step, bench, access = self.steps[index], self.start(index), self.access(index)
        places = [*(access.open or ()), *(access.hidden or ())]
        counters = [step.log] if step.log else []
        if isinstance(step, Build):
            places += [*step.through, *step.uses, *step.bombs]
            counters += [name for name, _, _ in step.targets if name != lost_key(bench.counters)]
            for shipment in step.cases:
                shipment.check(bench)
            for state in step.states:
                bench.with_settings(bench.gun_name, state=state)
        if isinstance(step, Measure) and step.counter:
            counters.append(step.counter)
        if isinstance(step, Predict):
            counters += [name for name in step.given if name != lost_key(bench.counters)]
            if len(set(step.bars(bench)) - set(step.given)) < 2:
                raise InputError("A prediction needs two places where atoms can end. Add a counter.")
        if isinstance(step, Predict | Identify):
            counters += step.among
        if isinstance(step, Predict | Measure | Identify):
            places += [mistake.at for mistake in step.mistakes if mistake.at]
        if isinstance(step, Predict | Measure):
            for variant in step.variants:
                changed(bench, variant.bench)
        if isinstance(step, Rationed):
            places += step.cover
        if isinstance(step, Bell) and step.with_atoms:
            stations(bench)
        if isinstance(step, Gamble):
            places += [step.fatal] if step.fatal else []
            for case in step.cases:
                changed(bench, case.bench)
        for place in places:
            _check_place(bench, place)
        if isinstance(step, Build) and not all(
            bench.devices[name].splits and key in EXITS[bench.spin] for name, key in step.bomb_exits
        ):
            raise InputError('A bomb stands at an exit of an analyzer, like bombs = ["split.down"].')
        for name in counters:
            if is_joint(bench, name) and name != step.log:
                check_joint(bench, name)
            elif name not in bench.counters:
                raise InputError(f'There is no counter "{name}". {suggestion(name, bench.counters)}')
        if bench.paired:
            _check_pairs(step, bench)
        if isinstance(step, Identify):
            _check_secret(step, bench, access)


def _check_pairs(step: Step, experiment: Experiment) -> None:
    if isinstance(step, Gamble):
        raise InputError('A gamble acts on single atoms. With a pair gun, use goal = "identify".')
    if not isinstance(step, Predict | Identify) or not (step.among or isinstance(step, Predict)):
        return
    joint = [key for key in step.among if is_joint(experiment, key)]
    covered = [pair for key in joint for pair in cells(experiment, key)]
    wings = {experiment.wing_of(name) for name in step.among if name not in joint} - {None}
    if not step.among or len(wings) + bool(joint) > 1 or len(set(covered)) < len(covered):
        raise InputError(
            "With a pair gun, among must list results of which a pair has at most one: "
            'the counters of one wing, ["same", "opposite"], or some like "left_up & right_down".'
        )


def _check_place(bench: Experiment, place: str) -> None:
    name, _, key = place.partition(".")
    if name not in bench.devices:
        raise InputError(f'There is no device "{name}". {suggestion(name, bench.devices)}')
    known = [setting for setting in SETTINGS if hasattr(bench.devices[name], setting)]
    if key and key not in known:
        raise InputError(f'"{name}" has no setting "{key}". {suggestion(key, known)}')


def _check_secret(step: Identify, bench: Experiment, access: Access) -> None:
    form = step.answer
    if not isinstance(form, Choice):
        _check_place(bench, step.secret)
        name, _, key = step.secret.partition(".")
        if name not in (access.hidden or ()):
            raise InputError(f'The secret is on show. Add "{name}" to hidden.')
        if isinstance(form, Dial) and form.mixture:
            fits = key == "state"
        elif isinstance(form, Dial):
            fits = key in ("time", "angle", "polar", "azimuth")
        else:
            single = form.count == 1 if isinstance(form, Arrows) else isinstance(form, Entries) and form.state
            fits = single and key == "state" and bench.spin == "1/2" and not bench.paired
        if not fits:
            raise InputError(
                'A dial finds a time, an angle or, with mixture = ["z+", "z-"], the share in a mixture. '
                "One arrow, or entries with state = true, finds the state of a single spin-1/2 atom."
            )
        if isinstance(form, Entries) and form.basis != "x":
            raise InputError("A secret state is asked for in the X basis. Leave basis out.")
    secrets = possible_secrets(form, step.secret)
    for secret in secrets if isinstance(form, Choice) else (secrets[0], secrets[-1]):
        changed(bench, secret.changes)
        form.value(secret.value)
    if not step.fresh:
        own_secret(form, step.secret, bench)
