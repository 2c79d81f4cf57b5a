"""A level is a row of steps, each with one goal. These are all the kinds of goal but the Bell game."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, ClassVar, Literal

from ...analysis.losses import counters_behind, lost_key
from ...analysis.notation import percent
from ...analysis.quantities import open_wires
from ...analysis.secrecy import Knowledge, Secrets
from ...files.toml.schema import Tagged
from ...files.toml.tables import as_number
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.joint import coincidence_keys
from ...physics.spin import EXITS
from ..access import EXIT_KEYS, Access
from ..answers import Choice, Form, Miss, Option
from ..changes import Changes, changed, name_of, share_of, shares
from ..secrets import own_secret
from ..shipments import LETTERS, Judgement, Shipment, Target, Targeted
from ..split import Split
from ..variants import Diagram, Mistake, Variant

MAX_HINTS = 3
MAX_ROUNDS = 60
_CONTROL_OF = {"lamp": "lamps", "shutter": "shutters", "wire": "wires"}


@dataclass(frozen=True, kw_only=True)
class Step(Tagged, ABC):
    """With `bench`, the step starts from the level's bench so changed; without, from where the last ended."""

    tag: ClassVar[str] = "goal"
    brief: str
    hints: tuple[str, ...] = ()
    after: str = ""
    bench: Changes | None = None
    allow: Access = field(default_factory=Access)
    point: str = ""
    log: str = ""
    diagram: Diagram | None = None

    def __post_init__(self) -> None:
        if len(self.hints) > MAX_HINTS:
            raise InputError(f"A step has at most {MAX_HINTS} hints, not {len(self.hints)}.")

    @property
    def bomb_exits(self) -> frozenset[tuple[str, str]]:
        """Each device and exit with a bomb in its road. The bomb is live while that exit is blocked."""
        return frozenset()

    @abstractmethod
    def answer_text(self, bench: Experiment) -> str:
        """The right answer in words, worked out for the bench that the step starts from."""


def _ends(bench: Experiment) -> tuple[str, ...]:
    lost = lost_key(bench.counters)
    return (*bench.counters, *([lost] if shares(bench)[lost] > 1e-9 else []))


def shares_text(bench: Experiment) -> str:
    """The exact shares of the experiment `bench` in words: "Top 75%, Bottom 25%". Pairs give joint ones."""
    keys = coincidence_keys(bench) or _ends(bench)
    return ", ".join(f"{name_of(bench, key)} {percent(share_of(bench, key))}" for key in keys)


@dataclass(frozen=True, kw_only=True)
class Do(Step):
    """Use a control or open an instrument `times` times, and see `atoms` atoms land."""

    kind: ClassVar[str] = "do"
    action: str
    times: int = 1
    atoms: int = 0

    def is_done_by(self, action: str) -> bool:
        """Returns whether `action`, as a bench reports it, is a use of the control that is asked for."""
        return self.action in (action, _CONTROL_OF.get(action))

    def answer_text(self, bench: Experiment) -> str:
        after = changed(bench, {"watch": not bench.watch}) if self.action == "watch" else bench
        return f"In the long run: {shares_text(after)}."


