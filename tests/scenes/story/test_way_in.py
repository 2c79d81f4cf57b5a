"""The title screen, and where a returning player is taken."""

import json
import shutil

import pytest

from campaign_levels import FIXTURES, entry
from driver import Driver
from spin_arcade.campaign.progress import Progress
from spin_arcade.cli import play
from spin_arcade.cli.main import main
from spin_arcade.files.autosave import Autosave
from spin_arcade.files.experiment_file import save
from spin_arcade.scenes.routes import PLACES, ROUTES
from story_player import StoryPlayer


def showing(game):
    return type(game.scene).__name__


def test_the_first_start_is_the_title_over_a_bench_that_space_stops_and_starts():
    game = Driver.player()
    simulation = game.bench.simulation
    game.wait(1)
    assert showing(game) == "MenuScene" and simulation.tally.fired > 0
    game.key("space")
    fired = simulation.tally.fired
    game.wait(2)
    assert simulation.tally.fired == fired and not game.scene.busy
    game.key("space")
    game.wait(1)
    assert showing(game) == "MenuScene" and simulation.tally.fired > fired
    game.key("return")
    assert game.scene.interlude.id == "hidden-answers/opening"


def test_with_reduced_motion_the_titles_bench_waits_for_space():
    Driver.player().app.change_settings(reduced_motion=True)
    game = Driver.player()
    game.wait(1)
    assert game.bench.simulation.tally.fired == 0
    game.key("space")
    game.wait(1)
    assert game.bench.simulation.tally.fired > 0


@pytest.mark.parametrize(
    ("presses", "scene"),
    [
        ([], "MenuScene"),
        (["menu:lab"], "LabScene"),
        (["menu:lab", "back"], "LabScene"),
        (["menu:rush"], "RushScene"),
        (["menu:lecture"], "DeckPicker"),
        (["menu:campaign"], "MapScene"),
        (["menu:campaign", "level:1·2"], "LevelScene"),
        (["menu:play"], "InterludeScene"),
        (["menu:play", "back"], "StoryMapScene"),
    ],
)
def test_the_next_start_goes_back_to_where_the_player_was(presses, scene):
    game = Driver.player()
    for widget in presses:
        game.click(widget)
    game.app.quit()
    assert showing(Driver.player()) == scene


def test_every_place_is_a_route():
    assert set(PLACES.values()) <= ROUTES.keys()


def test_a_story_level_left_halfway_opens_at_the_same_step():
    game = StoryPlayer.at("Mind the gap")
    game.click("go")
    game.until(lambda: game.scene.play.verdict or game.scene.attempt.index)
    game.app.quit()
    later = StoryPlayer.player()
    assert (showing(later), later.title, later.scene.attempt.index) == ("StoryLevelScene", "Mind the gap", 1)


@pytest.mark.parametrize(("flags", "scene"), [([], "RushScene"), (["--lab"], "LabScene")])
def test_the_command_returns_the_player_unless_it_is_told_lab(monkeypatch, flags, scene):
    Driver.player().click("menu:rush")
    started = []
    monkeypatch.setattr(play, "play", lambda app, _: started.append(app) or 0)
    assert main(flags) == 0 and type(started[0].scene).__name__ == scene


@pytest.mark.parametrize("presses", [[], ["menu:lab"], ["menu:play"]])
def test_a_crashed_bench_is_offered_wherever_the_game_opens(presses):
    game, bench = Driver.player(), entry("both-roads").level.bench
    for widget in presses:
        game.click(widget)
    autosave = Autosave(pytest.fail)
    autosave.write(lambda path: save(bench, path))
    autosave.release()
    later = Driver.player()
    if presses != ["menu:lab"]:
        later.click("choice:To the laboratory")
    later.click("offer:yes")
    assert later.bench.experiment.same_physics(bench)


def test_what_an_earlier_release_stored_opens_whole_and_gains_the_story(home):
    home.mkdir(exist_ok=True)
    for name in ("settings.json", "progress.json"):
        shutil.copy(FIXTURES / name, home)
    stored, levels = json.loads((home / "settings.json").read_text()), Progress(pytest.fail).profile.levels
    game = StoryPlayer.player()
    game.app.go("story")
    game.send()
    game.skip_to_level()
    now, profile = json.loads((home / "settings.json").read_text()), Progress(pytest.fail).profile
    assert stored.items() <= now.items() and game.app.settings.cast and not game.notices
    assert levels and all(profile.record(key).stars == record.stars for key, record in levels.items())
    assert profile.story_level and not profile.record(profile.story_level).stars


@pytest.mark.parametrize(
    ("stored", "scene"),
    [
        ({"campaign_under_way": True}, "MapScene"),
        ({"campaign_offered": True}, "LabScene"),
        ({"place": "nowhere"}, "MenuScene"),
    ],
)
def test_settings_without_a_known_place_still_lead_somewhere(home, stored, scene):
    home.mkdir(exist_ok=True)
    (home / "settings.json").write_text(json.dumps({"format": 1, **stored}))
    assert showing(Driver.player()) == scene
