"""Whatever students hand in, and however a platform packs it, each file is either read or named."""

import html
import shutil
import struct
import textwrap
import tracemalloc
import zipfile
from email.message import EmailMessage

import pytest

from campaign_levels import ENTRIES, FIXTURES
from classes import write_class
from downloads import HAND_INS, SAMPLE, download, file_of, merge, pasted, zip_of
from spin_arcade.classroom.marks import report as report_module
from spin_arcade.classroom.marks.accounts import account_in
from spin_arcade.classroom.marks.report import load_report
from spin_arcade.cli.main import main
from spin_arcade.files.uploads import indexes_to_read, store_uploads, unpacked_if_zip
from spin_arcade.physics.errors import InputError

NAME = "Zoë O'Neil"
CODE, FILE = pasted(NAME), file_of(NAME)
RECEIPT = "Name: Ann One (a_one)\nAssignment: Week 1\n\nSubmission Field:\n{}\n\nFiles:\nNone.\n"
ATTEMPT = "Week 1_a_one_attempt_2026-03-09-10-05-00"


def names(rows):
    return [row["student"] for row in rows]


def paragraphs(text, tag="p"):
    return "".join(f'<{tag} dir="ltr">{html.escape(line)}</{tag}>' for line in text.splitlines())


def mail(body, attachment=None):
    message = EmailMessage()
    message.set_content(body, cte="quoted-printable")
    message.add_alternative(paragraphs(body), "html")
    if attachment:
        message.add_attachment(attachment.encode(), "application", "octet-stream", filename="report.toml")
    return bytes(message)


def test_canvas_gives_three_students_and_names_the_screenshot(capsys):
    rows, messages = merge(capsys, HAND_INS / "canvas-mixed.zip", status=2)
    assert [(row["student"], row["account"]) for row in rows] == [
        ("Ann One", "Canvas 101"),
        ("Bo Two", "Canvas 102"),
        ("Cy Three", "Canvas 103"),
    ]
    assert (
        messages == "spin-arcade: Left out fourdi_104_9004_screenshot.png: This is not a progress report.\n"
    )


def test_two_sams_with_different_ids_have_a_row_each(capsys):
    rows, _ = merge(capsys, HAND_INS / "two-sams.zip")
    assert [(row["student"], row["account"]) for row in rows] == [
        ("Sam", "Canvas 101"),
        ("Sam", "Canvas 102"),
    ]


def test_blackboards_receipts_are_passed_over(capsys):
    rows, messages = merge(capsys, HAND_INS / "blackboard.zip")
    assert (names(rows), messages) == (["Ann One", "Bo Two"], "")


def test_a_receipt_may_hold_the_report_and_is_named_if_there_is_none(tmp_path, capsys):
    empty = "Week 1_btwo_Versuch_2026-03-09-10-05-00.txt"
    files = {f"{ATTEMPT}.txt": RECEIPT.format(paragraphs(CODE)), empty: "Name: Bo Two (btwo)\n"}
    (row,), messages = merge(capsys, download(tmp_path, files), status=2)
    assert row["account"] == "Blackboard a_one"
    assert messages.count("\n") == 1 and f"{empty}: This is Blackboard's receipt" in messages


