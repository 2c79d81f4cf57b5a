"""Why an answer missed, and where on the bench that shows, in words that stop short of the answer."""

from typing import Any

import numpy as np

from ...analysis.losses import lost_key
from ...analysis.needles import Needle, pointing
from ...analysis.notation import percent
from ...analysis.quantities import open_wires
from ...analysis.secrecy import Knowledge
from ...physics.devices import Wire
from ...physics.exact import solve
from ...physics.experiment import Experiment
from ...physics.joint import cells, is_joint, joint_keys
from ..answers import Arrows, Dial, Entries, Form, Miss
from ..changes import changed, name_of, share_of
from ..secrets import possible_secrets
from ..steps import Identify, Measure, Predict
from ..variants import Mistake
from .pair_faults import pair_reason

_TOO_SMALL_TO_SEE = 0.01  # as a difference between two shares
_NO_ATOMS = 1e-9
# By whether the gun fires pairs, and whether the answer asks for too many.
_IF_RIGHT = {
    (False, True): "If you were right, {counter} would get {share} of the atoms here. It gets fewer.",
    (False, False): "If you were right, {counter} would get {share} of the atoms here. It gets more.",
    (True, True): "If you were right, {share} of the pairs would give “{counter}” here. Fewer do.",
    (True, False): "If you were right, {share} of the pairs would give “{counter}” here. More do.",
}


def bet_miss(step: Predict, experiment: Experiment, bet: tuple[float, ...], hidden: bool) -> Miss | None:
    """Returns why `bet` loses `step` on `experiment`, or None. If anything is `hidden`, it is not told."""
    if not (miss := step.miss(experiment, bet)):
        return None
    if known := expected_bet(step, bet):
        return _with_reason(miss, known.why, known.at)
    return miss if hidden else _with_reason(miss, *_cause(experiment, miss.at))


def expected_bet(step: Predict, bet: tuple[float, ...]) -> Mistake | None:
    """Returns the mistake that `step` foresees in the losing `bet`, or None."""
    mistakes = _ordered(step.mistakes)
    return next(
        (m for m in mistakes if m.answer is None or step.are_alike(step.read_bet(m.answer), bet)), None
    )


def measure_miss(
    step: Measure, experiment: Experiment, answer: Any, settings: tuple[str, ...] = ()
) -> Miss | None:
    """Returns why `answer` is wrong for `step` on `experiment`, or None. The player may change `settings`."""
    if not (miss := step.miss(experiment, answer)):
        return None
    if known := _expected(step.mistakes, step.answer, answer):
        return (
            _with_reason(miss, known.why, known.at)
            if known.answer is None
            else Miss(known.why, miss.cells, known.at)
        )
    if step.counter:
        name = name_of(experiment, step.counter)
        advice = f"Fire plenty, and compare the count at {name} with all the atoms fired."
        if is_joint(experiment, step.counter):
            advice = f"Fire plenty, and compare the table's count of “{name}” with all the pairs fired."
        return _with_reason(miss, advice, step.counter)
    if settings and isinstance(step.answer, Dial):
        advice = "Try a setting of the marked device for which your answer says what must happen, and run it."
        return _with_reason(miss, advice, settings[0].partition(".")[0])
    return miss


