"""Every screen that a player can be sent to. A screen calls `App.go` with a route, and imports no other."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

# Each names what makes the screen, given the app and whatever else was passed to `App.go`.
ROUTES = {
    "menu": "menu:MenuScene",
    "lab": "lab.scene:LabScene",
    "story": "story.level:continue_story",
    "story-map": "story.map:StoryMapScene",
    "last-level": "campaign.map:open_last_level",
    "campaign": "campaign.map:MapScene",
    "rule-book": "campaign.rule_book:open_rule_book",
    "folder": "campaign.map:open_folder",
    "level": "level.scene:open_level",
    "homework": "campaign.homework:open_homework",
    "assignment": "campaign.homework:HomeworkScene",
    "assigned": "level.assigned:open_assigned",
    "assignment-maker": "maker.assignment_maker:AssignmentMaker",
    "merge": "marks.merging:offer_to_merge",
    "merge-these": "marks.merging:offer_to_merge_these",
    "solution": "level.shared:SharedScene",
    "level-maker": "maker.scene:MakerScene",
    "level-trial": "maker.trial:TrialScene",
    "rush": "rush.scene:RushScene",
    "lecture": "lecture.picker:DeckPicker",
    "deck": "lecture.scene:LectureScene",
    "deck-maker": "lecture.making.maker:DeckMaker",
    "exhibit-setup": "exhibit.setup:ExhibitSetup",
    "attract": "exhibit.attract:AttractScene",
    "exhibit": "exhibit.chooser:ChooserScene",
    "challenge": "exhibit.challenge:ChallengeScene",
    "bomb-squad": "exhibit.bomb_scene:BombScene",
    "team-up": "exhibit.team_scene:TeamScene",
    "free-play": "exhibit.free_play:FreePlayScene",
}
# These screens are made once, and keep their state while others are shown.
KEPT = ("lab", "deck-maker", "exhibit")
# The route by which the next start returns to each screen. Any other screen leaves the place as it was.
PLACES = {
    "lab.scene:LabScene": "lab",
    "story.level:StoryLevelScene": "story",
    "story.interlude:InterludeScene": "story",
    "story.map:StoryMapScene": "story-map",
    "campaign.map:MapScene": "campaign",
    "level.scene:LevelScene": "last-level",
    "campaign.homework:HomeworkScene": "homework",
    "level.assigned:AssignedScene": "homework",
    "rush.scene:RushScene": "rush",
    "lecture.picker:DeckPicker": "lecture",
    "lecture.scene:LectureScene": "lecture",
}
# The places that cannot open until the campaign's levels have been read.
NEED_LEVELS = ("story", "story-map", "campaign", "last-level", "homework")


def place_of(screen: object) -> str:
    """Returns the route that leads back to `screen`, or "" if it is not a place to return to."""
    kind = type(screen)
    return PLACES.get(f"{kind.__module__.removeprefix(f'{__package__}.')}:{kind.__name__}", "")


def screen_maker(route: str) -> Callable[..., Any]:
    """Returns what makes the screen at `route`. It is imported only now, which keeps start-up quick."""
    module, name = ROUTES[route].split(":")
    maker: Callable[..., Any] = getattr(import_module(f".{module}", __package__), name)
    return maker