FORMS = {
    "shared.txt": FILE,
    "no ending": FILE.encode("utf-16"),
    "renamed.pdf": FILE,
    "renamed.zip": FILE,
    "signed.txt": f"My homework\n\n{FILE}\nSent from my phone\n",
    "quoted file.txt": "She wrote:\n" + textwrap.indent(FILE, "> ", lambda _: True),
    "file in a box.html": f"<!DOCTYPE html><html><body>{paragraphs(FILE)}</body></html>",
    "pasted.txt": f"Hello,\n{CODE}Thanks 123",
    "one line.txt": " ".join(CODE.split()),
    "rewrapped.txt": textwrap.indent(textwrap.fill("".join(CODE.splitlines()), 11), ">> "),
    "old code page.txt": ("Привет учитель\n" + pasted(NAME).partition("\n")[2]).encode("cp1251"),
    "onlinetext.html": "<!DOCTYPE html><body>" + CODE.replace("\n", "<br>&gt;&nbsp;").replace("e", "<wbr>e"),
    "answers.csv": f'Time,Answer\n10:00,"{CODE}"\n',
    "note.rtf": "{\\rtf1\\ansi{\\fonttbl\\f0 Arial;}\\f0\\fs24 " + CODE.replace("\n", "\\par\n") + "}",
    "classroom.docx": zip_of({"[Content_Types].xml": "", "word/document.xml": paragraphs(CODE, "w:p")}),
    "writer.odt": zip_of({"mimetype": "", "content.xml": paragraphs(CODE, "text:p")}),
    "pasted.eml": mail(CODE),
    "attached.eml": mail("Here it is.", FILE),
    "twice zipped.zip": zip_of({"a/b.zip": zip_of({"r.toml": FILE, "__MACOSX/._r.toml": "x"})}),
    "bzip.zip": zip_of({"r.toml": FILE}, zipfile.ZIP_BZIP2),
    "lzma.zip": zip_of({"r.toml": FILE}, zipfile.ZIP_LZMA),
}


@pytest.mark.parametrize("name", FORMS)
def test_a_report_is_known_by_its_content(tmp_path, capsys, name):
    (expected,), _ = merge(capsys, download(tmp_path, {"r.toml": FILE}))
    (row,), messages = merge(capsys, download(tmp_path, {name: FORMS[name]}))
    assert (row | {"files": "r.toml"}, messages) == (expected, "")
    assert (row["student"], row["mark"], row["points checked"]) == (NAME, "6", "3")


def test_one_file_may_hold_a_class_and_a_spoilt_text_is_named(tmp_path, capsys):
    cut, changed = pasted("C")[:-40], pasted("D")[:200] + pasted("D")[200:].swapcase()
    (path := tmp_path / "all.txt").write_text(
        pasted("A") + cut + pasted("B") + changed + file_of("E") + file_of("F")
    )
    rows, messages = merge(capsys, path, status=2)
    assert names(rows) == ["A", "B", "E", "F"]
    assert "all.txt: report 2: The pasted report is cut off" in messages and "report 4: " in messages


def test_a_text_made_by_the_first_version_of_the_code_is_still_read(tmp_path, capsys):
    text = """SpinArcadeReport1L277Dgwh7f8MVpEagIDVGCVIzYkM0GMp0RA9bM10DY1
    0DS5qErYGJbmJxtm5JeWZayKjCcsakwBasozkxJLUZbsLMahyFI3Py9VNzNP
    NzUzPaMEHGM44wSPCwjHlmNxtgJULWlRRnqZbIdYDaAFEnB8QyrEUXYiEDfO
    KIbJX4AUhsS5Eix3CLvTPS1UApmZboctICGlbuGqMV4Cb4y2FIZbZatIVKGJ
    UkAmgTnwYrIotaS0KK8YYlwSUcZaVIhuXjMe4ZaNJdl1ZbUApXHYmStEhcA"""
    (row,), _ = merge(capsys, download(tmp_path, {"a.txt": text}))
    assert (row["student"], row["mark"]) == (SAMPLE.student, "6")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        (
            "essay.docx",
            zip_of({"[Content_Types].xml": "", "word/document.xml": "<w:p>Hi</w:p>"}),
            "not a progress",
        ),
        ("twobo_102_9002_marks.csv", "a,b\n", "not a progress report"),
        ("twobo_102_text.html", "<html><p>I forgot</p></html>", "not a progress report"),
        ("twobo_102_9002_week.toml", (HAND_INS / "course-a.toml").read_bytes(), "the assignment itself"),
        ("torn.zip", zip_of({"r.toml": FILE})[:90], "zip is damaged"),
        ("empty.zip", zip_of({}), "not a progress report"),
        ("film.mov", bytes(20_000_001), "too large"),
        ("cut.html", paragraphs(FILE.rpartition("[[report.levels]]")[0]), "cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_the_rest_is_named(tmp_path, capsys, name, content, cause):
    rows, messages = merge(capsys, download(tmp_path, {"r.toml": FILE, name: content}), status=2)
    assert names(rows) == [NAME]
    assert messages.count("\n") == 1 and f"Left out {name}: " in messages and cause in messages


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("oneann_LATE_101_9001_week_1_2026.toml", ("Canvas 101", "")),
        ("submissions/o'neilzoë_101_text.html", ("Canvas 101", "")),
        ("oneann101_question_7_9001_r.toml", ("Canvas 101", "")),
        ("oneann_101_9001_a.zip/twobo_102_9002_r.toml", ("Canvas 101", "")),
        ("Ann One_31_assignsubmission_file_/r.toml", ("Moodle 31", "Ann One")),
        ("Ann One_31_assignsubmission_onlinetext_onlinetext.html", ("Moodle 31", "Ann One")),
        ("101-5001 - Ann One-Two - Mar 9, 2026 1005 AM/r.toml", ("Brightspace 101", "Ann One-Two")),
        ("Week_1_aone_attempt_2026-03-09-10-05-00_r.toml", ("Blackboard aone", "")),
        ("progress_2026_03_09.toml", None),
        ("ann_20260309_1005_report.toml", None),
        ("week-1-ann-one-2026-03-09-10-05 - Ann One(1).toml", None),
    ],
)
def test_a_platforms_file_name_says_whose_it_is(path, expected):
    account = account_in(path)
    assert (account and (account.label, account.name)) == expected


