"""One player's progress as a file, to carry to another computer or between the two editions."""

import json

import tomli_w

from ..files.store import DAMAGED_DATA_ERRORS, read_json
from ..files.toml.tables import Table, as_text
from ..level.play.bookmark import stored_data
from .progress import Profile, Record, clean_name, read_record

FORMAT = 1
PLAYER_KEY = "player"


def progress_text(name: str, profile: Profile) -> str:
    """Returns the file for the player called `name`. Each level is its record in progress.json, as a text."""
    levels = {
        key: json.dumps(stored_data(record), separators=(",", ":")) for key, record in profile.levels.items()
    }
    return tomli_w.dumps({"format": FORMAT, PLAYER_KEY: name, "last": profile.last, "levels": levels})


def read_progress(document: Table) -> tuple[str, Profile]:
    """Returns the name and the progress of the player in `document`. Raises InputError if it is wrong."""
    document.check_format(FORMAT)
    document.allow("format", PLAYER_KEY, "last", "levels")
    table = document.table("levels")
    levels = {level_id: _record(table, level_id) for level_id in table.data}
    name = document.get(PLAYER_KEY, lambda value: clean_name(as_text(value)))
    return name, Profile(document.text("last", ""), levels)


def _record(table: Table, level_id: str) -> Record:
    try:
        return read_record(read_json(table.data[level_id]))
    except DAMAGED_DATA_ERRORS:
        raise table.error("This level's record is damaged. Save the progress again.", level_id) from None
