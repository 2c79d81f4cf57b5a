"""A level or a deck that was being made when the game died is offered back."""

import shutil

import pytest

from driver import Driver, screen
from spin_arcade.campaign.shelf import chapters_with_kept
from spin_arcade.files.autosave import abandoned_autosaves
from spin_arcade.lecture.deck_file import load_deck
from spin_arcade.scenes.start import start_game


def clicks(game, *widgets):
    for widget in widgets:
        game.click(widget)
        game.wait(0.15)


@pytest.fixture
def game():
    game = Driver(start_game(screen(), seed=1, recover=True))
    clicks(game, "file", "popup:make-level", "page:words", "title")
    game.key("ctrl+a")
    game.type("Half and half")
    game.wait(1)
    return game


@pytest.fixture
def after_a_kill(home, tmp_path_factory, monkeypatch):
    """A killed game leaves its files as they are, and holds no lock."""
    folders = [home]

    def restart():
        folders.append(shutil.copytree(folders[-1], tmp_path_factory.mktemp("killed") / "home"))
        monkeypatch.setenv("SPIN_ARCADE_HOME", str(folders[-1]))
        return Driver.game()

    return restart


def offered(game):
    return any("“Half and half” was left unfinished" in offer.text for offer in game.scene.offers)


@pytest.mark.parametrize("steps", [(), ("page:finish", "try")])
def test_a_killed_draft_comes_back_as_often_as_it_is_killed(game, after_a_kill, steps):
    draft = game.scene.desk.draft
    clicks(game, *steps)
    assert not abandoned_autosaves("level"), "A second copy of the game must leave it alone."
    for _ in range(2):
        game = after_a_kill()
        assert offered(game)
        clicks(game, "offer:yes")
        assert game.scene.desk.draft == draft and len(game.scene.desk.shelf.drafts) == 1


def test_an_error_offers_the_draft_back_in_the_same_run(game):
    game.scene.update = lambda seconds: 1 / 0
    game.wait(0.1)
    clicks(game, "menu:lab")
    assert offered(game)


@pytest.mark.parametrize("choice", ["Keep the draft", "Discard"])
def test_a_draft_that_was_put_away_is_not_offered(game, after_a_kill, choice):
    clicks(game, "back", f"choice:{choice}")
    assert not offered(after_a_kill())


def test_a_declined_draft_waits_under_your_levels(game, after_a_kill):
    clicks(after_a_kill(), "offer:no")
    game = after_a_kill()
    assert not offered(game)
    clicks(game, "file", "popup:make-level", "drafts", "draft:0")
    assert game.scene.desk.draft.title == "Half and half"


def test_a_saved_level_is_not_offered_and_its_copy_on_the_map_follows_it(game, after_a_kill, home):
    desk, path = game.scene.desk, home / "documents" / "mine" / "01.toml"
    desk.save(path)
    clicks(game, "page:finish", "open-chapter", "back", "menu:lab", "file", "popup:make-level")
    clicks(game, "drafts", "draft:0")
    game.scene.desk.edit(debrief="Mended.")
    game.scene.desk.save(path)
    game.wait(1)
    assert chapters_with_kept()[-1].entries[0].level.debrief == "Mended."
    assert not offered(after_a_kill())


@pytest.fixture
def lecturer():
    game = Driver.game()
    clicks(game, "back", "menu:lecture", "decks:0:edit", "maker:step:8", "maker:name")
    game.type("Week 3")
    game.wait(1)
    return game


@pytest.mark.parametrize("steps", [(), ("back", "menu:lecture")], ids=["laboratory", "lecture"])
def test_a_killed_deck_comes_back_as_often_as_it_is_killed(lecturer, after_a_kill, steps):
    clicks(lecturer, "maker:opening")
    lecturer.key("backspace")
    lecturer.click("maker:pair")
    deck = lecturer.scene.draft.deck
    lecturer.click("maker:present")
    assert not abandoned_autosaves("deck"), "A second copy of the game must leave it alone."
    for _ in range(2):
        game = after_a_kill()
        assert game.scene.offers[0].text == "Your deck “Week 3” was left unsaved."
        clicks(game, *steps, "offer:yes")
        assert game.scene.draft.deck == deck and game.scene.draft.unsaved
        clicks(game, "maker:back")
        assert not game.has("offer:yes")
        clicks(game, "decks:menu", "menu:lab")
        assert not any("deck" in offer.text for offer in game.scene.offers)


@pytest.mark.parametrize(
    "steps",
    [("maker:save", "file:accept"), ("maker:back", "decks:make", "choice:Don't save"), ("maker:undo",)],
)
def test_a_deck_that_was_dealt_with_is_not_offered(lecturer, after_a_kill, steps):
    clicks(lecturer, *steps)
    lecturer.wait(1)
    assert not any("deck" in offer.text for offer in after_a_kill().scene.offers)


@pytest.fixture
def deck_file(lecturer):
    """A deck that was saved, and has been changed since."""
    clicks(lecturer, "maker:save", "file:accept", "maker:remove")
    lecturer.wait(1)
    return lecturer.scene.draft.path


def test_a_deck_that_comes_back_saves_to_its_own_file(deck_file, after_a_kill):
    for _ in range(2):
        game = after_a_kill()
        clicks(game, "offer:yes")
    assert len(load_deck(deck_file).slides) == 9
    clicks(game, "maker:save")
    assert not game.app.overlays and len(load_deck(deck_file).slides) == 8
    assert not list(game.scene.draft.autosave.path.parent.glob("deck-*"))


@pytest.mark.parametrize("mishap", ["changed", "gone", "damaged record"])
def test_a_deck_that_comes_back_asks_if_its_file_is_in_doubt(lecturer, deck_file, after_a_kill, mishap):
    if mishap == "changed":
        deck_file.write_text(deck_file.read_text().replace("Week 3", "Week 4"))
    elif mishap == "gone":
        deck_file.unlink()
    else:
        lecturer.scene.draft.autosave.path.with_suffix(".origin").write_bytes(b"\xff \0")
    game = after_a_kill()
    clicks(game, "offer:yes", "maker:save")
    assert game.has("file:accept") and len(game.scene.draft.deck.slides) == 8


def test_a_damaged_deck_autosave_is_named_and_kept(lecturer, after_a_kill):
    lecturer.scene.draft.autosave.path.write_text("[[steps")
    assert "An autosaved deck could not be read. It was kept as" in after_a_kill().notices
