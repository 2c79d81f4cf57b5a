"""A speech bubble."""

from pygame import FRect, Vector2

from ..canvas import BODY, Canvas, Place
from ..theme import Color, Theme

TAIL = 11  # how far the tail reaches out of a bubble's rectangle
_PADDING = (12, 8)
_TAIL_HALF_WIDTH, _RADIUS = 8, 12


def bubble_size(
    canvas: Canvas, text: str, max_width: float, size: float = BODY, padding: Place = _PADDING
) -> tuple[float, float]:
    """The least width and height of a bubble that says `text`, without its tail."""
    lines = canvas.wrap(text, max_width - 2 * padding[0] - 2, size, bold=True)
    width = max((canvas.text_width(line, size, bold=True) for line in lines), default=0) + 2
    return width + 2 * padding[0], len(lines) * canvas.line_height(size) + 2 * padding[1]


def draw_bubble(
    canvas: Canvas, rect: FRect, text: str, tail_toward: Place, size: float = BODY, padding: Place = _PADDING
) -> None:
    """Fill `rect` with a bubble, whose tail leaves the side that faces the point `tail_toward`."""
    paper, ink = _colors(canvas.theme)
    canvas.box(rect, paper, radius=_RADIUS)
    canvas.polygon(_tail(rect, Vector2(tail_toward), min(1.0, padding[0] / _PADDING[0])), paper)
    words = rect.inflate(-2 * padding[0], 0)
    words.top += (rect.height - canvas.text_height(text, words.width, size, bold=True)) / 2
    canvas.paragraph(text, words, size, ink, bold=True)


def _colors(theme: Theme) -> tuple[Color, Color]:
    """The theme's own colours, swapped, so that speech stands out from every panel."""
    return theme.text, theme.background


def _tail(rect: FRect, toward: Vector2, scale: float) -> list[tuple[float, float]]:
    inset = 2 * (_RADIUS + _TAIL_HALF_WIDTH) - 8
    flat = rect.inflate(-min(inset, rect.width), -min(inset, rect.height))
    across = max(rect.left - toward.x, toward.x - rect.right)
    if across >= max(rect.top - toward.y, toward.y - rect.bottom):
        way = Vector2(1 if toward.x > rect.centerx else -1, 0)
        root = Vector2(rect.centerx + way.x * (rect.width / 2 - 2), min(max(toward.y, flat.top), flat.bottom))
    else:
        way = Vector2(0, 1 if toward.y > rect.centery else -1)
        root = Vector2(
            min(max(toward.x, flat.left), flat.right), rect.centery + way.y * (rect.height / 2 - 2)
        )
    side = way.rotate(90) * _TAIL_HALF_WIDTH * scale
    return [(point.x, point.y) for point in (root + side, root + way * (TAIL * scale + 2), root - side)]
