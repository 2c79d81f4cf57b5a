"""The one mark of an assignment, what the table says of it, and how it reaches a platform's gradebook."""

import csv
import io
from dataclasses import replace

import pytest

from campaign_levels import entry
from classes import hand_in, machine
from downloads import HAND_INS, download, file_of, merge, report
from spin_arcade.campaign.progress import Profile, Progress, Record
from spin_arcade.classroom.assignment import make_assignment
from spin_arcade.classroom.marks.mark import Mark, mark_from_profile, mark_from_report
from spin_arcade.classroom.marks.report import AssignmentOutline, load_report, report_text
from spin_arcade.cli.main import main

BET, TWO_STEPS, PUZZLE = entry("ask-twice"), entry("ask-sideways"), entry("one-in-eight")
WEEK = AssignmentOutline("Week 1", (BET.id, TWO_STEPS.id, PUZZLE.id))
ALL_WON = {
    BET.id: Record(stars=3),
    TWO_STEPS.id: Record(stars=2),
    PUZZLE.id: Record(3, best=machine(PUZZLE.level)),
}
CANVAS = (HAND_INS / "canvas-gradebook.csv").read_text("utf-8")
MOODLE = '"First name","Last name","ID number","Email address","Course total (Real)"\n'


def filled(tmp_path, capsys, export, files, status=0, delimiter=","):
    """The new column, and the messages. Every other cell must be as it was."""
    (path := tmp_path / "export.csv").write_text(export, "utf-8")
    source, out = download(tmp_path, files) if isinstance(files, dict) else files, tmp_path / "out.csv"
    assert main(["merge", str(source), "--gradebook", str(path), "--out", str(out)]) == status
    rows = list(csv.reader(io.StringIO(out.read_text("utf-8-sig")), delimiter=delimiter))
    assert [row[:-1] for row in rows] == list(csv.reader(io.StringIO(export), delimiter=delimiter))
    return [row[-1] for row in rows], capsys.readouterr().err


def test_a_profile_its_report_and_the_table_agree_on_the_mark(tmp_path, capsys):
    records = ALL_WON | {entry("fire").id: Record(stars=3)}
    mark = mark_from_profile(make_assignment("Week 1", "", [BET, TWO_STEPS, PUZZLE]), Profile(levels=records))
    assert (mark, mark.percent, mark.is_full) == (Mark(8, 9), 88.89, False)
    assert mark_from_report(load_report(hand_in(tmp_path, "A", records, WEEK))) == mark
    hand_in(tmp_path, "B", ALL_WON | {PUZZLE.id: Record(stars=3)}, WEEK)
    rows, _ = merge(capsys, tmp_path)
    columns = [
        "finished",
        "stars upheld",
        "doubts",
        "mark",
        "out of",
        "per cent",
        "points checked",
        "points on trust",
    ]
    assert list(rows[0])[10:18] == columns
    assert [[row[key] for key in columns[3:]] for row in rows] == [
        ["8", "9", "88.89", "3", "5"],
        ["5", "9", "55.56", "0", "5"],
    ]
    assert (
        rows[0]["marking"]
        == "The mark is out of 9: one point for each star, with up to 3 in each of 3 levels."
    )
    assert [row["basis"] for row in merge(capsys, tmp_path, "--by-level")[0][:3]] == [
        "on trust",
        "on trust",
        "checked",
    ]


def test_losing_every_bet_is_finishing_but_not_understanding(tmp_path, capsys):
    for name, up in (("A", 1.0), ("B", 0.5)):
        hand_in(
            tmp_path, name, ALL_WON | {BET.id: Record(3, first_bets={"1": {"up": up, "down": 1 - up}})}, WEEK
        )
    rows, _ = merge(capsys, tmp_path)
    cells = [(row["finished"], row["first predictions right"], row["first predictions"]) for row in rows]
    assert cells == [("yes", "1", "1"), ("yes", "0", "1")]
    merge(capsys, tmp_path, "--out", tmp_path / "class.html")
    assert "every first prediction wrong:</b> <bdi>B</bdi>." in (tmp_path / "class.html").read_text("utf-8")


