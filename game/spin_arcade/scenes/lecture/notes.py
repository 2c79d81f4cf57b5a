"""A deck's speaker notes, as one printable page."""

from pygame import FRect, Surface

from ...files.pages import render_page_in_steps
from ...host import Work, host, run_to_completion
from ...layout.arrange import placed
from ...lecture.deck_file import Deck, Slide
from ...lecture.polls import poll_for
from ...physics.simulation import Simulation
from ...view.analyzer_cutaway import RUN_SECONDS, paint_cutaway
from ...view.canvas import Canvas
from ...view.theme import THEMES
from ..bench.apparatus import Apparatus
from .bench_marks import ring_question, show_expected
from .pictures.key_number import key_number_cues
from .pictures.panel import draw_slide_picture


def notes_page(deck: Deck) -> str:
    """The speaker notes of `deck`, as HTML."""
    return run_to_completion(notes_page_in_steps(deck))


def notes_page_in_steps(deck: Deck) -> Work[str]:
    """As `notes_page`, but as work that can pause between frames."""
    return render_page_in_steps(
        "notes.html", deck=deck, script=texts_with_cues, picture=_picture, key_picture=_key_picture
    )


def texts_with_cues(slide: Slide) -> list[tuple[str, str]]:
    """The texts that the room sees on `slide`, in order, each after a cue such as "Ask:"."""
    lines = []
    if question := slide.question:
        poll = poll_for(question, slide.benches[-1])
        lines.append(("Ask:", question.text))
        for index, (choice, why) in enumerate(zip(poll.choices, poll.why, strict=True)):
            cue = f"Answer {index + 1}:" if index == poll.right else f"Choice {index + 1}:"
            lines.append((cue, f"{choice} ({why})" if why else choice))
    elif slide.opening:
        lines.append(("On screen:", slide.opening))
    if slide.closing != slide.opening:
        lines.append(("With the answer:", slide.closing))
    return lines + key_number_cues(slide)


def paint_slide(canvas: Canvas, rect: FRect, slide: Slide, index: int) -> None:
    """Paint the bench at `index` of `slide` in `rect`, as it stands once the answer is out."""
    if slide.inside:
        canvas.fill(rect, canvas.theme.background)
        paint_cutaway(canvas, rect.inflate(-40, -10), slide.inside, RUN_SECONDS)
        return
    apparatus = Apparatus(Simulation(placed(slide.benches[index]), seed=0))
    view = apparatus.view
    view.display.large_counts = True
    last = index == len(slide.benches) - 1
    view.display.picked = slide.pick if last and slide.pick else None
    show_expected(apparatus)
    view.advance(10)
    view.draw(canvas, rect, rect.inflate(-20, -10))
    if slide.question and last:
        ring_question(canvas, view, slide.question)


def _picture(slide: Slide, index: int) -> bytes:
    canvas = Canvas(Surface((860, 380), depth=32), THEMES["light"])
    paint_slide(canvas, canvas.rect, slide, index)
    return host().png(canvas.surface)


def _key_picture(slide: Slide) -> bytes:
    canvas = Canvas(Surface((860, 260), depth=32), THEMES["light"])
    canvas.fill(canvas.rect, canvas.theme.background)
    draw_slide_picture(canvas, canvas.rect.inflate(-8, -8), slide, slide.benches, (), True, RUN_SECONDS)
    return host().png(canvas.surface)
