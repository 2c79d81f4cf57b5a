"""One class for each kind of device: its picture, its place in the tray and its help text."""

import numpy as np
from pygame import FRect, Vector2

from ....physics.devices import Analyzer
from ...boxes import centred
from ...canvas import Canvas
from ...theme import Color, Theme, faded, mix
from ..directions import draw_poles
from ..effects import Pulse
from .faces import GLOW, LOOKS, Look
from .fittings import draw_field


def look_of(kind: str) -> type[Look]:
    return LOOKS[kind]


class GunLook(Look):
    kind = "gun"
    help = "The gun fires atoms, one at a time."

    @classmethod
    def react(cls, pen: Canvas, body: FRect, color: Color, pulse: Pulse, time: float | None) -> FRect:
        pen.halo(body.midright, 36, faded(pen.theme.atom, pulse.level))
        return body if time is None else body.move(-9 * pulse.pop**2, 0)

    def paint_body(self) -> None:
        pen, theme, (left, y) = self.pen, self.theme, self.body.midleft
        shell = FRect(left, self.body.top + 2, 72, self.body.height - 4)
        metal = mix(theme.raised, self.color, 0.35)
        pen.glow(shell, faded(theme.atom, 0.3 if theme.dark else 0.15), GLOW, 26)
        pen.box(FRect(left + 60, y - 10, 48, 20), metal, self.color, 4, 2)
        for x, height in ((79, 40), (91, 31)):
            pen.box(centred((left + x, y), 7, height), theme.atom, radius=3)
        pen.box(shell, theme.raised, self.color, 26, 3)
        pen.circle(shell.center, 22, theme.background, metal, 2.5)
        pen.halo(shell.center, 27, theme.atom)
        pen.circle(shell.center, 8, theme.text if theme.dark else theme.atom)


class PairGunLook(Look):
    kind = "pair"
    help = "The pair gun fires two atoms at once, one to each station."

    @classmethod
    def react(cls, pen: Canvas, body: FRect, color: Color, pulse: Pulse, time: float | None) -> FRect:
        for muzzle in (body.midleft, body.midright):
            pen.halo(muzzle, 36, faded(pen.theme.atom, pulse.level))
        return body

    def paint_body(self) -> None:
        """A gun with a barrel at each end, and two linked rings in its window."""
        pen, theme, middle = self.pen, self.theme, self.middle
        shell, metal = centred(middle, 88, self.body.height - 4), mix(theme.raised, self.color, 0.35)
        pen.glow(shell, faded(theme.atom, 0.3 if theme.dark else 0.15), GLOW, 26)
        pen.box(centred(middle, self.body.width - 8, 20), metal, self.color, 4, 2)
        for side in (-1, 1):
            for x, height in ((51, 40), (63, 31)):
                pen.box(centred(middle + (side * x, 0), 7, height), theme.atom, radius=3)
        pen.box(shell, theme.raised, self.color, 26, 3)
        pen.box(centred(middle, 66, 44), theme.background, metal, 22, 2.5)
        for side in (-1, 1):
            pen.halo(middle + (side * 8, 0), 22, faded(theme.atom, 0.6))
        for side in (-1, 1):
            pen.circle(middle + (side * 8, 0), 13, None, theme.text if theme.dark else theme.atom, 3)


class AnalyzerLook(Look):
    kind = icon = "analyzer"
    help = "An analyzer sorts atoms by their spin along its axis."
    tray_key = "a"
    crossing = 1.45  # short of the exits, since none has been taken yet

    def paint_body(self) -> None:
        """The poles of a Stern-Gerlach magnet, seen along the beam and turned to the axis."""
        super().paint_body()
        centre, face = Vector2(self._part("letter").center), self.face
        angles = {key: value for key, value in face.readings if value is not None}
        hidden = face.axis is None or len(angles) < len(face.readings)
        direction = None if hidden else Analyzer().along(str(face.axis), **angles).direction
        for name in self.device.exits(face.spin):
            self.pen.line(centre, self._exit(name), mix(self.theme.panel, self.color, 0.5), 3)
        draw_poles(self.pen, centre, 28 if face.readings else 35, direction, self.color)

    def paint_letter(self, size: float) -> None:
        super().paint_letter(23 if self.face.readings else 31)


class MagnetLook(Look):
    kind = icon = "magnet"
    help = "A magnet turns an atom's spin about its axis."
    tray_key, usual_axis, overhang = "g", "z", 0.12

    @classmethod
    def react(cls, pen: Canvas, body: FRect, color: Color, pulse: Pulse, time: float | None) -> FRect:
        super().react(pen, body, color, pulse, time)
        draw_field(pen, body, color, pulse.level, time or 0)
        return body

    def paint_body(self) -> None:
        super().paint_body()
        pen, rect = self.pen, self.body
        field = mix(self.theme.panel, self.color, 0.2)
        for x in np.linspace(rect.left + 22, rect.right - 22, 5):
            pen.line((x, rect.top + 4), (x, rect.bottom - 4), field, 2)
        for y, pole in ((rect.top, "N"), (rect.bottom, "S")):
            pen.box(centred((rect.centerx, y), 70, 17), self.color, radius=6)
            pen.text(pole, (rect.centerx, y), 16, self.theme.background, bold=True)


class CounterLook(Look):
    """A counter has no still picture: `draw_counter` draws it afresh in every frame."""

    kind = icon = "counter"
    help = "A counter catches atoms. The percentage is its share of all that have landed or been lost."
    tray_key = "c"

    @classmethod
    def color_of(cls, axis: str | None, theme: Theme) -> Color:
        return theme.accent
