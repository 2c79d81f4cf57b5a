"""What a player has earned besides stars."""

from itertools import dropwhile

from .chapters import built_in_chapters
from .progress import Profile


def has_goggles(profile: Profile) -> bool:
    """Returns whether `profile` has won or skipped the level that earns them, or a later one."""
    entries = (entry for chapter in built_in_chapters() for entry in chapter.entries)
    records = (profile.record(entry.id) for entry in dropwhile(lambda entry: not entry.level.earns, entries))
    return any(record.stars or record.skipped for record in records)
