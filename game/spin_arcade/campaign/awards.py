"""What a player has earned besides stars."""

from .chapters import built_in_entries
from .progress import Profile


def has_goggles(profile: Profile, level_id: str = "") -> bool:
    """Returns whether `profile` has earned them, or is playing a `level_id` that takes them for granted.

    Only the campaign's levels up to the award go without, since teachers assign levels out of order.
    """
    entries = list(built_in_entries().values())
    award = next(index for index, entry in enumerate(entries) if entry.level.earns)
    if level_id and all(entry.id != level_id for entry in entries[: award + 1]):
        return True
    records = (profile.record(entry.id) for entry in entries[award:])
    return any(record.stars or record.skipped for record in records)
