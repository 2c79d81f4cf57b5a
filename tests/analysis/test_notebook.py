import csv
import io
import json
import shutil
from html.parser import HTMLParser

import pytest

from benches import CASES
from folders import TESTS
from spin_arcade import InputError, load
from spin_arcade.analysis import notebook as notebook_module
from spin_arcade.analysis.notebook import Notebook, NotebookEntry, Point
from spin_arcade.analysis.quantities import End
from spin_arcade.analysis.report import notebook_csv, notebook_html
from spin_arcade.analysis.secrecy import Knowledge, Secrets

SAMPLE = TESTS / "fixtures" / "format-1" / "notebook.json"
BENCH = load(CASES / "spin1-magnet.toml")


def run(bench=BENCH, hidden=(), **fields):
    return NotebookEntry(
        Knowledge(bench, Secrets(frozenset(hidden))),
        7,
        (Point(0, {End("top"): 6, End("last", "zero"): 4}),),
        **fields,
    )


def test_the_format_1_sample_opens(home):
    home.mkdir()
    shutil.copy(SAMPLE, home)
    single, swept = Notebook(pytest.fail).entries
    assert (single.bench, single.note, single.seed, single.atoms) == (BENCH, "First try", 7, 10)
    assert (swept.knob, swept.hidden) == (("m", "time"), {"gun"})
    assert [point.counts[End("top")] for point in swept.points] == [100, 24, 0]


def test_two_copies_keep_each_others_rows():
    first, second = Notebook(pytest.fail), Notebook(pytest.fail)
    first.add(mine := run())
    second.add(run(note="theirs"))
    first.annotate(mine, "mine")
    assert [entry.note for entry in Notebook(pytest.fail).entries] == ["mine", "theirs"]


@pytest.mark.parametrize(
    "damage",
    [
        {"bench": "{}"},
        {"points": []},
        {"knob": ["m", "angle"]},
        {"seed": "x"},
        {"plotted": ["root", "gone", None]},
    ],
)
def test_a_damaged_row_sets_the_file_aside(home, damage):
    data = json.loads(SAMPLE.read_text())
    data["entries"][0] |= damage
    home.mkdir()
    (home / "notebook.json").write_text(json.dumps(data))
    notices = []
    assert Notebook(notices.append).entries == ()
    assert "notebook.json.damaged-1" in notices[0]


def test_a_full_notebook_drops_its_oldest_row_without_a_note(monkeypatch):
    monkeypatch.setattr(notebook_module, "MAX_ENTRIES", 2)
    notebook, rows = Notebook(pytest.fail), [run(note="keep"), run(), run()]
    for row in rows:
        notebook.add(row)
    assert notebook.entries == (rows[0], rows[2])


def test_a_hidden_device_is_restored_only_from_the_open_level():
    entry = run(hidden=["m"])
    assert entry.bench.devices["m"].time == 0
    assert entry.restored(BENCH.with_settings("last", axis="y"), ["m"]) == BENCH
    with pytest.raises(InputError, match="its own level"):
        entry.restored(BENCH, [])


def test_labels_and_notes_stay_text():
    attack = '=1+1<script>"x"</script>'
    entries = [run(BENCH.with_settings("top", label=attack), note=attack)]
    row = next(csv.DictReader(io.StringIO(notebook_csv(entries))))
    assert (row["counter"], row["note"], row["count"], row["atoms"]) == (
        "'" + attack,
        "'" + attack,
        "6",
        "10",
    )
    tags, texts, parser = [], [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.append(tag), texts.append
    parser.feed(notebook_html(entries, lambda entry: {attack: b"png"}))
    assert "script" not in tags
    assert texts.count(attack) == 3
