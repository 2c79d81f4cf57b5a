"""The words around the devices. They keep a readable size however far the camera stands back."""

import re
from collections.abc import Mapping
from itertools import product

from pygame import FRect

from ...analysis.coincidences import stations
from ...analysis.mixers import divisor_text
from ...analysis.notation import percent
from ...analysis.secrecy import Sight
from ...layout.geometry import Point, body, centre
from ...layout.mirror import LEFT, facing, outlet_of
from ...layout.stations import name_box
from ...physics.devices import Device, Wire
from ...physics.states import Sealed
from ...physics.tally import Tally
from ..boxes import overlap_area
from ..canvas import SMALL, Canvas
from ..theme import Color, mix
from ..words import count_text, state_text
from .camera import Camera
from .devices.looks import look_of
from .display import Display
from .effects import Retuning
from .parts import Part, box_of, middle
from .stations import draw_name
from .tracks import DEAD_END, Tracks

# Below this zoom, a caption that can be read would cover its neighbours.
_LEAST_ZOOM = 21
_LECTURE_TEXT_SIZE = 22
_MOST_ATOMS_TO_NAME = 60
_MOST_DEVICES_TO_NAME = 11
_LEAST_STATION_ZOOM = 12
# For a loss on a crowded bench: cells from its exit, onward and outward, and the anchor there.
_FARTHER_PLACES = [
    (x, y, anchor)
    for y in (0.9, 1.2, 1.6, 2.1)
    for x, anchor in ((0.1, "midleft"), (0.9, "midleft"), (0.4, "midright"), (-0.3, "midright"))
]
_MIRRORED_ANCHORS = {"midleft": "midright", "midright": "midleft"}


