"""The worksheet and the answer key of a chapter, each as one web page."""

from pathlib import Path

from ...campaign.chapters import Chapter
from ...campaign.exercises import load_exercises
from ...files.pages import render_page
from ...files.storage import write_atomic
from ...physics.errors import InputError
from .pictures import curve_shares
from .tasks import tasks_of


def save_pages(chapter: Chapter, path: Path) -> Path:
    """Write the worksheet at `path` and the key beside it, and return the key's path. Raises OSError."""
    if chapter.problems or not chapter.entries:
        raise InputError(
            "\n".join(chapter.problems) or f"{chapter.folder}: There is no level in this folder."
        )
    values = {"chapter": chapter, "exercises": load_exercises(chapter.folder), "tasks": tasks_of}
    sheet, key = (
        render_page("worksheet.html", curve=curve_shares, **values),
        render_page("key.html", **values),
    )
    key_path = path.with_stem(f"{path.stem}-key")
    write_atomic(path, sheet)
    write_atomic(key_path, key)
    return key_path
