"""The story: acts that lead through some of the chapters' levels, and where a player stands in it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from .chapters import ChapterEntry
from .progress import Profile
from .rival_bets import Bet, bets_on_solution
from .rival_theories import Theory

MOODS = ("smug", "pleased", "watching", "nervous", "shocked", "sheepish")
REACTIONS = (
    *("betting", "shipping", "miss", "next_round", "progress", "bet_won", "bet_lost"),
    *("both_right", "only_cat_right", "only_player_right", "both_wrong"),
)


@dataclass(frozen=True)
class Line:
    """What the cat says, in one of its `MOODS`. With no `mood`, it is the narrator who speaks."""

    text: str
    mood: str = ""


@dataclass(frozen=True)
class Stop:
    """A level on the route, with what the cat says on opening it, after a `miss` and after a `win`."""

    entry: ChapterEntry
    boast: str
    miss: str
    win: str
    is_climax: bool


@dataclass(frozen=True, eq=False)
class Act:
    """The trial of one `theory`, whose `claim` is in words. `key` names its scenes in stored progress.

    At the climax, the cat says its `drumroll` while the atoms fly, and its `upset` on being proved wrong.
    """

    number: int
    key: str
    title: str
    theory: Theory
    claim: str
    color: str
    backdrop: str
    stops: tuple[Stop, ...]
    opening: tuple[Line, ...]
    showdown: tuple[Line, ...]
    drumroll: str
    upset: str
    aftermath: tuple[Line, ...]

    @property
    def climax(self) -> Stop:
        return next(stop for stop in self.stops if stop.is_climax)

    @cached_property
    def lost_bet(self) -> Bet | None:
        """The bet that the theory loses by most at the climax."""
        lost = [bet for bet in bets_on_solution(self.theory, self.climax.entry.level) if not bet.is_right]
        return max(lost, key=lambda bet: abs(bet.true - bet.said), default=None)

    def is_decided(self, profile: Profile) -> bool:
        """Whether the player of `profile` has won the climax, or chosen to skip it."""
        return is_passed(self.climax, profile)


@dataclass(frozen=True)
class Interlude:
    """A scene between levels. The ending belongs to the last act."""

    kind: Literal["opening", "showdown", "aftermath", "ending"]
    act: Act
    lines: tuple[Line, ...]

    @property
    def id(self) -> str:
        return f"{self.act.key}/{self.kind}"


@dataclass(frozen=True, eq=False)
class Story:
    """`reactions` has the cat's stock lines for each of the `REACTIONS`."""

    acts: tuple[Act, ...]
    reactions: dict[str, tuple[str, ...]]
    ending: tuple[Line, ...]

    @property
    def stops(self) -> list[Stop]:
        return [stop for act in self.acts for stop in act.stops]

    def act_of(self, stop: Stop) -> Act:
        return next(act for act in self.acts if stop in act.stops)

    def has_cat_bets(self, stop: Stop) -> bool:
        """The cat bets once the player has been taught to, and never on a theory that has fallen."""
        place = self.stops.index
        bets_are_taught = any("bets" in one.entry.level.teaches for one in self.stops[: place(stop) + 1])
        return bets_are_taught and place(stop) <= place(self.act_of(stop).climax)

    def is_decided(self, profile: Profile) -> bool:
        """Whether every theory has fallen, which earns the ending whatever other levels are left."""
        return all(act.is_decided(profile) for act in self.acts)

    def has_ended(self, profile: Profile) -> bool:
        return self.interlude(self.acts[-1], "ending").id in profile.scenes_seen

    def up_next(self, profile: Profile) -> Stop | None:
        """The first level that is neither won nor skipped, from where the player was. None means the end."""
        stops = self.stops
        if (
            profile.story_level == stops[-1].entry.id
            and self.is_decided(profile)
            and not self.has_ended(profile)
        ):
            return None
        start = next((index for index, stop in enumerate(stops) if stop.entry.id == profile.story_level), 0)
        return next((stop for stop in stops[start:] + stops[:start] if not is_passed(stop, profile)), None)

    def after(self, stop: Stop, profile: Profile) -> Stop | None:
        """The level to go on to from `stop`, if any. Won levels are passed over, except in a replay."""
        later = self.stops[self.stops.index(stop) + 1 :]
        if self.has_ended(profile):
            return next(iter(later), None)
        return next((one for one in later if not is_passed(one, profile)), None)

    def interlude(self, act: Act, kind: Literal["opening", "showdown", "aftermath", "ending"]) -> Interlude:
        scenes = {"opening": act.opening, "showdown": act.showdown, "aftermath": act.aftermath}
        return Interlude(kind, act, scenes.get(kind, self.ending))

    def interludes_before(self, stop: Stop | None, profile: Profile) -> list[Interlude]:
        """The scenes that the player has yet to see on the way to `stop`, or with None to the end."""
        due = [self.interlude(act, "aftermath") for act in self.acts if act.is_decided(profile)]
        if stop:
            act, place = self.act_of(stop), self.stops.index
            # The aftermath of a later climax, won in the chapters, waits for its turn.
            due = [one for one in due if place(one.act.climax) < place(stop) or _just_played(one, profile)]
            due.append(self.interlude(act, "opening"))
            due += [self.interlude(act, "showdown")] if stop.is_climax else []
        elif self.is_decided(profile):
            due.append(self.interlude(self.acts[-1], "ending"))
        return [one for one in due if one.id not in profile.scenes_seen]


def is_passed(stop: Stop, profile: Profile) -> bool:
    """Whether the player of `profile` has won `stop`, in the story or elsewhere, or has skipped it."""
    record = profile.record(stop.entry.id)
    return bool(record.stars or record.skipped)


def _just_played(aftermath: Interlude, profile: Profile) -> bool:
    return aftermath.act.climax.entry.id == profile.story_level
