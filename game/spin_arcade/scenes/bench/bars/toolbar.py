"""The bar along the bottom: the tray, the run controls and Watch. Each control has its key here too."""

from collections.abc import Callable, Sequence
from functools import partial

from pygame import FRect

from ....analysis.notation import AXIS_LETTERS
from ....level.access import PARTS
from ....physics.devices import AXES, KINDS
from ....physics.simulation import RATES
from ....view.bench.devices.looks import look_of
from ....view.boxes import centred
from ....view.canvas import SMALL
from ....view.input.hotspots import Hotspot, backing
from ....view.theme import mix
from ....view.ui import Ui
from ....view.widgets import button, focus_ring, slider
from ....view.words import watch_text
from .. import building, running, tuning
from ..bench import Bench
from ..editing.editor import Editor
from ..editing.inspector import BarItem
from ..editing.wiring import kind_color

HEIGHT = 76
_MARGIN, _GAP, _GROUP_GAP = 10, 5, 12
# These come with the "do" control. Their keys always work, but only a wide bar has their buttons.
_SMALL_BATCHES = ("do10", "do100")
_WIDE = 1200
_MAIN_BUTTONS = ("one", "do1000", "reset")  # a folded bar keeps these


def _fires(atoms: int, action: str = "do") -> Callable[[Bench], None]:
    return partial(running.fire_many, atoms=atoms, action=action)


# control: (width, text, key, tip, action)
_BUTTONS: dict[str, tuple[float, str, str, str, Callable[[Bench], None]]] = {
    "one": (54, "One", "o", "Fire one atom", running.fire_one),
    "do10": (52, "+10", "h", "Fire 10 at once", _fires(10)),
    "do100": (60, "+100", "j", "Fire 100 at once", _fires(100)),
    "do1000": (70, "+1000", "k", "Fire 1000 at once", _fires(1000, "do1000")),
    "do10000": (84, "+10\u202f000", "l", "Fire 10 000 at once", _fires(10_000, "do10000")),
    "do": (70, "More…", "n", "Fire 10, 100 or any number at once", running.ask_how_many),
    "reset": (66, "Reset", "r", "Set the counters back to zero", running.reset),
}


def draw_toolbar(ui: Ui, rect: FRect, editor: Editor, lead: Sequence[BarItem] = ()) -> None:
    """Draw the bar. The scene's own controls, `lead`, stand before Go, which is then drawn plain."""
    bench = editor.bench
    ui.interact(backing("toolbar", rect))
    ui.fill(rect, ui.theme.bar)
    tray = [
        BarItem(116 if _axes_text(bench, kind) else 88, partial(_tray_part, ui, editor, kind))
        for kind in PARTS
        if kind in bench.permissions.parts
    ]
    run = [*lead, BarItem(86, partial(_go_button, ui, bench, not lead))] if bench.allows("go") else [*lead]
    roomy = bench.conventions.small_batches and rect.width >= _WIDE
    for control, (width, _, key, _, action) in _BUTTONS.items():
        small = control in _SMALL_BATCHES
        if not bench.allows("do" if small else control):
            continue
        if control in _MAIN_BUTTONS or (not bench.is_folded and (roomy or not small)):
            run.append(BarItem(width, partial(_run_button, ui, bench, control)))
        elif ui.key(key):
            action(bench)
    if bench.allows("rate") and bench.is_folded:
        with ui.folded():
            _rate_slider(ui, bench, rect)
    elif bench.allows("rate"):
        run.append(BarItem(120, partial(_rate_slider, ui, bench)))
    watch = [BarItem(116, partial(_watch_button, ui, bench))] if bench.allows("watch") else []
    room = rect.width - 2 * _MARGIN - 2 * _GROUP_GAP - _GAP * (len(tray + run + watch) - 3)
    stretch = min(1.35, room / max(1, sum(slot.width for slot in tray + run + watch)))
    widths = [sum(slot.width * stretch + _GAP for slot in group) - _GAP for group in (tray, run, watch)]
    left, right = rect.left + _MARGIN, rect.right - _MARGIN - widths[2]
    leftmost, rightmost = left + widths[0] + _GROUP_GAP, right - _GROUP_GAP - widths[1]
    middle = min(max(rect.centerx - widths[1] / 2, leftmost), rightmost)
    with ui.text_scale_at_most(stretch):
        for group, x in ((tray, left), (run, middle), (watch, right)):
            for slot in group:
                slot.draw(FRect(x, rect.centery - 25, slot.width * stretch, 50))
                x += slot.width * stretch + _GAP


