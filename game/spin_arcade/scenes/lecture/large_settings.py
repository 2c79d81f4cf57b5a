"""The devices' letters, angles and dials, written again wherever the back row could not read them."""

from ...analysis.notation import AXIS_LETTERS
from ...view.bench.devices.faces import CELL, DeviceFace, face_of
from ...view.bench.devices.looks import look_of
from ...view.bench.parts import Part, parts_of
from ...view.bench.view import BenchView
from ...view.boxes import centred
from ...view.canvas import BODY, HEADING, SMALL, Canvas, Place
from ...view.theme import Color

_ANGLES = ("angle", "polar", "azimuth")
# A face writes its settings at about this size when a cell is CELL units wide.
_FACE_TEXT_SIZE = 20


def draw_large_settings(canvas: Canvas, view: BenchView) -> None:
    experiment = view.sight.known.experiment
    own_size = _FACE_TEXT_SIZE * view.camera.zoom / CELL
    if not canvas.visible or own_size >= HEADING:
        return
    for name, device in experiment.devices.items():
        face = face_of(device, experiment.spin)
        color = look_of(face.kind).color_of(face.axis, canvas.theme)
        parts = {str(part.kind): view.rect_of(part) for part in parts_of(name, device, experiment.spin)}
        readings = {key: f"{round(value or 0, 1):g}" for key, value in face.readings}
        if own_size < SMALL:
            if face.axis and "letter" in parts:
                _draw_plate(canvas, AXIS_LETTERS[face.axis], parts["letter"].center, BODY, color)
            if "time" in readings:
                _draw_plate(canvas, readings["time"], parts["time"].center, BODY, color)
            _draw_tabs(canvas, view, name, face, color)
        if angles := [key for key in _ANGLES if key in readings]:
            room = parts[angles[0]].union(parts[angles[-1]])
            text = ", ".join(f"{readings[key]}°" for key in angles)
            _draw_plate(canvas, text, (room.centerx, room.top + 12), HEADING, color)


def _draw_tabs(canvas: Canvas, view: BenchView, name: str, face: DeviceFace, color: Color) -> None:
    """Write a magnet's turn, and its sign after whole turns, unless they are being kept back."""
    if not face.turns or view.sight.known.secrets.theory:
        return
    body = view.rect_of(Part(name))
    _draw_plate(canvas, f"{round(360 * face.turns, 1):g}°", (body.centerx, body.top - 4), BODY, color)
    if face.turns % 1 == 0:
        text = "sign −" if face.spin == "1/2" and face.turns % 2 == 1 else "sign +"
        _draw_plate(canvas, text, (body.centerx, body.bottom + 6), BODY, color)


def _draw_plate(canvas: Canvas, text: str, at: Place, size: float, edge: Color) -> None:
    size /= canvas.text_scale
    plate = centred(at, canvas.text_width(text, size, True) + 8, size * canvas.text_scale + 5)
    canvas.box(plate, canvas.theme.background, edge, 7, 1.5)
    canvas.text(text, at, size, bold=True)
