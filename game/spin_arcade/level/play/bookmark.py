"""What is kept of an attempt, so that leaving a level or retrying it neither gains nor loses anything."""

from dataclasses import asdict, dataclass, field
from datetime import date
from typing import Any, cast

from ..changes import Changes

# The keys under which saved progress holds these fields.
_STORED_KEYS = {
    "questions_seen": "told",
    "carried_charges": "owed",
    "charges_to_carry": "owing",
    "new_questions": "asked",
}


def stored_data(holder: object) -> dict[str, Any]:
    """Returns a dataclass that may hold bookmarks as the plain data that is saved."""
    return asdict(
        cast(Any, holder), dict_factory=lambda items: {_STORED_KEYS.get(key, key): one for key, one in items}
    )


def today() -> int:
    """Returns the number of the player's calendar day."""
    return date.today().toordinal()


@dataclass(frozen=True)
class EarlierAttempts:
    """What earlier attempts leave to this one."""

    draws: int = 0  # how many secrets have been drawn, so that a fixed seed does not repeat itself
    # For each step, the variants and the secret's random number that the player has already met.
    questions_seen: dict[str, list[int]] = field(default_factory=dict)
    # Hints and misses on questions that never change. They cost stars until the end of `day`.
    carried_charges: dict[str, int] = field(default_factory=dict)
    day: int = 0


@dataclass(frozen=True)
class AttemptState:
    """Exactly where an attempt stands. It holds only for a level whose steps begin with these `goals`.

    The secret is not written out: step `drawn_at` draws it again from the random number `ticket`.
    """

    goals: str
    used: dict[str, int]
    charges_to_carry: dict[str, int]  # added to `EarlierAttempts.carried_charges` on a replay
    new_questions: dict[str, list[int]]  # added to `EarlierAttempts.questions_seen` at the same moment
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
    standing: AttemptState | None = None
    past: EarlierAttempts = field(default_factory=EarlierAttempts)


def read_bookmark(data: dict[str, Any]) -> Bookmark:
    """Returns the bookmark stored as `data`. Damage raises one of the errors that a `Store` expects."""
    standing, past = data.get("standing"), data.get("past")
    return Bookmark(
        int(data["step"]),
        dict(data["changes"]),
        int(data["hints"]),
        int(data["misses"]),
        _read_standing(standing) if standing else None,
        _read_past(past) if past else EarlierAttempts(),
    )


def _read_past(data: dict[str, Any]) -> EarlierAttempts:
    return EarlierAttempts(
        _count(data["draws"]), _lists(data["told"]), _counts(data["owed"]), int(data["day"])
    )


def _read_standing(data: dict[str, Any]) -> AttemptState:
    return AttemptState(
        goals=str(data["goals"]),
        used=_counts(data["used"]),
        charges_to_carry=_counts(data["owing"]),
        new_questions=_lists(data["asked"]),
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
