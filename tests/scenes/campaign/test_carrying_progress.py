"""A player's progress, saved as a file on one computer and opened on another."""

from dataclasses import replace

import pytest

from campaign_levels import ENTRIES, FIXTURES
from driver import Driver
from sharing import Witness
from spin_arcade.campaign.progress import Best, Progress

FIRST, SECOND, THIRD = (entry.id for entry in ENTRIES[:3])


def player(name):
    progress = Progress(print)
    progress.switch(name)
    return progress


def use_player_dialog(widget):
    game = Driver.game()
    for target in ("back", "menu:campaign", "player", widget):
        game.click(target)
    return game


def test_progress_merges_without_loss_and_only_once(tmp_path, monkeypatch):
    Witness().picked = tmp_path / "ada.toml"
    school = player("Ada")
    school.note_win(FIRST, 3)
    school.note_win(SECOND, 1)
    school.note(
        SECOND, lambda old: replace(old, best=Best(2, {"gun": {"to": "a"}}), first_bets={"1": {"a": 1.0}})
    )
    Driver.game(ENTRIES[3].path).click("hint")
    begun = player("Ada").profile.record(ENTRIES[3].id)
    use_player_dialog("players:save")

    monkeypatch.setenv("SPIN_ARCADE_HOME", str(tmp_path / "at home"))
    own = player("ada")
    own.note_win(SECOND, 2)
    own.note(SECOND, lambda old: replace(old, best=Best(5, {})))
    own.note_win(THIRD, 1)
    player("Ben").note_win(FIRST, 1)
    game = use_player_dialog("players:open")
    merged = game.scene.progress.profile
    assert game.scene.progress.name == "ada" and "★ 6" in game.notices
    assert [merged.record(key).stars for key in (FIRST, SECOND, THIRD)] == [3, 2, 1]
    assert (merged.record(SECOND).best.parts, merged.record(SECOND).first_bets) == (2, {"1": {"a": 1.0}})
    assert merged.record(ENTRIES[3].id) == begun
    game.drop(tmp_path / "ada.toml")
    assert Progress(print).profile == merged and Progress(print).profile_of("Ben").record(FIRST).stars == 1


def test_a_file_of_format_1_opens():
    profile = Driver.game(FIXTURES.with_name("player-1") / "player.toml").scene.progress.profile
    assert profile == Progress(print).profile_of("Zoë") and profile.record(FIRST).stars == 3
    assert profile.record(SECOND).bookmark.changes == {"first": {"axis": "z"}}


def test_progress_that_cannot_be_stored_is_not_called_added(home):
    home.write_text("A file stands in the folder's place.")
    game = Driver.game(FIXTURES.with_name("player-1") / "player.toml")
    assert "could not be stored" in game.notices and "added" not in game.notices


@pytest.mark.parametrize("record", ["'{}'", "3", f"'{'[' * 50_000}'", "'{\"stars\": 1'"], ids=range(4))
def test_a_damaged_file_changes_nothing(tmp_path, home, record):
    (tmp_path / "ada.toml").write_text(f'player = "Ada"\n[levels]\na = {record}')
    game = Driver.game()
    game.drop(tmp_path / "ada.toml")
    assert "line 3" in game.app.overlays[-1].text and not (home / "progress.json").exists()
