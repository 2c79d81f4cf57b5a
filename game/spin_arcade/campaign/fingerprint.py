"""Tells a teacher's corrected level from another teacher's level that happens to have the same id."""

import json
import zlib
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import lru_cache

from ..files.experiment_file import experiment_data
from ..files.toml import schema
from ..level.model import Level

# What can be reworded or tuned while the puzzle stays the same.
_INCIDENTAL_KEYS = frozenset(
    [
        "at",
        "label",
        "brief",
        "hints",
        "after",
        "again",
        "point",
        "log",
        "diagram",
        "why",
        "mistakes",
        "variants",
        "allow",
        "tolerance",
        "solution",
        "wrong",
        "atoms",
        "rounds",
    ]
)
_BRIEF_LENGTH = 160
_LEAST_LIKENESS_OF_BRIEFS = 0.75


@dataclass(frozen=True)
class Fingerprint:
    """Enough of a level to know it again. `bench` and `goals` are checksums, and `brief` is cut short.

    `assignment` is the title of the one that carried it, if any did.
    """

    title: str
    brief: str
    bench: str
    goals: str
    assignment: str = ""

    def is_same_puzzle_as(self, other: "Fingerprint") -> bool:
        return (self.bench, self.goals) == (other.bench, other.goals)

    def is_version_of(self, other: "Fingerprint") -> bool:
        """Whether the two are one level, perhaps corrected. A correction leaves most things as they were."""
        same_title = self.title == other.title
        titles = sorted((self.assignment.casefold(), other.assignment.casefold()), key=len)
        if titles[0] not in titles[1]:  # In another assignment, only the very same level counts.
            return same_title and self.is_same_puzzle_as(other)
        if same_title:
            return self.is_same_puzzle_as(other) or _are_alike(self.brief, other.brief)
        return self.is_same_puzzle_as(other) and _are_alike(self.brief, other.brief)


class OwnLevelId(str):
    """The id of a level that is not the campaign's. It reads, compares and is written as the plain id.

    Ids come from the names of files, so two teachers may share one. Progress tells their levels apart by
    the `fingerprint` that the id brings with it.
    """

    fingerprint: Fingerprint


def own_level_id(level_id: str, fingerprint: Fingerprint) -> OwnLevelId:
    """Returns `level_id` with its level's `fingerprint`."""
    marked = OwnLevelId(level_id)
    marked.fingerprint = fingerprint
    return marked


def fingerprint_of(level: Level, assignment: str = "") -> Fingerprint:
    """Returns the fingerprint of `level`, which the `assignment` with this title carries, if any."""
    brief = " ".join(" ".join(step.brief for step in level.steps).split())[:_BRIEF_LENGTH]
    devices = experiment_data(level.bench)["devices"]
    bench, goals = _checksum([level.bench.spin, devices]), _checksum(schema.plain(level.steps))
    return Fingerprint(level.title, brief, bench, goals, assignment)


@lru_cache(maxsize=1024)
def _are_alike(brief: str, other: str) -> bool:
    first, second = sorted((brief, other))  # The ratio depends a little on the order.
    return SequenceMatcher(None, first, second, autojunk=False).ratio() >= _LEAST_LIKENESS_OF_BRIEFS


def _checksum(data: object) -> str:
    return f"{zlib.crc32(json.dumps(_essentials(data), sort_keys=True, default=str).encode()):08x}"


def _essentials(data: object) -> object:
    if isinstance(data, dict):
        return {key: _essentials(value) for key, value in data.items() if key not in _INCIDENTAL_KEYS}
    return list(map(_essentials, data)) if isinstance(data, list) else data
