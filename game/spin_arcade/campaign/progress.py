"""What each player of this computer has won, and where they left each level."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from itertools import count
from typing import Any

from ..files.archives import with_accents_mended
from ..files.storage import home
from ..files.store import DAMAGED_DATA_ERRORS, Store, read_json
from ..level.changes import Changes
from ..level.model import MAX_STARS
from ..level.play.bookmark import Bookmark, read_bookmark, stored_data
from ..physics.errors import InputError
from .displaced_benches import PROGRESS_FILE
from .fingerprint import Fingerprint, OwnLevelId, own_level_id
from .kept_levels import kept_level_ids
from .level_ids import is_built_in_id, mended_id, with_accents_composed

FIRST_PROFILE = "Player"
MAX_NAME = 60
# The record of a second level with some id is kept under that id, this sign and a number. No id has the sign.
_NAMESAKE_SIGN = "//"


@dataclass(frozen=True)
class Best:
    """A player's smallest winning machine: its number of `parts`, and the `changes` that build it.

    `start` is the bench to which they were made, as an experiment file, in case the level changes.
    One that `was_shown` by Show me a step is kept for reports, but is not offered to the player.
    """

    parts: int
    changes: Changes
    start: str = field(default="", compare=False)
    was_shown: bool = False


@dataclass(frozen=True)
class Record:
    """One player's history in one level. `stars` is the best so far; `hints` and `misses` are totals.

    `first_bets` has the first prediction ever made at each step, by the step's number, as shares by counter.
    `failed_runs` counts the machines that were shipped and missed, which cost no star.
    `old_stars` were won in a version of the game that kept no benches, so `best` need not earn them.
    `bookmark_start` is to the bookmark's changes what `Best.start` is to the best machine's.
    `fingerprint` is that of a teacher's level. `won_with_steps_shown` means that no win was unaided.
    """

    stars: int = 0
    wins: int = 0
    hints: int = 0
    misses: int = 0
    skipped: bool = False
    bookmark: Bookmark | None = None
    first_bets: dict[str, dict[str, float]] = field(default_factory=dict)
    best: Best | None = None
    failed_runs: int = 0
    old_stars: int = 0
    bookmark_start: str = field(default="", compare=False)
    fingerprint: Fingerprint | None = field(default=None, compare=False)
    won_with_steps_shown: bool = False


@dataclass(frozen=True)
class Profile:
    """One player's record of each level under its `key_for`, and the id of the `last` that they played.

    `story_level` is the last that they played in the story, and `scenes_seen` has the ids of its scenes.
    `cards_seen` are the skills whose cards they have been shown.
    """

    last: str = ""
    levels: dict[str, Record] = field(default_factory=dict)
    story_level: str = ""
    scenes_seen: tuple[str, ...] = ()
    cards_seen: tuple[str, ...] = ()

    def record(self, level_id: str) -> Record:
        return self.levels.get(self.key_for(level_id), Record())

    def has_opened(self, level_id: str) -> bool:
        return self.key_for(level_id) in self.levels

    def key_for(self, level_id: str) -> str:
        """Where the level's record is, or will be. That is its id, unless another level has taken it."""
        if not isinstance(level_id, OwnLevelId):
            return level_id
        fitting = [key for key, record in self.levels.items() if _is_record_of(level_id, key, record)]
        if fitting:
            return max(fitting, key=lambda key: self.levels[key].fingerprint == level_id.fingerprint)
        keys = (f"{level_id}{_NAMESAKE_SIGN}{number}" if number > 1 else str(level_id) for number in count(1))
        return next(key for key in keys if key not in self.levels and not is_built_in_id(key))

    def with_record(self, level_id: str, record: Record) -> "Profile":
        """Returns this profile with `record` as that of the level."""
        if isinstance(level_id, OwnLevelId):
            record = replace(record, fingerprint=level_id.fingerprint)
        return replace(self, levels=self.levels | {self.key_for(level_id): record})


def id_in_key(key: str) -> str:
    """Returns the id of the level whose record is under `key`."""
    return key.partition(_NAMESAKE_SIGN)[0]


def _is_record_of(level_id: OwnLevelId, key: str, record: Record) -> bool:
    stored_id = id_in_key(key)
    if mended_id(stored_id) != mended_id(level_id) or is_built_in_id(key):
        return False
    is_same_id = with_accents_mended(stored_id) == with_accents_mended(level_id)
    if record.fingerprint is None:  # An earlier release wrote it, and kept no copy of the level.
        return is_same_id
    # "Week (1)" may be a second download of "Week", or the week before "Week (2)".
    is_same_place = is_same_id or record.fingerprint.is_same_puzzle_as(level_id.fingerprint)
    return is_same_place and record.fingerprint.is_version_of(level_id.fingerprint)


