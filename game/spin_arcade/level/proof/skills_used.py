"""The skills that a level's benches, controls and solutions call for, whatever its file declares."""

from collections import Counter
from collections.abc import Iterator

from ...physics.devices import Device
from ...physics.experiment import Experiment
from ..access import Access
from ..answers import Arrows, Entries
from ..bell.step import Bell
from ..changes import Changes, apply_changes
from ..model import Level
from ..skills import in_teaching_order
from ..steps import Build, Do, Identify, Measure, Predict, Rationed, Step

_SKILL_OF_CONTROL = {
    "wires": "wiring",
    "goggles": "needles",
    "shutters": "shutters",
    "lamps": "lamps",
    "watch": "lamps",
}
_UNDECLARED = 'It uses the skill "{skill}", which it does not declare. Add that to needs, or to teaches.'
_NOT_SHOWN = 'It claims to teach "{skill}", but no step shows that. Move it to needs, or leave it out.'


def skill_flaws(level: Level) -> list[str]:
    """A sentence for each skill that `level` uses without declaring it, or teaches without showing it."""
    used = skills_used(level)
    undeclared = in_teaching_order(used - {*level.teaches, *level.needs})
    return [
        *(_UNDECLARED.format(skill=skill) for skill in undeclared),
        *(_NOT_SHOWN.format(skill=skill) for skill in level.teaches if skill not in used),
    ]


def skills_used(level: Level) -> set[str]:
    """What playing `level` by its own solutions takes. Its texts may call for more."""
    used = {"firing"}
    for index, (step, start) in enumerate(zip(level.steps, level.starts_when_solved(), strict=True)):
        solved = step.solved_bench(start)
        for bench in (start, solved, *(apply_changes(solved, change) for change in _other_benches(step))):
            used.update(_of_bench(bench))
        used.update(_of_access(level.access(index), start), _of_question(step))
        if _adds_second_wire_into_a_counter(start, solved):
            used.add("merging")
    return used


def _other_benches(step: Step) -> Iterator[Changes]:
    """The changes that make each variant, shipment, probe and secret of `step`."""
    yield from filter(None, step.variant_benches)
    if isinstance(step, Build):
        yield from (case.change for case in step.cases)
    if isinstance(step, Rationed):
        yield from step.probes
    # The values of one secret setting all take the same skills.
    if not (isinstance(step, Identify) and step.secret):
        yield from (secret.changes for secret in step.possible_secrets)


def _of_bench(bench: Experiment) -> Iterator[str]:
    if bench.paired:
        yield "pairs"
    if bench.spin == "1":
        yield "spin-1"
    if bench.watch:
        yield "lamps"
    wires_into = _wires_into(bench)
    for name, device in bench.devices.items():
        if wires_into[name] > 1 and not device.catches:
            yield "joins"
        yield from _of_device(device)


def _of_device(device: Device) -> Iterator[str]:
    if device.watch:
        yield "lamps"
    if device.blocked:
        yield "shutters"
    if device.axis == "y":
        yield "letters"
    if device.axis in ("z", "n"):
        yield "z-axis"
    if device.axis in ("theta", "n"):
        yield "angles"
    if device.has("time"):
        yield from ("magnets",) if device.axis == "z" else ("magnets", "axles")


def _of_access(access: Access, start: Experiment) -> Iterator[str]:
    yield from filter(None, map(_SKILL_OF_CONTROL.get, access.controls or ()))
    if access.parts:
        yield "parts"
    if any(device.axis and access.is_open(name, "axis") for name, device in start.devices.items()):
        yield "letters"


def _of_question(step: Step) -> Iterator[str]:
    form = step.answer if isinstance(step, Measure | Identify) else None
    if isinstance(step, Predict):
        yield "bets"
    if isinstance(step, Bell):
        yield "bell-game"
    if isinstance(step, Build) and len(step.cases) > 1:
        yield "shipments"
    if isinstance(step, Do) and step.action == "paths":
        yield "sums"
    if step.diagram or isinstance(form, Arrows):
        yield "arrows"
    has_shadows_to_square = step.diagram and step.diagram.arrow is not None
    if has_shadows_to_square or (isinstance(form, Arrows) and form.needle is None):
        yield "amplitudes"
    if isinstance(form, Entries):
        yield "vectors"


def _adds_second_wire_into_a_counter(start: Experiment, solved: Experiment) -> bool:
    before, after = _wires_into(start), _wires_into(solved)
    return any(after[name] > max(1, before[name]) for name in solved.counters)


def _wires_into(bench: Experiment) -> Counter[str | None]:
    return Counter(wire.target for wire in bench.wires)
