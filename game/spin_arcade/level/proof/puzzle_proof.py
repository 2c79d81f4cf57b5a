"""What `check` asks of a puzzle, beyond what it asks of every level."""

from collections.abc import Iterator
from dataclasses import dataclass

import tomli_w

from ...host import Work
from ..access import parts_used
from ..changes import Changes, changed
from ..model import Level
from ..play.legality import steps_behind
from .search import Solver
from .wirings import WiringSpace

SPARE_PARTS = 2
LUCKY_WINS = 0.02


@dataclass
class PuzzleProof:
    """`lucky` of the random machines `tried` won. `smaller` builds one that beats three stars, if found."""

    problems: list[str]
    lucky: int
    tried: int
    smaller: Changes | None


def proving_puzzle(level: Level, effort: float = 1) -> Work[PuzzleProof]:
    """Prove a puzzle's tray, its resistance to luck and its three-star count, a little at a time.

    Args:
        level: A puzzle.
        effort: How many times the usual number of smaller machines to try.

    Returns:
        What was found.
    """
    assert level.puzzle and level.last_build is not None
    floor = WiringSpace(level, level.last_build)
    solver, problems = Solver(floor), list(_tray_problems(level, floor))
    lucky, tried = yield from solver.luck()
    if not tried:
        problems.append("No random machine keeps the rules, so luck cannot be measured. Offer more parts.")
    elif lucky >= LUCKY_WINS * tried:
        problems.append(
            f"{lucky} of {tried} random machines win, and fewer than {LUCKY_WINS:.0%} may. "
            "Add a shipment, or ask for more."
        )
    smaller = yield from solver.smallest(level.puzzle.three_stars - 1, effort)
    if smaller is not None:
        parts = parts_used(floor.start, changed(floor.start, smaller)).total()
        problems.append(
            f"A machine wins with fewer parts than three stars allow. Set three_stars to {parts}, "
            f"or change the puzzle. Here it is: solution = {_inline(smaller)}"
        )
    return PuzzleProof(problems, lucky, tried, smaller)


def _tray_problems(level: Level, floor: WiringSpace) -> Iterator[str]:
    solved = floor.start
    for index in steps_behind(level, level.last_build or 0):
        solved = changed(solved, getattr(level.steps[index], "solution", {}))
    used, offered = parts_used(floor.start, solved), floor.access.parts or {}
    if not any(offered.values()):
        yield "A puzzle hands out parts. Add some to allow, like parts = { analyzer = 4 }."
    for kind, number in offered.items():
        if 0 < number < used[kind] + SPARE_PARTS:
            yield (
                f"The solution uses {used[kind]} of the part “{kind}”, and the tray needs "
                f"{SPARE_PARTS} to spare. Offer at least {used[kind] + SPARE_PARTS}."
            )


def _inline(value: object) -> str:
    """TOML on one line, ready to paste into a level file."""
    if isinstance(value, dict):
        keys = (tomli_w.dumps({key: 0}).removesuffix(" = 0\n") for key in value)
        pairs = (f"{key} = {_inline(item)}" for key, item in zip(keys, value.values(), strict=True))
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return tomli_w.dumps({"value": value}).removeprefix("value = ").strip()
