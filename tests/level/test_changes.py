from spin_arcade import Analyzer, Counter, Experiment, Gun, save
from spin_arcade.lecture.deck_file import load_deck
from spin_arcade.level.changes import apply_changes

TILTED = Experiment(
    {"gun": Gun(to="ask"), "ask": Analyzer("n", polar=30, azimuth=40, up="top"), "top": Counter()}
)


def test_a_level_changes_an_angle_by_its_textbook_name():
    ask = apply_changes(TILTED, {"ask": {"theta": 60}}).devices["ask"]
    assert (ask.polar, ask.azimuth) == (60, 40)


def test_a_deck_changes_an_angle_by_its_textbook_name(tmp_path):
    save(TILTED, tmp_path / "tilted.toml")
    deck = tmp_path / "deck.toml"
    deck.write_text('[[steps]]\nbench = { from = "tilted.toml", devices.ask.phi = 90 }\n')
    ask = load_deck(deck).slides[0].benches[0].devices["ask"]
    assert (ask.polar, ask.azimuth) == (30, 90)
