"""Files however they were saved, and the syntax that experiments, levels and decks share."""

import codecs
import tomllib
import tracemalloc

import pytest
import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st

from benches import CASE_FILES
from spin_arcade import InputError
from spin_arcade.files.resources import LEVELS
from spin_arcade.files.toml.documents import MAX_BYTES, parse_document, read_document

TEXT = 'title = "Café – 30° ½"\n\n[lamp]\nnote = """one\ntwo"""\n'


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "file.toml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_document(path)

    return read


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(read, encoding, newline):
    assert read(TEXT.replace("\n", newline).encode(encoding)).data == tomllib.loads(TEXT)


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        codecs.BOM_UTF8 * 2 + TEXT.encode(),
        TEXT + "\x1a",
        f"```toml\n{TEXT}```\n",
        TEXT.replace(" = ", "\u00a0=\u200b "),
    ],
)
def test_what_editors_and_pasting_add(read, content):
    assert read(content).data == tomllib.loads(TEXT)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (b"", "The file is empty"),
        (b"# only a comment\n\n", "The file is empty"),
        (codecs.BOM_UTF8, "The file is empty"),
        (bytes(range(256)), "not a text file"),
        (bytes(500), "not a text file"),
        (b"\x89PNG\r\n\x1a\n", "a picture"),
        (b"PK\x03\x04", "ZIP archive"),
        (b"{\\rtf1\\ansi", "rich text"),
        (b"\n<!DOCTYPE html>", "web page"),
        ('a = 1\nb = "Опыт"'.encode("cp1251"), "line 2: These letters are in an old code page"),
        ('a = "Да"'.encode("cp1251"), "old code page"),
        ('a = "上"'.encode("gbk"), "old code page"),
        ('a = "Mały"'.encode("cp1250"), "old code page"),
        ('a = "Café"'.encode("cp850"), "old code page"),
        ('a = "Café"'.encode("mac-roman"), "old code page"),
        ('a = "ソース"'.encode("cp932"), "line 1: These letters are in an old code page"),
        ('a = "é"\n'.encode() + 'b = "é"'.encode("cp1252"), "line 2: A character here is damaged"),
        ("a = 1\nb = 2".encode("utf-16")[:-1], "line 2: A character here is damaged"),
        ("a = 1\nb = \x1b[2J", r"line 2: There is an invisible control character (\x1b)"),
        ("[a]\nkind = “gun”", "line 2: a.kind: This line has typographic quotes"),
        ('kind = "gun”', "typographic quotes"),
        ("kinds = [‘gun’]", "typographic quotes"),
        ("[devices.“my gun”]", "typographic quotes"),
        ('a = "gun\nb = "x"', 'line 1: a: The closing quote (") is missing'),
        ('a = gun"', "An opening quote is missing"),
        ('a = 1\nb = """open\n\n', 'line 2: b: The closing quote (""") is missing'),
        ('a = "C:\\Users"', "backslash"),
        ('a = "\\u0000"', "backslash"),
        ("a = 1\n\na = 2", 'line 3: a: "a" appears twice, here and on line 1'),
        ("[d.a]\n[d.b]\n[d.a]", 'line 3: d.a: "a" appears twice, here and on line 1'),
        ("a = 1\n[a.b]", "line 2: a: Line 1 gives this a value"),
        ("a = [1, 2\n\n[b]", 'line 1: a: A comma, or the closing "]", is missing'),
        ("a = [1,", 'The closing "]" is missing'),
        ("a = [0,6; 0,8]", "Separate with commas"),
        ("[a\nb = 1", 'lacks its closing "]"'),
        ("a: 1", 'Write "=" after a'),
        ("a =\nb = 1", "line 1: a: A value is missing"),
        ("a = 1 b = 2", 'a second "="'),
        ('a = "x" b = "y"', "The line should end before b"),
        ("title = Lab #3", "starts a comment"),
        ("My experiment\na = 1", "line 1: Expected a line like name = value"),
    ],
)
def test_a_refusal_names_file_line_and_cause(read, tmp_path, content, expected):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert str(refusal.value).startswith(str(tmp_path / "file.toml"))
    assert expected in str(refusal.value)


def test_western_words_pass_as_windows_1252(read):
    text = "Größe, déjà à l’œil, ¿qué? ¡Olé! ação, ääni, Ångström, 2×½, cos²t, ±5 µm, £5, “so”… 1º"
    assert read(f'a = "{text}"'.encode("cp1252")).text("a") == text


