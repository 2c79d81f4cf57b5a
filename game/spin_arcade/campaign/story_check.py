"""What `spin-arcade check` proves of the story."""

from collections.abc import Iterator

from ..level.skills import untaught_needs
from ..physics.errors import InputError
from .rival_bets import bets_on_solution
from .story import Act, Story


def check_story(story: Story) -> None:
    """Raises InputError unless each skill is taught before it is needed, and each theory falls on cue."""
    problems = [f"In the story: {gap}" for gap in untaught_needs(stop.entry.level for stop in story.stops)]
    problems += [fault for act in story.acts for fault in _mistimed_bets(act)]
    if problems:
        raise InputError("\n".join(problems))


def _mistimed_bets(act: Act) -> Iterator[str]:
    for stop in act.stops[: act.stops.index(act.climax)]:
        if not all(bet.is_right for bet in bets_on_solution(act.theory, stop.entry.level)):
            yield f"In act {act.number} of the story, “{stop.entry.level.title}” breaks the theory too early."
    if not act.lost_bet:
        yield f"In act {act.number} of the story, the theory survives “{act.climax.entry.level.title}”."
