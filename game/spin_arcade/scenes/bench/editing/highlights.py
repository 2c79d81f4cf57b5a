"""Highlights for what the pointer is on and what is selected, and the switches that can be clicked."""

import numpy as np
from pygame import FRect, Vector2

from ....physics.devices import Wire
from ....view.bench.devices.faces import CELL
from ....view.bench.devices.fittings import draw_socket
from ....view.bench.parts import Part
from ....view.canvas import Canvas
from ....view.theme import Color, faded, mix
from ....view.ui import Ui
from ..bench import Bench
from .handles import draw_knob, knobs_of, shows_unasked
from .pointer import Pointer
from .targets import is_usable
from .twisting import Twist

_FEW_ANALYZERS, _FEW_DEVICES = 8, 16
_LEAST_KNOB_ZOOM = 30  # from further back, only the devices in hand show their knobs
_LEAST_SWITCH_ZOOM = 42  # from further back, the switches keep this size


def draw_highlights(ui: Ui, bench: Bench, pointer: Pointer) -> None:
    if not ui.visible:
        return
    hover = pointer.hover
    hovered_device = hover.device if isinstance(hover, Part) else None
    _highlight_wires(ui, bench, pointer)
    for name in bench.selected:
        if ui.clip_rect.colliderect(rect := bench.view.rect_of(Part(name))):
            _draw_corners(ui, rect, bench.view.camera.zoom)
    _draw_switches(ui, bench, hovered_device)
    if isinstance(hover, Part) and hover.kind not in ("body", "mixer") and not pointer.knob:
        rect, radius = bench.view.rect_of(hover), 10
        if hover.kind in ("exit", "lamp", "shutter", "time"):
            rect, radius = rect.inflate(8, 8), 99
        ui.box(rect, faded(ui.theme.text, 0.1), faded(ui.theme.text, 0.7), radius)
    if not (bench.group or isinstance(pointer.drag, Twist)):
        _draw_knobs(ui, bench, pointer, hovered_device)
    for drag in filter(None, (pointer.drag, pointer.hanging)):
        drag.draw(ui)
    if pointer.drag_will_select and not pointer.drag:
        ui.circle(ui.pointer, 34, faded(ui.theme.accent, 0.15), ui.theme.accent)


def _draw_knobs(ui: Ui, bench: Bench, pointer: Pointer, hovered: str | None) -> None:
    """Draw the knobs of the devices in hand and, on a small bench, all those that set a number."""
    devices, near = bench.experiment.devices, {hovered, bench.selection}
    few = len(devices) <= _FEW_DEVICES and bench.view.camera.zoom >= _LEAST_KNOB_ZOOM
    for name in devices if few else near & devices.keys():
        knobs = [knob for knob in knobs_of(bench, str(name)) if name in near or shows_unasked(bench, knob)]
        # Two pairs of arrows on one magnet would run into each other.
        main = pointer.knob if pointer.knob in knobs else next(reversed(knobs), None)
        for knob in knobs:
            draw_knob(ui, bench, knob, arrows=knob == main, lit=knob == pointer.knob)


def _highlight_wires(ui: Ui, bench: Bench, pointer: Pointer) -> None:
    hover, wires = pointer.hover, bench.view.tracks.wired
    # Pointing at a device shows what feeds it, so that no old wire into a counter is overlooked.
    fed = hover.device if isinstance(hover, Part) and hover.kind == "body" else None
    for wire in wires:
        if wire == hover or wire.target == fed:
            _highlight_wire(ui, bench, wire, mix(ui.theme.wire, ui.theme.text, 0.5))
    if isinstance(bench.selection, Wire) and bench.selection in wires:
        _highlight_wire(ui, bench, bench.selection, ui.theme.accent)


def _highlight_wire(ui: Ui, bench: Bench, wire: Wire, color: Color) -> None:
    line = bench.view.line_of(wire)
    clear_of_exit = np.hypot(*(line - line[0]).T) > 0.27 * bench.view.camera.zoom
    ui.path(line[clear_of_exit.argmax() :], color, 3.5)


def _draw_corners(ui: Ui, rect: FRect, zoom: float) -> None:
    """Corners alone, since a whole frame would run through the exits."""
    frame, arm = rect.inflate(0.2 * zoom + 4, 0.2 * zoom + 4), 0.26 * zoom
    for x, right in ((frame.left, arm), (frame.right, -arm)):
        for y, down in ((frame.top, arm), (frame.bottom, -arm)):
            ui.path([(x + right, y), (x, y), (x, y + down)], ui.theme.text, 2.5)


def _draw_switches(ui: Ui, bench: Bench, hovered: str | None) -> None:
    """Draw unlit lamps and open shutters: near the pointer, or everywhere if no wire can be changed.

    A level that hands out lamps needs them, so there they always show.
    """
    experiment, view = bench.experiment, bench.view
    analyzers = set(experiment.analyzers)
    few, near = len(analyzers) <= _FEW_ANALYZERS, analyzers & {hovered, bench.selection}
    with_shutters = analyzers if few and not bench.allows("wires") else near
    with_lamps = analyzers if few and bench.permissions.given else with_shutters
    to_pen = CELL / min(max(view.camera.zoom, _LEAST_SWITCH_ZOOM), 1.3 * view.camera.zoom)
    pen = Canvas(ui.surface, ui.theme, ui.scale / to_pen)
    for name in with_lamps:
        for exit_name in experiment.devices[name].exits(experiment.spin):
            lamp, shutter = Part(name, "lamp", exit_name), Part(name, "shutter", exit_name)
            if is_usable(bench, lamp) and not experiment.is_lit(name, exit_name):
                draw_socket(pen, Vector2(view.rect_of(lamp).center) * to_pen, "lamp")
            is_open = not experiment.is_blocked(name, exit_name)
            if is_open and name in with_shutters and is_usable(bench, shutter):
                draw_socket(pen, Vector2(view.rect_of(shutter).center) * to_pen, "shutter")
