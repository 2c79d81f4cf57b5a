import pytest

from spin_arcade.lecture.votes.reading import export_text, read_polls
from spin_arcade.physics.errors import InputError

CHOICES = ("0.0%", "12.5%", "50.0%", "100.0%")
ANSWERS = "ABBBCC"


def read_votes(text, choices):
    """The poll that is offered first."""
    return read_polls(text, choices)[-1]


def voters(heading, row):
    return "\n".join([heading, *(row.format(n=n, a=a, d=" ABC".index(a)) for n, a in enumerate(ANSWERS, 1))])


@pytest.mark.parametrize(
    "text",
    [
        "1 3 2 0",
        "1,3,2,0",
        "1, 3, 2, 0, 0",
        "1\t3\t2\t0\n",
        "1\n3\n2\n0",
        "1%; 3 %; 2,0%; 0%",
        "A 1 B 3 C 2",
        "b: 3, a: 1, c: 2",
        "1: 1\n2: 3\n3: 2",
        "1,1\n2,3\n3,2\n4,0",
        "A,B,C,D,E\n1,3,2,0,0",
        "Question;1;2;3;4\nFirst;9;9;9;9\nSecond;1;3;2;",
        "Poll of Monday\n\nChoice,Percent,Count\nA,17%,1\nB,50%,3\nC,33%,2\nD,0%,0\nTotal,100%,6",
        'Response;Votes\n"12,5 %";3\n0%;1\n50%;2',
        "A\t0%\t1\nB\t12.5%\t3\nC\t50%\t2",
        "A. 0% 1\nB. 12.5% 3\nC. 50% 2",
        "Question,Choice,Count\n1,A,9\n1,B,9\n1,C,9\n2,A,1\n2,B,3\n2,C,2",
        "Answer,Responses\nA,1 (17%)\nB,3 (50%)\nC,2 (33%)",
        "#,Answer,Votes\n1,1,1\n2,2,3\n3,3,2",
        "Answer,Number,Anteil\nA,1,17\nB,3,50\nC,2,33",
        "User,Answer,Count\nhost,A,1\nhost,B,3\nhost,C,2",
        voters("Voter,Poll", "v{n},{d}"),
        voters("Monday, room 4\nWeek 2, spin\nName;Sent;Answer", "S{n};Mar 9, 2026;{a}")
        + "\nT;Mar 9, 2026;\nU;Mar 9, 2026;",
        "Count,Choice\n1,A\n3,B\n2,C",
        "\n".join(ANSWERS),
        voters("Student,Response,Score", "{n},{a},1"),
        voters("Remote,Question 1,Question 2,Points", "#{n}F,D,{a},2") + "\n#7F,D,,0\n#8F,A,-,0",
        voters("ID;Answer;Time", "{n};{d};4") + "\nTotal;6;",
        voters("Name,Answer,Group", "Student {n},{a},D"),
        voters("Response,Via,Count", "{a},web,1"),
    ],
)
def test_one_vote_in_many_shapes(text):
    assert read_votes(text, CHOICES).totals == (1, 3, 2, 0)


def test_choices_in_words_are_found_by_their_words():
    votes = read_votes("Who,What\n1,A smear\n2,two spots\n3,A smear", ("One spot", "A smear", "Two spots"))
    assert votes.totals == (0, 2, 1)


def test_names_in_an_old_code_page_do_not_stop_the_count(tmp_path):
    (path := tmp_path / "votes.csv").write_text(voters("Имя,Ответ", "Студент {n},{a}"), "cp1251")
    assert read_votes(export_text(path), CHOICES).totals == (1, 3, 2, 0)


def test_what_was_picked_or_left_out_is_said():
    assert "Left out: 1" in read_votes("Answer\nA\nB\nB\nA and C", CHOICES).remarks[0]
    assert "Left out: 4" in read_votes("A,1\nB,2\nE,4", CHOICES).remarks[0]
    assert read_votes(voters("Who,Q1,Q2", "x,A,{a}"), CHOICES).title == "Q2"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "No votes"),
        ("Name,Mark\nSecret,71", "No votes"),
        ("12,A\n30,B\n5,C", "No votes"),
        ("1 -3 2 0", "No votes"),
        ("1 3 nan 0", "No votes"),
        ("12 30 5", "4 choices, so give as many totals, not 3"),
        ("1 2 3 4 5", "not 5"),
        ("Foo,Bar\n1,2\n1,2\n2,2\n1,3", "Columns 1 and 2 both"),
        ("0 0 0 0", "Every total is zero"),
    ],
)
def test_what_is_no_vote_is_refused_without_quoting_it(text, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read_votes(text, CHOICES)
    assert "secret" not in str(refusal.value).lower()
