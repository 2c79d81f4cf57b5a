"""`chapter.toml`, which gives the chapter in its folder a title, a look and a playing order."""

from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from ..files.experiment_file import ASSIGNMENT_KEY, LEVEL_KEY
from ..files.folders import files_in
from ..files.messages import file_error
from ..files.toml.documents import read_document
from ..files.toml.tables import Table, as_text, keyword
from ..physics.errors import InputError, suggestion

CHAPTER_FILE = "chapter.toml"
FORMAT = 1
# The names that `view.scenery` can draw.
COLORS = ("sky", "amber", "lime", "teal", "pink", "coral", "violet", "indigo", "silver")
BACKDROPS = ("stars", "dial", "arrows", "ripples", "field", "gears", "triangles", "waves", "braid")
MAX_TITLE, MAX_ABOUT = 60, 200
# A level, an experiment, an assignment, a deck or a player's progress may be called chapter.toml too.
_KEYS_OF_OTHER_FILES = (LEVEL_KEY, "devices", ASSIGNMENT_KEY, "steps", "player")
_MISNAMED = f"A chapter's file is read only under the name {CHAPTER_FILE}. Rename it, or move it away."


@dataclass(frozen=True)
class ChapterFile:
    """What the file at `path` says. A text that it leaves out is empty.

    `ids` maps each listed level's file, in playing order, to the id given for it. `problems` has a
    message for each line of that list whose file is missing or repeated.
    """

    path: Path
    title: str = ""
    about: str = ""
    color: str = "sky"
    backdrop: str = "stars"
    needs: str = ""
    ids: dict[Path, str] = field(default_factory=dict)
    problems: tuple[str, ...] = ()


def is_chapter_file(document: Table) -> bool:
    """Whether `document` is meant as a chapter's file, whatever its name."""
    meant = _has_the_name(Path(document.source)) or "levels" in document
    return meant and not any(key in document for key in _KEYS_OF_OTHER_FILES)


def refuse_misnamed(document: Table) -> Table:
    """Returns `document`. Raises InputError if it is a chapter's file that its name would leave unread."""
    if is_chapter_file(document) and not _has_the_name(Path(document.source)):
        raise file_error(document.source, _MISNAMED)
    return document


def names_chapter_file(path: Path) -> bool:
    """Whether `path` is called chapter.toml, and is no other kind of file. Raises InputError."""
    return _has_the_name(path) and is_chapter_file(read_document(path))


def chapter_file_in(folder: Path) -> Path | None:
    """Returns the path of the file in `folder` that is called chapter.toml, in any case of letters."""
    return next(filter(_has_the_name, files_in(folder, CHAPTER_FILE)), None)


def load_chapter_file(folder: Path) -> ChapterFile | None:
    """Returns what the chapter file in `folder` says, or None if it has none. Raises InputError."""
    if path := chapter_file_in(folder):
        document = read_document(path)
        return read_chapter_file(document) if is_chapter_file(document) else None
    # Notepad adds this ending, and Windows then hides it.
    if (notepad_file := folder / f"{CHAPTER_FILE}.txt").exists():
        raise file_error(str(notepad_file), _MISNAMED)
    return None


def read_chapter_file(document: Table) -> ChapterFile:
    """Returns what `document`, which was read from a file, says. Raises InputError if a setting is wrong."""
    path = Path(refuse_misnamed(document).source)
    document.check_format(FORMAT)
    document.allow("format", "title", "about", "color", "backdrop", "needs", "levels")
    return ChapterFile(
        path,
        document.get("title", partial(_one_line, MAX_TITLE), ""),
        document.get("about", partial(_one_line, MAX_ABOUT), ""),
        document.choice("color", COLORS, ChapterFile.color),
        document.choice("backdrop", BACKDROPS, ChapterFile.backdrop),
        document.get("needs", partial(_one_line, MAX_TITLE), ""),
        *_read_levels(document, path.parent),
    )


def _read_levels(document: Table, folder: Path) -> tuple[dict[Path, str], tuple[str, ...]]:
    if not all(document.each("levels", lambda line: isinstance(line, dict))):
        raise document.error('Write each level of the list as { file = "my-level.toml" }.', "levels")
    files = {path.name: path for path in files_in(folder, ".toml") if not _has_the_name(path)}
    by_spelling = {keyword(name): path for name, path in files.items()}
    ids: dict[Path, str] = {}
    problems = []
    for line in document.tables("levels"):
        line.allow("file", "id")
        name = line.text("file")
        path = files.get(name) or by_spelling.get(keyword(name))
        if path is None:
            advice = suggestion(name, files) if files else "Add it, or take it off the list."
            problems.append(line.error(f'This folder has no level file "{name}". {advice}', "file"))
        elif path in ids:
            problems.append(line.error(f'The file "{name}" is listed twice. Keep one.', "file"))
        else:
            ids[path] = line.text("id", "").strip()
    return ids, tuple(map(str, problems))


def _has_the_name(path: Path) -> bool:
    return path.name.casefold() == CHAPTER_FILE


def _one_line(max_length: int, value: object) -> str:
    text = " ".join(as_text(value).split())
    if len(text) > max_length:
        raise InputError(f"There is room for {max_length} characters, not {len(text)}. Shorten it.")
    return text
