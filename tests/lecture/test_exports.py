"""Exports in the layouts of real systems, read by `spin-arcade votes`. The rows are made up."""

import json

import pytest

from folders import TESTS
from spin_arcade.cli.main import main

EXPORTS = TESTS / "lecture" / "exports"
CHOICES = ["--choices", "0%", "25%", "50%", "100%"]
FIRST, SECOND = [1, 3, 2, 0], [0, 1, 5, 0]


def rows(row):
    """Six voters. {a} and {b} are their two answers, {A} and {B} the same as letters, {n} their number."""
    words = dict(zip("ABC", CHOICES[1:], strict=False))
    pairs = enumerate(zip("ABBBCC", "CCCCCB", strict=True), 1)
    return "".join(row.format(n=n, A=a, B=b, a=words[a], b=words[b]) + "\n" for n, (a, b) in pairs)


def read(path, capsys):
    assert main(["votes", str(path), *CHOICES, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("name", "totals", "title"),
    [
        ("forms-row-numbers", [[1, 2, 9, 0]], "What share of the atoms fired reaches the ringed counter?"),
        ("forms-word-correct", [FIRST], "Which answer is correct?"),
        ("iclicker-changed-answers", [FIRST], "Question 1|MC|16"),
        ("zoom-vote-and-revote", [FIRST, SECOND], "First vote"),
        ("summary-rows", [FIRST], "What share gets through?"),
    ],
)
def test_sample_files(name, totals, title, capsys):
    polls = read(EXPORTS / f"{name}.csv", capsys)
    assert [poll["totals"] for poll in polls] == totals and polls[0]["title"] == title


@pytest.mark.parametrize(
    ("answers", "totals"),
    [
        ("1 1 1 0.5 0", [1, 0, 1, 3]),
        ("0,25 0,5 0,5 -", [0, 1, 2, 0]),
        ("0 25 50 50 100", [1, 1, 2, 1]),
        ("1 1 1", [3, 0, 0, 0]),
    ],
)
def test_percentages_that_lost_their_sign_are_not_taken_for_button_numbers(answers, totals, tmp_path, capsys):
    lines = [f"Student {n};{answer}" for n, answer in enumerate(answers.split())]
    (path := tmp_path / "votes.csv").write_text("\n".join(["Name;How many?", *lines]))
    assert [poll["totals"] for poll in read(path, capsys)] == [totals]


ZOOM = "#,User Name,User Email,Submitted Date/Time"
SUMMARY = "Summary\nResponse,Count\n0%,{}\n25%,{}\n50%,{}\n100%,{}\nTotal,6\n"
SUMMARY += "Individual Results\nResponse,Screen name\n"
ONE_POLL = {
    "google quiz": "Timestamp,Username,Total score,Total at the counter,Total at the counter [Score]\n"
    + rows("2026/03/09 10:05:0{n} AM GMT,s{n}@example.org,1.00 / 1,{a},1"),
    "changed answer, newest first": "Timestamp,Email,Pick the correct answer\n"
    + rows("3/9/2026 13:05:0{n},s{n}@example.org,{a}")
    + "3/9/2026 9:04:00,s1@example.org,100%\n",
    "microsoft quiz": "ID,Email,Name,Total points,How many?,Points - How many?\n"
    + rows("{n},anonymous,,1,{a},1"),
    "moodle choice": "Last name,First name,Group,Choice\nZ,Z,A,Not answered yet\n"
    + rows("L{n},F,B,{a}")
    + "Y,Y,A,Not answered yet\n",
    "moodle quiz": "Surname,Grade/10.00,Question 1,Response 1,Right answer 1\n"
    + rows("L{n},0.00,How many?,{a},50%")
    + "Overall average,3.33,,,\n",
    "moodle analysis": "Label,Question,Responses\n,How many?,0%,25%,50%,100%\n,,1,3,2,0\n,,0.17,0.5,0.33,0\n",
    "scores in per cent": "Name,Answer,Score (%)\n" + rows("S{n},{a},100%"),
    "tally with no heading": "Name,Answer\n" + rows("S{n},{a}") + "0%,1\n25%,3\n50%,2\n",
    "tally below": "Name,Answer\n" + rows("S{n},{a}") + "\nAnswer,Count\n0%,1\n25%,3\n50%,2\n",
    "row numbers": "Nr,Wie viele\n" + rows("{n},{a}"),
    "another question": f"{ZOOM},\n"
    + rows("{n},S{n},,10:05,Ready?,Yes")
    + rows("{n},S{n},,10:06,Share?,{a}"),
    "shuffled letters": "Name,Answer\n" + rows("S{n},D. {a}"),
}
TWO_POLLS = {
    "columns": "Timestamp,Before,After\n" + rows("3/9/26 10:05:0{n},{a},{b}"),
    "iclicker": "Question,,,Q1,Score,Number of Attempts,First Response,Q2,Score,First Response\n"
    "Correct Answer,,,C,,,,C,,\n" + rows("#0000000{n},,0,{A},1,2,D,{B},1,D"),
    "zoom pairs": f"Poll Report\nTopic,Meeting ID\nSpin,123 456\n{ZOOM},\n"
    + rows("{n},S{n},,10:05:00,One,{a},Two,{b}"),
    "zoom relaunched": f"{ZOOM},\n" + rows("{n},S{n},,10:09:00,Q,{b}") + rows("{n},S{n},,10:05:00,Q,{a}"),
    "zoom sections": "Launched Polls\n#,Poll Name,Questions,Responses\n1,Two,1,6\n2,One,1,6\n"
    + f"Two\n{ZOOM},Q?\n"
    + rows("{n},S{n},,03/09/2026 10:09:00,{b}")
    + f"One\n{ZOOM},Q?\n"
    + rows("{n},S{n},,03/09/2026 10:05:00,{a}"),
    "poll everywhere": "Before\n"
    + SUMMARY.format(*FIRST)
    + rows("{a},Guest {n}")
    + "After\n"
    + SUMMARY.format(*SECOND)
    + rows("{b},Guest {n}"),
    "mentimeter voters": "Date,Session,Voter,How many\n"
    + rows("2026-03-09,1,{n},{a}")
    + rows("2026-03-09,2,{n},{b}"),
    "mentimeter totals": "".join(
        f"Question {n}\nSession,1\nQuestion,Q{n}?\nRespondents,6\n\nChoices,Votes\n0%,{a}\n25%,{b}\n50%,{c}\n"
        for n, (a, b, c, _) in enumerate((FIRST, SECOND), 1)
    ),
    "a damaged time and an invisible row": f"{ZOOM},\n"
    + rows("{n},S{n},,10:09:0{n},Two,{b}").replace("10:09:01", "#VALUE!")
    + "\u200b\n"
    + rows("{n},S{n},,10:05:00,One,{a}"),
    "numbered questions": "Student,Question,Answer\n" + rows("S{n},1,{A}") + rows("S{n},2,{B}"),
}


@pytest.mark.parametrize("layout", ONE_POLL | TWO_POLLS)
def test_layouts(layout, tmp_path, capsys):
    (path := tmp_path / "votes.csv").write_text((ONE_POLL | TWO_POLLS)[layout])
    assert [poll["totals"] for poll in read(path, capsys)] == [FIRST, SECOND][: 1 + (layout in TWO_POLLS)]


def test_the_plain_report_and_a_refusal(capsys):
    export = str(EXPORTS / "zoom-vote-and-revote.csv")
    assert main(["votes", export, *CHOICES]) == 0
    assert "Poll 2 of 2: Second vote\n      0  0%\n      1  25%\n" in capsys.readouterr().out
    assert main(["votes", export, "--choices", "Up", "Down"]) == 2
    assert "No votes" in capsys.readouterr().err
