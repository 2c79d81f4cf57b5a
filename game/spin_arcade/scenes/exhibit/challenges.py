"""The exhibit's content: its story, and its one-minute challenges."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from pygame import Vector2

from ...files.resources import LEVELS
from ...level.level_file import load_level
from ...level.model import Level
from ...view import emblems
from ...view.theme import Color
from ...view.ui import Ui

EXHIBIT = LEVELS / "exhibit"
STORY = EXHIBIT / "story.toml"


@dataclass(frozen=True)
class Challenge:
    """`name` is that of its level file, `hue` the axis whose colour it takes, and `route` its screen."""

    name: str
    blurb: str
    emblem: Callable[[Ui, Vector2, float, Color, float], None]
    hue: str
    route: str = "challenge"

    @cached_property
    def level(self) -> Level:
        return load_level(EXHIBIT / f"{self.name}.toml")


SPY = Challenge("spy", "One atom can give a spy away.", emblems.spy, "x")
BOMB = Challenge("bomb", "Find a live bomb. Never touch it.", emblems.bomb, "z", "bomb-squad")
# It is for two, and so stands apart from the row that a lone visitor works through.
TEAM = Challenge("team", "Play with a friend, or on your own.", emblems.pair, "n", "team-up")
CHALLENGES = (
    Challenge("steer", "Guide the atoms to the star.", emblems.wheel, "theta"),
    Challenge("peek", "Watching an atom changes its fate.", emblems.eye, "y"),
    SPY,
    BOMB,
)
