"""The picture and the table that Jupyter shows, and the example notebook."""

import base64
import dataclasses
import io
import os
import pickle
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import nbformat
import pytest
from nbclient import NotebookClient
from PIL import Image

import spin_arcade
from benches import PRESET_FILES, chain, two_stations
from spin_arcade import Analyzer, Counter, Experiment, Gun, load, run
from spin_arcade.files.experiment_file import with_state_sealed

EXAMPLE = Path(__file__).parent.parent / "docs" / "examples" / "two-roads.ipynb"
PACKAGE_PARENT = str(Path(spin_arcade.__file__).parent.parent)


def bench(state="z+", name="top", label=""):
    return Experiment(
        {"gun": Gun(state, to="ask"), "ask": Analyzer("z", up=name), name: Counter(label=label)}
    )


def rows(html):
    return [[cell.text or "" for cell in row] for row in ElementTree.fromstring(html).iter("tr")]


def test_the_example_runs_and_shows_a_picture_a_table_and_agreement(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", PACKAGE_PARENT)
    for folder in ("IPYTHONDIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(folder, str(tmp_path / folder))
    notebook = NotebookClient(nbformat.read(EXAMPLE, 4), timeout=300).execute()
    outputs = {cell.id: cell.outputs[-1] for cell in notebook.cells if cell.cell_type == "code"}
    assert Image.open(io.BytesIO(base64.b64decode(outputs["bench"].data["image/png"]))).width == 1000
    assert ["bottom", "0", "0.0000", "0.000000"] in rows(outputs["counts"].data["text/html"])
    figures = [line.split()[-3::2] for line in outputs["comparison"].text.splitlines()]
    assert figures == [["0.000"] * 2, ["0.125"] * 2, ["0.250"] * 2]


def test_only_the_picture_loads_pygame_and_it_needs_no_display_and_prints_nothing(home):
    program = """
import sys
from spin_arcade import Counter, Experiment, Gun, run
bench = Experiment({"gun": Gun(to="top"), "top": Counter(label="计数器")})
assert "<table>" in run(bench, 10)._repr_html_()
assert "pygame" not in sys.modules
assert bench._repr_png_().startswith(b"\\x89PNG")
assert not sys.modules["pygame"].display.get_init()
"""
    bare = {
        key: value
        for key, value in os.environ.items()
        if not key.startswith(("SDL", "PYGAME")) and "DISPLAY" not in key
    }
    done = subprocess.run(
        [sys.executable, "-c", program],
        env=bare | {"PYTHONPATH": PACKAGE_PARENT},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert not home.exists()


def test_the_picture_shows_a_known_state_and_no_unknown():
    up, down = bench("z+"), bench("z-")
    assert up._repr_png_() != down._repr_png_()
    assert with_state_sealed(up)._repr_png_() == with_state_sealed(down)._repr_png_()


@pytest.mark.parametrize(
    "experiment",
    [Experiment({"gun": Gun()}), load(PRESET_FILES[-1]), chain(40, "1", rejects=True)],
    ids=["gun", "pair", "long"],
)
def test_any_bench_has_a_picture(experiment):
    assert len(Image.open(io.BytesIO(experiment._repr_png_())).convert("RGB").getcolors(10**6)) > 20


def test_the_picture_shows_labels_or_else_names(words):
    bench({"z+": 1, "x+": 1}, label="Oven <1>")._repr_png_()
    assert {"Mixture", "ask", "Oven <1>"} <= set(words)


def test_the_table_has_counts_shares_and_probabilities():
    result = run(bench("3|0> + 4|1>"), 1000, seed=1)
    top, lost = result.counts["top"], result.lost
    assert rows(result._repr_html_()) == [
        ["Counter", "Count", "Share", "Probability"],
        ["top", str(top), f"0.{top}0", "0.360000"],
        ["(lost)", str(lost), f"0.{lost}0", "0.640000"],
    ]
    assert rows(run(bench(), 0)._repr_html_())[1] == ["top", "0", "–", "1.000000"]


def test_a_pairs_table_has_its_coincidences():
    table = rows(run(two_stations("|01>").with_wire("bob", "down", None), 10)._repr_html_())
    assert ["a_up", "(lost)", "10", "1.0000", "1.000000"] in table


def test_names_and_labels_stay_text():
    name, label = "<b>&amp;", '</td><script>alert("$x$")</script>'
    assert rows(run(bench(name=name, label=label), 1)._repr_html_())[1][:2] == [name, label]


def test_the_table_keeps_a_sealed_guns_probabilities_back():
    result = run(with_state_sealed(two_stations("3|00> + 4|11>")), 10, seed=1)
    for copy in (result, pickle.loads(pickle.dumps(result))):
        assert {row[-1] for row in rows(copy._repr_html_())} == {"Probability", "?"}


def test_a_result_is_still_equal_to_one_made_from_its_fields():
    result = run(bench(label="Up"), 10, seed=1)
    rebuilt = spin_arcade.Result(*dataclasses.astuple(result))
    assert rebuilt == result and len(dataclasses.fields(result)) == 8
    assert rows(rebuilt._repr_html_())[1] == ["top", "10", "1.0000", "1.000000"]
