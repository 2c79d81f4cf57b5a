import re
import shutil

import pytest

from driver import Driver
from folders import TESTS
from spin_arcade.cli.main import main
from spin_arcade.files.resources import PRESETS
from spin_arcade.lecture.deck_file import built_in_decks, load_deck
from spin_arcade.lecture.questions import MOST_LETTERS
from spin_arcade.scenes.lecture.picker import DeckPicker
from spin_arcade.scenes.lecture.stage import Beat
from spin_arcade.scenes.menu import MenuScene
from spin_arcade.view.bench.parts import Part

SAMPLE = TESTS / "fixtures" / "format-1" / "deck.toml"
# Worked by hand from the amplitudes.
ANSWERS = (
    [0, 1 / 4, 1 / 4, 0, 1 / 2],
    [1 / 2, 1 / 4, 3 / 4, 1 / 4, ((2 + 2**0.5) / 4) ** 4, 0, 1 / 2, 1 / 2, 1],
    [1, 0, 0, 1, 7 / 16, 0, 1, 0],
)


def presenting(path, index=0):
    game, deck = Driver.game(), load_deck(path)
    game.app.go("deck", deck, index % len(deck.slides))
    game.send()
    return game


@pytest.mark.parametrize("number", range(3))
def test_a_clicker_gives_a_whole_deck(number):
    game = Driver.game()
    game.app.show(DeckPicker(game.app))
    game.send()
    game.click(f"decks:{number}")
    answers = []
    for slide in game.scene.deck.slides:
        bench = game.scene.stage.benches[-1]
        assert game.scene.stage.slide is slide
        assert game.scene.stage.asking == bool(bench.view.display.covered) == bool(slide.question)
        game.key("page down", "page down")
        game.picture()
        assert not bench.view.display.covered
        if slide.question and not slide.question.words:
            poll = game.scene.stage.ask.poll
            assert all(poll.why)
            answers.append(float(poll.choices[poll.right].rstrip("%")) / 100)
            assert bench.simulation.tally.counts[slide.question.counter] / 1000 == pytest.approx(
                answers[-1], abs=0.07
            )
        game.key("right")
    assert answers == pytest.approx(ANSWERS[number], abs=0.00051)
    assert game.scene.finished
    game.picture()
    game.key(*["page up"] * 3 * len(game.scene.deck.slides))
    assert (game.scene.index, game.scene.stage.beat) == (0, Beat.POSED)


def test_blanking_holds_the_place():
    game = presenting(SAMPLE)
    game.key("l", "b")
    assert game.picture().get_at((500, 20))[:3] == (0, 0, 0)
    game.key("page down")
    assert not game.scene.blank
    assert game.scene.stage.beat == Beat.POSED


def test_slow_motion_flies_one_atom_at_a_time():
    game = presenting(built_in_decks()[0])
    game.key(*["right"] * 7)
    simulation = game.scene.stage.benches[0].simulation
    for _ in range(40):
        game.wait(0.3)
        assert simulation.in_flight <= 1
    assert simulation.tally.fired > 1


def test_the_mouse_edits_either_bench_and_the_answer_follows():
    game = presenting(SAMPLE)
    game.key("right", "right", "right")
    game.settle()
    stage = game.scene.stage
    first, second = stage.benches
    assert stage.ask.poll.choices[stage.ask.poll.right] == "25%"
    game.key("w")
    game.move((500, 300))
    game.settle()
    assert stage.ask.poll.choices[stage.ask.poll.right] == "0.0%"
    game.click(first.view.rect_of(Part("split", "letter")).center)
    assert first.experiment.devices["split"].axis != "y"
    assert second.experiment.devices["split"].axis == "y"
    assert stage.active.bench is first


def test_notes_keep_text_as_text(tmp_path):
    out = tmp_path / "notes.html"
    assert main(["present", str(SAMPLE), "--notes", str(out)]) == 0
    page = out.read_text(encoding="utf-8")
    assert "<script>" not in page
    assert "&lt;script&gt;" in page
    assert "<b>Answer 2:</b> 25%" in page
    assert page.count("data:image/png") == 4


@pytest.mark.parametrize(
    ("slide", "cause"),
    [
        ('bench = "02-two-road"', "no preset"),
        ('bench = "02-two-roads"\nask = "?"\ncounter = "side"', "no counter"),
        ('bench = "02-two-roads"\nask = "?"\ncounter = "top"\nchoices = [1, 2]', "gives 50.0%"),
        ('bench = "02-two-roads"\nask = "?"\ncounter = "top"\nintro = "Hello"', "Remove one"),
        (f'bench = "02-two-roads"\ncaption = "{"a" * 1001}"', "holds 1000 letters"),
    ],
)
def test_check_names_what_is_wrong_with_a_deck(tmp_path, capsys, slide, cause):
    path = tmp_path / "deck.toml"
    path.write_text(f"[[steps]]\n{slide}\n")
    assert main(["check", str(path)]) == 2
    assert cause in capsys.readouterr().err


def test_nothing_of_the_last_picture_shows_between_two_benches():
    game = presenting(SAMPLE)
    game.key("right", "right", "right")
    game.settle()
    game.app.ui.surface.fill((255, 0, 255))
    picture = game.picture()
    assert all(picture.get_at((300, y))[:3] != (255, 0, 255) for y in range(picture.height))


