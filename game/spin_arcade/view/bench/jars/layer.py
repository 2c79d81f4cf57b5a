"""Keeps a bench's jars laid out and moving from frame to frame, and draws them."""

import math
from collections.abc import Mapping, Sequence

from pygame import FRect, Vector2

from ....layout.geometry import Box
from ....physics.experiment import Experiment
from ...canvas import Canvas
from ...cast.character import LIVELY_SECONDS, Mood, draw_character
from ..camera import Camera
from ..effects import Effects
from ..parts import as_rect
from .jar import Jar, draw_jar
from .stalls import LEAST_TEXT_ZOOM, Stall, StallPlanner
from .words import draw_speech, draw_words

# The wide form reads better, and is worth a bench that is smaller by this much.
_LEAST_SHARE_OF_ZOOM = 0.95
_PAUSE_BEFORE_SPEAKING = 0.12


class JarLayer:
    """`stalls` are in grid cells, by the name of a counter or of a result."""

    def __init__(self, camera: Camera) -> None:
        self._camera = camera
        self.stalls: dict[str, Stall] = {}
        self.busy = False
        self._wide = True
        self._planned_for: object = None
        self._zoom = camera.goal_zoom  # the one for which the stalls were laid out
        self._fills: dict[str, float] = {}
        self._moods: dict[str, tuple[Mood, float]] = {}  # each with the seconds that it has lasted

    def advance(self, seconds: float, jars: Mapping[str, Jar], calm: bool) -> None:
        pull = 1.0 if calm else 1 - math.exp(-9 * seconds)
        fills, moods, self.busy = {}, {}, False
        for name, jar in jars.items():
            gap = jar.fill - self._fills.get(name, 0)
            fills[name] = jar.fill - (gap * (1 - pull) if abs(gap) > 0.004 else 0)
            mood, age = self._moods.get(name, (jar.mood, 0.0))
            age = age + seconds if mood == jar.mood else 0.0
            if mood == "waiting" and fills[name] != jar.fill and age > LIVELY_SECONDS / 2:
                age = 0.0  # Arriving atoms keep a waiting character on its toes.
            moods[name] = jar.mood, age
            lively = bool(jar.character) and age < LIVELY_SECONDS and not calm
            self.busy |= lively or fills[name] != jar.fill
        self._fills, self._moods = fills, moods

    def make_room(
        self,
        canvas: Canvas,
        experiment: Experiment,
        jars: Mapping[str, Jar],
        bench: Box,
        obstacles: Sequence[FRect],
        frame: FRect,
    ) -> Box:
        """Lay the stalls out, clear of the `obstacles`, and return the bounds of the `bench` with them."""
        if not jars:
            self.stalls, self._planned_for = {}, None
            return bench

        def plan(zoom: float, wide: bool) -> tuple[dict[str, Stall], float]:
            planner = StallPlanner(canvas, zoom, wide)
            return planner.plan(experiment, jars, as_rect(bench), obstacles), planner.clash

        def fit(wide: bool) -> tuple[float, float]:
            """The zoom at which this form fits, and its clash. Words take more cells as the zoom falls."""
            zoom, clash = camera.fitting_zoom(bench, frame), 0.0
            for _ in range(4):
                stalls, clash = plan(zoom, wide)
                zoom = min(zoom, camera.fitting_zoom(_bounds(bench, stalls), frame))
            return zoom, round(clash, 2)

        camera = self._camera
        needs = [(name, jar.captions, jar.has_goal, bool(jar.character)) for name, jar in jars.items()]
        places = [device.at for device in experiment.devices.values()]
        will_fit = camera.will_fit(frame)
        view = tuple(frame) if will_fit else camera.goal_zoom
        situation = needs, places, bench, list(obstacles), canvas.scale, canvas.text_scale, view
        if situation != self._planned_for:
            is_new, self._planned_for, self._zoom = not self.stalls, situation, camera.goal_zoom
            if will_fit:
                (wide, wide_clash), (narrow, narrow_clash) = fit(True), fit(False)
                self._wide = (wide_clash, -wide) <= (narrow_clash, -narrow * _LEAST_SHARE_OF_ZOOM)
                self._wide &= not experiment.paired  # It would reach off the stations' platforms.
                self._zoom = wide if self._wide else narrow
            elif is_new and (room := camera.room_to_grow):  # Jars that join a bench try not to move it.
                self._wide = not experiment.paired and room.contains(
                    as_rect(_bounds(bench, plan(self._zoom, True)[0]))
                )
            self.stalls = plan(self._zoom, self._wide)[0]
        return _bounds(bench, self.stalls)

    def on_screen(self, cells: FRect) -> FRect:
        return self._camera.rect_of(Box(cells.left, cells.top, cells.right, cells.bottom))

    @property
    def rects(self) -> list[FRect]:
        """All that the stalls take up on screen."""
        return [self.on_screen(rect) for stall in self.stalls.values() for rect in stall.rects]

    def draw(self, canvas: Canvas, jars: Mapping[str, Jar], effects: Effects, calm: bool) -> None:
        camera = self._camera
        # Words keep their size while the camera glides, or each frame would need new letters.
        shrink = min(1.0, camera.goal_zoom / LEAST_TEXT_ZOOM)
        pen = Canvas(canvas.surface, canvas.theme, canvas.scale * shrink) if shrink < 1 else canvas
        for name, stall in self.stalls.items():
            jar, figure = jars[name], self.on_screen(stall.figure)
            mood, age = self._moods.get(name, (jar.mood, 0.0))
            age = age if mood == jar.mood else 0.0
            fill, stretch = self._fills.get(name, 0), camera.zoom / camera.goal_zoom
            draw_jar(canvas, self.on_screen(stall.jar), jar, fill, effects[name].glow, stretch)
            corner = Vector2(self.on_screen(stall.words_rect).center) / shrink - stall.words.size / 2
            with pen.text_scale_at_most(1):
                draw_words(pen, corner, stall.words, jar, stall.leftward)
                if jar.character:
                    looks = 1 if stall.leftward else -1
                    draw_character(canvas, figure, jar.character, jar.mood, None if calm else age, looks)
                if calm or age > _PAUSE_BEFORE_SPEAKING:
                    draw_speech(
                        pen, corner, stall.words, jar, stall.leftward, Vector2(figure.center) / shrink
                    )


def _bounds(bench: Box, stalls: Mapping[str, Stall]) -> Box:
    whole = as_rect(bench).unionall([rect for stall in stalls.values() for rect in stall.rects])
    return Box(whole.left, whole.top, whole.right, whole.bottom)
