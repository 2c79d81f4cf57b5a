"""Exports: the notebook as CSV or as one web page, with measurements only, and the numbers of a plot."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import product, zip_longest

from ..files.csv_text import csv_text
from ..files.pages import TextTable, render_page
from ..physics.experiment import Experiment
from ..physics.tally import Coincidence
from .coincidences import counter_titles, result_title, stations
from .losses import lost_title
from .notation import bench_summary, decimal, own_title, percent
from .notebook import NotebookEntry, Point
from .plots import Plot
from .quantities import End, Quantity, interval, wing_at


def entry_title(entry: NotebookEntry) -> str:
    """The heading of a notebook row, such as "Sweep: Two roads"."""
    kind = "Sweep" if entry.knob else "Run"
    return f"{kind}: {entry.bench.title}" if entry.bench.title else kind


def counter_rows(entry: NotebookEntry, point: Point) -> list[tuple[str, int]]:
    return [(title, point.counts.get(End(name), 0)) for name, title in counter_titles(entry.bench).items()]


def lost_rows(entry: NotebookEntry, point: Point) -> list[tuple[str, int]]:
    """The title and count of the lost atoms, which a pair bench counts in each wing."""
    bench = entry.bench
    lost = {end: count for end, count in point.counts.items() if end not in map(End, bench.counters)}
    wings = {wing: [lost[end] for end in lost if wing_at(bench, end) == wing] for wing in bench.gun.wings}
    return [(lost_title(bench) + (f" on the {wing}" if wing else ""), sum(wings[wing])) for wing in wings]


def coincidences_in(entry: NotebookEntry) -> list[Coincidence]:
    """Every pair of counters of `entry`, and any pair with a lost atom that turned up."""
    if not entry.bench.paired:
        return []
    seen = {pair for point in entry.points for pair, count in point.pairs.items() if count}
    lefts, rights = ([*station.counters, None] for station in stations(entry.bench))
    return [pair for pair in product(lefts, rights) if pair in seen or None not in pair]


def coincidence_rows(entry: NotebookEntry, pairs: list[Coincidence], point: Point) -> list[tuple[str, int]]:
    """The title, such as "Left up, Right down", and the count of each of the `pairs` at one `point`."""
    titles = {pair: [result_title(entry.bench, end, side) for side, end in enumerate(pair)] for pair in pairs}
    return [(", ".join(titles[pair]), point.pairs.get(pair, 0)) for pair in pairs]


def correlation_text(entry: NotebookEntry, point: Point) -> str:
    """The correlation at one `point` with its 2σ interval. Empty if there is none."""
    found = Quantity("correlation", entry.bench.gun_name).measure(entry.bench, point.counts, point.pairs)
    return "{} (2σ: {} to {})".format(*(decimal(value, 2) for value in found[:3])) if found else ""


def entry_summary(entry: NotebookEntry) -> str:
    return bench_summary(entry.bench, entry.hidden, entry.knob)


def _as_exported(text: str, experiment: Experiment) -> str:
    """Programs read the CSV files, so there the unlabelled "Counter 1" of the screen stays "Counter1"."""
    for name in (name for name in experiment.counters if not experiment.devices[name].label):
        text = text.replace(own_title(experiment, name), name[:1].upper() + name[1:])
    return text


def plot_csv(plot: Plot, experiment: Experiment | None = None) -> str:
    """The `plot` of an `experiment` as CSV: one line per point of each series, with any 2σ interval."""
    rows: list[Sequence[object]] = [("series", plot.x.label, plot.y.label, "low", "high")]
    for series, following in zip(plot.series, (*plot.series[1:], None), strict=False):
        # A sweep's theory line has no label of its own, and comes just before its data.
        name = series.label or f"Theory for {following.label if following else ''}"
        name = _as_exported(name, experiment) if experiment else name
        for values in zip_longest(series.x, series.y, series.low, series.high, fillvalue=math.nan):
            rows.append((name, *("" if math.isnan(value) else round(value, 9) for value in values)))
    return csv_text(rows)


def notebook_csv(entries: Sequence[NotebookEntry]) -> str:
    """`entries` as CSV: one line per counter of each run, or of each point of a sweep.

    Pairs add a column, `partner`, and a line for each coincidence of a left counter with that right one.
    """
    header = "row time title bench seed varied setting atoms counter count note partner"
    rows: list[Sequence[object]] = [header.split()]
    for number, entry in enumerate(entries, 1):
        shared = (number, entry.time, entry.bench.title, entry_summary(entry), entry.seed)
        titles, pairs = counter_titles(entry.bench) | {None: lost_title(entry.bench)}, coincidences_in(entry)
        for point in entry.points:
            varied = (".".join(entry.knob), point.setting) if entry.knob else ("", "")
            lines = [(*counted, "") for counted in counter_rows(entry, point) + lost_rows(entry, point)]
            lines += [(titles[pair[0]], point.pairs.get(pair, 0), titles[pair[1]]) for pair in pairs]
            for title, count, partner in lines:
                left, right = (_as_exported(text, entry.bench) for text in (title, partner))
                rows.append((*shared, *varied, point.fired, left, count, entry.note, right))
    return csv_text(rows if any(entry.bench.paired for entry in entries) else [row[:-1] for row in rows])


def notebook_html(
    entries: Iterable[NotebookEntry],
    pictures: Callable[[NotebookEntry], dict[str, bytes]],
    noted_only: bool = False,
) -> str:
    """The report on `entries`, or on those with a note. `pictures` gives a row's PNG images by caption."""
    parts = {"title": entry_title, "summary": entry_summary, "tables": _tables, "pictures": pictures}
    parts["correlation"] = lambda entry: "" if entry.knob else correlation_text(entry, entry.points[0])
    return render_page("report.html", entries=entries, noted_only=noted_only, **parts)


def _tables(entry: NotebookEntry) -> list[TextTable]:
    lost = {title for point in entry.points for title, count in lost_rows(entry, point) if count}
    losses = ((point, [row for row in lost_rows(entry, point) if row[0] in lost]) for point in entry.points)
    tables = [_table(entry, "Counter", [counter_rows(entry, point) + rows for point, rows in losses])]
    if pairs := coincidences_in(entry):
        joint = [coincidence_rows(entry, pairs, point) for point in entry.points]
        tables.append(_table(entry, "Coincidence", joint))
    return tables


def _table(entry: NotebookEntry, heading: str, counted: list[list[tuple[str, int]]]) -> TextTable:
    """`counted` has the titles and counts of each point."""
    if not entry.knob:
        rows = [[title, str(count), *_share_and_interval(entry, count)] for title, count in counted[0]]
        return [heading, "Count", "Share", "2σ interval"], rows
    turned = "Dial" if entry.knob.is_dial else f"{entry.knob.key.capitalize()} (°)"
    settings = (f"{point.setting:g}" for point in entry.points)
    rows = [[setting, *(str(n) for _, n in row)] for setting, row in zip(settings, counted, strict=True)]
    return [turned, *(title for title, _ in counted[0])], rows


def _share_and_interval(entry: NotebookEntry, count: int) -> tuple[str, str]:
    atoms = max(1, entry.atoms)
    low, high = interval(count / atoms, atoms)
    return percent(count / atoms), f"{percent(low)} to {percent(high)}"
