"""Show me a step: what one press does in each kind of step. Pressed again and again, it passes the step.

Each function reads how far things have got from the attempt and the screen, does one thing more, and
returns a sentence that says what it did.
"""

import math
from collections.abc import Callable
from typing import Any

from ...analysis.notation import percent
from ...analysis.titles import device_title
from ...layout.arrange import placed
from ...level.bell.step import Bell
from ...level.changes import Changes, apply_changes, shares
from ...level.feedback.odds_causes import what_sets_the_odds
from ...level.play.attempt import Verdict
from ...level.play.solution_steps import known_solution, next_step
from ...level.steps import Build, Gamble, Identify, Measure, Predict, Step
from ...level.steps.passing import OUT_OF
from ...physics.errors import InputError
from .answers.bridge_sheet import BridgeSheet
from .answers.sheets import ArrowSheet, ChoiceSheet, DialSheet, EntrySheet
from .play import EVIDENCE_ATOMS, LevelPlay
from .steps.bell import BellScreen
from .steps.predict import PredictScreen

_SKIPPED = "We went on to {noun} {number}, as those before it gave nothing to call."
_PROOF = "An atom has reached {counter}, so only “{case}” fits the counts. Press “{case}”."
_BEST_GUESS = "This one is “{case}”. Press “{case}”."


def has_steps_to_show(step: Step) -> bool:
    """A step that only asks for a press says which, and so has none."""
    return type(step) in _SHOWERS


def may_show_step(play: LevelPlay) -> bool:
    """Not while the atoms that decide what comes next are still flying."""
    simulation = play.bench.simulation
    awaits_atoms = isinstance(play.attempt.step, Gamble) and (simulation.running or simulation.in_flight)
    return play.asking and not (play.screen.busy or awaits_atoms)


def show_step(play: LevelPlay) -> None:
    attempt = play.attempt
    if play.shipping and not play.shipping.step.miss(play.bench.history.current):
        # A machine that works is only sent off, which the player could have done for nothing.
        play.shown_text = "This machine works. Off it goes!"
        play.shipping.ship()
        return
    if play.shipping and (fault := _solution_fault(play)):
        play.bench.refuse(f"This level's own solution is faulty, so no step can be shown. {fault}")
        return
    attempt.note_step_shown()
    attempt.proceed()  # A miss that still stands is about to be mended.
    play.refresh_permissions()
    index, text = attempt.index, _SHOWERS[type(attempt.step)](play, attempt.step)
    if index == attempt.index and not attempt.won:
        play.shown_text = text
    play.save()


def _solution_fault(play: LevelPlay) -> str:
    """A level that someone wrote by hand may never have been checked."""
    attempt = play.attempt
    try:
        return attempt.level.builds[attempt.index].judge(known_solution(attempt)).reason
    except InputError as error:
        return str(error)


def _show_part(play: LevelPlay, step: Build) -> str:
    bench, attempt = play.bench, play.attempt
    shown = next_step(attempt.start, bench.history.current, known_solution(attempt))
    assert shown, "The solution wins and the machine does not, so they differ."
    has_new_part = shown.machine.devices.keys() - bench.history.current.devices.keys()
    bench.edit("shown step", lambda _: shown.machine, "place" if has_new_part else "connect")
    bench.selection = shown.changed
    if has_new_part:
        bench.view.camera.refit()
    return shown.text


def _show_share(play: LevelPlay, step: Predict) -> str:
    screen, experiment = play.screen, play.attempt.bench
    assert isinstance(screen, PredictScreen)
    sheet = screen.sheet
    truth, bet = step.shares(experiment), sheet.split.shares
    name = next((name for name in sheet.open_names if abs(bet[name] - truth[name]) > 1e-6), None)
    if name is None:
        play.submit(tuple(bet.values()))
        return ""
    sheet.set_share(name, truth[name])
    counter, amount = device_title(experiment, name), sheet.amount_text(truth[name])
    text = f"Your bet now gives {counter} {amount}."
    if sheet.in_counts:
        text = f"Of {OUT_OF} that pass, your bet now gives {counter} {amount}."
    reason = None if play.attempt.access.hidden else what_sets_the_odds(experiment, name)
    screen.marked = reason.device if reason else ""
    return f"{reason.text} {text}" if reason else text


def _show_measurement(play: LevelPlay, step: Measure) -> str:
    if play.attempt.lacks_evidence:
        _fire(play, EVIDENCE_ATOMS)
        return "An answer needs evidence, so here are some counts."
    truth = step.truth(play.attempt.bench)
    return _show_answer(play, truth, step.answer.text(truth))


