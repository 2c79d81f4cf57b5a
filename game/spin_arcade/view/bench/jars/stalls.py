"""Where each jar, its words and its character stand, in grid cells. Together they are a stall."""

from collections.abc import Mapping, Sequence
from math import inf
from typing import NamedTuple

from pygame import FRect

from ....layout.geometry import body
from ....layout.mirror import LEFT, facing
from ....physics.experiment import Experiment
from ...boxes import overlap_area
from ...canvas import Canvas
from ..parts import as_rect
from .jar import Jar
from .words import Words, text_size_at, words_across, words_beside, words_in_a_line

# Below this zoom the words shrink with the bench, as they would cover their neighbours.
LEAST_TEXT_ZOOM = 24.0
_TALL, _USUAL, _LOWEST = 2.3, 2.0, 1.5  # heights of a jar
_JAR_SHAPE, _FIGURE_SHAPE = 0.68, 0.91  # their widths over their heights
_GAP = 0.16
_NARROW = 3.3  # the width of a stall whose words are over or under it, which is about that of a counter
_LEAST_ZOOM_OF_A_LONE_JAR = 33


class Stall(NamedTuple):
    """`figure` is empty if nobody stands there. `words` lays out what is in `words_rect`."""

    jar: FRect
    figure: FRect
    words_rect: FRect
    words: Words
    leftward: bool = False

    @property
    def rects(self) -> list[FRect]:
        return [rect for rect in (self.jar, self.figure, self.words_rect) if rect]


