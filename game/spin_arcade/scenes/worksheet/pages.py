"""The worksheet and the answer key of a chapter, each as one web page."""

from pathlib import Path

from ...campaign.chapters import Chapter
from ...campaign.exercises import load_exercises
from ...files.pages import render_page_in_steps
from ...files.storage import write_atomic
from ...host import Work, run_to_completion
from ...physics.errors import InputError
from .pictures import curve_shares
from .tasks import tasks_of


def save_pages(chapter: Chapter, path: Path) -> Path:
    """Write the worksheet at `path` and the key beside it, and return the key's path. Raises OSError."""
    return write_pages(run_to_completion(making_pages(chapter)), path)


def making_pages(chapter: Chapter) -> Work[tuple[str, str]]:
    """Returns the worksheet and the key of `chapter`. Raises InputError if one of its files is wrong."""
    if chapter.problems or not chapter.entries:
        raise InputError(
            "\n".join(chapter.problems) or f"{chapter.folder}: There is no level in this folder."
        )
    values = {"chapter": chapter, "exercises": load_exercises(chapter.folder), "tasks": tasks_of}
    sheet = yield from render_page_in_steps("worksheet.html", curve=curve_shares, **values)
    return sheet, (yield from render_page_in_steps("key.html", **values))


def write_pages(pages: tuple[str, str], path: Path) -> Path:
    """Write the finished worksheet at `path` and its key beside it, and return the key's path."""
    sheet, key = pages
    key_path = path.with_stem(f"{path.stem}-key")
    write_atomic(path, sheet)
    write_atomic(key_path, key)
    return key_path
