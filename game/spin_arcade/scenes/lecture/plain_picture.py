"""The key number and picture of a slide that names none, and of a question that the game has made up."""

from pygame import FRect

from ...lecture.deck_file import Slide
from ...lecture.polls import percent_texts
from ...lecture.questions import Question, subjects
from ...physics.experiment import Experiment
from ...physics.joint import OPPOSITE, SAME, is_joint
from ...physics.tally import Tally
from ...view.boxes import Column, split
from ...view.canvas import HEADING, Canvas
from .fitted_text import fit_text

_LABELS = {SAME: "Pairs whose results agree", OPPOSITE: "Pairs whose results are opposite"}
_MARKS = {"magnets": ("1", "Smear on the screen"), "atoms": ("2", "Spots on the screen")}
_PADDING, _LARGEST_NUMBER = 16, 128
_WIDE = 1.7  # a panel that is this much wider than high has its number beside the dots


def key_subject(slide: Slide, question: Question | None, experiment: Experiment) -> Question | None:
    """What the key number is the share of: what was asked about, or else the bench's usual subject."""
    names = subjects(experiment)
    if slide.inside or not names:
        return None
    if question and question.counter in names:
        return question
    partners = (Question("", name).under(slide.pick, experiment) for name in experiment.counters)
    return next((one for one in partners if one.given), Question("", names[-1]))


def draw_share(
    canvas: Canvas, rect: FRect, subject: Question, experiment: Experiment, tally: Tally, answered: bool
) -> None:
    """Draw a hundred dots, of which the counted share is lit. The exact share comes with the answer."""
    chance = subject.chance(experiment)
    canvas.box(rect, canvas.theme.panel, canvas.theme.border, 16)
    number, dots = _divide(rect.inflate(-2 * _PADDING, -2 * _PADDING))
    _draw_number(canvas, number, percent_texts([chance])[0] if answered else "", _label(subject, experiment))
    _draw_dots(canvas, dots, round(100 * (chance if answered else _counted(subject, experiment, tally))))


def draw_marks(canvas: Canvas, rect: FRect, beam: str, answered: bool) -> None:
    """Draw how many marks a `beam` leaves behind an analyzer that is cut open."""
    number, label = _MARKS[beam] if answered else ("", "Marks on the screen")
    canvas.box(rect, canvas.theme.panel, canvas.theme.border, 16)
    _draw_number(canvas, rect.inflate(-2 * _PADDING, -2 * _PADDING), number, label)


def _label(subject: Question, experiment: Experiment) -> str:
    if is_joint(experiment, subject.counter):
        return _LABELS.get(subject.counter, "Pairs at both ringed counters")
    return "Picked pairs at the ringed counter" if subject.given else "Atoms at the ringed counter"


def _counted(subject: Question, experiment: Experiment, tally: Tally) -> float:
    if not experiment.paired:
        return tally.counts[subject.counter] / max(1, tally.landed)
    pairs = tally.coincidences.total()
    return subject.share_in({key: n / pairs for key, n in (+tally.coincidences).items()}, experiment) or 0


def _divide(room: FRect) -> list[FRect]:
    if room.width > _WIDE * room.height:
        return split(room, (2, 3), _PADDING)
    column = Column(room, _PADDING)
    return [column.row(min(room.height * 0.48, 200)), column.row(room.bottom - column.y)]


def _draw_number(canvas: Canvas, rect: FRect, number: str, label: str) -> None:
    words = fit_text(canvas, label, rect.width, rect.height * 0.36, HEADING + 2)
    size = min(_LARGEST_NUMBER, rect.height - words.height)
    column = Column(rect.inflate(0, size + words.height - rect.height), 0)
    color = canvas.theme.gold if number else canvas.theme.muted
    canvas.text(number or "?", column.row(size), size / canvas.text_scale, color, bold=True)
    words.draw(canvas, column.row(words.height))


def _draw_dots(canvas: Canvas, rect: FRect, lit: int) -> None:
    step, across = max((min(rect.width / n, rect.height * n / 100), n) for n in (10, 20))
    left, top = rect.centerx - step * across / 2, rect.centery - step * 50 / across
    for index in range(100):
        at = (left + step * (index % across + 0.5), top + step * (index // across + 0.5))
        if index < lit:
            canvas.circle(at, step * 0.4, canvas.theme.gold)
        else:
            canvas.circle(at, step * 0.36, None, canvas.theme.border, 1.5)
