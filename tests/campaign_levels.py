"""The built-in levels, by the words in their file names."""

from pathlib import Path

from spin_arcade.campaign.chapters import built_in_chapters

FIXTURES = Path(__file__).parent / "fixtures" / "format-1"
ENTRIES = [entry for chapter in built_in_chapters() for entry in chapter.entries]


def entry(name):
    return next(entry for entry in ENTRIES if entry.path.stem[3:] == name)


def level(name):
    return entry(name).level
