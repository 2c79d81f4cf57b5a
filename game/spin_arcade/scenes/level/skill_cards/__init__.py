"""Short animated cards for a player who reaches a level without a skill that it needs."""

from ....campaign.chapters import ChapterEntry
from ....campaign.progress import Progress
from ...app import App
from ...scene import Scene
from .known_skills import skills_lacking
from .scene import SkillCardScene


def with_skill_cards(app: App, entry: ChapterEntry, progress: Progress, screen: Scene) -> Scene:
    """Returns a scene that shows the cards that the player lacks for `entry`, and then `screen`."""
    # Progress that is not stored belongs to a trial, which would show the same cards every time.
    skills = skills_lacking(progress.profile, entry.level) if progress.stored else []
    return SkillCardScene(app, entry.level.title, skills, progress, screen) if skills else screen
