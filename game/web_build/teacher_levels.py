"""The chapters that `--levels` adds to the campaign."""

from collections.abc import Iterable
from pathlib import Path

from spin_arcade.campaign.chapters import INCLUDED, Chapter, load_chapter
from spin_arcade.campaign.level_ids import built_in_id_prefixes
from spin_arcade.files.folders import listing, naturally_sorted

from .archives import Files
from .tools import BuildError, say


def included_chapters(folders: Iterable[Path]) -> Files:
    """Returns the files of the chapters in `folders`, each of which is a chapter or a folder of chapters.

    Nothing else in those folders is published. A level that the game could not open raises BuildError.
    """
    files: Files = {}
    taken = set(built_in_id_prefixes())
    for chapter in (chapter for folder in folders for chapter in _chapters_in(folder)):
        # A player's progress knows a level by its folder's name and its own.
        if chapter.name in taken:
            raise BuildError(f"{chapter.folder}: Another chapter's folder has this name. Rename this one.")
        taken.add(chapter.name)
        say(f"Including the chapter {chapter.title}")
        for path in chapter.files:
            files[f"levels/{INCLUDED.name}/{chapter.name}/{path.name}"] = path.read_bytes()
    return files


def _chapters_in(folder: Path) -> list[Chapter]:
    chapters = [load_chapter(folder)]
    chapters += map(load_chapter, naturally_sorted(path for path, is_folder in listing(folder) if is_folder))
    if problems := [problem for chapter in chapters for problem in chapter.problems]:
        raise BuildError("\n".join(problems))
    if not any(chapter.entries for chapter in chapters):
        raise BuildError(
            f"{folder}: There are no levels in this folder, or in the folders directly inside it."
        )
    return [chapter for chapter in chapters if chapter.entries]
