"""Saving over a hand-written file keeps its comments."""

import tomllib
from dataclasses import replace

from spin_arcade import load, save
from spin_arcade.files.resources import LEVELS
from spin_arcade.files.toml.comments import back_up_if_commented, with_comments_from
from spin_arcade.lecture.deck_file import load_deck, save_deck
from spin_arcade.level.level_file import load_level, save_level

DECK = """\
# Monday's lecture
title = "Spin"

# Warm up
[[steps]]
title = "One"  # two minutes
bench = "01-one-analyzer"

# The surprise
[[steps]]
title = "Two"
# Ask them first
caption = "Question # 2"
bench = "02-two-roads"
"""


def test_a_comment_follows_its_step_when_the_steps_are_swapped(tmp_path):
    path = tmp_path / "deck.toml"
    path.write_text(DECK)
    deck = load_deck(path)
    swapped = replace(deck, slides=deck.slides[::-1])
    save_deck(swapped, path)
    text = path.read_text()
    assert text.startswith("# Monday's lecture\n")
    assert '# The surprise\n[[steps]]\ntitle = "Two"\n# Ask them first\ncaption = "Question # 2"\n' in text
    assert '# Warm up\n[[steps]]\ntitle = "One"  # two minutes\n' in text
    assert load_deck(path) == swapped
    save_deck(swapped, path)
    assert path.read_text() == text


def test_comments_outlive_what_they_were_about(tmp_path):
    path = tmp_path / "old.toml"
    path.write_text(
        "x = 1\r\n[Devices.A]\r\nangle = 3 # tilt\r\nat = [1, # right\r\n 2]\r\n"
        "# second\r\n[devices.b]\r\nkind = counter # last\r\n# the end",
        newline="",
    )
    text = "x = 1\n\n[devices.a]\nat = [\n    1,\n    2,\n]\n"
    merged = with_comments_from(path, text)
    assert merged == (
        "x = 1\n\n# tilt\n[devices.a]\nat = [  # right\n    1,\n    2,\n]\n\n# second\n# last\n# the end\n"
    )
    assert tomllib.loads(merged) == tomllib.loads(text)


def test_a_missing_or_unreadable_file_has_no_comments(tmp_path):
    (tmp_path / "junk.toml").write_bytes(b"# \x00\x01[")
    (tmp_path / "plain.toml").write_text('title = "Lab # 2"')
    for name in ("missing.toml", "junk.toml", "plain.toml", "."):
        assert back_up_if_commented(tmp_path / name) is None
        assert with_comments_from(tmp_path / name, "a = 1\n") == "a = 1\n"


def test_an_open_level_keeps_its_comments_and_a_sealed_one_shows_none(tmp_path):
    path = tmp_path / "level.toml"
    original = LEVELS / "1-first-atoms" / "fire.toml"
    path.write_text("# The answer is up\n" + original.read_text(encoding="utf-8"), encoding="utf-8")
    level = load_level(path)
    save_level(level, path)
    assert path.read_text(encoding="utf-8").startswith("# The answer is up\n")
    assert load_level(path) == level
    save_level(level, path, sealed=True)
    assert "answer is up" not in path.read_text(encoding="utf-8")


def test_saving_an_experiment_keeps_its_comments(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text('# Week 3\n[devices.gun]\nkind = gun\n# Try x+ next\nstate = "z+"  # prepared\n')
    changed = load(path).with_settings("gun", state="y-")
    save(changed, path)
    assert path.read_text().startswith("# Week 3\n")
    assert '# Try x+ next\nstate = "y-"  # prepared\n' in path.read_text()
    assert load(path) == changed
