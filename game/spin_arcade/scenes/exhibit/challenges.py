"""The exhibit's content: its story, and its one-minute challenges."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from pygame import Vector2

from ...files.resources import LEVELS
from ...level.level_file import load_level
from ...level.model import Level
from ...level.steps import Step
from ...view import emblems
from ...view.cast.character import Character
from ...view.theme import Color
from ...view.ui import Ui

EXHIBIT = LEVELS / "exhibit"
STORY = EXHIBIT / "story.toml"
SAPPER, SPY_IN_PERSON, GUARD = Character("sapper"), Character("spy"), Character("guard")
_Kind = TypeVar("_Kind", bound=Step)


@dataclass(frozen=True)
class Challenge:
    """`name` is that of its level file, and `route` leads to its screen."""

    name: str
    blurb: str
    emblem: Callable[[Ui, Vector2, float, Color, float], None]
    color_axis: str
    route: str = "challenge"

    @cached_property
    def level(self) -> Level:
        return load_level(EXHIBIT / f"{self.name}.toml")

    def steps(self, kind: type[_Kind]) -> list[_Kind]:
        return [step for step in self.level.steps if isinstance(step, kind)]


SPY = Challenge("spy", "One atom can give a spy away.", emblems.spy, "x")
BOMB = Challenge("bomb", "Find a live bomb. Never touch it.", emblems.bomb, "z", "bomb-squad")
# It is for two, and so is not among the challenges that a lone visitor is led through.
TEAM = Challenge("team", "Play with a friend, or on your own.", emblems.pair, "n", "team-up")
CHALLENGES = (
    Challenge("steer", "Guide the atoms to the star.", emblems.wheel, "theta"),
    Challenge("peek", "Watching an atom changes it.", emblems.eye, "y"),
    SPY,
    BOMB,
)


def next_challenge(won: set[Challenge]) -> Challenge | None:
    return next((challenge for challenge in CHALLENGES if challenge not in won), None)
