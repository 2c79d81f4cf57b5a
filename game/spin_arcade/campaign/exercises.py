"""A chapter's pencil-and-paper questions, such as proofs, which only its worksheet shows."""

import re
from pathlib import Path
from typing import NamedTuple

from ..files.messages import file_error
from ..files.toml.documents import read_text

_FILE = "worksheet.txt"
_LABELLED_LINE = re.compile(r"\s*(question|answer)\s*:(.*)", re.IGNORECASE)


class Exercise(NamedTuple):
    """A question for the worksheet, and its answer for the key."""

    question: str
    answer: str


def load_exercises(folder: Path) -> list[Exercise]:
    """Returns the exercises in `folder`. Labels must alternate, or an answer could print as a question."""
    path = folder / _FILE
    if not path.exists():
        return []
    texts: list[str] = []
    for number, line in enumerate(read_text(path).splitlines(), 1):
        label, wanted = _LABELLED_LINE.fullmatch(line), "Answer" if len(texts) % 2 else "Question"
        if label and label[1].title() == wanted:
            texts.append(label[2])
        elif texts and not label:
            texts[-1] += f" {line}"
        elif line.strip():
            raise file_error(str(path), f'Expected a line that starts with "{wanted}:" before this.', number)
    if len(texts) % 2:
        raise file_error(str(path), 'The last question needs a line that starts with "Answer:".')
    texts = [" ".join(text.split()) for text in texts]
    return list(map(Exercise, texts[::2], texts[1::2]))
