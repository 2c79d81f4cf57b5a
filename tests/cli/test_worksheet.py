"""The worksheet and its key, written by the real command."""

import math
import re
from dataclasses import replace
from html.parser import HTMLParser

import numpy as np
import pytest

from puzzles import FLIP
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.cli.main import main
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.level_file import save_level
from spin_arcade.physics.spin import UNIT_DIRECTIONS, projectors

LEVEL = """
title = '{title}'
[devices]
gun = {{ kind = "gun", state = "{state}", to = "turn" }}
turn = {{ kind = "magnet", axis = "z", time = {time}, to = "ask" }}
ask = {{ kind = "analyzer", axis = "x", up = "top", down = "bottom" }}
top = {{ kind = "counter", label = '{title}' }}
bottom = {{ kind = "counter" }}
[level]
debrief = 'So {title} got {time}.'
allow.hidden = ["gun", "turn"]
[[level.steps]]
goal = "identify"
brief = '{title}'
hints = ["Try {time}."]
secret = "turn.time"
fresh = false
atoms = 500
answer = {{ form = "dial", high = 18 }}
[[level.steps]]
goal = "predict"
brief = "Where do they land?"
allow.hidden = []
bench.ask.label = "Last"
"""


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.source, self.tags, self.text = path.read_text("utf-8"), [], ""
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


def pages(folder, chapter):
    assert main(["worksheet", str(chapter), "--out", str(folder / "sheet.html")]) == 0
    return Page(folder / "sheet.html"), Page(folder / "sheet-key.html")


def own_chapter(folder, title="Guess", state="x+", time=6):
    chapter = folder / "week-1"
    chapter.mkdir(exist_ok=True)
    (chapter / "1.toml").write_text(LEVEL.format(title=title, state=state, time=time), "utf-8")
    return chapter


def test_a_built_in_chapter_has_every_task_and_only_its_key_has_the_hints(tmp_path):
    sheet, key = pages(tmp_path, "two roads")
    entries = built_in_chapters()[3].entries
    assert sheet.tags.count("img") >= len(entries)
    for entry in entries:
        assert entry.level.debrief in key.text
        assert entry.level.debrief not in sheet.text
        for step in entry.level.steps:
            assert step.brief in sheet.text
            assert not any(hint in sheet.text for hint in step.hints)


def test_a_puzzle_lists_its_shipments_tray_and_stars_and_only_the_key_solves_it(tmp_path):
    (tmp_path / "week").mkdir()
    (tmp_path / "week" / "flip.toml").write_text(FLIP, "utf-8")
    sheet, key = pages(tmp_path, tmp_path / "week")
    assert "<td>B</td><td>Y up</td><td>Y</td><td>Vault: 100%</td>" in sheet.source
    for words in ("4 magnets (X or Y)", "must pass: Door", "three stars: 2"):
        assert words in sheet.text
    assert "Shipment B: Vault 100%" in key.text
    assert "dial 18" in key.text
    assert "dial 18" not in sheet.text


def test_the_worksheet_is_the_same_whatever_is_hidden_and_the_key_is_not(tmp_path):
    sheet, key = pages(tmp_path, own_chapter(tmp_path))
    other_sheet, other_key = pages(tmp_path, own_chapter(tmp_path, state="x-", time=3))
    assert sheet.source == other_sheet.source
    assert f"Guess {math.cos(6 * math.pi / 36) ** 2:.0%}" in key.text
    assert f"Guess {math.sin(3 * math.pi / 36) ** 2:.1%}" in other_key.text


def test_a_lamp_under_a_cover_does_not_show(tmp_path):
    spy = next(entry.level for entry in built_in_chapters()[3].entries if entry.level.title == "The spy")
    step, sheets = replace(spy.steps[0], fresh=False), set()
    for option in step.answer.options:
        level = replace(spy, bench=apply_changes(spy.bench, option.bench), steps=(step,))
        save_level(level, tmp_path / "spies" / "1.toml", sealed=True)
        sheet, key = pages(tmp_path, tmp_path / "spies")
        sheets.add(sheet.source)
        assert f'"answer">{option.label}<' in key.source
    assert len(sheets) == 1


def test_a_teachers_text_stays_text(tmp_path):
    markup = '"><script>x</script>&amp;'
    chapter = own_chapter(tmp_path, markup)
    (chapter / "about.txt").write_text(markup)
    (chapter / "worksheet.txt").write_text(
        f"Question: {markup}\nand why?\n\nanswer: Since {markup}", "utf-16"
    )
    sheet, key = pages(tmp_path, chapter)
    assert "script" not in sheet.tags + key.tags
    assert f"1. {markup} and why?" in sheet.text
    assert f"Since {markup}" in key.text
    assert "Since" not in sheet.text


def test_the_proofs_of_the_last_chapter_hold_for_the_games_own_matrices(tmp_path):
    sheet, key = pages(tmp_path, 9)
    assert "Prove that Y = M X M†" in sheet.text
    x, y, h = (np.tensordot([1, 0, -1], projectors("1", UNIT_DIRECTIONS[axis]), 1) for axis in "xyz")
    c, s = math.cos(0.7), math.sin(0.7)
    for vector, value in re.findall(r"(\([^,:]+,[^,]+,[^,]+\)) for (−?\d)", key.text.split("they are")[-1]):
        numbers = np.array(eval(vector.replace("−", "-").replace("√2", "2**0.5"), {"c": c, "s": s}))
        assert np.allclose((c * x + s * y) @ numbers, int(value.replace("−", "-")) * numbers)
    assert value == "−1"
    assert np.isclose((h @ h)[0, 0], 0.5)


@pytest.mark.parametrize(
    ("words", "file", "content", "message"),
    [
        (["10"], "about.txt", "", "neither a folder nor a chapter"),
        (["."], "about.txt", "", "no level in this folder"),
        (["week-1/1.toml"], "about.txt", "", "Name the folder"),
        (["week-1", "--out", "sheet.pdf"], "about.txt", "", "End the name with .html"),
        (["week-1"], "2.toml", "[level", "2.toml"),
        (["week-1"], "worksheet.txt", "Question: a\nAnser: b\nQuestion: c\nAnswer: d", "line 3"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(
    tmp_path, monkeypatch, capsys, words, file, content, message
):
    (own_chapter(tmp_path) / file).write_text(content)
    monkeypatch.chdir(tmp_path)
    assert main(["worksheet", *words]) == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.glob("*.html"))


def test_arrow_diagrams_lie_as_they_do_on_screen(tmp_path):
    sheet, _ = pages(tmp_path, 3)
    turns = re.findall(r'rotate\((-?\d+)\)"/>\s*<text[^>]*>([XY]-\w+)<', sheet.source)
    # An SVG angle runs clockwise from the right, and an arrow's from straight up.
    drawn = {(name, int(turn) + 90) for turn, name in turns}
    assert drawn == {("X-up", 0), ("X-down", 90), ("Y-up", 45), ("Y-down", -45)}
