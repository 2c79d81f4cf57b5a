"""The chapters, levels and decks that docs/teaching.md names are in the game."""

import re
from pathlib import Path

from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.lecture.deck_file import built_in_decks

PAGE = (Path(__file__).parent.parent / "docs" / "teaching.md").read_text("utf-8")
TITLES = {
    number: [entry.level.title for entry in chapter.entries]
    for number, chapter in enumerate(built_in_chapters(), 1)
}


def rows(heading):
    section = PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return re.findall(r"^\|.*?\|(.*)\|$", section, re.MULTILINE)


def test_each_idea_names_levels_of_the_chapter_that_it_gives():
    groups = [
        group.strip().split(": ", 1)
        for row in rows("Which level covers which idea")[2:]
        for group in row.split(";")
    ]
    assert groups
    for chapter, titles in groups:
        assert set(titles.split(", ")) <= set(TITLES[int(chapter)])


def test_the_plans_name_levels_of_the_chapter_last_mentioned():
    mentions = re.findall(r"[Cc]hapter (\d+)|\*(.+?)\*", " ".join(rows("Plans")))
    assert any(title for _, title in mentions)
    for number, title in mentions:
        if number:
            chapter = TITLES[int(number)]
        else:
            assert title in chapter


def test_the_plans_name_built_in_decks():
    assert set(re.findall(r"deck `(.+?)`", PAGE)) == {path.stem for path in built_in_decks()}
