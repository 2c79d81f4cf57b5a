"""What a player has earned besides stars."""

from .chapters import built_in_entries
from .progress import Profile


def has_goggles(profile: Profile, level_id: str = "") -> bool:
    """Whether the player of `profile` may use the goggles in the level with this id.

    They are withheld only up to the campaign's level that awards them, and only until that one or a later
    one is won or skipped, since teachers assign levels out of order.
    """
    entries = list(built_in_entries().values())
    award = next(index for index, entry in enumerate(entries) if entry.level.earns)
    if level_id and all(entry.id != level_id for entry in entries[: award + 1]):
        return True
    records = (profile.record(entry.id) for entry in entries[award:])
    return any(record.stars or record.skipped for record in records)