def _axes_text(bench: Bench, kind: str) -> str:
    """The axes that a part may take, such as "X or Y". It is empty if the part is free to take any."""
    letters = [AXIS_LETTERS[axis] for axis in bench.permissions.axes_for(kind)]
    if not KINDS[kind].has("axis") or len(letters) == len(AXES):
        return ""
    return f"{letters[0]} only" if len(letters) == 1 else (" or " if len(letters) == 2 else " ").join(letters)


def _tray_part(ui: Ui, editor: Editor, kind: str, slot: FRect) -> None:
    theme, rect, key = ui.theme, slot.inflate(0, 10), look_of(kind).tray_key
    left = building.parts_left(editor.bench, kind)
    tip = f"Drag it to where it should be wired in. A press adds it unwired ({key.upper()})"
    touch = ui.interact(Hotspot(f"tray:{kind}", rect, tip, drags=True))
    color = kind_color(kind, theme) if left != 0 else mix(theme.muted, theme.bar, 0.45)
    lift = ui.ease(f"tray:{kind}/lift", float(touch.hovered and left != 0))
    ui.box(rect, mix(theme.panel, color, 0.18 * lift), color)
    axes, y = _axes_text(editor.bench, kind), rect.top + 19 - 2 * lift
    room = min(rect.width - 56, ui.text_width(axes, SMALL)) + 6 if axes else 0
    ui.icon(look_of(kind).icon, (rect.centerx - room / 2 - (4 if axes else 0), y), color, 24)
    if axes:
        ui.text(axes, (rect.centerx - room / 2 + 14, y), SMALL, anchor="midleft", width=room)
    ui.text(kind.title(), (rect.centerx, rect.bottom - 16), SMALL, color, bold=True, width=rect.width - 8)
    if left is not None:
        badge = centred((rect.right - 10, rect.top + 6), 26, 26)
        ui.box(badge, color, theme.bar, 13, 2)
        ui.text(str(left), badge.center, SMALL / ui.text_scale, theme.bar, bold=True)
    focus_ring(ui, rect, touch)
    if touch.dragging and touch.held and not editor.pointer.take_from_tray(kind):
        ui.drop_input()
    elif touch.clicked or (not editor.pointer.drag and ui.key(key)):
        editor.add_from_tray(ui, kind)


def _go_button(ui: Ui, bench: Bench, primary: bool, rect: FRect) -> None:
    firing = bench.simulation.running and not bench.simulation.paused
    text, icon = ("Stop", "stop") if firing else ("Go", "play")
    tip = "Start or stop the gun (Space)"
    if button(ui, "go", rect, text, icon, "primary" if primary else "plain", tip=tip, key="space"):
        running.go_or_stop(bench)


def _run_button(ui: Ui, bench: Bench, control: str, rect: FRect) -> None:
    _, text, key, tip, action = _BUTTONS[control]
    if control == "one" and bench.experiment.paired:
        tip = "Fire one pair"
    if button(ui, control, rect, text, tip=f"{tip} ({key.upper()})", key=key):
        action(bench)


def _rate_slider(ui: Ui, bench: Bench, rect: FRect) -> None:
    rate = old = bench.simulation.rate
    if chord := ui.key("[", "]"):
        rate = min(RATES[1], max(RATES[0], rate * (2 if chord == "]" else 0.5)))
    text = f"{float(f'{rate:.2g}'):g} {'pairs' if bench.experiment.paired else 'atoms'}/s"
    tip = "How often the gun fires ([ and ])"
    bench.simulation.rate = slider(
        ui, "rate", rect.inflate(-8, 0).move(4, 0), rate, RATES, text, logarithmic=True, tip=tip
    )
    if bench.simulation.rate != old:
        bench.did("rate", "")


def _watch_button(ui: Ui, bench: Bench, rect: FRect) -> None:
    experiment, text = bench.experiment, watch_text(bench.experiment)
    icon = "lamp" if rect.width > 150 else None
    tip = "Put a lamp on every exit, to see which way each atom goes (W)"
    if button(ui, "watch", rect, text, icon, active=experiment.watch, color=ui.theme.gold, tip=tip, key="w"):
        tuning.toggle_watch(bench)
