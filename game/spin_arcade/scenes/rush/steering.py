"""Turns the dials with the pointer, the wheel, the keys and gamepads. Nothing is smoothed."""

from collections.abc import Sequence

import pygame
from pygame import FRect, Vector2

from ...arcade.rush.game import RushGame
from ...view.input.hotspots import Hotspot
from ...view.rush.field import field_of
from ...view.ui import Ui

_NOTCH_DEGREES = 15
_HOLD_SECONDS = 0.12  # a key that is down for less than this turns just one notch
_HELD_DEGREES_A_SECOND = 330
_HUB = 8  # nearer the middle than this, the pointer has no direction
_WAYS = {"left": -1, "right": 1, "a": -1, "d": 1}


def _bearing(direction: Vector2) -> float:
    return Vector2(0, -1).angle_to(direction) % 360


def _is_held(ui: Ui, key: str, pad_index: int | None) -> bool:
    if pad_index is None:
        return ui.keyboard.holds(key)
    pad = ui.pads.at(pad_index)
    return pad is not None and key in pad.buttons


class Steering:
    """Of two players, the left has A and D and the first gamepad, and the right the arrows and the second.

    The pointer and the wheel turn the dial on whose side the pointer was last pressed.
    """

    def __init__(self, games: Sequence[RushGame], pointer: Vector2) -> None:
        self._games, self._pointer = games, pointer.copy()
        self._pointed = games[0]
        self._held: dict[tuple[str, int | None], tuple[RushGame, float]] = {}  # by key and gamepad
        self._sticks: dict[int, Vector2] = {}

    def read(self, ui: Ui, rects: Sequence[FRect]) -> None:
        """Act on this pass's event. Each game has one of the `rects`."""
        if not ui.enabled:
            return
        moved, self._pointer = ui.pointer != self._pointer, ui.pointer.copy()
        for number, (game, rect) in enumerate(zip(self._games, rects, strict=True)):
            cursor = pygame.SYSTEM_CURSOR_CROSSHAIR
            touch = ui.interact(Hotspot(f"rush:dial:{number}", rect, drags=True, cursor=cursor, name="Dial"))
            if touch.pressed:
                self._pointed = game
            direction = ui.pointer - field_of(*rect).dial
            aimed = touch.pressed or (moved and (touch.held or rect.collidepoint(ui.pointer)))
            if game is self._pointed and aimed and direction.length() > _HUB:
                game.dial = _bearing(direction)
        self._pointed.dial -= _NOTCH_DEGREES * ui.wheel()
        if key := ui.key(*_WAYS, once=True):
            by_keyboard = 0 if key in ("a", "d") else -1
            game = self._games[by_keyboard if ui.pad_index is None else ui.pad_index % len(self._games)]
            game.dial += _NOTCH_DEGREES * _WAYS[key]
            self._held[key, ui.pad_index] = game, 0.0
        # Left alone, these would move the focus to Pause, where a gamepad's button would press it.
        ui.key(*_WAYS, "up", "down")

    def update(self, ui: Ui, seconds: float) -> bool:
        """Follow held keys and the sticks. Returns whether any of them moved a dial."""
        held = self._held.items()
        self._held = {press: (game, age + seconds) for press, (game, age) in held if _is_held(ui, *press)}
        for (key, _), (game, age) in self._held.items():
            game.dial += _WAYS[key] * _HELD_DEGREES_A_SECOND * max(0.0, min(seconds, age - _HOLD_SECONDS))
        moved = bool(self._held)
        for pad in ui.pads:
            if pad.stick and pad.stick != self._sticks.get(pad.index):
                self._games[pad.index % len(self._games)].dial, moved = _bearing(pad.stick), True
            self._sticks[pad.index] = pad.stick.copy()
        return moved
