"""Where a slide's picture stands, and which picture that is."""

from pygame import FRect

from ...physics.tally import Tally
from ...view.canvas import Canvas
from .pictures.panel import draw_slide_picture
from .plain_picture import draw_marks, draw_share
from .stage import SlideStage
from .two_benches import best_zoom

_MARGIN = 10
# For a picture beside the benches, and for one under them: its least size, and its share of the room.
_LEAST_WIDTH, _WIDTH_SHARE, _LEADING_WIDTH_SHARE = 360, 0.32, 0.48
_LEAST_HEIGHT, _HEIGHT_SHARE, _LEADING_HEIGHT_SHARE = 196, 0.38, 0.55
_ZOOM_GAIN_FOR_BAND = 1.1


def divide(stage: SlideStage, area: FRect) -> tuple[FRect, FRect]:
    """The benches' part of `area`, and the picture's. It stands wherever that leaves the benches larger."""
    leads = bool(stage.slide.picture and stage.slide.picture.leads)
    width = max(_LEAST_WIDTH, area.width * (_LEADING_WIDTH_SHARE if leads else _WIDTH_SHARE))
    height = max(_LEAST_HEIGHT, area.height * (_LEADING_HEIGHT_SHARE if leads else _HEIGHT_SHARE))
    left = FRect(area.topleft, (area.width - width, area.height))
    top = FRect(area.topleft, (area.width, area.height - height))
    gain = best_zoom(top, stage.bounds) / best_zoom(left, stage.bounds)
    if gain > _ZOOM_GAIN_FOR_BAND and not stage.slide.inside:
        return top, FRect(top.bottomleft, (area.width, height))
    return left, FRect(left.topright, (width, area.height))


def draw_picture(canvas: Canvas, stage: SlideStage, rect: FRect) -> None:
    if not canvas.visible:
        return
    canvas.fill(rect, canvas.theme.background)
    rect, slide, answered = rect.inflate(-2 * _MARGIN, -2 * _MARGIN), stage.slide, stage.concluded
    covered = any(bench.view.display.covered for bench in stage.benches)
    tallies = () if covered else tuple(bench.simulation.unbiased_tally for bench in stage.benches)
    if stage.shows_own_picture:
        draw_slide_picture(canvas, rect, slide, stage.experiments, tallies, answered, stage.seconds_run)
    elif slide.inside:
        draw_marks(canvas, rect, slide.inside, answered)
    elif subject := stage.subject:
        index = stage.ask.index
        tally = tallies[index] if tallies else Tally()
        draw_share(canvas, rect, subject, stage.experiments[index], tally, answered)
