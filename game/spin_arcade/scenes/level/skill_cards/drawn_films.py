"""The films of skills that are learnt on a diagram or a control, and not on the bench alone."""

from pygame import FRect, Vector2

from ....analysis.notation import decimal, percent
from ....level.bell.games import ANSWERS, DOWN, GAMES, PLAYERS, UP
from ....level.variants import Diagram
from ....view.bench.parts import Part
from ....view.boxes import GAP, TARGET, Column, centred, split
from ....view.canvas import HEADING, TITLE
from ....view.charts.needle_and_arrow import NeedleAndArrowDials
from ....view.ui import Ui
from ..answers.pictures import draw_diagram, draw_readings, readings_height
from .bench_film import BenchFilm, BenchScript
from .film import FILM_SECONDS, Film, draw_pointer

_READINGS_WIDTH = 260
_NOTCH_DEGREES, _KNOB_ARM = 15, 1.1  # the arm is in cells
_BET = "Bet on Up: {share}"
_ROADS = ("The upper road brings {amplitude}", "The lower road brings {amplitude}")
_TOTAL = "They add up to {amplitude}, so the counter gets {share}"
_ASKED = "{player} is asked {question}"
_ROUND_ENDS = {True: "They win", False: "They lose"}


class BetFilm(BenchFilm):
    """A slider is dragged to the `share` that the bench then gives."""

    def __init__(self, script: BenchScript, share: float) -> None:
        super().__init__(script)
        self._share = share

    def draw(self, ui: Ui, rect: FRect) -> None:
        foot = ui.line_height(HEADING) + TARGET + GAP
        super().draw(ui, FRect(rect.topleft, (rect.width, rect.height - foot)))
        share, theme = self._share * self.progress(ui, 1.2, 3), ui.theme
        track = centred((rect.centerx, rect.bottom - TARGET / 2 - GAP), min(420, rect.width - 80), 8)
        knob = Vector2(track.left + track.width * share, track.centery)
        words = _BET.format(share=percent(round(share, 2), 0))
        ui.text(words, (track.left, track.top - 14), HEADING, theme.gold, "bottomleft", bold=True)
        ui.box(track, theme.border, radius=4)
        ui.circle(knob, 12, theme.gold)
        if self.seconds < 3.6:
            draw_pointer(ui, knob, pressed=0.8 < self.seconds < 3)


class TwistFilm(BenchFilm):
    """The knob of the analyzer called `name` is dragged round, in two goes, to so many `degrees`."""

    def __init__(self, script: BenchScript, name: str, degrees: float) -> None:
        super().__init__(script)
        self._name, self._degrees = name, degrees

    @property
    def _angle(self) -> float:
        part = sum(min(1.0, max(0.0, self.seconds - start)) for start in (2, 6)) / 2
        return _NOTCH_DEGREES * round(part * self._degrees / _NOTCH_DEGREES)

    def advance(self, seconds: float) -> None:
        simulation = self.apparatus.simulation
        turned = simulation.experiment.with_settings(self._name, angle=self._angle)
        if turned != simulation.experiment:
            simulation.load(turned)
        super().advance(seconds)

    def draw(self, ui: Ui, rect: FRect) -> None:
        super().draw(ui, rect)
        view = self.apparatus.view
        arm = Vector2(0, -_KNOB_ARM * view.camera.zoom).rotate(self._angle)
        knob = view.rect_of(Part(self._name)).center + arm
        ui.circle(knob, 10, ui.theme.text, ui.theme.background, 2)
        if 1.2 < self.seconds < 7.6:
            draw_pointer(ui, knob, pressed=1.7 < self.seconds < 7.2)


class NeedleAndArrowFilm(Film):
    """The needle is turned to its side and then over, and the arrow follows at half the pace."""

    def draw(self, ui: Ui, rect: FRect) -> None:
        degrees = 45 * self.progress(ui, 1, 4) + 45 * self.progress(ui, 5.5, 8.5)
        width = min(rect.width - 2 * GAP, 2 * rect.height)
        height = min(rect.height - 4 * GAP, width / 2 + 10)
        NeedleAndArrowDials(ui, centred(rect.center, width, height)).draw(degrees)


class ShadowFilm(Film):
    """An arrow turns, and its shadows and their squares follow."""

    def draw(self, ui: Ui, rect: FRect) -> None:
        degrees, diagram = 30 * self.progress(ui, 1, 4) + 30 * self.progress(ui, 5.5, 8.5), Diagram()
        column = Column(centred(rect.center, min(rect.width, rect.height + 80), rect.height - 4 * GAP))
        draw_diagram(ui, column.row(column.rect.height - readings_height(ui) - GAP), diagram, degrees)
        readings = column.row(readings_height(ui))
        readings.inflate_ip(min(0, _READINGS_WIDTH * ui.text_scale - readings.width), 0)
        draw_readings(ui, readings, diagram, degrees, chances=True)


class SumFilm(Film):
    """Two amplitudes lie head to tail, and the second turns from plus to minus."""

    def draw(self, ui: Ui, rect: FRect) -> None:
        upper, lower = 0.5, round(0.5 - self.progress(ui, 3, 7), 2)
        total, theme, unit = upper + lower, ui.theme, min(520, rect.width - 80)
        rows = (
            (_ROADS[0].format(amplitude=decimal(upper, 2)), 0.0, upper, theme.axes["x"]),
            (_ROADS[1].format(amplitude=decimal(lower, 2)), upper, total, theme.axes["y"]),
            (_TOTAL.format(amplitude=decimal(total, 2), share=percent(total**2, 0)), 0.0, total, theme.text),
        )
        left, pitch = rect.centerx - unit / 2, min(110, rect.height / 3)
        for number, (words, tail, head, color) in enumerate(rows, -1):
            y = rect.centery + pitch * number + 16
            ui.text(words, (left, y - 16), HEADING, color, "bottomleft", width=rect.right - left - GAP)
            ui.line((left, y), (left + unit, y), theme.border, 1.5)
            ui.circle((left + unit * tail, y), 6, color)
            ui.arrow((left + unit * tail, y), (left + unit * head, y), color, 6)


class BellRoundsFilm(Film):
    """One round for each pair of questions, in which Alice always says up and Bob down."""

    def draw(self, ui: Ui, rect: FRect) -> None:
        game, theme, answers = GAMES["chsh"], ui.theme, (UP, DOWN)
        pitch = min(84, (rect.height - 2 * GAP) / len(game.pairs))
        table = centred(rect.center, min(rect.width - 4 * GAP, 820 * ui.text_scale), pitch * len(game.pairs))
        column = Column(table)
        for number, asked in enumerate(game.pairs):
            age = self.seconds - number * (FILM_SECONDS - 1) / len(game.pairs)
            *rooms, end = split(column.row(pitch - GAP), (2, 2, 1))
            if age < 0:
                break
            for room, player, question, answer in zip(rooms, PLAYERS, asked, answers, strict=True):
                ui.box(room, theme.raised, theme.border)
                words = _ASKED.format(player=player, question=game.questions[question])
                ui.text(words, (room.left + 14, room.centery), anchor="midleft", width=room.width - 70)
                if age > 0.7:
                    ui.icon(ANSWERS[answer], (room.right - 30, room.centery), theme.gold, TITLE)
            if age > 1.3:
                won = game.wins(asked, answers)
                ui.text(_ROUND_ENDS[won], end, HEADING, theme.accent if won else theme.bad, bold=True)
