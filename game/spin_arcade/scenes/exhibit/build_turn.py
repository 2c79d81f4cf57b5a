"""A challenge's build step: a big control for each open setting, and a star for each atom on the goal."""

from pygame import FRect, Vector2

from ...level.play.attempt import Attempt, Verdict
from ...level.steps import Build
from ...physics.histories import Event
from ...physics.spin import DIAL_PERIOD
from ...view.bench.parts import Part, PartKind
from ...view.boxes import split
from ...view.canvas import TITLE
from ...view.input.hotspots import Hotspot
from ...view.theme import faded
from ...view.ui import Ui
from ...view.widgets import button
from .challenges import Challenge
from .knob import big_knob
from .showcase import Showcase
from .turn import ChallengeTurn

_STARS_IN_A_ROW, _STARS_IN_ALL = 8, 4
_SECONDS_TO_A_HINT = 9
# setting: (the top of its range, its step). An angle stops short of a full turn, which would read as 0.
_DIALS = {"angle": (345, 15), "time": (DIAL_PERIOD, 6)}
# setting: (its part and icon, what its button says when off and on)
_SWITCHES: dict[str, tuple[PartKind, str, str]] = {
    "watch": ("lamp", "{road} lamp: off", "{road} lamp: ON"),
    "blocked": ("shutter", "{road} road: open", "{road} road: SHUT"),
}
_SWITCH_OF = {"lamps": "watch", "shutters": "blocked"}
_ROADS = {"up": "Upper", "down": "Lower"}


class BuildTurn(ChallengeTurn):
    """A build step in the exhibit, won by filling a row of stars with atoms that reach the goal.

    If the goal needs most of the atoms, one that lands elsewhere empties the row.
    """

    step: Build

    def __init__(self, challenge: Challenge, attempt: Attempt, bench: Showcase) -> None:
        super().__init__(challenge, attempt, bench)
        self._goal, _, share = self.step.targets[0]
        self._needs_streak, self._touched, self._stars_lit = share > 0.5, False, 0
        self._is_close = False  # only the last star is missing, and this setting cannot earn it
        bench.simulation.go()

    @property
    def stars(self) -> tuple[int, int]:
        return self._stars_lit, _STARS_IN_A_ROW if self._needs_streak else _STARS_IN_ALL

    @property
    def hint(self) -> str:
        """Hints come by themselves to a visitor who is stuck."""
        if self._is_close and self.attempt.access.open:
            return "So close! A few atoms can still go astray. Move the knob a little."
        hints = self.step.hints[: int(self.age / _SECONDS_TO_A_HINT)]
        return hints[-1] if hints else ""

    def verdict_words(self, verdict: Verdict) -> tuple[str, str]:
        return self.step.after.partition("\n")[::2]

    def on_landing(self, event: Event) -> None:
        if event.kind == "counted" and event.device == self._goal:
            self.attempt.bench, every = self.bench.simulation.experiment, self.stars[1]
            # Luck alone lights every star but the last.
            most = every - 1 if self.step.miss(self.attempt.bench) else every
            self._is_close |= self._stars_lit == most
            self._stars_lit = min(self._stars_lit + 1, most)
            self.sound.play("count", 2 + self._stars_lit)
            if self._stars_lit == every:
                self.announce(self.attempt.submit())
        elif self._needs_streak and self._stars_lit:
            self._stars_lit = 0
            self.sound.play("lost")

    def draw_on_bench(self, ui: Ui) -> None:
        rect = self.bench.view.rect_of(Part(self._goal))
        ui.box(rect.inflate(8, 8), None, ui.theme.gold, 18, 4)
        star = rect.midright + Vector2(42, 0)
        ui.halo(star, 60, faded(ui.theme.gold, 0.6))
        ui.icon("star", star, ui.theme.gold, 60)

    def draw_controls(self, ui: Ui, rect: FRect) -> None:
        access, fork = self.attempt.access, self.bench.experiment.gun.target("to")
        switches = [_SWITCH_OF[control] for control in access.controls or () if control in _SWITCH_OF]
        places = [*(access.open or ()), *(f"{fork}.{setting}" for setting in switches)]
        for place, cell in zip(places, split(rect, len(places), 24), strict=True):
            device, _, setting = place.partition(".")
            (self._draw_dial if setting in _DIALS else self._draw_switches)(ui, cell, device, setting)

    def _draw_dial(self, ui: Ui, rect: FRect, device: str, setting: str) -> None:
        top, step = _DIALS[setting]
        old = round(self.bench.experiment.devices[device].settings[setting] / step)
        notch = big_knob(ui, rect, old, top // step, shows_arrows=not self._touched)
        if notch != old:
            self._change(device, setting, notch * step)
            self.bench.skip_to_first_landing()  # A visitor who drags needs an answer from each notch.
            self.sound.play("tick")

    def _draw_switches(self, ui: Ui, rect: FRect, device: str, setting: str) -> None:
        """Each can also be touched where it stands on the bench."""
        icon, off_text, on_text = _SWITCHES[setting]
        for (road, word), cell in zip(_ROADS.items(), split(rect, 2, 24), strict=True):
            chosen: frozenset[str] = getattr(self.bench.experiment.devices[device], setting)
            on, spot = road in chosen, self.bench.view.rect_of(Part(device, icon, road)).inflate(22, 22)
            touched = ui.interact(Hotspot(f"bench:{road}", spot, focusable=False)).clicked
            color = ui.theme.gold if setting == "watch" else ui.theme.bad
            text = (on_text if on else off_text).format(road=word)
            sign = "to" if setting == "blocked" and not on else icon
            pressed = button(ui, f"desk:{road}", cell, text, sign, active=on, color=color, size=TITLE + 4)
            if pressed or touched:
                self._change(device, setting, chosen ^ {road})
                self.sound.play("connect" if on else "place")

    def _change(self, device: str, setting: str, value: object) -> None:
        """The counts and the stars start again, so that they show what this setting does."""
        self._touched, self._stars_lit, self._is_close = True, 0, False
        self.bench.change(self.bench.simulation.experiment.with_settings(device, **{setting: value}))
