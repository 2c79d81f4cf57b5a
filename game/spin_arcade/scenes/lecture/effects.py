"""A lecture's closing screen, and its spotlight."""

import pygame
from pygame import FRect, Surface

from ...view.boxes import Column, centred
from ...view.ui import Ui
from .fitted_text import fit_text

_MOST_POINTS = 5
_SPOT_RADIUS = 130


def draw_ending(ui: Ui, rect: FRect, summary: str) -> None:
    """Fill `rect` with the points of a deck's `summary`."""
    ui.fill(rect, ui.theme.background)
    points = [line for line in summary.splitlines() if line.strip()]
    if not points:
        fit_text(ui, "Questions?", rect.width, rect.height, 72).draw(ui, rect)
        return
    if len(points) > _MOST_POINTS:
        points = [" ".join(points)]
    height = min(rect.height - 64, 164 * len(points)) if len(points) > 1 else rect.height - 200
    column = Column(centred(rect.center, min(1100, rect.width - 80), height), 20)
    for point, color in zip(points, ui.theme.series, strict=False):
        card = column.row((height + column.gap) / len(points) - column.gap)
        ui.box(card, ui.theme.panel, color, 22, 3)
        fit_text(ui, point, card.width - 40, card.height - 16, 36 if len(points) > 1 else 56).draw(ui, card)


def draw_spotlight(ui: Ui) -> None:
    """Darken all but a disc round the pointer."""
    shade = Surface(ui.surface.size, pygame.SRCALPHA)
    shade.fill((0, 0, 0, 170))
    at = ui.pointer if ui.rect.collidepoint(ui.pointer) else pygame.Vector2(ui.rect.center)
    pygame.draw.circle(shade, (0, 0, 0, 0), at * ui.scale, _SPOT_RADIUS * ui.scale)
    ui.surface.blit(shade)
    ui.circle(at, _SPOT_RADIUS + 1, None, ui.theme.gold, 3)
