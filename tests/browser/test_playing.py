"""Input, modes and files, in Chromium."""

import io
import zipfile

from PIL import Image

from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.cli.main import main
from spin_arcade.files.experiment_file import load
from spin_arcade.files.resources import LEVELS, PRESETS
from tabs import Tab

SCENE = "type(scene).__name__"
STARS = "sum(record.stars for record in scene.progress.profile.levels.values())"
FIRST_CHAPTER = next(LEVELS.glob("1-*"))
# Listening last, it hears whether the game kept each key from the browser.
WATCH_KEYS = (
    "kept = {}; addEventListener('keydown', (event) => { kept[event.key] = event.defaultPrevented }); 0"
)
COUNT_SOUNDS = """sounds = 0; const start = AudioBufferSourceNode.prototype.start;
    AudioBufferSourceNode.prototype.start = function () { sounds++; start.call(this) }; 0"""


def test_a_level_won_by_mouse_survives_a_reload_and_is_in_the_report(visit, tmp_path, capsys):
    tab = visit()
    tab.click("back")
    tab.click("menu:more")
    assert "popup:settings" in tab.widgets and "popup:quit" not in tab.widgets
    tab.key("Escape")
    tab.click("menu:campaign", "level:1·1", "skip", "one")
    tab.until("scene.attempt.index == 1")
    tab.click("go")
    tab.until("'next' in ui.hotspots")
    assert "One" in tab.page.text_content("#spoken")
    tab.reload()
    tab.until(f"{SCENE} == 'MapScene'")
    assert tab.ask(STARS) == 3
    tab.click("report")
    tab.page.keyboard.type("Zoë")
    tab.key("Enter")
    tab.download("prompt:accept", tmp_path / "reports")
    assert main(["merge", str(tmp_path / "reports"), "--by-level"]) == 0
    (row,) = [line for line in capsys.readouterr().out.splitlines() if "Fire!" in line]
    assert "Zoë" in row and ",3," in row


def test_a_level_is_won_by_touch_on_a_sharp_screen(visit):
    tab = visit(width=844, height=390, device_scale_factor=3, has_touch=True, is_mobile=True)
    assert tab.ask("app.settings.text_size") == "largest"
    start = tab.ask("bench.view.camera.goal_zoom")
    x, y = tab.point(("first", "letter"))
    tab.swipe(([x, y], [x - 40, y]), ([x + 80, y], [x + 120, y]))
    assert abs(tab.ask("bench.view.camera.goal_zoom") - min(140, 2 * start)) < 10
    assert not tab.ask("scene.document.unsaved")
    tab.page.wait_for_function("document.getElementById('screen').width == 3 * 844")

    tab.tap("back", "menu:campaign", "level:1·2", "skip", "go")
    tab.until("scene.attempt.index == 1")
    tab.swipe((("ask", "exit", "down"), ("down",)))
    tab.tap("go", "continue")
    tab.until("scene.attempt.index == 2")
    tab.swipe(("tray:analyzer", [tab.point(("gun",))[0] + 130, tab.point(("gun",))[1]]))
    (added,) = set(tab.ask("list(bench.experiment.devices)")) - {"gun", "up", "down"}
    for start, end in (
        (("gun", "exit", "to"), added),
        ((added, "exit", "up"), "up"),
        ((added, "exit", "down"), "down"),
    ):
        tab.swipe((start, (end,)))
    tab.tap("go")
    tab.until("scene.attempt.won")


def test_keys_text_sound_and_the_clipboard(visit):
    tab = visit(permissions=["clipboard-read", "clipboard-write"])
    tab.page.evaluate(WATCH_KEYS)
    tab.page.evaluate(COUNT_SOUNDS)
    tab.key("x", "k", "Control+z", "Control+l", "F9", "Control+q")
    assert tab.ask("bench.simulation.tally.fired") == 1000 and tab.page.evaluate("sounds")
    kept = tab.page.evaluate("kept")
    assert [kept[key] for key in ("k", "z", "l", "F9", "q")] == [True, True, False, False, False]

    tab.click("file", "popup:title")
    assert tab.page.evaluate("document.activeElement.id") == "typing" and "keyboard" not in tab.widgets
    tab.page.keyboard.type("ab ")
    tab.send("Input.imeSetComposition", text="にほん", selectionStart=3, selectionEnd=3)
    assert tab.ask("ui.composing") == "にほん"
    tab.send("Input.insertText", text="日本語")
    # As a phone's keyboard deletes: with no key.
    tab.page.evaluate("document.execCommand('delete')")
    tab.key("Control+c")
    assert tab.page.evaluate("navigator.clipboard.readText()") == "ab 日本"
    tab.page.evaluate("navigator.clipboard.writeText(' שלום')")
    tab.key("Control+v", "Enter")
    assert tab.ask("bench.experiment.title") == "ab 日本 שלום"
    in_browser = "(lambda text: __import__('math').ceil(session._page.text_width(text, 40, False)))('שלום')"
    assert tab.ask(
        "__import__('spin_arcade.view.text.fonts', fromlist='*').width_of('שלום', 40, False)"
    ) == tab.ask(in_browser)

    tab.key("Control+f")
    tab.page.wait_for_function("document.fullscreenElement")
    tab.page.evaluate("document.exitFullscreen()")
    tab.until("not app.fullscreen")

    tab.until("not app.busy and not app.notices.showing")
    tab.frames(40)
    drawn = tab.ask("session.pictures")
    tab.frames(90)
    assert tab.ask("session.pictures") == drawn


