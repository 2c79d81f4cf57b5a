"""The skills that a level can teach or need."""

from collections.abc import Iterable

from ..physics.errors import InputError, suggestion

SKILLS = ("firing", "bets", "axes", "wiring", "parts", "merging", "shipments", "angles", "lamps", "shutters")


def check_skills(names: Iterable[str]) -> None:
    """Raises InputError unless each of `names` is a skill."""
    for name in names:
        if name not in SKILLS:
            raise InputError(f'There is no skill "{name}". {suggestion(name, SKILLS)}')
