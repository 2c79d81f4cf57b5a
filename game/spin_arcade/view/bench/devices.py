"""One frame's picture of the devices, as they react to atoms."""

from collections.abc import Mapping

import pygame
from pygame import FRect, Vector2

from ...layout.geometry import Point, centre
from ...physics.devices import Analyzer, Counter, Device, Gun, Magnet, Wire
from ...physics.simulation import Simulation
from ..canvas import SMALL, Canvas
from ..theme import Color, faded, mix
from ..words import count_text, state_text
from .camera import Camera
from .counter_face import Reading, draw_counter
from .display import Display
from .effects import SPARK_SECONDS, Effects
from .faces import CELL, face_color, face_of, face_sprite
from .fittings import draw_field, draw_lamp, draw_mixer, draw_puff, draw_shutter
from .parts import PartKind, middle, part_box
from .tracks import DEAD_END, Tracks

# Below this zoom, a caption that can be read would cover its neighbours.
_CAPTION_ZOOM = 21


def device_pen(canvas: Canvas, camera: Camera) -> Canvas:
    """A canvas in device units. A place on `canvas` is at `place * CELL / camera.zoom` on it."""
    pen = Canvas(canvas.surface, canvas.theme, canvas.scale * camera.zoom / CELL)
    pen.visible = canvas.visible
    return pen


