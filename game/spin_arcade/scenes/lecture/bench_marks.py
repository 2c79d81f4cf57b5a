"""What a slide shows on a bench at rest: the rings of its question, and the counts to expect."""

from collections import Counter

from ...lecture.polls import REVEAL_ATOMS
from ...lecture.questions import Question
from ...physics.experiment import Experiment
from ...physics.joint import coincidences_with_result, is_joint, named_counters
from ...physics.tally import Coincidence, Tally
from ...view.bench.filtering import filtered_counters, mark_counter
from ...view.bench.parts import Part
from ...view.bench.view import BenchView
from ...view.canvas import Canvas
from ..bench.apparatus import Apparatus


def ring_question(canvas: Canvas, view: BenchView, question: Question) -> None:
    """Ring the counters that `question` is about. Under a cover, also mark the one that it picks."""
    counters = view.sight.known.experiment.counters
    for name in [question.counter] if question.counter in counters else named_counters(question.counter):
        # A filter rings its own counters, and the table still shows which was asked about.
        if name in counters and name not in filtered_counters(view.sight.known.experiment, view.display):
            ring = view.rect_of(Part(name)).inflate(14, 14)
            canvas.box(ring, None, canvas.theme.gold, view.camera.zoom * 0.3, 4.5)
    if question.given in counters and view.display.covered:
        mark_counter(canvas, view.rect_of(Part(question.given)), picked=True)


def ringed_cells(question: Question, experiment: Experiment) -> list[Coincidence]:
    """The cells of the table of coincidences that `question` is about."""
    if question.given:
        return [(question.counter, question.given), (question.given, question.counter)]
    return (
        coincidences_with_result(experiment, question.counter)
        if is_joint(experiment, question.counter)
        else []
    )


def show_expected(apparatus: Apparatus) -> None:
    """Set the counters of a bench at rest to what a thousand atoms, or pairs, give on average."""
    solution = apparatus.simulation.solution
    shares = {name: round(share, 9) for name, share in solution.counters.items()}
    apparatus.view.display.shares = shares
    counts = Counter({name: round(REVEAL_ATOMS * share) for name, share in shares.items()})
    chances = solution.coincidences
    pairs = Counter({pair: round(REVEAL_ATOMS * round(chances[pair], 9)) for pair in chances})
    apparatus.simulation.tally = Tally((pairs or counts).total(), counts, coincidences=+pairs)
    apparatus.refresh()
