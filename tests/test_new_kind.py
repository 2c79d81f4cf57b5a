"""A kind of device has one home. The worked example of docs/dev/architecture.md proves it."""

import ast
import os
import re
import subprocess
import sys
from pathlib import Path

from spin_arcade.physics.devices import KINDS

TESTS = Path(__file__).parent
PACKAGE = TESTS.parent / "game" / "spin_arcade"

# It runs in a process of its own, so that no other test meets the new kind.
TRIAL = """
from math import cos, isclose, pi

import pygame

from benches import case
from driver import Driver
from scenes.bench.test_tray_keys import unusable_tray_keys
from spin_arcade import load, probabilities, run, save
from spin_arcade.analysis.paths import sum_paths
from spin_arcade.analysis.secrecy import Knowledge
from spin_arcade.level.access import INSTRUMENTS
from spin_arcade.view.bench.parts import Part

assert unusable_tray_keys(Driver.game()) == {}
save(case("fig3-interference"), "roads.toml")
game = Driver.game(Path("roads.toml"), size=(1280, 720))
game.settle()
arm = game.bench.view.line_of(game.bench.experiment.wires_from("split")[0])
game.drag("tray:plate", arm[len(arm) // 2].tolist())
game.settle()
assert game.bench.experiment.devices["split"].up == "plate1"
before = pygame.image.tobytes(game.picture(), "RGB")
game.wheel(Part("plate1", "time"), 12)
assert game.bench.experiment.devices["plate1"].time == 12
assert pygame.image.tobytes(game.picture(), "RGB") != before

built, expected = game.bench.history.current, cos(pi * 12 / 72) ** 2 / 2
assert isclose(probabilities(built)["top"], expected)
assert isclose(sum_paths(Knowledge(built), "top").total, expected)
assert isclose(run(built, 10**8, seed=1, engine="events").counts["top"], expected * 10**8, rel_tol=1e-3)
save(built, "plate.toml")
assert load("plate.toml") == built

game.key("escape", "space")
game.move(game.bench.view.rect_of(Part("plate1")).move(4, 0).midleft)
game.wait(6)
game.picture(os.environ.get("PLATE_PICTURE"))
assert game.app.ui.tip == PlateLook.help and game.bench.simulation.tally.counts["top"]
for instrument in INSTRUMENTS:
    game.click(instrument)
    game.settle()
    game.picture()
    assert game.scene.dock.open
"""


def test_the_worked_example_flies_saves_draws_and_explains_itself(tmp_path):
    page = (TESTS.parent / "docs" / "dev" / "architecture.md").read_text("utf-8")
    example = re.search(r"^```py\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)[1]
    script = tmp_path / "plate.py"
    script.write_text(f"import os\nfrom pathlib import Path\n{example}{TRIAL}", "utf-8")
    paths = os.pathsep.join([str(TESTS), str(PACKAGE.parent)])
    done = subprocess.run(
        [sys.executable, script],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": paths},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr


def asks_a_kind(node):
    classes = {kind.__name__ for kind in KINDS.values()} | {"Oriented", "Source"}
    if isinstance(node, ast.Call) and re.search(r"(isinstance|issubclass|\.all)$", ast.unparse(node.func)):
        return any(classes & set(re.findall(r"\w+", ast.unparse(last))) for last in node.args[-1:])
    if isinstance(node, ast.Compare) and re.search(r"(device|\]|^)\.?kind$", ast.unparse(node.left)):
        return bool((classes | KINDS.keys()) & set(re.findall(r"\w+", ast.unparse(node.comparators[0]))))
    return False


def test_only_the_experiment_and_its_file_ask_what_class_a_device_is():
    asking = {
        path.relative_to(PACKAGE).as_posix()
        for path in PACKAGE.rglob("*.py")
        if any(map(asks_a_kind, ast.walk(ast.parse(path.read_text("utf-8")))))
    }
    assert asking == {"physics/experiment.py", "files/experiment_file.py"}
