"""With nothing but the one page, and no network, homework is made, done and marked."""

import zipfile

from quick_levels import QUICK, win_level
from spin_arcade.campaign.chapters import built_in_chapters, chapter_of
from spin_arcade.classroom.marks.mark import Mark, mark_from_report
from spin_arcade.classroom.marks.report import load_report
from spin_arcade.files.game_page import is_game_page
from tabs import Tab


def test_a_teacher_makes_five_levels_and_a_student_finishes_them(built_page, offline_profile, tmp_path):
    teacher = Tab(offline_profile(height=900), built_page.as_uri())
    teacher.click("menu:teachers", "popup:assign")
    for entry in QUICK:
        number = built_in_chapters().index(chapter_of(entry)) + 1
        teacher.click(f"assign:chapter:{number}", f"assign:level:{entry.id}")
    teacher.click("assign:title")
    teacher.page.keyboard.type("Week 1")
    teacher.click("assign:hand-out")
    assert "out:link" not in teacher.widgets, "the address of a file on this disk is no link"
    teacher.click("out:page")
    homework = teacher.download("prompt:accept", tmp_path)
    with teacher.page.context.expect_page() as opened:
        teacher.click("choice:Open the page")
    opened.value.wait_for_selector("html[data-ready]", state="attached")
    assert homework.name == "week-1.html" and opened.value.title() == "Week 1"
    teacher.page.context.close()

    student = Tab(offline_profile(), homework.as_uri())
    student.click("continue")
    for _ in QUICK:
        win_level(student)
    student.until("ui.focus == 'hand-in:name'")
    student.page.keyboard.type("First Student")
    report = load_report(student.download("hand-in:file", tmp_path))
    assert (report.student, report.assignment.title) == ("First Student", "Week 1")
    assert report.assignment.levels == tuple(entry.id for entry in QUICK)
    assert mark_from_report(report) == Mark(15, 15)


def test_the_site_writes_a_whole_package_by_itself(visit, tmp_path):
    teacher = visit("#menu")
    teacher.click("menu:teachers", "popup:assign", "assign:set:1-a-first-taste", "assign:hand-out")
    assert {"out:link", "out:small-package"} <= set(teacher.widgets)
    teacher.click("out:package")
    with zipfile.ZipFile(teacher.download("prompt:accept", tmp_path)) as package:
        assert b"<title>A first taste</title>" in package.read("imsmanifest.xml")
        assert is_game_page(page := package.read("index.html")) and b'content="#scorm=1.' in page
