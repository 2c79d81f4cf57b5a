"""The class page: a gradebook as one web page for the teacher."""

import math
from collections import Counter

from ...classroom.marks.gradebook import Gradebook
from ...classroom.marks.level_summary import TRIES_OF_STUCK, LevelSummary, hardest, is_stuck, summarize_levels
from ...classroom.marks.wrong_bets import bet_score, bet_summaries
from ...files.pages import render_page_in_steps
from ...host import Work
from ..worksheet.pictures import question_figure

_MOST_PICTURED = 3
_MOST_COLUMNS = 12  # that fit on a printed page, beside the names


def making_class_page(book: Gradebook) -> Work[str]:
    """Returns the class page of `book`."""
    levels = summarize_levels(book)
    yield
    asked = bet_summaries(book)
    checks = [check for student in book.students for check in student.checks.values()]
    bets = {student: bet_score(student, asked) for student in book.students}
    return (
        yield from render_page_in_steps(
            "class.html",
            book=book,
            finishers=book.finishers,
            unfinished=[student for student in book.students if book.unwon_required_levels(student)],
            days=sorted({student.written.date() for student in book.students}),
            blocks=_blocks(levels),
            levels=levels,
            hardest=hardest(levels),
            questions=asked,
            pictured=[question for question in asked if question.wrong][:_MOST_PICTURED],
            findings=Counter(check.finding for check in checks),
            doubts=sum(bool(check.doubt) for check in checks),
            namesakes=Counter(student.name for student in book.students),
            picture=question_figure,
            bets=bets,
            lost_every_bet=[student for student in book.finishers if bets[student].all_wrong],
            marks={student: book.mark_of(student) for student in book.students},
            is_stuck=is_stuck,
            tries_of_stuck=TRIES_OF_STUCK,
        )
    )


def _blocks(levels: list[LevelSummary]) -> list[list[tuple[int, LevelSummary]]]:
    """The levels with their numbers, shared out evenly among as few tables as will do."""
    numbered = list(enumerate(levels, 1))
    size = math.ceil(len(levels) / math.ceil(len(levels) / _MOST_COLUMNS))
    return [numbered[first : first + size] for first in range(0, len(levels), size)]