@dataclass(frozen=True)
class _Players:
    current: str
    profiles: dict[str, Profile]
    has_fingerprints: bool = True  # Stored, so that a file from an earlier release shows by its lack.


class Progress:
    """Every player's progress. Each running copy of the game keeps its own present player, `name`.

    Progress that is not `stored` starts empty and never touches the disk.
    """

    def __init__(self, notify: Callable[[str], None], stored: bool = True) -> None:
        self.notify, self.stored = notify, stored
        self._store = Store(PROGRESS_FILE, _decode, stored_data, notify, stored)
        self.name = self._store.value.current

    @property
    def names(self) -> list[str]:
        return sorted({self.name, *self._store.value.profiles}, key=str.casefold)

    @property
    def profile(self) -> Profile:
        return self.profile_of(self.name)

    @property
    def failed(self) -> bool:
        """Whether there are changes that could not be saved."""
        return self._store.failed

    def profile_of(self, name: str) -> Profile:
        return self._store.value.profiles.get(name, Profile())

    def switch(self, name: str) -> None:
        """Play as this player, who is new unless the name is known."""
        name = clean_name(name)
        self.name = next((known for known in self.names if known.casefold() == name.casefold()), name)
        self._change_profile(lambda profile: profile)

    def merge_player(self, name: str, other: Profile) -> None:
        """Play as `name`, and add to that player's progress the `other`, which is theirs from elsewhere."""
        self.switch(name)

        def merged(own: Profile) -> Profile:
            for key, record in other.levels.items():
                level_id = own_level_id(id_in_key(key), record.fingerprint) if record.fingerprint else key
                own = own.with_record(level_id, _merged(own.record(level_id), record))
            cards = tuple(sorted({*own.cards_seen, *other.cards_seen}))
            return replace(own, last=other.last or own.last, cards_seen=cards)

        self._change_profile(merged)

    def rename(self, name: str) -> None:
        old, new = self.name, clean_name(name)
        if any(known.casefold() == new.casefold() for known in self.names if known != old):
            raise InputError(f"There is already a player called {new}.")
        self.name = new

        def renamed(players: _Players) -> _Players:
            return _Players(new, {new if key == old else key: one for key, one in players.profiles.items()})

        self._store.update(renamed)

    def note(self, level_id: str, change: Callable[[Record], Record]) -> None:
        """Change one level's record, and remember it as the level that was played last."""
        self._change_profile(
            lambda old: replace(old.with_record(level_id, change(old.record(level_id))), last=str(level_id))
        )

    def note_story_level(self, level_id: str) -> None:
        self._change_profile(lambda old: replace(old, story_level=level_id))

    def note_scene_seen(self, scene_id: str) -> None:
        self._change_profile(
            lambda old: replace(old, scenes_seen=tuple(sorted({*old.scenes_seen, scene_id})))
        )

    def note_card_seen(self, skill: str) -> None:
        self._change_profile(lambda old: replace(old, cards_seen=tuple(sorted({*old.cards_seen, skill}))))

    def note_play(
        self, level_id: str, bookmark: Bookmark | None, hints: int = 0, misses: int = 0, start: str = ""
    ) -> None:
        """`hints` and `misses` are those since the last note. `start` is the record's `bookmark_start`."""
        self.note(
            level_id,
            lambda old: replace(
                old,
                bookmark=bookmark,
                bookmark_start=start,
                hints=old.hints + hints,
                misses=old.misses + misses,
            ),
        )

    def note_win(self, level_id: str, stars: int, steps_shown: bool = False) -> None:
        def won(old: Record) -> Record:
            only_shown = steps_shown and not _is_won_unaided(old)
            new = replace(old, stars=max(old.stars, stars), wins=old.wins + 1, skipped=False, bookmark=None)
            return replace(new, won_with_steps_shown=only_shown)

        self.note(level_id, won)

    def note_skip(self, level_id: str) -> None:
        self.note(level_id, lambda old: replace(old, skipped=not old.stars))

    def _change_profile(self, change: Callable[[Profile], Profile]) -> None:
        name = self.name
        self._store.update(
            lambda players: _Players(
                name, players.profiles | {name: change(players.profiles.get(name, Profile()))}
            )
        )


