"""Complex amplitudes as pictures: a bar with a phase dial, and arrows laid tip to tail."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from pygame import FRect, Vector2

from ..boxes import Row
from ..canvas import SMALL, Canvas
from ..theme import Color

_NOTHING = 1e-7


def draw_bar(canvas: Canvas, rect: FRect, share: float, color: Color) -> None:
    """Draw a bar that fills `share` of `rect`, from the left."""
    canvas.box(rect, canvas.theme.raised, radius=5)
    canvas.box(FRect(rect.topleft, (rect.width * min(1, share), rect.height)), color, radius=5)


def draw_stack(canvas: Canvas, rect: FRect, chances: Sequence[tuple[float, Color]]) -> None:
    """Chances laid end to end, on a track that stands for all the atoms."""
    canvas.box(rect, canvas.theme.raised, radius=5)
    row = Row(rect, 0)
    for chance, color in chances:
        canvas.box(row.left(rect.width * chance), color, radius=5)


def draw_amplitude_row(
    canvas: Canvas, rect: FRect, name: str, text: str, size: float, phase: complex | None, color: Color
) -> None:
    """Draw a `name`, a bar filled to `size` under its `text`, and a dial for the `phase` if there is one."""
    row, width = Row(rect), 50 * canvas.text_scale
    canvas.text(name, row.left(width).midleft, SMALL, color, "midleft", bold=True, width=width)
    if phase is not None:
        dial = Vector2(row.right(rect.height).center)
        canvas.circle(dial, rect.height / 2 - 2, canvas.theme.background, canvas.theme.border)
        if abs(phase) > _NOTHING:
            hand = Vector2(phase.real, -phase.imag) / abs(phase) * (rect.height / 2 - 3)
            canvas.arrow(dial, dial + hand, color, 1.5)
        canvas.circle(dial, 2, color)
    rest = row.rest
    canvas.text(text, (rest.left, rest.centery - 8), SMALL, anchor="midleft", width=rest.width)
    draw_bar(canvas, FRect(rest.left, rest.bottom - 13, rest.width, 10), size, color)


def draw_tip_to_tail(canvas: Canvas, rect: FRect, arrows: Sequence[tuple[complex, Color]]) -> None:
    """Amplitudes in the complex plane, and their sum. Arrows along one line are set a little apart."""
    theme = canvas.theme
    canvas.box(rect, theme.background, theme.border)
    points = [0j, *accumulate(value for value, _ in arrows)]
    reals, imaginaries = [point.real for point in points], [point.imag for point in points]
    width, height = max(reals) - min(reals), max(imaginaries) - min(imaginaries)
    middle = complex(min(reals) + width / 2, min(imaginaries) + height / 2)
    scale = min((rect.width - 130) / max(width, 1e-30), (rect.height - 44) / max(height, 1e-30))
    offsets = [Vector2((point - middle).real, (middle - point).imag) for point in points]
    places = [Vector2(rect.center) + offset * scale for offset in offsets]
    longest = max((place - places[0] for place in places), key=Vector2.length)
    aside = Vector2()
    if longest.length() > 1 and all(abs(longest.normalize().cross(p - places[0])) < 1 for p in places):
        aside = longest.normalize().rotate(90) * min(20, (rect.height - 36) / len(arrows))
        aside *= -1 if aside.y < 0 else 1
    shifts = [aside * (index - len(arrows) / 2) for index in range(len(points))]
    colors = [color for _, color in arrows]
    for (tail, tip), (shift, onward), color in zip(pairwise(places), pairwise(shifts), colors, strict=True):
        if aside:
            canvas.line(tip + shift, tip + onward, theme.muted, 1, dash=3)
        canvas.arrow(tail + shift, tip + shift, color, 3)
    start, end = places[0] + shifts[-1], places[-1] + shifts[-1]
    canvas.arrow(start, end, theme.text, 4.5)
    canvas.circle(start, 4, theme.text)
    leftward = end.x < start.x - 1
    at, anchor = (end - (10, 0), "midright") if leftward else (end + (10, 0), "midleft")
    canvas.text("sum", at, SMALL, anchor=anchor, bold=True)
