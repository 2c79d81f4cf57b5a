"""The plots that the instruments draw: a sweep, a share settling, and the scatter of repeated runs."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..physics.devices import MAX_DIAL
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from ..physics.parsing.expressions import parse_formula
from .coincidences import agrees, result_title
from .instructions import instructions_line
from .notation import settings_text
from .notebook import NotebookEntry
from .plots import Axis, Plot, Series
from .quantities import AVERAGES, Counts, Kind, Quantity, spread
from .secrecy import Knowledge
from .sweep import Knob
from .trace import binomial

_THEORY_SAMPLES = 73
_MOST_BARS = 31
_WITHIN_BAR = 0.95
_UNLIKELY = 0.005  # the right curve is turned down less often than this
_Y_LABELS = {
    "probability": "Probability",
    "root": "√probability",
    "expectation": "Expectation value",
    "coincidence": "Probability",
    "agreement": "Share that agrees",
    "correlation": "Correlation",
}
_Y_SYMBOLS = {
    "probability": "P",
    "root": "√P",
    "expectation": "⟨spin⟩",
    "coincidence": "P",
    "agreement": "P",
    "correlation": "correlation",
}


@dataclass(frozen=True)
class Curve:
    """One quantity along one sweep. Its theory may draw on an unknown state only once that is `revealed`."""

    entry: NotebookEntry
    knob: Knob
    quantity: Quantity
    revealed: bool = False


def whole_text(known: Knowledge, among: str | None) -> str:
    """Words for what a share is out of: all the atoms, or those that enter the analyzer `among`."""
    if among:
        return f"the atoms that enter {known.title(among)}"
    return "all pairs fired" if known.experiment.paired else "all atoms fired"


def _curve_name(curve: Curve, among_other_kinds: bool) -> str:
    quantity, bench = curve.quantity, curve.entry.bench
    if quantity.kind == "correlation":
        return "Correlation"
    title = curve.entry.known.title(quantity.device)
    if quantity.kind == "agreement":
        title = "Agree"
    elif bench.paired and quantity.device in bench.counters:
        both = (quantity.device, quantity.partner)[: 1 + (quantity.kind == "coincidence")]
        title = " and ".join(result_title(bench, name) for name in both)
    if curve.quantity.kind == "expectation":
        return f"⟨{title.replace(' analyzer', '')}⟩"
    return f"{_Y_SYMBOLS[curve.quantity.kind]}({title})" if among_other_kinds else title


def _conditions(curve: Curve) -> list[str]:
    """All that can set one curve apart from another of the same name."""
    bench, hidden, knob = curve.entry.bench, curve.entry.hidden, curve.knob
    found = [f"spin {bench.spin}", f"Watch {'on' if bench.watch else 'off'}"]
    for name in bench.reachable:
        if settings := settings_text(bench, name, hidden, knob.key if name == knob.device else ""):
            found.append(f"{bench.devices[name].label or name} {settings}")
    return found


def _wholes(curves: Sequence[Curve]) -> list[str]:
    """What each curve is out of. An analyzer that was turned between sweeps goes by its latest title."""
    texts = {curve.quantity.among: whole_text(curve.entry.known, curve.quantity.among) for curve in curves}

    def whole(curve: Curve) -> str:
        kind, partner = curve.quantity.kind, curve.quantity.partner
        if kind in ("agreement", "correlation"):
            lacking = any(
                agrees(curve.entry.bench, pair) is None
                for point in curve.entry.points
                for pair in point.pairs
            )
            return "the pairs that have two results" * lacking
        if partner and kind != "coincidence":
            return f"the pairs with {result_title(curve.entry.bench, partner)}"
        return "" if kind == "expectation" else texts[curve.quantity.among]

    return list(map(whole, curves))


def _labels(curves: Sequence[Curve]) -> list[str]:
    """Each curve's name, and the first ways in which its bench differs from the others'."""
    conditions, wholes = [_conditions(curve) for curve in curves], _wholes(curves)
    labels, mixed = [], len({curve.quantity.kind for curve in curves}) > 1
    for curve, own, whole in zip(curves, conditions, wholes, strict=True):
        apart = [text for text in own if not all(text in other for other in conditions)][:2]
        out_of = [f"out of {whole}"] if whole and len(set(wholes) - {""}) > 1 else []
        labels.append(", ".join([_curve_name(curve, mixed), *apart, *out_of]))
    return [
        f"{text} ({labels[: index + 1].count(text)})" if labels.count(text) > 1 else text
        for index, text in enumerate(labels)
    ]


def read_guess(text: str) -> Callable[[float], float]:
    """A typed curve in t. It is NaN wherever it has no real value."""
    formula = parse_formula(text.rpartition("=")[2], ("t", "theta"), strict=True)

    def guess(t: float) -> float:
        try:
            value = formula(t)
        except InputError:
            return math.nan
        return value.real if abs(value.imag) < 1e-9 else math.nan

    return guess


def guess_problem(text: str) -> str:
    """Why the typed curve `text` cannot be read. Empty if it can, or if nothing is typed."""
    try:
        if text.strip():
            read_guess(text)
    except InputError as error:
        return str(error)
    return ""


def judge_guess(curve: Curve, guess: str) -> str:
    """Says how many error bars of `curve` the formula `guess` meets, and if chance explains the rest."""
    function, points = read_guess(guess), _estimates(curve, "", 0)
    bars = list(zip(points.x, points.low, points.high, strict=True))
    crossed = sum(low - 1e-9 <= function(curve.knob.radians(x)) <= high + 1e-9 for x, low, high in bars)
    as_few = sum(binomial(len(bars), _WITHIN_BAR, count) for count in range(crossed + 1))
    verdict = "which fits" if crossed and as_few > _UNLIKELY else "too few to fit"
    return f"It passes through {crossed} of {len(bars)} error bars, {verdict}."


@lru_cache(maxsize=8 * _THEORY_SAMPLES)
def _knowledge_at(known: Knowledge, knob: Knob, setting: float) -> Knowledge:
    return replace(known, experiment=knob.set(known.experiment, setting))


@lru_cache(maxsize=64)
def _theory(
    known: Knowledge, knob: Knob, quantity: Quantity, low: float, high: float
) -> tuple[list[float], list[float]]:
    settings = np.linspace(low, high, _THEORY_SAMPLES).tolist()
    values = [quantity.predict(_knowledge_at(known, knob, setting)) for setting in settings]
    # A few lone points that escape a secret would make no curve.
    if values.count(None) > len(values) // 2:
        return [], []
    return settings, [math.nan if value is None else value for value in values]


def straight_line(curve: Curve, low: float, high: float) -> Series | str:
    """What hidden instructions would give for `curve`, or why no such line belongs beside it."""
    if curve.quantity.kind not in ("agreement", "correlation"):
        return "The straight line goes with the correlation, or with how often the two agree."
    line = instructions_line(replace(curve.entry.known, revealed=curve.revealed), curve.knob, low, high)
    if isinstance(line, str):
        return line
    settings, values = line
    if curve.quantity.kind == "agreement":
        values = [(1 + value) / 2 for value in values]
    return Series("dashed", settings, values, "Hidden instructions", None)


def sweep_plot(
    curves: Sequence[Curve],
    knob: Knob,
    span: tuple[float, float],
    theory: bool = False,
    guess: str = "",
    instructions: bool = False,
    coming: Kind = "probability",
) -> Plot:
    """Data with 2σ bars over `span`, with the theory where it may be shown, and a typed curve.

    With `instructions`, the last curve gets its `straight_line`, if it has one. With no curves,
    the axis is for the kind that is `coming`.
    """
    low, high = min(span), max(span)
    series: list[Series] = []
    for colour, (curve, label) in enumerate(zip(curves, _labels(curves), strict=True)):
        if theory:
            ends = (max(low, 0), min(high, MAX_DIAL)) if knob.is_dial else (low, high)
            settings, values = _theory(
                replace(curve.entry.known, revealed=curve.revealed), curve.knob, curve.quantity, *ends
            )
            series += [Series("line", settings, values, colour=colour)] if settings else []
        series.append(_estimates(curve, label, colour))
    if any(drawn.style == "line" for drawn in series):
        series.append(Series("line", (), (), "Theory", None))
    if instructions and curves and isinstance(line := straight_line(curves[-1], low, high), Series):
        # Two dashed lines in one ink could not be told apart.
        series.append(replace(line, colour=len(curves)) if guess else line)
    if guess and not guess_problem(guess):
        function, settings = read_guess(guess), np.linspace(low, high, 241).tolist()
        series.append(Series("dashed", settings, [function(knob.radians(x)) for x in settings], guess, None))
    if low == high:
        low, high = low - 1, high + 1
    x_axis = (
        Axis(f"Time in the magnet{'  (t = 2π × time/72)' if guess else ''}", low, high, unit=18)
        if knob.is_dial
        else Axis(
            f"{'Angle θ' if knob.key == 'angle' else knob.key.capitalize()} (degrees)", low, high, unit=90
        )
    )
    kinds = list(dict.fromkeys(curve.quantity.kind for curve in curves)) or [coming]
    signed = any(kind in AVERAGES for kind in kinds) or any(
        value < -1e-6 for drawn in series for value in drawn.y
    )
    y_label = (
        _Y_LABELS[kinds[0]]
        if len(kinds) == 1
        else " or ".join(dict.fromkeys(_Y_SYMBOLS[kind] for kind in kinds))
    )
    wholes = set(_wholes(curves)) - {""}
    caption = f"{'P is out' if kinds[1:] else 'Out'} of {wholes.pop()}" if len(wholes) == 1 else ""
    return Plot(x_axis, Axis(y_label, -1 if signed else 0, 1), tuple(series), caption=caption)


def entry_plot(entry: NotebookEntry, knob: Knob) -> Plot:
    """A logged sweep as it was last plotted or, failing that, with every counter. It never has a theory."""
    every = [Quantity("probability", name) for name in entry.bench.counters]
    if entry.bench.paired:
        every = [Quantity("correlation", entry.bench.gun_name)]
    curves = [Curve(entry, knob, quantity) for quantity in ([entry.plotted] if entry.plotted else every)]
    return sweep_plot(curves, knob, (entry.points[0].setting, entry.points[-1].setting), guess=entry.guess)


def settling_plot(
    experiment: Experiment, quantity: Quantity, points: Sequence[Counts], theory: float | None, label: str
) -> Plot:
    """A counter's share against the atoms so far, inside the funnel where it is 19 times in 20."""
    estimates = [estimate for counts in points if (estimate := quantity.measure(experiment, counts))]
    most = 10 ** max(2, math.ceil(math.log10(estimates[-1].atoms if estimates else 1)))
    series = []
    if theory is not None:
        atoms = np.geomspace(1, most, 80).tolist()
        low, high = ([theory + sign * spread(theory, count) for count in atoms] for sign in (-1, 1))
        series.append(Series("band", atoms, (), "2σ", None, low, high))
        series.append(Series("dashed", (1, most), (theory, theory), "Theory", None))
    series.append(
        Series("line", [each.atoms for each in estimates], [each.value for each in estimates], label)
    )
    hint = "" if estimates else "Fire atoms, and see the share settle."
    return Plot(
        Axis("Atoms so far", 1, most, logarithmic=True), Axis("Share", 0, 1), tuple(series), hint=hint
    )


