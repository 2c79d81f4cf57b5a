"""Exports: the notebook as CSV or as one web page, with measurements only, and the numbers of a plot."""

import base64
import math
from collections.abc import Callable, Iterable, Sequence
from html import escape
from itertools import zip_longest

from ..files.csv_text import csv_text
from .losses import lost_title
from .notation import bench_summary, device_title, percent
from .notebook import Entry, Point
from .plots import Plot
from .quantities import End, interval

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1d33; max-width: 48rem; margin: auto; padding: 1rem }
section { border-top: 1px solid #c9cde0; margin-top: 2rem }
h2 { margin-bottom: 0; break-after: avoid }
figure { margin: 1rem 0; break-inside: avoid }
figcaption, .facts { color: #4a4f70; font-size: .9rem; margin-top: 0 }
img { max-width: 100%; border-radius: 8px; display: block }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .15rem .8rem; text-align: right; border-bottom: 1px solid #e2e4ef }
th:first-child, td:first-child { text-align: left; padding-left: 0 }
tr { break-inside: avoid }
h2, p, td, th { overflow-wrap: anywhere }
.note { white-space: pre-wrap; border-left: 4px solid #5560c8; padding: .3rem 1rem; background: #f2f3fb }
"""


def entry_title(entry: Entry) -> str:
    """The heading of a notebook row, such as "Sweep: Two roads"."""
    kind = "Sweep" if entry.knob else "Run"
    return f"{kind}: {entry.bench.title}" if entry.bench.title else kind


def counter_rows(entry: Entry, point: Point) -> list[tuple[str, int]]:
    """Each counter's title and count, then the atoms lost."""
    bench = entry.bench
    rows = [(device_title(bench, name), point.counts.get(End(name), 0)) for name in bench.counters]
    return [*rows, (lost_title(bench), sum(point.counts.values()) - sum(count for _, count in rows))]


def summary_of(entry: Entry) -> str:
    """The experiment of `entry` in one line, without what was hidden."""
    return bench_summary(entry.bench, entry.hidden, entry.knob)


def plot_csv(plot: Plot) -> str:
    """One line for each point of each series that is drawn, with its 2σ interval if it has one."""
    rows: list[Sequence[object]] = [("series", plot.x.label, plot.y.label, "low", "high")]
    for series, following in zip(plot.series, (*plot.series[1:], None), strict=False):
        # A sweep's theory line has no label of its own, and comes just before its data.
        name = series.label or f"Theory for {following.label if following else ''}"
        for values in zip_longest(series.x, series.y, series.low, series.high, fillvalue=math.nan):
            rows.append((name, *("" if math.isnan(value) else round(value, 9) for value in values)))
    return csv_text(rows)


def notebook_csv(entries: Iterable[Entry]) -> str:
    """One line for each counter of each run, or of each point of a sweep."""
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
    """`pictures` gives a row's PNG images, each under its caption."""
    rows = [(number, entry) for number, entry in enumerate(entries, 1) if entry.note or not noted_only]
    sections = "\n".join(_section(number, entry, pictures(entry)) for number, entry in rows)
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>Spin Arcade notebook</title>\n<style>{_STYLE}</style>\n</head>\n"
        f"<body>\n<h1>Spin Arcade notebook</h1>\n{sections}\n</body>\n</html>\n"
    )


def _section(number: int, entry: Entry, pictures: dict[str, bytes]) -> str:
    facts = f"{entry.time} · {entry.atoms:,} atoms · seed {entry.seed}"
    parts = [
        f"<h2>{number}. {escape(entry_title(entry))}</h2>",
        f'<p class="facts">{escape(facts)}<br>{escape(summary_of(entry))}</p>',
    ]
    if entry.note:
        parts.append(f'<p class="note">{escape(entry.note)}</p>')
    for description, png in pictures.items():
        source = "data:image/png;base64," + base64.b64encode(png).decode()
        text = escape(description)
        parts.append(f'<figure><img alt="{text}" src="{source}"><figcaption>{text}</figcaption></figure>')
    return "\n".join(["<section>", *parts, _table(entry), "</section>"])


def _table(entry: Entry) -> str:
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
    lines = [_row("th", header), *(_row("td", row) for row in rows)]
    return "\n".join(["<table>", *lines, "</table>"])


def _share(entry: Entry, count: int) -> tuple[str, str]:
    atoms = max(1, entry.atoms)
    low, high = interval(count / atoms, atoms)
    return percent(count / atoms), f"{percent(low)} to {percent(high)}"


def _row(tag: str, cells: Iterable[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"
