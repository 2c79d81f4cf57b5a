"""The strip at the foot of the bench: time and view controls, and a line on where the atoms are."""

from pygame import FRect

from ....physics.simulation import SPEEDS
from ....view.boxes import TARGET, Row
from ....view.canvas import SMALL, zeroed_digits
from ....view.ui import Ui
from ....view.widgets import button, button_width, slider
from ....view.words import SPIN_TEXTS, count_text
from .. import building, running, tuning
from ..bench import Bench
from ..goggles import WIDE_BUTTON, offer_goggles

HEIGHT = 52
_STATUS_HEIGHT = 28
_ROOM_FOR_CONTROLS, _ROOM_FOR_STATUS = 670, 340
_SHORT_SPIN_TEXTS = {"1/2": "Spin ½", "1": "Spin 1"}


def draw_strip(ui: Ui, rect: FRect, bench: Bench) -> float:
    """Returns the height taken, which is less than that of `rect` if there are no controls.

    It is more when the status needs a line of its own.
    """
    if not any(map(bench.allows, ("pause", "zoom", "tidy", "spin", "goggles"))):
        rect = FRect(rect.left, rect.bottom - _STATUS_HEIGHT, rect.width, _STATUS_HEIGHT)
    row = Row(rect.inflate(-20, -8), 0)
    with ui.text_scale_at_most(rect.width / (_ROOM_FOR_CONTROLS + TARGET * bench.can_fold)):
        folded = bench.is_folded
        if bench.can_fold:
            _fold_button(ui, row, bench)
        with ui.folded(folded):
            _controls(ui, Row(row.rest, 0) if folded else row, bench)
    # Decided with room to spare, so that the line does not jump as its numbers grow.
    fits = row.rest.width > _ROOM_FOR_STATUS * ui.text_scale
    status = _status(ui, bench, (row.rest.width if fits else rect.width - 8) - 20)
    at = (row.rest.right - 4, row.rest.centery if fits else rect.top - 8)
    if bench.permissions.given:  # A level's backdrop is too busy to read it against.
        size = min(rect.width - 28, ui.text_width(zeroed_digits(status), SMALL)), ui.line_height(SMALL)
        ui.box(FRect((0, 0), size).move_to(midright=at).inflate(14, 2), ui.theme.bar, radius=8)
    ui.text(status, at, SMALL, ui.theme.muted, "midright", width=rect.width - 28)
    return rect.height + (0 if fits else 20)


def _fold_button(ui: Ui, row: Row, bench: Bench) -> None:
    if bench.is_folded:
        text, tip = "More controls", "Slow motion, zoom, spin 1, the goggles and larger batches"
        cell = row.left(button_width(ui, text, "sliders"))
        pressed = button(ui, "unfold", cell, text, "sliders", "quiet", tip=tip, size=SMALL)
    else:
        pressed = _icon_button(ui, row, "left", "Fewer controls", "fold")
    if pressed:
        ui.focus = "fold" if bench.is_folded else "unfold"
        bench.app.change_settings(all_lab_controls=bench.is_folded)


def _controls(ui: Ui, row: Row, bench: Bench) -> None:
    if bench.allows("pause"):
        _time_controls(ui, row, bench)
    if bench.allows("zoom"):
        _view_controls(ui, row, bench)
    if bench.allows("tidy") and _text_button(ui, row, "tidy", "Tidy", "Line the devices up (T)", "t"):
        building.tidy_up(bench)
    if bench.allows("spin"):
        _spin_control(ui, row, bench)
    if bench.allows("goggles"):
        row.left(6)
        offer_goggles(ui, row.left() if bench.allows("zoom") else row.left(WIDE_BUTTON), bench)


def _status(ui: Ui, bench: Bench, width: float) -> str:
    """The fullest account of the atoms that fits in `width`."""
    simulation, tally = bench.simulation, bench.simulation.tally
    fired = f"{count_text(tally.fired)} fired"
    texts = [fired]
    if bench.experiment.paired:
        texts = _pair_statuses(bench)
    elif not bench.view.display.covered:
        spilled = tally.spilled.total()
        parts = [(tally.counted, "counted"), (tally.lost - spilled, "lost")]
        if spilled:
            parts.append((spilled, "spilled"))
        parts.append((simulation.in_flight, "in flight"))
        fates = " + ".join(f"{count_text(count)} {words}" for count, words in parts)
        texts = [f"{fired} = {fates}", fates, fired]
    if simulation.paused:
        texts = [f"Frozen · {text}" for text in texts]
    return next((text for text in texts if ui.text_width(zeroed_digits(text), SMALL) <= width), texts[-1])


def _pair_statuses(bench: Bench) -> list[str]:
    """A pair has landed once both of its atoms have been counted or lost."""
    simulation, tally = bench.simulation, bench.simulation.tally
    fired = "1 pair fired" if tally.fired == 1 else f"{count_text(tally.fired)} pairs fired"
    whole = f"{fired} = {count_text(tally.landed)} landed + {count_text(simulation.in_flight)} in flight"
    return [fired] if bench.view.display.covered else [whole, fired]


def _icon_button(ui: Ui, row: Row, icon: str, tip: str, widget_id: str = "") -> bool:
    return button(ui, widget_id or icon, row.left(), icon=icon, style="quiet", tip=tip)


def _text_button(
    ui: Ui, row: Row, widget_id: str, text: str, tip: str, key: str, active: bool = False
) -> bool:
    rect = row.left(ui.text_width(text, SMALL, bold=True) + 20)
    return button(ui, widget_id, rect, text, style="quiet", tip=tip, active=active, size=SMALL, key=key)


def _time_controls(ui: Ui, row: Row, bench: Bench) -> None:
    simulation, tip = bench.simulation, "Hold the atoms still in mid-flight (P)"
    if _text_button(ui, row, "pause", "Freeze", tip, "p", simulation.paused):
        running.pause(bench)
    if _icon_button(ui, row, "step", "Freeze, and step on to the next event (.)") or ui.key("."):
        running.step(bench)
    rect, tip = row.left(28 + 96 * ui.text_scale).inflate(-16, 0), "How fast the atoms fly"
    speed, color = simulation.speed, ui.theme.muted
    simulation.speed = slider(
        ui, "speed", rect, speed, SPEEDS, "Flight speed", logarithmic=True, color=color, tip=tip
    )


def _view_controls(ui: Ui, row: Row, bench: Bench) -> None:
    camera = bench.view.camera
    if _icon_button(ui, row, "zoom-out", "Zoom out (−)"):
        camera.zoom_by(0.8)
    if _icon_button(ui, row, "zoom-in", "Zoom in (+)"):
        camera.zoom_by(1.25)
    if _icon_button(ui, row, "fit", "Fit the bench to the window (F)"):
        camera.refit()


def _spin_control(ui: Ui, row: Row, bench: Bench) -> None:
    spin = bench.experiment.spin
    tip = "The kind of atom. An analyzer splits spin ½ two ways, and spin 1 three ways. Click to switch (S)"
    spare = row.rest.width - (ui.text_width(SPIN_TEXTS["1/2"], SMALL, bold=True) + 18) - TARGET - 6
    # The goggles and the status need room too.
    texts = SPIN_TEXTS if spare > _ROOM_FOR_STATUS * ui.text_scale else _SHORT_SPIN_TEXTS
    rect = row.left(ui.text_width(texts["1/2"], SMALL, bold=True) + 18)
    if button(ui, "spin", rect, texts[spin], tip=tip, size=SMALL, key="s"):
        tuning.set_spin(bench, "1" if spin == "1/2" else "1/2")
