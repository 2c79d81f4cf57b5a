"""Everything in a field that stands still, painted once."""

import numpy as np
import pygame
from pygame import Surface, Vector2

from ..canvas import Canvas
from ..pixels.sprite_cache import cached_sprite
from ..theme import Theme, faded, mix
from .field import Field, field_of, toward

_LIGHT_SHRINK = 8  # the light is smooth, so it is worked out small and stretched


@cached_sprite
def backdrop(size: tuple[int, int], scale: float, theme: Theme) -> Surface:
    """A picture of `size` pixels, at `scale` pixels a unit."""
    field = field_of(0, 0, size[0] / scale, size[1] / scale)
    canvas, zoom = Canvas(_light(size, field.dial * scale, theme), theme, scale), field.zoom
    for ring in range(1, 9):
        radius, color = field.radius + 66 * zoom * ring, mix(theme.background, theme.grid, 0.65 - 0.04 * ring)
        canvas.path(
            np.array([field.dial + toward(bearing, radius) for bearing in range(0, 361, 3)]), color, 1
        )
    # Discs along the road keep its tightest bends whole, where a thick line would fold over itself.
    steps = np.linspace(0, field.road_seconds, 420).tolist()
    for radius, color in ((39, theme.grid), (35.5, theme.bar)):
        for seconds in steps:
            canvas.circle(field.on_road(seconds), radius * zoom, color)
    for seconds in steps[::5]:
        canvas.circle(field.on_road(seconds), 1.6, theme.wire)
    for wire in (field.to_jar, field.to_scrap):
        canvas.path(wire, theme.grid, 9 * zoom)
        canvas.path(wire, theme.wire, 3.5 * zoom)
    _paint_dial(canvas, field)
    canvas.glow(field.jar, faded(theme.accent, 0.35), 16 * zoom, 14 * zoom)
    canvas.box(field.jar, theme.bar, theme.accent, 14 * zoom, 2.5)
    scrap, taper = field.scrap, Vector2(11 * zoom, 0)
    corners = [
        scrap.midtop,
        scrap.topright,
        scrap.bottomright - taper,
        scrap.bottomleft + taper,
        scrap.topleft,
    ]
    canvas.polygon(np.array(corners), theme.panel)
    canvas.path(np.array([*corners, scrap.midtop]), theme.muted, 2.5)
    return canvas.surface


def _light(size: tuple[int, int], middle: Vector2, theme: Theme) -> Surface:
    xs, ys = (
        np.arange(0, side + 1, _LIGHT_SHRINK) - centre for side, centre in zip(size, middle, strict=True)
    )
    glow = np.exp(-((np.hypot(xs[:, None], ys) / (0.36 * max(size))) ** 2))[..., None]
    small = Surface(glow.shape[:2], depth=32)
    pygame.surfarray.pixels3d(small)[:] = glow * theme.backlight + (1 - glow) * theme.background
    return pygame.transform.smoothscale(small, size)


def _paint_dial(canvas: Canvas, field: Field) -> None:
    theme, radius = canvas.theme, field.radius
    rim = theme.axes["theta"]
    canvas.circle(field.dial, radius, theme.panel, rim, 6 * field.zoom)
    canvas.circle(field.dial, 0.82 * radius, theme.background, mix(theme.background, rim, 0.3), 2)