def test_the_camera_follows_the_slow_atom_until_the_mouse_moves():
    game = presenting(built_in_decks()[0], -2)
    game.key("page down")
    bench = game.scene.stage.benches[0]
    wide = bench.view.camera.zoom
    game.wait(3)
    lefts = []
    for _ in range(6):
        game.wait(0.5)
        assert bench.view.camera.zoom > 1.2 * wide
        assert all(200 < place.x < 824 for place in bench.places_of(0))
        lefts.append(bench.view.rect_of(Part("gun")).left)
    assert lefts[-1] < lefts[0] - 300
    game.move((500, 200))
    game.wait(2.5)
    still = presenting(built_in_decks()[0], -2)
    still.move((500, 200))
    still.wait(2.5)
    assert bench.view.camera.zoom == pytest.approx(still.scene.stage.benches[0].view.camera.zoom, rel=0.01)


def test_slow_motion_tries_one_atom_during_a_question():
    game = presenting(SAMPLE, -2)
    bench = game.scene.stage.benches[-1]
    game.wait(2)
    assert bench.simulation.tally.fired == 0
    game.key("s")
    game.wait(2)
    assert (bench.simulation.tally.fired, bench.view.display.covered) == (1, frozenset())
    assert game.scene.stage.asking


def test_the_mouse_brings_the_tray_and_the_clicker_puts_it_away():
    game = presenting(SAMPLE, -2)
    assert not game.has("tray:magnet")
    game.move((500, 90))
    game.settle()
    stage = game.scene.stage
    first, second = stage.benches
    wire = first.view.line_of(first.experiment.wires_from("gun")[0])
    game.drag("tray:magnet", tuple((wire[0] + wire[-1]) / 2))
    assert first.experiment.devices[first.experiment.gun.to].kind == "magnet"
    assert second.experiment.gun.to == "first"
    assert stage.changed
    game.click("deck:restore")
    assert first.experiment.gun.to == "first"
    game.key("page down")
    assert not game.has("tray:magnet")


def test_one_escape_does_not_end_the_lecture():
    game = presenting(SAMPLE)
    lecture = game.scene
    game.key("escape")
    game.wait(3)
    game.key("escape", "page down", "escape")
    assert game.scene is lecture
    game.key("escape")
    assert isinstance(game.scene, MenuScene)


def test_the_outline_jumps_to_a_step_and_saves_the_notes(tmp_path):
    game = presenting(SAMPLE)
    game.key("n")
    assert not game.app.overlays[-1].notes_shown
    game.click("outline:print")
    game.type(str(tmp_path / "notes.html"))
    game.key("return")
    assert "<b>Answer 2:</b> 25%" in (tmp_path / "notes.html").read_text(encoding="utf-8")
    game.settle()
    game.click("outline:2")
    assert (game.scene.index, game.app.overlays) == (2, [])


@pytest.mark.parametrize("word", ["WWWWWWW ", "a\\n", "W"])
def test_the_longest_caption_is_all_on_screen(tmp_path, monkeypatch, word):
    caption = word * (MOST_LETTERS // len(word))
    (tmp_path / "long.toml").write_text(f'[[steps]]\nbench = "01-one-analyzer"\ncaption = "{caption}"')
    game = presenting(tmp_path / "long.toml")
    ui, drawn = game.app.ui, []
    text = ui.text
    monkeypatch.setattr(ui, "text", lambda *how, **more: drawn.append((how[0], text(*how, **more))))
    game.picture()
    foot = ui.where("deck:foot")
    shown = "".join(line for line, rect in drawn if foot.contains(rect))
    assert shown.count(word[0]) == caption.count(word[0])
    assert foot.top > ui.rect.height / 3


def headings(tmp_path, *sources):
    assert main(["present", *map(str, sources), "--notes", str(tmp_path / "notes.html")]) == 0
    return re.findall("<h2>(.*?)</h2>", (tmp_path / "notes.html").read_text(encoding="utf-8"))


def test_a_folder_or_a_list_of_benches_is_a_deck(tmp_path):
    shutil.copy(PRESETS / "01-one-analyzer.toml", tmp_path / "week10.toml")
    shutil.copy(PRESETS / "02-two-roads.toml", tmp_path / "week2.toml")
    for other in ("deck.toml", "level.toml"):
        shutil.copy(SAMPLE.with_name(other), tmp_path)
    assert headings(tmp_path, tmp_path) == ["1. Two roads", "2. One analyzer"]
    assert headings(tmp_path, tmp_path / "week10.toml", "04-ask-twice") == ["1. One analyzer", "2. Ask twice"]


def test_a_folder_without_sound_benches_says_why(tmp_path, capsys):
    assert main(["present", str(tmp_path)]) == 2
    assert "no benches in this folder" in capsys.readouterr().err
    (tmp_path / "broken.toml").write_text('[devices.gun]\nkind = "gnu"')
    assert main(["present", str(tmp_path)]) == 2
    assert "broken.toml" in capsys.readouterr().err


def test_a_lecture_left_by_mistake_comes_back_with_one_click():
    game = Driver.game()
    game.app.go("lecture")
    game.send()
    game.click("decks:0")
    game.key(*["page down"] * 5)
    lecture, slide = game.scene, game.scene.index
    game.key("escape", "escape")
    assert isinstance(game.scene, DeckPicker)
    game.key("page down", "escape")
    assert (game.scene, lecture.index) == (lecture, slide) and slide > 0
