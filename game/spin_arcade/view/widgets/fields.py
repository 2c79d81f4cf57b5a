"""Typing text and numbers."""

from dataclasses import dataclass
from typing import NamedTuple

import pygame
from pygame import FRect

from ...host import host
from ...physics.errors import InputError
from ...physics.parsing.expressions import parse_in_range
from ..canvas import BODY
from ..input.hotspots import Hotspot
from ..text.bidi import reads_leftwards
from ..text.typefaces import JOINERS, clings
from ..theme import faded, mix
from ..ui import Ui

_PADDING = 10
_WIDE_SPACES = str.maketrans("\u00a0\u202f\u3000", "   ")
_EDIT_KEYS = ("backspace", "delete", "left", "right", "home", "end", "space", "ctrl+a", "ctrl+c", "ctrl+v")


class Edit(NamedTuple):
    """A field's `text` as it now stands, and whether the player has just `entered` it."""

    text: str
    entered: bool


@dataclass
class Caret:
    """Where typing goes in a field."""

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
    """One line of `text`, of up to `limit` characters. Pass the returned text back in the next frame."""
    theme = ui.theme
    spot = Hotspot(widget_id, rect, takes_text=True, cursor=pygame.SYSTEM_CURSOR_IBEAM)
    entered = ui.focus == widget_id and bool(ui.key("return", typing=True))
    touch = ui.interact(spot)
    caret = ui.recall(f"{widget_id}/caret", Caret())
    inner = rect.inflate(-2 * _PADDING, 0)
    if touch.focused and not caret.active:
        caret.index, caret.all_selected = len(text), True
    elif touch.pressed:
        offset = ui.pointer.x - _text_left(ui, inner, text, caret.index, centred)
        caret.index = min(caret_stops(text), key=lambda index: abs(ui.caret_offset(text, index) - offset))
        caret.all_selected = False
    caret.active = touch.focused
    if touch.focused:
        text = apply_typing(ui, text, caret, limit)
    edge = theme.bad if wrong else theme.accent if touch.focused or touch.hovered else theme.border
    ui.box(rect, theme.background, edge, 10, 2.5 if touch.focused else 1.5)
    shown, composed = with_composition(ui, text, caret)
    if not shown:
        ui.text(placeholder, inner, BODY, mix(theme.muted, theme.background, 0.2), "midleft")
    if not touch.focused:
        anchor = "center" if centred else "midright" if reads_leftwards(text) else "midleft"
        ui.text(text, getattr(inner, anchor), anchor=anchor, width=rect.width - 8 if centred else inner.width)
        return Edit(text, entered)
    with ui.clipped(rect.inflate(-6, 0)):
        line = FRect(_text_left(ui, inner, shown, composed.stop, centred), rect.centery - 13, 0, 26)
        draw_edited_line(ui, line, shown, caret, composed)
        draw_caret(ui, line, ui.caret_offset(shown, composed.stop))
    return Edit(text, entered)


def _text_left(ui: Ui, inner: FRect, text: str, index: int, centred: bool) -> float:
    """Where the text's left edge is, scrolled so that the caret shows."""
    width, offset = ui.text_width(text), ui.caret_offset(text, index)
    if centred and width <= inner.width:
        return inner.centerx - width / 2
    if reads_leftwards(text):
        return max(inner.right - width, inner.left - offset)
    return min(inner.left, inner.right - offset)


def caret_stops(text: str) -> list[int]:
    """The indexes in `text` at which a caret may stand: never between a letter and its accent."""
    return [index for index in range(len(text) + 1) if index in (0, len(text)) or not clings(text[index])]


def with_composition(ui: Ui, text: str, caret: Caret) -> tuple[str, range]:
    """`text` with what an input method is composing put in at the `caret`, and where that part lies."""
    composing, index = ui.composing if caret.active else "", min(caret.index, len(text))
    if composing and caret.all_selected:
        return composing, range(len(composing))
    return text[:index] + composing + text[index:], range(index, index + len(composing))


