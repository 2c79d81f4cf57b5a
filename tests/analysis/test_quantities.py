import math

import numpy as np
import pytest

from benches import CASES
from spin_arcade import load
from spin_arcade.analysis.curves import histogram_plot, read_guess
from spin_arcade.analysis.notation import exact
from spin_arcade.analysis.plots import Axis
from spin_arcade.analysis.quantities import End, Quantity, counts_of
from spin_arcade.analysis.secrecy import Knowledge
from spin_arcade.analysis.trace import Trace
from spin_arcade.physics.exact import solve
from spin_arcade.physics.parsing.expressions import parse_complex
from spin_arcade.physics.sampling import sample_exact


@pytest.mark.parametrize(
    ("quantity", "truth"),
    [
        (Quantity("probability", "top"), 0.75**2),
        (Quantity("root", "top"), 0.75),
        (Quantity("expectation", "last"), 0.5),
    ],
)
def test_error_bars_cover_the_truth_19_times_in_20(quantity, truth):
    bench, rng = load(CASES / "spin1-magnet.toml"), np.random.default_rng(1)
    solution = solve(bench)
    bars = [quantity.measure(bench, counts_of(sample_exact(solution, 400, rng))) for _ in range(1500)]
    assert quantity.predict(Knowledge(bench, revealed=True)) == pytest.approx(truth)
    assert np.mean([bar.low <= truth <= bar.high for bar in bars]) == pytest.approx(0.954, abs=0.02)


def test_an_analyzers_atoms_include_those_lost_behind_it():
    bench = load(CASES / "fig3-watched.toml").with_wire("last", "down", None)
    counts = {End("rejected"): 60, End("top"): 30, End("last", "down"): 10}
    assert Quantity("probability", "top").measure(bench, counts).value == 0.3
    assert Quantity("probability", "top", among="last").measure(bench, counts).value == 0.75
    assert Quantity("expectation", "last").measure(bench, counts).value == 0.5
    assert Quantity("expectation", "first").measure(bench, counts).value == -0.2
    assert Quantity("expectation", "split").measure(bench, counts) is None
    assert Quantity("probability", "rejected", among="last").measure(bench, counts) is None


def test_a_batch_is_dealt_into_a_trace_that_only_grows():
    trace = Trace(seed=1)
    trace.follow({End("a"): 7000, End("b"): 3000})
    heads = [point.get(End("a"), 0) for point in trace.points]
    assert [sum(point.values()) for point in trace.points[:3]] == [1, 2, 3]
    assert heads == sorted(heads)
    assert heads[-1] / sum(trace.points[-1].values()) == pytest.approx(0.7, abs=0.01)


def test_the_binomial_curve_fits_repeated_runs():
    counts = np.random.default_rng(2).binomial(1000, 0.25, 5000).tolist()
    bars, curve = histogram_plot(counts, 1000, 0.25, "top").series
    assert sum(bars.y) == 5000
    assert all(abs(bar - mean) < 4 * math.sqrt(mean) + 2 for bar, mean in zip(bars.y, curve.y, strict=True))


@pytest.mark.parametrize(
    "text",
    ["0", "1", "−1/2", "1/√2", "√3/2", "−i/√2", "i√3/2", "1/(2√2)", "√2/√3", "1/2 − i/2", "9/16", "0.123"],
)
def test_simple_values_are_written_exactly(text):
    assert exact(parse_complex(text)) == text


def test_a_typed_curve_skips_where_it_has_no_value():
    assert read_guess("P = (1+cos(t))/2")(math.pi / 2) == pytest.approx(0.5)
    assert math.isnan(read_guess("1/t")(0))
    assert math.isnan(read_guess("sqrt(cos t)")(3))


@pytest.mark.parametrize(
    ("axis", "labels"),
    [
        (Axis("", 0, 72, unit=18), "0 18 36 54 72"),
        (Axis("", -1, 1), "−1.0 −0.5 0.0 0.5 1.0"),
        (Axis("", 1, 10**4, logarithmic=True), "1 10 100 1000 10⁴"),
        (Axis("", -0.5, 2.5, whole=True), "0 1 2"),
    ],
)
def test_ticks_fall_on_round_values(axis, labels):
    assert [label for _, label in axis.ticks(5)] == labels.split()
