"""Setting a number without typing it."""

import math

from pygame import FRect

from ..boxes import Row
from ..canvas import SMALL
from ..input.hotspots import Hotspot
from ..theme import Color, faded
from ..ui import Ui
from .buttons import button, focus_ring
from .fields import number_field

_KNOB = 10
_KEY_STEPS = 20


def slider(
    ui: Ui,
    widget_id: str,
    rect: FRect,
    value: float,
    limits: tuple[float, float],
    text: str = "",
    *,
    step: float = 0,
    logarithmic: bool = False,
    color: Color | None = None,
    tip: str = "",
) -> float:
    """Returns the new value. `text` stands above the track."""
    theme = ui.theme
    touch = ui.interact(Hotspot(widget_id, rect, tip, drags=True))
    low, high, position = (math.log(number) if logarithmic else number for number in (*limits, value))
    left, length = rect.left + _KNOB, rect.width - 2 * _KNOB
    nudge = ui.wheel() if touch.hovered else 0
    if touch.focused and ui.show_focus and (chord := ui.key("left", "right")):
        nudge = 1 if chord == "right" else -1
    if touch.held or nudge:
        position += nudge * (step or (high - low) / _KEY_STEPS)
        if touch.held:
            position = low + (high - low) * (ui.pointer.x - left) / length
        position = min(high, max(low, low + round((position - low) / step) * step if step else position))
        value = min(limits[1], max(limits[0], math.exp(position))) if logarithmic else position
    y = rect.centery + (11 if text else 0)
    x = left + length * min(1, max(0, (position - low) / (high - low)))
    if text:
        ui.text(text, (rect.left + 2, y - 22), SMALL, theme.muted, "midleft", width=rect.width - 2)
    ui.box(FRect(rect.left + 2, y - 3, rect.width - 4, 6), theme.border, radius=3)
    ui.box(FRect(rect.left + 2, y - 3, x - rect.left, 6), color or theme.accent, radius=3)
    if touch.hovered or touch.held:
        ui.circle((x, y), _KNOB + 5, faded(color or theme.accent, 0.35))
    ui.circle((x, y), _KNOB, theme.text)
    focus_ring(ui, rect, touch)
    return value


def stepper(
    ui: Ui,
    widget_id: str,
    rect: FRect,
    value: float,
    limits: tuple[float, float],
    step: float = 1,
    unit: str = "",
    typed_limits: tuple[float, float] | None = None,
) -> float:
    """A typed `value` between minus and plus buttons, in a `rect` about 160 wide. Returns the new value.

    The buttons and the wheel stop at the `limits`. So does typing, unless it has `typed_limits`.
    """
    row = Row(rect, 3)
    less, more = row.left(), row.right()
    change = -step if button(ui, f"{widget_id}:less", less, icon="minus", enabled=value > limits[0]) else 0
    change += step * ui.wheel() if ui.hovered and ui.hovered.id == widget_id and ui.enabled else 0
    value = number_field(ui, widget_id, row.rest, value, typed_limits or limits, unit, step)
    change += step if button(ui, f"{widget_id}:more", more, icon="plus", enabled=value < limits[1]) else 0
    return min(limits[1], max(limits[0], value + change)) if change else value