class DevicePainter:
    def __init__(
        self,
        canvas: Canvas,
        camera: Camera,
        simulation: Simulation,
        display: Display,
        effects: Effects,
        time: float,
    ) -> None:
        self._canvas, self._camera, self._simulation = canvas, camera, simulation
        self._display, self._effects, self._time = display, effects, time
        self._bench, self._theme = simulation.experiment, canvas.theme
        # Captions keep a readable size, so zoomed out they stand further off.
        self._clearance = max(0.32, 15 * canvas.text_scale / camera.zoom)
        self._pen = device_pen(canvas, camera)
        self._origin = camera.to_screen((0, 0)) * CELL / camera.zoom

    def draw(self, tracks: Tracks, shares: Mapping[str, float | None], bars: Mapping[str, float]) -> None:
        in_view = self._canvas.clip_rect.inflate(5 * self._camera.zoom, 5 * self._camera.zoom)
        tally, mixers = self._simulation.tally, self._simulation.network.mixers
        for name, device in self._bench.devices.items():
            if not in_view.collidepoint(self._camera.to_screen(centre(device))):
                continue
            if isinstance(device, Counter):
                count = None if name in self._display.covered else tally.counts[name]
                self._counter(
                    name,
                    device,
                    Reading(count, shares[name], bars.get(name, 0), self._display.marks.get(name)),
                )
                continue
            if name in mixers:
                draw_mixer(self._pen, self._at(device, "mixer"))
                x, y = middle(part_box(device, self._bench.spin, "mixer"))
                self._loss((x + 0.22, y + 0.85), tally.spilled[name], "spilled", "midright")
            for wire in self._bench.wires_from(name):
                self._exit(device, wire)
            self._device(name, device)
        self._ghost_caption(tracks)
        self._sparks()

    def _place(self, point: Point) -> Vector2:
        return self._origin + Vector2(point) * CELL

    def _at(self, device: Device, kind: PartKind, exit_name: str = "") -> Vector2:
        return self._place(middle(part_box(device, self._bench.spin, kind, exit_name)))

    def _body(self, device: Device) -> FRect:
        box = part_box(device, self._bench.spin, "body")
        return FRect(
            self._place((box.left, box.top)), ((box.right - box.left) * CELL, (box.bottom - box.top) * CELL)
        )

    def _caption(
        self, text: str, point: Point, color: Color, anchor: str = "center", cells: float = 3.4
    ) -> None:
        zoom = self._camera.zoom
        if text and self._display.captions and zoom >= _CAPTION_ZOOM:
            size = max(SMALL, round(zoom * 0.33))
            self._canvas.text(
                text, self._camera.to_screen(point), size, color, anchor, width=max(90, cells * zoom)
            )

    def _title(self, name: str, device: Device) -> str:
        return device.label or (name if self._display.names else "")

    def _counter(self, name: str, device: Counter, reading: Reading) -> None:
        glow = 0.0 if reading.count is None else self._effects[name].glow
        draw_counter(self._pen, self._body(device), reading, glow, self._display.large_counts)
        box = part_box(device, self._bench.spin, "body")
        self._caption(
            self._title(name, device),
            (box.left + 0.15, box.top - self._clearance),
            self._theme.muted,
            "midleft",
            3.1,
        )

    def _device(self, name: str, device: Device) -> None:
        pen, display, pulse, body = self._pen, self._display, self._effects[name], self._body(device)
        face = face_of(device, self._bench.spin, name in display.hidden, name in display.axis_shown)
        color, glow = face_color(face, self._theme), round(pulse.glow * 6) / 6
        recoil = 0.0
        if isinstance(device, Gun):
            recoil = 0 if display.calm else 9 * pulse.pop**2
            if glow:
                pen.halo(body.midright, 36, faded(self._theme.atom, glow))
        elif glow:
            pen.glow(body, faded(color, glow * (0.55 if self._theme.dark else 0.3)), 26, 18)
        if isinstance(device, Magnet) and glow:
            draw_field(pen, body, color, glow, 0 if display.calm else self._time)
        # While the camera glides, one sprite is stretched rather than a new one drawn for each frame.
        stretch = self._camera.zoom / self._camera.goal_zoom
        sprite = face_sprite(face, self._theme, round(pen.scale / stretch, 4))
        if stretch != 1:
            sprite = pygame.transform.smoothscale_by(sprite, stretch)
        pen.image(sprite, (body.centerx - recoil, body.centery))
        if isinstance(device, Analyzer) and glow:
            pen.halo((body.centerx + 6, body.centery), 24, faded(self._theme.atom, glow))
        box, title = part_box(device, self._bench.spin, "body"), self._title(name, device)
        if isinstance(device, Gun):
            state = "Mystery" if name in display.hidden else state_text(device.state)
            state = f"Gun: {state}" if self._camera.goal_zoom > 64 else state
            self._caption(
                state, middle(part_box(device, self._bench.spin, "state")), self._theme.text, cells=2.4
            )
            self._caption(
                device.label,
                (centre(device)[0] - 0.1, box.top - self._clearance),
                self._theme.muted,
                cells=2.4,
            )
        else:
            below = box.bottom + self._clearance + (0.12 if isinstance(device, Magnet) else 0)
            self._caption(title, (centre(device)[0], below), self._theme.muted, cells=2.8)

    def _exit(self, device: Device, wire: Wire) -> None:
        pen, bench = self._pen, self._bench
        start, shut = self._at(device, "exit", wire.exit), bench.is_blocked(wire.source, wire.exit)
        if wire.target is None:
            for dot in (0.38, 0.55, 0.72):
                pen.circle(start + (dot * CELL, 0), 2.2, self._theme.wire)
        if shut:
            draw_shutter(pen, self._at(device, "shutter", wire.exit), True)
        if shut or wire.target is None:
            x, y = middle(part_box(device, bench.spin, "exit", wire.exit))
            # Above or below the exit, where the next device does not stand.
            right, down = {"up": (0.15, -0.9), "down": (0.15, 0.9)}.get(wire.exit, (DEAD_END + 0.28, 0.3))
            lost = self._simulation.tally.lost_at[wire._replace(target=None)]
            self._loss((x + right, y + down), lost, "lost", "midleft")
        if bench.is_lit(wire.source, wire.exit):
            pulse = self._effects[wire[:2]]
            draw_lamp(pen, self._at(device, "lamp", wire.exit), start.y, pulse, self._display.calm)

    def _loss(self, point: Point, atoms: int, word: str, anchor: str) -> None:
        if atoms and not self._display.covered:
            self._caption(f"{count_text(atoms)} {word}", point, self._theme.bad, anchor)

    def _ghost_caption(self, tracks: Tracks) -> None:
        """Names the ghosts over the first interferometer whose arms are plain wires."""
        if self._simulation.in_flight > 60:
            return
        bundles = [
            [leg.wire for leg in motion.legs]
            for motion, _, _ in self._simulation.flight.motions()
            if len(motion.legs) > 1 and len({(leg.wire.source, leg.wire.target) for leg in motion.legs}) == 1
        ]
        if bundles and len(self._bench.devices) < 12:
            wires = min(bundles, key=lambda bundle: self._bench.order.index(bundle[0].source))
            x, y = min((tracks[wire].point(0.5) for wire in wires), key=lambda point: point[1])
            text = "one atom, both paths" if len(wires) == 2 else "one atom, all paths"
            self._caption(text, (x, y - 0.75), mix(self._theme.atom, self._theme.text, 0.5), cells=5)

    def _sparks(self) -> None:
        for spark in self._effects.sparks:
            event, device = spark.event, self._bench.devices.get(spark.event.device)
            progress = spark.age / SPARK_SECONDS
            if device is None or event.device in self._display.covered:
                continue
            if event.kind == "counted":
                rise = 16 + (0 if self._display.calm else 22 * progress)
                color = faded(self._theme.accent, round(5 * (1 - progress**2)) / 5)
                at = Vector2(self._body(device).topright) - (6, rise)
                self._pen.text(f"+{count_text(spark.atoms)}", at, 24, color, "midright", bold=True)
            elif event.wire:
                draw_puff(
                    self._pen, self._at(device, "exit", event.wire.exit) + (DEAD_END * CELL, 0), progress
                )
            else:
                draw_puff(self._pen, self._at(device, "mixer") + (0, 30), progress)
