"""A teacher merges reports in the game, and play leaves the evidence that reports carry."""

import csv
import shutil
from dataclasses import replace

import pygame
import pytest
from pygame.event import Event

from campaign_levels import entry
from classes import hand_in
from downloads import HAND_INS
from driver import Driver
from puzzles import FLIP, FLIP_SOLUTION, read
from spin_arcade.campaign.chapters import load_chapter
from spin_arcade.campaign.progress import Best, Progress, Record
from spin_arcade.cli.main import main
from spin_arcade.level.changes import apply_changes


@pytest.fixture
def own(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "flip.toml").write_text(FLIP, "utf-8")
    return tmp_path / "own"


def pick(game, path):
    game.type(str(path))
    game.key("return")
    if game.has("file:folder"):
        game.click("file:folder")


def merging(path):
    game = Driver.game()
    for widget in ("back", "menu:teachers", "popup:merge", "choice:Choose the reports…"):
        game.click(widget)
    pick(game, path)
    return game


def test_a_teacher_merges_finds_their_levels_and_saves_the_page_and_the_table(tmp_path, own):
    reports, bet = tmp_path / "reports", Record(stars=3, first_bets={"1": {"up": 0.5, "down": 0.5}})
    for name, changes in (("A", FLIP_SOLUTION), ("B", {"gun": {"to": "door"}})):
        records = {entry("ask-twice").id: bet, "own/flip": Record(stars=3, best=Best(2, changes))}
        hand_in(reports, name, records, chapters=[load_chapter(own)])
    (reports / "torn.toml").write_text("[report", "utf-8")
    game = merging(reports)
    (dialog,) = game.app.overlays
    assert dialog.headline == "Finished: 2 of 2"
    assert "2 of 2 predicted Up 50, Down 50, of 100 that pass." in dialog.findings[0]
    assert "The answer is Up 100, Down 0, of 100 that pass." in dialog.findings[0]
    assert "Left out: torn.toml" in dialog.warnings[0]
    assert "not checked: “Test”" in dialog.warnings[1]

    game.click("class:levels")
    pick(game, own)
    (dialog,) = game.app.overlays
    game.picture()
    assert dialog.headline == "Finished: 1 of 2"
    assert "the stars of B" in dialog.warnings[0]
    assert not game.has("class:levels")

    game.key("return")
    pick(game, tmp_path / "page.html")
    game.click("choice:Done")
    game.click("class:table")
    pick(game, tmp_path / "table.csv")
    assert main(["merge", str(reports), "--levels", str(own), "--out", str(tmp_path / "same.html")]) == 2
    assert (tmp_path / "page.html").read_bytes() == (tmp_path / "same.html").read_bytes()
    rows = csv.DictReader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines())
    assert [(row["student"], row["stars upheld"]) for row in rows] == [("A", "6"), ("B", "3")]


def test_a_folder_without_reports_is_explained(own):
    assert "no progress reports" in merging(own).app.overlays[-1].text


def test_picking_one_report_merges_its_folder(tmp_path):
    paths = [hand_in(tmp_path / "reports", name, {entry("ask-twice").id: Record()}) for name in "AB"]
    assert merging(paths[0]).app.overlays[-1].headline == "Finished: 0 of 2"


def ship(game):
    game.click("submit")
    game.wait(8)


def test_missed_shipments_are_counted_and_the_bench_outlives_a_later_step(own):
    later = '\n[[level.steps]]\ngoal = "do"\nbrief = "Fire."\naction = "one"\nbench = {}\n'
    (own / "flip.toml").write_text(FLIP + later, "utf-8")
    game, start = Driver.game(own / "flip.toml"), read(FLIP).bench
    ship(game)
    game.bench.edit("add", lambda _: apply_changes(start, FLIP_SOLUTION))
    ship(game)
    game.click("continue")
    game.click("one")
    record = Progress(pytest.fail).profile.record("own/flip")
    assert (record.stars, record.misses, record.failed_runs) == (3, 0, 1)
    assert apply_changes(start, record.best.changes).same_physics(apply_changes(start, FLIP_SOLUTION))


def test_a_teacher_fills_a_gradebook_as_the_command_does(tmp_path):
    reports, export = HAND_INS / "canvas-mixed.zip", HAND_INS / "canvas-gradebook.csv"
    game = merging(reports)
    (dialog,) = game.app.overlays
    assert "The mark is out of 9" in dialog.marking and "9 of the class's 18 points" in dialog.marking
    assert "screenshot.png" in dialog.warnings[0]
    game.click("class:gradebook")
    game.click("choice:Choose the export…")
    pick(game, HAND_INS / "course-a.toml")
    assert "not a gradebook's export" in game.app.overlays[-1].text
    game.click("choice:Choose the export…")
    game.type(str(HAND_INS))
    game.key("return")
    game.click(f"file:entry:{export.name}")
    dialog = game.app.overlays[-1]
    assert dialog.headline == "Marks: 3 of 4" and "Four, Di" in dialog.filled.blanks[0]
    game.click("gradebook:save")
    pick(game, tmp_path / "game.csv")
    assert (
        main(["merge", str(reports), "--gradebook", str(export), "--out", str(tmp_path / "command.csv")]) == 2
    )
    assert (tmp_path / "game.csv").read_bytes() == (tmp_path / "command.csv").read_bytes()


def test_a_lesson_won_by_show_me_a_step_is_counted_as_such(tmp_path):
    lesson = entry("dial-build")
    game = Driver.game(lesson.path)
    for _ in range(60):
        if game.scene.attempt.won:
            break
        if pressable := next((name for name in ("continue", "hint", "show-step") if game.has(name)), None):
            game.click(pressable)
        game.wait(1.1)
    hand_in(
        tmp_path / "reports",
        "A",
        {lesson.id: replace(Progress(pytest.fail).profile.record(lesson.id), best=None)},
    )
    assert (
        "Wins by Show me a step, which earn one star: 1."
        in merging(tmp_path / "reports").app.overlays[-1].marking
    )


@pytest.mark.parametrize("is_unpacked", [False, True])
def test_a_platforms_download_dropped_on_the_game_can_be_merged(tmp_path, is_unpacked):
    source = HAND_INS / "canvas-mixed.zip"
    if is_unpacked:
        shutil.unpack_archive(source, tmp_path / "class" / "week 1")
    game = Driver.game()
    scene = game.scene
    game.send(Event(pygame.DROPFILE, file=str(tmp_path / "class" if is_unpacked else source)))
    game.click("choice:Merge reports")
    assert game.app.overlays[-1].headline == "Finished: 0 of 3"
    game.key("escape")
    assert game.scene is scene and not game.app.overlays
