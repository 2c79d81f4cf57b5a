"""Things to press."""

from collections.abc import Mapping
from typing import Literal, TypeVar

from pygame import FRect

from ..boxes import TARGET, Row, centred, split
from ..canvas import BODY, HEADING, SMALL
from ..input.hotspots import Hotspot, backing
from ..theme import Color, faded, mix
from ..ui import Touch, Ui

T = TypeVar("T")
Style = Literal["plain", "primary", "quiet"]

_ICON_ROOM = 28
# What a screen reader calls a button that has neither text nor a tip.
_ICON_NAMES = {"close": "Close", "plus": "More", "minus": "Less", "trash": "Delete", "erase": "Erase"}


def focus_ring(ui: Ui, rect: FRect, touch: Touch, radius: float = 12) -> None:
    """Outline `rect` if `touch` has the focus and the player is using the keyboard."""
    if touch.focused and ui.show_focus:
        ui.box(rect.inflate(8, 8), None, ui.theme.text, radius + 4, 2.5)


def card(ui: Ui, widget_id: str, rect: FRect, border: Color | None = None, radius: float = 16) -> None:
    """A floating surface. The pointer does not reach what lies under it."""
    ui.interact(backing(widget_id, rect))
    ui.box(rect, ui.theme.panel, border or ui.theme.border, radius)


def button_width(ui: Ui, text: str, icon: str | None = None) -> float:
    if not text:
        return TARGET
    return max(TARGET, ui.text_width(text, bold=True) + 28 + (_ICON_ROOM if icon else 0))


def button(
    ui: Ui,
    widget_id: str,
    rect: FRect | Row,
    text: str = "",
    icon: str | None = None,
    style: Style = "plain",
    *,
    active: bool = False,
    enabled: bool = True,
    color: Color | None = None,
    tip: str = "",
    size: float = BODY,
    keeps_focus: bool = False,
    key: str = "",
) -> bool:
    """True when it or its `key` is pressed. `active` shows it as switched on; `color` replaces the accent.

    Given a row for its `rect`, it takes the width that it needs from the right end.
    """
    rect = rect.right(button_width(ui, text, icon)) if isinstance(rect, Row) else rect
    if ui.enabled and not enabled:
        ui.disabled_buttons.append(rect)
    ui.list_button(widget_id, key, text)
    name = text or ("" if tip else _ICON_NAMES.get(icon or "", ""))
    if active:
        name = f"{text}, on".lstrip(", ")
    with ui.inert(not enabled):
        spot = Hotspot(widget_id, rect, tip, focusable=not keeps_focus, keeps_focus=keeps_focus, name=name)
        touch = ui.interact(spot)
        key_is_taken = key == "return" and ui.focused_control_takes_enter
        pressed = touch.clicked or bool(key and not key_is_taken and ui.key(key))
    lift = ui.ease(f"{widget_id}/lift", float(touch.hovered), speed=22)
    if ui.visible:
        face = rect.inflate(-3, -3) if touch.held and touch.hovered else rect
        ink = _draw_face(ui, face, style, active, enabled, color, lift)
        _draw_caption(ui, rect, text, icon, ink, size)
        focus_ring(ui, rect, touch)
    return pressed


def _draw_face(
    ui: Ui, face: FRect, style: Style, active: bool, enabled: bool, color: Color | None, lift: float
) -> Color:
    """Draw a button's box and return the colour for its caption. `lift` rises to 1 under the pointer."""
    theme, tint = ui.theme, color or ui.theme.accent
    if enabled and (style == "primary" or active):
        if style == "primary" and theme.dark:
            ui.glow(face, faded(tint, 0.25 + 0.25 * lift), 10)
        ui.box(face, mix(tint, theme.text, 0.25 * lift))
        return theme.on_accent
    if style == "quiet":
        ui.box(face, faded(theme.border, 0.35 * lift))
    elif enabled:
        ui.box(face, mix(theme.raised, tint, 0.1 * lift), mix(color or theme.border, tint, lift))
    else:
        ui.box(face, None, mix(theme.border, theme.panel, 0.6))
    if not enabled:
        return mix(theme.muted, theme.panel, 0.5)
    return mix(color or theme.muted, theme.text, lift) if style == "quiet" else color or theme.text


def _draw_caption(ui: Ui, rect: FRect, text: str, icon: str | None, ink: Color, size: float) -> None:
    icon_room = _ICON_ROOM * size / BODY if icon and text else 0
    width = min(ui.text_width(text, size, bold=True), rect.width - 10 - icon_room)
    if text:
        ui.text(text, (rect.centerx + icon_room / 2, rect.centery), size, ink, bold=True, width=width)
    if icon:
        x, side = (rect.centerx - (width / 2 + 4), size + 2) if text else (rect.centerx, size + 4)
        ui.icon(icon, (x, rect.centery), ink, side)


def segmented(ui: Ui, widget_id: str, rect: FRect, options: Mapping[T, str], value: T) -> T:
    """A row of `options` with `value` chosen. Returns the new choice. Each has the id `widget_id:choice`."""
    weights = [ui.text_width(text, bold=True) + 24 for text in options.values()]
    chosen = value
    for (option, text), cell in zip(options.items(), split(rect, weights, 4), strict=True):
        if button(ui, f"{widget_id}:{option}", cell, text, active=option == value):
            chosen = option
    return chosen


def toggle(ui: Ui, widget_id: str, rect: FRect, text: str, value: bool, tip: str = "") -> bool:
    """A switch labelled `text` that stands at `value`. Returns its new value."""
    theme = ui.theme
    touch = ui.interact(Hotspot(widget_id, rect, tip, name=f"{text}, on" if value else f"{text}, off"))
    on = ui.ease(f"{widget_id}/on", float(value), speed=20)
    track = centred((rect.right - 28, rect.centery), 52, 28)
    ui.text(text, rect.midleft, anchor="midleft", width=rect.width - 64)
    edge = theme.accent if touch.hovered or value else theme.border
    ui.box(track, mix(theme.raised, theme.accent, on), edge, 14)
    knob = (track.left + 14 + 24 * on, track.centery)
    ui.circle(knob, 10, theme.on_accent if value else theme.muted)
    if value:
        ui.icon("check", knob, theme.accent, 13)
    focus_ring(ui, rect, touch)
    return value != touch.clicked


def tile(ui: Ui, widget_id: str, rect: FRect, icon: str, title: str, blurb: str, color: Color) -> bool:
    """A large button for choosing what to do next, in a `rect` 150 or more high. Returns True if pressed."""
    theme = ui.theme
    touch = ui.interact(Hotspot(widget_id, rect))
    lift = ui.ease(f"{widget_id}/lift", float(touch.hovered or (touch.focused and ui.show_focus)))
    face = rect.move(0, -5 * lift)
    ui.glow(face, faded(color, (0.2 + 0.4 * lift) * (1 if theme.dark else 0.4)), 18, 18)
    ui.box(face, mix(theme.panel, color, 0.1 * lift), color, 18, 2.5)
    top = face.centery - 75
    ui.icon(icon, (face.centerx, top + 34), color, 36)
    ui.text(title, (face.centerx, top + 73), HEADING + 2, bold=True, width=face.width - 20)
    size = SMALL if ui.text_height(blurb, face.width - 24, SMALL) < 50 else SMALL / ui.text_scale
    ui.paragraph(blurb, FRect(face.left + 12, top + 90, face.width - 24, 0), size, theme.muted, centred=True)
    focus_ring(ui, face, touch, 18)
    return touch.clicked
