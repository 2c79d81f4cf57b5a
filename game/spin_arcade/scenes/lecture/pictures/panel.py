"""The panel that holds a slide's key number and its picture."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from pygame import FRect

from ....lecture.deck_file import Slide
from ....physics.experiment import Experiment
from ....physics.tally import Tally
from ....view.canvas import HEADING, SMALL, Canvas
from .bars import draw_bars, draw_limit, draw_roads
from .cards import draw_cards
from .curves import draw_curve, draw_fringes
from .key_number import key_label, key_number
from .moment import LABEL_SIZE, Moment
from .screen import draw_screen
from .turn import draw_turn

_PAINTERS: dict[str, Callable[[Canvas, FRect, Moment], None]] = {
    "bars": draw_bars,
    "roads": draw_roads,
    "turn": draw_turn,
    "curve": draw_curve,
    "fringes": draw_fringes,
    "cards": draw_cards,
    "limit": draw_limit,
    "screen": draw_screen,
}
_PADDING = 14
_LARGEST_NUMBER = 128
_WIDE = 1.7  # a panel that is this much wider than high has its number beside the picture


def draw_slide_picture(
    canvas: Canvas,
    rect: FRect,
    slide: Slide,
    benches: Sequence[Experiment],
    tallies: Sequence[Tally],
    answered: bool,
    seconds: float | None = None,
) -> None:
    """Draw the picture of `slide` for its `benches` as they now stand. `Moment` explains the rest."""
    topic = slide.topic
    if topic is None or not canvas.visible:
        return
    if not all(map(Experiment.same_physics, benches, slide.benches)):
        # The deck's own words may no longer be true.
        topic = replace(topic, picture=replace(topic.picture, label=""), benches=tuple(benches))
    canvas.box(rect, canvas.theme.panel, canvas.theme.border, 16)
    room = rect.inflate(-2 * _PADDING, -2 * _PADDING)
    with canvas.clipped(rect), canvas.text_scale_at_most(1):
        if not topic.drawable:
            _draw_words(canvas, room, "This picture does not suit the changed bench.")
            return
        number, picture = _divide(room)
        _draw_number(canvas, number, key_number(topic) if answered else "", key_label(topic))
        _PAINTERS[topic.picture.kind](canvas, picture, Moment(topic, tallies, answered, seconds))


def _divide(room: FRect) -> tuple[FRect, FRect]:
    """The places of the number and of the picture."""
    number, picture = room.copy(), room.copy()
    if room.width > _WIDE * room.height:
        number.width = min(room.width * 0.36, 380)
        picture.width -= number.width + 2 * _PADDING
    else:
        number.height = min(room.height * 0.44, 190)
        picture.height -= number.height + _PADDING / 2
    picture.bottomright = room.bottomright
    return number, picture


def _draw_number(canvas: Canvas, rect: FRect, number: str, label: str) -> None:
    """The `number` over its `label`, or a question mark while there is none."""
    lines = 1 if canvas.text_width(label, HEADING, True) <= rect.width else 2
    words = min(lines * canvas.line_height(LABEL_SIZE), rect.height * 0.42)
    size = min(_LARGEST_NUMBER, rect.height - words)
    digits = FRect(rect.left, rect.centery - (size + words) / 2, rect.width, size)
    canvas.text(number or "?", digits, size, canvas.theme.gold if number else canvas.theme.muted, bold=True)
    _draw_words(canvas, FRect(rect.left, digits.bottom, rect.width, words), label)


def _draw_words(canvas: Canvas, rect: FRect, text: str) -> None:
    sizes = range(LABEL_SIZE, SMALL, -1)
    size = next(
        (one for one in sizes if canvas.text_height(text, rect.width, one, True) <= rect.height + 1), SMALL
    )
    spare = max(0.0, rect.height - canvas.text_height(text, rect.width, size, True))
    canvas.paragraph(text, rect.move(0, spare / 2), size, centred=True, bold=True)
