"""Drawing in units, at the surface's own resolution. A unit is one pixel of a 720-line window."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from pygame import FRect, Rect, Surface, Vector2

from .icons import icon_sprite
from .pixels import sprites, strokes
from .text import fonts
from .text.bidi import reads_leftwards
from .theme import Color, Theme

Place: TypeAlias = Sequence[float] | Vector2

SMALL, BODY, HEADING, TITLE = 16, 18, 22, 30
_LINE_SPACING = 1.36


def zeroed_digits(text: str) -> str:
    """Digits differ in width, so a layout that must not flicker is measured on this in place of `text`."""
    return re.sub(r"\d", "0", text)


class Canvas:
    """A `surface` to draw on, at `scale` pixels a unit. `text_scale` enlarges all text below TITLE size."""

    def __init__(self, surface: Surface, theme: Theme, scale: float = 1.0, text_scale: float = 1.0) -> None:
        self.surface = surface
        self.theme = theme
        self.scale = scale
        self.text_scale = text_scale
        self.visible = True
        self.keep_clear: list[FRect] = []  # painted areas that notices must not cover
        self.clip_rect = self.rect

    @property
    def rect(self) -> FRect:
        return FRect(0, 0, self.surface.width / self.scale, self.surface.height / self.scale)

    def pixels(self, rect: FRect) -> Rect:
        scale = self.scale
        left, top = round(rect.left * scale), round(rect.top * scale)
        return Rect(left, top, round(rect.right * scale) - left, round(rect.bottom * scale) - top)

    @contextmanager
    def clipped(self, rect: FRect) -> Iterator[None]:
        outer, outer_pixels = self.clip_rect, self.surface.get_clip()
        self.clip_rect = rect.clip(outer)
        self.surface.set_clip(self.pixels(rect).clip(outer_pixels))
        try:
            yield
        finally:
            self.clip_rect = outer
            self.surface.set_clip(outer_pixels)

    @contextmanager
    def text_scale_at_most(self, limit: float) -> Iterator[None]:
        """Limit the player's text size in a crowded bar, whose words would each shrink differently."""
        wanted, self.text_scale = self.text_scale, max(1.0, min(self.text_scale, limit))
        try:
            yield
        finally:
            self.text_scale = wanted

    def image(self, sprite: Surface, at: Place, anchor: str = "center") -> FRect:
        """Place a picture pixel for pixel. `anchor` is a Rect attribute, such as "midleft"."""
        scale = self.scale
        rect = sprite.get_rect(**{anchor: (round(at[0] * scale), round(at[1] * scale))})
        if self.visible:
            self.surface.blit(sprite, rect)
        return FRect(rect.x / scale, rect.y / scale, rect.width / scale, rect.height / scale)

    def fill(self, rect: FRect, color: Color) -> None:
        self.box(rect, color, radius=0)

    def box(
        self,
        rect: FRect,
        fill: Color | None,
        border: Color | None = None,
        radius: float = 12,
        width: float = 1.5,
    ) -> None:
        if not self.visible or (border is None and (fill is None or fill[3:] == (0,))):
            return
        area = self.pixels(rect)
        if area.width > 0 and area.height > 0:
            line = max(1.0, round(width * self.scale * 2) / 2)
            corner = min(round(max(radius * self.scale, line + 1 if border else 0)), min(area.size) // 2)
            sprites.draw_stretched(self.surface, sprites.disc(corner + 0.5, fill, border, line), area)

    def glow(self, rect: FRect, color: Color, spread: float = 18, radius: float = 12) -> None:
        """A soft light or shadow around a box. Draw the box over it."""
        if not self.visible:
            return
        area, reach = self.pixels(rect), max(1, round(spread * self.scale))
        if area.width > 0 and area.height > 0:
            corner = min(round(radius * self.scale), min(area.size) // 2)
            tile = sprites.halo(corner, reach, color)
            sprites.draw_stretched(self.surface, tile, area.inflate(2 * reach, 2 * reach))

    def circle(
        self, at: Place, radius: float, fill: Color | None, border: Color | None = None, width: float = 1.5
    ) -> None:
        if self.visible and radius > 0:
            line = max(1.0, round(width * self.scale * 2) / 2)
            self.image(sprites.disc(max(1.0, round(radius * self.scale * 2) / 2), fill, border, line), at)

    def halo(self, at: Place, radius: float, color: Color) -> None:
        """A round spot of light that fades out by `radius`."""
        if self.visible:
            self.image(sprites.halo(0, max(1, round(radius * self.scale)), color), at)

    def path(self, points: ArrayLike, color: Color, width: float = 2, dash: float = 0) -> None:
        """A smooth line through points. The colour is opaque: use `mix` to dim it."""
        if self.visible:
            line = np.asarray(points, dtype=float) * self.scale
            if len(line) > 1:
                for part in strokes.dashes(line, dash * self.scale) if dash else [line]:
                    strokes.stroke(self.surface, part, color[:3], width * self.scale)

    def line(self, start: Place, end: Place, color: Color, width: float = 2, dash: float = 0) -> None:
        self.path([tuple(start), tuple(end)], color, width, dash)

    def polygon(self, points: ArrayLike, color: Color) -> None:
        if self.visible:
            strokes.fill_polygon(self.surface, np.asarray(points, dtype=float) * self.scale, color[:3])

    def arrow(self, start: Place, end: Place, color: Color, width: float = 3) -> None:
        tip, shaft = Vector2(end), Vector2(end) - Vector2(start)
        if shaft.length() > 0.5:
            back = shaft.normalize() * min(shaft.length(), 6 + width * 2.6)
            wing = back.rotate(90) * 0.45
            self.line(start, tip - back * 0.8, color, width)
            self.polygon([tuple(tip), tuple(tip - back + wing), tuple(tip - back - wing)], color)

    def icon(self, name: str, at: Place, color: Color, size: float = 22) -> None:
        if self.visible:
            self.image(icon_sprite(name, max(2, round(size * self.scale)), color), at)

    def text(
        self,
        text: str,
        at: Place | FRect,
        size: float = BODY,
        color: Color | None = None,
        anchor: str = "center",
        bold: bool = False,
        width: float | None = None,
    ) -> FRect:
        """Draw one line. To fit a `width` or a rectangle, it shrinks as far as SMALL and is then cut."""
        point, width = (getattr(at, anchor), at.width) if isinstance(at, FRect) else (at, width)
        pixels = self._font_size(size)
        if width is not None:
            smallest = round(min(size, SMALL) * self.scale)
            text, pixels = fonts.fit(text, pixels, smallest, bold, max(0, round(width * self.scale) + 1))
        return self.image(fonts.render(text, pixels, bold, color or self.theme.text), point, anchor)

    def paragraph(
        self,
        text: str,
        rect: FRect,
        size: float = BODY,
        color: Color | None = None,
        centred: bool = False,
        bold: bool = False,
    ) -> float:
        """Wrapped text from the top of `rect`, however tall it comes out. Returns that height."""
        lines, step = self.wrap(text, rect.width, size, bold), self.line_height(size)
        for index, line in enumerate(lines):
            anchor = "center" if centred else "midright" if reads_leftwards(line) else "midleft"
            at = (getattr(rect, anchor)[0], rect.top + (index + 0.5) * step)
            self.text(line, at, size, color, anchor, bold)
        return len(lines) * step

    def wrap(self, text: str, width: float, size: float = BODY, bold: bool = False) -> tuple[str, ...]:
        return fonts.wrap(text, self._font_size(size), bold, round(width * self.scale))

    def editable_lines(self, text: str, width: float) -> tuple[str, ...]:
        """Unlike `wrap` this keeps every character of `text`, so that a caret can be placed by counting."""
        return fonts.break_lines(text, self._font_size(BODY), False, round(width * self.scale))

    def caret_offset(self, text: str, index: int) -> float:
        """How far from the left edge of a line of `text` the caret stands after `index` characters."""
        return fonts.caret_offset(text, index, self._font_size(BODY)) / self.scale

    def text_width(self, text: str, size: float = BODY, bold: bool = False) -> float:
        return fonts.width_of(text, self._font_size(size), bold) / self.scale

    def text_height(self, text: str, width: float, size: float = BODY, bold: bool = False) -> float:
        return len(self.wrap(text, width, size, bold)) * self.line_height(size)

    def line_height(self, size: float = BODY) -> float:
        return self._font_size(size) / self.scale * _LINE_SPACING

    def _font_size(self, size: float) -> int:
        return round((min(size * self.text_scale, TITLE) if size < TITLE else size) * self.scale)
