"""The commands as Windows' shells call them, on folders that a Mac has written to."""

import errno
import io
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import spin_arcade
from driver import Driver
from spin_arcade.campaign.chapters import built_in_chapters, load_chapter
from spin_arcade.cli import streams
from spin_arcade.cli.main import main
from spin_arcade.files import presets
from spin_arcade.files.resources import PRESETS
from spin_arcade.lecture import deck_file

PROGRAM = [sys.executable, "-m", "spin_arcade"]
APPLE_DOUBLE = b"\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X        " + bytes(40)
BENCH = PRESETS / "02-two-roads.toml"


def stick(folder, *files):
    """A folder holding `files`, with all that a Mac leaves beside them."""
    for inner in ("__MACOSX", ".Trashes"):
        (folder / inner).mkdir(parents=True)
        (folder / inner / "old.toml").write_bytes(APPLE_DOUBLE)
    for file in files:
        shutil.copy(file, folder)
        (folder / f"._{file.name}").write_bytes(APPLE_DOUBLE)
    return folder


def test_side_files_are_not_levels(tmp_path, capsys):
    level = built_in_chapters()[0].entries[0].path
    folder = stick(tmp_path / "stick", level)
    chapter = load_chapter(folder)
    assert ([entry.path.name for entry in chapter.entries], chapter.problems) == ([level.name], ())
    for words in (["check", str(folder)], ["check", str(folder / "*.toml")], ["levels", str(folder)]):
        assert main(words) == 0
        assert "._" not in "".join(capsys.readouterr())


def test_a_stick_of_benches_opens_as_a_lecture(tmp_path):
    game = Driver.game(stick(tmp_path / "stick", BENCH))
    assert type(game.scene).__name__ == "LectureScene"


def test_a_game_copied_by_a_mac_has_no_extra_presets_or_decks(tmp_path, monkeypatch):
    folder = stick(tmp_path / "stick", BENCH)
    monkeypatch.setattr(presets, "PRESETS", folder)
    monkeypatch.setattr(deck_file, "DECKS", folder)
    assert presets.preset_names() == [BENCH.stem]
    assert deck_file.built_in_decks() == [folder / BENCH.name]


def test_side_files_are_not_reports(tmp_path, capsys):
    folder = stick(tmp_path / "stick")
    (folder / "._ada.toml").write_bytes(APPLE_DOUBLE)
    assert main(["merge", str(folder)]) == 2
    assert ".toml" not in capsys.readouterr().err


def test_a_side_file_is_never_suggested_and_is_explained_if_named(tmp_path, capsys):
    (tmp_path / "._mine.toml").write_bytes(APPLE_DOUBLE)
    assert main(["run", str(tmp_path / "mine.toml")]) == 2
    assert "._mine" not in capsys.readouterr().err
    assert main(["run", str(tmp_path / "._mine.toml")]) == 2
    assert "a side file that a Mac made" in capsys.readouterr().err


def test_patterns_that_the_shell_left_are_filled_in(tmp_path, monkeypatch, capsys):
    (tmp_path / "week [1]").mkdir()
    monkeypatch.chdir(tmp_path)
    for name in ("10.toml", "2.toml", "notes.txt"):
        shutil.copy(BENCH, tmp_path / "week [1]" / name)
    assert main(["check", "week [1]/*.toml"]) == 0
    output = capsys.readouterr().out
    assert output.index("2.toml") < output.index("10.toml") and "2 of 2" in output
    assert main(["present", "*/?.toml", "--notes", "notes.html"]) == 0
    assert "Two roads" in Path("notes.html").read_text("utf-8")
    assert main(["check", "*.toml"]) == 2
    assert "*.toml: No file matches this pattern." in capsys.readouterr().err


@pytest.mark.parametrize(
    ("encoding", "word"), [("utf-8", "θé"), ("utf-8-sig", "θé"), ("utf-16", "θé"), ("cp1252", "é°")]
)
def test_piped_input_is_read_in_its_own_encoding(encoding, word):
    script = f"prepare 10\r\n{word}\r\n".encode(encoding)
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([*PROGRAM, "console"], input=script, capture_output=True, env=environment)
    assert done.stdout.startswith(b"10 atoms")
    assert f'"{word}"' in done.stderr.decode()


def test_windows_word_for_a_closed_pipe_ends_quietly(monkeypatch, capsys):
    class Closed(io.StringIO):
        def write(self, text):
            if text:
                raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(streams, "ON_WINDOWS", True)
    monkeypatch.setattr(sys, "stdout", Closed())
    assert main(["run", str(BENCH)]) == 1
    assert capsys.readouterr().err == ""


def test_help_into_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*PROGRAM, "run", "--help"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert done.stderr == b""


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("def init(): pass", "The older pygame is installed"),
        ("", "Part of pygame-ce is missing"),
        ("raise ImportError('DLL load failed')", "cannot be loaded: DLL load failed"),
    ],
)
def test_a_wrong_pygame_is_explained_and_the_version_still_shows(tmp_path, source, cause):
    (tmp_path / "pygame.py").write_text(source)
    done = subprocess.run(PROGRAM, capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 1 and "Traceback" not in done.stderr
    assert cause in done.stderr and "install --force-reinstall pygame-ce" in done.stderr
    done = subprocess.run([*PROGRAM, "--version"], capture_output=True, text=True, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, f"spin-arcade {spin_arcade.__version__}\n")
