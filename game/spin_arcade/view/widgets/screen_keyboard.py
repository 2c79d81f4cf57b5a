"""Keys on the screen, for touch and for a pointer alone."""

import math
from dataclasses import replace

import pygame
from pygame import FRect
from pygame.event import Event

from ..boxes import TARGET, Column, split
from ..input.hotspots import backing
from ..ui import Ui
from .buttons import button

_ROWS = ("1234567890+-", "qwertyuiop*/", "asdfghjkl^()", "zxcvbnm.,%√π")
_KEYS = {"erase": pygame.K_BACKSPACE, "check": pygame.K_RETURN}
_CLEARANCE, _SEARCH_STEP = 4, 8


def screen_keyboard(ui: Ui) -> None:
    """While a text field has the focus: the keyboard, or a button nearby that brings it up."""
    field = ui.where(ui.focus or "")
    if not (field and ui.typing):
        return
    if not ui.screen_keyboard:
        opener = _opener_place(ui, field)
        tip, color = "Keys on the screen", ui.theme.accent
        if button(ui, "keyboard", opener, icon="keyboard", color=color, tip=tip, keeps_focus=True):
            ui.screen_keyboard = True
    else:
        _draw_keys(ui, _draw_board(ui, field))


def _draw_board(ui: Ui, field: FRect) -> FRect:
    board = FRect(0, 0, 660, 5 * (TARGET + 4) + 16)
    board.midbottom = (ui.rect.centerx, ui.rect.bottom - 8)
    if board.inflate(0, 40).colliderect(field):
        board.top = 8
    ui.interact(replace(backing("keyboard:board", board), keeps_focus=True))
    ui.box(board, ui.theme.bar, ui.theme.border, 16)
    return board


def _draw_keys(ui: Ui, board: FRect) -> None:
    column = Column(board.inflate(-20, -20), 4)
    capitals = ui.recall("keyboard/capitals", False)
    for letters in _ROWS:
        for letter, cell in zip(letters, split(column.row(), len(letters), 4), strict=True):
            shown = letter.upper() if capitals and letter.isascii() else letter
            if button(ui, f"keyboard:{letter}", cell, shown, keeps_focus=True):
                ui.injected.append(Event(pygame.TEXTINPUT, text=shown))
    hide, shift, space, *cells = split(column.row(), (1, 1, 3, 1, 1), 4)
    if button(ui, "keyboard:hide", hide, "Hide", keeps_focus=True):
        ui.screen_keyboard = False
    if button(ui, "keyboard:capitals", shift, "ABC", active=capitals, keeps_focus=True):
        ui.remember("keyboard/capitals", not capitals)
    if button(ui, "keyboard:space", space, "Space", keeps_focus=True):
        ui.injected.append(Event(pygame.TEXTINPUT, text=" "))
    for (icon, key), cell in zip(_KEYS.items(), cells, strict=True):
        if button(ui, f"keyboard:{icon}", cell, icon=icon, keeps_focus=True):
            ui.injected.append(Event(pygame.KEYDOWN, key=key, mod=0))


def _opener_place(ui: Ui, field: FRect) -> FRect:
    """The nearest place to the `field` that covers no control, words or device. It stays while it can."""
    controls = [spot.reach for spot in ui.drawn if spot.focusable and spot.reach] + ui.disabled_buttons
    key = f"keyboard/place/{ui.focus}/{ui.surface.size}"
    place = ui.recall(key, FRect())
    if not place or place.collidelist(controls) >= 0:
        words = [rect for text, rect in ui.written if text]
        places = _places_round(field, ui.rect.inflate(-8, -8))
        free = (
            place
            for taken in ([field, *controls, *words, *ui.keep_clear], [field, *controls], [])
            for place in places
            if place.inflate(2 * _CLEARANCE, 2 * _CLEARANCE).collidelist(taken) < 0
        )
        place = next(free)
        ui.remember(key, place)
    return place


def _places_round(field: FRect, screen: FRect) -> list[FRect]:
    """Places all over the `screen`, the nearest to the `field` first."""
    first = FRect(field.right + _SEARCH_STEP, field.top, TARGET, TARGET)
    xs, ys = (
        range(round(low + (start - low) % _SEARCH_STEP), round(high - TARGET), _SEARCH_STEP)
        for start, low, high in ((first.x, screen.left, screen.right), (first.y, screen.top, screen.bottom))
    )

    def distance_from_field(place: FRect) -> float:
        # Touching the field anywhere beats being near its right end.
        gap = math.dist(place.topleft, place.clamp(field).topleft)
        return 20 * gap + math.dist(place.topleft, first.topleft)

    return sorted((FRect(x, y, TARGET, TARGET) for x in xs for y in ys), key=distance_from_field)
