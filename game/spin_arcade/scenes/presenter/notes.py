"""A deck's speaker notes, as one printable page."""

from html import escape

from pygame import Surface

from ...files.deck_file import LETTERS, Deck, Step
from ...files.html_page import figure, html_page, text_tag
from ...layout.arrange import placed
from ...physics.exact import solve
from ...physics.simulation import Simulation
from ...view.canvas import Canvas
from ...view.screenshot import png_bytes
from ...view.theme import THEMES
from ..bench.apparatus import Apparatus
from .foot import share_text
from .stage import ring_counter, show_expected

_STYLE = """
body { font-size: 11pt; line-height: 1.4; max-width: 60em }
h2 { font-size: 1.2em; margin: 0 0 .5em; grid-column: 1/-1 }
p, figure { margin: 0 0 .55em; overflow-wrap: anywhere }
section { display: grid; grid-template-columns: 5fr 6fr; column-gap: 1.4em; padding: .9em 0 .5em;
  border-top: 1px solid #999; break-inside: avoid }
section > p { grid-column: 1/-1 }
.notes { white-space: pre-line; border-left: 3px solid #087; padding-left: .7em }
@media screen and (max-width: 40em) { section { display: block } }
@media print { body { font-size: 10pt } }
"""
_KEYS = (
    "Each step takes two clicks of Page Down. Page Up goes back, B blanks the screen, "
    "S is slow motion and L the spotlight. The pictures show the counts expected from 1000 atoms."
)


def notes_page(deck: Deck) -> str:
    body = [text_tag("p", deck.blurb), text_tag("p", _KEYS)]
    body += [_section(number, step) for number, step in enumerate(deck.steps, 1)]
    if deck.summary:
        body.append(f"<section><h2>The last screen</h2>{text_tag('p', deck.summary, 'notes')}</section>")
    return html_page(deck.title, body, _STYLE)


def script(step: Step) -> list[tuple[str, str]]:
    """What the room sees, in order, each with its cue."""
    lines = []
    if question := step.question:
        choices = [f"{LETTERS[index]}: {share_text(share)}" for index, share in enumerate(question.choices)]
        right = choices[question.right_choices(solve(step.benches[-1]))[0]]
        lines += [("Ask:", question.text), ("Choices:", " · ".join(choices)), (f"Answer {right}", "")]
    elif step.opening:
        lines.append(("On screen:", step.opening))
    if step.closing != step.opening:
        lines.append(("After the click:", step.closing))
    return lines


def _section(number: int, step: Step) -> str:
    figures = "".join(_figure(step, index) for index in range(len(step.benches)))
    words = "".join(f"<p><b>{cue}</b> {escape(text)}</p>" for cue, text in script(step))
    notes = text_tag("p", step.notes, "notes") if step.notes else ""
    heading = f"<h2>{number}. {escape(step.title)}{' (slow motion)' if step.slow else ''}</h2>"
    return f"<section>{heading}<div>{figures}</div><div>{words}{notes}</div></section>"


def _figure(step: Step, index: int) -> str:
    bench, paper = step.benches[index], next(theme for theme in THEMES.values() if not theme.dark)
    apparatus = Apparatus(Simulation(placed(bench), seed=0))
    view, canvas = apparatus.view, Canvas(Surface((860, 380), depth=32), paper)
    view.display.large_counts = True
    show_expected(apparatus)
    view.advance(10)
    view.draw(canvas, canvas.rect, canvas.rect.inflate(-20, -10))
    if step.question and index == len(step.benches) - 1:
        ring_counter(canvas, view, step.question.counter)
    return figure(png_bytes(canvas.surface), bench.title, bench.title if len(step.benches) > 1 else "")