@pytest.mark.parametrize(
    "layout",
    [
        "sam_{}_900{}_r.toml",
        "Sam_{}_assignsubmission_file_/r{}.toml",
        "{}-5001 - Sam - Mar 9, 2026 100{} AM/r.toml",
        "Week 1_s{}_attempt_2026-03-09-10-05-0{}_r.toml",
    ],
)
def test_namesakes_stay_apart_and_one_students_attempts_share_a_row(tmp_path, capsys, layout):
    attempts = [(101, file_of("Sam", 1, 1)), (102, file_of("Sam", 2, 2)), (101, file_of("Sam", 3, 3))]
    attempts.append((103, attempts[1][1]))
    files = {layout.format(user, n): text for n, (user, text) in enumerate(attempts)}
    rows, messages = merge(capsys, download(tmp_path, files | {"index.html": "<html></html>"}))
    assert [(row["account"][-3:], row["mark"]) for row in rows] == [("101", "6"), ("102", "5"), ("103", "5")]
    assert "from another account" in messages


def test_moodles_numbers_from_two_assignments_do_not_split_a_student(tmp_path, capsys):
    files = {f"week {n}/Sam_{n}_assignsubmission_file_/r.toml": file_of("Sam", n, n) for n in (1, 2)}
    assert names(merge(capsys, download(tmp_path, files))[0]) == ["Sam"]


def test_a_folder_uploaded_to_the_page_loses_no_file(tmp_path, capsys):
    files = {
        "class/no ending": FILE.encode(),
        "class/b.zip": zip_of({"r": file_of("B")}),
        "class/c.png": b"x",
    }
    listing = [(name, len(content)) for name, content in files.items()]
    read = [listing[index][0] for index in indexes_to_read(listing)]
    folder = store_uploads({name: files[name] for name in read}, tmp_path, list(files.keys() - read))
    rows, messages = merge(capsys, folder, status=2)
    assert names(rows) == ["B", NAME] and "Left out c.png" in messages


def understated(method):
    """A zip whose one file claims twenty thousand bytes, and has thirty million."""
    data = bytearray(zip_of({"a.toml": bytes(30_000_000)}, method))
    listing = data.rindex(b"PK\x01\x02")
    for place in (22, listing + 24):
        struct.pack_into("<I", data, place, 20_000)
    return bytes(data)


BAD_ZIPS = {
    "damaged": lambda: (HAND_INS / "damaged.zip").read_bytes(),
    "cut": lambda: zip_of({"a.toml": FILE})[:300],
    "deep": lambda: zip_of({"a/" * 1500 + "a.toml": FILE}),
    "understated": lambda: understated(zipfile.ZIP_DEFLATED),
    "understated bzip": lambda: understated(zipfile.ZIP_BZIP2),
    "understated lzma": lambda: understated(zipfile.ZIP_LZMA),
}


