"""What `spin-arcade check` asks of a chapter file, beyond what the game needs in order to play."""

from collections import Counter
from pathlib import Path

from ..files.messages import file_error
from ..physics.errors import InputError, warn_about_input
from .chapter_file import ChapterFile
from .chapters import load_chapter
from .level_ids import built_in_ids, campaign_folders, chapter_name

_IDS_UNUSED = (
    "{path}: Only the campaign's own chapters set ids, so those written here are not used. "
    "Each level here is known as “{name}/” and its file's name, and has stars of its own."
)


def check_listing(listing: ChapterFile) -> None:
    """Raises InputError unless `listing` names each level in its folder once, with no id repeated."""
    folder = listing.path.parent.resolve()
    ids = {folder / path.name: level_id for path, level_id in listing.ids.items()}
    entries, built_in = load_chapter(folder).entries, folder in campaign_folders()
    causes = _id_faults(ids, built_in)
    if ids or listing.problems or built_in:  # A teacher may give a title alone, and order levels by name.
        unlisted = [entry.path.name for entry in entries if entry.path not in ids]
        causes += [f'The level "{name}" is not listed. Add {{ file = "{name}" }}.' for name in unlisted]
    if not (ids or entries):
        causes.append("There is no level in this folder.")
    if problems := [*listing.problems, *(str(file_error(str(listing.path), cause)) for cause in causes)]:
        raise InputError("\n".join(problems))
    if any(ids.values()) and not built_in:
        warn_about_input(_IDS_UNUSED.format(path=listing.path, name=chapter_name(folder)))


def _id_faults(ids: dict[Path, str], built_in: bool) -> list[str]:
    rivals = built_in_ids() | ids if built_in else ids
    faults = []
    for level_id, count in Counter(rivals.values()).items():
        if level_id and count > 1 and level_id in ids.values():
            names = " and ".join(f'"{path.name}"' for path in rivals if rivals[path] == level_id)
            faults.append(f'The id "{level_id}" is given to {names}. Each level needs its own.')
    if built_in:
        faults += [f'The level "{path.name}" needs an id.' for path, level_id in ids.items() if not level_id]
    return faults
