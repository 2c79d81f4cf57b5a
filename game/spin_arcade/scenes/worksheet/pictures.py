"""The pictures on a worksheet: benches, arrow diagrams and small charts."""

import cmath
import math
from collections import Counter
from dataclasses import replace
from html import escape

import numpy as np
from pygame import Rect, surfarray

from ...analysis.notation import bench_summary
from ...analysis.secrecy import Knowledge, Secrets
from ...campaign.answers import Choice
from ...campaign.changes import changed, shares
from ...campaign.hiding import secrets_at
from ...campaign.level import Level
from ...campaign.making.draft import labelled
from ...campaign.steps import Diagram, Identify, Rationed
from ...files.expressions import parse_formula
from ...files.html_page import figure
from ...layout.arrange import bounds, placed
from ...physics.devices import ANGLES
from ...physics.experiment import Experiment
from ...physics.tally import Tally
from ...view.bench.display import Display
from ...view.bench.picture import bench_picture
from ...view.screenshot import png_bytes
from ...view.theme import THEMES

_PAPER = replace(THEMES["light"], background=(255,) * 3, backlight=(255,) * 3, grid=(255,) * 3)
_WIDTH = 1400
_WIDEST_CELL = 50  # pixels; a small bench is not blown up to fill the page
_PALEST_INK = 235
_KEY_ATOMS = 1000
_UP_ARROWS = {"x": 0, "y": 45}


def question_figure(level: Level, index: int) -> str:
    """The bench as a step sets it up, without its secrets."""
    step, bench, secrets = level.steps[index], level.start(index), secrets_at(level, index)
    if isinstance(step, Identify) and isinstance(step.answer, Choice) and not step.fresh:
        # The bench holds the true option. Any fixed one says nothing about it.
        bench = changed(bench, step.answer.options[0].bench)
    covered = isinstance(step, Rationed) and step.cover
    secrets = replace(secrets, hidden=secrets.hidden | _hidden(level, index))
    caption = "In the game, a cover hides part of this bench." if covered else ""
    return _figure(bench, secrets, Display(covered=frozenset(bench.counters)), None, caption)


def _hidden(level: Level, index: int) -> frozenset[str]:
    """On paper every step shows at once, so what an earlier step hid stays hidden until it is changed."""
    now = level.start(index).devices
    return frozenset(
        name
        for earlier in range(index + 1)
        for name in level.access(earlier).hidden or ()
        if name in now and _settings(level.start(earlier), name) == _settings(level.start(index), name)
    )


def _settings(bench: Experiment, name: str) -> list[object]:
    return [getattr(bench.devices[name], key, None) for key in ("state", "axis", "time", *ANGLES)]


def answer_figure(bench: Experiment, caption: str) -> str:
    exact = {name: round(shares(bench)[name], 9) for name in bench.counters}
    counts = Counter({name: round(_KEY_ATOMS * share) for name, share in exact.items()})
    caption = f"{caption}. Expected counts, of {_KEY_ATOMS} atoms."
    return _figure(bench, Secrets(), Display(shares=exact), Tally(counts.total(), counts), caption)


def _figure(bench: Experiment, secrets: Secrets, display: Display, tally: Tally | None, caption: str) -> str:
    known = Knowledge(labelled(bench, bench.counters, "Counter"), secrets)
    bench = placed(known.experiment)
    box = bounds(bench)
    cell = min(_WIDEST_CELL, _WIDTH / (box.right - box.left + 2))
    height = min(_WIDTH, max(200, round((box.bottom - box.top + 1.6) * cell)))
    picture = bench_picture(known, (_WIDTH, height), _PAPER, tally, display)
    # Drawn across the whole page and then cropped, so that captions have one size on every bench.
    inked = np.flatnonzero((surfarray.array_red(picture) < _PALEST_INK).any(axis=1))
    crop = Rect(int(inked[0]), 0, int(inked[-1] - inked[0]), height).inflate(16, 0).clip(picture.get_rect())
    # The description says no more than the picture, which does not spell out a typed state.
    typed = set() if isinstance(bench.gun.state, str) else {bench.gun_name}
    image = figure(png_bytes(picture.subsurface(crop)), bench_summary(bench, secrets.hidden | typed), caption)
    return f'<div style="width: {crop.width / _WIDTH:.1%}">{image}</div>'


def diagram_svg(diagram: Diagram) -> str:
    parts = ['<circle r="70" class="faint"/>']
    for axis in diagram.axes:
        for word, degrees in (("up", _UP_ARROWS[axis]), ("down", _UP_ARROWS[axis] + 90)):
            at = cmath.rect(76, -math.radians(degrees))
            anchor = "middle" if degrees == 90 else "start" if degrees < 90 else "end"
            parts += [
                f'<g transform="rotate({-degrees})"><path d="M0 0H-70" class="faint"/></g>',
                _arrow(degrees, 1),
                f'<text x="{at.real:.0f}" y="{at.imag + 3 * (not degrees):.0f}" text-anchor="{anchor}">'
                f"{axis.upper()}-{word}</text>",
            ]
    if diagram.arrow is not None:
        # Levels call it the white arrow.
        parts += [_arrow(diagram.arrow, 5), f'<g stroke="#fff">{_arrow(diagram.arrow, 2.5)}</g>']
    return _svg("Arrow diagram", (-104, -92, 218, 168), parts)


def _arrow(degrees: float, width: float) -> str:
    return f'<path d="M0 0H69m-8 -4l8 4l-8 4" stroke-width="{width}" transform="rotate({-degrees:g})"/>'


def curve_svg(curve: str, span: tuple[float, float], unit: str | None = None) -> str:
    """A share from 0 to 1 over a span of settings. With a `unit` it is a chart to read, with a grid."""
    width, height = (110, 44) if unit is None else (300, 110)
    formula, fractions = parse_formula(curve), np.linspace(0, 1, 91).tolist()
    values = (min(1, max(0, formula(span[0] + f * (span[1] - span[0])).real)) for f in fractions)
    points = " ".join(
        f"{f * width:.1f},{(1 - v) * height:.1f}" for f, v in zip(fractions, values, strict=True)
    )
    parts = [f'<rect width="{width}" height="{height}" class="faint"/>', f'<polyline points="{points}"/>']
    if unit is None:
        return _svg("Curve", (-2, -2, width + 4, height + 4), parts)
    for quarter in range(5):
        x, y = width * quarter / 4, height * quarter / 4
        setting = f"{span[0] + (span[1] - span[0]) * quarter / 4:g}{unit}"
        parts += [
            f'<path d="M{x} 0V{height}M0 {y}H{width}" class="faint"/>',
            f'<text x="{x}" y="{height + 15}" text-anchor="middle">{escape(setting)}</text>',
            f'<text x="-5" y="{y + 4}" text-anchor="end">{100 - 25 * quarter}%</text>',
        ]
    return _svg("Chart of the share against the setting", (-40, -8, width + 60, height + 28), parts)


def _svg(description: str, view: tuple[int, int, int, int], parts: list[str]) -> str:
    size = f'width="{view[2]}" height="{view[3]}" viewBox="{" ".join(map(str, view))}"'
    return f'<svg role="img" aria-label="{description}" {size}>{"".join(parts)}</svg>'
