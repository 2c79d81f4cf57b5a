"""The file picker on other people's computers: big folders, USB sticks, and Windows' rules."""

import codecs
import errno
import sys
from pathlib import Path

import pytest

from driver import Driver
from spin_arcade import load, save
from spin_arcade.files import storage
from spin_arcade.files.file_names import file_name
from spin_arcade.files.presets import INTERFEROMETER, preset
from spin_arcade.scenes.dialogs import file_picker

TWO_ROADS = preset(INTERFEROMETER).experiment


@pytest.fixture
def documents(home):
    (home / "documents").mkdir(parents=True)
    return home / "documents"


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(storage, "ON_WINDOWS", True)


def listed(game):
    return [spot.removeprefix("file:entry:") for spot in game.app.ui.hotspots if "file:entry:" in spot]


def save_named(name):
    game = Driver.game()
    game.key("ctrl+s")
    game.type(name)
    game.key("return")
    return game


def export_notebook():
    game = Driver.game()
    game.click("do1000")
    game.click("notebook")
    game.settle()
    for widget in ("notebook:log", "notebook:csv", "file:accept"):
        game.click(widget)
    return game


def test_the_last_of_a_thousand_files_can_be_reached(documents):
    for number in range(999):
        (documents / f"{number:03}.toml").touch()
    save(TWO_ROADS, documents / "last.toml")
    game = Driver.game()
    game.key("ctrl+o")
    assert len(listed(game)) < 100
    game.wheel("file:entry:000.toml", -1000)
    game.click("file:entry:last.toml")
    assert game.bench.experiment.title == TWO_ROADS.title


def test_side_files_and_system_folders_are_not_listed(documents):
    for name in ("mine.toml", "._mine.toml", "LOUD.TOML"):
        (documents / name).touch()
    for name in ("__MACOSX", "$RECYCLE.BIN", "week 1"):
        (documents / name).mkdir()
    game = Driver.game()
    game.key("ctrl+o")
    assert listed(game) == ["week 1", "LOUD.TOML", "mine.toml"]


def test_a_stick_is_reached_through_the_drives(tmp_path, monkeypatch):
    stick = tmp_path / "stick"
    stick.mkdir()
    monkeypatch.setattr(file_picker, "drives", lambda: [stick])
    game = Driver.game()
    game.key("ctrl+s")
    game.type("mine")
    game.click("file:drives")
    game.click("file:accept")
    assert game.app.overlays[-1].problem == "Choose a drive first."
    game.click(f"file:entry:{stick}")
    game.click("file:accept")
    assert load(stick / "mine.toml") == game.bench.experiment


def test_above_the_top_folder_are_this_computers_drives(documents):
    game = Driver.game()
    game.key("ctrl+o")
    for _ in documents.parts:
        game.click("file:up")
    assert documents.anchor in listed(game)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("Which way?", "cannot contain “?”"),
        ("Lab 2: magnets", "cannot contain “:”"),
        ("up|down/mine", "cannot contain “|”"),
        ("nul", "keeps the name NUL"),
        ("Aux.old", "keeps the name AUX"),
        ("week./mine", "cannot end with a dot"),
    ],
)
def test_a_name_that_windows_cannot_hold_is_explained(windows, documents, name, cause):
    problem = save_named(name).app.overlays[-1].problem
    assert cause in problem and problem.endswith("Choose another name.")
    assert not list(documents.iterdir())


@pytest.mark.skipif(sys.platform == "win32", reason="Windows refuses the name on every drive")
def test_elsewhere_such_a_name_is_refused_only_by_a_stick(documents, monkeypatch):
    save_named("Which way?")
    assert (documents / "Which way?.toml").exists()

    def refuse(draft, path):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(Path, "replace", refuse)
    assert "cannot contain “?”. Choose another name." in save_named("Why?").app.overlays[-1].problem


def test_a_suggested_name_is_never_a_devices():
    assert [file_name(title, ".toml") for title in ("Con", "Control")] == ["con-1.toml", "control.toml"]


def test_an_export_starts_with_the_mark_that_excel_needs(documents):
    export_notebook()
    data = (documents / "notebook.csv").read_bytes()
    assert data.startswith(codecs.BOM_UTF8) and data.count(codecs.BOM_UTF8) == 1


def test_a_file_that_another_program_has_open_is_explained_and_kept(windows, documents, monkeypatch):
    def refuse(draft, path):
        raise PermissionError(errno.EACCES, "Access is denied")

    table = documents / "notebook.csv"
    table.write_text("marks")
    game = export_notebook()
    if sys.platform != "win32":
        monkeypatch.setattr(Path, "replace", refuse)
    with table.open():
        game.click("choice:Replace")
    assert "such as Excel, has the file open. Close it there" in game.app.overlays[-1].problem
    assert list(documents.iterdir()) == [table] and table.read_text() == "marks"


def test_names_are_listed_as_people_count(documents):
    names = ["week 1.toml", "Week 2.toml", "week 10.toml"]
    for name in names:
        (documents / name).touch()
    game = Driver.game()
    game.key("ctrl+o")
    assert listed(game) == names


def test_saving_a_file_opened_by_its_bare_name_says_which_folder(documents, monkeypatch, words):
    save(TWO_ROADS, documents / "mine.toml")
    monkeypatch.chdir(documents)
    game = Driver.game(Path("mine.toml"))
    game.key("w", "ctrl+s")
    game.picture()
    assert "Saved mine.toml in documents" in " ".join(words)
