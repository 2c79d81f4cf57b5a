import os
import subprocess
import sys
from pathlib import Path

import pytest

from benches import CASES
from spin_arcade import Counter, Experiment, Gun, save
from spin_arcade.cli.main import COMMANDS, main

RUN = [sys.executable, "-m", "spin_arcade", "run"]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_is_listed_and_has_help(capsys, command):
    for words, expected in [(["help"], f"  {command} "), ([command.upper(), "-h"], f"spin-arcade {command}")]:
        with pytest.raises(SystemExit, match="0"):
            main(words)
        assert expected in capsys.readouterr().out


def test_a_misspelt_command_gets_a_suggestion(capsys):
    assert main(["swep", "bench.toml"]) == 2
    assert 'Did you mean "sweep"?' in capsys.readouterr().err


def test_a_wrong_file_exits_with_2_and_one_line(tmp_path, capsys):
    path = tmp_path / "bench.toml"
    path.write_text('[devices.gun]\nkind = "gnu"')
    assert main(["run", str(path)]) == 2
    message = f'spin-arcade: {path}, line 2: devices.gun.kind: There is no kind "gnu". Did you mean "gun"?\n'
    assert capsys.readouterr() == ("", message)


def test_run_loads_no_pygame_and_writes_utf8_in_any_locale(tmp_path):
    save(Experiment({"gun": Gun(to="θ"), "θ": Counter()}), tmp_path / "bench.toml")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252", "PYTHONPROFILEIMPORTTIME": "1"}
    done = subprocess.run([*RUN, tmp_path / "bench.toml", "--csv"], capture_output=True, env=environment)
    assert "θ,1000,1.0" in done.stdout.decode()
    assert b"numpy" in done.stderr
    assert b"pygame" not in done.stderr


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*RUN, CASES / "theta-60.toml"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_to_a_full_disk_gets_one_line():
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([*RUN, CASES / "theta-60.toml"], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"spin-arcade: No space left on device.\n")