def identify_miss(
    step: Identify, start: Experiment, tried: Experiment, answer: Any, truth: Any
) -> Miss | None:
    """Returns why `answer` is not the `truth`, or None if it is near enough.

    It is tested on the experiment that the player has `tried`, or, if that cannot take it, on the `start`.
    """
    form = step.answer
    if not (miss := form.miss(answer, truth)):
        return None
    if known := _expected(step.mistakes, form, answer):
        return Miss(known.why, miss.cells, known.at)
    if isinstance(form, Entries):
        return miss._replace(at=step.secret.partition(".")[0])
    secrets = possible_secrets(form, step.secret)
    if isinstance(form, Arrows):
        answer = (float(round(answer[0]) % 180),)
    near = [secret for secret in secrets if not form.miss(answer, secret.value)]
    claim = next(
        (secret for secret in near if secret.value == answer), near[len(near) // 2] if near else None
    )
    if claim is None:
        return miss
    experiment = tried if set(start.devices) <= set(tried.devices) else start
    keys = (*experiment.counters, *joint_keys(experiment))
    claimed = {key: share_of(changed(experiment, claim.changes), key) for key in keys}
    gaps = {key: round(claimed[key] - share_of(experiment, key), 6) for key in keys}
    counter = max(gaps, key=lambda name: abs(gaps[name]), default="")
    if not counter or abs(gaps[counter]) < _TOO_SMALL_TO_SEE:
        text = "Set up like this, the bench gives the same counts for your answer as for the true one."
        asker = next(iter(reversed(experiment.analyzers)), "")
        return Miss(f"{text} Another setting may tell them apart.", at=asker)
    text = _IF_RIGHT[experiment.paired, gaps[counter] > 0]
    share = percent(round(claimed.get(counter, 0), 2))
    own = next((each.why for each in getattr(form, "options", ()) if each.label == answer), "")
    at = str(cells(experiment, counter)[0][1]) if is_joint(experiment, counter) else counter
    return Miss(own or text.format(counter=name_of(experiment, counter), share=share), at=at)


def _ordered(mistakes: tuple[Mistake, ...]) -> list[Mistake]:
    return sorted(mistakes, key=lambda mistake: mistake.answer is None)


def _expected(mistakes: tuple[Mistake, ...], form: Form, answer: Any) -> Mistake | None:
    fitting = (
        m for m in _ordered(mistakes) if m.answer is None or not form.miss(answer, form.value(m.answer))
    )
    return next(fitting, None)


def _with_reason(miss: Miss, why: str, at: str) -> Miss:
    return miss._replace(text=f"{miss.text} {why}".strip(), at=at or miss.at)


def _cause(experiment: Experiment, counter: str) -> tuple[str, str]:
    """What decides the share at `counter`, and the device at which it is decided."""
    if experiment.paired:
        return _pair_cause(experiment, counter)
    wires = open_wires(experiment)

    def into(name: str) -> list[Wire]:
        return [wire for wire in wires if wire.target == name]

    def origin(wire: Wire) -> Wire:
        while experiment.devices[wire.source].in_line and len(earlier := into(wire.source)) == 1:
            wire = earlier[0]
        return wire

    if counter == lost_key(experiment.counters) or len(into(counter)) != 1:
        return "", ""
    last = origin(into(counter)[0]).source
    if last not in experiment.analyzers:
        return "", ""
    arriving = into(last)
    roads = list(map(origin, arriving))
    if len(roads) > 1:
        split = roads[0].source
        if any(road.source != split for road in roads) or split not in experiment.analyzers:
            return "Several roads meet at the marked analyzer, and each plays a part.", last
        beams = solve(experiment).beams
        empty = np.zeros((1, 1))
        if sum(beams.get((split, road.exit), empty).trace().real > _NO_ATOMS for road in roads) == 1:
            return "Every atom takes the same road at the marked analyzer, so nothing can cancel.", split
        dark = sum(not experiment.is_lit(split, road.exit) for road in roads)
        if dark <= 1:
            return "A lamp records which road each atom takes, so the roads cannot cancel.", split
        return "Nothing tells which road an atom took, so the roads can cancel where they meet.", last
    source = arriving[0].source
    if experiment.devices[source].has("time"):
        return _magnet_effect(experiment, source), source
    if source not in experiment.analyzers:
        return "Compare the atoms that the gun fires with the question that the marked analyzer asks.", last
    before, after = (experiment.devices[name].operators(experiment.spin) for name in (source, last))
    if len(before) == len(after) and np.allclose(before, after):
        return "The marked analyzer repeats the last question, and an atom keeps its last answer.", last
    return "The marked analyzer asks a new question. Only an atom's latest answer sets the odds.", last


def _pair_cause(experiment: Experiment, key: str) -> tuple[str, str]:
    """What decides the share of `key`, a counter or a joint result, and the device at which it is decided."""
    if not is_joint(experiment, key):
        text = "Only the gun and this station decide that. Nothing that is done to the twin shows here."
        return text, experiment.gun_name
    if not (pairs := cells(experiment, key)):
        return "", ""
    left, right = map(str, pairs[0])
    fault = pair_reason(Knowledge(experiment), right, left)
    return fault.text, fault.device


def _magnet_effect(experiment: Experiment, name: str) -> str:
    """What the magnet `name` does to the needles that reach it."""
    spin, beam = experiment.spin, solve(experiment).inputs.get(name)

    def needle(time: float) -> Needle:
        if beam is None or beam.trace().real < _NO_ATOMS:
            return "empty"
        turn = experiment.with_settings(name, time=time).devices[name].operators(spin)[0]
        return pointing(spin, turn @ beam @ turn.conj().T / beam.trace())

    before, after = needle(0), needle(getattr(experiment.devices[name], "time", 0))
    if isinstance(before, str) or isinstance(after, str):
        return "The atoms pass the marked magnet first, and it turns each of them about its axle."
    if np.allclose(before, np.asarray(needle(1))):
        return "These needles lie along the marked magnet's axle, so it cannot move them."
    degrees = round(np.degrees(np.arccos(np.clip(np.dot(before, after), -1, 1))))
    if not degrees:
        return "The marked magnet leaves these needles pointing just as they did."
    return f"These needles stick out from the marked magnet's axle, so it moves them by {degrees}°."
