"""What the player presses during a game: the big buttons, and the devices themselves."""

import math

import numpy as np
from pygame import FRect, Vector2

from ...arcade.rush.game import RushGame
from ...arcade.rush.waves import WaveControl
from ...physics.spin import SPIN_DEGREES_PER_NOTCH
from ...view.bench.compass import draw_compass
from ...view.bench.devices.fittings import draw_socket
from ...view.bench.parts import Part, PartKind
from ...view.bench.view import BenchView
from ...view.boxes import centred, split
from ...view.canvas import BODY, SMALL, TITLE
from ...view.input.hotspots import Hotspot
from ...view.theme import Color, faded
from ...view.ui import Ui
from ...view.widgets import button

Choice = tuple[int, int]  # which control, and which of its choices

_SWITCH_PARTS: dict[str, PartKind] = {"watch": "lamp", "blocked": "shutter"}
_ARROWED = ("angle", "time")


def uses_compass(game: RushGame) -> bool:
    return game.wave.controls[0].field in _ARROWED


def draw_buttons(ui: Ui, row: FRect, game: RushGame, show_keys: bool) -> Choice | None:
    theme, controls, pressed = ui.theme, game.wave.controls, None
    sizes = [len(control.choices) for control in controls]
    row = centred(row.center, min(row.width, 220 * sum(sizes)), row.height)
    for number, (control, group) in enumerate(zip(controls, split(row, sizes, 32), strict=True)):
        ui.text(control.title, (group.centerx, group.top - 17), BODY, theme.muted, bold=True)
        for choice, (text, cell) in enumerate(zip(control.choices, split(group, sizes[number]), strict=True)):
            key, active = str(1 + sum(sizes[:number]) + choice), game.setting[number] == choice
            hinted = game.hint is not None and game.hint[number] == choice and not active
            if hinted:
                ui.glow(cell, faded(theme.gold, 0.7 + 0.3 * math.sin(7 * ui.clock)), 22)
            color = theme.gold if hinted else theme.axes.get(text.lower())
            arrowed, size = control.field in _ARROWED, TITLE + 10 if len(text) == 1 else TITLE
            widget_id, label = f"rush:{number}:{choice}", "" if arrowed else text
            clicked = button(ui, widget_id, cell, label, active=active, color=color, size=size)
            ink = theme.on_accent if active else color or theme.text
            if arrowed:
                _draw_turn(ui, Vector2(cell.centerx, cell.top + 30), control, text, ink)
                ui.text(text, (cell.centerx, cell.bottom - 17), BODY, ink, bold=True)
            if show_keys:
                corner = (cell.left + 13, cell.top + 15)
                ui.text(key, corner, SMALL / ui.text_scale, ink if active else theme.muted)
            if clicked or ui.key(key):
                pressed = number, choice
    return pressed


def _draw_turn(ui: Ui, at: Vector2, control: WaveControl, text: str, ink: Color) -> None:
    """The way that an analyzer points, or how far a magnet turns the atoms."""
    value = float(str(control.choices[text]))
    if control.field == "angle":
        draw_compass(ui, at, 20, value, ink)
        return
    turns = np.radians(np.linspace(0, value * SPIN_DEGREES_PER_NOTCH, 16))
    ui.circle(at, 21, None, ink, 2)
    ui.polygon([tuple(at), *(np.column_stack([np.sin(turns), -np.cos(turns)]) * 20 + tuple(at))], ink)


def touch_devices(ui: Ui, view: BenchView, game: RushGame) -> Choice | None:
    """A device steps to its next choice, but a dial stops at its end. A lamp or a shutter switches."""
    pressed = None
    for number, control in enumerate(game.wave.controls):
        values, now = list(control.choices.values()), game.setting[number]
        onward = min(now + 1, len(values) - 1) if control.field in _ARROWED else (now + 1) % len(values)
        targets = {Part(control.device): onward}
        if kind := _SWITCH_PARTS.get(control.field):
            targets = {}
            for road in ("up", "down"):
                part = Part(control.device, kind, road)
                on = next(
                    i for i, value in enumerate(values) if isinstance(value, frozenset) and road in value
                )
                targets[part] = 0 if now == on else on
                if now != on:
                    draw_socket(ui, Vector2(view.rect_of(part).center), kind)
        for part, choice in targets.items():
            rect = view.rect_of(part).inflate(6, 6)
            touch = ui.interact(Hotspot(f"rush:{':'.join(part)}", rect, focusable=False))
            if touch.hovered:
                ui.box(rect, None, faded(ui.theme.text, 0.7), 18, 2)
            if touch.clicked:
                pressed = number, choice
    return pressed
