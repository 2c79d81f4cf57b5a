"""The big controls under a challenge's bench. A build step gets one for each setting that it opens."""

import math

from pygame import FRect, Vector2

from ...campaign.steps import Gamble
from ...physics.spin import DIAL_PERIOD
from ...view.bench.parts import Part, PartKind
from ...view.boxes import centred, split
from ...view.canvas import HEADING, TITLE
from ...view.hotspots import Hotspot
from ...view.theme import faded
from ...view.ui import Ui
from ...view.widgets import button, focus_ring
from .trial import Trial

# setting: (the top of its range, its step). An angle stops short of a full turn, which would read as 0.
_DIALS = {"angle": (345, 15), "time": (DIAL_PERIOD, 6)}
# setting: (its part and icon, what its button says when off and on)
_SWITCHES: dict[str, tuple[PartKind, str, str]] = {
    "watch": ("lamp", "{} lamp: off", "{} lamp: ON"),
    "blocked": ("shutter", "{} road: open", "{} road: SHUT"),
}
_SETTING_OF = {"lamps": "watch", "shutters": "blocked"}
_ROADS = {"up": "Upper", "down": "Lower"}
_KNOB = 38


def draw_desk(ui: Ui, rect: FRect, trial: Trial) -> None:
    step = trial.attempt.step
    if isinstance(step, Gamble):
        _calls(ui, rect, trial, step)
        return
    access, fork = trial.attempt.access, trial.bench.experiment.gun.to
    switches = [f"{fork}.{_SETTING_OF[name]}" for name in access.controls or () if name in _SETTING_OF]
    places = [*(access.open or ()), *switches]
    for place, cell in zip(places, split(rect, len(places), 24), strict=True):
        device, _, setting = place.partition(".")
        (_dial if setting in _DIALS else _switches)(ui, cell, trial, device, setting)


def _dial(ui: Ui, rect: FRect, trial: Trial, device: str, setting: str) -> None:
    theme, (top, step) = ui.theme, _DIALS[setting]
    value = old = getattr(trial.bench.experiment.devices[device], setting)
    touch = ui.interact(Hotspot("desk:dial", rect, drags=True))
    track = centred(rect.center, rect.width - 2 * _KNOB, 22)
    if touch.held:
        value = round((ui.pointer.x - track.left) / track.width * top / step) * step
    elif chord := ui.key("left", "right"):
        value += step if chord == "right" else -step
    value = min(top, max(0, value))
    if value != old:
        trial.change(device, setting, value)
        trial.app.sound.play("tick")
    ui.box(track.inflate(22, 0), theme.raised, theme.border, 11)
    for notch in range(0, top + 1, step):
        ui.circle((track.left + track.width * notch / top, track.centery), 2.5, theme.border)
    knob = Vector2(track.left + track.width * ui.ease("desk/knob", value / top, speed=30), track.centery)
    ui.halo(knob, 2 * _KNOB, faded(theme.accent, 0.5))
    ui.circle(knob, _KNOB, theme.accent)
    for side, icon in ((-1, "left"), (1, "right")):
        ui.icon(icon, knob + (14 * side, 0), theme.on_accent, 28)
        if not trial.touched and track.left < knob.x + 150 * side < track.right:
            tail = knob + (side * (_KNOB + 22 + 7 * math.sin(5 * ui.clock)), 0)
            ui.arrow(tail, tail + (side * 64, 0), theme.gold, 9)
    focus_ring(ui, rect, touch)


def _switches(ui: Ui, rect: FRect, trial: Trial, device: str, setting: str) -> None:
    """Each can also be touched where it stands on the bench."""
    bench, (icon, off_text, on_text) = trial.bench, _SWITCHES[setting]
    for (road, word), cell in zip(_ROADS.items(), split(rect, 2, 24), strict=True):
        chosen: frozenset[str] = getattr(bench.experiment.devices[device], setting)
        on = road in chosen
        part = Part(device, icon, road)
        spot = bench.view.rect_of(part).inflate(22, 22)
        touched = ui.interact(Hotspot(f"bench:{road}", spot, focusable=False)).clicked
        color = ui.theme.gold if setting == "watch" else ui.theme.bad
        text = (on_text if on else off_text).format(word)
        sign = "to" if setting == "blocked" and not on else icon
        if button(ui, f"desk:{road}", cell, text, sign, active=on, color=color, size=TITLE + 4) or touched:
            trial.change(device, setting, chosen ^ {road})
            trial.app.sound.play("connect" if on else "place")


def _calls(ui: Ui, rect: FRect, trial: Trial, step: Gamble) -> None:
    theme, simulation = ui.theme, trial.bench.simulation
    calls: dict[str, str | None] = {f"{case}!": case for case in step.choices(trial.attempt.bench)}
    if step.proof:
        calls[f"Next {step.noun}"] = None
    fire, *cells = split(rect, (1.4, *[1] * len(calls)), 20)
    left = simulation.allowance or 0
    loaded = left > 0 and not trial.proved
    if button(ui, "desk:fire", fire, style="primary", enabled=loaded) or ui.key("space"):
        trial.fire()
    ink = theme.on_accent if loaded else theme.muted
    ui.text(
        "Fire an atom" if left else "No atoms left",
        (fire.centerx, fire.centery - 14),
        TITLE + 6,
        ink,
        bold=True,
    )
    for index in range(step.atoms):
        at = (fire.centerx + (index - (step.atoms - 1) / 2) * HEADING, fire.centery + 28)
        ui.circle(at, 7, ink if index < left else None, ink)
    for (text, case), cell in zip(calls.items(), cells, strict=True):
        color = theme.gold if case else None
        # Where a call needs proof, the one thing left to do lights up.
        due = step.proof and (trial.proved if case else not (trial.proved or left))
        if button(
            ui,
            f"desk:{case or 'pass'}",
            cell,
            text,
            active=due,
            enabled=trial.may_call,
            color=color,
            size=TITLE + 4,
        ):
            trial.call(case)
