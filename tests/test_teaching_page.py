"""The chapters, levels and decks that the manual's pages for teachers name are in the game."""

import re
from pathlib import Path

import pytest

from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.lecture.deck_file import built_in_decks

DOCS = Path(__file__).parent.parent / "docs"
HOMEWORK = (DOCS / "homework.md").read_text("utf-8")
LECTURE = (DOCS / "lecture.md").read_text("utf-8")
COURSES = (DOCS / "reference" / "courses.md").read_text("utf-8")
TITLES = {
    number: [entry.level.title for entry in chapter.entries]
    for number, chapter in enumerate(built_in_chapters(), 1)
}


def rows(page, heading):
    """The cells of each table row under a heading."""
    section = page.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return [row.split("|") for row in re.findall(r"^\|(.*)\|$", section, re.MULTILINE)]


@pytest.mark.parametrize("heading", ["Levels by topic", "The paper's exercises"])
def test_each_idea_names_levels_of_the_chapter_that_it_gives(heading):
    groups = [
        group.strip().split(": ", 1)
        for _, levels in rows(COURSES, heading)[2:]
        for group in levels.split(";")
    ]
    assert groups
    for chapter, titles in groups:
        assert set(titles.split(", ")) <= set(TITLES[int(chapter)])


def test_the_plans_name_levels_of_the_chapter_last_mentioned():
    plans = " ".join(cell for row in rows(HOMEWORK, "Course plans") for cell in row)
    mentions = re.findall(r"[Cc]hapter (\d+)|\*(.+?)\*", plans)
    assert any(title for _, title in mentions)
    for number, title in mentions:
        if number:
            chapter = TITLES[int(number)]
        else:
            assert title in chapter


def test_the_plans_name_built_in_decks():
    assert set(re.findall(r"deck `(.+?)`", HOMEWORK)) == {path.stem for path in built_in_decks()}


def test_the_lecture_guide_lists_the_built_in_decks():
    listed = {name.strip(" `") for _, name, _ in rows(LECTURE, "The built-in decks")[2:]}
    assert listed == {path.stem for path in built_in_decks()}
