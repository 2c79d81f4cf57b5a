"""What a worksheet and its key print for each step of a level."""

import math
from collections.abc import Iterator
from functools import cached_property

from ...analysis.notation import settings_text
from ...analysis.secrecy import blanked
from ...files.pages import Grid
from ...level.access import FIRING, Access
from ...level.answers import Entries
from ...level.bell.games import PLAYERS
from ...level.bell.step import Bell
from ...level.changes import changed, name_of, shares
from ...level.model import Level
from ...level.play.hiding import secrets_at
from ...level.secrets import possible_secrets
from ...level.steps import Build, Do, Gamble, Identify, Measure, Predict, shares_text
from ...physics.devices import AXES, KINDS
from ...physics.experiment import Experiment
from ...physics.joint import coincidence_keys
from ...view.words import state_text
from .pictures import Figure, answer_figure, question_figure

_RUNS = 3
_MOST_SECRETS_LISTED = 7


class Task:
    """Step `index` of `level`, played on `start`. Only `key_picture`, `answer` and `signatures` tell."""

    def __init__(self, level: Level, index: int, start: Experiment) -> None:
        self.level, self.index, self.start = level, index, start
        self.step = step = level.steps[index]
        self.letter = chr(ord("a") + index % 26)
        self.form = step.answer if isinstance(step, Measure | Identify) else None
        access = level.access(index)
        self.tray = ", ".join(_offer(kind, count, access) for kind, count in (access.parts or {}).items())
        self.puzzle = level.puzzle if index == level.last_build else None
        self.solved = None
        if isinstance(step, Build) and "secret" not in str(step.solution):
            self.solved = changed(start, step.solution)
        # Other steps carry on with the student's own experiment, which must not be drawn for them.
        self._sets_up = (index == 0 or step.bench is not None) and not isinstance(step, Bell)
        self._random = isinstance(step, Gamble) or (isinstance(step, Identify) and step.fresh)
        # Some steps only teach a control: there is no answer, and the control may change the counts.
        self._chore = isinstance(step, Do) and step.action not in FIRING

    @cached_property
    def picture(self) -> Figure | None:
        return question_figure(self.level, self.index) if self._sets_up else None

    @property
    def runs(self) -> Grid | None:
        """A table for the student's counts."""
        step, start = self.step, self.start
        if isinstance(step, Bell):
            return _plans(step)
        if isinstance(step, Identify):
            header = [
                "What I tried",
                *(name_of(start, name) for name in coincidence_keys(start) or start.counters),
            ]
            return header, [[""] * len(header)] * _RUNS
        if not isinstance(step, Predict):
            return None
        bars = step.bars(start, secrets_at(self.level, self.index))
        given = [f"{shares(start)[name]:.0%}" if name in step.given else "" for name in bars]
        rows = [["I predict", *given], ["I counted", *[""] * len(bars)]]
        return ["", *(name_of(start, name) for name in bars)], rows

    @property
    def shipments(self) -> Grid | None:
        """A row for each case that the machine must handle, with its settings and its targets."""
        step, secrets = self.step, secrets_at(self.level, self.index)
        if not (isinstance(step, Build) and (step.shipments or self.puzzle)):
            return None
        start = self.level.start(self.index)
        shown = [blanked(case.applied(start), secrets) for case in step.cases]
        varied = [name for name in start.devices if any(name in case.change for case in step.cases)]
        rows = [
            [
                f"{case.letter}: {case.label}" if case.label else case.letter,
                *(_cell(one, name, secrets.hidden) for name in varied),
                "; ".join(f"{name_of(start, target.counter)}: {target.text}" for target in case.targets),
            ]
            for case, one in zip(step.cases, shown, strict=True)
        ]
        return ["Shipment", *(name_of(start, name) for name in varied), "Goal"], rows

    @property
    def must_pass(self) -> str:
        """The devices that every route to a target has to pass, by name."""
        places = self.step.through if isinstance(self.step, Build) and self.puzzle else ()
        return ", ".join(name_of(self.start, place.partition(".")[0]) for place in places)

    @property
    def boxes(self) -> Grid | None:
        """A table for an answer that is a vector or a matrix."""
        form = self.form
        if not isinstance(form, Entries) or len(form.rows) == len(form.columns) == 1:
            return None
        columns = form.columns if any(form.columns) else ["Answer"] * len(form.columns)
        # Zeros to start from only save typing; any other start is part of the question.
        given = any(entry.strip("0") for row in form.opening for entry in row)
        rows = zip(form.rows, form.opening, strict=True)
        return ["", *columns], [[name, *(entry * given for entry in row)] for name, row in rows]

    @cached_property
    def key_picture(self) -> Figure | None:
        if isinstance(self.step, Build) and (solved := self.solved):
            for name in self.step.solution.keys() & solved.devices.keys():
                solved = solved.with_settings(name, label=name_of(solved, name))
            return answer_figure(
                self.step.cases[0].applied(solved),
                "One solution, set for shipment A" if len(self.step.cases) > 1 else "One solution",
                self.step.bomb_exits,
            )
        if self._random or self._chore or not self._sets_up:
            return self.picture
        return answer_figure(self.start, "As set up")

    @cached_property
    def answer(self) -> str:
        return "" if self._chore or isinstance(self.step, Gamble) else self.level.answers()[self.index]

    @cached_property
    def signatures(self) -> Grid | None:
        """What the counters show under each secret, to hold a student's runs against their answer."""
        step, start = self.step, self.start
        if isinstance(step, Gamble):
            cases = [(case.label, case.bench) for case in step.cases]
        elif isinstance(step, Identify) and step.fresh and not isinstance(step.answer, Entries):
            secrets = possible_secrets(step.answer, step.secret)
            stride = math.ceil((len(secrets) - 1) / (_MOST_SECRETS_LISTED - 1))
            cases = [(step.answer.text(secret.value), secret.changes) for secret in secrets[::stride]]
        else:
            return None
        probes = [changed(start, probe) for probe in step.probes[:3]] or [start]
        rows = [[text, *(shares_text(changed(probe, case)) for probe in probes)] for text, case in cases]
        return ["If it is", *(_differences(start, probe, probes) or "Shares" for probe in probes)], rows


