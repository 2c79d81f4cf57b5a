"""The big controls under a challenge's bench. A build step gets one for each setting that it opens."""

from pygame import FRect

from ...level.steps import Gamble
from ...physics.spin import DIAL_PERIOD
from ...view.bench.parts import Part, PartKind
from ...view.boxes import split
from ...view.canvas import HEADING, TITLE
from ...view.input.hotspots import Hotspot
from ...view.ui import Ui
from ...view.widgets import button
from .knob import big_knob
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


def draw_desk(ui: Ui, rect: FRect, trial: Trial) -> None:
    step = trial.attempt.step
    if isinstance(step, Gamble):
        _calls(ui, rect, trial, step)
        return
    access, fork = trial.attempt.access, trial.bench.experiment.gun.target("to")
    switches = [f"{fork}.{_SETTING_OF[name]}" for name in access.controls or () if name in _SETTING_OF]
    places = [*(access.open or ()), *switches]
    for place, cell in zip(places, split(rect, len(places), 24), strict=True):
        device, _, setting = place.partition(".")
        (_dial if setting in _DIALS else _switches)(ui, cell, trial, device, setting)


def _dial(ui: Ui, rect: FRect, trial: Trial, device: str, setting: str) -> None:
    top, step = _DIALS[setting]
    old = round(trial.bench.experiment.devices[device].settings[setting] / step)
    notch = big_knob(ui, rect, old, top // step, beckons=not trial.touched)
    if notch != old:
        trial.change(device, setting, notch * step)
        trial.app.sound.play("tick")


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
    cases = step.choices(trial.attempt.bench)
    fire, *cells = split(rect, (1.4, *[1] * len(cases)), 20)
    left = simulation.allowance or 0
    if button(ui, "desk:fire", fire, style="primary", enabled=left > 0) or ui.key("space"):
        trial.fire()
    ink = theme.on_accent if left else theme.muted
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
    for case, cell in zip(cases, cells, strict=True):
        if button(
            ui, f"desk:{case}", cell, f"{case}!", enabled=trial.may_call, color=theme.gold, size=TITLE + 4
        ):
            trial.call(case)
