"""Draws one running bench, from what may be seen of it."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping

from pygame import FRect, Vector2

from ...analysis.mixers import retuned
from ...analysis.secrecy import Sight
from ...layout.geometry import centre
from ...layout.stations import name_box
from ...physics.devices import Wire
from ...physics.histories import Event, Motion
from ..canvas import Canvas
from ..pixels.strokes import Points
from .atoms import AtomPainter, Projection
from .camera import Camera
from .captions import Captions
from .devices.faces import CELL
from .devices.layer import DevicePainter
from .display import Display
from .effects import Effects, Retuning
from .filtering import displayed_shares, filtered, filtered_counters, mark_counter
from .floor import Floor
from .goggles.layer import Goggles
from .jars.layer import JarLayer
from .pair_marks import draw_pair_mark
from .parts import Part, as_rect, box_of
from .tracks import Tracks, shape_of


class BenchView:
    """Draws an experiment and its atoms in any rectangle, and says where each part is."""

    def __init__(self, sight: Sight) -> None:
        self.sight = sight
        self.camera = Camera()
        self.effects = Effects()
        self.display = Display()
        self.goggles = Goggles(self.camera)
        self.jars = JarLayer(self.camera)
        self.captions: list[FRect] = []  # where they were written in the latest picture
        self.hold_camera = False  # during a drag
        self.pointed_at = False  # the camera then moves only if it must
        self.carried: frozenset[str] = frozenset()  # the devices that are being dragged
        self._floor = Floor()
        self._bars: dict[str, float] = {}
        # Measured from the foot of the gun. Being text, it does not shrink with the bench.
        self._state_plate: FRect | None = None
        self._bars_are_moving = self._had_goggles = False
        self._time = 0.0
        self.tracks = Tracks(sight.known.experiment)

    def show(self, sight: Sight) -> None:
        """Draw `sight` from now on."""
        old, self.sight, experiment = self.sight, sight, sight.known.experiment
        if sight.known is old.known:
            return
        before, after = old.known.divisors, sight.known.divisors
        if before is None or after is None:
            self.effects.retunings.clear()
        else:
            for name in retuned([before, after]):
                self.effects.retunings[name] = Retuning(before.get(name, 1), after.get(name, 1))
        if self.carried and experiment.wires == old.known.experiment.wires:
            self.tracks = self.tracks.while_dragging(experiment, self.carried)
        elif shape_of(experiment) != self.tracks.shape:
            self.tracks = Tracks(experiment, self.tracks.wired.values())

    @property
    def busy(self) -> bool:
        filling = self._bars_are_moving or self.jars.busy
        return self.sight.moving or self.effects.busy or self.camera.moving or filling

    @property
    def shares(self) -> dict[str, float | None]:
        """The share that each counter shows."""
        return self._shares(displayed_shares(self.sight, self.display))

    @property
    def occupied(self) -> list[FRect]:
        """Where on screen the devices, the jars with their words and characters, and the globes stand."""
        devices = self.sight.known.experiment.devices.keys() - self.jars.stalls.keys()
        return [*(self.rect_of(Part(name)) for name in sorted(devices)), *self.jars.rects, *self.globes]

    @property
    def globes(self) -> list[FRect]:
        """Where on screen the goggles' globes stand. Words keep clear of them."""
        return self.goggles.on_screen if self.display.goggles else []

    def advance(self, seconds: float, events: Iterable[Event] = ()) -> None:
        """Let `seconds` pass for the picture, in which `events` happened."""
        self._time += seconds
        self.effects.update(seconds, Counter(events))
        self.camera.update(seconds, self.display.calm)
        pull = 1.0 if self.display.calm else 1 - math.exp(-12 * seconds)
        bars, self._bars_are_moving = {}, False
        for name, share in self.shares.items():
            goal = share or 0
            gap = goal - self._bars.get(name, 0)
            bars[name] = goal - (gap * (1 - pull) if abs(gap) > 0.003 else 0)
            self._bars_are_moving |= bars[name] != goal
        self._bars = bars
        self.jars.advance(seconds, self.display.jars, self.display.calm)

    def rect_of(self, part: Part) -> FRect:
        """Where a part of a device is on screen."""
        if part.kind == "state" and self._state_plate:
            return self._state_plate.move(self.rect_of(Part(part.device)).midbottom)
        if stall := self.jars.stalls.get(part.device):
            return self.jars.on_screen(stall.jar)
        return self.camera.rect_of(box_of(self.sight.known.experiment, part))

    def line_of(self, wire: Wire) -> Points:
        """A wire's line on screen."""
        return self.tracks[wire].points * self.camera.zoom + tuple(self.camera.to_screen((0, 0)))

    def places_of(self, motion: Motion, progress: float) -> list[Vector2]:
        """Where on screen an atom is that has made this `progress` (0 to 1) through a `motion`."""
        points = [
            self.tracks[leg.wire].point(leg.start + progress * (leg.end - leg.start)) for leg in motion.legs
        ]
        points += [self.tracks.through(name).point(progress) for name in motion.inside]
        return [self.camera.to_screen(point) for point in points]

    def draw(self, canvas: Canvas, area: FRect, frame: FRect | None = None) -> None:
        """Fill `area`, fitting the bench into `frame`. Animate the frame, not the area."""
        goggles = self.display.goggles
        if goggles != self._had_goggles:
            self._had_goggles = goggles
            self.camera.refit()
        bounds = self.goggles.make_room(self.sight.known, self.tracks) if goggles else self.tracks.bounds
        globes = [place.room for place in self.goggles.places.values()] if goggles else []
        experiment = self.sight.known.experiment
        names = [as_rect(name_box(box, wing)) for wing, box in self.tracks.stations.items()]
        bounds = self.jars.make_room(
            canvas, experiment, self.display.jars, bounds, globes + names, frame or area
        )
        if not self.hold_camera:
            self.camera.follow(bounds, frame or area, area if self.pointed_at else None)
        if canvas.visible and min(canvas.pixels(area).size) >= 1:
            with canvas.clipped(area):
                self._paint(canvas, area)

    def draw_faces(self, canvas: Canvas, names: Iterable[str]) -> None:
        """Draw the devices `names` again, over whatever a scene has laid on the bench."""
        if canvas.visible:
            DevicePainter(canvas, self.camera, self.sight, self.display, self.effects, self._time).draw_faces(
                names
            )

    def _paint(self, canvas: Canvas, area: FRect) -> None:
        """Paint the layers from the floor up."""
        camera, goggles, bench = self.camera, self.display.goggles, self.sight.known.experiment
        projection = Projection(complex(*camera.to_screen((0, 0)) * canvas.scale), camera.zoom * canvas.scale)
        pixels, in_view = canvas.pixels(area), area.inflate(5 * camera.zoom, 5 * camera.zoom)
        places = {name: camera.to_screen(centre(device)) for name, device in bench.devices.items()}
        names = [name for name, place in places.items() if in_view.collidepoint(place)]
        bodies = [self.rect_of(Part(name)) for name in names]
        canvas.surface.blit(self._floor.picture(pixels, canvas.theme, projection, self.tracks, bench), pixels)
        # Over the floor and not in it, or each move would redraw every wire nearby.
        for wire in self.tracks.dragged_wires:
            canvas.path(self.line_of(wire), canvas.theme.wire, 3 * camera.zoom / CELL)
        if goggles:
            self.goggles.draw_globes(canvas, self.sight.known, self.tracks, self.display)
        obstacles = self.globes + self.jars.rects
        canvas.keep_clear += [rect.clip(canvas.clip_rect) for rect in bodies + obstacles]
        atoms = AtomPainter(canvas.surface, canvas.theme, projection, self.tracks, self.sight)
        atoms.draw_on_wires(self.display.calm)
        if goggles:
            self.goggles.draw_needles(canvas, self.sight, self.tracks, inside=False)
        sight, display = filtered(self.sight, self.display)
        devices = DevicePainter(canvas, camera, sight, display, self.effects, self._time)
        devices.draw(names, self._shares(display.shares), self._bars)
        self.jars.draw(canvas, display.jars, self.effects, display.calm)
        devices.draw_settings(atoms.draw_in_devices())
        if goggles:
            self.goggles.draw_needles(canvas, self.sight, self.tracks, inside=True)
        for serial, motion, progress in self.sight.paired:
            if not motion.inside:
                draw_pair_mark(canvas, serial, self.places_of(motion, progress), camera.zoom, bodies)
        captions = Captions(canvas, camera, sight, display, self.effects.retunings)
        captions.draw(names, self.tracks, obstacles)
        self.captions = captions.written
        canvas.keep_clear += self.captions
        gun, plate = self.rect_of(Part(bench.gun_name)), captions.state_plate
        self._state_plate = plate.move(-gun.centerx, -gun.bottom) if plate else None
        if counters := filtered_counters(bench, display):
            for name in (str(display.picked), *counters):
                mark_counter(canvas, self.rect_of(Part(name)), picked=name == display.picked)

    def _shares(self, given: Mapping[str, float | None]) -> dict[str, float | None]:
        """Each counter's share of the atoms that landed, unless another share is `given` for it."""
        experiment = self.sight.known.experiment

        def share(name: str) -> float | None:
            return self.sight.share(lambda tally: tally.counts[name], experiment.wing_of(name))

        return {name: given.get(name, share(name)) for name in experiment.counters}