def draw_edited_line(ui: Ui, line: FRect, text: str, caret: Caret, composed: range) -> None:
    """Draw `text` from the left of `line`, with its selection, and a rule under the `composed` part."""
    if caret.active and caret.all_selected and not composed:
        ui.fill(FRect(line.topleft, (ui.text_width(text), line.height)), faded(ui.theme.accent, 0.3))
    ui.text(text, line.midleft, anchor="midleft")
    if composed:
        ends = [ui.caret_offset(text, min(len(text), max(0, end))) for end in (composed.start, composed.stop)]
        ui.fill(FRect(line.left + min(ends), line.bottom - 1, max(ends) - min(ends), 2), ui.theme.accent)


def draw_caret(ui: Ui, line: FRect, offset: float) -> None:
    """Draw the caret `offset` from the left of `line`, and tell the input method where it is."""
    ui.caret = FRect(line.left + offset, line.top + 1, 2, line.height - 2)
    ui.fill(ui.caret, ui.theme.accent)


def apply_typing(ui: Ui, text: str, caret: Caret, limit: int) -> str:
    """`text` after the current key or typing, up to `limit` characters. Moves `caret` to match."""
    chord, typed = ui.key(*_EDIT_KEYS, typing=True), ui.typed()
    index = caret.index = min(caret.index, len(text))
    if chord == "ctrl+c":
        host().copy(text)
    elif chord == "ctrl+v":
        typed = host().paste()
    if typed or chord in ("backspace", "delete"):
        start = max(0, index - 1) if chord == "backspace" else index
        end = index + 1 if chord == "delete" else index
        if caret.all_selected:
            start, end = 0, len(text)
        kept = text[:start] + text[end:]
        typed = "".join(filter(_typable, typed.translate(_WIDE_SPACES)))[: max(0, limit - len(kept))]
        caret.index, caret.all_selected = start + len(typed), False
        return text[:start] + typed + text[end:]
    if chord in ("left", "right", "home", "end"):
        caret.index, caret.all_selected = _moved_caret(text, index, chord), False
    caret.all_selected |= chord == "ctrl+a"
    return text


def _typable(letter: str) -> bool:
    return letter.isprintable() or letter in JOINERS


def _moved_caret(text: str, index: int, chord: str) -> int:
    if chord in ("home", "end"):
        return 0 if chord == "home" else len(text)
    if (chord == "left") == reads_leftwards(text):
        return min((stop for stop in caret_stops(text) if stop > index), default=index)
    return max((stop for stop in caret_stops(text) if stop < index), default=index)


def number_field(
    ui: Ui,
    widget_id: str,
    rect: FRect,
    value: float,
    limits: tuple[float, float],
    unit: str = "",
    step: float = 1,
) -> float:
    """A typed `value` within `limits`. Returns the new one once Enter is pressed or the focus leaves."""
    draft: str | None = ui.recall(f"{widget_id}/draft", None)
    shown = f"{round(value, 4):.12g}{unit}" if draft is None else draft
    number, problem = (value, "") if draft is None else _read_number(draft, limits, unit)
    edit = text_field(ui, widget_id, rect, shown, wrong=bool(problem), centred=True)
    focused, accepted = ui.focus == widget_id and ui.enabled, edit.entered and not problem
    if focused and edit.text != shown:
        ui.remember(f"{widget_id}/draft", edit.text)
    elif draft is not None and (accepted or not focused):
        ui.remember(f"{widget_id}/draft", None)
        value = value if problem else number
    if accepted:
        ui.remember(f"{widget_id}/caret", Caret())
        ui.focus = ui.focus if ui.show_focus else None
    if focused and problem and draft:
        ui.tip = problem
    notches = ui.wheel() if ui.hovered and ui.hovered.id == widget_id else 0
    return min(limits[1], max(limits[0], value + notches * step)) if notches else value


def _read_number(text: str, limits: tuple[float, float], unit: str) -> tuple[float, str]:
    try:
        return parse_in_range(text.removesuffix(unit), *limits, degrees=unit == "°"), ""
    except InputError as error:
        return 0, str(error)
