"""What `merge` judges again, which levels it covers, and what the class page tells a teacher."""

import csv
import io
import re
import shutil
import tomllib
from dataclasses import replace
from html import unescape
from pathlib import Path

import pytest
import tomli_w

from campaign_levels import ENTRIES, FIXTURES, entry
from classes import hand_in, machine, write_class
from puzzles import FLIP, FLIP_SOLUTION
from spin_arcade.campaign.chapters import load_chapter
from spin_arcade.campaign.progress import Best, Record
from spin_arcade.classroom.assignment import assignment_text, make_assignment
from spin_arcade.classroom.marks import checking
from spin_arcade.classroom.marks.report import AssignmentOutline, load_report
from spin_arcade.cli.main import main
from spin_arcade.files.storage import documents_folder
from spin_arcade.level.play.bookmark import Bookmark
from spin_arcade.level.play.judging import keeps_winning_bench

BET, TWO_STEPS, PUZZLE = entry("ask-twice"), entry("ask-sideways"), entry("one-in-eight")
WEEK = AssignmentOutline("Week 1", (BET.id, TWO_STEPS.id, PUZZLE.id))
WON = Record(stars=3, best=machine(PUZZLE.level))
ALL_WON = {BET.id: Record(stars=3), TWO_STEPS.id: Record(stars=2), PUZZLE.id: WON}


def chain(*axes, names="abcd", **more):
    """Analyzers in a row, of which each halves the beam if its axis is new."""
    changes = {"gun": {"to": names[0]}}
    keep, rest = sorted(PUZZLE.level.bench.counters, key=PUZZLE.level.steps[0].exactly.get)
    for name, axis, up in zip(names, axes, [*names[1 : len(axes)], keep], strict=False):
        changes[name] = {"kind": "analyzer", "axis": axis, "up": up, "down": rest, **more}
    return Best(len(axes), changes)


def table(capsys, folder, *flags, status=0):
    assert main(["merge", str(folder), *map(str, flags)]) == status
    printed = capsys.readouterr()
    return list(csv.DictReader(io.StringIO(printed.out))), printed.err


def page(folder, *flags):
    out = folder / "class.html"
    assert main(["merge", str(folder), "--out", str(out), *map(str, flags)]) == 0
    body = out.read_text("utf-8").partition("</style>")[2]
    return " ".join(unescape(re.sub("<[^>]*>", " ", re.sub("</?b(di)?>", "", body))).split())


@pytest.mark.parametrize(
    ("best", "finding", "stars", "words"),
    [
        (chain("x", "y", "x"), "confirmed", 3, ""),
        (None, "no bench", 0, "no winning bench"),
        (chain("x", "y", "y"), "bench loses", 0, "25% arrive"),
        (chain("z", "y", "x"), "bench loses", 0, "does not allow"),
        (replace(chain("x", "x", "y", "x"), parts=3), "too many stars", 2, "only 2"),
        (Best(3, {"gun": {"to": "nowhere"}}), "bench loses", 0, "cannot be built"),
        (Best(3, {"gun": {"to": ["a"]}}), "bench loses", 0, "damaged"),
        (Best(3, [1]), "bench loses", 0, "damaged"),
    ],
)
def test_three_stars_stand_only_as_far_as_the_bench_earns_them(tmp_path, capsys, best, finding, stars, words):
    hand_in(tmp_path, "A", ALL_WON | {PUZZLE.id: Record(stars=3, best=best)}, WEEK)
    rows, messages = table(capsys, tmp_path, "--by-level")
    assert [row["check"] for row in rows] == ["lesson", "lesson", finding]
    assert (rows[2]["stars"], rows[2]["stars upheld"]) == ("3", str(stars))
    assert words in messages
    assert bool(messages) == bool(words)
    (row,), _ = table(capsys, tmp_path)
    assert (row["stars"], row["stars upheld"]) == ("8", str(5 + stars))
    assert (row["finished"], bool(row["doubts"])) == ("yes" if stars else "no", bool(words))


@pytest.mark.parametrize(
    ("old_stars", "best", "finding", "stars"),
    [
        (3, None, "old win", 3),
        (3, chain(*"xxyx"), "old win", 3),
        (3, chain(*"xyx"), "confirmed", 3),
        (1, chain(*"xxyx"), "too many stars", 2),
        (2, None, "no bench", 2),
    ],
)
def test_stars_from_before_benches_were_kept_stand(tmp_path, capsys, old_stars, best, finding, stars):
    hand_in(tmp_path, "A", {PUZZLE.id: Record(stars=3, best=best, old_stars=old_stars)})
    (row,), messages = table(capsys, tmp_path, "--by-level")
    assert (row["check"], row["stars upheld"], bool(messages)) == (finding, str(stars), stars < 3)
    assert ("1 win from before the game kept benches, by A." in page(tmp_path)) == (finding == "old win")