@dataclass(frozen=True, kw_only=True)
class Predict(Step):
    """The bet shares out the atoms that end `among` some counters, or else all, with `given` filled in.

    A bet on pairs always has `among`: the counters of one wing, or joint results.

    With `variants`, the step as written is a free bet, and the stars come from variants after it.
    """

    kind: ClassVar[str] = "predict"
    among: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    tolerance: float = 0.05
    wrong: tuple[float, ...] = ()
    variants: tuple[Variant, ...] = ()
    mistakes: tuple[Mistake, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.among and self.given:
            raise InputError("Use among or given, not both: among already leaves the other counters out.")
        if any(variant.value is not None for variant in self.variants):
            raise InputError("The variant of a bet takes no value: the game works out its shares.")
        for mistake in self.mistakes:
            if mistake.answer is not None:
                self.read_bet(mistake.answer)

    @staticmethod
    def read_bet(raw: Any) -> tuple[float, ...]:
        """Returns the shares in `raw`, a bet as a level file writes it. Raises InputError if it is none."""
        if not isinstance(raw, list | tuple):
            raise InputError("Write a bet as a list with one share for each bar, like [0.5, 0.5].")
        return tuple(map(as_number, raw))

    def varied(self, number: int) -> "Predict":
        """Returns the step as its variant `number` asks it."""
        variant = self.variants[number]
        brief = variant.brief or "Look closely, for the bench has changed. Where do the atoms land now?"
        return replace(self, brief=brief, hints=variant.hints, diagram=variant.diagram, after="", mistakes=())

    def bars(self, bench: Experiment, secrets: Secrets | None = None) -> tuple[str, ...]:
        """The counters of `bench` to bet on, and lost atoms if some value of the `secrets` loses any."""
        if self.among:
            return self.among
        if secrets and Knowledge(bench, secrets).may_lose:
            return (*bench.counters, lost_key(bench.counters))
        return _ends(bench)

    def shares(self, bench: Experiment) -> dict[str, float]:
        """Returns the exact shares of `bench`, on the footing of the bet."""
        if not self.among:
            return shares(bench)
        whole = sum(share_of(bench, name) for name in self.among)
        if not whole:
            raise InputError("No atom reaches the counters in among, so there is nothing to bet on.")
        return {name: share_of(bench, name) / whole for name in self.among}

    def one_bet_wins(self, *benches: Experiment) -> bool:
        """Returns whether some bet would be right on every one of the `benches`."""
        found = [self.shares(bench) for bench in benches]
        columns = ([each.get(name, 0.0) for each in found] for name in set().union(*found))
        return all(max(column) - min(column) <= 2 * self.tolerance + 1e-9 for column in columns)

    def are_alike(self, bet: tuple[float, ...], other: tuple[float, ...]) -> bool:
        """Returns whether no share of `bet` is further from that of the `other` than the tolerance."""
        gaps = [abs(one - two) for one, two in zip(bet, other, strict=False)]
        return len(bet) == len(other) and max(gaps) <= self.tolerance + 1e-9

    def opening_bet(self, bench: Experiment, secrets: Secrets | None = None) -> Split:
        """Returns the bet as the player finds it on `bench`, with only the given bars filled in."""
        return Split(self.bars(bench, secrets), {name: shares(bench)[name] for name in self.given})

    def truth(self, bench: Experiment) -> tuple[float, ...]:
        return tuple(self.shares(bench)[name] for name in self.bars(bench))

    def miss(self, bench: Experiment, answer: tuple[float, ...]) -> Miss | None:
        ends = (
            self.among
            or (*bench.counters, lost_key(bench.counters))[: max(len(answer), len(self.bars(bench)))]
        )
        rows = [(name, said, self.shares(bench)[name]) for name, said in zip(ends, answer, strict=True)]
        # Of two equal errors, the counter that stays emptier is the bigger surprise.
        name, said, true = max(rows, key=lambda row: (round(abs(row[1] - row[2]), 6), -row[2]))
        if abs(said - true) <= self.tolerance + 1e-9:
            return None
        fact = f"in the long run it gets {percent(true)}" if true else "it gets none at all"
        return Miss(f"You gave {name_of(bench, name)} {percent(round(said, 3))}, and {fact}.", at=name)

    def answer_text(self, bench: Experiment) -> str:
        found = self.shares(bench)
        return ", ".join(f"{name_of(bench, name)} {percent(found[name])}" for name in self.bars(bench)) + "."


@dataclass(frozen=True, kw_only=True)
class Build(Targeted, Step):
    """Targets are shares of the atoms fired, by counter or "lost". Each of the `shipments` adds its own.

    Every route to a target must pass each device or exit in `through`. Each in `uses` must lie on
    an open route from the gun to a counter. The bench must also work for every gun state in `states`.
    The exits in `bombs` are drawn with a bomb in place of a shutter.
    """

    kind: ClassVar[str] = "build"
    shipments: tuple[Shipment, ...] = ()
    tolerance: float = 0.005
    through: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()
    states: tuple[str, ...] = ()
    lamps: int | None = None
    bombs: tuple[str, ...] = ()
    solution: Changes
    wrong: Changes | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.shipments) > len(LETTERS):
            raise InputError(f"A build has at most {len(LETTERS)} shipments, not {len(self.shipments)}.")
        if not all(case.targets for case in self.cases):
            if self.shipments:
                raise InputError("Every shipment needs a target, like at_least = { goal = 1 }.")
            raise InputError('A build needs a target, like exactly = { top = "1/2" }.')
        if not all(0 <= share <= 1 for _, _, share in self.targets):
            raise InputError('A target is a share from 0 to 1, like 0.25, "1/4" or "25%".')

    @property
    def bomb_exits(self) -> frozenset[tuple[str, str]]:
        return frozenset(place.partition(".")[::2] for place in self.bombs)

    @cached_property
    def cases(self) -> tuple[Shipment, ...]:
        """The shipments with their letters and all their targets. There is always at least one."""
        return tuple(
            replace(
                shipment,
                letter=letter,
                exactly=self.exactly | shipment.exactly,
                at_least=self.at_least | shipment.at_least,
                at_most=self.at_most | shipment.at_most,
            )
            for letter, shipment in zip(LETTERS, self.shipments or [Shipment()], strict=False)
        )

    @property
    def targets(self) -> list[Target]:
        """The targets of all the shipments, without repeats."""
        return list(dict.fromkeys(target for case in self.cases for target in case.targets))

    def judge(self, experiment: Experiment) -> Judgement:
        """Returns how `experiment` handles each shipment, and any rule of this step that it breaks."""
        results = tuple(case.result(experiment, self.tolerance) for case in self.cases)
        faults = [self.route_fault(result.experiment) for result in results]
        faults += [self._state_fault(result.experiment, result.shipment) for result in results]
        return Judgement(results, next(filter(None, faults), ""))

    def miss(self, bench: Experiment) -> Miss | None:
        reason = self.judge(bench).reason
        return Miss(reason) if reason else None

    def answer_text(self, bench: Experiment) -> str:
        solved = changed(bench, self.solution)
        if len(self.cases) == 1:
            outcome = f"Then: {shares_text(self.cases[0].applied(solved))}."
        else:
            outcome = " ".join(
                f"Shipment {case.letter}: {shares_text(case.applied(solved))}." for case in self.cases
            )
        return f"{_changes_text(solved, self.solution)}. {outcome}"

    def _state_fault(self, experiment: Experiment, case: Shipment) -> str:
        for state in self.states:
            other = experiment.with_settings(experiment.gun_name, state=state)
            if fault := replace(case, change={}).result(other, self.tolerance).fault:
                return f"That works for these atoms, but not when the gun fires {state.upper()}: {fault}"
        return ""

    def _goes_round(self, experiment: Experiment, place: str) -> bool:
        """Of a pair, it is enough that one atom must pass the `place`."""
        wanted = {name for target in self.targets for name in counters_behind(experiment, target.counter)}
        fed, bypassed = (
            {
                experiment.wing_of(str(name))
                for name in _reached(experiment, experiment.gun_name, one) & wanted
            }
            for one in ("", place)
        )
        return bool(fed) and fed == bypassed

    def route_fault(self, bench: Experiment) -> str:
        """Returns the rule about routes or lamps that the experiment `bench` breaks, or ""."""
        for place in self.through:
            if self._goes_round(bench, place):
                way = _place_text(bench, place)
                return (
                    f"The numbers are right, but atoms may only get there by {way}. "
                    "Your wires leave another way open."
                )
        for place in self.uses:
            onward = [to for name, key, to in open_wires(bench) if place in (name, f"{name}.{key}")]
            if not any(_reached(bench, str(target)) & set(bench.counters) for target in onward):
                return f"The numbers are right, but {_place_text(bench, place)} must be open and in use."
        lit = sum(bench.is_lit(name, key) for name in bench.analyzers for key in EXITS[bench.spin])
        if self.lamps is not None and lit > self.lamps:
            return f"The numbers are right, but you have lit {lit} lamps and may light {self.lamps}."
        return ""


