"""Every screen that a player can be sent to. A screen calls `App.go` with a route, and imports no other."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

# Each names what makes the screen, given the app and whatever else was passed to `App.go`.
ROUTES = {
    "menu": "menu:MenuScene",
    "lab": "lab.scene:LabScene",
    "campaign": "campaign.map:MapScene",
    "folder": "campaign.map:open_folder",
    "level": "level.scene:open_level",
    "homework": "campaign.homework:open_homework",
    "assignment": "campaign.homework:HomeworkScene",
    "assigned": "level.assigned:open_assigned",
    "assignment-maker": "maker.assignment_maker:AssignmentMaker",
    "merge": "marks.merging:offer_to_merge",
    "solution": "level.shared:SharedScene",
    "level-maker": "maker.scene:MakerScene",
    "level-trial": "maker.trial:TrialScene",
    "rush": "rush.scene:RushScene",
    "lecture": "lecture.picker:DeckPicker",
    "deck": "lecture.scene:LectureScene",
    "deck-maker": "lecture.making.maker:DeckMaker",
    "attract": "exhibit.attract:AttractScene",
    "exhibit": "exhibit.chooser:ChooserScene",
    "challenge": "exhibit.challenge:ChallengeScene",
    "bomb-squad": "exhibit.bomb_scene:BombScene",
    "team-up": "exhibit.team_scene:TeamScene",
    "free-play": "exhibit.free_play:FreePlayScene",
}
# These screens are made once, and keep their state while others are shown.
KEPT = ("lab", "deck-maker", "exhibit")


def screen_maker(route: str) -> Callable[..., Any]:
    """Returns what makes the screen at `route`. It is imported only now, which keeps start-up quick."""
    module, name = ROUTES[route].split(":")
    maker: Callable[..., Any] = getattr(import_module(f".{module}", __package__), name)
    return maker
