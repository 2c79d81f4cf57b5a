"""The pictures on a worksheet: experiments, and the curves of its charts."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np
from pygame import Rect, surfarray

from ...analysis.notation import bench_summary
from ...analysis.secrecy import Knowledge, Secrets
from ...classroom.making.draft import labelled
from ...host import host
from ...layout.arrange import bounds, placed
from ...level.changes import apply_changes, changes_between, shares
from ...level.model import Level
from ...level.play.hiding import secrets_at
from ...physics.experiment import Experiment
from ...physics.parsing.expressions import parse_formula
from ...physics.tally import Tally
from ...view.bench.display import Display
from ...view.bench.picture import bench_picture
from ...view.theme import THEMES

_PAPER = replace(THEMES["light"], background=(255,) * 3, backlight=(255,) * 3, grid=(255,) * 3)
_WIDTH = 1400
_WIDEST_CELL = 50  # pixels; a small bench is not blown up to fill the page
_PALEST_INK = 235
_KEY_ATOMS = 1000
Figure = tuple[bytes, str, str, float]  # a PNG, its description, its caption and its percentage of the line


def question_figure(level: Level, index: int) -> Figure:
    """The bench as a step sets it up, without its secrets."""
    step, bench, secrets = level.steps[index], level.start(index), secrets_at(level, index)
    bench = apply_changes(bench, step.printout(bench, secrets).pictured_changes or {})
    # On paper every step shows at once, so what an earlier step hid stays hidden until it is changed.
    for earlier in range(index):
        old, changes = secrets_at(level, earlier), changes_between(level.start(earlier), level.start(index))
        gone = {name for name in changes if name in bench.devices and old.keys(name) & set(changes[name])}
        hidden, unseen = secrets.hidden | old.hidden - gone, secrets.covered | old.covered - gone
        secrets = replace(secrets, hidden=hidden, covered=unseen)
    caption = "In the game, a cover hides part of this bench." if step.concealment.cover else ""
    display = Display(covered=frozenset(bench.counters), bombs=step.bomb_exits)
    return _figure(bench, secrets, display, None, caption)


def answer_figure(bench: Experiment, caption: str, bombs: frozenset[tuple[str, str]] = frozenset()) -> Figure:
    """The bench with nothing hidden, and the counts to expect."""
    exact = {name: round(shares(bench)[name], 9) for name in bench.counters}
    counts = Counter({name: round(_KEY_ATOMS * share) for name, share in exact.items()})
    caption = f"{caption}. Expected counts, of {_KEY_ATOMS} {'pairs' if bench.paired else 'atoms'}."
    return _figure(
        bench, Secrets(), Display(shares=exact, bombs=bombs), Tally(counts.total(), counts), caption
    )


def _figure(
    bench: Experiment, secrets: Secrets, display: Display, tally: Tally | None, caption: str
) -> Figure:
    known = Knowledge(labelled(bench, bench.counters, "Counter"), secrets)
    bench = placed(known.experiment)
    box = bounds(bench)
    cell = min(_WIDEST_CELL, _WIDTH / (box.right - box.left + 2))
    height = min(_WIDTH, max(200, round((box.bottom - box.top + 1.6) * cell)))
    picture = bench_picture(known, (_WIDTH, height), _PAPER, tally, display)
    # Drawn across the whole page and then cropped, so that captions have one size on every bench.
    inked = surfarray.array_red(picture) < _PALEST_INK
    (left, right), (top, bottom) = (np.flatnonzero(inked.any(axis))[[0, -1]].tolist() for axis in (1, 0))
    crop = Rect(left, top, right - left, bottom - top).inflate(16, 16).clip(picture.get_rect())
    # The description says no more than the picture, which does not spell out a typed state.
    typed = set() if isinstance(bench.gun.state, str) else {bench.gun_name}
    png, description = host().png(picture.subsurface(crop)), bench_summary(bench, secrets.hidden | typed)
    return png, description, caption, round(100 * crop.width / _WIDTH, 1)


def curve_shares(curve: str, low: float = 0, high: float = math.tau) -> list[float]:
    """The formula `curve` at even steps from `low` to `high`, kept between 0 and 1."""
    formula = parse_formula(curve)
    return [min(1, max(0, formula(t).real)) for t in np.linspace(low, high, 91).tolist()]