def test_only_someone_who_kept_trying_is_stuck(tmp_path, capsys):
    records = [Record(), Record(misses=1), Record(skipped=True, hints=3), Record(hints=1, failed_runs=2)]
    for name, record in zip("ABCD", records, strict=True):
        hand_in(tmp_path, name, {PUZZLE.id: record})
    outcomes = [row["outcome"] for row in merge(capsys, tmp_path, "--by-level")[0]]
    assert outcomes == ["left early", "left early", "skipped", "stuck"]
    merge(capsys, tmp_path, "--out", tmp_path / "class.html")
    assert "1 of the 4 who opened it kept trying" in (tmp_path / "class.html").read_text("utf-8")


def test_a_win_with_steps_shown_is_named_until_the_level_is_won_unaided(tmp_path, capsys):
    progress = Progress(pytest.fail)
    progress.note_win(BET.id, 1, steps_shown=True)
    shown = Record(stars=1, best=replace(machine(PUZZLE.level), was_shown=True))
    hand_in(tmp_path, "A", Progress(pytest.fail).profile.levels | {PUZZLE.id: shown})
    progress.note_win(BET.id, 1)
    progress.note_win(BET.id, 1, steps_shown=True)
    hand_in(tmp_path, "B", progress.profile.levels)
    sources = tmp_path / "reports"
    sources.mkdir()
    for path in tmp_path.glob("*.toml"):
        path.rename(sources / path.name)
    assert [row["wins with steps shown"] for row in merge(capsys, sources)[0]] == ["2", "0"]
    outcomes = [row["outcome"] for row in merge(capsys, sources, "--by-level")[0]]
    assert outcomes == ["won with steps shown", "won with steps shown", "won", "unopened"]


@pytest.mark.parametrize(
    "export", [CANVAS, CANVAS.replace("Points Possible", "Puntos posibles")], ids=["en", "es"]
)
def test_canvas_gets_three_marks_and_one_blank(tmp_path, capsys, export):
    column, messages = filled(tmp_path, capsys, export, HAND_INS / "canvas-mixed.zip", status=2)
    assert column == ["Week 1 (%)", "100.00", "66.67", "66.67", "66.67", ""]
    assert "Left blank: Four, Di" in messages and "screenshot.png" in messages


def test_an_id_comes_before_a_name_and_a_classmates_name_is_pointed_out(tmp_path, capsys):
    files = {
        "oneann_101_9001_r.toml": file_of("Player", 1),
        "twobo_102_9002_r.toml": file_of("Di Four", 2),
        "r": file_of("cy THRÉE"),
    }
    column, messages = filled(tmp_path, capsys, CANVAS, files)
    assert column[2:] == ["44.44", "55.56", "66.67", ""]
    assert "Check the mark of Two, Bo" in messages


OTHER_WEEK = replace(report("Ann One"), assignment=AssignmentOutline("Week 2", ("a/b",)))
OTHER_WEEK = replace(OTHER_WEEK, levels=(replace(OTHER_WEEK.levels[0], id="a/b"),))


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        ({"r": file_of("Ann")}, "Nobody in the gradebook has this name"),
        ({"r": file_of("Ann Onne")}, "Nobody in the gradebook has this name"),
        ({"oneann_999_9001_r": file_of("Ann One")}, "has the id 999"),
        ({"r": file_of("Sam Same")}, "2 students in the gradebook fit"),
        ({"r": file_of("Ann One", 3, 1), "s": file_of("Ann One", 1, 2)}, "Another report also fits One, Ann"),
        ({"r": report_text(OTHER_WEEK)}, "on another assignment"),
    ],
)
def test_nothing_is_guessed(tmp_path, capsys, files, reason):
    export = CANVAS + '"Same, Sam",105,,,,,\n"Same, Sam",106,,,,,\n'
    others = {"b": file_of("Bo Two"), "c": file_of("Cy Three")}
    column, messages = filled(tmp_path, capsys, export, files | others, status=2)
    assert column[2:] == ["", "66.67", "66.67", "", "", ""]
    assert reason in messages and messages.count("Not matched") == len(files)


