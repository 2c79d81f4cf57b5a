"""Where the shots of a look inside have landed, as a profile of the screen."""

from collections import Counter

from pygame import FRect

from ....view.analyzer_cutaway import RUN_SECONDS, beam_color, landed, shots
from ....view.canvas import Canvas
from .moment import LABEL_SIZE, Moment

_STRIPS = 8
_MIDDLE = 0.5  # of the greatest pull, so the middle is half of the screen


def share_in_middle(beam: str) -> float:
    return sum(abs(shot.pull) < _MIDDLE for shot in shots(beam)) / len(shots(beam))


def draw_screen(canvas: Canvas, rect: FRect, moment: Moment) -> None:
    beam, theme = moment.topic.inside, canvas.theme
    marks = landed(beam, RUN_SECONDS if moment.answered else moment.seconds or 0)
    counts = Counter(min(_STRIPS - 1, int((1 - shot.pull) / 2 * _STRIPS)) for shot in marks)
    middle = rect.inflate(0, -rect.height * (1 - _MIDDLE))
    canvas.box(middle, theme.raised, theme.border, 6, 2)
    words = FRect(middle.centerx, middle.top, middle.width / 2 - 12, middle.height)
    canvas.text("Middle", words, LABEL_SIZE + 4, theme.text, "midright", True)
    # One scale for either beam, so that the bars' lengths give nothing away before the shots land.
    height, per_shot = rect.height / _STRIPS, 1.8 * (rect.width - 8) / len(shots(beam))
    for strip, count in counts.items():
        bar = FRect(rect.left + 4, rect.top + strip * height + 1, count * per_shot, height - 2)
        canvas.box(bar, beam_color(canvas, beam), radius=3)
    canvas.line(rect.topleft, rect.bottomleft, theme.muted, 4)
