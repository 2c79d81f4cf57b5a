"""spin-arcade render: the game's own picture of a running bench, with no display."""

import argparse
import io
from dataclasses import replace
from pathlib import Path

import pygame
from PIL import Image
from pygame import FRect, Surface

from ..files.experiment_file import LEVEL_KEY, read_experiment
from ..files.storage import write_atomic
from ..files.toml.documents import read_document
from ..host import host
from ..layout.arrange import placed
from ..level.level_file import read_level
from ..level.play.hiding import secrets_at
from ..physics.errors import InputError
from ..physics.parsing.expressions import parse_real
from ..physics.simulation import Simulation
from ..scenes.bench.apparatus import Apparatus
from ..view.canvas import TITLE, Canvas
from ..view.theme import THEMES
from ..view.words import watch_text
from .options import add_seed, argument_type, bench_path
from .window_options import parse_size

_FRAME_MS = 40
_ATOMS_A_SECOND = 5
_HEADER_HEIGHT = 70
_MAX_SECONDS = 120
_MOST_GIF_PIXELS = 300_000_000


def configure(parser: argparse.ArgumentParser) -> None:
    add, seconds = parser.add_argument, argument_type(_seconds)
    add("file", metavar="FILE", help="an experiment or a level")
    add("--out", type=Path, required=True, metavar="X.png|X.gif", help="the picture to write")
    add("--size", type=argument_type(parse_size), metavar="WxH", help="1280x720, or 800x450 for a GIF")
    add("--seconds", type=seconds, default=6.0, metavar="T", help="how long it runs (default 6)")
    add("--watch-at", type=seconds, metavar="T", help="switch Watch on after this long")
    add("--theme", choices=THEMES, default="dark")
    add_seed(parser)


def execute(arguments: argparse.Namespace) -> int:
    kind = arguments.out.suffix.lower()
    if kind not in (".png", ".gif"):
        raise InputError(f"{arguments.out}: The picture's name must end in .png or .gif.")
    size = arguments.size or ((1280, 720) if kind == ".png" else (800, 450))
    frames = max(1, round(arguments.seconds * 1000 / _FRAME_MS))
    if kind == ".gif" and frames * size[0] * size[1] > _MOST_GIF_PIXELS:
        raise InputError("That GIF would be too large. Use a smaller --size or fewer --seconds.")
    apparatus = _running_apparatus(bench_path(arguments.file), arguments.seed)
    theme = THEMES[arguments.theme]
    if kind == ".gif":
        # With 255 colours, the backlight would break into bands.
        theme = replace(theme, backlight=theme.bar, background=theme.bar)
    canvas, images = Canvas(Surface(size, depth=32), theme, min(size[0] / 1100, size[1] / 560)), []
    for frame in range(frames):
        if arguments.watch_at is not None and frame == round(arguments.watch_at * 1000 / _FRAME_MS):
            apparatus.simulation.load(apparatus.simulation.experiment.with_watch(True))
        apparatus.advance(_FRAME_MS / 1000)
        if kind == ".gif" or frame == frames - 1:
            _draw(canvas, apparatus)
            images.append(Image.frombytes("RGB", size, pygame.image.tobytes(canvas.surface, "RGB")))
    try:
        write_atomic(arguments.out, _gif(images) if kind == ".gif" else host().png(canvas.surface))
    except OSError as error:
        raise InputError(f"{arguments.out}: Cannot write it: {error.strerror}.") from None
    return 0


def _running_apparatus(path: Path, seed: int | None) -> Apparatus:
    """The experiment or level at `path`, firing. A level hides what its player may not see."""
    document = read_document(path)
    level = read_level(document) if LEVEL_KEY in document else None
    simulation = Simulation(placed(level.start(0) if level else read_experiment(document)), seed)
    simulation.rate = _ATOMS_A_SECOND
    simulation.go()
    return Apparatus(simulation, secrets_at(level) if level else None)


def _seconds(text: str) -> float:
    seconds = parse_real(text)
    if not 0 <= seconds <= _MAX_SECONDS:
        raise InputError(f"Use from 0 to {_MAX_SECONDS} seconds, not {text}.")
    return seconds


def _draw(canvas: Canvas, apparatus: Apparatus) -> None:
    experiment, whole = apparatus.known.experiment, canvas.rect
    apparatus.view.draw(
        canvas, whole, FRect(16, _HEADER_HEIGHT, whole.width - 32, whole.height - _HEADER_HEIGHT - 16)
    )
    canvas.text(experiment.title, (28, 40), TITLE, anchor="midleft", bold=True, width=whole.width - 280)
    color = canvas.theme.gold if experiment.watch else canvas.theme.muted
    canvas.text(watch_text(experiment), (whole.right - 28, 40), TITLE, color, "midright", bold=True)


def _gif(frames: list[Image.Image]) -> bytes:
    """One palette for all frames, so that what stands still does not flicker or fill the file."""
    samples = frames[:: max(1, len(frames) // 6)]
    sheet = Image.new("RGB", (frames[0].width, frames[0].height * len(samples)))
    for index, frame in enumerate(samples):
        sheet.paste(frame, (0, index * frame.height))
    palette = sheet.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    output = io.BytesIO()
    first.save(output, "GIF", save_all=True, append_images=rest, duration=_FRAME_MS, loop=0)
    return output.getvalue()
