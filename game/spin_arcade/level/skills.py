"""The skills that a level can teach or need, and whether a route teaches each before it needs it."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..physics.errors import InputError, suggestion

if TYPE_CHECKING:
    from .model import Level

# In the order in which the chapters teach them, so that no skill's card relies on a later one.
SKILLS = (
    "firing",
    "wiring",
    "parts",
    "bets",
    "letters",
    "shipments",
    "merging",
    "needles",
    "angles",
    "arrows",
    "amplitudes",
    "shutters",
    "joins",
    "lamps",
    "sums",
    "z-axis",
    "magnets",
    "axles",
    "spin-1",
    "pairs",
    "bell-game",
    "vectors",
)
_UNTAUGHT = '“{title}” needs the skill "{skill}", which no earlier level teaches.'


def check_skills(names: Iterable[str]) -> None:
    """Raises InputError unless each of `names` is a skill."""
    for name in names:
        if name not in SKILLS:
            raise InputError(f'There is no skill "{name}". {suggestion(name, SKILLS)}')


def in_teaching_order(skills: Iterable[str]) -> list[str]:
    return sorted(set(skills), key=SKILLS.index)


def untaught_needs(route: Iterable["Level"]) -> list[str]:
    """A sentence for each skill that a level of `route` needs before any level has taught it.

    A hard extra may be left out, so what it teaches does not count.
    """
    taught: set[str] = set()
    untaught: dict[str, Level] = {}
    for level in route:
        for skill in in_teaching_order(set(level.needs) - taught):
            untaught.setdefault(skill, level)
        if not (level.puzzle and level.puzzle.optional):
            taught.update(level.teaches)
    return [_UNTAUGHT.format(title=level.title, skill=skill) for skill, level in untaught.items()]