def tasks_of(level: Level) -> Iterator[Task]:
    """Each step of `level`, as a player meets it who follows the reference solutions."""
    experiment = level.bench
    for index, step in enumerate(level.steps):
        task = Task(level, index, experiment if step.bench is None else level.start(index))
        yield task
        experiment = task.solved or task.start


def _plans(step: Bell) -> Grid:
    """A row for each plan that the student tries, or for each card of their pack."""
    rules = step.rules
    owner = f"{PLAYERS[0]}'s " if rules.shared and not step.with_atoms else ""
    header = [*(owner + rules.slot_name(slot) for slot in range(rules.slots)), "It wins"]
    return header, [[""] * len(header)] * max(_RUNS, step.pack, step.give_up_after)


def _cell(experiment: Experiment, name: str, hidden: frozenset[str]) -> str:
    named = name == experiment.gun_name and name not in hidden and isinstance(experiment.gun.state, str)
    return state_text(experiment.gun.state) if named else settings_text(experiment, name, hidden)


def _offer(kind: str, count: int, access: Access) -> str:
    """ "4 analyzers (X or θ)". The axes are named only where there is a limit to them."""
    axes = access.axes_for(kind)
    letters = " or ".join({"theta": "θ", "n": "n"}.get(axis, axis.upper()) for axis in axes)
    limited = KINDS[kind].has("axis") and set(axes) != set(AXES)
    return f"{count} {kind}{'s' * (count != 1)}{f' ({letters})' * limited}"


def _differences(start: Experiment, probe: Experiment, probes: list[Experiment]) -> str:
    varied = [n for n in probe.reachable if any(p.devices.get(n) != start.devices.get(n) for p in probes)]
    settings = ((probe.devices[name].kind, settings_text(probe, name)) for name in varied)
    return "; ".join(f"{kind.capitalize()} {text}" for kind, text in settings if text)
