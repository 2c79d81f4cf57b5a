"""A vector or a matrix, in square brackets."""

from collections.abc import Sequence

from ..boxes import Column, centred, split
from ..canvas import BODY, Canvas


def draw_matrix(canvas: Canvas, column: Column, rows: Sequence[Sequence[str]]) -> None:
    """Draw `rows` as a matrix in `column`. An entry that is too wide breaks before its imaginary part."""
    across = len(rows[0])
    widest = max(canvas.text_width(entry) for row in rows for entry in row)
    width = min(column.width - 4, across * (widest + 24) + 16)
    broken = widest > (width - 16) / across - 8
    line = canvas.line_height()
    step = line * (2 if broken else 1) + 6
    height = step * len(rows) + 4
    rect = centred(column.row(height).center, width, height)
    for x, lip in ((rect.left, 8), (rect.right, -8)):
        corners = [(x + lip, rect.top), (x, rect.top), (x, rect.bottom), (x + lip, rect.bottom)]
        canvas.path(corners, canvas.theme.muted, 1.8)
    for index, row in enumerate(rows):
        for entry, cell in zip(row, split(rect.inflate(-16, 0), across, 4), strict=True):
            parts = entry.split(" ", 1) if broken else [entry]
            for place, part in enumerate(parts):
                y = rect.top + 2 + step * (index + 0.5) + line * (place - (len(parts) - 1) / 2)
                canvas.text(part, (cell.centerx, y), BODY, width=cell.width)
