"""The gallery of ready-made benches."""

from collections.abc import Callable

from pygame import FRect, Surface

from ...analysis.secrecy import Knowledge
from ...files.presets import Preset, preset, preset_names
from ...view.bench.display import Display
from ...view.bench.picture import bench_picture
from ...view.boxes import Column, grid
from ...view.canvas import SMALL
from ...view.input.hotspots import Hotspot
from ...view.pixels.sprite_cache import cached_sprite
from ...view.theme import Theme
from ...view.ui import Ui
from ...view.widgets import focus_ring
from ..app import App
from .dialog import Dialog

_PICTURE_HEIGHT = 124


@cached_sprite
def _thumbnail(name: str, size: tuple[int, int], theme: Theme) -> Surface:
    return bench_picture(Knowledge(preset(name).experiment), size, theme, display=Display(captions=False))


class Gallery(Dialog):
    """Shows the ready-made experiments, and calls `choose` with the one that is picked."""

    title = "Gallery of benches"
    width = 1180

    def __init__(self, app: App, choose: Callable[[Preset], None]) -> None:
        super().__init__(app)
        self._choose, self._names = choose, preset_names()
        self._pictures_ready = 0

    @property
    def busy(self) -> bool:
        return self._pictures_ready < len(self._names)

    def update(self, seconds: float) -> None:
        # One more picture each frame, so that the gallery opens at once.
        self._pictures_ready += 1

    def content(self, ui: Ui, column: Column) -> None:
        column.gap = 14
        across = 4 if column.width > 1100 and ui.text_scale == 1 else 3
        width = (column.width - column.gap * (across - 1)) / across - 24
        blurb_height = max(ui.text_height(preset(name).blurb, width, SMALL) for name in self._names)
        height = _PICTURE_HEIGHT + 52 + blurb_height
        for index, rect in enumerate(grid(column, len(self._names), across, height)):
            self._draw_card(ui, rect, self._names[index], index < self._pictures_ready)

    def _draw_card(self, ui: Ui, rect: FRect, name: str, pictured: bool) -> None:
        theme, (experiment, blurb) = ui.theme, preset(name)
        touch = ui.interact(Hotspot(f"preset:{name}", rect))
        if rect.colliderect(ui.clip_rect):
            edge, thickness = (theme.accent, 2.5) if touch.hovered else (theme.border, 1.5)
            ui.box(rect, theme.background, edge, 14, thickness)
            picture = FRect(rect.left + 8, rect.top + 8, rect.width - 16, _PICTURE_HEIGHT)
            if pictured and ui.visible:
                ui.image(_thumbnail(name, ui.pixels(FRect((0, 0), picture.size)).size, theme), picture.center)
            left, width = rect.left + 12, rect.width - 24
            ui.text(experiment.title, (left, picture.bottom + 18), anchor="midleft", bold=True, width=width)
            ui.paragraph(blurb, FRect(left, picture.bottom + 34, width, 0), SMALL, theme.muted)
            focus_ring(ui, rect, touch, 14)
        if touch.clicked:
            self.close()
            self._choose(preset(name))