def _show_secret(play: LevelPlay, step: Identify) -> str:
    """The atoms are shared out among the settings that a sound player tries, and then the answer follows."""
    probes, left = step.sound_probes, play.attempt.allowance or 0
    if left:
        batch = math.ceil(step.atoms / len(probes))
        _set_up(play, probes[(step.atoms - left) // batch])
        _fire(play, (left - 1) % batch + 1)
        return "This is a telling way to set the bench. What do its counts say?"
    truth = play.attempt.secret.value
    return _show_answer(play, truth, step.answer.text(truth))


def _show_answer(play: LevelPlay, truth: Any, words: str) -> str:
    """Fills in the answer, or one box of it. Once it stands there, it is handed in."""
    sheet = play.screen.sheet
    if sheet.answer == truth:
        play.submit(truth)
        return ""
    if isinstance(sheet, EntrySheet):
        boxes = [
            (row, across, entry)
            for row, own in zip(sheet.cells, truth, strict=True)
            for across, entry in enumerate(own)
        ]
        (row, across, entry), *rest = (box for box in boxes if box[0][box[1]] != box[2])
        row[across] = entry
        if rest:
            return f"One more box is filled in, with {entry}."
    elif isinstance(sheet, DialSheet):
        sheet.value = truth
    elif isinstance(sheet, ArrowSheet):
        sheet.arrows = list(truth)
    elif isinstance(sheet, BridgeSheet):
        (sheet.degrees,) = truth
    elif isinstance(sheet, ChoiceSheet):
        sheet.chosen = truth
    if play.shown_text == (text := f"The answer is {words}. Press again to hand it in."):
        play.submit(truth)  # A control has rounded it, so it never stands there exactly.
    return text


def _show_call(play: LevelPlay, step: Gamble) -> str:
    attempt, probes = play.attempt, step.sound_probes
    if step.call == "counter":
        bets = [(probe, name) for probe in probes for name in attempt.start.counters]
        probe, name = max(bets, key=lambda bet: shares(apply_changes(attempt.start, bet[0]))[bet[1]])
        _set_up(play, probe)
        odds = percent(shares(attempt.bench)[name], 0)
        text = "The best call is {counter}, which has a chance of {odds}."
        text = text.format(counter=device_title(attempt.bench, name), odds=odds)
        play.submit(name)
        return text
    return _show_next_case(play, step)


def _show_next_case(play: LevelPlay, step: Gamble) -> str:
    """Plays on, without waiting for the atoms, to the next round that can be called. Then it calls that."""
    attempt, rounds_before = play.attempt, len(play.attempt.results)
    if not _wants_evidence(play, step) and _may_call(play, step):
        play.submit(attempt.secret.value)
        return ""
    while True:
        verdict, end = None, ""
        while not verdict and _wants_evidence(play, step):
            verdict, end = _land_one(play, step)
        if not verdict and _may_call(play, step):
            break
        verdict = verdict or attempt.submit(None)
        if verdict.then != "round":
            play.announce(verdict)
            return ""
        play.proceed()
    is_proved = len(step.cases) - len(attempt.ruled_out) == 1 and end in attempt.bench.counters
    text = _PROOF if is_proved else _BEST_GUESS
    text = text.format(
        counter=device_title(attempt.bench, end) if is_proved else "", case=attempt.secret.value
    )
    if len(attempt.results) > rounds_before:
        return f"{_SKIPPED.format(noun=step.noun, number=len(attempt.results) + 1)} {text}"
    return text


def _wants_evidence(play: LevelPlay, step: Gamble) -> bool:
    attempt = play.attempt
    return bool(attempt.allowance) and (
        len(step.cases) - len(attempt.ruled_out) > 1 or attempt.lacks_evidence
    )


def _may_call(play: LevelPlay, step: Gamble) -> bool:
    attempt = play.attempt
    is_proved = len(step.cases) - len(attempt.ruled_out) == 1
    return attempt.secret.value in step.choices(attempt.bench) and (is_proved or not step.proof)


def _land_one(play: LevelPlay, step: Gamble) -> tuple[Verdict | None, str]:
    """Fires an atom and lands it at once. Returns any verdict that it brings, and where it ended."""
    attempt, simulation, probes = play.attempt, play.bench.simulation, step.sound_probes
    _set_up(play, probes[(attempt.allowance or 0) % len(probes)])
    simulation.step()
    while simulation.in_flight:
        simulation.step()
    ending = next(event for event in simulation.advance(0) if event.kind in ("counted", "lost", "spilled"))
    simulation.paused = False
    play.bench.did("shown step", "")
    return attempt.land(ending), ending.device


def _show_plan(play: LevelPlay, step: Bell) -> str:
    assert isinstance(play.screen, BellScreen)
    return play.screen.show_step()


def _set_up(play: LevelPlay, probe: Changes) -> None:
    wanted = apply_changes(play.attempt.start, probe)
    if not wanted.same_physics(play.bench.history.current):
        play.bench.edit("shown step", lambda _: placed(wanted))


def _fire(play: LevelPlay, atoms: int) -> None:
    play.bench.simulation.stop()
    for name, count in play.bench.simulation.do(atoms).counts.items():
        play.bench.view.effects.add_batch(name, count)
    play.bench.did("shown step", "batch")


_SHOWERS: dict[type[Step], Callable[[LevelPlay, Any], str]] = {
    Build: _show_part,
    Predict: _show_share,
    Measure: _show_measurement,
    Identify: _show_secret,
    Gamble: _show_call,
    Bell: _show_plan,
}
