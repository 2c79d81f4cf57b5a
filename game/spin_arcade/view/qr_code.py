"""A text as a QR code."""

import numpy as np
import pygame
from pygame import FRect, Surface

from .canvas import Canvas

# 109 squares a side. At the full height of a 720-line projector, each is still five pixels wide.
LARGEST_VERSION = 23
_QUIET_SQUARES = 4


def qr_code(text: str) -> Surface | None:
    """Returns the code of `text` at one pixel a square, or None if it would be too fine for a hall."""
    import segno  # Few sessions show a code, so the game starts without it.

    try:
        # Choosing the best of the eight masks takes longer than a frame, and a clean screen reads with any.
        code = segno.make_qr(text, error="L", encoding="utf-8", mask=2)
    except segno.DataOverflowError:
        return None
    if int(code.version) > LARGEST_VERSION:
        return None
    dark = np.array(list(code.matrix_iter(border=_QUIET_SQUARES)), dtype=bool).T
    picture = Surface(dark.shape, depth=32)
    pygame.surfarray.blit_array(picture, np.where(np.dstack([dark] * 3), 0, 255))
    return picture


def draw_qr_code(canvas: Canvas, rect: FRect, code: Surface) -> None:
    """Paint `code` black on white in the square `rect`, with a whole number of pixels to each square."""
    canvas.fill(rect, (255, 255, 255))
    if canvas.visible:
        zoom = max(1, int(rect.width * canvas.scale) // code.width)
        canvas.image(pygame.transform.scale_by(code, zoom), rect.center)