def histogram_plot(counts: Collection[int], atoms: int, theory: float | None, label: str) -> Plot:
    """One counter's count in repeated runs. Without a theory, the binomial takes the measured share."""
    chance = theory if theory is not None else sum(counts) / (len(counts) * atoms) if counts else 0.5
    reach = max(3, math.ceil(2 * spread(chance, atoms) * atoms))
    low = max(0, min(round(chance * atoms) - reach, *counts, atoms))
    high = min(atoms, max(round(chance * atoms) + reach, *counts, 0))
    width = math.ceil((high - low + 1) / _MOST_BARS)
    starts = range(low, high + 1, width)
    middles = [start + (width - 1) / 2 for start in starts]
    heights = Counter((count - low) // width for count in counts)
    bars = [heights[index] for index in range(len(starts))]
    expected = [
        len(counts) * sum(binomial(atoms, chance, count) for count in range(start, start + width))
        for start in starts
    ]
    series = [Series("bars", middles, bars, label)]
    if counts:
        series.append(
            Series("line", middles, expected, "Best binomial" if theory is None else "Binomial", None)
        )
    return Plot(
        Axis(f"Count out of {atoms}", low - 0.5, starts[-1] + width - 0.5, whole=True),
        Axis("Runs", 0, max(4, *bars, *expected) * 1.1, whole=True),
        tuple(series),
        hint="" if counts else "Repeat a short run, and see how its count scatters.",
    )


def _estimates(curve: Curve, label: str, colour: int) -> Series:
    measured = [
        (x, curve.quantity.measure(curve.entry.bench, counts, pairs))
        for x, counts, pairs in curve.entry.points
    ]
    known = [(setting, *estimate[:3]) for setting, estimate in measured if estimate]
    x, y, low, high = zip(*known, strict=True) if known else ((), (), (), ())
    return Series("points", x, y, label, colour, low, high)
