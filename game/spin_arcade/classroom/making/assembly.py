"""Turns a draft into a level."""

from typing import Any, get_args

from ...analysis.titles import device_title
from ...level.access import PARTS, Access, parts_added, parts_used
from ...level.answers import Entries
from ...level.changes import apply_changes
from ...level.model import Level, Puzzle, Stars
from ...level.secrets import own_secret
from ...level.shipments import LETTERS, Shipment
from ...level.steps import Build, Identify, Measure, Predict, Step
from ...level.variants import Diagram
from ...physics.devices import KINDS
from ...physics.errors import InputError
from ...physics.joint import is_joint
from ...physics.states import Mixture
from .draft import LevelDraft
from .draft_shipments import Bound, DraftShipment
from .mysteries import Mystery, mixed_states, state_label

_LARGEST_BATCH = {"do1000": 1000, "do10000": 10_000}
_TASKS = {
    "state": "The gun fires atoms in one of six states. Find out which.",
    "arrow": "The gun fires atoms in a secret state. Turn the arrow to it, to within {within}.",
    "amplitudes": "The gun fires atoms in a secret state. Find its two amplitudes in the X basis.",
    "mixture": "The gun mixes {first} and {second} atoms. Find the share of {first} to within {within}.",
    "packing": "The gun fires entangled pairs, or pairs packed opposite along one axis. Find out which.",
    "bell": "The gun fires pairs in one of the four Bell states. Find out which.",
    "axis": "{device} points along X, Y or Z. Find out which.",
    "angle": "{device} is turned to a secret angle. Find it to within {within}.",
    "time": "{device} has a secret dial setting. Find it to within {within}.",
}


def level_of(draft: LevelDraft) -> Level:
    """The level that `draft` makes. Until it makes one, InputError tells the teacher what to do next."""
    bench = draft.start
    can_wire = draft.goal == "build" or _parts_offered(draft)
    if not (can_wire or set(bench.counters) & set(bench.reachable)):
        raise InputError("No atom can reach a counter. Add one from the tray, and wire it up.")
    if draft.goal == "predict" and bench.paired and not draft.among:
        raise InputError("A bet on pairs needs a wing with two counters. Add one, and wire it up.")
    if draft.goal == "predict" and len(Predict(brief="").bars(bench)) < 2:
        raise InputError("Every atom ends in the same place, so there is nothing to predict. Add a counter.")
    step = _step(draft)
    puzzle = None
    if draft.is_puzzle:
        # Until it is solved, any machine that the tray allows is the best one known.
        used = parts_used(bench, apply_changes(bench, draft.solution)).total()
        fewest = used if draft.solution else sum(_parts_offered(draft).values())
        stars, puzzle = Stars(), Puzzle(three_stars=fewest, two_stars=fewest + draft.leeway)
    elif draft.goal == "build":
        stars = Stars(parts=parts_added(bench, apply_changes(bench, draft.solution)).total() or None)
    else:
        stars = Stars(misses=0)
    debrief = draft.debrief.strip()
    return Level(
        bench=bench, debrief=debrief, allow=_access(draft), stars=stars, puzzle=puzzle, steps=(step,)
    )


def brief_of(draft: LevelDraft) -> str:
    """The task of `draft`: the teacher's own words, or else the suggested ones."""
    return (draft.brief or "").strip() or suggested_brief(draft)


def suggested_brief(draft: LevelDraft) -> str:
    """A task in words, written from the goal and targets of `draft`."""
    bench = draft.start
    if bench.paired and (brief := _pair_brief(draft)):
        return brief
    if draft.goal == "predict":
        return "Where will the atoms land? Share them out, then watch."
    if draft.goal == "measure":
        counter = device_title(bench, draft.measured)
        return f"Fire some atoms. What share of them reaches {counter}? Answer to within {draft.margin:g}%."
    if draft.goal == "build":
        aims = [
            f"{aim.bound} {aim.percent:g}% to {device_title(bench, name)}"
            for name, aim in draft.first_shipment_targets.items()
        ]
        gates = " and ".join(device_title(bench, name) for name in draft.required_devices)
        rule = f" Every atom that gets there must pass {gates}." if gates else ""
        if len(draft.cases) > 1:
            return f"Build one machine that meets the goal on every shipment's card.{rule}"
        return f"Change the bench so that it sends {' and '.join(aims) or 'the atoms to their target'}.{rule}"
    if not (secret := draft.secret):
        return ""
    first, second = map(state_label, mixed_states(bench))
    task = _TASKS[secret.kind].format(
        first=first,
        second=second,
        device=device_title(bench, secret.device),
        within=f"{secret.tolerance:g}{secret.unit}",
    )
    ration = f"You have {draft.atoms} pairs." if bench.paired else f"You have {draft.atoms} atoms."
    return f"{task.replace(' to within 0.', ' exactly.')} {ration}"


def _pair_brief(draft: LevelDraft) -> str:
    """The task, if it is about joint results."""
    bench = draft.start
    if draft.goal == "predict" and any(is_joint(bench, key) for key in draft.among):
        return "How will the two atoms of each pair answer? Share the pairs out, then watch."
    if draft.goal == "measure" and is_joint(bench, draft.measured):
        result = device_title(bench, draft.measured)
        return f"Fire some pairs. What share of them gives “{result}”? Answer to within {draft.margin:g}%."
    if (
        draft.goal == "build"
        and len(draft.cases) == 1
        and any(is_joint(bench, key) for key in draft.first_shipment_targets)
    ):
        aims = (
            f"“{device_title(bench, key)}” {aim.bound} {aim.percent:g}%"
            for key, aim in draft.first_shipment_targets.items()
        )
        return f"Change the bench so that the pairs give {' and '.join(aims)} of the time."
    return ""