@pytest.mark.parametrize("kind", BAD_ZIPS)
def test_a_bad_zip_gets_one_message_in_little_memory(tmp_path, capsys, kind):
    (path := tmp_path / "bad.zip").write_bytes(BAD_ZIPS[kind]())
    cause = "deep" if kind == "deep" else "zip is damaged"
    messages = merge(capsys, path, status=2)[1]
    assert messages.count("\n") == 1 and cause in messages
    tracemalloc.start()
    try:
        assert main(["merge", str(path)]) == 2
        with pytest.raises(InputError, match=cause):
            unpacked_if_zip(path)
        assert tracemalloc.get_traced_memory()[1] < 8_000_000
    finally:
        tracemalloc.stop()


def test_reports_of_format_1_keep_every_column_and_row(tmp_path, capsys):
    old = load_report(shutil.copy(FIXTURES / "progress-report.toml", tmp_path / "old.toml"))
    columns = ["student", "written", "files", "won", "stars", "hints", "misses"]
    columns += [f"{line.chapter}: {line.title}" for line in old.levels]
    assert any(line.status == "unopened" for line in old.levels)
    assert list(merge(capsys, tmp_path)[0][0]) == columns
    (tmp_path / "new.toml").write_text(FILE, "utf-8")
    assert set(merge(capsys, tmp_path)[0][0]) > set(columns)
    rows, _ = merge(capsys, tmp_path, "--by-level")
    assert [row["id"] for row in rows if row["student"] == old.student] == [line.id for line in old.levels]


def test_the_fast_way_to_read_a_result_agrees_with_the_general_one(tmp_path, monkeypatch):
    write_class(tmp_path, "ABCD", ENTRIES[:25], kinds=1)
    usual, results = report_module._usual_result, []
    monkeypatch.setattr(
        report_module, "_usual_result", lambda block: results.append(usual(block)) or results[-1]
    )
    fast = list(map(load_report, sorted(tmp_path.glob("*.toml"))))
    assert any(result and result.first_bets for result in results)
    monkeypatch.setattr(report_module, "_usual_result", lambda _: None)
    assert list(map(load_report, sorted(tmp_path.glob("*.toml")))) == fast


@pytest.mark.parametrize(
    "spoil",
    [lambda lines: lines[:1], lambda lines: [lines[0], *lines[2:]], lambda lines: map(str.upper, lines)],
    ids=["only the first line", "no start to the code", "capitals"],
)
def test_a_pasted_text_with_no_code_is_named_among_whole_ones(tmp_path, capsys, spoil):
    spoilt = "\n".join(spoil(pasted("BO").splitlines()))
    subject = f"Subject: {CODE.splitlines()[0]}"
    (path := tmp_path / "all.txt").write_text(f"{subject}\n{CODE}{spoilt}\n{pasted('Cy')}", "utf-8")
    rows, messages = merge(capsys, path, status=2)
    assert names(rows) == ["Cy", NAME] and "the text of BO" in messages and messages.count("Left out") == 1


@pytest.mark.parametrize("name", [". Ann_31_assignsubmission_file_/r.toml", "../r.toml"])
def test_a_leading_dot_hides_no_students_report(tmp_path, capsys, name):
    assert names(merge(capsys, download(tmp_path, {name: file_of("Ann"), "r": FILE}))[0]) == ["Ann", NAME]


@pytest.mark.parametrize("flags", [(), ("--by-level",)])
def test_only_what_a_merge_wrote_is_passed_over_without_a_word(tmp_path, capsys, flags):
    (folder := tmp_path / "class").mkdir()
    for name, text in {"r": FILE, "bo.csv": "my,results", "index.html": "<p>Hello"}.items():
        (folder / name).write_text(text, "utf-8")
    merge(capsys, folder, "--out", folder / "earlier.csv", *flags)
    messages = merge(capsys, folder)[1]
    assert "bo.csv" in messages and "index.html" in messages and "earlier" not in messages