def _reached(bench: Experiment, start: str, avoiding: str = "") -> set[str | None]:
    return {start, *(wire.target for wire in open_wires(bench, start, avoiding))}


def _place_text(bench: Experiment, place: str) -> str:
    name, _, key = place.partition(".")
    return f"the {key} exit of {name_of(bench, name)}" if key else name_of(bench, name)


def _changes_text(bench: Experiment, changes: Changes) -> str:
    def setting(key: str, value: Any) -> str:
        if key in EXIT_KEYS:
            exit_name = "exit" if key == "to" else f"{key} exit"
            return f"{exit_name} to {name_of(bench, value)}" if value else f"{exit_name} unwired"
        words = {"kind": "new", "watch": "lamp on", "blocked": "shutter on", "time": "dial"}
        return (
            f"{words.get(key, key)} {(' and '.join(value) or 'none') if isinstance(value, list) else value}"
        )

    sentences = []
    for name, settings in changes.items():
        if not isinstance(settings, dict):
            sentences.append(f"Watch {'on' if settings else 'off'}" if name == "watch" else f"Remove {name}")
        elif parts := [setting(key, value) for key, value in settings.items() if key not in ("at", "label")]:
            sentences.append(f"{name_of(bench, name)}: {', '.join(parts)}")
    return ". ".join(sentences)


