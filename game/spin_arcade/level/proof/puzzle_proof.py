"""What `check` asks of a puzzle, beyond what it asks of every level."""

from collections.abc import Iterator
from dataclasses import dataclass

import tomli_w

from ...host import Work
from ..access import parts_used
from ..changes import Changes, apply_changes
from ..model import Level
from .search import Solver
from .wirings import WiringSpace

SPARE_PARTS = 2
LUCKY_WINS = 0.02


@dataclass
class PuzzleProof:
    """Of `tried` random machines, `lucky` won. `smaller` wins with fewer parts than three stars allow."""

    problems: list[str]
    lucky: int
    tried: int
    smaller: Changes | None


def proving_puzzle(level: Level, effort: float = 1) -> Work[PuzzleProof]:
    """Prove a puzzle's tray, its resistance to luck and its three-star count, a little at a time.

    `effort` multiplies the number of smaller machines that are tried.
    """
    assert level.puzzle and level.last_build is not None
    space = WiringSpace(level, level.last_build)
    solver, problems = Solver(space), list(_tray_problems(level, space))
    lucky, tried = yield from solver.count_random_wins()
    if not tried:
        problems.append("No random machine keeps the rules, so luck cannot be measured. Offer more parts.")
    elif lucky >= LUCKY_WINS * tried:
        problems.append(
            f"{lucky} of {tried} random machines win, and fewer than {LUCKY_WINS:.0%} may. "
            "Add a shipment, or ask for more."
        )
    smaller = yield from solver.smallest(level.puzzle.three_stars - 1, effort)
    if smaller is not None:
        parts = parts_used(space.start, apply_changes(space.start, smaller)).total()
        problems.append(
            f"A machine wins with fewer parts than three stars allow. Set three_stars to {parts}, "
            f"or change the puzzle. Here it is: solution = {_inline_toml(smaller)}"
        )
    return PuzzleProof(problems, lucky, tried, smaller)


def _tray_problems(level: Level, space: WiringSpace) -> Iterator[str]:
    solved = space.start
    for index in sorted(level.builds.keys() & level.steps_on_bench(level.last_build or 0)):
        solved = apply_changes(solved, level.builds[index].solution)
    used, offered = parts_used(space.start, solved), space.access.parts or {}
    if not any(offered.values()):
        yield "A puzzle hands out parts. Add some to allow, like parts = { analyzer = 4 }."
    for kind, number in offered.items():
        if 0 < number < used[kind] + SPARE_PARTS:
            yield (
                f"The solution uses {used[kind]} of the part “{kind}”, and the tray needs "
                f"{SPARE_PARTS} to spare. Offer at least {used[kind] + SPARE_PARTS}."
            )


def _inline_toml(value: object) -> str:
    """TOML on one line, ready to paste into a level file."""
    if isinstance(value, dict):
        keys = (tomli_w.dumps({key: 0}).removesuffix(" = 0\n") for key in value)
        pairs = (f"{key} = {_inline_toml(item)}" for key, item in zip(keys, value.values(), strict=True))
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline_toml, value))}]"
    return tomli_w.dumps({"value": value}).removeprefix("value = ").strip()
