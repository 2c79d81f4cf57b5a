"""A deck's speaker notes, as one printable page."""

from pygame import FRect, Surface

from ...files.pages import rendering
from ...host import Work, finished, host
from ...layout.arrange import placed
from ...lecture.deck_file import Deck, Slide
from ...lecture.polls import poll_for
from ...physics.simulation import Simulation
from ...view.canvas import Canvas
from ...view.inside import RUN_SECONDS, paint_inside
from ...view.theme import THEMES
from ..bench.apparatus import Apparatus
from .marks import ring_question, show_expected


def notes_page(deck: Deck) -> str:
    """The speaker notes of `deck`, as HTML."""
    return finished(writing_notes(deck))


def writing_notes(deck: Deck) -> Work[str]:
    """As `notes_page`, in slices."""
    return rendering("notes.html", deck=deck, script=script, picture=_picture)


def script(step: Slide) -> list[tuple[str, str]]:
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


def paint_step(canvas: Canvas, rect: FRect, step: Slide, index: int) -> None:
    """Paint the bench at `index` of `step` in `rect`, as it stands once the answer is out."""
    if step.inside:
        canvas.fill(rect, canvas.theme.background)
        paint_inside(canvas, rect.inflate(-40, -10), step.inside, RUN_SECONDS)
        return
    apparatus = Apparatus(Simulation(placed(step.benches[index]), seed=0))
    view = apparatus.view
    view.display.large_counts = True
    last = index == len(step.benches) - 1
    view.display.picked = step.pick if last and step.pick else None
    show_expected(apparatus)
    view.advance(10)
    view.draw(canvas, rect, rect.inflate(-20, -10))
    if step.question and last:
        ring_question(canvas, view, step.question)


def _picture(step: Slide, index: int) -> bytes:
    canvas = Canvas(Surface((860, 380), depth=32), THEMES["light"])
    paint_step(canvas, canvas.rect, step, index)
    return host().png(canvas.surface)
