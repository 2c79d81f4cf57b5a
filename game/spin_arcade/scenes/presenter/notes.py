"""A deck's speaker notes, as one printable page."""

from pygame import Surface

from ...analysis.polls import poll_for
from ...files.deck_file import Deck, Step
from ...files.pages import rendering
from ...host import Work, finished, host
from ...layout.arrange import placed
from ...physics.simulation import Simulation
from ...view.canvas import Canvas
from ...view.inside import RUN_SECONDS, paint_inside
from ...view.theme import THEMES
from ..bench.apparatus import Apparatus
from .stage import ring_counter, show_expected


def notes_page(deck: Deck) -> str:
    """The speaker notes of `deck`, as HTML."""
    return finished(writing_notes(deck))


def writing_notes(deck: Deck) -> Work[str]:
    """As `notes_page`, in slices."""
    return rendering("notes.html", deck=deck, script=script, picture=_picture)


def script(step: Step) -> list[tuple[str, str]]:
    """What the room sees, in order, each with its cue."""
    lines = []
    if question := step.question:
        poll = poll_for(question, step.benches[-1])
        lines.append(("Ask:", question.text))
        for index, (choice, why) in enumerate(zip(poll.choices, poll.why, strict=True)):
            cue = f"Answer {index + 1}:" if index == poll.right else f"Choice {index + 1}:"
            lines.append((cue, f"{choice} ({why})" if why else choice))
    elif step.opening:
        lines.append(("On screen:", step.opening))
    if step.closing != step.opening:
        lines.append(("After the click:", step.closing))
    return lines


def _picture(step: Step, index: int) -> bytes:
    bench, paper = step.benches[index], THEMES["light"]
    apparatus = Apparatus(Simulation(placed(bench), seed=0))
    view, canvas = apparatus.view, Canvas(Surface((860, 380), depth=32), paper)
    if step.inside:
        canvas.fill(canvas.rect, paper.background)
        paint_inside(canvas, canvas.rect, step.inside, RUN_SECONDS)
        return host().png(canvas.surface)
    view.display.large_counts = True
    show_expected(apparatus)
    view.advance(10)
    view.draw(canvas, canvas.rect, canvas.rect.inflate(-20, -10))
    if step.question and step.question.counter and index == len(step.benches) - 1:
        ring_counter(canvas, view, step.question.counter)
    return host().png(canvas.surface)