def test_of_one_accounts_reports_the_latest_in_its_own_name_counts(tmp_path, capsys):
    sent = [file_of("Ann One", 3, 1), file_of("Ann One", 1, 2), file_of("Bo Two", 2, 3)]
    files = {f"oneann_101_900{number}_r.toml": text for number, text in enumerate(sent)}
    column, messages = filled(tmp_path, capsys, CANVAS, files, status=2)
    assert column[2:4] == ["44.44", ""] and "The latest counts: oneann_101_9001_r.toml" in messages


def test_moodle_is_matched_by_the_name_that_it_gave_the_folder(tmp_path, capsys):
    export = MOODLE + "Ann,One,31,a@example.org,-\nBo,Two,,b@example.org,-1.50\n小明,王,,c@example.org,-\n"
    files = {"Bo Two_31_assignsubmission_file_/r.toml": file_of("Bobo", 1), "r": file_of("王小明")}
    assert filled(tmp_path, capsys, export, files)[0] == ["Week 1 (%)", "", "44.44", "66.67"]


def test_moodles_worksheet_is_matched_by_participant(tmp_path, capsys):
    export = "ID;Vollständiger Name;Bewertung;Bestwertung\n"
    export += "Teilnehmer/in31;Sam;;100,00\nTeilnehmer/in32;Sam;;100,00\n"
    files = {"Sam_32_assignsubmission_file_r.toml": file_of("Sam")}
    column, messages = filled(tmp_path, capsys, export, files, delimiter=";")
    assert column[1:] == ["", "66,67"] and "column Grade" in messages


def test_blackboard_is_matched_by_user_name(tmp_path, capsys):
    export = "Last Name,First Name,Username\nMarried,Ann,AOne\nTwo,Bo,btwo\n"
    assert filled(tmp_path, capsys, export, HAND_INS / "blackboard.zip")[0][1:] == ["66.67", "66.67"]


def test_filling_twice_keeps_the_first_column_and_runs_no_formula(tmp_path, capsys):
    (export := tmp_path / "export.csv").write_text(MOODLE + "Ann,One,=1+1,a;=2+3,-\n", "utf-8")
    for _ in range(2):
        merge(capsys, download(tmp_path, {"r": file_of("Ann One")}), "--gradebook", export, "--out", export)
    heading, row = export.read_text("utf-8-sig").splitlines()
    assert heading.endswith(',Week 1 (%),"Week 1, merge 2 (%)"')
    assert row == "Ann,One,'=1+1,a;'=2+3,-,66.67,66.67"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"a,b\n1,2\n", "not a gradebook's export"),
        (b"PK\x03\x04", "Export the gradebook as CSV"),
        (MOODLE.encode(), "lists no students"),
        (MOODLE.encode() + b'"Ann,One\nBo,Two\n', "quotation mark"),
        (CANVAS.replace('"One, Ann"', "One, Ann").encode(), "row 3: This row has more cells"),
    ],
)
def test_a_wrong_export_is_explained_and_nothing_is_written(tmp_path, capsys, content, cause):
    (export := tmp_path / "export.csv").write_bytes(content)
    flags = "--gradebook", export, "--out", tmp_path / "out.csv"
    assert cause in merge(capsys, HAND_INS / "blackboard.zip", *flags, status=2)[1]
    assert not (tmp_path / "out.csv").exists()


def test_a_number_that_only_looks_like_an_id_gives_nobody_a_mark(tmp_path, capsys):
    files = {"phys_101_2026_bo.toml": file_of("Bo"), "threecy_103_9003_r.toml": file_of("Player")}
    column, messages = filled(tmp_path, capsys, CANVAS, files, status=2)
    assert column[2:] == ["", "", "66.67", ""]
    assert "Not matched: Bo" in messages and "ties it to One, Ann" in messages


@pytest.mark.parametrize("title", ["Week 1", "Week 2"])
def test_a_mark_that_spans_two_lists_of_levels_comes_with_a_warning(tmp_path, capsys, title):
    shorter = replace(report("Bo Two"), assignment=AssignmentOutline(title, (BET.id,)))
    files = {"a": file_of("Ann One"), "b": report_text(shorter)}
    assert "Everybody is marked on all 3 levels" in filled(tmp_path, capsys, CANVAS, files)[1]
    assert "Everybody" not in filled(tmp_path, capsys, CANVAS, {"a": files["a"]})[1]
