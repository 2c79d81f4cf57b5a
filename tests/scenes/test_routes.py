"""Screens reach one another through the table of routes alone."""

import ast
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from driver import Driver
from spin_arcade import scenes
from spin_arcade.level.access import INSTRUMENTS
from spin_arcade.scenes.instruments import PANELS
from spin_arcade.scenes.routes import ROUTES, screen_maker

FOLDER = Path(scenes.__file__).parent
TREES = {path: ast.parse(path.read_text("utf-8")) for path in FOLDER.rglob("*.py")}
SCREENS = {place.partition(":")[2] for place in ROUTES.values()}


def nodes(kind, tree):
    return [node for node in ast.walk(tree) if isinstance(node, kind)]


def test_every_route_leads_somewhere_and_every_route_named_is_in_the_table():
    assert all(callable(screen_maker(route)) for route in ROUTES)
    named = {
        call.args[0].value
        for tree in TREES.values()
        for call in nodes(ast.Call, tree)
        if getattr(call.func, "attr", "") in ("go", "scene_at", "_enter")
        and call.args
        and isinstance(call.args[0], ast.Constant)
    }
    assert {"lab", "level", "deck"} <= named <= ROUTES.keys()


@pytest.mark.parametrize("route", ["menu", "lab", "campaign", "rush", "lecture", "deck-maker"])
def test_a_mode_opens_by_name(route):
    game = Driver.game()
    game.app.go(route)
    game.picture()
    assert type(game.scene) is screen_maker(route)


def test_no_screen_imports_another():
    for place in ROUTES.values():
        module = import_module(f"{scenes.__name__}.{place.partition(':')[0]}")
        imports = nodes(ast.ImportFrom, TREES[Path(module.__file__)])
        assert not SCREENS & {alias.name for node in imports for alias in node.names}, place


def test_no_import_hides_in_a_function():
    for path, tree in TREES.items():
        for function in nodes(ast.FunctionDef, tree):
            assert not nodes(ast.Import | ast.ImportFrom, function), (path, function.name)


def test_the_game_starts_without_loading_the_other_modes():
    script = (
        "import sys; from spin_arcade.scenes import routes, start; routes.screen_maker('lab'); "
        "print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "scenes.lab.scene" in loaded
    for mode in ("campaign", "level", "maker", "rush", "lecture", "exhibit"):
        assert f"scenes.{mode}" not in loaded
    assert "spin_arcade.level.model" not in loaded


def test_every_instrument_that_a_level_can_offer_has_a_panel():
    assert tuple(panel.key for panel in PANELS) == INSTRUMENTS
