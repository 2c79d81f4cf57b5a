"""Every level, in three windows and in each of its states: nothing lies on top of anything else."""

from itertools import combinations

import numpy as np
import pygame
import pytest
from pygame import FRect

from campaign_levels import ENTRIES, entry
from driver import Driver, screen
from spin_arcade.campaign.progress import Progress
from spin_arcade.campaign.story_file import built_in_story
from spin_arcade.layout.arrange import placed
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.proof.sound_player import SoundPlayer
from spin_arcade.scenes.level.panels import miss_note, overlays
from spin_arcade.scenes.level.scene import LevelScene
from spin_arcade.scenes.level.steps import gamble, predict, rationed
from spin_arcade.scenes.story.level import StoryLevelScene
from spin_arcade.view.bench.atoms import AtomPainter
from spin_arcade.view.bench.devices.layer import DevicePainter
from spin_arcade.view.bench.floor import Floor
from spin_arcade.view.bench.goggles.layer import Goggles
from spin_arcade.view.bench.jars import layer, stalls
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.canvas import Canvas
from spin_arcade.view.widgets import notices
from spin_arcade.view.widgets.clear_places import Obstacles

SIZES = ((1024, 768), (1440, 900), (1920, 1080))
NOTICE = "This counter now has 2 wires into it, and counts them all together."
CARDS = {
    "brief": "brief",
    "remarks": "note",
    "miss": "note",
    "answer": "card",
    "won": "card",
    "award": "card",
    "pairs": "card",
}
TOUCHING = 1.5  # units by which neighbours may overlap, in their rounded corners


def with_boxes_noted(draw, kind, notes):
    """`draw`, changed so that it notes the boxes that it paints."""

    def noting(ui, *arguments):
        boxes = []
        ui.box = lambda rect, *_: boxes.append(rect.copy())
        draw(ui, *arguments)
        del ui.box
        notes.extend((kind, "", rect) for rect in boxes)

    return noting


@pytest.fixture
def game(monkeypatch):
    """A game that lays everything out as for a picture, but saves the time of painting it."""
    dot = pygame.Surface((1, 1))
    for name in ("box", "glow", "circle", "halo", "path", "polygon", "icon"):
        monkeypatch.setattr(Canvas, name, lambda *_, **__: None)
    for owner, name in (
        (DevicePainter, "draw"),
        (DevicePainter, "draw_faces"),
        (AtomPainter, "draw_on_wires"),
        (Goggles, "_draw_globe"),
        (Goggles, "draw_needles"),
        (layer, "draw_jar"),
        (layer, "draw_character"),
    ):
        monkeypatch.setattr(owner, name, lambda *_, **__: None)
    monkeypatch.setattr(Floor, "picture", lambda *_: dot)
    monkeypatch.setattr(notices, "_TIP_DELAY", 0)
    monkeypatch.setattr("spin_arcade.scenes.level.play.LevelPlay.save", lambda _: None)
    game = Driver.game()
    game.app.change_settings(reduced_motion=True)
    game.overlaid, game.kinds_seen = [], set()
    for module, name, kind in (
        (predict, "draw_tag", "tag"),
        (gamble, "draw_tag", "tag"),
        (rationed, "draw_cover", "cover"),
    ):
        monkeypatch.setattr(module, name, with_boxes_noted(getattr(module, name), kind, game.overlaid))
    game.windows = [screen(size) for size in SIZES]
    return game


def things(game):
    """What is on screen, as (kind, name, rectangle)."""
    ui, view = game.app.ui, game.bench.view
    for name, spot in ui.hotspots.items():
        if name in CARDS:
            yield CARDS[name], name, spot.rect
        elif name.startswith("shipment:"):
            yield "goal", name, spot.rect
    yield from (("notice", "", one.place) for one in game.app.notices.showing if one.place)
    yield from (("tooltip", ui.tip, place) for place in [ui.tip_place] if place)
    yield from game.overlaid
    if game.scene.play.screen.replaces_bench:
        return
    for name in game.bench.experiment.devices.keys() - view.jars.stalls.keys():
        yield "device", name, view.rect_of(Part(name))
    for name, stall in view.jars.stalls.items():
        for kind, cells in (("jar", stall.jar), ("goal", stall.words_rect), ("cast", stall.figure)):
            if cells:
                yield kind, name, view.jars.on_screen(cells)
    yield from (("globe", "", rect) for rect in view.globes)
    yield from (("caption", "", rect.inflate(-4, -6)) for rect in view.captions)