def test_files_go_in_and_out(visit, tmp_path):
    tab = visit()
    tab.key("Control+o")
    tab.upload("choice:Choose files…", PRESETS / "02-two-roads.toml")
    tab.until("bench.experiment.title == 'Two roads'")
    tab.key("Control+Shift+s")
    saved = load(tab.download("prompt:accept", tmp_path))
    assert saved.wires == load(PRESETS / "02-two-roads.toml").wires
    assert "Look for 02-two-roads.toml among" in tab.notices

    with tab.page.expect_download() as started:
        tab.key("F12")
    picture = Image.open(io.BytesIO(started.value.path().read_bytes()))
    on_canvas = "[...document.getElementById('screen').getContext('2d').getImageData(1, 1, 1, 1).data]"
    assert picture.size == (1280, 720) and [*picture.getpixel((1, 1)), 255] == tab.page.evaluate(on_canvas)
    assert "/" not in tab.notices

    tab.key("k")
    tab.click("notebook", "notebook:log", "notebook:csv")
    assert "Two roads" in tab.download("prompt:accept", tmp_path).read_text("utf-8")
    tab.click("notebook:report")
    assert "data:image/png" in tab.download("prompt:accept", tmp_path).read_text("utf-8")

    (wrong := tmp_path / "wrong.toml").write_text("format = ")
    tab.drop(wrong)
    tab.until("app.overlays")
    assert tab.ask("app.overlays[-1].text").startswith("wrong.toml")
    tab.key("Enter")
    tab.drop(FIRST_CHAPTER)
    tab.until(f"{SCENE} == 'MapScene'")
    assert tab.ask("len(scene.chapter.entries)") == len(built_in_chapters()[0].entries)


def test_every_mode_runs(visit, tmp_path):
    tab = visit()
    for instrument in ("arrows", "probe", "paths", "statistics", "sweep"):
        tab.click(instrument)
    tab.click("file", "popup:make-level", "goal:measure", "page:finish", "try", "entry:0:0")
    tab.page.keyboard.type("50%")
    tab.key("Enter")
    tab.until("scene.attempt.won")
    tab.click("next")
    tab.until("scene.desk.fair")
    tab.click("save")
    level = tab.download("prompt:accept", tmp_path)
    tab.click("hand-out-chapter", "out:file")
    with zipfile.ZipFile(tab.download("prompt:accept", tmp_path)) as chapter:
        assert chapter.read(f"My levels/{level.name}") == level.read_bytes()
    tab.click("choice:Done", "dialog:close", "worksheet")
    assert tab.download("prompt:accept", tmp_path).suffix == ".html"
    tab.click("choice:Done")

    tab.follow("rush")
    tab.click("rush:start")
    tab.until("scene.playing")
    dial = tab.ask("scene.play.game.dial")
    tab.key("ArrowRight")
    tab.until(f"scene.play.game.dial > {dial}")
    tab.follow("lecture")
    tab.click("decks:0")
    tab.key("PageDown", "PageDown")
    assert tab.ask(SCENE) == "LectureScene"
    tab.follow("exhibit")
    assert tab.ask("app.restricted")
    tab.key("Control+Shift+q", *"1993")
    tab.click("organiser:quit")
    assert tab.ask(SCENE) == "DeckPicker" and "#" not in tab.page.url


def test_a_clickers_f5_starts_a_vote_and_its_export_can_be_dropped(visit, tmp_path):
    tab = visit()
    tab.follow("lecture")
    tab.click("decks:0")
    tab.page.evaluate(WATCH_KEYS)
    tab.key("F5")
    assert tab.page.evaluate("kept.F5") and tab.ask("scene.stage.ask.round.ticking")
    (tmp_path / "votes.csv").write_text("Choice,Votes\nA,1\nB,5\nC,2\n")
    tab.drop(tmp_path / "votes.csv")
    tab.until("app.overlays")
    assert not tab.ask("any(scene.stage.ask.round.votes[0])")
    tab.key("Enter")
    tab.until("scene.stage.ask.round.votes[0] == [1, 5, 2]")


def test_a_phone_forgives_a_near_miss_and_a_rolling_finger(visit):
    tab = visit(width=844, height=390, has_touch=True, is_mobile=True)
    x, y = tab.point("do1000")
    tab.click([x, y - 16])
    assert tab.ask("bench.simulation.tally.fired") == 0, "a mouse is taken at its word"
    tab.tap([x, y - 16])
    assert tab.ask("bench.simulation.tally.fired") == 1000
    x, y = tab.point(("first", "letter"))
    tab.swipe(([x, y], [x + 6, y]))
    assert tab.ask("bench.experiment.devices['first'].axis") == "y"


def test_teachers_starts_the_exhibit_and_the_organiser_comes_back(profile, site):
    tab = Tab(profile(), site.address)
    for target in ("menu:teachers", "popup:exhibit", "exhibit:start"):
        tab.click(target)
    assert tab.ask("app.restricted") and tab.ask(SCENE) == "AttractScene"
    tab.key("Control+Shift+q", *"1993")
    tab.click("organiser:quit")
    assert not tab.ask("app.restricted") and tab.ask(SCENE) == "MenuScene"
