import json
import re
from pathlib import Path

import pytest

from campaign_levels import ENTRIES, entry
from spin_arcade.cli.main import main
from spin_arcade.files.resources import LEVELS


def test_check_proves_every_built_in_level(capsys):
    assert main(["check"]) == 0
    output, _, exhibit = capsys.readouterr().out.partition(str(LEVELS / "exhibit"))
    assert "three stars can be won" in exhibit
    assert output.count("three stars can be won") == len(ENTRIES) >= 55
    rates = re.findall(r"sound play wins ([\d.]+)%, guessing ([\d.]+)%", output)
    assert len(rates) == sum(entry.level.goal in ("identify", "gamble") for entry in ENTRIES)
    assert all(float(sound) >= 95 and float(blind) <= 10 for sound, blind in rates)


@pytest.mark.parametrize(
    ("name", "old", "new", "complaint"),
    [
        (
            "dial-build",
            "solution.ask.angle = 60",
            "solution.ask.angle = 50",
            "82.1% arrive at Up; you need 75%",
        ),
        ("dial-build", "angle = 0", "angle = 300", "already won at the start"),
        ("dial-build", "wrong.ask.angle = 45", "wrong.ask.angle = 300", "The wrong answer wins"),
        ("dial-build", 'allow.open = ["ask.angle"]', "", "which the level does not allow"),
        ("parts-build", "analyzer = 4", "analyzer = 2", "2 are on offer"),
        ("parts-build", "parts = 3", "parts = 2", "earns 2 of 3 stars"),
        ("parts-build", '["x", "y"]', '["x", "z"]', "“y”, which the level does not allow. Use “x” or “z”."),
        ("one-lamp", '"lamps"]', '"shutters"]', "does not allow"),
        ("ask-twice", "wrong = [0.5, 0.5]", "wrong = [1, 0]", "The wrong answer wins"),
        ("the-missing-signs", 'start = ["1/√2", "1/√3"', 'start = ["1/√2", "-1/√3"', "already won"),
        ("fire", 'action = "go"', 'action = "watch"', "not among the controls"),
        ("three-suspects", "atoms = 2", "atoms = 1", "A sound strategy wins only"),
        ("three-suspects", "rounds = 3", "rounds = 1", "Blind guessing wins"),
        ("dial-build", "exactly", "exacly", 'Did you mean "exactly"'),
        ("dial-build", "{ up =", "{ upp =", 'There is no counter "upp"'),
        ("dial-build", '"3/4"', "75", "a share from 0 to 1"),
        ("dial-build", '"ask.angle"', '"ask.time"', 'no setting "time"'),
        ("dial-build", 'goal = "build"', 'goal = "biuld"', 'Did you mean "build"'),
        ("under-wraps", 'hidden = ["ask"], ', "", "The secret is on show"),
    ],
)
def test_check_says_what_is_wrong_with_a_spoiled_level(tmp_path, capsys, name, old, new, complaint):
    text = entry(name).path.read_text("utf-8")
    assert old in text
    path = tmp_path / "spoiled.toml"
    path.write_text(text.replace(old, new), "utf-8")
    assert main(["check", str(path)]) == 2
    message = capsys.readouterr().err
    assert complaint in message
    assert "spoiled.toml" in message


def test_check_goes_through_a_folder_past_a_bad_file(tmp_path, capsys):
    (tmp_path / "a.toml").write_text("not toml")
    (tmp_path / "b.toml").write_text('[devices.gun]\nkind = "gun"')
    assert main(["check", str(tmp_path)]) == 2
    assert "1 of 2 files are sound" in capsys.readouterr().out


def test_levels_lists_the_chapters_and_every_goal(capsys):
    assert main(["levels", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)
    assert len({row["id"] for row in rows}) == len(rows) == len(ENTRIES)
    assert len({row["chapter"] for row in rows}) == 9
    assert {row["goal"] for row in rows} == {
        "do",
        "predict",
        "build",
        "identify",
        "measure",
        "gamble",
        "bell",
    }
    assert all(Path(row["path"]).is_file() and row["title"] for row in rows)


def test_any_folder_is_a_chapter_in_counting_order(tmp_path, capsys):
    for stem, name in (("10-last", "fire"), ("2-first", "ask-twice")):
        (tmp_path / f"{stem}.toml").write_bytes(entry(name).path.read_bytes())
    (tmp_path / "bench.toml").write_text('[devices.gun]\nkind = "gun"')
    assert main(["levels", str(tmp_path), "--json"]) == 0
    assert [row["title"] for row in json.loads(capsys.readouterr().out)] == ["Ask twice", "Fire!"]
