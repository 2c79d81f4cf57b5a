"""The four waves, and the stream of atoms that a seed gives."""

from collections.abc import Callable, Iterator
from random import Random
from typing import Literal, NamedTuple

from .measuring import turn_between

Kind = Literal["plain", "spark", "double", "big"]

SHOWING_SECONDS, SCORING_SECONDS = 5.0, 30.0
WAVE_SECONDS = SHOWING_SECONDS + SCORING_SECONDS
LAPS = 8
LAP_SECONDS = 0.25
STAIR_DEGREES = 180 / LAPS
_LEAD_SECONDS = 1.25  # before the first atom of a demonstration, and the first that scores


class Arrival(NamedTuple):
    """What reaches the analyzer at one `time`. A big atom arrives once for each `lap`, counted from 0.

    A `free` arrival belongs to a demonstration.
    """

    time: float
    kind: Kind
    needles: tuple[float, ...]
    lap: int = 0
    free: bool = False

    @property
    def best_dial(self) -> float:
        """For a big atom, this is the clockwise staircase. The other way round is as good."""
        first = self.needles[0]
        turns = {"spark": 180, "big": STAIR_DEGREES * (self.lap + 1)}
        return (first + turns.get(self.kind, turn_between(first, self.needles[-1]) / 2)) % 360


# A train's times count from its first atom.
Train = list[Arrival]


def _line(kind: Kind, needles: tuple[float, ...], count: int, beat: float, sweep: float = 0) -> Train:
    return [
        Arrival(index * beat, kind, tuple((needle + index * sweep) % 360 for needle in needles))
        for index in range(count)
    ]


def _aim(rng: Random, dial: float, number: int, beat: float) -> Train:
    if number % 3 == 2:
        return _line("plain", (dial,), rng.randint(7, 9), beat, rng.choice((-30, -20, 20, 30)))
    return _line("plain", (dial,), rng.randint(4, 6), beat)


def _sparks(rng: Random, dial: float, number: int, beat: float) -> Train:
    if number % 2 == 0:
        return _line("spark", (dial + 180,), rng.randint(3, 5), beat)
    return _aim(rng, dial, number // 2, beat)


def _doubles(rng: Random, dial: float, number: int, beat: float) -> Train:
    apart = rng.choice((60, 90, 90)) if number else 90
    return _line("double", (dial - apart / 2, dial + apart / 2), rng.randint(4, 6), beat)


def _staircase(rng: Random, dial: float, number: int, beat: float) -> Train:
    return [Arrival(lap * beat, "big", (dial,), lap) for lap in range(LAPS)]


class Wave(NamedTuple):
    """Arrivals are `beat` seconds apart, and trains `rest` beats. `train` gets a bearing and a number."""

    title: str
    line: str
    beat: float
    rest: int
    train: Callable[[Random, float, int, float], Train]


WAVES = (
    Wave("Wave 1: Aim", "Turn the dial to match the needles.", 0.45, 2, _aim),
    Wave("Wave 2: Sparks", "Point away from the spiky sparks.", 0.33, 3, _sparks),
    Wave("Wave 3: Doubles", "Aim between the two needles.", 0.5, 2, _doubles),
    Wave("Wave 4: The staircase", "Lead the needle smoothly to the star.", LAP_SECONDS, 5, _staircase),
)
GAME_SECONDS = len(WAVES) * WAVE_SECONDS


def stream(seed: int) -> list[Arrival]:
    """Every arrival of one game, in order."""
    rng, arrivals = Random(seed), list[Arrival]()
    for number, wave in enumerate(WAVES):
        start = number * WAVE_SECONDS
        arrivals += _trains(rng, wave, start, SHOWING_SECONDS, free=True)
        arrivals += _trains(rng, wave, start + SHOWING_SECONDS, SCORING_SECONDS, free=False)
    return arrivals


def _trains(rng: Random, wave: Wave, start: float, seconds: float, free: bool) -> Iterator[Arrival]:
    time, end, dial, number = start + _LEAD_SECONDS, start + seconds - 0.6, rng.randrange(0, 360, 15), 0
    while time < end:
        # Each train asks for a real turn, so that a dial left alone never suits two in a row.
        dial = (dial + rng.choice((-1, 1)) * rng.randrange(60, 166, 15)) % 360
        whole = [
            arrival._replace(time=time + arrival.time, free=free)
            for arrival in wave.train(rng, dial, number, wave.beat)
        ]
        if whole[-1].kind != "big" or whole[-1].time < end:
            yield from (arrival for arrival in whole if arrival.time < end)
        time, number = whole[-1].time + wave.rest * wave.beat, number + 1