def _merged(own: Record, other: Record) -> Record:
    """The better of each part. Counts are not added, since both records may count the same attempts."""
    stars = max(own.stars, other.stars)
    marks, bests = filter(None, (own.bookmark, other.bookmark)), filter(None, (own.best, other.best))
    furthest = max(marks, key=lambda mark: (mark.step, len(mark.changes), mark.past.draws), default=None)
    return Record(
        stars,
        max(own.wins, other.wins),
        max(own.hints, other.hints),
        max(own.misses, other.misses),
        (own.skipped or other.skipped) and not stars,
        furthest,
        other.first_bets | own.first_bets,
        min(bests, key=lambda best: (best.was_shown, best.parts), default=None),
        max(own.failed_runs, other.failed_runs),
        max(own.old_stars, other.old_stars),
        own.bookmark_start if furthest is own.bookmark else other.bookmark_start,
        own.fingerprint or other.fingerprint,
        bool(stars) and not (_is_won_unaided(own) or _is_won_unaided(other)),
    )


def _is_won_unaided(record: Record) -> bool:
    return bool(record.stars) and not record.won_with_steps_shown


def store_fingerprints_of_old_records() -> None:
    """Call it before keeping new levels, which could otherwise be taken for those of older records."""
    with suppress(OSError, *DAMAGED_DATA_ERRORS):  # The game says so when it next shows the progress.
        data = read_json((home() / PROGRESS_FILE).read_bytes())
        if not data.get("has_fingerprints") and _decode(data).profiles:
            Store(PROGRESS_FILE, _decode, stored_data, lambda _: None).update(lambda players: players)


def _with_fingerprints(profile: Profile, kept: list[OwnLevelId]) -> Profile:
    """Gives each record from an earlier release to the `kept` level of its id, or to each of several."""
    unmarked = {with_accents_composed(key): one for key, one in profile.levels.items() if not one.fingerprint}
    for level_id in kept:
        if level_id in unmarked and not profile.record(level_id).fingerprint:
            profile = profile.with_record(level_id, unmarked[level_id])
    return profile


def clean_name(name: str) -> str:
    """Returns `name` as a player is known by it. Raises InputError if it is empty or too long."""
    # Persian and Indian names are spelt with the invisible joiners.
    joiners = "\u200c\u200d"
    kept = "".join(letter for letter in name if letter.isprintable() or letter in joiners)
    name = " ".join(kept.split()).strip(joiners + " ")
    if not 1 <= len(name) <= MAX_NAME:
        raise InputError(f"A name has 1 to {MAX_NAME} characters.")
    return name


def _decode(data: dict[str, Any]) -> _Players:
    profiles = {
        name: Profile(
            str(profile["last"]),
            {key: read_record(record) for key, record in profile["levels"].items()},
            str(profile.get("story_level", "")),
            tuple(map(str, profile.get("scenes_seen", ()))),
            tuple(map(str, profile.get("cards_seen", ()))),
        )
        for name, profile in data.get("profiles", {}).items()
    }
    if profiles and not data.get("has_fingerprints"):
        kept = kept_level_ids()
        profiles = {name: _with_fingerprints(profile, kept) for name, profile in profiles.items()}
    return _Players(str(data.get("current", FIRST_PROFILE)), profiles)


def read_record(data: dict[str, Any]) -> Record:
    """Returns the record stored as `data`. Damage raises one of the errors that a `Store` expects."""
    mark = data["bookmark"]
    bets, best = data.get("first_bets", {}), data.get("best")
    stars = min(MAX_STARS, max(0, int(data["stars"])))
    return Record(
        stars,
        int(data["wins"]),
        int(data["hints"]),
        int(data["misses"]),
        bool(data["skipped"]),
        read_bookmark(mark) if mark else None,
        first_bets={step: {name: float(share) for name, share in bet.items()} for step, bet in bets.items()},
        best=Best(
            int(best["parts"]), dict(best["changes"]), str(best.get("start", "")), bool(best.get("was_shown"))
        )
        if best
        else None,
        failed_runs=max(0, int(data.get("failed_runs", 0))),
        old_stars=min(stars, max(0, int(data.get("old_stars", stars)))),
        bookmark_start=str(data.get("bookmark_start", "")),
        fingerprint=_read_fingerprint(data["fingerprint"]) if data.get("fingerprint") else None,
        won_with_steps_shown=bool(data.get("won_with_steps_shown")),
    )


def _read_fingerprint(data: dict[str, Any]) -> Fingerprint:
    return Fingerprint(*(str(data.get(one.name, "")) for one in fields(Fingerprint)))
