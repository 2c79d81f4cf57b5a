"""Plays the real game with real input events, and no window."""

from contextlib import contextmanager

import pygame
from pygame import Vector2
from pygame.event import Event

from spin_arcade.scenes.dialogs.working import Working
from spin_arcade.scenes.start import start_for_player, start_game
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.input.pads import pad_changed

FRAME = 1 / 60
_MODIFIERS = {"ctrl": pygame.KMOD_LCTRL, "shift": pygame.KMOD_LSHIFT, "alt": pygame.KMOD_LALT}


def screen(size=(1024, 768)):
    pygame.display.init()
    return pygame.Surface(size, depth=32)


class Driver:
    """A target is a widget's id, a Part of the scene's bench, or a point in units."""

    patient = True

    def __init__(self, app):
        self.app = app
        self.send()

    @classmethod
    def game(cls, path=None, size=(1024, 768), seed=1):
        return cls(start_game(screen(size), path, seed))

    @classmethod
    def player(cls, path=None, size=(1024, 768), seed=1):
        """Started as the command starts it: on the title screen, or where the player was."""
        return cls(start_for_player(screen(size), path, seed))

    @property
    def scene(self):
        return self.app.scene

    @property
    def bench(self):
        return self.app.scene.bench

    @property
    def notices(self):
        return " ".join(notice.text for notice in self.app.notices.showing)

    def send(self, *events, seconds=FRAME):
        self.app.frame(events, seconds, picture=False)
        # How many frames long work takes depends on the machine, so wait for it as a player does.
        while self.patient and any(isinstance(overlay, Working) for overlay in self.app.overlays[-1:]):
            self.app.frame([], FRAME, picture=False)

    def wait(self, seconds):
        for _ in range(round(seconds / 0.05)):
            self.send(seconds=0.05)

    def settle(self):
        """Let panels and the camera finish gliding."""
        self.wait(0.8)

    def picture(self, path=None):
        self.app.frame([], FRAME)
        if path:
            pygame.image.save(self.app.ui.surface, path)
        return self.app.ui.surface

    def has(self, widget_id):
        return widget_id in self.app.ui.hotspots

    def point(self, target):
        if isinstance(target, Part):
            return Vector2(self.bench.view.rect_of(target).center)
        if not isinstance(target, str):
            return Vector2(target)
        if not self.has(target) and self.has("unfold"):  # as a player looks for a control in the laboratory
            self.click("unfold")
            self.send()
        assert self.has(target), f"no {target} among {list(self.app.ui.hotspots)}"
        self._scroll_to(target)
        return Vector2(self.app.ui.hotspots[target].reach.center)

    def _scroll_to(self, widget_id):
        for _ in range(60):
            spots = list(self.app.ui.hotspots.values())
            spot = self.app.ui.hotspots[widget_id]
            if spot.reach.height > min(20, spot.rect.height - 1):
                return
            areas = [area for area in spots[: spots.index(spot)] if self.has(f"{area.id}/bar")]
            assert areas, f"{widget_id} cannot be reached by the pointer"
            self.wheel(
                Vector2(areas[-1].rect.midleft) + (7, 0), 1 if spot.rect.y < areas[-1].rect.centery else -1
            )

    def _pointer(self, kind, target, **more):
        self.send(Event(kind, pos=tuple(self.point(target) * self.app.ui.scale), **more))

    def move(self, target):
        self._pointer(pygame.MOUSEMOTION, target)

    def press(self, target, button=1):
        point = self.point(target)
        self.move(point)
        self._pointer(pygame.MOUSEBUTTONDOWN, point, button=button)
        return point

    def release(self, target, button=1):
        self._pointer(pygame.MOUSEBUTTONUP, target, button=button)

    def click(self, target, button=1):
        self.release(self.press(target, button), button)

    def drag(self, start, end):
        goal, point = self.point(end), self.press(start)
        for fraction in (0.3, 0.7, 1):
            self.move(point.lerp(goal, fraction))
        self.release(goal)

    def wheel(self, target, notches):
        self.move(target)
        self.send(Event(pygame.MOUSEWHEEL, x=0, y=notches))

    def key(self, *chords):
        """Each chord is like "space", "page down" or "ctrl+shift+z"."""
        for chord in chords:
            *held, name = chord.split("+") if chord != "+" else ["+"]
            code, mod = pygame.key.key_code(name), sum(_MODIFIERS[modifier] for modifier in held)
            text = "" if held else " " if name == "space" else name if len(name) == 1 else ""
            typed = [Event(pygame.TEXTINPUT, text=text)] if text else []
            self.send(
                Event(pygame.KEYDOWN, key=code, mod=mod, unicode=text),
                *typed,
                Event(pygame.KEYUP, key=code, mod=0),
            )

    def pad(self, *buttons, device=0):
        """Press and release each of a gamepad's buttons, such as "main", "back" or "left"."""
        for button in buttons:
            self.send(pad_changed(device, buttons=[button]), pad_changed(device))

    @contextmanager
    def shift_held(self):
        self.send(Event(pygame.KEYDOWN, key=pygame.K_LSHIFT, mod=pygame.KMOD_LSHIFT, unicode=""))
        yield
        self.send(Event(pygame.KEYUP, key=pygame.K_LSHIFT, mod=0))

    def type(self, text):
        self.send(*(Event(pygame.TEXTINPUT, text=letter) for letter in text))

    def drop(self, path):
        self.send(Event(pygame.DROPFILE, file=str(path)))

    def resize(self, size):
        self.app.ui.surface = screen(size)
        self.send()
