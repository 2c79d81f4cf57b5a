"""The bench fills its space and keeps still, and notices leave it in sight."""

import pytest
from pygame import FRect, Vector2

from campaign_levels import ENTRIES, entry
from driver import Driver
from spin_arcade.layout.geometry import body
from spin_arcade.scenes.bench.editing.targets import is_usable
from spin_arcade.scenes.level.scene import LevelScene
from spin_arcade.view.bench.parts import Part, parts_of

NOTICES = ("That setting is locked.", "This counter now has 2 wires into it, and counts them all together.")


def bodies(game):
    return [game.bench.view.rect_of(Part(name)) for name in game.bench.experiment.devices]


def assert_notices_are_clear(game):
    for text in NOTICES:
        game.app.notify(text)
    game.picture()
    first, second = (notice.place for notice in game.app.notices.showing[-2:])
    assert not first.colliderect(second)
    for place in (first, second):
        assert game.app.ui.rect.contains(place)
        assert place.collidelist([rect.clip(game.app.ui.where("bench")) for rect in bodies(game)]) < 0


# A Bell game has a table in place of the bench.
@pytest.mark.parametrize(
    "entry", [one for one in ENTRIES if one.level.goal != "bell"], ids=lambda one: one.id
)
def test_a_level_opens_large_and_still_with_room_for_notices(entry):
    game = Driver.game(size=(1280, 720))
    game.app.show(LevelScene(game.app, entry, []))
    game.wait(0.3)
    view, experiment = game.bench.view, game.bench.experiment
    assert not view.camera.moving
    assert view.camera.zoom >= 30
    assert game.app.ui.notice_area.contains(FRect.unionall(bodies(game)[0], bodies(game)))
    assert_notices_are_clear(game)
    parts = (
        part for name, one in experiment.devices.items() for part in parts_of(name, one, experiment.spin)
    )
    setting = next(
        (one for one in parts if one.kind not in ("exit", "state") and is_usable(game.bench, one)), None
    )
    if setting:
        place = game.point(setting)
        for _ in range(2):
            game.key("o", "k")
            game.click(place)
            game.wait(0.2)
            assert game.point(setting) == place or game.scene.play.turn > 1 or game.scene.attempt.won


def opened(name):
    game = Driver.game(entry(name).path, size=(1280, 720))
    game.wait(0.6)
    return game


@pytest.mark.parametrize("name", ["the-staircase", "rusted-solid", "safecracker"])
def test_hints_leave_the_bench_where_it_is_and_can_be_read_again(name, monkeypatch):
    game, said = opened(name), []
    start, hints = bodies(game), game.scene.attempt.step.hints
    monkeypatch.setattr(game.app.ui, "say", lambda *texts: said.extend(texts))
    for index in (0, 1, 2, 0, 1):
        game.click("hint" if game.scene.attempt.hints_shown < len(hints) else "reread")
        said.clear()
        game.wait(0.2)
        assert {text for text in said if text.startswith("Hint")} == {f"Hint {index + 1}: {hints[index]}"}
        assert bodies(game) == start


def test_the_bench_stays_put_when_a_lesson_moves_on_to_wiring():
    def places():
        """A counter becomes a jar, which has another shape on the same spot."""
        devices, camera = game.bench.experiment.devices.values(), game.bench.view.camera
        return [camera.rect_of(body(device, "1/2")) for device in devices]

    game = opened("mind-the-gap")
    start = places()
    game.click("go")
    while not game.scene.attempt.index:
        game.wait(0.5)
    game.settle()
    assert places() == start


def test_joining_two_beams_does_not_slide_bolted_devices():
    game = opened("rusted-solid")
    start = bodies(game)
    game.drag("tray:analyzer", game.point(Part("crusty")) - Vector2(4.5, 0) * game.bench.view.camera.zoom)
    added = game.bench.selection
    for way in ("up", "down"):
        game.drag(Part(added, "exit", way), Part("crusty"))
    game.settle()
    assert [wire.target for wire in game.bench.experiment.wires_from(added)] == ["crusty"] * 2
    assert bodies(game)[:-1] == start


def test_notices_leave_a_bench_that_fills_the_window():
    game = Driver.game()
    game.key("+", "+", "+")
    game.settle()
    assert_notices_are_clear(game)


def test_the_inspector_keeps_its_buttons_under_the_pointer():
    game = Driver.game()
    game.settle()
    game.click(Part("first", "letter"))
    game.settle()
    place = game.point("inspector:axis:theta")
    game.click(place)
    game.settle()
    assert game.bench.experiment.devices["first"].axis == "theta"
    assert game.point("inspector:axis:theta") == place


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720)])
@pytest.mark.parametrize("name", ["second-chance", "the-bouncer", "the-locked-door", "five-eighths"])
def test_globes_that_appear_during_building_leave_the_bench_where_it_is(name, size):
    game = Driver.game(size=size)
    game.app.show(LevelScene(game.app, entry(name), []))
    game.settle()
    view, outlet = game.bench.view, Part("gun", "exit", "to")
    start = game.point(outlet)
    for rise in (0, 0.5):
        game.drag("tray:analyzer", game.point(outlet) + Vector2(3.5, -rise) * view.camera.zoom)
        game.settle()
        outlet = Part(game.bench.selection, "exit", "up")
    game.move((1, 1))
    game.settle()
    assert view.goggles.places and game.point(Part("gun", "exit", "to")) == start
