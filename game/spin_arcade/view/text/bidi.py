"""The order on screen of text that mixes directions, such as Hebrew with numbers in it.

This is Unicode's bidirectional algorithm (UAX #9) without the control codes that nest directions.
The rules' numbers are that report's.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from unicodedata import bidirectional

LEFT_TO_RIGHT_MARK, RIGHT_TO_LEFT_MARK = "\u200e", "\u200f"

# One letter for each class of character, so that the rules can be written as patterns:
# Left, Right, Arabic letter, European digit, arabic Number, Sign, Terminator, Comma, Mark and Other.
_CLASSES = {"L": "L", "R": "R", "AL": "A", "EN": "E", "AN": "N", "ES": "S", "ET": "T", "CS": "C"}
_CLASSES |= {"NSM": "M", "BN": "M"}
_LEFTWARD_BLOCKS = re.compile("[\u0590-\u08ff\u200f\ufb1d-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]")
_OPENING = {")": "(", "]": "[", "}": "{", "⟩": "⟨"}


def _classes(text: str) -> str:
    return "".join(_CLASSES.get(bidirectional(character), "O") for character in text)


@lru_cache(maxsize=1024)
def _letter_directions(text: str) -> str:
    """The directions of the letters, or "" if nothing in `text` can run from right to left."""
    return re.sub("[^LR]", "", _classes(text).replace("A", "R")) if _LEFTWARD_BLOCKS.search(text) else ""


def reads_leftwards(text: str) -> bool:
    """Whether `text` as a whole runs from right to left.

    Its first letter decides, except that an English sentence may well begin with an Arabic name.
    """
    letters = _letter_directions(text)
    english = letters.endswith("L") and letters.count("L") > letters.count("R")
    return text.startswith(RIGHT_TO_LEFT_MARK) or (letters.startswith("R") and not english)


def direction_mark(text: str) -> str:
    """An invisible prefix that makes a piece of `text` run as the whole does. Most text needs none."""
    if "R" not in _letter_directions(text):
        return ""
    return RIGHT_TO_LEFT_MARK if reads_leftwards(text) else LEFT_TO_RIGHT_MARK


def levels_of(text: str) -> list[int]:
    """How deeply each character of a line is nested. Odd levels run from right to left."""
    if not direction_mark(text):
        return [0] * len(text)
    base = "R" if reads_leftwards(text) else "L"
    kinds = _with_brackets(text, _with_numbers(base + _classes(text)), base)
    # N1 and N2: what lies between two letters of one direction goes their way. Numbers count as R.
    kinds = re.sub("(?<=L)O+(?=L)", lambda run: "L" * len(run[0]), kinds + base)
    kinds = re.sub("(?<=[REN])O+(?=[REN])", lambda run: "R" * len(run[0]), kinds).replace("O", base)
    return [{"L": 2 if base == "R" else 0, "R": 1}.get(kind, 2) for kind in kinds[1:-1]]


def _with_numbers(kinds: str) -> str:
    """W1 to W7: marks join their letter, and a number takes in its signs and separators."""
    kinds = re.sub("(.)M+", lambda run: run[1] * len(run[0]), kinds)
    kinds = re.sub("A[^LRA]*", lambda run: run[0].replace("E", "N"), kinds).replace("A", "R")
    kinds = re.sub("(?<=N)C(?=N)", "N", re.sub("(?<=E)[SC](?=E)", "E", kinds))
    kinds = re.sub("[STC]", "O", re.sub("T*E[TE]*", lambda run: "E" * len(run[0]), kinds))
    return re.sub("L[^R]*", lambda run: run[0].replace("E", "L"), kinds)


def _with_brackets(text: str, kinds: str, base: str) -> str:
    """N0: both of a pair of brackets go the same way. `kinds` has one more at its start than `text`."""
    pairs, opened = [], list[tuple[str, int]]()
    for place, character in enumerate(text, 1):
        if character in _OPENING.values():
            opened.append((character, place))
        elif matching := [i for i, (bracket, _) in enumerate(opened) if bracket == _OPENING.get(character)]:
            pairs.append((opened[matching[-1]][1], place))
            del opened[matching[-1] :]
    for start, end in sorted(pairs):
        strong = re.sub("[EN]", "R", kinds)
        if inside := strong[start:end].replace("O", ""):
            way = base if base in inside else strong[:start].rstrip("O")[-1]
            kinds = kinds[:start] + way + kinds[start + 1 : end] + way + kinds[end + 1 :]
    return kinds


def left_to_right(levels: Sequence[int]) -> list[int]:
    """L2: the indexes of pieces that have these `levels`, in the order in which they stand on screen."""
    order = list(range(len(levels)))
    for depth in (2, 1):
        for run in re.finditer("1+", "".join("1" if levels[index] >= depth else "0" for index in order)):
            order[run.start() : run.end()] = reversed(order[run.start() : run.end()])
    return order
