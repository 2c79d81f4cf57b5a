"""A student's progress in one assignment, as a text short enough for a platform to keep."""

import base64
import json
import zlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ...campaign.progress import Profile, Record, read_record
from ...files.store import DAMAGED_DATA_ERRORS, read_json
from ...level.play.bookmark import stored_data
from ...physics.errors import InputError

MOST_CHARACTERS = 4096
_VERSION = "1."
_MOST_UNPACKED_BYTES = 2_000_000
_EMPTY_RECORD = stored_data(Record())


def _without_starts(record: Record) -> Record:
    """A bench's start is needed only if its level is rewritten, and a package's levels never are."""
    return replace(record, best=record.best and replace(record.best, start=""), bookmark_start="")


def _without_best_machine(record: Record) -> Record:
    """The win then counts as one from before machines were kept, so that a report does not doubt it."""
    return replace(
        _without_starts(record), best=None, old_stars=record.stars if record.best else record.old_stars
    )


def _without_benches(record: Record) -> Record:
    is_built_on = record.bookmark and record.bookmark.changes
    return replace(_without_best_machine(record), bookmark=None if is_built_on else record.bookmark)


def _stars_alone(record: Record) -> Record:
    return Record(stars=record.stars, wins=min(record.wins, 1), old_stars=record.stars)


_LOSSES: tuple[Callable[[Record], Record], ...] = (
    _without_starts,
    _without_best_machine,
    _without_benches,
    _stars_alone,
)


def suspend_data(profile: Profile, level_ids: Sequence[str]) -> str:
    """Returns as much of the `profile`'s records of these levels as fits. The stars always do."""
    played = [level_id for level_id in level_ids if profile.has_opened(level_id)]
    for shorten in _LOSSES:
        levels = {
            _short_id(level_id): _changed_fields(shorten(profile.record(level_id))) for level_id in played
        }
        plain = json.dumps({"levels": levels, "cards": profile.cards_seen}, separators=(",", ":"))
        text = _VERSION + base64.urlsafe_b64encode(zlib.compress(plain.encode(), 9)).decode()
        if len(text) <= MOST_CHARACTERS:
            break
    return text


def read_suspend_data(text: str, level_ids: Sequence[str]) -> Profile:
    """Returns the progress in these levels that `text` holds, which may be empty. Raises InputError."""
    if not text:
        return Profile()
    try:
        if not text.startswith(_VERSION):
            raise ValueError("unknown version")
        packed = base64.urlsafe_b64decode(text.removeprefix(_VERSION))
        data = read_json(zlib.decompressobj().decompress(packed, _MOST_UNPACKED_BYTES))
        stored = {level_id: data["levels"].get(_short_id(level_id)) for level_id in level_ids}
        levels = {
            key: read_record(_EMPTY_RECORD | fields) for key, fields in stored.items() if fields is not None
        }
        return Profile(levels=levels, cards_seen=tuple(map(str, data["cards"])))
    except (zlib.error, *DAMAGED_DATA_ERRORS):
        raise InputError(
            "The progress that your course kept cannot be read. Your mark stays as it was."
        ) from None


def _short_id(level_id: str) -> str:
    """Not the level's place in the list, since a teacher may upload a changed list over the old one."""
    return f"{zlib.crc32(level_id.encode(errors='replace')):08x}"


def _changed_fields(record: Record) -> dict[str, Any]:
    return {key: value for key, value in stored_data(record).items() if value != _EMPTY_RECORD[key]}