def _step(draft: LevelDraft) -> Step:
    tolerance = draft.margin / 100
    if draft.goal == "predict":
        return Predict(among=draft.among, tolerance=tolerance, **_guidance(draft))
    if draft.goal == "measure":
        return Measure(answer=Entries(tolerance=tolerance), counter=draft.measured, **_guidance(draft))
    return _build_step(draft) if draft.goal == "build" else identify_step(draft)


def _guidance(draft: LevelDraft) -> dict[str, Any]:
    hints = tuple(hint.strip() for hint in draft.hints if hint.strip())
    return {"brief": brief_of(draft), "point": _control_to_point_at(draft), "hints": hints}


def _control_to_point_at(draft: LevelDraft) -> str:
    """Where a single device is open, students are shown which."""
    opened = draft.with_role("open")
    if len(opened) != 1 or _parts_offered(draft):
        return ""
    turns = getattr(draft.bench.devices[opened[0]], "axis", "") == "theta"
    return f"{opened[0]}.{'angle' if turns else _settings(draft, opened[0])[-1]}"


def _build_step(draft: LevelDraft) -> Build:
    bench, cases = draft.bench, draft.cases

    def targets(case: DraftShipment) -> dict[str, Any]:
        aims = case.aims(bench).items()
        return {
            bound.replace(" ", "_"): {
                name: round(aim.percent / 100, 6) for name, aim in aims if aim.bound == bound
            }
            for bound in get_args(Bound)
        }

    if not bench.counters:
        raise InputError("Add a counter to aim at.")
    for letter, case in zip(LETTERS, cases, strict=False):
        if not case.aims(bench):
            raise InputError(f"Give shipment {letter} a target." if cases[1:] else "Give a counter a target.")
    shared: dict[str, Any] = _guidance(draft) | {
        "through": draft.required_devices,
        "solution": draft.solution,
    }
    if len(cases) == 1:
        return Build(**targets(cases[0]), **shared)
    shipments = (
        Shipment(label=case.label.strip(), change=case.change_for(bench), **targets(case)) for case in cases
    )
    return Build(shipments=tuple(shipments), **shared)


def identify_step(draft: LevelDraft) -> Identify:
    """The step in which students find the secret of `draft`. Raises InputError if they could not."""
    if not (secret := draft.secret):
        raise InputError("Choose the secret that students are to find.")
    if not secret.fresh:
        _check_own_secret(draft, secret)
    return Identify(
        answer=secret.form(draft.bench),
        secret=secret.place,
        fresh=secret.fresh,
        atoms=draft.atoms,
        rounds=secret.rounds,
        probes=draft.probes,
        diagram=Diagram(axes=("x", "y")) if secret.kind == "arrow" else None,
        **_guidance(draft),
    )


def _check_own_secret(draft: LevelDraft, secret: Mystery) -> None:
    device = draft.bench.gun
    if secret.device != draft.bench.gun_name:
        if (setting := draft.bench.devices[secret.device].settings[secret.kind]) > secret.high:
            raise InputError(f"Your setting, {setting:g}, is beyond the largest answer. Raise that.")
    elif secret.kind == "mixture":
        if not (isinstance(device.state, Mixture) and len(device.state.shares) == 2):
            raise InputError("The gun fires no mixture of two states yet. Click the gun, and type one.")
    elif device.state == "random":
        raise InputError("A random gun has no one state to find. Click the gun, and choose a state.")
    elif isinstance(device.state, Mixture):
        raise InputError("A mixture has no one state to find. Ask for its shares instead.")
    elif secret.kind == "arrow":
        try:
            own_secret(secret.form(draft.bench), secret.place, draft.bench)
        except InputError:
            raise InputError("The gun's state has no arrow. Ask for its two amplitudes instead.") from None


def _parts_offered(draft: LevelDraft) -> dict[str, int]:
    return {kind: number for kind, number in draft.parts.items() if number and draft.changeable}


def _access(draft: LevelDraft) -> Access:
    bench, parts = draft.bench, _parts_offered(draft)
    extras = draft.extras if draft.changeable else ()
    atoms = draft.atoms if draft.goal == "identify" else max(_LARGEST_BATCH.values())
    controls = ["go", "one", *(name for name, size in _LARGEST_BATCH.items() if size <= atoms)]
    controls += ["do", "reset", "rate"] if draft.goal == "identify" else ["reset", "rate"]
    controls += [switch for switch in ("lamps", "shutters") if switch in extras]
    # Opening settings one by one keeps the wires of an open device where they are.
    opened = [f"{name}.{key}" for name in draft.with_role("open") for key in _settings(draft, name)]
    if "rewire" in extras:
        opened += [f"{wire.source}.{wire.exit}" for wire in bench.wires]
    if parts or "rewire" in extras:
        controls += ["wires", "move", "tidy"]
    if draft.goal == "build":
        controls.append("undo")
    return Access(
        controls=tuple(controls),
        instruments=draft.instruments if draft.goal != "predict" else (),
        open=tuple(opened),
        hidden=draft.with_role("hidden"),
        parts=parts,
        axes={kind: draft.axes_for(kind) for kind in PARTS if KINDS[kind].has("axis")}
        if draft.axes_by_kind
        else draft.axes,
    )


def _settings(draft: LevelDraft, name: str) -> tuple[str, ...]:
    return tuple(filter(draft.bench.devices[name].has, ("state", "axis", "time")))