class StallPlanner:
    """Lays stalls out for one `zoom`. In the `wide` form the words stand between jar and character.

    Otherwise they go over or under the two, which leaves a long bench more width.
    `clash` is the area that they could not keep from covering.
    """

    def __init__(self, canvas: Canvas, zoom: float, wide: bool) -> None:
        self._zoom, self._wide = max(zoom, LEAST_TEXT_ZOOM), wide
        self._size = text_size_at(self._zoom, canvas.text_scale)
        self._pen = Canvas(canvas.surface, canvas.theme, canvas.scale)
        self.clash = 0.0
        self._column = 0.0  # one width for the words beside every character, so that they stand in line

    def plan(
        self, experiment: Experiment, jars: Mapping[str, Jar], bench: FRect, obstacles: Sequence[FRect]
    ) -> dict[str, Stall]:
        """A jar that is no counter, such as one for a joint result, stands above the whole `bench`."""
        bodies = {name: as_rect(body(device, experiment.spin)) for name, device in experiment.devices.items()}
        counters = sorted(jars.keys() & bodies.keys(), key=lambda name: (bodies[name].top, name))
        taken = [*obstacles, *(rect.inflate(0.3, 0.2) for name, rect in bodies.items() if name not in jars)]
        height = self._jar_height([bodies[name] for name in counters], taken)
        peopled = (jars[name] for name in counters if jars[name].character and self._wide)
        self._column = max(
            (words_beside(self._pen, jar, self._size, False).size.x for jar in peopled), default=0
        )
        options = {
            name: self._options(jars[name], bodies[name], height, facing(experiment, name) == LEFT)
            for name in counters
        }
        stalls = {name: choices[0]._replace(words_rect=FRect()) for name, choices in options.items()}
        for name in counters:
            others = taken + [
                rect for other, stall in stalls.items() if other != name for rect in stall.rects
            ]
            clashes = [sum(overlap_area(rect, others) for rect in each.rects) for each in options[name]]
            stalls[name] = options[name][clashes.index(min(clashes))]
            self.clash += min(clashes)
        whole = bench.unionall([rect for stall in stalls.values() for rect in stall.rects])
        return stalls | self._above(whole, {name: jar for name, jar in jars.items() if name not in bodies})

    def _jar_height(self, counters: list[FRect], taken: list[FRect]) -> float:
        """All jars are of one size, which is the largest that the most crowded of them has room for."""
        height = _TALL if self._wide else _USUAL
        for rect in counters:
            for other in (*counters, *taken):
                if other is not rect and other.left < rect.right and rect.left < other.right:
                    apart = abs(other.centery - rect.centery)
                    height = min(height, apart - 0.3 if other in counters else 2 * apart - other.height)
        return max(_LOWEST, round(height, 1))

    def _options(self, jar: Jar, counter: FRect, height: float, leftward: bool) -> list[Stall]:
        """The ways to lay out one stall, best first."""
        glass = FRect(counter.left, counter.centery - height / 2, height * _JAR_SHAPE, height)
        figure = _figure(jar, glass, glass.right + _GAP, _NARROW - glass.width - _GAP)
        width = (figure.right if figure else glass.right) - glass.left
        line = words_in_a_line(self._pen, jar, self._size)
        lines = [self._across(glass, figure, line, above) for above in (True, False)]
        lines.insert(1, lines[0]._replace(words_rect=lines[0].words_rect.move_to(left=glass.left)))
        blocks = [
            self._across(
                glass, figure, words_across(self._pen, jar, self._size, width * self._zoom, above), above
            )
            for above in ((True, False) if jar.has_goal else ())
        ]
        beside = self._beside(jar, glass)
        options = [beside, *blocks, *lines] if self._wide else [*(blocks or lines), beside, *lines]
        return [_mirrored(stall, counter.centerx) for stall in options] if leftward else options

    def _beside(self, jar: Jar, glass: FRect, roomy: bool = False) -> Stall:
        words = words_beside(self._pen, jar, self._size, roomy, self._column if jar.character else 0)
        rect = FRect((0, 0), words.size / self._zoom)
        rect.midleft = glass.right + 0.22 * glass.width, glass.centery
        return Stall(glass, _figure(jar, glass, rect.right + _GAP), rect, words)

    def _across(self, glass: FRect, figure: FRect, words: Words, above: bool) -> Stall:
        rect = FRect((glass.left, glass.bottom + 0.08), words.size / self._zoom)
        # Words that are wider than the stall reach inward, where they cost the bench no width.
        rect.right = min(rect.right, glass.left + _NARROW)
        if above:
            rect.bottom = glass.top - 0.08
        return Stall(glass, figure, rect, words)

    def _above(self, bench: FRect, jars: Mapping[str, Jar]) -> dict[str, Stall]:
        """A row from the middle of the `bench` to the right, which leaves the top left corner free."""
        height = _TALL * max(1.0, _LEAST_ZOOM_OF_A_LONE_JAR / self._zoom)
        glass = FRect(0, 0, height * _JAR_SHAPE, height)
        stalls = {}
        for name, jar in jars.items():
            stalls[name] = stall = self._beside(jar, glass, roomy=len(jars) < 3)
            glass = glass.move_to(left=max(rect.right for rect in stall.rects) + 0.6)
        rects = [rect for stall in stalls.values() for rect in stall.rects]
        row = FRect(glass.move_to(left=0)).unionall(rects) if rects else glass
        across = min(
            bench.centerx - glass.width / 2, bench.right - max((rect.right for rect in rects), default=0)
        )
        return {name: _moved(stall, across, bench.top - 0.2 - row.bottom) for name, stall in stalls.items()}


def _figure(jar: Jar, glass: FRect, left: float, widest: float = inf) -> FRect:
    width = min(widest, glass.height * _FIGURE_SHAPE)
    height = width / _FIGURE_SHAPE
    return FRect(left, glass.bottom - height, width, height) if jar.character else FRect()


def _moved(stall: Stall, across: float, down: float) -> Stall:
    jar, figure, words_rect = (rect.move(across, down) for rect in stall[:3])
    return stall._replace(jar=jar, figure=figure, words_rect=words_rect)


def _mirrored(stall: Stall, about: float) -> Stall:
    jar, figure, words_rect = (rect.move_to(left=2 * about - rect.right) for rect in stall[:3])
    return Stall(jar, figure, words_rect, stall.words, leftward=True)