class Captions:
    """Writes one frame's captions on `canvas`, keeping them clear of one another."""

    def __init__(
        self,
        canvas: Canvas,
        camera: Camera,
        sight: Sight,
        display: Display,
        retunings: Mapping[str, Retuning],
    ) -> None:
        self._retunings = retunings
        self._canvas, self._camera, self._sight, self._display = canvas, camera, sight, display
        self._bench, self._theme = sight.known.experiment, canvas.theme
        self.written: list[FRect] = []
        self._obstacles: list[FRect] = []
        self.state_plate: FRect | None = None  # where the gun's state was written
        smallest = _LECTURE_TEXT_SIZE if display.large_counts else SMALL
        wanted = max(smallest, camera.zoom * 0.3) * canvas.text_scale
        # Larger text is granted only as far as the gaps between devices can hold it.
        self._size = round(max(SMALL, min(wanted, camera.zoom * 0.45))) / canvas.text_scale
        self._clearance = max(0.32, 0.94 * self._size * canvas.text_scale / camera.zoom)

    def draw(self, names: list[str], tracks: Tracks, obstacles: list[FRect]) -> None:
        """Caption the devices with these `names`, clear of the `obstacles` where there is a choice."""
        if not self._display.captions or self._camera.zoom < _LEAST_STATION_ZOOM:
            return
        for side, (wing, frame) in enumerate(tracks.stations.items()):
            title, room = stations(self._bench)[side].title, self._camera.rect_of(name_box(frame, wing))
            self.written.append(draw_name(self._canvas, title, wing, room, self._size + 2))
        if self._camera.zoom < _LEAST_ZOOM:
            return
        names = [name for name in names if name not in self._display.jars]  # A jar has words of its own.
        bodies = (body(self._bench.devices[name], self._bench.spin) for name in names)
        self._obstacles = [*obstacles, *map(self._camera.rect_of, bodies)]
        # Counters go first, since a device's title can move out of their way.
        self._caption_counters([name for name in names if self._bench.devices[name].catches])
        for name in (name for name in names if not self._bench.devices[name].catches):
            device, title = self._bench.devices[name], self._title(name)
            if name == self._bench.gun_name:
                self._caption_gun(name, title)
            else:
                self._caption_device(name, device, title)
            for wire in self._bench.wires_from(name):
                self._caption_dead_end(wire)
        if self._display.names_ghosts:
            self._caption_ghosts(tracks)

    def _title(self, name: str) -> str:
        """A device with no label is captioned only while an instrument or a note may name it."""
        display, title = self._display, self._sight.known.title(name)
        in_note = display.note and re.search(rf"\b{re.escape(title)}\b", display.note)
        named = (display.names or in_note) and name != self._bench.gun_name
        return title if named or self._bench.devices[name].label else ""

    def _draw_text(self, text: str, point: Point, color: Color, anchor: str, cells: float) -> None:
        if text:
            at, width = self._camera.to_screen(point), max(90, cells * self._camera.zoom)
            self.written.append(self._canvas.text(text, at, self._size, color, anchor, width=width))

    def _plate_rect(self, text: str, point: Point, anchor: str = "center") -> FRect:
        canvas = self._canvas
        rect = FRect(0, 0, canvas.text_width(text, self._size) + 16, canvas.line_height(self._size) + 2)
        setattr(rect, anchor, self._camera.to_screen(point))
        return rect

    def _covered_area(self, plate: FRect) -> float:
        words = plate.inflate(-4, -6)
        view = self._canvas.clip_rect
        cut_off = max(0.0, view.left - words.left, words.right - view.right) * words.height
        return cut_off + overlap_area(words, words.collideobjectsall(self._obstacles + self.written))

    def _draw_plate(self, text: str, plate: FRect, color: Color) -> None:
        """Words on a plate of their own, so that they can lie over a wire."""
        ground = self._theme.background
        self._canvas.box(plate, ground, mix(ground, color, 0.35), plate.height / 2, 1)
        self._canvas.text(text, (plate.left + 8, plate.centery), self._size, color, "midleft")
        self.written.append(plate)

    def _caption_counters(self, names: list[str]) -> None:
        """Write each counter's title, and its earlier share unless that would cover a title."""
        boxes = {name: body(self._bench.devices[name], self._bench.spin) for name in names}
        first = len(self.written)
        for name, box in boxes.items():
            at = (box.left + 0.15, box.top - self._clearance)
            self._draw_text(self._title(name), at, self._theme.muted, "midleft", 3.1)
        titles = self.written[first:]
        for name, box in boxes.items():
            if name in self._display.earlier:
                text = f"was {self._display.earlier[name]}"
                plate = self._plate_rect(text, (box.right - 0.15, box.bottom - 0.12), "topright")
                if not plate.inflate(-10, -10).collideobjects(titles):
                    self._draw_plate(text, plate, self._theme.gold)

    def _caption_gun(self, name: str, title: str) -> None:
        device = self._bench.gun
        is_secret = "state" in self._sight.known.secrets.keys(name)
        state = "Mystery" if is_secret else state_text(device.state, self._display.conventions)
        if title and not isinstance(device.state, str | Sealed) and not self._display.state_is_editable:
            state, title = title, ""
        x, y = middle(box_of(self._bench, Part(name, "state")))
        box = body(device, self._bench.spin)
        plate = self._plate_rect(state, (x, max(y, box.bottom + self._clearance + 0.1)))
        icon_size = plate.height * 0.7 if self._display.state_is_editable else 0
        plate.inflate_ip(icon_size, 0)
        if plate.left < 2 <= self._camera.rect_of(box).left:
            plate.left = 2
        self._draw_plate(state, plate, self._theme.text)
        self.state_plate = plate
        if icon_size:
            at = (plate.right - icon_size * 0.8, plate.centery + 1)
            self._canvas.icon("expand", at, self._theme.text, icon_size)
        self._draw_text(title, (x, box.top - self._clearance), self._theme.muted, "center", 2.4)

    def _caption_device(self, name: str, device: Device, title: str) -> None:
        box, x = body(device, self._bench.spin), centre(device)[0]
        clearance = self._clearance + look_of(device.kind).overhang
        mixes, at = name in self._sight.known.mixers or name in self._retunings, (x, box.bottom + clearance)
        if title and not mixes and self._covered_area(self._plate_rect(title, at)):
            at = (x, box.top - clearance)
        self._draw_text(title, at, self._theme.muted, "center", 2.8)
        if mixes:
            self._caption_mixer(name, box.top - clearance - 0.1)

    def _caption_mixer(self, name: str, height: float) -> None:
        mirror = box_of(self._bench, Part(name, "mixer"))
        losses = self._loss_texts(name, self._bench.wing_of(name), "spilled")
        color, x = self._theme.bad if losses else self._theme.muted, middle(mirror)[0]
        texts, way = [f"Mixer: {loss}" for loss in losses] or ["Mixer"], facing(self._bench, name)
        if retuning := self._retunings.get(name):
            before, after = divisor_text(retuning.before), divisor_text(retuning.after)
            texts, color = [f"Mixer retunes: {before} to {after}", f"Retuned: {after}"], self._theme.gold
        elif divisor := (self._sight.known.divisors or {}).get(name):
            tuning = divisor_text(divisor)
            texts = [*([f"Mixer {tuning}: {loss}" for loss in losses[:1]] or [f"Mixer {tuning}"]), *texts]
        under = 2 * (middle(mirror)[1] - height)
        offsets = [
            ((side, down), anchor)
            for down in (0, under)
            for side, anchor in ((-0.45, "midleft"), (0.45, "midright"))
        ]
        text, plate = self._best_placement(texts, (x, height), way, offsets)
        foot = self._camera.to_screen((x, mirror.top))
        foot = foot if plate.centery < foot.y else self._camera.to_screen((x, mirror.bottom))
        self._canvas.line(foot, (foot.x, plate.centery), color, 1.5)
        self._draw_plate(text, plate, color)

    def _caption_dead_end(self, wire: Wire) -> None:
        stub = wire._replace(target=None)
        if texts := self._loss_texts(stub, self._bench.wing_along(wire), "lost"):
            port, way = outlet_of(self._bench, *wire[:2]), facing(self._bench, *wire[:2])
            right, down = {"up": (0.1, -0.95), "down": (0.1, 0.95)}.get(wire.exit, (DEAD_END + 0.1, 0))
            offsets = [((right, down), "midleft"), ((DEAD_END + 0.1, 0), "midleft")]
            if down:
                offsets.append(((DEAD_END / 2, 1.15 * down), "midright"))
            sides = (down,) if down else (-1, 1)
            offsets += [((x, y * side), anchor) for x, y, anchor in _FARTHER_PLACES for side in sides]
            self._draw_plate(*self._best_placement(texts, port, way, offsets), self._theme.bad)

    def _best_placement(
        self, texts: list[str], origin: Point, way: int, offsets: list[tuple[Point, str]]
    ) -> tuple[str, FRect]:
        """The first wording that covers nothing, or else whichever covers least.

        It hangs by an anchor at one of the `offsets` from `origin`, which are mirrored if the `way` is left.
        """
        places = [
            ((origin[0] + x * way, origin[1] + y), _MIRRORED_ANCHORS[anchor] if way == LEFT else anchor)
            for (x, y), anchor in offsets
        ]
        options = []
        for text, place in product(texts, places):
            plate = self._plate_rect(text, *place)
            if not (covered := self._covered_area(plate)):
                return text, plate
            options.append((covered, text, plate))
        return min(options, key=lambda option: option[0])[1:]

    def _loss_texts(self, place: Wire | str, wing: str | None, word: str) -> list[str]:
        """Wordings of a loss, longest first. Its share makes the bench's percentages add up to 100."""

        def count(tally: Tally) -> int:
            return tally.lost_at[place] if isinstance(place, Wire) else tally.spilled[place]

        if not (atoms := count(self._sight.tally)):
            return []
        if exact := self._display.loss_shares.get(place):
            return [f"{percent(exact, 1)} {word}", percent(exact, 1)]
        texts = [f"{count_text(atoms)} {word}", count_text(atoms)]
        if not self._display.shares and (share := self._sight.share(count, wing)) is not None:
            texts.insert(0, f"{texts[0]}, {percent(share, 0)}")
        return texts

    def _caption_ghosts(self, tracks: Tracks) -> None:
        """Write "one atom, both paths" over the first interferometer whose arms are plain wires."""
        bench = self._bench
        if self._sight.in_flight > _MOST_ATOMS_TO_NAME or len(bench.devices) > _MOST_DEVICES_TO_NAME:
            return
        bundles = [
            [leg.wire for leg in motion.legs]
            for motion, _, _ in self._sight.motions
            if len(motion.legs) > 1 and len({(leg.wire.source, leg.wire.target) for leg in motion.legs}) == 1
        ]
        if bundles:
            wires = min(bundles, key=lambda bundle: bench.order.index(bundle[0].source))
            x, y = min((tracks[wire].point(0.5) for wire in wires), key=lambda point: point[1])
            ends = (bench.devices[name] for name in (wires[0].source, str(wires[0].target)))
            top = min(y - 0.3, *(body(device, bench.spin).top for device in ends))
            text = "one atom, both paths" if len(wires) == 2 else "one atom, all paths"
            color = mix(self._theme.atom, self._theme.text, 0.5)
            for rows in (1, 3):
                at = (x, top - self._clearance * rows - 0.1)
                if not self._covered_area(self._plate_rect(text, at)):
                    self._draw_text(text, at, color, "center", 12)
                    return
