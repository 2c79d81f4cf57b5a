"""One class for each kind of device: its picture, its place in the tray and its help text."""

from pygame import FRect, Vector2

from ...boxes import centred
from ...canvas import Canvas
from ...theme import Color, Theme, faded, mix
from ..directions import draw_poles
from ..effects import Pulse
from .faces import GLOW, LOOKS, DeviceFace, Look
from .fittings import draw_field


def look_of(kind: str) -> type[Look]:
    return LOOKS[kind]


class GunLook(Look):
    kind = "gun"
    help = "The gun fires atoms, one at a time."

    @classmethod
    def react(cls, pen: Canvas, body: FRect, face: DeviceFace, pulse: Pulse, time: float | None) -> FRect:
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
    def react(cls, pen: Canvas, body: FRect, face: DeviceFace, pulse: Pulse, time: float | None) -> FRect:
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
    help = "An analyzer asks each atom one question, and sorts them by their answers."
    tray_key = "a"
    crossing = 1.45  # short of the exits, since none has been taken yet

    def paint_body(self) -> None:
        """The poles of a Stern-Gerlach magnet, seen along the beam and turned to the axis."""
        super().paint_body()
        centre, face = Vector2(self._part("letter").center), self.face
        for name in self.device.exits(face.spin):
            self.pen.line(centre, self._exit(name), mix(self.theme.panel, self.color, 0.5), 3)
        draw_poles(self.pen, centre, 28 if face.readings else 35, face.direction, self.color)

    def paint_letter(self, size: float) -> None:
        super().paint_letter(23 if self.face.readings else 31)


class MagnetLook(Look):
    kind = icon = "magnet"
    help = "A magnet turns an atom's spin about its axis."
    tray_key, usual_axis, overhang = "g", "z", 0.26

    @classmethod
    def react(cls, pen: Canvas, body: FRect, face: DeviceFace, pulse: Pulse, time: float | None) -> FRect:
        super().react(pen, body, face, pulse, time)
        if direction := face.direction:
            color = faded(cls.color_of(face.axis, pen.theme), pulse.level)
            draw_field(pen, Vector2(body.center), direction, color, time or 0)
        return body

    def paint_body(self) -> None:
        """Poles along its axis. Tabs give the needle's turn and, after whole turns, the amplitude's sign."""
        super().paint_body()
        face, rect = self.face, self.body
        draw_poles(self.pen, Vector2(self._part("letter").center), 20, face.direction, self.color, even=True)
        if face.turns:
            self._paint_tab(f"{round(360 * face.turns, 1):g}°", rect.top - 4, self.color)
        if face.shows_sign and face.turns and face.turns % 1 == 0:
            reverses = face.spin == "1/2" and face.turns % 2 == 1
            text, color = ("sign −", self.theme.gold) if reverses else ("sign +", self.color)
            self._paint_tab(text, rect.bottom + 6, color)

    def _paint_tab(self, text: str, y: float, color: Color) -> None:
        at = (self.body.centerx, y)
        self.pen.box(centred(at, self.pen.text_width(text, 22, bold=True) + 18, 26), color, radius=8)
        self.pen.text(text, at, 22, self.theme.background, bold=True)

    def paint_letter(self, size: float) -> None:
        super().paint_letter(22)


class CounterLook(Look):
    """A counter has no still picture: `draw_counter` draws it afresh in every frame."""

    kind = icon = "counter"
    help = "A counter catches atoms. The percentage is its share of all that have landed or been lost."
    tray_key = "c"

    @classmethod
    def color_of(cls, axis: str | None, theme: Theme) -> Color:
        return theme.accent
