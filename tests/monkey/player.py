"""A player who does anything at all, but mostly to things that are really there."""

from collections import Counter

import pygame
from pygame import Vector2
from pygame.event import Event

from driver import FRAME, Driver
from spin_arcade.view.bench.parts import Part, parts_of

KEYS = [
    *"abcfgklmnoprstwxyz0123456.[]-+",
    *(f"f{number}" for number in range(1, 12)),
    *(f"{held}{arrow}" for held in ("", "shift+", "ctrl+") for arrow in ("left", "up", "right", "down")),
    *(f"ctrl+{letter}" for letter in [*"adnosyz", "shift+q", "shift+s", "shift+z"]),
    *["escape", "delete", "backspace", "home", "end", "page up", "shift+tab"],
    *["space", "return", "tab", "page down", "ctrl+z"] * 3,
]
TEXTS = [
    *["0", "1", "7", "45", "0,5", "50%", "-i", "1/sqrt(2)", "cos(t/2)^2", "1/t", "1e12", "1e308", "1e-320"],
    *["", " ", "1/0", "9**9**9", "nan", "θ⟨é", "😀", "=1+1", "<b>&", "..", "\0", "w" * 300],
]
_SELDOM = ("back", ":menu", ":quit", "skip", "help")


class Monkey(Driver):
    """`views` are the benches drawn in the last frame, which the session fills in."""

    def __init__(self, app, rng):
        self.rng = rng
        self.events = 0
        self.views = []
        self._queue = None
        self._tried = Counter()
        super().__init__(app)

    def send(self, *events, seconds=FRAME):
        self.events += len(events)
        if self._queue is None:
            super().send(*events, seconds=seconds)
        else:
            self._queue += events

    def act(self):
        rng = self.rng
        typing = 40 if self.app.ui.typing else 1
        actions = {
            lambda: self.click(self._somewhere(), rng.choice([1] * 7 + [3])): 40,
            lambda: self.key(rng.choice(KEYS)): 22,
            lambda: self.wheel(self._somewhere(), rng.choice([-3, -1, 1, 3])): 5,
            lambda: self.move(self._somewhere()): 4,
            lambda: self.press(self._somewhere()): 3,
            lambda: self.release(self._somewhere()): 3,
            lambda: self.send(Event(rng.choice([pygame.WINDOWFOCUSLOST, pygame.WINDOWLEAVE]))): 1,
            lambda: self.send(Event(pygame.QUIT)): 0.03,
            self._drag: 10,
            self._fill_in: typing,
            self._resize: 0.3,
            self._look_on: 0.6,
        }
        # One frame for an action or two, as from a quick hand, is also the cheapest.
        self._queue = []
        for action in rng.choices(list(actions), actions.values(), k=rng.choice([1, 2])):
            action()
        self._flush()
        self._queue = None

    def _flush(self):
        events, self._queue, self.views = self._queue, [], []
        seconds = self.rng.choices([FRAME, 0.1, 0.5, 5], [70, 22, 7, 1])[0]
        self.app.frame(events, seconds, picture=self.rng.random() < 0.03)
        # The window asks this after every frame.
        _ = self.app.busy

    def _look_on(self):
        """Long enough for atoms to land, and for the exhibit to wonder where its visitor went."""
        self._flush()
        for _ in range(self.rng.randrange(40)):
            self.app.frame([], 0.2, picture=False)

    def _drag(self):
        start, goal = self.press(self._somewhere()), self._somewhere()
        self.move(start.lerp(goal, 0.5))
        self._flush()
        self.move(goal)
        self.release(goal)

    def _fill_in(self):
        if self.rng.random() < 0.7:
            self.key("ctrl+a", "backspace")
        self.send(Event(pygame.TEXTINPUT, text=self.rng.choice(TEXTS)))
        self.key(self.rng.choice(["return", "return", "tab", "left"]))

    def _resize(self):
        self.resize((self.rng.randint(240, 1400), self.rng.randint(240, 900)))
        self.events += 1

    def _somewhere(self):
        rng, ui = self.rng, self.app.ui
        if self.views and not self.app.overlays and rng.random() < 0.3:
            return self._on_bench(rng.choice(self.views))
        spots = [spot for spot in ui.hotspots.values() if spot.reach]
        if not spots or rng.random() < 0.08:
            return Vector2(rng.uniform(-20, ui.rect.width + 20), rng.uniform(-20, ui.rect.height + 20))
        # What has just appeared is preferred, which leads through dialogs and not straight out of them.
        weights = [(0.1 if s.id.endswith(_SELDOM) else 1) / (1 + self._tried[s.id]) for s in spots]
        spot = rng.choices(spots, weights)[0]
        self._tried.update({seen.id: 0.1 for seen in spots} | {spot.id: 1})
        return Vector2(spot.reach.left + spot.reach.width * rng.random(), spot.reach.centery)

    def _on_bench(self, view):
        rng, bench = self.rng, view.sight.known.experiment
        if bench.wires and rng.random() < 0.15:
            return Vector2(*rng.choice(view.line_of(rng.choice(list(bench.wires)))))
        name = rng.choice(list(bench.devices))
        part = rng.choice([Part(name), Part(name), *parts_of(name, bench.devices[name], bench.spin)])
        return Vector2(view.rect_of(part).center)
