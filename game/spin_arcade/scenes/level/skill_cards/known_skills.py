"""Which skills a player has: those of the levels that they have won, and of the cards that they have seen."""

from ....campaign.chapters import built_in_entries
from ....campaign.progress import Profile
from ....level.model import Level
from ....level.skills import in_teaching_order


def skills_lacking(profile: Profile, level: Level) -> list[str]:
    """The skills that `level` needs and the player has not met, in the order in which to show them."""
    lacking = set(level.needs) - set(profile.cards_seen)
    for level_id, record in profile.levels.items():
        if lacking and record.stars and (won := built_in_entries().get(level_id)):
            lacking -= {*won.level.teaches, *won.level.needs}
    return in_teaching_order(lacking)
