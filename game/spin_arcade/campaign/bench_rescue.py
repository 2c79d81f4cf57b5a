"""Finds the saved benches that no longer fit their levels, and rebuilds them whole.

Progress holds a bench as changes to its level's starting bench, along with that start. The first two
releases left the start out, so `levels/former-starts` has each of theirs that has changed since.
"""

import json
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ..analysis.secrecy import blanked
from ..files.experiment_file import experiment_text, load, read_experiment
from ..files.resources import LEVELS
from ..files.toml.documents import parse_document
from ..level.access import EXIT_KEYS
from ..level.changes import Changes, apply_changes, shares
from ..level.level_file import load_level
from ..level.model import Level
from ..level.play.attempt import Attempt
from ..level.play.bookmark import Bookmark
from ..level.play.hiding import secrets_at
from ..level.play.judging import judge
from ..physics.errors import InputError, collected_input_warnings
from ..physics.experiment import Experiment
from .displaced_benches import DisplacedBench, DisplacedBenches
from .level_ids import built_in_file
from .progress import Best, Progress, Record

_LAST_RELEASE_WITHOUT_STARTS = 2


class _SavedBench(NamedTuple):
    """`changes` to the start of `step`. If the `start` was not stored, `release` says which one saved it."""

    step: int
    changes: Changes
    start: str
    release: int = _LAST_RELEASE_WITHOUT_STARTS


def visible_start(level: Level, step: int) -> Experiment:
    """Returns the starting bench of `step`, with what the level hides left blank."""
    return blanked(level.start(step), secrets_at(level, step))


def start_text(level: Level, step: int) -> str:
    """Returns what progress stores beside a player's changes to the bench of `step`."""
    return _cached_text(visible_start(level, step))


# The progress is saved at every edit, and the start is the same each time.
_cached_text = lru_cache(maxsize=1)(experiment_text)


def former_start(level_id: str, step: int, release: int) -> Experiment | None:
    """Returns the start that a built-in level's `step` had in `release`, if it has changed since."""
    for number in range(release, _LAST_RELEASE_WITHOUT_STARTS + 1):
        folder = LEVELS / "former-starts" / f"release-{number}"
        # An id may come from anybody's progress file, so it is compared with names and never opened.
        for path in folder.glob(f"*/*-step-{step + 1}.toml"):
            if f"{path.parent.name}/{path.stem}" == f"{level_id}-step-{step + 1}":
                return load(path)
    return None


def machine_if_winning(level: Level, best: Best) -> Experiment | None:
    """Returns the machine that `best` builds in `level`, unless it cannot be built or no longer wins."""
    with suppress(InputError):
        machine = apply_changes(level.start(level.last_build or 0), best.changes)
        return machine if judge(level, machine).won else None
    return None


def displaced_benches(progress: Progress, level_id: str, level: Level) -> list[DisplacedBench]:
    """Returns those of the player's last bench and best machine that `level` can no longer open."""
    record = progress.profile.record(level_id)
    saved = _displaced_last_bench(level_id, record, level)
    if record.best and not machine_if_winning(level, record.best):
        saved.append(_SavedBench(level.last_build or 0, record.best.changes, record.best.start))
    return list(filter(None, (_rebuilt(progress.name, level_id, level, one) for one in saved)))


def search_campaign(benches: DisplacedBenches, notify: Callable[[str], None]) -> None:
    """Add to `benches` those that the present player left in built-in levels that have changed since.

    Best machines, teachers' levels and other players' benches are looked at when their level is opened.
    """
    progress = Progress(notify)
    for level_id, record in progress.profile.levels.items():
        if record.bookmark and _is_built_on(record.bookmark.changes):
            with suppress(InputError):  # The map reports a level that cannot be read.
                level = load_level(path) if (path := built_in_file(level_id)) else None
                for saved in _displaced_last_bench(level_id, record, level):
                    is_retired = level is None and former_start(level_id, saved.step, saved.release)
                    if (level or is_retired) and (bench := _rebuilt(progress.name, level_id, level, saved)):
                        benches.add(bench)
    benches.note_searched()


def _displaced_last_bench(level_id: str, record: Record, level: Level | None) -> list[_SavedBench]:
    mark = record.bookmark
    if mark is None or not _is_built_on(mark.changes):
        return []
    release = _LAST_RELEASE_WITHOUT_STARTS if mark.standing else 1
    saved = _SavedBench(mark.step, mark.changes, record.bookmark_start, release)
    return [] if level and _resumes(level, mark) and _works_as_before(level_id, level, saved) else [saved]


def _is_built_on(changes: Changes) -> bool:
    """An edit that was undone still leaves the places that the game gave the devices. That is no work."""
    return any(not isinstance(settings, dict) or settings.keys() - {"at"} for settings in changes.values())


def _resumes(level: Level, mark: Bookmark) -> bool:
    """Whether play carries on with the changes in `mark`. An attempt takes up all of them or none."""
    attempt = Attempt(level, 0, mark)
    if attempt.index != mark.step:
        return False
    if attempt.bookmark.changes:
        return True
    with suppress(InputError):  # The level may now start as the player left it.
        return apply_changes(attempt.start, mark.changes) == attempt.start
    return False


def _works_as_before(level_id: str, level: Level, saved: _SavedBench) -> bool:
    """The same changes make another machine if the start has, say, another gun now."""
    old_start, new_start = _old_start(level_id, saved), visible_start(level, saved.step)
    if old_start is None or old_start == new_start:
        return True
    with suppress(InputError):
        before, now = apply_changes(old_start, saved.changes), shares(apply_changes(new_start, saved.changes))
        return all(math.isclose(shares(before)[name], now.get(name, 0)) for name in before.counters)
    return False


def _rebuilt(player: str, level_id: str, level: Level | None, saved: _SavedBench) -> DisplacedBench | None:
    start = _old_start(level_id, saved)
    approximate = start is None and not built_in_file(level_id)
    if start is None and level:
        start = visible_start(level, max(0, min(saved.step, len(level.steps) - 1)))
    if start is None:
        return None
    try:
        bench = apply_changes(start, saved.changes)
    except InputError:
        bench, approximate = _with_what_fits(start, saved.changes), True
    title = level.title if level else start.title
    text = experiment_text(replace(bench, title=title))
    return DisplacedBench(
        player, level_id, json.dumps(saved.changes, sort_keys=True), title, text, approximate
    )


def _old_start(level_id: str, saved: _SavedBench) -> Experiment | None:
    with suppress(InputError), collected_input_warnings():
        return read_experiment(parse_document(saved.start, "the saved start"))
    return former_start(level_id, saved.step, saved.release)


def _with_what_fits(bench: Experiment, changes: Changes) -> Experiment:
    for change in _one_at_a_time(changes):
        with suppress(InputError):
            bench = apply_changes(bench, change)
    return bench


def _one_at_a_time(changes: Changes) -> Iterator[Changes]:
    """Each device, and then each wire, since a wire may lead to a device that comes later."""
    wires = []
    for name, settings in changes.items():
        if isinstance(settings, dict):
            yield {name: {key: value for key, value in settings.items() if key not in EXIT_KEYS}}
            wires += [{name: {key: value}} for key, value in settings.items() if key in EXIT_KEYS]
        else:
            yield {name: settings}
    yield from wires