def test_a_number_with_a_point_is_judged_as_it_was_typed(read):
    document = read("a = 10.000\nb = 1.10\nc = 1_000.0")
    assert (document.number("a"), document.text("b"), document.whole("c")) == (10, "1.10", 1000)
    with pytest.raises(InputError, match=r'line 1: a: "10\.000" could mean two things'):
        document.whole("a")


def test_what_cannot_be_opened(tmp_path):
    (tmp_path / "bench.toml.txt").touch()
    for name, expected in [
        ("bench.toml", 'no such file. Did you mean "bench.toml.txt"?'),
        ("absent/bench.toml", "no such file"),
        ("", "This is a folder"),
        ("a\0b", "Cannot open it"),
    ]:
        with pytest.raises(InputError, match=expected):
            read_document(tmp_path / name)


def test_a_message_is_one_short_line_that_cannot_drive_a_terminal():
    document = parse_document(f'kind = "\\u001b[2J\\n\\u202e{"x" * 5000}"', "odd\nname.toml")
    with pytest.raises(InputError) as refusal:
        document.choice("kind", ["gun"])
    assert str(refusal.value).isprintable()
    assert len(str(refusal.value)) < 500
    assert str(refusal.value).endswith("Choose from: gun.")


RUNAWAYS = {
    "size": ("#" * (MAX_BYTES + 1), "limit of 1 MB"),
    "lists": ("a = " + "[" * 900_000, "limit of 20"),
    "tables": ("a = " + "{a=" * 300_000, "limit of 20"),
    "dotted key": ("a." * 400_000 + "a = 1", "limit of 20"),
    "dotted heading": ("[" + "a." * 400_000 + "a]", "limit of 20"),
    "name": ("a" * 900_000 + " = 1", "at most 200 characters"),
    "values": ("a = [" + '"",' * 300_000 + "]", "at most 30,000"),
    "integer": ("a = " + "9" * 900_000, "at most 200 characters"),
    "hexadecimal": ("a = 0x" + "f" * 900_000, "at most 200 characters"),
    "power": ("a = 9**9**9", "too large"),
    "open string": ('a = "' + "\\t" * 400_000, "closing quote"),
    "comments": ("#\n" * 490_000, "empty"),
}


@pytest.mark.parametrize("name", RUNAWAYS)
def test_runaway_files_are_refused_in_little_memory(read, name):
    content, expected = RUNAWAYS[name]
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=expected):
            read(content).number("a")
        assert tracemalloc.get_traced_memory()[1] < 10 * MAX_BYTES
    finally:
        tracemalloc.stop()


def test_keys_match_however_they_are_spelt():
    document = parse_document(
        "[[Slides]]\nMax Atoms = 1 000\n[[slides]]\nmax-atoms = 5\n[ SLIDES . Goal ]\nkind = Most Atoms", "f"
    )
    first, second = document.tables("slides")
    first.allow("max_atoms")
    assert (first.whole("max_atoms"), second.whole("max_atoms")) == (1000, 5)
    assert second.table("goal").choice("kind", ["most-atoms"]) == "most-atoms"
    with pytest.raises(InputError, match=r'f, line 3: slides\[2\]: "title" is missing'):
        second.text("title")


def test_every_bundled_file_is_standard_toml_and_reads_as_such():
    for path in [*CASE_FILES, *LEVELS.rglob("*.toml")]:
        assert read_document(path).data == tomllib.loads(path.read_text("utf-8")), path


def test_rarer_toml_reads_as_tomllib_reads_it():
    text = "\n".join(
        [
            "numbers = [0x1f, 0o7, 0b1, +1_000, -1.5e-3, inf, # comment\n  [true, false], ]",
            "'literal key'.\"a.b\" = 'C:\\Users'",
            "quotes = '''it's ''so'''''",
            'folded = """\n  one \\\n   two\\u00e9 """"',
            "inline = {a.b = 1, c = [{}, {d = '#'}]}",
            "[x.y.z]\n[x]\nw = 1\n[[x.list]]\n[x.list.inner]\nv = 2\n[[x.list]]",
        ]
    )
    assert parse_document(text, "f").data == tomllib.loads(text)


texts = st.text(st.characters(codec="utf-8", exclude_characters="\0\r"), max_size=8)
keys = st.text("abc1 .\"'#=é\n", max_size=3).map(lambda key: key + str(len(key)))
values = st.recursive(
    texts | st.booleans() | st.integers() | st.floats(allow_nan=False),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(keys, inner, max_size=3),
    max_leaves=10,
)


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(st.dictionaries(keys, values, min_size=1, max_size=4), st.booleans())
def test_any_written_data_reads_back(data, multiline):
    assert parse_document(tomli_w.dumps(data, multiline_strings=multiline), "f").data == data