def test_benches_that_differ_only_in_names_and_places_are_judged_once(tmp_path, capsys, monkeypatch):
    judged, judge = [], checking.judge
    monkeypatch.setattr(checking, "judge", lambda *both: judged.append(both) or judge(*both))
    benches = [chain(*"xyx"), chain(*"xyx", names="cab", at=[3, 4], label="Mine"), chain(*"xyy", names="cab")]
    for name, best in zip("ABC", benches, strict=True):
        hand_in(tmp_path, name, {PUZZLE.id: Record(stars=3, best=best)})
    assert [row["stars upheld"] for row in table(capsys, tmp_path)[0]] == ["3", "3", "0"]
    assert len(judged) == 2


def test_no_honest_bench_of_any_built_in_puzzle_is_doubted(tmp_path, capsys):
    puzzles = [one for one in ENTRIES if keeps_winning_bench(one.level)]
    hand_in(tmp_path, "A", {one.id: Record(stars=3, best=machine(one.level)) for one in puzzles})
    assert [row["check"] for row in table(capsys, tmp_path, "--by-level")[0]] == ["confirmed"] * len(puzzles)


def test_the_table_covers_what_was_assigned_or_else_played(tmp_path, capsys):
    def titles(*flags):
        return [name.partition(": ")[2] for name in table(capsys, tmp_path, *flags)[0][0] if ": " in name]

    hand_in(tmp_path, "A", {BET.id: Record(stars=1), ENTRIES[0].id: Record()})
    assert titles() == [ENTRIES[0].level.title, BET.level.title]
    everything = titles("--all-levels")
    assert len(everything) == len(ENTRIES) and everything[:3] == [one.level.title for one in ENTRIES[:3]]
    hand_in(tmp_path, "B", {}, WEEK)
    assert titles() == [one.level.title for one in (BET, TWO_STEPS, PUZZLE)]


def test_old_reports_keep_their_columns_and_are_said_to_be_unchecked(tmp_path, capsys):
    shutil.copy(FIXTURES / "progress-report.toml", tmp_path)
    (row,), messages = table(capsys, tmp_path)
    assert list(row.values())[3:] == ["1", "3", "0", "0", "3", "0", *[""] * 8]
    assert not messages
    text = page(tmp_path)
    assert "No win in these reports could be judged again." in text
    assert "They came from Student A." in text


def test_the_sample_of_format_2_is_read_whole_however_it_is_laid_out(tmp_path, capsys):
    sample = FIXTURES.with_name("format-2") / "progress-report.toml"
    report = load_report(sample)
    assert (report.assignment, report.old) == (WEEK, False)
    assert report.levels[0].first_bets == {"1": {"up": 0.5, "down": 0.5}}
    assert (report.levels[1].step, report.levels[2].failed_runs) == (2, 4)
    data = tomllib.loads(sample.read_text("utf-8"))
    data["report"] = dict(reversed(data["report"].items()))
    (tmp_path / "other.toml").write_text(tomli_w.dumps(data), "utf-16", newline="\r\n")
    assert load_report(tmp_path / "other.toml") == report
    assert table(capsys, tmp_path, "--by-level")[0][2]["check"] == "confirmed"


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: text.rpartition("[[report.levels]]")[0], "cut short"),
        (lambda text: text.replace("up = 0.5", "up = 50"), "not from 0 to 1"),
        (lambda text: text.replace("failed_runs = 4", "failed_runs = -4"), "-4 missed"),
        (lambda text: text.replace("failed_runs = 4", "old_stars = 4"), "4 old stars"),
        (lambda text: text.replace('bench = "{', 'bench = "\\q{'), "line 49"),
    ],
)
def test_a_damaged_report_is_named_and_left_out(tmp_path, capsys, spoil, cause):
    hand_in(tmp_path, "B", ALL_WON, WEEK)
    text = (FIXTURES.with_name("format-2") / "progress-report.toml").read_text("utf-8")
    (tmp_path / "bad.toml").write_text(spoil(text), "utf-8")
    rows, messages = table(capsys, tmp_path, status=2)
    assert [row["student"] for row in rows] == ["B"]
    assert "Left out bad.toml" in messages
    assert cause in messages


