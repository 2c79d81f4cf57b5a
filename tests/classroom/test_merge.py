"""Reports exported by the game, merged by the real command."""

import csv
import io
import shutil
from dataclasses import replace

import pytest

from folders import TESTS
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.campaign.progress import Profile, Record
from spin_arcade.classroom.marks.report import make_report, report_text
from spin_arcade.cli.main import main

SAMPLE = TESTS / "fixtures" / "format-1" / "progress-report.toml"
FIRST, SECOND = built_in_chapters()[:2]


def hand_in(folder, name, stars, day=1, chapter=FIRST):
    records = {e.id: Record(stars=n, hints=1) for e, n in zip(chapter.entries, stars, strict=False)}
    report = make_report(name, Profile(levels=records), [chapter])
    folder.mkdir(exist_ok=True)
    path = folder / f"progress-{len(list(folder.iterdir()))}.toml"
    path.write_text(report_text(replace(report, written=f"2026-03-{day:02}T10:00:00+01:00")), "utf-8")
    return path


def merge(capsys, folder, *flags, status=0):
    assert main(["merge", str(folder), *flags]) == status
    printed = capsys.readouterr()
    return list(csv.DictReader(io.StringIO(printed.out))), printed.err


def column(chapter, index):
    return f"{chapter.title}: {chapter.entries[index].level.title}"


def test_each_student_has_one_row_over_all_their_chapters(tmp_path, capsys):
    hand_in(tmp_path / "from b", "b", [3, 0])
    hand_in(tmp_path, "A", [2, 1, 3])
    hand_in(tmp_path, "A", [1], day=2, chapter=SECOND)
    (a, b), messages = merge(capsys, tmp_path)
    assert [a[key] for key in ("student", "won", "stars", "hints")] == ["A", "4", "7", "4"]
    assert [b[column(FIRST, index)] for index in range(3)] == ["3", "0", ""]
    assert (a[column(SECOND, 0)], b[column(SECOND, 0)], messages) == ("1", "", "")
    rows, _ = merge(capsys, tmp_path, "--by-level")
    assert [row["status"] for row in rows if row["student"] == "b"][:3] == ["won", "started", "unopened"]


def test_copies_and_sequels_count_once_and_namesakes_are_kept_apart(tmp_path, capsys):
    shutil.copy(hand_in(tmp_path, "A", [1]), tmp_path / "resent.toml.txt")
    sequel = hand_in(tmp_path, "a", [2, 2], day=2)
    namesake = hand_in(tmp_path, "A", [1, 3], day=3)
    hand_in(tmp_path, "Player", [1])
    hand_in(tmp_path, "Player", [2], day=2)
    rows, messages = merge(capsys, tmp_path)
    assert [row["stars"] for row in rows] == ["4", "4", "1", "2"]
    assert "resent.toml.txt: The same report" in messages
    assert f"{sequel.name}: A later report" in messages
    assert f"{namesake.name}: Also from A" in messages
    assert messages.count("left the name") == 2


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("stars = 3", "stars = 30", "30 stars"),
        ("2026-03-01T", "March ", "not a date"),
        ('student = "B"', 'student = " "', "no student"),
        ("[report]", "[report", "line"),
        ("report", "essay", "not a progress report"),
    ],
)
def test_a_bad_report_is_named_and_the_rest_are_merged(tmp_path, capsys, old, new, cause):
    shutil.copy(SAMPLE, tmp_path)
    bad = hand_in(tmp_path, "B", [3])
    bad.write_text(bad.read_text("utf-8").replace(old, new), "utf-8")
    rows, messages = merge(capsys, tmp_path, status=2)
    assert [row["files"] for row in rows] == [SAMPLE.name]
    assert bad.name in messages
    assert cause in messages


def test_the_file_opens_safely_in_a_spreadsheet_and_can_be_written_again(tmp_path):
    hand_in(tmp_path, "=1+1", [1])
    hand_in(tmp_path, 'Ü, "x"', [1])
    out = tmp_path / "class.csv"
    for _ in range(2):
        assert main(["merge", str(tmp_path), "--out", str(out)]) == 0
    text = out.read_text("utf-8")
    assert [row[0] for row in csv.reader(io.StringIO(text))] == ["\ufeffstudent", "'=1+1", 'Ü, "x"']


def test_a_folder_without_reports_is_refused(tmp_path, capsys):
    assert "no progress reports" in merge(capsys, tmp_path, status=2)[1]
    assert "not a folder" in merge(capsys, SAMPLE, status=2)[1]
    (tmp_path / "notes.txt").write_text("Collect these on Friday")
    messages = merge(capsys, tmp_path, status=2)[1]
    assert "no progress reports" in messages
    assert "notes.txt: This is not a progress report." in messages
