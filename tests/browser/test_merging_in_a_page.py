"""A teacher merges uploaded reports, and downloads the class page."""

from campaign_levels import entry
from classes import hand_in, machine
from downloads import HAND_INS
from spin_arcade.campaign.progress import Record


def test_uploaded_reports_are_judged_and_give_a_class_page(visit, tmp_path):
    puzzle, bet = entry("one-in-eight"), Record(stars=3, first_bets={"1": {"up": 0.5, "down": 0.5}})
    reports = [
        hand_in(tmp_path, name, {entry("ask-twice").id: bet, puzzle.id: Record(stars=3, best=best)})
        for name, best in (("A", machine(puzzle.level)), ("B", None))
    ]
    tab = visit()
    tab.click("back", "menu:teachers", "popup:merge", "choice:Choose the reports…")
    tab.upload("choice:Choose files…", reports)
    tab.click("class:page")
    page = tab.download("prompt:accept", tmp_path).read_text("utf-8")
    for words in ("1 of 2 wins confirmed", "2 of 2 predicted wrongly", "data:image/png"):
        assert words in page


def test_a_platforms_download_fills_its_gradebook(visit, tmp_path):
    tab = visit()
    tab.click("back", "menu:teachers", "popup:merge", "choice:Choose the reports…")
    tab.upload("choice:Choose files…", [HAND_INS / "canvas-mixed.zip"])
    tab.click("class:gradebook", "choice:Choose the export…")
    tab.upload("choice:Choose files…", [HAND_INS / "canvas-gradebook.csv"])
    tab.click("gradebook:save")
    lines = tab.download("prompt:accept", tmp_path).read_text("utf-8-sig").splitlines()
    assert [line.rpartition(",")[2] for line in lines[2:]] == ["66.67", "66.67", "66.67", ""]