@pytest.mark.parametrize("kept", ["folder", "file", "among reports", "among documents"])
def test_a_teachers_own_puzzle_is_checked_once_it_is_found(tmp_path, capsys, kept):
    own, reports = tmp_path / "own", tmp_path / "reports"
    own.mkdir()
    (own / "flip.toml").write_text(FLIP, "utf-8")
    chapter = load_chapter(own)
    for name, changes in (("A", FLIP_SOLUTION), ("B", {"gun": {"to": "door"}})):
        records = {"own/flip": Record(stars=3, best=Best(2, changes))}
        hand_in(reports, name, records, AssignmentOutline("Mine", ("own/flip",)), [chapter])
    rows, messages = table(capsys, reports, "--by-level")
    assert [(row["check"], row["stars upheld"]) for row in rows] == [("no level", "3")] * 2
    assert "own/flip. Use --levels." in messages
    place = {"among reports": reports, "among documents": documents_folder()}.get(kept, tmp_path)
    place.mkdir(parents=True, exist_ok=True)
    (place / "week.toml").write_text(assignment_text(make_assignment("Mine", "", chapter.entries)), "utf-8")
    flags = {"folder": ["--levels", own], "file": ["--levels", place / "week.toml"]}.get(kept, [])
    rows, _ = table(capsys, reports, "--by-level", *flags)
    assert [row["check"] for row in rows] == ["confirmed", "bench loses"]


def test_the_page_says_who_finished_where_they_stuck_and_what_they_believed(tmp_path):
    def bet(up):
        return {BET.id: Record(stars=3, first_bets={"1": {"up": up, "down": 1 - up}})}

    stuck = {TWO_STEPS.id: Record(hints=2, failed_runs=5, bookmark=Bookmark(1))}
    hand_in(tmp_path, "A", ALL_WON | bet(1.0), WEEK)
    hand_in(tmp_path, "B", bet(0.5) | stuck, WEEK)
    hand_in(tmp_path, "C", bet(0.5) | stuck, WEEK)
    hand_in(tmp_path, "D", ALL_WON | bet(0.53) | {PUZZLE.id: Record(stars=3)}, WEEK)
    hand_in(tmp_path, "E", bet(0.1), AssignmentOutline("Week 0", (BET.id,)))
    page(tmp_path)  # The first page lies among the reports when the second is made.
    text = page(tmp_path)
    for words in (
        "Finished 1 of 5",
        "Not finished: 4 B 2 3 0 0 of 1 ★★★ ○ · C 2 3 0 0 of 1 ★★★ ○ · D 1 5 0 0 of 1 ★★★ ★★ ?",
        "E 2 3 0 0 of 1 ★★★ · · Finished: 1 A ✓ 8 3 1 of 1",
        "The mark is out of 9: one point for each star",
        "2 of the 4 who opened it kept trying and did not win it.",
        f"2 stopped at step 2: “{TWO_STEPS.level.steps[1].brief}” B, C",
        "Ask sideways 2 2 0 0 0 1 4 0 10",
        "Ask twice 4 of 5 wrong",
        "✗ Wrong 3 50 50 ✗ Wrong 1 something else ✓ Right 1 100 0",
        BET.level.steps[0].mistakes[0].why,
        "1 of 2 wins confirmed",
        "D One in eight ★★★ none There is no winning bench",
        "7 wins in lessons.",
        "It answers “Week 0”",
    ):
        assert words in text


def test_without_an_assignment_one_keen_student_does_not_move_the_finish(tmp_path, capsys):
    hand_in(tmp_path, "A", ALL_WON)
    hand_in(tmp_path, "B", {BET.id: Record(stars=1)})
    hand_in(tmp_path, "C", {BET.id: Record()})
    assert [row["finished"] for row in table(capsys, tmp_path)[0]] == ["yes", "yes", "no"]


def test_a_zip_of_a_varied_class_merges_as_its_folder_does(tmp_path, capsys):
    write_class(tmp_path / "class", "ABCDEF", ENTRIES[1:9], kinds=3)
    rows, messages = table(capsys, tmp_path / "class")
    assert (len(rows), messages) == (6, "")
    archive = Path(shutil.make_archive(tmp_path / "download", "zip", tmp_path / "class"))
    assert table(capsys, archive)[0] == rows


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--out", "x.pdf"], ".html"),
        (["--out", "x.html", "--by-level"], "table"),
        (["--levels", "x"], "no levels"),
    ],
)
def test_a_wrong_flag_is_explained(tmp_path, capsys, monkeypatch, flags, cause):
    monkeypatch.chdir(tmp_path)
    hand_in(tmp_path, "A", ALL_WON)
    assert cause in table(capsys, tmp_path, *flags, status=2)[1]
    assert not list(tmp_path.glob("x.*"))
