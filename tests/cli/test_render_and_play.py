import os
import subprocess
import sys

import pytest
from PIL import Image

from spin_arcade.cli.main import main
from spin_arcade.files.resources import PRESETS

ROADS = str(PRESETS / "02-two-roads.toml")


def render(path, *flags):
    assert main(["render", ROADS, "--out", str(path), "--size", "480x270", *flags]) == 0
    return path.read_bytes()


def test_the_same_seed_gives_the_same_picture(tmp_path):
    first, again, other = (render(tmp_path / "a.png", "--seed", seed) for seed in "112")
    assert first == again != other


def test_a_gif_moves_and_takes_the_theme(tmp_path):
    render(tmp_path / "a.gif", "--seconds", "1", "--theme", "light", "--seed", "1")
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.size == (480, 270) and gif.n_frames > 20
        assert min(gif.convert("RGB").getpixel((2, 268))) > 150


@pytest.mark.parametrize(
    ("flags", "cause"),
    [(["--out", "a.jpg"], ".png or .gif"), (["--out", "a.png", "--size", "big"], "1920x1080")],
)
def test_wrong_flags_are_explained(flags, cause, capsys):
    assert main(["render", ROADS, *flags]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_no_display_gives_one_line_that_points_to_run_and_render():
    bare = {key: value for key, value in os.environ.items() if "DISPLAY" not in key and "SDL" not in key}
    done = subprocess.run([sys.executable, "-m", "spin_arcade"], env=bare, capture_output=True, text=True)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 2 and "spin-arcade run" in line and "spin-arcade render" in line
