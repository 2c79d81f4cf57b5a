"""An assignment's one mark: the stars won in its levels, out of all that they offer."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...campaign.progress import Profile
from ...level.model import MAX_STARS
from ..assignment import Assignment
from .report import Report

_RULE_FOR_ONE_LEVEL = "The mark is the number of stars won in the level, out of {total}."
_RULE = "The mark is out of {total}: one point for each star, with up to {stars} in each of {levels} levels."


@dataclass(frozen=True)
class Mark:
    """`points` out of `total`."""

    points: int
    total: int

    @property
    def percent(self) -> float:
        """From 0 to 100, to two decimal places."""
        return round(100 * self.points / self.total, 2)

    @property
    def is_full(self) -> bool:
        """Whether nothing is left to earn."""
        return self.points == self.total


def mark_from_stars(stars_by_level: Iterable[int]) -> Mark:
    """Returns the mark for these stars. Every level that counts must be there, with 0 if it is not won."""
    stars = list(stars_by_level)
    return Mark(sum(stars), MAX_STARS * len(stars))


def mark_from_profile(assignment: Assignment, profile: Profile) -> Mark:
    """Returns what the player of `profile` has earned in `assignment` so far."""
    return mark_from_stars(profile.record(level_id).stars for level_id in assignment.ids)


def mark_from_report(report: Report) -> Mark:
    """Returns the mark that `report` claims, unchecked: in its assignment, or else in all that it lists."""
    stars = {line.id: line.stars for line in report.levels}
    counted = report.assignment.levels if report.assignment else stars
    return mark_from_stars(stars.get(level_id, 0) for level_id in counted)


def marking_rule(level_count: int) -> str:
    """Returns a sentence on how the mark for this many levels is earned."""
    rule = _RULE_FOR_ONE_LEVEL if level_count == 1 else _RULE
    return rule.format(total=MAX_STARS * level_count, stars=MAX_STARS, levels=level_count)
