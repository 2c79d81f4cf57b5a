"""Tooltips and notices cover no brief, goal, device or globe."""

import numpy as np
import pytest
from pygame import FRect

from campaign_levels import ENTRIES, entry
from driver import Driver
from spin_arcade.campaign.progress import Progress
from spin_arcade.scenes.level.scene import LevelScene
from spin_arcade.view.bench.parts import Part, parts_of
from spin_arcade.view.boxes import overlap_area
from spin_arcade.view.widgets.clear_places import Obstacles, clearest_place

LEVELS = ("the-locked-door", "rusted-solid", "the-house-edge", "looking-helps", "between-x-and-y", "echo")
LONG = "This counter now has 2 wires into it, and counts them all together."


def needed(game):
    """Found from the screen's widgets and the bench, and not from the lists that the placing reads."""
    spots = game.app.ui.hotspots
    cards = [spot.rect for name, spot in spots.items() if name.startswith(("brief", "shipment:"))]
    bodies = [game.bench.view.rect_of(Part(name)) for name in game.bench.experiment.devices]
    return cards + bodies + game.bench.view.globes


def building(name, size, text_size):
    Progress(print).note_win(ENTRIES[-1].id, 1)  # for the goggles
    game = Driver.game(size=size)
    game.app.change_settings(text_size=text_size)
    game.app.show(LevelScene(game.app, entry(name), []))
    game.settle()
    for kind in list(game.bench.permissions.parts)[:1]:
        ahead = game.point(Part("gun", "exit", "to")) + (3 * game.bench.view.camera.zoom, 0)
        game.drag(f"tray:{kind}", ahead)
        game.settle()
    return game


@pytest.mark.parametrize(("size", "text_size"), [((1024, 768), "normal"), ((1280, 720), "largest")])
@pytest.mark.parametrize("name", LEVELS)
def test_no_tip_or_notice_covers_what_the_player_needs(name, size, text_size):
    game, tips = building(name, size, text_size), 0
    ui, experiment = game.app.ui, game.bench.experiment
    parts = {part.kind: part for key, one in experiment.devices.items() for part in parts_of(key, one, "1/2")}
    widgets = [key for key, spot in ui.hotspots.items() if spot.tip and not key.startswith("inspector")]
    for target in [*map(Part, experiment.devices), *parts.values(), *widgets]:
        game.move(target)
        game.wait(0.55)
        game.picture()
        if place := ui.tip_place:
            tips += 1
            assert place.collidelist(needed(game)) < 0 and ui.rect.contains(place), target
    assert tips >= 5
    game.app.notify(LONG)
    game.picture()
    assert game.app.notices.showing[-1].place.collidelist(needed(game)) < 0


def test_a_tip_keeps_still_while_atoms_fly():
    game, places = Driver.game(), set()
    game.key("space")
    game.move(Part("top"))
    for _ in range(8):
        game.wait(0.6)
        game.picture()
        places.add(tuple(game.app.ui.tip_place))
    assert len(places) == 1


def test_a_notice_with_no_room_waits_its_turn():
    game = Driver.game()
    game.settle()
    texts = [f"{number}. {LONG * 7}" for number in range(3)]
    for text in texts:
        game.app.notify(text)
    seen = []
    for _ in range(45):
        game.picture()
        shown = [notice for notice in game.app.notices.showing if notice.place]
        assert all(notice.place.collidelist(needed(game)) < 0 for notice in shown)
        seen.append({notice.text for notice in shown})
        game.wait(1)
    assert len(seen[0]) < 3 and set().union(*seen) == set(texts)


@pytest.mark.parametrize("seed", range(30))
def test_the_search_finds_a_clear_place_whenever_a_sweep_of_the_room_does(seed):
    rng, room, size = np.random.default_rng(seed), FRect(0, 0, 400, 300), (120, 40)
    taken = [FRect(*rng.uniform(0, 300, 2), *rng.uniform(30, 110, 2)) for _ in range(14)]
    padded = [rect.inflate(10, 10) for rect in taken]
    sweep = (FRect((x, y), size) for x in range(0, 281, 4) for y in range(0, 261, 4))
    found = clearest_place([size], FRect(200, 150, 0, 0), room, Obstacles(taken, []))
    assert room.contains(found.rect)
    assert found.covered == pytest.approx(overlap_area(found.rect, taken), abs=2)
    assert not found.covered or all(rect.collidelist(padded) >= 0 for rect in sweep)
