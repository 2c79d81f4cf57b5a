"""The picture of a bomb test: an atom laps a track, one of whose two roads runs through the bomb."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np
from pygame import FRect, Vector2

from ...analysis.notation import percent
from ...arcade.bomb_squad import BombTest, Ending, Odds
from ...physics.devices import Gun
from ...view import emblems
from ...view.bench.devices.faces import face_of, face_sprite
from ...view.bench.tracks import Track
from ...view.boxes import centred
from ...view.canvas import HEADING, TITLE, Canvas
from ...view.pixels.strokes import Points
from ...view.theme import faded, mix
from ...view.ui import Ui

# The picture is laid out on a sheet of this size. A lap begins and ends at the split.
_WIDTH, _HEIGHT = 1000, 300
_TOP, _LINE, _LOW = 22, 122, 242  # y of the way back, the safe road and the bomb's road
_GUN, _SPLIT, _JOIN, _COUNTERS = 62, 270, 650, 890  # x
_BOMB, _BOMB_SIZE = Vector2(460, _LOW), 62
_COUNTER_HEIGHTS: dict[Ending, float] = {"proof": 68, "no clue": 176}
_ENTRY_SECONDS, _EXIT_SECONDS = 0.3, 0.35
_FIRST_LAP_SECONDS, _QUICKEST_LAP_SECONDS, _QUICKENING = 1.1, 0.05, 0.62
_ROADS_PART = 0.6  # of a lap's time; the rest is the way back
_TRAIL_DOTS, _TRAIL_SECONDS = 14, 0.07


def _bend(start: tuple[float, float], end: tuple[float, float]) -> Points:
    along = np.linspace(0, 1, 20)
    eased = (1 - np.cos(np.pi * along)) / 2
    return np.column_stack([start[0] + (end[0] - start[0]) * along, start[1] + (end[1] - start[1]) * eased])


def _way_back() -> Points:
    turns, radius = np.linspace(0, np.pi, 20), (_LINE - _TOP) / 2
    half = np.column_stack([np.sin(turns), np.cos(turns)]) * radius
    right, left = np.array([_JOIN + 50, _LINE - radius]), np.array([_SPLIT - 60, _LINE - radius])
    return np.vstack([[(_JOIN, _LINE)], right + half, left - half, [(_SPLIT, _LINE)]])


_ENTRY = Track(np.array([(_GUN + 50, _LINE), (_SPLIT, _LINE)], dtype=float))
_SAFE = Track(np.array([(_SPLIT, _LINE), (_JOIN, _LINE)], dtype=float))
_RISKY = Track(
    np.vstack([_bend((_SPLIT, _LINE), (_SPLIT + 130, _LOW)), _bend((_JOIN - 130, _LOW), (_JOIN, _LINE))])
)
_BACK = Track(_way_back())
_EXITS = {
    ending: Track(np.vstack([[(_JOIN, _LINE)], _bend((_JOIN + 100, _LINE), (_COUNTERS - 90, y))]))
    for ending, y in _COUNTER_HEIGHTS.items()
}
_AT_THE_BOMB = 0.5 - 0.68 * _BOMB_SIZE / _RISKY.length  # of the way along its road


@dataclass(frozen=True)
class BombTestAnimation:
    """One `look`, whose `odds` are known, spread out in time. Its laps get quicker and quicker."""

    look: BombTest
    odds: Odds

    @cached_property
    def _lap_starts(self) -> list[float]:
        laps = range(self.look.flown)
        lengths = (max(_QUICKEST_LAP_SECONDS, _FIRST_LAP_SECONDS * _QUICKENING**lap) for lap in laps)
        return list(accumulate(lengths, initial=_ENTRY_SECONDS))

    @cached_property
    def _exit_age(self) -> float:
        start, end = self._lap_starts[-2:]
        return start + (end - start) * _ROADS_PART * (_AT_THE_BOMB if self.look.ending == "boom" else 1)

    @property
    def seconds(self) -> float:
        """How long it takes from the gun to its ending."""
        return self._exit_age + (0 if self.look.ending == "boom" else _EXIT_SECONDS)

    def _laps_at(self, age: float) -> float:
        return float(np.interp(min(age, self._exit_age), self._lap_starts, range(self.look.flown + 1)))

    def lap_at(self, age: float) -> int:
        """The number of the lap that the atom is on, `age` seconds after it was fired."""
        return int(self._laps_at(age)) + 1

    def packets_at(self, age: float) -> list[tuple[Vector2, float]]:
        """Each place on the sheet where the atom could be found at this `age`, and the chance of that."""
        if not 0 <= age < self.seconds:
            return []
        lap, part = divmod(self._laps_at(age), 1)
        way, share = part / _ROADS_PART, self.odds.roads[int(lap)]
        if age < _ENTRY_SECONDS:
            places = [(_ENTRY, age / _ENTRY_SECONDS, 1.0)]
        elif age > self._exit_age:
            places = [(_EXITS[self.look.ending], (age - self._exit_age) / _EXIT_SECONDS, 1.0)]
        elif way > 1:
            places = [(_BACK, (part - _ROADS_PART) / (1 - _ROADS_PART), 1.0)]
        elif self.look.live and way > _AT_THE_BOMB:
            # A live bomb that stays quiet has shown that the atom took the other road.
            places = [(_SAFE, way, 1.0)]
        else:
            places = [(_SAFE, way, 1 - share), (_RISKY, way, share)]
        return [(Vector2(track.point(along)), chance) for track, along, chance in places]


def draw_racetrack(
    ui: Ui, rect: FRect, live: Odds, run: BombTestAnimation | None = None, age: float = 0
) -> None:
    """Draw the track in `rect`, set for a test with these odds for a `live` bomb.

    With a `run`, its atom was fired `age` seconds ago. Nothing shows what the bomb is until then.
    """
    if not ui.visible:
        return
    scale = min(rect.width / _WIDTH, rect.height / _HEIGHT)
    pen = Canvas(ui.surface, ui.theme, ui.scale * scale)
    painter = _TrackPainter(pen, Vector2(rect.center) / scale - (_WIDTH / 2, _HEIGHT / 2))
    ending = run.look.ending if run and age >= run.seconds else None
    laps = len(live.roads)
    painter.draw_roads(live.roads[0])
    painter.draw_stations(ending)
    if run and not ending:
        painter.draw_atom(run, age, ui.calm)
    painter.draw_sign(f"Lap {run.lap_at(age)} of {laps}" if run else "1 lap" if laps == 1 else f"{laps} laps")
    if ending == "boom" and run:
        painter.draw_blast(1 if ui.calm else min(1, 0.5 + 5 * (age - run.seconds)))
    else:
        painter.draw_bomb(run.look.live if run and ending else None, ui.clock)
    if not ending:
        painter.draw_risk(live.boom)


class _TrackPainter:
    """Paints with `pen`, on which the sheet's corner is at `origin`."""

    def __init__(self, pen: Canvas, origin: Vector2) -> None:
        self._pen, self._origin, self._theme = pen, origin, pen.theme

    def draw_roads(self, share: float) -> None:
        """The bomb's road is as wide as the wave that the first lap sends down it."""
        pen, theme, origin = self._pen, self._theme, tuple(self._origin)
        pen.path(_RISKY.points + origin, theme.bad, 1.5 + 16 * math.sqrt(share))
        for track in (_ENTRY, _BACK, *_EXITS.values(), _SAFE):
            pen.path(track.points + origin, theme.wire, 6)
        for x in (_SPLIT + 30, _JOIN - 30):
            pen.icon("left", self._origin + (x, _TOP), theme.wire, 40)

    def draw_stations(self, ending: Ending | None) -> None:
        pen, theme = self._pen, self._theme
        gun = face_sprite(face_of(Gun(), "1/2"), theme, round(pen.scale, 4), False)
        pen.image(gun, self._origin + (_GUN, _LINE))
        for x in (_SPLIT, _JOIN):
            pen.circle(self._origin + (x, _LINE), 15, theme.panel, theme.wire, 5)
        for end, y in _COUNTER_HEIGHTS.items():
            box, lit = centred(self._origin + (_COUNTERS, y), 180, 80), end == ending
            color = theme.gold if end == "proof" else theme.muted
            ink = theme.on_accent if lit else color
            if lit:
                pen.glow(box, faded(color, 0.7), 24, 18)
            pen.box(box, color if lit else theme.panel, color, 18, 3)
            if end == "proof":
                pen.icon("star" if lit else "star-outline", box.midleft + Vector2(38, 0), ink, 42)
                pen.text("Live!", box.center + Vector2(24, 0), TITLE + 6, ink, bold=True)
            else:
                pen.text("No clue", box.center, TITLE, ink, bold=True)

    def draw_atom(self, run: BombTestAnimation, age: float, calm: bool) -> None:
        pen, theme = self._pen, self._theme
        if calm and run.lap_at(age + 0.3) > run.lap_at(age) + 1:
            # Reduced motion shows quick laps as a steady light.
            for track in (_SAFE, _BACK):
                pen.path(track.points + tuple(self._origin), theme.atom, 9)
            return
        for dot in range(0 if calm else _TRAIL_DOTS, -1, -1):
            fade = 1 - dot / (_TRAIL_DOTS + 1)
            for place, chance in run.packets_at(age - _TRAIL_SECONDS * dot / _TRAIL_DOTS):
                radius = round(2 + 13 * math.sqrt(chance) * fade)
                pen.halo(self._origin + place, 3 * radius, faded(theme.atom, 0.4 if dot else 0.9))
                if not dot:
                    core = theme.text if theme.dark else theme.atom
                    pen.circle(self._origin + place, radius, core if chance == 1 else None, core, 3)

    def draw_sign(self, text: str) -> None:
        plate = centred(self._origin + (_BOMB.x, _TOP), 210, 42)
        self._pen.box(plate, self._theme.panel, self._theme.wire, 21, 3)
        self._pen.text(text, plate.center, HEADING + 4, bold=True)

    def draw_bomb(self, live: bool | None, time: float) -> None:
        pen, theme, middle = self._pen, self._theme, self._origin + _BOMB
        at, color = middle - emblems.BOMB_MIDDLE * _BOMB_SIZE, theme.axes["z"]
        if live:
            emblems.bomb(pen, at, _BOMB_SIZE, color, time)
        else:
            emblems.dud(pen, at, _BOMB_SIZE, color if live is None else mix(theme.muted, theme.panel, 0.2))
        word = "?" if live is None else "Live" if live else "Dud"
        pen.text(word, middle + (2, 6), 48 if live is None else HEADING + 4, theme.on_accent, bold=True)

    def draw_blast(self, grown: float) -> None:
        emblems.blast(self._pen, centred(self._origin + _BOMB - (0, 36), 330 * grown, 170 * grown))

    def draw_risk(self, chance: float) -> None:
        at = self._origin + (_JOIN - 50, _LOW + 24)
        self._pen.text(
            f"Risk of a boom: {percent(chance, 0)}", at, TITLE + 2, self._theme.bad, "midleft", bold=True
        )
