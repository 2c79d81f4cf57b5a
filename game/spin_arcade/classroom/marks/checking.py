"""Judges the benches in students' reports again, on the teacher's own copy of each level."""

import json
import re
from typing import Literal, NamedTuple

from ...files.store import DAMAGED_DATA_ERRORS, read_json
from ...level.access import EXIT_KEYS
from ...level.changes import Changes, apply_changes
from ...level.model import Level
from ...level.play.judging import judge, keeps_winning_bench
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from .library import LevelLibrary
from .report import LevelResult

# The first is a pass, the next three are rejections, and the last five could not be judged.
Finding = Literal[
    "confirmed",
    "no bench",
    "bench loses",
    "too many stars",
    "lesson",
    "secret",
    "old report",
    "old win",
    "no level",
]
_JUDGED_FINDINGS = ("confirmed", "no bench", "bench loses", "too many stars")
_LOOKS = ("at", "label")
_PLACE = re.compile(r',"at":\[-?[0-9]+(?:\.5)?,-?[0-9]+(?:\.5)?\]')
_PART_NAME = re.compile(r'"((?:analyzer|magnet)[0-9]+)"')
_sorted_json = json.JSONEncoder(sort_keys=True, check_circular=False).encode


class WinCheck(NamedTuple):
    """The result of checking one claimed win: the `stars` confirmed, and why any were not (`doubt`).

    With `has_old_stars`, the bench earns fewer than were won before benches were kept, and those count.
    """

    finding: Finding
    stars: int
    doubt: str = ""
    has_old_stars: bool = False

    @property
    def is_checked(self) -> bool:
        """Whether the `stars` rest on a bench that was judged again, and not on trust."""
        return self.finding in _JUDGED_FINDINGS and not self.has_old_stars


class WinChecker:
    """Checks wins against `library`. Benches that differ only in their looks are judged once."""

    def __init__(self, library: LevelLibrary) -> None:
        self._library = library
        self._judging_by_level: dict[str, tuple[Level, Experiment] | Finding] = {}
        self._rulings: dict[tuple[str, str], tuple[int, str]] = {}
        self._rulings_by_text: dict[tuple[str, str], tuple[int, str]] = {}

    def check(self, line: LevelResult, old: bool) -> WinCheck:
        """Returns how much of the win in `line` is confirmed. An `old` report has no bench to check."""
        if old:
            return WinCheck("old report", line.stars)
        check = self._check_bench(line)
        if not check.doubt or line.old_stars <= check.stars:
            return check
        if line.old_stars == line.stars:
            return WinCheck("old win", line.stars)
        return check._replace(stars=line.old_stars, has_old_stars=True)

    def _check_bench(self, line: LevelResult) -> WinCheck:
        if line.id not in self._judging_by_level:
            self._judging_by_level[line.id] = self._level_and_start(line.id)
        if isinstance(judging := self._judging_by_level[line.id], str):
            return WinCheck(judging, line.stars)
        if not line.bench:
            return WinCheck("no bench", 0, "There is no winning bench in the report.")
        key = line.id, _standard_text(line.bench, judging[1])
        if key not in self._rulings_by_text:
            self._rulings_by_text[key] = self._ruling(*key, *judging)
        stars, reason = self._rulings_by_text[key]
        if not stars:
            return WinCheck("bench loses", 0, f"The bench does not win. {reason}")
        if stars < line.stars:
            return WinCheck(
                "too many stars", stars, f"The bench wins, but earns only {stars} of those stars."
            )
        return WinCheck("confirmed", line.stars)

    def _level_and_start(self, level_id: str) -> tuple[Level, Experiment] | Finding:
        """What a bench is judged on, or else why none can be."""
        if (level := self._library.level(level_id)) is None:
            return "no level"
        if not keeps_winning_bench(level) or level.last_build is None:
            return "lesson"
        return (
            (level, level.start(level.last_build)) if level.has_fixed_solution(level.last_build) else "secret"
        )

    def _ruling(self, level_id: str, bench: str, level: Level, start: Experiment) -> tuple[int, str]:
        try:
            changes = _without_looks(read_json(bench), start)
        except DAMAGED_DATA_ERRORS:
            return 0, "It is damaged."
        key = level_id, _sorted_json(changes)
        if key not in self._rulings:
            try:
                ruling = judge(level, apply_changes(start, changes))
                self._rulings[key] = ruling.stars, ruling.reason
            except InputError as error:
                self._rulings[key] = 0, f"It cannot be built: {error}"
        return self._rulings[key]


def _standard_text(bench: str, start: Experiment) -> str:
    """The JSON of a bench without its places, and with the game's names for parts numbered in order.

    It is a quick first step towards `_without_looks`, which most benches then never need.
    """
    pieces = _PART_NAME.split(_PLACE.sub("", bench))
    can_rename = '"part' not in bench and "part" not in "".join(start.devices)
    names: dict[str, str] = {}
    for place in range(1, len(pieces), 2):
        name = pieces[place]
        is_renamed = can_rename and name not in start.devices
        pieces[place] = names.setdefault(name, f'"part{len(names) + 1}"') if is_renamed else f'"{name}"'
    return "".join(pieces)


def _standard_part_names(changes: Changes, start: Experiment) -> dict[str, str]:
    """A name for each added part, numbered along the wires, unless such names are taken."""
    added = [name for name, one in changes.items() if isinstance(one, dict) and name not in start.devices]
    order = [name for name in start.devices if isinstance(changes.get(name), dict)]
    for name in order:  # It grows on the way.
        for target in map(changes[name].get, EXIT_KEYS):
            if target in added and target not in order:
                order.append(target)
    parts = dict.fromkeys(name for name in (*order, *added) if name in added)
    names = {name: f"part{number}" for number, name in enumerate(parts, 1)}
    return names if start.devices.keys().isdisjoint(names.values()) else {}


def _without_looks(changes: Changes, start: Experiment) -> Changes:
    """`changes` without places and labels, and with standard names for the added parts."""
    names = _standard_part_names(changes, start)
    bare: Changes = {}
    for name, settings in changes.items():
        if not isinstance(settings, dict):
            bare[name] = settings
        elif kept := {
            key: names.get(value, value) if key in EXIT_KEYS else value
            for key, value in settings.items()
            if key not in _LOOKS
        }:
            bare[names.get(name, name)] = kept
    return bare
