"""A mixer is shown as the game's convention, on the bench, under a sweep and in a terminal."""

import json
import math
from pathlib import Path

import pytest

from campaign_levels import entry
from driver import Driver
from panels import words
from spin_arcade import load
from spin_arcade.analysis.mixers import shut_road_notes
from spin_arcade.analysis.secrecy import Knowledge, Secrets
from spin_arcade.cli.main import main
from spin_arcade.files.resources import PRESETS
from spin_arcade.view.bench.parts import Part

SHUT_ROAD = Path(__file__).parents[2] / "files" / "states" / "magnet-on-a-shut-road.toml"


def set_dial(game, time):
    game.bench.edit("dial", lambda bench: bench.with_settings("turn", time=time))


def swept(game):
    game.key("f6")
    game.settle()
    game.click("sweep:start")
    game.wait(6)
    game.picture()
    return game.scene.dock.open.plot


def test_run_gives_the_same_numbers_and_says_why(capsys):
    assert main(["run", str(SHUT_ROAD), "--json"]) == 0
    printed = capsys.readouterr()
    result = json.loads(printed.out)
    assert list(result) == ["atoms", "seed", "counters", "lost"]
    assert [row["probability"] for row in (*result["counters"].values(), result["lost"])] == [0.25, 0.25, 0.5]
    assert all(text in printed.err for text in ("÷1.41", "No atom reaches “Turn”", "convention"))


@pytest.mark.parametrize(("span", "retunes"), [("0:18:6", True), ("18:54:36", False)])
def test_the_sweep_command_says_when_the_mixer_retunes(capsys, span, retunes):
    assert main(["sweep", str(SHUT_ROAD), "--vary", f"turn.time={span}", "--seed", "1"]) == 0
    assert ("retunes (÷1.00 to ÷1.41)" in capsys.readouterr().err) == retunes


@pytest.mark.parametrize(("name", "change"), [("turn", {"axis": "y"}), ("split", {"blocked": []})])
def test_a_magnet_that_is_idle_or_reached_gets_no_note(name, change):
    assert shut_road_notes(Knowledge(load(SHUT_ROAD).with_settings(name, **change))) == []


def test_the_laboratory_says_why_and_shows_the_retuning():
    game = Driver.game(SHUT_ROAD)
    game.settle()
    assert "No atom reaches “Turn”" in game.notices
    assert "Mixer ÷1.41" in words(game)
    game.move(Part("join", "mixer"))
    assert "convention" in game.app.ui.tip
    set_dial(game, 6)  # σ² = 1 + sin 30°
    assert "Mixer retunes: ÷1.41 to ÷1.22" in words(game)
    game.wait(3.5)
    assert "Mixer ÷1.22" in words(game)
    set_dial(game, 30)
    assert "Mixer ÷1.22" in words(game)


@pytest.mark.parametrize("secrets", [Secrets(frozenset({"split"})), Secrets(theory=True)])
def test_a_secret_keeps_the_tuning_back(secrets):
    game = Driver.game(SHUT_ROAD)
    game.bench.secrets = secrets
    set_dial(game, 6)
    assert "Mixer" in words(game) and "÷" not in words(game)
    assert "can retune" in swept(game).footnote and "÷" not in words(game)


def test_a_sweep_of_the_spill_level_points_to_its_answer():
    game = Driver.game(entry("the-spill").path)
    plot = swept(game)
    counter, spilled = plot.series
    assert (spilled.label, plot.caption) == ("Spilled", "Out of all atoms fired")
    sines = [math.sin(math.tau * dial / 72) for dial in spilled.x]
    assert spilled.y == pytest.approx([1 - (1 - sin) / (1 + abs(sin)) for sin in sines], abs=0.12)
    assert (counter.y[counter.x.index(18)], spilled.y[spilled.x.index(18)]) == (0, 1)
    assert "mixer retunes (÷1.00 to ÷1.41), so this is not one fixed apparatus" in words(game)


def test_a_sweep_with_no_mixer_has_no_note_and_no_spill():
    plot = swept(Driver.game(PRESETS / "03-magnet.toml"))
    assert (len(plot.series), plot.footnote, plot.caption) == (1, "", "Out of the atoms that enter Last")
