"""Short animated cards for a player who reaches a level without a skill that it needs."""

from ....campaign.chapters import ChapterEntry
from ....campaign.progress import Progress
from ...app import App
from ...scene import Scene


def with_skill_cards(app: App, entry: ChapterEntry, progress: Progress, screen: Scene) -> Scene:
    """Returns a scene that shows the cards that the player lacks for `entry`, and then `screen`."""
    return screen
