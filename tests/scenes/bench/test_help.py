"""Help lists what works on the screen that it was opened from, and leads to the rule book."""

from campaign_levels import ENTRIES, entry
from driver import Driver
from panels import words
from spin_arcade.campaign.progress import Progress
from spin_arcade.scenes.level.scene import LevelScene


def listed(game):
    game.key("f1")
    columns = game.app.overlays[-1].columns
    return {keys: text for column in columns for rows in column.values() for keys, text in rows.items()}


def playing(name):
    game = Driver.game()
    game.app.show(LevelScene(game.app, entry(name), []))
    game.settle()
    return game


def test_the_folded_laboratory_lists_every_control():
    game = Driver.game()
    rows = listed(game)
    game.key("escape")
    game.click("back")
    game.send()
    assert rows == listed(game)


def test_a_lesson_lists_its_angle_and_nothing_about_building():
    rows = listed(playing("between-x-and-y"))
    assert {"An angle", "Space", "K", "R", "V"} <= rows.keys() and "Ship it" in rows.values()
    assert not {"Drag a part", "Drag an exit", "A dial", "W", "L", "S", "Ctrl+S, O, N"} & rows.keys()


def test_a_puzzle_lists_its_own_parts_and_says_that_space_ships():
    rows = listed(playing("looking-helps"))
    assert rows["Space"] == "Ship it" and {"A", "A lamp", "Drag an exit"} <= rows.keys()
    assert not {"G", "An angle", "K"} & rows.keys()


def rule_book(won):
    for one in won:
        Progress(print).note_win(one.id, 1)
    game = playing("looking-helps")
    game.key("f1")
    game.click("rules")
    game.send()
    return game


def test_the_rule_book_opens_over_a_level_with_its_result_and_keeps_running():
    game = rule_book([entry("both-roads")])
    level, ((rule, live),) = game.scene, game.app.overlays[-1].found
    first = live.view.sight.tally.counts.copy()
    assert rule == entry("both-roads").level.rule
    assert first["up"] >= 1000 and first["down"] == 0 and live.view.sight.in_flight
    game.wait(3)
    assert live.view.sight.tally.counts["up"] > first["up"]
    game.key("escape")
    assert game.scene is level and not game.app.overlays


def test_a_rule_about_pairs_shows_how_often_they_agree():
    singlet = next(one for one in ENTRIES if one.level.rule and one.level.bench.paired)
    assert "In this picture, 0% of the pairs agree." in words(rule_book([singlet]))
