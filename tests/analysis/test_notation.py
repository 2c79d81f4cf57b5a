"""How a share is written, and what a device is called."""

import csv
from dataclasses import replace

import pytest

from spin_arcade import Analyzer, Counter, Experiment, Gun, Magnet, PairGun
from spin_arcade.analysis.curves import Curve, entry_plot, sweep_plot
from spin_arcade.analysis.notation import percent
from spin_arcade.analysis.notebook import NotebookEntry, Point
from spin_arcade.analysis.quantities import End, Quantity
from spin_arcade.analysis.report import notebook_csv, plot_csv
from spin_arcade.analysis.secrecy import Knowledge, Secrets
from spin_arcade.analysis.sweep import Knob
from spin_arcade.analysis.titles import device_title

PRECISIONS = [None, 0, 1, 2]


@pytest.mark.parametrize(
    ("share", "texts"),
    [
        (0.9996, [">99.9%", ">99%", ">99.9%", "99.96%"]),
        (0.995, ["99.5%", ">99%", "99.5%", "99.5%"]),
        (0.853553, ["85.4%", "85%", "85.4%", "85.36%"]),
        (0.5, ["50%", "50%", "50%", "50%"]),
        (0.0625, ["6.25%", "6%", "6.2%", "6.25%"]),
        (0.005, ["0.5%", "<1%", "0.5%", "0.5%"]),
        (0.0004, ["0.04%", "<1%", "<0.1%", "0.04%"]),
        (1e-12, ["1.0×10⁻¹⁰%", "<1%", "<0.1%", "<0.01%"]),
    ],
)
def test_a_share_is_written_to_the_chosen_precision(share, texts):
    assert [percent(share, decimals) for decimals in PRECISIONS] == texts


@pytest.mark.parametrize("decimals", PRECISIONS)
def test_only_all_reads_100_and_only_none_reads_0(decimals):
    for gap in (digit * 10.0**-power for power in range(1, 13) for digit in (1, 4.9, 5, 9)):
        assert not {percent(gap, decimals), percent(1 - gap, decimals)} & {"0%", "100%"}
    for noise in (0, 3e-16, -3e-16, 1e-14):
        assert (percent(noise, decimals), percent(1 - noise, decimals)) == ("0%", "100%")


def test_noise_does_not_tip_a_share_that_lies_halfway():
    assert {percent(3 / 16 + noise) for noise in (-1e-16, 0, 1e-16)} == {"18.8%"}


def test_padding_keeps_zeros_and_a_fainter_share_can_be_asked_for():
    assert [percent(share, 1, padded=True) for share in (0, 0.5, 1)] == ["0.0%", "50.0%", "100.0%"]
    assert percent(2e-20, dark=1e-26) == "2.0×10⁻¹⁸%"


def chain(analyzer="analyzer2", axis="y"):
    return Experiment(
        {
            "gun": Gun("x+", to="turn"),
            "turn": Magnet("z", time=9, to=analyzer),
            analyzer: Analyzer(axis, up="counter1", down="counter2"),
            "counter1": Counter(),
            "counter2": Counter(label="Counter 7"),
        }
    )


def test_a_device_goes_by_its_label_or_else_its_name():
    titles = [device_title(chain(), name) for name in (*chain().devices, "lost")]
    assert titles == ["Gun", "Turn", "Analyzer 2", "Counter 1", "Counter 7", "Lost"]
    twins = chain().with_settings("counter1", label="Counter 7")
    assert device_title(twins, "counter1") != device_title(twins, "counter2")


@pytest.mark.parametrize(("name", "title"), [("analyzer2", "Analyzer 2"), ("ask_y", "Analyzer 1")])
def test_a_title_tells_nothing_of_an_axis_even_from_the_true_experiment(name, title):
    for axis in ("x", "y", "z", "theta", "n"):
        assert device_title(chain(name, axis), name) == title
        assert Knowledge(chain(name, axis), Secrets(frozenset({name}))).title(name) == title


def test_a_pairs_counters_go_by_their_results_in_the_table():
    stations = {"a": Analyzer("z", up="c1", down="c2"), "b": Analyzer("z", up="c3", down="c4")}
    counters = dict.fromkeys(("c1", "c2", "c3", "c4"), Counter())
    pair = Experiment({"gun": PairGun(left="a", right="b"), **stations, **counters})
    assert [device_title(pair, key) for key in ("c1", "c4", "c1 & c3")] == [
        "Left up",
        "Right down",
        "Both up",
    ]


def swept(known):
    point = Point(9, {End("counter1"): 3, End("counter2"): 1})
    return NotebookEntry(known, 1, (point,), Knob("turn", "time"))


def test_exports_spell_a_counter_as_they_always_have():
    entry = swept(Knowledge(chain()))
    rows = csv.DictReader(notebook_csv([entry]).splitlines())
    assert [row["counter"] for row in rows] == ["Counter1", "Counter 7", "Lost"]
    lines = plot_csv(entry_plot(entry, entry.knob), entry.bench).splitlines()[1:]
    assert [line.partition(",")[0] for line in lines] == ["Counter1", "Counter 7"]


def test_an_average_shows_its_axis_only_if_that_is_known():
    def legend(known):
        entry = swept(known)
        curve = Curve(entry, entry.knob, Quantity("expectation", "analyzer2"))
        return sweep_plot([curve], entry.knob, (0, 72)).series[0].label

    known = Knowledge(chain())
    assert legend(known) == "⟨Y⟩"
    assert legend(replace(known, secrets=Secrets(frozenset({"analyzer2"})))) == "⟨Analyzer 2⟩"
