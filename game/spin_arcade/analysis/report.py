"""Exports: the notebook as CSV or as one web page, with measurements only, and the numbers of a plot."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest

from ..files.csv_text import csv_text
from ..files.pages import Grid, render_page
from .losses import lost_title
from .notation import bench_summary, device_title, percent
from .notebook import Entry, Point
from .plots import Plot
from .quantities import End, interval


def entry_title(entry: Entry) -> str:
    """The heading of a notebook row, such as "Sweep: Two roads"."""
    kind = "Sweep" if entry.knob else "Run"
    return f"{kind}: {entry.bench.title}" if entry.bench.title else kind


def counter_rows(entry: Entry, point: Point) -> list[tuple[str, int]]:
    """The title and count of each counter at one `point` of `entry`, and then of the lost atoms."""
    bench = entry.bench
    rows = [(device_title(bench, name), point.counts.get(End(name), 0)) for name in bench.counters]
    return [*rows, (lost_title(bench), sum(point.counts.values()) - sum(count for _, count in rows))]


def summary_of(entry: Entry) -> str:
    """The experiment of `entry` in one line, without what was hidden."""
    return bench_summary(entry.bench, entry.hidden, entry.knob)


def plot_csv(plot: Plot) -> str:
    """`plot` as CSV: one line per point of each series, with its 2σ interval if it has one."""
    rows: list[Sequence[object]] = [("series", plot.x.label, plot.y.label, "low", "high")]
    for series, following in zip(plot.series, (*plot.series[1:], None), strict=False):
        # A sweep's theory line has no label of its own, and comes just before its data.
        name = series.label or f"Theory for {following.label if following else ''}"
        for values in zip_longest(series.x, series.y, series.low, series.high, fillvalue=math.nan):
            rows.append((name, *("" if math.isnan(value) else round(value, 9) for value in values)))
    return csv_text(rows)


def notebook_csv(entries: Iterable[Entry]) -> str:
    """`entries` as CSV: one line per counter of each run, or of each point of a sweep."""
    header = "row time title bench seed varied setting atoms counter count note"
    rows: list[Sequence[object]] = [header.split()]
    for number, entry in enumerate(entries, 1):
        shared = (number, entry.time, entry.bench.title, summary_of(entry), entry.seed)
        for point in entry.points:
            varied = (".".join(entry.knob), point.setting) if entry.knob else ("", "")
            atoms = sum(point.counts.values())
            rows += [
                (*shared, *varied, atoms, *counted, entry.note) for counted in counter_rows(entry, point)
            ]
    return csv_text(rows)


def notebook_html(
    entries: Iterable[Entry], pictures: Callable[[Entry], dict[str, bytes]], noted_only: bool = False
) -> str:
    """The report on `entries`, or on those with a note. `pictures` gives a row's PNG images by caption."""
    parts = {"title": entry_title, "summary": summary_of, "counts": _table, "pictures": pictures}
    return render_page("report.html", entries=entries, noted_only=noted_only, **parts)


def _table(entry: Entry) -> Grid:
    first = counter_rows(entry, entry.points[0])
    if entry.knob:
        header = ["Dial" if entry.knob.is_dial else f"{entry.knob.key.capitalize()} (°)"]
        header += [title for title, _ in first]
        rows = [
            [f"{point.setting:g}", *(str(count) for _, count in counter_rows(entry, point))]
            for point in entry.points
        ]
    else:
        header = ["Counter", "Count", "Share", "2σ interval"]
        rows = [[title, str(count), *_share(entry, count)] for title, count in first]
    if not any(counter_rows(entry, point)[-1][1] for point in entry.points):
        header, rows = (header[:-1], [row[:-1] for row in rows]) if entry.knob else (header, rows[:-1])
    return header, rows


def _share(entry: Entry, count: int) -> tuple[str, str]:
    atoms = max(1, entry.atoms)
    low, high = interval(count / atoms, atoms)
    return percent(count / atoms), f"{percent(low)} to {percent(high)}"
