"""An experiment as a PNG, for Jupyter. It needs no display."""

import io
from dataclasses import replace

import pygame

from ..layout.arrange import bounds, placed
from ..physics.experiment import Experiment
from ..view.bench.picture import bench_picture
from ..view.theme import THEMES

_WIDTH = 1000
_WIDEST_CELL = 48  # pixels; a small bench is not blown up to fill the picture
_MARGIN_CELLS = 2.5
_HEIGHTS = (200, 1000)


def experiment_png(experiment: Experiment) -> bytes:
    """The content of a PNG file of `experiment`. It shows no more of an unknown than the game does."""
    box = bounds(placed(experiment))
    cell = min(_WIDEST_CELL, _WIDTH / (box.right - box.left + _MARGIN_CELLS))
    height = min(max(round((box.bottom - box.top + _MARGIN_CELLS) * cell), _HEIGHTS[0]), _HEIGHTS[1])
    # Programs refer to devices by name, so a name stands in for a missing label. A gun shows its state.
    named = {
        name: replace(device, label=device.label or name) if device.has_input else device
        for name, device in experiment.devices.items()
    }
    picture = bench_picture(replace(experiment, devices=named), (_WIDTH, height), THEMES["light"])
    pygame.image.save(picture, output := io.BytesIO(), "png")
    return output.getvalue()
