"""The labels that systems give their own columns and rows.

Answers are found by their values. A label only tells apart columns whose values look alike, and it must
match whole, so that no word in a lecturer's question can pass for one.
"""

import re

_WORD = r"[^\s?]+"
_POLL = r"(?:poll|question|session|round|activity|slide|frage|umfrage|pregunta|encuesta|sondage)"
_PERSON = r"(?:student|voter|participant|respondent|user|attendee|remote|clicker|device|keypad)"
_RECORD = (
    r"(?:scores?|points?|total|grade|marks?|correct|attempts?|rank|time|name|surname|section|group|team|seat"
    r"|initials?|id|accuracy|percent|percentage|year)"
)

COUNT = re.compile(
    rf"(?:{_WORD} ){{0,2}}(?:counts?|votes|responses|totals?|frequency|results|tally)(?: [^\s?]+)?"
    r"|(?:number|no\.|#) of \w+|total \w+ \w+|n|students|participants|voters|people|stimmen|anzahl|votos"
)
SHARE = re.compile(rf"(?:{_WORD} )?\(?(?:percent|percentage|per cent|share|%)\)?(?: of \w+)?")
CHOICE = re.compile(r"(?:answer |response )?(?:choice|option|answer|response)s?|antwort|respuesta|réponse")
POLL = re.compile(rf"{_POLL}(?: (?:name|title|text|number|no\.?|id|#))?")
PERSON = re.compile(
    rf"{_PERSON}(?: ?(?:id|name|number|no\.?|#))?|registered participant|id number|id|who|login"
    r"|(?:first|last|full|screen|display|given|family|sur|nick|vor|nach)? ?name|nom|prénom|nombre|apellidos?"
)
ROW_NUMBER = re.compile(r"id|#|no\.?|nr\.?|row|response (?:id|number)")
SUMMARY = re.compile(
    r"(?:(?:grand|overall|class|group) )?(?:totals?|sum|average|mean|correct|answer key|key|right answer)"
    r"(?: (?:answers?|votes|responses?|respondents|participants|score|of \w+))?(?: ?\(.*\))?:?"
)
SECTION = re.compile(r"(?:summary|results|individual (?:results|responses)|poll details|overview):?")
DETAIL = re.compile(r"(?:session|respondents|participants|date|type):?")
NO_ANSWER = re.compile(r"-*|n/a|not answered(?: yet)?|no (?:answer|response|vote)|unanswered|\(?blank\)?")
_ASKING = re.compile(rf"\?|\b(?:{_POLL}|answer|response|choice|(?:re-?)?vote|q ?\d+)\d*\b")
_BOOKKEEPING = re.compile(
    rf"(?:{_WORD} ){{0,2}}\(?{_RECORD}\)?(?: ?[\d/(].*)?|(?:points|feedback) - .*|.*\[(?:score|feedback)\]"
    r"|(?:correct|right) (?:answer|response|choice|option)s?(?: \d+)?|(?:answer )?key"
    r"|(?:group|section|team|seat|attempt) (?:number|no\.?|code|letter)"
)
_EARLIER_PRESS = re.compile(r"(?:first|initial|previous|original) (?:response|answer)(?: \d+)?")


def asks(text: str) -> bool:
    """Whether `text` reads as a question, or as the name of one."""
    return bool(_ASKING.search(text))


def is_heading(row: list[str]) -> bool:
    labels = (CHOICE, PERSON, ROW_NUMBER, COUNT)
    return any(label.fullmatch(cell) for cell in row for label in labels)


def is_bookkeeping(label: str, heading: list[str]) -> bool:
    """Whether the column under `label` is a system's own record, such as a score or the right answer."""
    if _EARLIER_PRESS.fullmatch(label):
        return any(re.search(r"\b(?:final|last) (?:answer|response)|attempts", other) for other in heading)
    return any(kind.fullmatch(label) for kind in (_BOOKKEEPING, PERSON, ROW_NUMBER))
