"""One frame's picture of the devices, as they react to atoms."""

import math
from collections.abc import Iterable, Mapping

import pygame
from pygame import FRect, Surface, Vector2

from ....analysis.secrecy import Sight
from ....layout.geometry import Point, body
from ....layout.mirror import facing
from ....physics.devices import Wire
from ...canvas import SMALL, Canvas
from ...theme import faded
from ...words import count_text
from ..camera import Camera
from ..display import Display
from ..effects import RETUNING_SECONDS, SPARK_SECONDS, Effects
from ..filtering import filtered_counters
from ..parts import Part, PartKind, box_of, middle
from ..tracks import DEAD_END
from .bolts import bolts_sprite
from .counter_face import CounterReading, draw_counter
from .faces import CELL, DeviceFace, face_of, face_sprite
from .fittings import draw_bomb, draw_lamp, draw_mixer, draw_puff, draw_shutter
from .looks import look_of


class DevicePainter:
    def __init__(
        self, canvas: Canvas, camera: Camera, sight: Sight, display: Display, effects: Effects, time: float
    ) -> None:
        self._camera, self._sight = camera, sight
        self._display, self._effects, self._time = display, effects, time
        self._bench, self._theme = sight.known.experiment, canvas.theme
        # The pen draws in device units, of which there are CELL to a grid cell.
        self._pen = Canvas(canvas.surface, canvas.theme, canvas.scale * camera.zoom / CELL)
        self._origin = camera.to_screen((0, 0)) * CELL / camera.zoom
        # While the camera glides, one sprite is stretched rather than a new one drawn for each frame.
        self._stretch = camera.zoom / camera.goal_zoom
        self._sprite_scale = round(self._pen.scale / self._stretch, 4)

    def draw(self, names: list[str], shares: Mapping[str, float | None], bars: Mapping[str, float]) -> None:
        display = self._display
        for name in names:
            device = self._bench.devices[name]
            if name in display.jars:
                continue
            if device.catches:
                count = None if name in display.covered else self._sight.tally.counts[name]
                mark, text = display.marks.get(name), display.share_texts.get(name)
                reading = CounterReading(count, shares[name], bars.get(name, 0), mark, text)
                glow = 0.0 if count is None else self._effects[name].glow
                smallest = SMALL * CELL / self._camera.zoom
                draw_counter(self._pen, self._body(name), reading, glow, display.large_counts, smallest)
                continue
            if name in display.bolted and name != self._bench.gun_name:
                rect = self._body(name)
                plate = bolts_sprite(round(rect.width), round(rect.height), self._theme, self._sprite_scale)
                self._pen.image(self._stretched(plate), rect.center)
            if name in self._sight.known.mixers:
                self._draw_mixer(name)
            for wire in self._bench.wires_from(name):
                self._draw_exit(wire)
            self._draw_device(name)
        self._draw_sparks()

    def _draw_mixer(self, name: str) -> None:
        at = self._part_centre(name, "mixer")
        if retuning := self._effects.retunings.get(name):
            strength = math.ceil(6 * (1 - retuning.age / RETUNING_SECONDS)) / 6
            self._pen.halo(at, 52, faded(self._theme.gold, strength))
        draw_mixer(self._pen, at, facing(self._bench, name))

    def _to_pen(self, point: Point) -> Vector2:
        return self._origin + Vector2(point) * CELL

    def _part_centre(self, name: str, kind: PartKind, exit_name: str = "") -> Vector2:
        return self._to_pen(middle(box_of(self._bench, Part(name, kind, exit_name))))

    def _body(self, name: str) -> FRect:
        box = body(self._bench.devices[name], self._bench.spin)
        size = ((box.right - box.left) * CELL, (box.bottom - box.top) * CELL)
        return FRect(self._to_pen((box.left, box.top)), size)

    def _draw_device(self, name: str) -> None:
        face, pulse, rect = self._face(name), self._effects[name], self._body(name)
        look = look_of(face.kind)
        if pulse.level:
            time = None if self._display.calm else self._time
            rect = look.react(self._pen, rect, face, pulse, time)
        self._pen.image(self._sprite(face, False), rect.center)

    def draw_faces(self, names: Iterable[str]) -> None:
        """Draw the devices `names` without their fittings."""
        for name in names:
            self._pen.image(self._sprite(self._face(name), False), self._body(name).center)

    def draw_settings(self, names: Iterable[str]) -> None:
        """Draw the letters and dials of the devices `names` again, so that atoms pass behind them."""
        for name in names:
            self._pen.image(self._sprite(self._face(name), True), self._body(name).center)

    def _face(self, name: str) -> DeviceFace:
        bench, unread = self._bench, self._sight.known.secrets.keys(name)
        face = face_of(bench.devices[name], bench.spin, unread, facing(bench, name))
        is_asking = self._display.awaits_answer or bool(self._display.covered)
        return face._replace(shows_turn=not self._sight.known.secrets.theory, shows_sign=not is_asking)

    def _sprite(self, face: DeviceFace, settings_only: bool) -> Surface:
        return self._stretched(face_sprite(face, self._theme, self._sprite_scale, settings_only))

    def _stretched(self, sprite: Surface) -> Surface:
        return sprite if self._stretch == 1 else pygame.transform.smoothscale_by(sprite, self._stretch)

    def _draw_exit(self, wire: Wire) -> None:
        pen, bench, name = self._pen, self._bench, wire.source
        start, shut = self._part_centre(name, "exit", wire.exit), bench.is_blocked(name, wire.exit)
        way = facing(bench, name, wire.exit)
        if wire.target is None:
            for dot in (0.38, 0.55, 0.72):
                pen.circle(start + (dot * CELL * way, 0), 2.2, self._theme.wire)
        if wire[:2] in self._display.bombs:
            live = None if wire.source in self._sight.known.secrets.covered else shut
            draw_bomb(pen, start, CELL, live, 0 if self._display.calm else self._time, way)
        elif shut:
            draw_shutter(pen, self._part_centre(name, "shutter", wire.exit))
        if bench.is_lit(wire.source, wire.exit):
            pulse = self._effects[wire[:2]]
            draw_lamp(pen, self._part_centre(name, "lamp", wire.exit), start.y, pulse, self._display.calm)

    def _draw_sparks(self) -> None:
        silent = {*self._display.covered, *self._display.jars, *filtered_counters(self._bench, self._display)}
        for spark in self._effects.sparks:
            event, name, progress = spark.event, spark.event.device, spark.age / SPARK_SECONDS
            if name not in self._bench.devices or name in silent:
                continue
            if event.kind == "counted" and not self._display.count_sparks:
                continue
            if event.kind == "counted":
                rise = 16 + (0 if self._display.calm else 22 * progress)
                color = faded(self._theme.accent, round(5 * (1 - progress**2)) / 5)
                at = Vector2(self._body(name).topright) - (6, rise)
                self._pen.text(f"+{count_text(spark.atoms)}", at, 24, color, "midright", bold=True)
            elif event.wire:
                reach = DEAD_END * CELL * facing(self._bench, name, event.wire.exit)
                draw_puff(self._pen, self._part_centre(name, "exit", event.wire.exit) + (reach, 0), progress)
            else:
                draw_puff(self._pen, self._part_centre(name, "mixer") + (0, 30), progress)
