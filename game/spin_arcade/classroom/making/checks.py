"""The checks that a draft must pass before it is fit to hand out."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...analysis.notation import percent
from ...analysis.titles import device_title
from ...host import Work
from ...level.access import parts_used
from ...level.changes import Changes, apply_changes, outcome_chances
from ...level.model import Level
from ...level.play.attempt import Attempt
from ...level.proof.flaws import flaws
from ...level.proof.level_proof import BLIND_WINS, SOUND_WINS, Proof, prove, proving
from ...level.steps import Identify
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from .assembly import identify_step, level_of
from .draft import LevelDraft

# A quarter of a flip: it tells a turn one way from the same turn the other way.
_PROBE_TIME = 9


class DraftReview(NamedTuple):
    """Whether a draft is `fair`, and why. `probes` are those that its proof used, for the level's file.

    `smaller` is a solution of a puzzle that has fewer parts than the teacher's, if one was found.
    """

    fair: bool
    text: str
    probes: tuple[Changes, ...] = ()
    smaller: Changes | None = None


def goal_problem(draft: LevelDraft) -> str:
    """Why the goal of `draft` makes no puzzle yet, or "". It is quick enough to ask after every edit."""
    try:
        level = level_of(draft)
    except InputError as error:
        return str(error)
    for step in level.builds.values():
        seen: dict[Experiment, str] = {}
        for case in step.cases:
            wanted = sum(share for _, word, share in case.targets if word != "at most")
            # One pair can count toward several targets.
            if wanted > 1 + step.tolerance and not draft.bench.paired:
                return "The targets add up to more than 100%."
            if (twin := seen.setdefault(case.applied(level.bench), case.letter)) != case.letter:
                return f"Shipments {twin} and {case.letter} are alike. Change a setting in one of them."
        if not step.miss(level.bench):
            return "The bench meets this target already. Change one of them, to leave a puzzle."
    return next(flaws(Attempt(level, 0)), "")


def rules_problem(draft: LevelDraft) -> str:
    """What is wrong with the rules of `draft`, or "" if nothing is."""
    if draft.goal == "build" and not (draft.with_role("open") or any(draft.parts.values()) or draft.extras):
        return "Students can change nothing yet. Open a device, or give them a part."
    if draft.is_puzzle and not any(draft.parts.values()):
        return "A puzzle hands out parts. Put some in the tray."
    varied = {name for case in draft.cases for name in case.change_for(draft.bench)}
    if clash := [name for name in draft.with_role("open") if name in varied]:
        return f"The shipments set {device_title(draft.start, clash[0])}, so students cannot. Lock it."
    return ""


def review_draft(draft: LevelDraft) -> Work[DraftReview]:
    """Prove the level as `spin-arcade check` will. With a secret, this can take seconds."""
    if draft.is_puzzle:
        return (yield from _examine_puzzle(level_of(draft)))
    if draft.goal != "identify":
        problems = prove(level_of(draft)).problems
        return DraftReview(not problems, " ".join(problems) or "Three stars can be won.")
    usual, failures = _usual_probes(draft), []
    # The teacher's own runs count too: they may use parts and wires that the usual ones leave alone.
    for probes in (usual, draft.probes, usual + draft.probes) if draft.probes else (usual,):
        probed = replace(draft, probes=probes)
        level = level_of(probed)
        if twins := (yield from _lookalike_secrets(identify_step(probed), level.bench)):
            failures.append(twins)
            continue
        yield from proving(level, proof := Proof())
        if not proof.problems:
            careful, guesser = percent(proof.sound or 0), percent(proof.blind or 0)
            rates = f"A careful student wins {careful} of the time, and a guesser {guesser}."
            return DraftReview(True, rates, probes)
        failures.append(_advice(proof))
    return DraftReview(False, failures[-1])


def _examine_puzzle(level: Level) -> Work[DraftReview]:
    yield from proving(level, proof := Proof())
    found = proof.puzzle
    if found and found.smaller is not None:
        parts = parts_used(level.bench, apply_changes(level.bench, found.smaller)).total()
        text = (
            f"Fewer parts than yours can do it: {parts}. Play again to find out how, or take that solution."
        )
        return DraftReview(False, text, smaller=found.smaller)
    if proof.problems or not found:
        return DraftReview(False, " ".join(proof.problems))
    return DraftReview(
        True, f"{found.lucky} of {found.tried} random machines win, and no smaller machine was found."
    )


def _usual_probes(draft: LevelDraft) -> tuple[Changes, ...]:
    """What a student would try first: everything that is open, along each axis in turn."""
    probes: list[Changes] = []
    for index, axis in enumerate("xyz"):
        probe: Changes = {}
        for name in draft.with_role("open"):
            device = draft.bench.devices[name]
            if device.has("state"):
                probe[name] = {"state": ",".join([f"{axis}+"] * device.atoms)}
            elif device.has("time"):
                probe[name] = {"time": index * _PROBE_TIME}
            elif axis in draft.axes:
                probe[name] = {"axis": axis}
            elif "theta" in draft.axes:
                probe[name] = {"axis": "theta", "angle": index * 90}
        if probe not in probes:
            probes.append(probe)
    return tuple(probes)


def _lookalike_secrets(step: Identify, start: Experiment) -> Work[str]:
    """Names two different secrets that give the same counts on every probe, if there are such."""
    form, benches = step.answer, [apply_changes(start, probe) for probe in step.probes]
    seen: dict[bytes, object] = {}
    for secret in step.possible_secrets:
        yield
        chances = [
            share for bench in benches for share in outcome_chances(apply_changes(bench, secret.changes))
        ]
        other = seen.setdefault((np.round(chances, 7) + 0.0).tobytes(), secret.value)
        if form.miss(other, secret.value):
            return (
                f"“{form.text(other)}” and “{form.text(secret.value)}” give the same counts, so students "
                "could not tell them apart. Change the bench, or open more of it."
            )
    return ""


def _advice(proof: Proof) -> str:
    if proof.blind is not None and proof.blind > BLIND_WINS:
        return (
            f"A guesser wins {percent(proof.blind)} of the time, which is too often. Ask for a closer answer."
        )
    if proof.sound is not None and proof.sound < SOUND_WINS:
        return (
            f"Even a careful student wins only {percent(proof.sound)} of the time. "
            "Give more atoms, accept a rougher answer, or open more of the bench."
        )
    return " ".join(proof.problems)
