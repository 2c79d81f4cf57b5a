"""What is kept of an attempt, so that leaving a level or retrying it neither gains nor loses anything."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from ..changes import Changes


def today() -> int:
    """Returns the number of the player's calendar day."""
    return date.today().toordinal()


@dataclass(frozen=True)
class Past:
    """What earlier attempts leave to this one. Its field names are keys in the saved progress."""

    draws: int = 0  # how many tickets were drawn, so that a fixed seed does not repeat itself
    told: dict[str, list[int]] = field(default_factory=dict)  # by step, the variants and ticket last asked
    owed: dict[str, int] = field(default_factory=dict)  # hints, misses and so on, on unchanging questions
    day: int = 0  # `owed` counts against the stars for the rest of this day


@dataclass(frozen=True)
class Standing:
    """Exactly where an attempt stands. It holds only for a level whose steps have these `goals`.

    The secret is not written out: step `drawn_at` draws it again from the random number `ticket`.
    """

    goals: str
    used: dict[str, int]
    owing: dict[str, int]  # what this attempt will add to `Past.owed`
    asked: dict[str, list[int]]  # and to `Past.told`
    variant: int
    drawn_at: int | None
    ticket: int
    allowance: int | None
    atoms_before: int  # those used before this step began
    results: list[bool | None]
    ruled_out: list[str]
    hints_shown: int
    called: bool  # whether an atom that the player had called was still flying
    runs: list[str]
    plan: list[list[int]] = field(default_factory=list)  # in a Bell game
    tried: list[list[int]] = field(default_factory=list)  # the cards tried in a Bell game


@dataclass(frozen=True)
class Bookmark:
    """Enough to carry on later. `changes` are the player's own, and so show no secret."""

    step: int = 0
    changes: Changes = field(default_factory=dict)
    hints: int = 0
    misses: int = 0
    standing: Standing | None = None
    past: Past = field(default_factory=Past)


def read_bookmark(data: dict[str, Any]) -> Bookmark:
    """Returns the bookmark stored as `data`. Damage raises one of the errors that a `Store` expects."""
    standing, past = data.get("standing"), data.get("past")
    return Bookmark(
        int(data["step"]),
        dict(data["changes"]),
        int(data["hints"]),
        int(data["misses"]),
        _read_standing(standing) if standing else None,
        _read_past(past) if past else Past(),
    )


def _read_past(data: dict[str, Any]) -> Past:
    return Past(_count(data["draws"]), _lists(data["told"]), _counts(data["owed"]), int(data["day"]))


def _read_standing(data: dict[str, Any]) -> Standing:
    return Standing(
        goals=str(data["goals"]),
        used=_counts(data["used"]),
        owing=_counts(data["owing"]),
        asked=_lists(data["asked"]),
        variant=int(data["variant"]),
        drawn_at=None if data["drawn_at"] is None else _count(data["drawn_at"]),
        ticket=_count(data["ticket"]),
        allowance=None if data["allowance"] is None else _count(data["allowance"]),
        atoms_before=_count(data["atoms_before"]),
        results=[None if result is None else bool(result) for result in data["results"]],
        ruled_out=list(map(str, data["ruled_out"])),
        hints_shown=_count(data["hints_shown"]),
        called=bool(data["called"]),
        runs=list(map(str, data["runs"])),
        plan=[list(map(int, orders)) for orders in data.get("plan", ())],
        tried=[list(map(int, cards)) for cards in data.get("tried", ())],
    )


def _count(value: Any) -> int:
    return max(0, int(value))


def _counts(data: dict[str, Any]) -> dict[str, int]:
    return {key: _count(value) for key, value in data.items()}


def _lists(data: dict[str, Any]) -> dict[str, list[int]]:
    return {key: list(map(int, numbers)) for key, numbers in data.items()}