@dataclass(frozen=True, kw_only=True)
class Measure(Step):
    """The truth is `value` (or one of `also`), or else the exact share of `counter`, which may be joint.

    With `evidence`, the player must have fired an atom in this level before answering.
    """

    kind: ClassVar[str] = "measure"
    answer: Form
    value: Any = None
    also: tuple[Any, ...] = ()
    counter: str = ""
    evidence: bool = False
    wrong: Any = None
    variants: tuple[Variant, ...] = ()
    mistakes: tuple[Mistake, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.value is None) == (not self.counter):
            raise InputError("A measure step needs a value or a counter, and not both.")
        if any((variant.value is None) != (self.value is None) for variant in self.variants):
            raise InputError("Each variant needs a value if the step has one, and none if it has a counter.")
        others = [*(each.value for each in self.variants), *(each.answer for each in self.mistakes)]
        for raw in (self.value, self.wrong, *self.also, *others):
            if raw is not None:
                self.answer.value(raw)

    def varied(self, number: int) -> "Measure":
        """Returns the step as its variant `number` asks it."""
        variant = self.variants[number]
        return replace(
            self,
            brief=variant.brief or self.brief,
            hints=variant.hints,
            diagram=variant.diagram or self.diagram,
            value=variant.value,
            also=(),
            after="",
            mistakes=tuple(mistake for mistake in self.mistakes if mistake.answer is None),
        )

    def truth(self, bench: Experiment) -> Any:
        return self.answer.value(round(share_of(bench, self.counter), 4) if self.counter else self.value)

    def truths(self, bench: Experiment) -> list[Any]:
        """Returns every answer that is right for `bench`."""
        return [self.truth(bench), *map(self.answer.value, self.also)]

    def miss(self, bench: Experiment, answer: Any) -> Miss | None:
        misses = [self.answer.miss(answer, truth) for truth in self.truths(bench)]
        return misses[0] if all(misses) else None

    def answer_text(self, bench: Experiment) -> str:
        return " or ".join(map(self.answer.text, self.truths(bench)))


@dataclass(frozen=True, kw_only=True)
class Rationed(Step):
    """Played in rounds, each with a secret and a budget of atoms.

    `probes` are the benches that a sound player would try. `cover` hides the wires between two devices.
    """

    atoms: int
    rounds: int = 1
    noun: str = "round"
    probes: tuple[Changes, ...] = ()
    cover: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (1 <= self.atoms <= 10**9 and 1 <= self.rounds <= MAX_ROUNDS):
            raise InputError(f"Allow 1 to 10^9 atoms, and 1 to {MAX_ROUNDS} rounds.")
        if len(self.cover) not in (0, 2):
            raise InputError('A cover lies between two devices, like ["split", "join"].')


@dataclass(frozen=True, kw_only=True)
class Identify(Rationed):
    """`secret` is a setting such as "gun.state". A choice needs none: each option has its own bench.

    A `fresh` secret is drawn from all that the answer can express; otherwise it is the bench's own.
    Even then a replay draws a fresh one, if there is a brief to ask it `again`.
    Percentages are of the atoms that end `among` some counters, or else of all.
    """

    kind: ClassVar[str] = "identify"
    answer: Form
    secret: str = ""
    fresh: bool = True
    again: str = ""
    mistakes: tuple[Mistake, ...] = ()
    among: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.answer, Choice) == bool(self.secret):
            raise InputError('Name the secret, like secret = "gun.state", unless the answer is a choice.')
        for mistake in self.mistakes:
            if mistake.answer is not None:
                self.answer.value(mistake.answer)

    def varied(self, number: int) -> "Identify":
        """Returns the step as a replay asks it. It has only the one variant, whatever the `number`."""
        return replace(self, brief=self.again, hints=(), fresh=True, after="", mistakes=())

    def answer_text(self, bench: Experiment) -> str:
        if self.fresh:
            return "The secret is drawn afresh for each attempt; the game judges the answer."
        return self.answer.text(own_secret(self.answer, self.secret, bench).value)


@dataclass(frozen=True, kw_only=True)
class Gamble(Rationed):
    """Each round one of the `cases` is drawn. Make `need` right calls, with at most `slips` wrong ones.

    A "counter" is called before the atom flies; a "case" after, or passed. With `proof`, a call counts
    only when the atoms have ruled out every other case. An atom lost at the exit `fatal` ends the round.
    """

    kind: ClassVar[str] = "gamble"
    call: Literal["counter", "case"]
    cases: tuple[Option, ...]
    need: int
    slips: int = 0
    calls: tuple[str, ...] = ()
    proof: bool = False
    fatal: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 1 <= self.need <= self.rounds:
            raise InputError(f"need runs from 1 to the number of rounds, {self.rounds}.")
        labels = [case.label for case in self.cases]
        if not labels or len(set(labels)) < len(labels) or not set(self.calls) <= set(labels):
            raise InputError("A gamble needs cases, each with its own label, and calls must be among them.")

    @property
    def bomb_exits(self) -> frozenset[tuple[str, str]]:
        return frozenset([self.fatal.partition(".")[::2]] if self.fatal else [])

    def choices(self, bench: Experiment) -> tuple[str, ...]:
        return bench.counters if self.call == "counter" else self.calls or tuple(c.label for c in self.cases)

    def answer_text(self, bench: Experiment) -> str:
        tried = changed(bench, self.probes[0]) if self.probes else bench
        return " ".join(f"{case.label}: {shares_text(changed(tried, case.bench))}." for case in self.cases)
