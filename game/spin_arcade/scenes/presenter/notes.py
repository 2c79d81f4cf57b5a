"""A deck's speaker notes, as one printable page."""

from base64 import b64encode
from html import escape

from ...files.deck_file import LETTERS, Deck, Step
from ...physics.exact import solve
from ...physics.experiment import Experiment
from ...view.bench.picture import bench_picture
from ...view.screenshot import png_bytes
from ...view.theme import THEMES
from .scene import share_text

_STYLE = (
    "body{font:12pt/1.45 sans-serif;max-width:48em;margin:2em auto;padding:0 1em}"
    "section{break-inside:avoid;border-top:1px solid #999}"
    ".benches{display:flex;gap:1em}figure{margin:0;flex:1;max-width:32em}img{width:100%}"
    ".notes{white-space:pre-line}"
)


def notes_page(deck: Deck) -> str:
    title = escape(deck.title)
    steps = "\n".join(_section(number, step) for number, step in enumerate(deck.steps, 1))
    return (
        f'<!doctype html>\n<meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style>\n'
        f"<h1>{title}</h1><p>{escape(deck.blurb)}</p>\n{steps}\n"
    )


def _section(number: int, step: Step) -> str:
    parts = [f"<h2>{number}. {escape(step.title)}</h2>"]
    parts.append(f'<div class="benches">{"".join(map(_figure, step.benches))}</div>')
    if question := step.question:
        choices = [f"{LETTERS[index]}: {share_text(share)}" for index, share in enumerate(question.choices)]
        right = choices[question.right_choices(solve(step.benches[-1]))[0]]
        parts.append(
            f"<p><b>Ask:</b> {escape(question.text)}<br>{' · '.join(choices)}<br><b>Answer {right}</b></p>"
        )
    if step.caption:
        parts.append(f"<p><b>On screen:</b> {escape(step.caption)}</p>")
    return f'<section>{"".join(parts)}<p class="notes">{escape(step.notes)}</p></section>'


def _figure(bench: Experiment) -> str:
    paper = next(theme for theme in THEMES.values() if not theme.dark)
    picture = b64encode(png_bytes(bench_picture(bench, (900, 380), paper))).decode()
    chances = ", ".join(f"{name} {share_text(share)}" for name, share in solve(bench).counters.items())
    return (
        f'<figure><img alt="{escape(bench.title)}" src="data:image/png;base64,{picture}">'
        f"<figcaption>Exact: {escape(chances)}</figcaption></figure>"
    )
