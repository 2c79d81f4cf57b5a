"""Whatever a user can write, on every web page: the page must keep its shape and show the text as typed."""

import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import spin_arcade
from campaign_levels import entry
from classes import hand_in
from driver import Driver
from spin_arcade.campaign.chapters import load_chapter
from spin_arcade.campaign.progress import Best, Record
from spin_arcade.classroom.marks.report import AssignmentOutline
from spin_arcade.cli.main import main
from spin_arcade.level.play.bookmark import Bookmark

EXPERIMENT = """
title = '''TEXT'''
devices.gun = { kind = "gun", state = "x+", to = "ask", label = '''TEXT''' }
devices.ask = { kind = "analyzer", axis = "theta", angle = 90, up = "top", down = "low", label = '''TEXT''' }
devices.top = { kind = "counter", label = '''TEXT''' }
devices.low = { kind = "counter" }
"""
STEP = "[[level.steps]]\nbrief = '''TEXT'''\nhints = ['''TEXT''']\n"
OPTIONS = (
    "[{ label = '''TEXT''', curve = 't/7', bench.ask.angle = 0 }, { label = 'B', bench.ask.angle = 90 }]"
)
GOALS = [
    "goal = 'do'\naction = 'go'",
    "goal = 'predict'",
    "goal = 'build'\nexactly.top = 1\nsolution.ask.angle = 0",
    "goal = 'measure'\nvalue = 1\nanswer = { form = 'dial', high = 4, unit = '''TEXT''', curve = 't/4' }",
    "goal = 'measure'\nvalue = 1\nanswer = { form = 'entries', rows = ['''TEXT'''] }",
    "goal = 'measure'\nvalue = [1, 0]\nanswer = { form = 'entries', rows = ['''TEXT''', 'B'], "
    "columns = ['''TEXT'''] }",
    f"goal = 'identify'\natoms = 9\nanswer = {{ form = 'choice', options = {OPTIONS} }}",
    f"goal = 'gamble'\ncall = 'case'\natoms = 9\nneed = 1\ncases = {OPTIONS}",
]
DECK = """
title = '''TEXT'''
blurb = '''TEXT'''
summary = '''TEXT'''
[[steps]]
title = '''TEXT'''
bench = "own.toml"
beside = "own.toml"
ask = '''TEXT'''
counter = "top"
caption = '''TEXT'''
notes = '''TEXT'''
[[steps]]
bench = "own.toml"
intro = '''TEXT'''
[[steps]]
bench = "own.toml"
ask = "?"
choices = ['''TEXT''', "Other"]
answer = 1
why = ["", '''TEXT''']
"""


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.shape, self.text = [], ""
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.shape.append((tag, [name for name, _ in attributes]))
        self.text += dict(attributes).get("alt", "")

    def handle_data(self, data):
        self.text += data


def class_page(folder, text):
    """The text is a name, a title, a brief, a label, a missing level, a bench and a damaged file."""
    levels = folder / "lessons"
    levels.mkdir()
    bet = f"{STEP}goal = 'predict'\nmistakes = [{{ why = '''TEXT''' }}]\n"
    (levels / "1.toml").write_text(f"{EXPERIMENT}{bet * 4}".replace("TEXT", text), "utf-8")
    chapters = [load_chapter(levels)]
    bets = {step: {"top": 1.0, "low": 0.0} for step in "1234"}
    records = {
        "lessons/1": Record(first_bets=bets, bookmark=Bookmark(1)),
        "lost/level": Record(stars=1),
        entry("four-friends").id: Record(stars=3, best=Best(1, {text: {"axis": "x"}})),
    }
    path = hand_in(folder / "reports", text, records, AssignmentOutline(text, tuple(records)), chapters)
    report = path.read_text("utf-8")
    path.write_text(report.replace('"Level"', f"'''{text}'''"), "utf-8")
    path.with_name("damaged.toml").write_text(report.replace('"2026', f"'''{text}''' #"), "utf-8")
    out = str(folder / "class.html")
    assert main(["merge", str(path.parent), "--levels", str(levels), "--out", out]) == 2


def every_page(folder, text):
    steps = "".join(f"{STEP}{goal}\n" for goal in GOALS)
    chapter = folder / "chapter"
    chapter.mkdir(parents=True)
    for name, content in {
        "own.toml": EXPERIMENT,
        "deck.toml": DECK,
        "chapter/1.toml": f"{EXPERIMENT}level.debrief = '''TEXT'''\n{steps}",
        "chapter/about.txt": "TEXT",
        "chapter/worksheet.txt": "Question: TEXT\nAnswer: TEXT",
    }.items():
        (folder / name).write_text(content.replace("TEXT", text), "utf-8")
    assert main(["worksheet", str(chapter), "--out", str(folder / "sheet.html")]) == 0
    assert main(["present", str(folder / "deck.toml"), "--notes", str(folder / "notes.html")]) == 0
    class_page(folder, text)
    game = Driver.game(folder / "own.toml")
    game.key("k", "r", "f7")
    game.settle()
    game.click("notebook:1:note")
    game.type(text)
    game.key("return")
    game.click("notebook:report")
    game.type(str(folder / "report.html"))
    game.key("return")
    return {
        name: Page(folder / f"{name}.html") for name in ("sheet", "sheet-key", "notes", "report", "class")
    }


def test_users_text_stays_text_on_every_page(tmp_path, monkeypatch):
    markup = "Z\"'></title><script>&amp;{{7*7}}%s<!--"
    pages = []
    for number, text in enumerate(("Zebra", markup)):
        monkeypatch.setenv("SPIN_ARCADE_HOME", str(tmp_path / f"home-{number}"))
        pages.append(every_page(tmp_path / str(number), text))
    for name, plain in pages[0].items():
        assert "Zebra" in plain.text
        assert pages[1][name].shape == plain.shape
        assert pages[1][name].text.count(markup) == plain.text.count("Zebra")


def test_only_the_templates_hold_markup():
    sources = Path(spin_arcade.__file__).parent.rglob("*.py")
    assert not [path.name for path in sources if "</" in path.read_text("utf-8")]


def test_the_game_starts_without_the_template_engine():
    script = (
        "import sys, pygame, spin_arcade.cli.play, spin_arcade.scenes.start as start; pygame.display.init();"
        "start.start_game(pygame.Surface((1024, 768), depth=32)).frame([], 0.1);"
        "sys.exit('jinja2' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
