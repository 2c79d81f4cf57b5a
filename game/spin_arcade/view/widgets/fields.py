"""Typing text and numbers."""

from dataclasses import dataclass
from typing import NamedTuple

import pygame
from pygame import FRect

from ...files.expressions import parse_real
from ...host import host
from ...physics.errors import InputError
from ..canvas import BODY
from ..hotspots import Hotspot
from ..theme import faded, mix
from ..ui import Ui

_PADDING = 10
_EDIT_KEYS = ("backspace", "delete", "left", "right", "home", "end", "space", "ctrl+a", "ctrl+c", "ctrl+v")


class Edit(NamedTuple):
    text: str
    entered: bool


@dataclass
class Caret:
    index: int = 0
    all_selected: bool = True
    active: bool = False


def text_field(
    ui: Ui,
    widget_id: str,
    rect: FRect,
    text: str,
    placeholder: str = "",
    *,
    limit: int = 200,
    wrong: bool = False,
    centred: bool = False,
) -> Edit:
    """One line. The caller keeps the text: pass back what is returned. `entered` means Enter."""
    theme = ui.theme
    spot = Hotspot(widget_id, rect, takes_text=True, cursor=pygame.SYSTEM_CURSOR_IBEAM)
    entered = ui.focus == widget_id and bool(ui.key("return", typing=True))
    touch = ui.interact(spot)
    caret = ui.recall(f"{widget_id}/caret", Caret())
    inner = rect.inflate(-2 * _PADDING, 0)
    if touch.focused and not caret.active:
        caret.index, caret.all_selected = len(text), True
    elif touch.pressed:
        reach = ui.pointer.x - _text_left(ui, inner, text, caret.index, centred)
        caret.index = min(range(len(text) + 1), key=lambda index: abs(ui.text_width(text[:index]) - reach))
        caret.all_selected = False
    caret.active = touch.focused
    if touch.focused:
        text = edited(ui, text, caret, limit)
    edge = theme.bad if wrong else theme.accent if touch.focused or touch.hovered else theme.border
    ui.box(rect, theme.background, edge, 10, 2.5 if touch.focused else 1.5)
    if not text:
        ui.text(
            placeholder,
            inner.midleft,
            BODY,
            mix(theme.muted, theme.background, 0.2),
            "midleft",
            width=inner.width,
        )
    if not touch.focused:
        at, anchor = (rect.center, "center") if centred else (inner.midleft, "midleft")
        ui.text(text, at, anchor=anchor, width=rect.width - 8 if centred else inner.width)
        return Edit(text, entered)
    with ui.clipped(rect.inflate(-6, 0)):
        left = _text_left(ui, inner, text, caret.index, centred)
        if caret.all_selected:
            ui.fill(FRect(left, rect.centery - 13, ui.text_width(text), 26), faded(theme.accent, 0.3))
        ui.text(text, (left, rect.centery), anchor="midleft")
        ui.fill(FRect(left + ui.text_width(text[: caret.index]), rect.centery - 12, 2, 24), theme.accent)
    return Edit(text, entered)


def _text_left(ui: Ui, inner: FRect, text: str, index: int, centred: bool) -> float:
    """Where the text starts, scrolled so that the caret shows."""
    if centred and ui.text_width(text) <= inner.width:
        return inner.centerx - ui.text_width(text) / 2
    return inner.left - max(0.0, ui.text_width(text[:index]) - inner.width)


def edited(ui: Ui, text: str, caret: Caret, limit: int) -> str:
    chord, typed = ui.key(*_EDIT_KEYS, typing=True), ui.typed()
    index = caret.index = min(caret.index, len(text))
    if chord == "ctrl+c":
        host().copy(text)
    elif chord == "ctrl+v":
        typed = host().paste()
    if typed or chord in ("backspace", "delete"):
        start, end = index - (chord == "backspace" and index > 0), index + (chord == "delete")
        if caret.all_selected:
            start, end = 0, len(text)
        kept = text[:start] + text[end:]
        typed = "".join(letter for letter in typed if letter.isprintable())[: max(0, limit - len(kept))]
        caret.index, caret.all_selected = start + len(typed), False
        return text[:start] + typed + text[end:]
    moves = {"left": max(0, index - 1), "right": min(len(text), index + 1), "home": 0, "end": len(text)}
    if chord in moves:
        caret.index, caret.all_selected = moves[chord], False
    caret.all_selected |= chord == "ctrl+a"
    return text


def number_field(
    ui: Ui,
    widget_id: str,
    rect: FRect,
    value: float,
    limits: tuple[float, float],
    unit: str = "",
    step: float = 1,
) -> float:
    """Returns the new value once Enter is pressed or the focus leaves. A wrong entry says why."""
    shown = f"{round(value, 4):.12g}{unit}"
    draft: str | None = ui.recall(f"{widget_id}/draft", None)
    number, problem = (value, "") if draft is None else _read_number(draft.removesuffix(unit), limits)
    edit = text_field(
        ui, widget_id, rect, shown if draft is None else draft, wrong=bool(problem), centred=True
    )
    focused = ui.focus == widget_id and ui.enabled
    if focused and edit.text != (shown if draft is None else draft):
        ui.remember(f"{widget_id}/draft", edit.text)
    elif draft is not None and (not focused or (edit.entered and not problem)):
        ui.remember(f"{widget_id}/draft", None)
        value = value if problem else number
    if edit.entered and not problem:
        ui.remember(f"{widget_id}/caret", Caret())
        ui.focus = ui.focus if ui.show_focus else None
    if focused and problem and draft:
        ui.tip = problem
    nudge = ui.wheel() if ui.hovered and ui.hovered.id == widget_id else 0
    return min(limits[1], max(limits[0], value + nudge * step)) if nudge else value


def _read_number(text: str, limits: tuple[float, float]) -> tuple[float, str]:
    try:
        number = parse_real(text)
    except InputError as error:
        return 0, str(error)
    if not limits[0] <= number <= limits[1]:
        return 0, f"Use a number from {limits[0]:g} to {limits[1]:g}."
    return number, ""
