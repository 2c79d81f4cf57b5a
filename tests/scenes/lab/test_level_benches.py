"""A saved bench that no longer fits its level is kept, and offered in the laboratory."""

import errno
import hashlib
import json
import shutil
from dataclasses import replace

import pytest

from campaign_levels import ENTRIES, FIXTURES, SAMPLES, entry, win_loaded_dice
from driver import Driver
from folders import TESTS
from spin_arcade.campaign.bench_rescue import displaced_benches, former_start, start_text
from spin_arcade.campaign.displaced_benches import DisplacedBenches
from spin_arcade.campaign.progress import Progress
from spin_arcade.files import store
from spin_arcade.files.experiment_file import experiment_data, load
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.play.bookmark import Bookmark
from spin_arcade.view.bench.parts import Part

# The first release wrote this progress, and each bench as it stood on its screen. It opened one more
# level, and built nothing there.
FIRST_RELEASE = TESTS / "cases" / "first-release-benches"
NAMES = ["02-loaded-dice", "06-the-staircase", "05-the-locked-door", "01-one-road-at-a-time"]


def restore(home, source=FIRST_RELEASE):
    home.mkdir(exist_ok=True)
    shutil.copy(source / "progress.json", home)


def offer(game):
    return game.scene.offers[0].text if game.scene.offers else ""


def open_from_the_menu(game, index):
    for target in ("file", "popup:level-benches", f"level-bench:{index}"):
        game.click(target)
        game.settle()
    return game.bench.experiment


def turn(game, angle):
    game.click(Part("ask", "angle"))
    game.key("ctrl+a")
    game.type(angle)
    game.key("return")


def rename_the_analyzer(path):
    path.write_text(path.read_text("utf-8").replace("ask", "probe"), "utf-8")


@pytest.fixture
def own_level(tmp_path):
    (tmp_path / "week").mkdir()
    return shutil.copy(SAMPLES / "dial-build.toml", tmp_path / "week" / "dice.toml")


def test_the_first_releases_benches_are_offered_once_and_open_as_they_were_saved(home):
    restore(home)
    Driver.game()  # An offer that gets no answer is made again.
    game = Driver.game()
    assert "your 4 benches are kept" in offer(game)
    assert sum("kept" in one.text for one in game.scene.offers) == 1
    game.click("offer:no")
    assert "File menu" in game.notices
    for name in NAMES:
        game = Driver.game(entry(name[3:]).path)
        game.click("back")
        assert "laboratory" not in game.notices
    for index, name in enumerate(NAMES):
        game = Driver.game()
        assert "kept" not in offer(game)
        assert open_from_the_menu(game, index) == load(FIRST_RELEASE / f"{name}.toml")


@pytest.mark.parametrize("name", NAMES)
def test_a_level_that_is_opened_first_keeps_the_bench_before_it_saves_another(home, name):
    restore(home)
    game = Driver.game(entry(name[3:]).path)
    game.click("back")
    assert "kept in the laboratory" in game.notices
    assert open_from_the_menu(Driver.game(), 0) == load(FIRST_RELEASE / f"{name}.toml")


def test_a_single_bench_opens_from_the_offer(home, words):
    restore(home, FIXTURES)
    game = Driver.game()
    assert "“Loaded dice” has changed" in offer(game)
    game.click("offer:yes")
    game.picture()
    assert game.bench.experiment.devices["ask"].angle == 45
    assert "before that level changed" in " ".join(words)


def test_a_teachers_level_that_is_rewritten_gives_up_the_bench_whole(own_level):
    game = Driver.game()
    game.drop(own_level)
    turn(game, "52")
    saved = game.bench.experiment
    game.click("back")
    rename_the_analyzer(own_level)
    game.drop(own_level)
    game.click("back")
    game.app.go("lab")
    game.settle()
    game.click("offer:yes")
    assert game.bench.experiment == saved


