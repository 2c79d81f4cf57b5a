"""Matches the students who handed in to those in a platform's gradebook, and says whom it could not."""

import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field

from ...campaign.progress import FIRST_PROFILE
from .gradebook import Gradebook, Student
from .platform_export import PlatformExport, RosterEntry

_NOT_MATCHED = "Not matched: {name} ({file}), with {percent:g}%. {reason}"
_UNKNOWN_ID = "Nobody in the gradebook has the id {id}."
_UNKNOWN_NAME = "Nobody in the gradebook has this name."
_SEVERAL_ROWS = "{count} students in the gradebook fit."
_RIVAL_REPORTS = "Another report also fits {entry} in the gradebook."
_OTHER_ASSIGNMENT = "The report is on another assignment."
_NO_MARK = "Left blank: {name}, to whom no report was matched."
_LATEST_COUNTS = "{entry} handed in reports that do not follow from each other. The latest counts: {file}."
_CLASSMATES_NAME = "Check the mark of {entry}: their report ({file}) bears a classmate's name, {name}."
_ONLY_THE_NUMBER = "Only a number in the file's name ties it to {entry}, and that may be chance."
_WORKSHEET = (
    "Moodle reads only the column Grade of a grading worksheet, so copy the new column into that one."
)


@dataclass
class FilledGradebook:
    """The export's `text` with `mark_count` marks, for `student_count` students.

    `unmatched` names each report that gave no mark, and `blanks` each student who got none.
    """

    text: str = ""
    mark_count: int = 0
    student_count: int = 0
    unmatched: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    blanks: list[str] = field(default_factory=list)


def fill_gradebook(book: Gradebook, export: PlatformExport) -> FilledGradebook:
    """Returns `export` with the marks of `book`. A student is matched by id, or else by a unique name."""
    return _Matcher(book, export).filled()


class _Matcher:
    def __init__(self, book: Gradebook, export: PlatformExport) -> None:
        self._book, self._export, self._result = book, export, FilledGradebook()
        self._by_name: dict[str, list[RosterEntry]] = defaultdict(list)
        for entry in export.roster:
            for spelling in _spellings(entry.name):
                self._by_name[spelling].append(entry)
        self._claims_by_id: dict[int, list[Student]] = defaultdict(list)
        self._claims_by_name: dict[int, list[Student]] = defaultdict(list)

    def filled(self) -> FilledGradebook:
        book, result, marks = self._book, self._result, {}
        for student in book.students:
            self._claim_row(student)
        for entry in self._export.roster:
            if owner := self._owner(entry):
                marks[entry.row] = book.mark_of(owner).percent
            else:
                result.blanks.append(_NO_MARK.format(name=entry.name))
        if self._export.is_moodle_worksheet:
            result.cautions.append(_WORKSHEET)
        result.text = self._export.text_with_column(book.title if book.assignments else "Spin Arcade", marks)
        result.mark_count, result.student_count = len(marks), len(self._export.roster)
        return result

    def _claim_row(self, student: Student) -> None:
        account, roster = student.account, self._export.roster
        if self._book.answers_another_assignment(student) and not any(
            map(student.has_opened, self._book.required)
        ):
            self._refuse(student, _OTHER_ASSIGNMENT)
            return
        if account and any(account.platform in entry.ids for entry in roster):
            # An id that the gradebook lacks is someone else's, perhaps a namesake's in another section.
            entries = [entry for entry in roster if entry.ids.get(account.platform) == account.id.casefold()]
            claims, unknown = self._claims_by_id, _UNKNOWN_ID.format(id=account.id)
        else:
            entries = self._named(account.name if account and account.name else student.name)
            claims, unknown = self._claims_by_name, _UNKNOWN_NAME
        if len(entries) == 1 and claims is self._claims_by_id and _only_number_fits(student, entries[0]):
            self._refuse(student, _ONLY_THE_NUMBER.format(entry=entries[0].name))
        elif len(entries) == 1:
            claims[entries[0].row].append(student)
        else:
            self._refuse(student, _SEVERAL_ROWS.format(count=len(entries)) if entries else unknown)

    def _named(self, name: str) -> list[RosterEntry]:
        entries = {
            entry.row: entry for spelling in _spellings(name) for entry in self._by_name.get(spelling, ())
        }
        return [] if name == FIRST_PROFILE else list(entries.values())

    def _owner(self, entry: RosterEntry) -> Student | None:
        """The one student whose mark goes to `entry`. The others who fit it are refused."""
        by_id, by_name = self._claims_by_id[entry.row], self._claims_by_name[entry.row]
        rivals = by_id or by_name
        owner = rivals[0] if len(rivals) == 1 else self._latest_of_one_person(entry, rivals)
        for student in (*by_id, *by_name):
            if student is not owner:
                self._refuse(student, _RIVAL_REPORTS.format(entry=entry.name))
        if owner and (named := self._named(owner.name)) and entry not in named:
            caution = _CLASSMATES_NAME.format(entry=entry.name, file=owner.files[-1], name=owner.name)
            self._result.cautions.append(caution)
        return owner

    def _latest_of_one_person(self, entry: RosterEntry, rivals: list[Student]) -> Student | None:
        """If one account sent all the `rivals`: the latest that bears its name, or else no other name."""
        first = rivals[0].account if rivals else None
        if not (first and all(one.account and one.account.is_same_as(first) for one in rivals)):
            return None
        own = [one for one in rivals if one.name == FIRST_PROFILE or entry in self._named(one.name)]
        if not own and len({one.name for one in rivals}) == 1:
            own = rivals
        latest = max(own, key=lambda one: one.written.timestamp(), default=None)
        if latest and len(own) > 1:
            self._result.cautions.append(_LATEST_COUNTS.format(entry=entry.name, file=latest.files[-1]))
        return latest

    def _refuse(self, student: Student, reason: str) -> None:
        percent = self._book.mark_of(student).percent
        text = _NOT_MATCHED.format(name=student.name, file=student.files[-1], percent=percent, reason=reason)
        self._result.unmatched.append(text)


def _only_number_fits(student: Student, entry: RosterEntry) -> bool:
    """Canvas puts a student's name before their id. Without it, "phys_101_2026_bo" may be Bo's own naming."""
    if not student.account or student.account.platform != "Canvas":
        return False
    before_id = " ".join(_words(student.files[-1].partition(student.account.id)[0]))
    return not any(word in before_id or word in _words(student.name) for word in _words(entry.name))


def _words(name: str) -> set[str]:
    return {word for spelling in _spellings(name) for word in spelling.split()}


def _spellings(name: str) -> set[str]:
    """What "One, Ann", "ann one" and "Ánn One" share."""
    letters = unicodedata.normalize("NFKD", name).casefold()
    plain = "".join(one for one in letters if not ("\u0300" <= one <= "\u036f" or one in "'’."))
    words = "".join(
        one if one.isalnum() or unicodedata.category(one)[0] == "M" else " " for one in plain
    ).split()
    spellings = {" ".join(sorted(words))} if words else set()
    if len(words) == 2 and unicodedata.east_asian_width(words[0][0]) == "W":  # Often written as one word.
        spellings |= {words[0] + words[1], words[1] + words[0]}
    return spellings
