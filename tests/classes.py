"""A seeded class of students and their reports, as a teacher might get them."""

import json
import random
from dataclasses import replace

from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.campaign.progress import Best, Profile, Record
from spin_arcade.classroom.marks.report import make_report, report_text
from spin_arcade.level.changes import apply_changes, changes_between
from spin_arcade.level.play.bookmark import Bookmark
from spin_arcade.level.play.judging import judge, keeps_winning_bench
from spin_arcade.level.steps import Predict
from spin_arcade.physics.errors import InputError


def machine(level, changes=None):
    """The `Best` that the game keeps for these `changes`, which are the reference solution unless given."""
    start = level.start(level.last_build)
    experiment = apply_changes(start, changes or level.steps[level.last_build].solution)
    return Best(judge(level, experiment).parts, changes_between(start, experiment))


def hand_in(folder, student, records, assignment=None, chapters=None, day=9):
    """Writes the report of a student whose `records` are by level id, and returns its path."""
    report = make_report(student, Profile(levels=records), chapters or built_in_chapters(), assignment)
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"progress-{len(list(folder.iterdir()))}.toml"
    path.write_text(report_text(replace(report, written=f"2026-03-{day:02}T10:00:00+01:00")), "utf-8")
    return path


def winning_machines(level, rng, count):
    """Up to `count` machines that differ in their physics: dials a little off, and parts to spare."""
    start, first = level.start(level.last_build), machine(level)
    if not level.puzzle:
        return [first]
    access, found = level.access(level.last_build), {}
    for _ in range(3 * count):
        changes = {name: dict(settings) for name, settings in first.changes.items()}
        for settings in changes.values():
            if "angle" in settings and "kind" in settings:
                settings["angle"] += rng.randint(-2, 2)
        wired = [(one, key) for one in changes.values() for key in ("to", "up", "down") if one.get(key)]
        for number in range(rng.choice((0, 0, 1, 1, 2))):
            kind, (settings, key) = rng.choice(list(access.parts)), rng.choice(wired)
            spare = {"kind": kind, "axis": rng.choice(access.axes_for(kind))}
            if rng.random() < 0.6:
                spare["to" if kind == "magnet" else "up"], settings[key] = settings[key], f"spare{number}"
            changes[f"spare{number}"] = spare
        try:
            if len(found) < count and (ruling := judge(level, apply_changes(start, changes))).won:
                found[json.dumps(changes)] = Best(ruling.parts, changes)
        except InputError:
            continue
    return [first, *found.values()]


def _as_built(best, rng):
    """Nobody puts parts in the same places as the next student, or adds them in the same order."""
    added = [name for name, one in best.changes.items() if isinstance(one, dict) and "kind" in one]
    numbers = rng.sample(range(1, 9), len(added))
    names = {name: f"{best.changes[name]['kind']}{n}" for name, n in zip(added, numbers, strict=True)}
    changes = {}
    for name, settings in best.changes.items():
        wires = {key: names[to] for key, to in settings.items() if key != "kind" and str(to) in names}
        place = {"at": [rng.randrange(4, 30), rng.randrange(-9, 9)]} if name in names else {}
        changes[names.get(name, name)] = settings | wires | place
    return Best(best.parts, changes)


def _bets(level, rng, skill):
    bets = {}
    for index, step in enumerate(level.steps):
        if isinstance(step, Predict):
            bars, luck = step.bars(level.start(index)), rng.random()
            bet = step.truth(level.start(index)) if luck < 0.6 * skill else step.wrong
            if luck > 0.85:
                first = rng.randrange(21) / 20
                bet = (first, *[(1 - first) / (len(bars) - 1)] * (len(bars) - 1))
            bets[str(index + 1)] = {bar: round(share, 4) for bar, share in zip(bars, bet, strict=True)}
    return bets


def write_class(folder, names, entries, assignment=None, seed=1, kinds=25):
    """Each student plays the `entries` in order, and a weak one gives up. A puzzle has `kinds` of machine."""
    rng = random.Random(seed)
    machines = {e.id: winning_machines(e.level, rng, kinds) for e in entries if keeps_winning_bench(e.level)}
    for name in names:
        records, skill = {}, rng.uniform(0.3, 1)
        for entry in entries:
            level, best = entry.level, rng.choice(machines.get(entry.id, [None]))
            trouble = (1 - skill) * (level.puzzle.three_stars if level.puzzle else 0.5)
            record = Record(
                hints=rng.randint(0, round(2 * trouble)),
                misses=0 if best else rng.randint(0, 2),
                failed_runs=rng.randint(0, round(9 * trouble)) if level.last_build is not None else 0,
                first_bets=_bets(level, rng, skill),
            )
            if rng.random() < trouble**2 / 6:
                mark = Bookmark(len(level.steps) - 1)
                records[entry.id] = replace(record, bookmark=mark, skipped=rng.random() < 0.4)
                if rng.random() < 3 / len(entries):
                    break
            elif best:
                stars = level.puzzle.stars(best.parts) if level.puzzle else 1
                records[entry.id] = replace(record, stars=stars, best=_as_built(best, rng))
            else:
                records[entry.id] = replace(record, stars=3 - bool(record.hints) - bool(record.misses))
        hand_in(folder, name, records, assignment, day=rng.randint(5, 9))