def test_a_bench_that_resumes_as_another_machine_is_kept_as_it_was(own_level):
    game = Driver.game(own_level)
    turn(game, "52")
    saved = game.bench.experiment
    game.click("back")
    own_level.write_text(own_level.read_text("utf-8").replace('state = "x+"', 'state = "y+"'), "utf-8")
    Driver.game(own_level).click("back")
    assert open_from_the_menu(Driver.game(), 0) == saved


def test_a_winning_machine_that_no_longer_fits_is_kept_too(own_level):
    game = Driver.game(own_level)
    win_loaded_dice(game)
    saved = game.bench.experiment
    rename_the_analyzer(own_level)
    Driver.game(own_level).click("back")
    assert open_from_the_menu(Driver.game(), 0) == saved


def test_a_bench_whose_start_is_not_known_keeps_what_fits_and_says_so(own_level, words):
    changes = {"gone": {"angle": 5}, "ask": {"up": "extra"}, "extra": {"kind": "counter"}}
    Progress(pytest.fail).note_play("week/dice", Bookmark(0, changes))
    Driver.game(own_level).click("back")
    game = Driver.game()
    assert open_from_the_menu(game, 0).devices["ask"].up == "extra"
    game.picture()
    assert "is not known" in " ".join(words)
    assert json.loads(DisplacedBenches(pytest.fail).all[0].changes) == changes


def test_a_kept_bench_gives_no_secret_away(own_level, home):
    text = own_level.read_text("utf-8").replace('state = "x+"', 'state = "z-"')
    own_level.write_text(text.replace("[level]", '[level]\nallow.hidden = ["gun"]'), "utf-8")
    game = Driver.game(own_level)
    turn(game, "52")
    game.click("back")
    rename_the_analyzer(own_level)
    Driver.game(own_level).click("back")
    assert "z-" not in (home / "displaced-benches.json").read_text("utf-8")
    assert open_from_the_menu(Driver.game(), 0).devices["ask"].angle == 52


def test_a_bench_that_cannot_be_kept_is_not_overwritten(home, monkeypatch):
    def write(path, text, write=store.write_atomic):
        if path.name == "displaced-benches.json":
            raise OSError(errno.ENOSPC, "No space left")
        write(path, text)

    restore(home)
    with monkeypatch.context() as patch:
        patch.setattr(store, "write_atomic", write)
        game = Driver.game(entry("loaded-dice").path)
        game.click("back")
        assert "No space left" in game.notices
    assert open_from_the_menu(Driver.game(), 0) == load(FIRST_RELEASE / "02-loaded-dice.toml")


def test_a_bench_that_still_fits_is_left_in_its_level():
    progress, tried = Progress(pytest.fail, stored=False), 0
    for one in ENTRIES:
        attempt = Attempt(one.level, 1)
        if attempt.step.kind == "build" and "secret" not in str(solution := attempt.step.solution):
            attempt.bench = apply_changes(attempt.start, solution)
            for start in ("", start_text(one.level, 0)):
                progress.note_play(one.id, attempt.bookmark, start=start)
                assert not displaced_benches(progress, one.id, one.level), one.id
            tried += 1
    assert tried > 50
    Progress(pytest.fail).note_play(entry("loaded-dice").id, Bookmark(0, {"ask": {"at": [3.5, 0]}}))
    game = Driver.game()
    game.click("file")
    assert game.has("popup:gallery") and not game.has("popup:level-benches")


def test_every_start_of_the_second_release_can_still_be_had():
    """If this fails, save the start that was changed as levels/former-starts/release-2/ID-step-N.toml."""
    levels = {one.id: one.level for one in ENTRIES}
    for line in (TESTS / "cases" / "second-release-starts.txt").read_text("utf-8").splitlines():
        level_id, *digests = line.split()
        for step, digest in enumerate(digests):
            start = former_start(level_id, step, 2) or levels[level_id].start(step)
            data = experiment_data(replace(start, title=""))
            del data["format"]
            found = hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()
            assert found.startswith(digest), f"{level_id}-step-{step + 1}"
