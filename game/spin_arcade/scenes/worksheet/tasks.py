"""Lays out what each step of a level prints on a worksheet and in its key."""

from functools import cached_property

from ...analysis.notation import settings_text
from ...analysis.secrecy import blanked
from ...analysis.titles import device_title
from ...files.pages import TextTable
from ...level.access import Access
from ...level.answers import Entries
from ...level.changes import apply_changes
from ...level.model import Level
from ...level.play.hiding import secrets_at
from ...level.steps.ends import shares_text
from ...physics.devices import AXES, KINDS
from ...physics.experiment import Experiment
from ...view.words import state_text
from .pictures import Figure, answer_figure, question_figure

_MOST_PROBES_IN_KEY = 3


class Task:
    """Step `index` of `level`, for a template. `key_picture`, `answer` and `signatures` are for the key."""

    def __init__(self, level: Level, index: int, start: Experiment) -> None:
        self.level, self.index, self.start = level, index, start
        self.step = step = level.steps[index]
        self.letter = chr(ord("a") + index % 26)
        self._secrets = secrets_at(level, index)
        self.printout = step.printout(start, self._secrets)
        self.form, self.runs = self.printout.form, self.printout.runs
        access = level.access(index)
        self.tray = ", ".join(
            _offer_text(kind, count, access) for kind, count in (access.parts or {}).items()
        )
        self.puzzle = level.puzzle if index == level.last_build else None
        # Other steps carry on with the student's own experiment, which must not be drawn for them.
        self._sets_up = (index == 0 or step.bench is not None) and self.printout.pictured_changes is not None

    @cached_property
    def picture(self) -> Figure | None:
        return question_figure(self.level, self.index) if self._sets_up else None

    @property
    def shipments(self) -> TextTable | None:
        """A row for each case that the machine must handle, with its settings and its targets."""
        cases, secrets = self.printout.shipments, self._secrets
        if not (self.printout.lists_shipments or self.puzzle):
            return None
        start = self.level.start(self.index)
        shown = [blanked(case.applied(start), secrets) for case in cases]
        varied = [name for name in start.devices if any(name in case.change for case in cases)]
        rows = [
            [
                f"{case.letter}: {case.label}" if case.label else case.letter,
                *(_settings_cell(one, name, secrets.hidden) for name in varied),
                "; ".join(f"{device_title(start, target.counter)}: {target.text}" for target in case.targets),
            ]
            for case, one in zip(cases, shown, strict=True)
        ]
        return ["Shipment", *(device_title(start, name) for name in varied), "Goal"], rows

    @property
    def must_pass(self) -> str:
        """The devices that every route to a target has to pass, by name."""
        places = self.printout.must_pass if self.puzzle else ()
        return ", ".join(device_title(self.start, place.partition(".")[0]) for place in places)

    @property
    def boxes(self) -> TextTable | None:
        """A table for an answer that is a vector or a matrix."""
        form = self.form
        if not isinstance(form, Entries) or len(form.rows) == len(form.columns) == 1:
            return None
        columns = form.columns if any(form.columns) else ["Answer"] * len(form.columns)
        # Zeros to start from only save typing; any other start is part of the question.
        given = any(entry.strip("0") for row in form.opening for entry in row)
        rows = zip(form.rows, form.opening, strict=True)
        return ["", *columns], [[name, *(entry if given else "" for entry in row)] for name, row in rows]

    @cached_property
    def key_picture(self) -> Figure | None:
        if solution := self.printout.key_solution:
            return answer_figure(*solution, self.step.bomb_exits)
        if self.printout.key_has_counts and self._sets_up:
            return answer_figure(self.start, "As set up")
        return self.picture

    @cached_property
    def answer(self) -> str:
        return self.step.answer_text(self.start) if self.printout.key_has_answer else ""

    @cached_property
    def signatures(self) -> TextTable | None:
        """What the counters show under each secret, to hold a student's runs against their answer."""
        start, cases = self.start, self.printout.key_secrets
        if not cases:
            return None
        probes = [
            apply_changes(start, probe) for probe in self.printout.key_probes[:_MOST_PROBES_IN_KEY]
        ] or [start]
        rows = [
            [text, *(shares_text(apply_changes(probe, case)) for probe in probes)] for text, case in cases
        ]
        return ["If it is", *(_probe_heading(start, probe, probes) or "Shares" for probe in probes)], rows


def tasks_of(level: Level) -> list[Task]:
    """Each step of `level`, as a player meets it who follows the reference solutions."""
    return [Task(level, index, start) for index, start in enumerate(level.starts_when_solved())]


def _settings_cell(experiment: Experiment, name: str, hidden: frozenset[str]) -> str:
    named = name == experiment.gun_name and name not in hidden and isinstance(experiment.gun.state, str)
    return state_text(experiment.gun.state) if named else settings_text(experiment, name, hidden)


def _offer_text(kind: str, count: int, access: Access) -> str:
    """ "4 analyzers (X or θ)". The axes are named only where there is a limit to them."""
    axes = access.axes_for(kind)
    letters = " or ".join({"theta": "θ", "n": "n"}.get(axis, axis.upper()) for axis in axes)
    limited = KINDS[kind].has("axis") and set(axes) != set(AXES)
    offer = f"{count} {kind}" if count == 1 else f"{count} {kind}s"
    return f"{offer} ({letters})" if limited else offer


def _probe_heading(start: Experiment, probe: Experiment, probes: list[Experiment]) -> str:
    varied = [n for n in probe.reachable if any(p.devices.get(n) != start.devices.get(n) for p in probes)]
    settings = ((probe.devices[name].kind, settings_text(probe, name)) for name in varied)
    return "; ".join(f"{kind.capitalize()} {text}" for kind, text in settings if text)
