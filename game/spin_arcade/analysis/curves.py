"""The plots that the instruments draw: a sweep, a share settling, and the scatter of repeated runs."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from ..physics.devices import MAX_DIAL
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from ..physics.parsing.expressions import parse_formula
from .coincidences import agrees, result_title
from .hidden_instructions import instructions_line
from .mixers import can_spill, retuning_note
from .notation import AXIS_LETTERS, settings_text
from .notebook import NotebookEntry
from .plots import Axis, Plot, Series
from .quantities import AVERAGES, Counts, Kind, Quantity, SpilledShare, two_sigma
from .secrecy import Knowledge
from .sweep import Knob
from .trace import binomial

_THEORY_SAMPLES = 73
_MOST_BARS = 31
_CHANCE_WITHIN_BAR = 0.95
_FALSE_REJECTIONS = 0.005  # the right curve is turned down less often than this
# What each kind of quantity is called on an axis of its own, and on an axis that it shares.
_Y_NAMES = {
    "probability": ("Probability", "P"),
    "root": ("√probability", "√P"),
    "expectation": ("Expectation value", "⟨spin⟩"),
    "coincidence": ("Probability", "P"),
    "agreement": ("Share that agrees", "P"),
    "correlation": ("Correlation", "correlation"),
}


@dataclass(frozen=True)
class Curve:
    """One quantity along one sweep. Its theory may draw on an unknown state only once that is `revealed`."""

    entry: NotebookEntry
    knob: Knob
    quantity: Quantity
    revealed: bool = False

    @property
    def known(self) -> Knowledge:
        return replace(self.entry.known, revealed=self.revealed)


def whole_text(known: Knowledge, among: str | None) -> str:
    """Words for what a share is out of: all the atoms, or those that enter the analyzer `among`."""
    if among:
        return f"the atoms that enter {known.title(among)}"
    return "all pairs fired" if known.experiment.paired else "all atoms fired"


def _curve_name(curve: Curve, among_other_kinds: bool) -> str:
    quantity, bench = curve.quantity, curve.entry.bench
    if quantity.kind == "correlation":
        return "Correlation"
    if isinstance(quantity, SpilledShare):
        return "Spilled"
    title = curve.entry.known.title(quantity.device)
    if quantity.kind == "expectation":
        return f"⟨{_observable_letter(curve.entry.known, quantity.device) or title}⟩"
    if quantity.kind == "agreement":
        title = "Agree"
    elif bench.paired and quantity.device in bench.counters:
        both = (quantity.device, quantity.partner) if quantity.kind == "coincidence" else (quantity.device,)
        title = " and ".join(result_title(bench, name) for name in both)
    return f"{_Y_NAMES[quantity.kind][1]}({title})" if among_other_kinds else title


def _observable_letter(known: Knowledge, name: str) -> str:
    """The X of ⟨X⟩, if the analyzer `name` has no label and is the only one known to ask along its axis."""
    axes = [analyzer.axis for each in known.experiment.analyzers if (analyzer := known.device(each))]
    own = known.device(name)
    return AXIS_LETTERS[own.axis] if own and not own.label and axes.count(own.axis) == 1 else ""


def _setting_texts(curve: Curve) -> list[str]:
    """The settings that can tell a curve from another of the same name."""
    bench, hidden, knob = curve.entry.bench, curve.entry.hidden, curve.knob
    found = [f"spin {bench.spin}", f"Watch {'on' if bench.watch else 'off'}"]
    for name in bench.reachable:
        if settings := settings_text(bench, name, hidden, knob.key if name == knob.device else ""):
            found.append(f"{curve.entry.known.title(name)} {settings}")
    return found


def _out_of_texts(curves: Sequence[Curve]) -> list[str]:
    """What each curve is out of. An analyzer that was labelled between sweeps goes by its latest title."""
    texts = {curve.quantity.among: whole_text(curve.entry.known, curve.quantity.among) for curve in curves}

    def whole(curve: Curve) -> str:
        kind, partner = curve.quantity.kind, curve.quantity.partner
        if kind in ("agreement", "correlation"):
            pairs = {pair for point in curve.entry.points for pair in point.pairs}
            lacking = any(agrees(curve.entry.bench, pair) is None for pair in pairs)
            return "the pairs that have two results" if lacking else ""
        if partner and kind != "coincidence":
            return f"the pairs with {result_title(curve.entry.bench, partner)}"
        return "" if kind == "expectation" else texts[curve.quantity.among]

    return list(map(whole, curves))


def _labels(curves: Sequence[Curve]) -> list[str]:
    """Each curve's name, and the first ways in which its bench differs from the others'."""
    conditions, wholes = [_setting_texts(curve) for curve in curves], _out_of_texts(curves)
    labels, mixed = [], len({curve.quantity.kind for curve in curves}) > 1
    for curve, own, whole in zip(curves, conditions, wholes, strict=True):
        apart = [text for text in own if not all(text in other for other in conditions)][:2]
        out_of = [f"out of {whole}"] if whole and len(set(wholes) - {""}) > 1 else []
        labels.append(", ".join([_curve_name(curve, mixed), *apart, *out_of]))
    numbered = ((text, labels[:number].count(text)) for number, text in enumerate(labels, 1))
    return [f"{text} ({number})" if labels.count(text) > 1 else text for text, number in numbered]


def read_guess(text: str) -> Callable[[float], float]:
    """The function of t that a player typed. It is NaN wherever it has no real value."""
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
    function, points = read_guess(guess), _measured_series(curve, "", 0)
    bars = list(zip(points.x, points.low, points.high, strict=True))
    crossed = sum(low - 1e-9 <= function(curve.knob.radians(x)) <= high + 1e-9 for x, low, high in bars)
    as_few = sum(binomial(len(bars), _CHANCE_WITHIN_BAR, count) for count in range(crossed + 1))
    verdict = "which fits" if crossed and as_few > _FALSE_REJECTIONS else "too few to fit"
    return f"It passes through {crossed} of {len(bars)} error bars, {verdict}."


@lru_cache(maxsize=8 * _THEORY_SAMPLES)
def _knowledge_at(known: Knowledge, knob: Knob, setting: float) -> Knowledge:
    return replace(known, experiment=knob.set(known.experiment, setting))


@lru_cache(maxsize=64)
def _theory(known: Knowledge, knob: Knob, quantity: Quantity, low: float, high: float) -> Series | None:
    if knob.is_dial:
        low, high = max(low, 0), min(high, MAX_DIAL)
    settings = np.linspace(low, high, _THEORY_SAMPLES).tolist()
    values = [quantity.predict(_knowledge_at(known, knob, setting)) for setting in settings]
    # A few lone points that escape a secret would make no curve.
    if values.count(None) > len(values) // 2:
        return None
    return Series("line", settings, [math.nan if value is None else value for value in values])


@lru_cache(maxsize=4096)
def _divisors_at(known: Knowledge, knob: Knob, setting: float) -> dict[str, float] | None:
    return replace(known, experiment=knob.set(known.experiment, setting)).divisors


def _retuning_note(curve: Curve) -> str:
    known, points = curve.entry.known, curve.entry.points
    if not can_spill(known):
        return ""
    return retuning_note(_divisors_at(known, curve.knob, point.setting) for point in points)


def _with_spill(curves: Sequence[Curve]) -> Sequence[Curve]:
    """The `curves`, with the spill beside the last if that is a share of all atoms and any spilled."""
    if not curves or curves[-1].quantity != Quantity("probability", curves[-1].quantity.device):
        return curves
    spill = replace(curves[-1], quantity=SpilledShare("probability", curves[-1].quantity.device))
    return [*curves, spill] if any(_measured_series(spill, "", 0).y) else curves


def straight_line(curve: Curve, low: float, high: float) -> Series | str:
    """What hidden instructions would give for `curve`, or why no such line belongs beside it."""
    if curve.quantity.kind not in ("agreement", "correlation"):
        return "The straight line goes with the correlation, or with how often the two agree."
    line = instructions_line(curve.known, curve.knob, low, high)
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
    kind_if_empty: Kind = "probability",
) -> Plot:
    """Data with 2σ bars over `span`, with the theory where it may be shown, and a typed curve.

    With `instructions`, the last curve gets its `straight_line`, if it has one. With no curves,
    the axis is for `kind_if_empty`.
    """
    low, high = min(span), max(span)
    footnote = next(filter(None, map(_retuning_note, reversed(curves))), "")
    curves = _with_spill(curves)
    series: list[Series] = []
    for colour, (curve, label) in enumerate(zip(curves, _labels(curves), strict=True)):
        if theory and (exact := _theory(curve.known, curve.knob, curve.quantity, low, high)):
            series.append(replace(exact, colour=colour))
        series.append(_measured_series(curve, label, colour))
    if any(drawn.style == "line" for drawn in series):
        series.append(Series("line", (), (), "Theory", None))
    if instructions and curves and isinstance(line := straight_line(curves[-1], low, high), Series):
        # Two dashed lines in one ink could not be told apart.
        series.append(replace(line, colour=len(curves)) if guess else line)
    if guess and not guess_problem(guess):
        function, settings = read_guess(guess), np.linspace(low, high, 241).tolist()
        series.append(Series("dashed", settings, [function(knob.radians(x)) for x in settings], guess, None))
    kinds = list(dict.fromkeys(curve.quantity.kind for curve in curves)) or [kind_if_empty]
    x_axis, y_axis = _knob_axis(knob, low, high, bool(guess)), _value_axis(kinds, series)
    wholes = set(_out_of_texts(curves)) - {""}
    caption = f"{'P is out' if kinds[1:] else 'Out'} of {wholes.pop()}" if len(wholes) == 1 else ""
    return Plot(x_axis, y_axis, tuple(series), caption=caption, footnote=footnote)


def _knob_axis(knob: Knob, low: float, high: float, explain_t: bool) -> Axis:
    if low == high:
        low, high = low - 1, high + 1
    if knob.is_dial:
        return Axis(f"Time in the magnet{'  (t = 2π × time/72)' if explain_t else ''}", low, high, unit=18)
    angle = "Angle θ" if knob.key == "angle" else knob.key.capitalize()
    return Axis(f"{angle} (degrees)", low, high, unit=90)


def _value_axis(kinds: list[Kind], series: list[Series]) -> Axis:
    signed = any(kind in AVERAGES for kind in kinds) or any(y < -1e-6 for drawn in series for y in drawn.y)
    symbols = " or ".join(dict.fromkeys(_Y_NAMES[kind][1] for kind in kinds))
    return Axis(symbols if kinds[1:] else _Y_NAMES[kinds[0]][0], -1 if signed else 0, 1)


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
    totals = [each.atoms for each in estimates]
    most = 10 ** max(2, math.ceil(math.log10(totals[-1] if totals else 1)))
    series = []
    if theory is not None:
        atoms = np.geomspace(1, most, 80).tolist()
        low, high = ([theory + sign * two_sigma(theory, count) for count in atoms] for sign in (-1, 1))
        series.append(Series("band", atoms, (), "2σ", None, low, high))
        series.append(Series("dashed", (1, most), (theory, theory), "Theory", None))
    series.append(Series("line", totals, [each.value for each in estimates], label))
    hint = "" if estimates else "Fire atoms, and see the share settle."
    x_axis = Axis("Atoms so far", 1, most, logarithmic=True)
    return Plot(x_axis, Axis("Share", 0, 1), tuple(series), hint=hint)


def histogram_plot(counts: Collection[int], atoms: int, theory: float | None, label: str) -> Plot:
    """One counter's count in repeated runs. Without a theory, the binomial takes the measured share."""
    chance = theory if theory is not None else sum(counts) / (len(counts) * atoms) if counts else 0.5
    reach = max(3, math.ceil(2 * two_sigma(chance, atoms) * atoms))
    low = max(0, min(round(chance * atoms) - reach, *counts, atoms))
    high = min(atoms, max(round(chance * atoms) + reach, *counts, 0))
    width = math.ceil((high - low + 1) / _MOST_BARS)
    starts = range(low, high + 1, width)
    middles = [start + (width - 1) / 2 for start in starts]
    heights = Counter((count - low) // width for count in counts)
    bars = [heights[index] for index in range(len(starts))]
    bins = (range(start, start + width) for start in starts)
    expected = [len(counts) * sum(binomial(atoms, chance, count) for count in each) for each in bins]
    series = [Series("bars", middles, bars, label)]
    if counts:
        name = "Best binomial" if theory is None else "Binomial"
        series.append(Series("line", middles, expected, name, None))
    return Plot(
        Axis(f"Count out of {atoms}", low - 0.5, starts[-1] + width - 0.5, whole=True),
        Axis("Runs", 0, max(4, *bars, *expected) * 1.1, whole=True),
        tuple(series),
        hint="" if counts else "Repeat a short run, and see how its count scatters.",
    )


def _measured_series(curve: Curve, label: str, colour: int) -> Series:
    measure = partial(curve.quantity.measure, curve.entry.bench)
    known = [(x, *found[:3]) for x, counts, pairs in curve.entry.points if (found := measure(counts, pairs))]
    x, y, low, high = zip(*known, strict=True) if known else ((), (), (), ())
    return Series("points", x, y, label, colour, low, high)
