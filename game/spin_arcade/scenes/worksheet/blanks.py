"""The room that a worksheet leaves for each kind of answer. Nothing here looks at a right answer."""

import math
from html import escape

from ...campaign.answers import Arrows, Choice, Dial, Entries, Form
from ...campaign.changes import name_of, shares
from ...campaign.level import Level
from ...campaign.steps import Build, Diagram, Gamble, Identify, Measure, Predict
from ...files.html_page import table, text_tag
from ...physics.experiment import Experiment
from .pictures import curve_svg, diagram_svg

_RUNS = 3


def ruled(prompt: str, lines: int = 1) -> str:
    return text_tag("p", prompt, "ruled") + text_tag("p", "", "ruled") * (lines - 1)


def blanks_for(level: Level, index: int, bench: Experiment) -> list[str]:
    """`bench` is the one that the step is played on."""
    step = level.steps[index]
    form = step.answer if isinstance(step, Measure | Identify) else None
    diagram = step.diagram or (Diagram(axes=("x", "y")) if isinstance(form, Arrows) else None)
    parts = [diagram_svg(diagram)] if diagram else []
    counters = [name_of(bench, name) for name in bench.counters]
    if isinstance(step, Predict):
        bars = step.bars(bench)
        given = [f"{shares(bench)[name]:.0%}" if name in step.given else "" for name in bars]
        rows = [["I predict", *given], ["I counted", *[""] * len(bars)]]
        parts.append(_runs(["", *(name_of(bench, name) for name in bars)], rows))
    elif isinstance(step, Build):
        offered = (level.access(index).parts or {}).items()
        tray = ", ".join(f"{count} {kind}{'s' * (count != 1)}" for kind, count in offered)
        sketch = text_tag("p", f"Sketch your bench. You may add: {tray}.", "sketch")
        parts.append(sketch if tray else ruled("What I changed:", 2))
    elif isinstance(step, Gamble):
        parts.append(ruled("My rule for calling:", 2))
    elif isinstance(step, Identify):
        parts.append(_runs(["What I tried", *counters], [[""] * (len(counters) + 1)] * _RUNS))
        parts.append(_form(step.answer))
        if step.fresh:
            parts.append(text_tag("p", "Each try has a new secret. Write down your last.", "aside"))
    elif form:
        parts.append(_form(form))
    else:
        parts.append(ruled("What I saw:"))
    return parts


def _runs(header: list[str], rows: list[list[str]]) -> str:
    """A table to write in, as wide as its line allows."""
    return f'<div class="runs">{table(header, rows)}</div>'


def _form(form: Form) -> str:
    if isinstance(form, Choice):
        options = (
            f"<li>{escape(option.label)}{curve_svg(option.curve, (0, math.tau)) if option.curve else ''}</li>"
            for option in form.options
        )
        return f'<ul class="choices">{"".join(options)}</ul>'
    if isinstance(form, Dial):
        chart = curve_svg(form.curve, (form.low, form.high), form.unit) if form.curve else ""
        return chart + ruled(f"Answer, from {form.text(form.low)} to {form.text(form.high)}:")
    if isinstance(form, Arrows):
        return text_tag("p", f"Draw your {'arrows' if form.count > 1 else 'arrow'} on the circle.", "aside")
    assert isinstance(form, Entries)
    if len(form.rows) == len(form.columns) == 1:
        return ruled(f"{form.rows[0] or 'Answer'}:")
    columns = form.columns if any(form.columns) else ["Answer"] * len(form.columns)
    # Zeros to start from only save typing; any other start is part of the question.
    given = any(entry.strip("0") for row in form.opening for entry in row)
    rows = [
        [name, *(entry * given for entry in row)] for name, row in zip(form.rows, form.opening, strict=True)
    ]
    return f'<div class="entries">{table(["", *columns], rows)}</div>'
