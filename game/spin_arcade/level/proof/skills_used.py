"""The skills that a level's benches, controls and solutions call for, whatever its file declares."""

from collections import Counter
from collections.abc import Iterator

from ...physics.devices import Device
from ...physics.experiment import Experiment
from ..access import Access
from ..changes import apply_changes
from ..model import Level
from ..skills import in_teaching_order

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
    used = {"firing", "bell-game"} if level.has_bell_game else {"firing"}
    for index, (step, start) in enumerate(zip(level.steps, level.starts_when_solved(), strict=True)):
        solved = step.solved_bench(start)
        for bench in (start, solved, *(apply_changes(solved, change) for change in step.other_benches())):
            used.update(_of_bench(bench))
        used.update(_of_access(level.access(index), start), step.own_skills())
        if _adds_second_wire_into_a_counter(start, solved):
            used.add("merging")
    return used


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


def _adds_second_wire_into_a_counter(start: Experiment, solved: Experiment) -> bool:
    before, after = _wires_into(start), _wires_into(solved)
    return any(after[name] > max(1, before[name]) for name in solved.counters)


def _wires_into(bench: Experiment) -> Counter[str | None]:
    return Counter(wire.target for wire in bench.wires)
