"""The quiet strip at the foot of the bench: time and view controls, and where the atoms are."""

from pygame import FRect

from ...physics.simulation import SPEEDS
from ...view.boxes import Row
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, slider
from ...view.words import SPIN_TEXTS, count_text
from . import building, running, tuning
from .bench import Bench

HEIGHT = 52


def draw_strip(ui: Ui, rect: FRect, bench: Bench) -> None:
    row, status = Row(rect.inflate(-20, -8), 0), _status(bench)
    if bench.allows("pause"):
        _time_controls(ui, row, bench)
    if bench.allows("zoom"):
        _view_controls(ui, row, bench)
    if bench.allows("tidy") and (_tool(ui, row, "tidy", "tidy", "Tidy the bench (T)") or ui.key("t")):
        building.tidy_up(bench)
    if bench.allows("spin"):
        _spin_control(ui, row, bench)
    fits = row.rest.width > ui.text_width(status, SMALL) + 20
    at = (row.rest.right - 4, row.rest.centery if fits else rect.top - 8)
    ui.text(status, at, SMALL, ui.theme.muted, "midright", width=rect.width - 28)


def _status(bench: Bench) -> str:
    simulation, tally = bench.simulation, bench.simulation.tally
    text = f"{count_text(tally.fired)} fired"
    if not bench.view.display.covered:
        parts = ((tally.counted, "counted"), (tally.lost, "lost"), (simulation.in_flight, "in flight"))
        text += " = " + " + ".join(f"{count_text(count)} {words}" for count, words in parts)
    return f"Paused · {text}" if simulation.paused else text


def _tool(ui: Ui, row: Row, widget_id: str, icon: str, tip: str, active: bool = False) -> bool:
    return button(ui, widget_id, row.left(), icon=icon, style="quiet", tip=tip, active=active)


def _time_controls(ui: Ui, row: Row, bench: Bench) -> None:
    simulation = bench.simulation
    if _tool(ui, row, "pause", "pause", "Freeze the atoms in flight (P)", simulation.paused) or ui.key("p"):
        running.pause(bench)
    if _tool(ui, row, "step", "step", "Step to the next event (.)") or ui.key("."):
        running.step(bench)
    rect, tip = row.left(120).inflate(-16, 0), "How fast the atoms fly"
    simulation.speed = slider(
        ui, "speed", rect, simulation.speed, SPEEDS, "Speed", logarithmic=True, color=ui.theme.muted, tip=tip
    )


def _view_controls(ui: Ui, row: Row, bench: Bench) -> None:
    camera = bench.view.camera
    if _tool(ui, row, "zoom-out", "minus", "Zoom out (−)"):
        camera.zoom_by(0.8)
    if _tool(ui, row, "zoom-in", "plus", "Zoom in (+)"):
        camera.zoom_by(1.25)
    if _tool(ui, row, "fit", "fit", "Fit the bench to the window (F)"):
        camera.refit()


def _spin_control(ui: Ui, row: Row, bench: Bench) -> None:
    spin = bench.experiment.spin
    tip = "Switch between atoms with 2 states (spin ½) and 3 states (spin 1) (S)"
    if button(ui, "spin", row.left(96), SPIN_TEXTS[spin], tip=tip, size=SMALL) or ui.key("s"):
        tuning.set_spin(bench, "1" if spin == "1/2" else "1/2")
