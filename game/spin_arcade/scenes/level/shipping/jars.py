"""Turns a build step's goals and the counts on screen into jars and the moods of their characters."""

from collections import Counter
from collections.abc import Sequence

from ....analysis.losses import lost_key
from ....analysis.notation import percent
from ....analysis.secrecy import Knowledge
from ....analysis.titles import device_title
from ....level.model import Level
from ....level.shipments import Target, TargetResult
from ....physics.experiment import Experiment
from ....physics.joint import coincidences_with_result, count_of_result, is_joint
from ....view.bench.filtering import filtered, filtered_counters
from ....view.bench.jars.jar import Caption, GoalLine, Jar
from ....view.cast.character import Character, Mood
from ....view.words import count_text
from .shipping import Shipping
from .words import goal_in_signs, goal_text

_LEAST_CAPACITY = 0.2


def mood_after(readings: Sequence[TargetResult]) -> Mood:
    """How a character takes the `readings` of its jar."""
    missed = next((reading for reading in readings if not reading.met), None)
    if missed is None:
        return "served"
    if missed.share < missed.target.share:
        return "short"
    return "too many" if missed.target.share else "alarm"


class Jars:
    """A jar or a bin for each counter, and a jar for each goal that is no counter."""

    def __init__(self, shipping: Shipping, level: Level) -> None:
        self._shipping, self._level, self._bench = shipping, level, shipping.bench
        # The share that fills a jar. It is the same for all, and puts the highest goal half way up if it can.
        highest = max(target.share for target in shipping.step.targets)
        self._capacity = min(1.0, max(_LEAST_CAPACITY, 2 * highest)) if highest else 1.0
        self._empty: dict[str, Jar] = {}
        self._goals_followed: dict[str, set[str]] = {}  # by counter: the joint results that it has a part in
        self._made_for: tuple[Knowledge, bool, int] | None = None

    def now(self, with_cast: bool) -> dict[str, Jar]:
        situation = self._bench.known, with_cast, self._shipping.picked
        if situation != self._made_for:
            self._made_for, self._empty = situation, self._empty_jars(with_cast)
        view = self._bench.view
        tally, shares = filtered(view.sight, view.display)[0].tally, view.shares
        ignored = filtered_counters(self._bench.experiment, view.display)
        jars = {}
        for name, jar in self._empty.items():
            if name in ignored:  # A goal is about all the pairs, and these counts are not.
                jar = jar._replace(lines=(), caption=_caption(self._bench.experiment, name, []))
            if name in shares:
                count, share = tally.counts[name], shares[name] or 0
            else:
                count = self._count_of_result(name)
                share = view.display.shares.get(name) or count / max(1, view.sight.tally.landed)
            jars[name] = self._filled(name, jar, count, share, name in ignored)
        return jars

    def _count_of_result(self, key: str) -> int:
        tally, experiment = self._bench.view.sight.tally, self._bench.experiment
        return tally.lost if key == lost_key(experiment.counters) else count_of_result(tally, experiment, key)

    def _filled(self, name: str, jar: Jar, count: int, share: float, is_filtered: bool) -> Jar:
        """Until a whole shipment has landed, a jar holds only as many atoms as have reached it."""
        shipping, view = self._shipping, self._bench.view
        landed, readings = view.sight.tally.landed, () if is_filtered else shipping.readings_shown
        held = share if landed >= shipping.atoms_seen else count / shipping.atoms_seen
        jar = jar._replace(fill=held / (self._capacity if jar.has_goal else 1))
        if readings:
            goals = {name} if jar.lines else self._goals_followed.get(name, set())
            own = [reading for reading in readings if reading.target.counter in goals]
            reading = view.display.share_texts.get(name) or percent(share, 1)
            return jar._replace(reading=reading, mood=mood_after(own) if own else "waiting")
        if count and any(line.is_ceiling and not line.height for line in jar.lines):
            jar = jar._replace(mood="alarm")
        if shipping.under_way:
            return jar._replace(reading=count_text(count))
        return jar._replace(reading=percent(share, 0), count_text=f"({count_text(count)})" if count else "")

    def _empty_jars(self, with_cast: bool) -> dict[str, Jar]:
        experiment, targets = self._bench.experiment, self._shipping.step.targets
        goals = list(dict.fromkeys(target.counter for target in targets))
        self._goals_followed = {}
        for goal in (goal for goal in goals if is_joint(experiment, goal)):
            for counter in (
                each for pair in coincidences_with_result(experiment, goal) for each in pair if each
            ):
                self._goals_followed.setdefault(counter, set()).add(goal)
        names = list(dict.fromkeys([*experiment.counters, *goals]))
        cast = self._cast(experiment, names, goals) if with_cast else {}
        return {
            name: self._empty_jar(name, name in goals)._replace(character=cast.get(name)) for name in names
        }

    def _empty_jar(self, name: str, has_goal: bool) -> Jar:
        experiment, shipping = self._bench.experiment, self._shipping
        wanted = [[target for target in case.targets if target.counter == name] for case in shipping.cases]
        captions = [_caption(experiment, name, targets) for targets in wanted]
        lines = tuple(GoalLine(one.word, one.share / self._capacity) for one in wanted[shipping.picked])
        # No counter of a pair is scrap, since it takes both stations to tell a result.
        is_bin = not (has_goal or experiment.paired)
        return Jar(captions[shipping.picked], tuple(captions), lines, has_goal, is_bin)

    def _cast(self, experiment: Experiment, names: list[str], goals: list[str]) -> dict[str, Character]:
        """Characters of one role look different, except at one station of a pair, which is one person's."""
        numbers: Counter[str] = Counter()
        people: dict[tuple[str, str], Character] = {}
        cast = {}
        for name in names:
            if name in goals or name in self._level.cast or (experiment.paired and not self._level.cast):
                role = self._level.role_beside(name)
                person = role, (experiment.wing_of(name) if name in experiment.devices else None) or name
                if person not in people:
                    people[person] = Character(role, numbers[role])
                    numbers[role] += 1
                cast[name] = people[person]
        return cast


def _caption(experiment: Experiment, name: str, targets: list[Target]) -> Caption:
    title = device_title(experiment, name)
    full, signs = (
        ", ".join(write(experiment, one) for one in targets) for write in (goal_text, goal_in_signs)
    )
    return Caption(full or title, signs or title)