def overlaps(game):
    shown = [
        (f"{kind} {name}".strip(), kind, rect.inflate(-TOUCHING, -TOUCHING))
        for kind, name, rect in things(game)
    ]
    game.kinds_seen |= {kind for _, kind, _ in shown}
    found = [
        f"{a} and {b}" for (a, _, one), (b, _, other) in combinations(shown, 2) if one.colliderect(other)
    ]
    floor = FRect(0, 58, *game.app.ui.rect.size).clip(game.app.ui.rect)
    return found + [
        f"{name} and the edge"
        for name, kind, rect in shown
        if kind not in ("notice", "tooltip") and not floor.contains(rect)
    ]


def settle(game):
    """A card that takes room moves the bench in the next frame, and that may move the card."""
    before = None
    for _ in range(12):
        game.app.frame([], 0, picture=False)
        now = game.app.ui.notice_area, game.bench.view.camera.to_screen((9, 9))
        if now == before and not game.bench.view.camera.moving:
            return
        before = now
    pytest.fail(f"{game.scene.entry.number} does not come to rest")


def draw_twice(game):
    """A note avoids the captions of the last picture. Returns whether that has changed the bench's room."""
    before = game.app.ui.notice_area
    for _ in range(2):
        game.overlaid.clear()
        game.app.frame([], 0)
    return game.app.ui.notice_area != before


def look(game, state, pointed):
    """The overlaps in each window, with a notice showing and the pointer on the control `pointed`."""
    app, found = game.app, []
    for window in game.windows:
        app.ui.surface = window
        app.notices.showing.clear()
        settle(game)
        app.notify(NOTICE)
        app.ui.pointer = game.point(pointed) if game.has(pointed) else pygame.Vector2(-1, -1)
        while draw_twice(game):
            settle(game)
        where = f"{game.scene.entry.number} step {game.scene.attempt.index + 1}, {state}, {window.size}"
        found += [f"{where}: {overlap}" for overlap in overlaps(game)]
    game.windows.reverse()  # The next state then begins in a window that the bench has settled in.
    return found


def ship(game, changes):
    start = game.scene.attempt.start
    game.bench.edit("add", lambda _: placed(apply_changes(start, changes)))
    game.send()
    game.scene.play.shipping.ship()
    if game.scene.play.shipping.under_way:
        game.scene.play.shipping.skip()


def visit(game, level, scene=None):
    """Look at each step as it starts, with a hint and after a miss, and at the win."""
    game.app.show(scene or LevelScene(game.app, level, [], Progress(pytest.fail, stored=False)))
    game.windows.sort(key=lambda window: window.width)
    play, attempt, found = game.scene.play, game.scene.attempt, []
    player = SoundPlayer(np.random.default_rng(1))
    while not attempt.won:
        index, step = attempt.index, attempt.step
        found += look(game, "start", "submit")
        if step.hints:
            for _ in range(step.hints.index(max(step.hints, key=len)) + 1):
                attempt.hint()
            found += look(game, "hint", "stars")
        if play.shipping and step.wrong is not None:
            ship(game, step.wrong)
            assert play.shipping.trouble
            found += look(game, "miss", "replay")
        if play.shipping and "secret" not in str(step.solution):
            ship(game, step.solution)
        while not attempt.won and attempt.index == index:
            if play.asking:
                attempt.proceed()
                player.play_step(attempt)
            play.proceed()
    return found + look(game, "win", "won/stars")


def test_nothing_covers_anything_in_any_level(game):
    assert [overlap for level in ENTRIES for overlap in visit(game, level)] == []
    kinds = "brief goal jar cast device note card caption tag cover notice tooltip globe"
    assert game.kinds_seen == set(kinds.split())


def test_the_rival_of_the_story_covers_nothing(game, monkeypatch):
    monkeypatch.setattr(
        StoryLevelScene, "draw_rival", lambda _, ui, rect: game.overlaid.append(("rival", "", rect))
    )
    story, found = built_in_story(), []
    for stop in (stop for act in story.acts for stop in act.stops):
        found += visit(
            game, stop.entry, StoryLevelScene(game.app, story, stop, Progress(pytest.fail, stored=False))
        )
    assert found == [] and "rival" in game.kinds_seen


@pytest.mark.parametrize(
    ("owner", "name", "careless", "level", "overlap"),
    [
        (
            miss_note,
            "free_place",
            lambda sizes, room, taken, lines, near: FRect(near, sizes[0]),
            "looking-helps",
            "note miss and",
        ),
        (stalls, "overlap_area", lambda *_: 0, "the-locked-door", "goal"),
        (overlays, "overlap_area", lambda *_: 0, "the-eraser", "tag and"),
        (notices, "obstacles_on", lambda _: Obstacles([], []), "four-friends", "tooltip"),
        (notices, "obstacles_on", lambda _: Obstacles([], []), "four-friends", "notice and"),
    ],
)
def test_a_careless_placement_is_caught(game, monkeypatch, owner, name, careless, level, overlap):
    monkeypatch.setattr(owner, name, careless)
    assert any(overlap in found for found in visit(game, entry(level)))
