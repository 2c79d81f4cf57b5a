import pytest
from pytest import approx

from benches import PRESET_FILES, case
from spin_arcade import load, probabilities

PRESETS = {path.stem[3:]: load(path) for path in PRESET_FILES}


@pytest.mark.parametrize("path", PRESET_FILES, ids=lambda path: path.stem)
def test_a_preset_has_a_short_title_a_one_line_hint_and_no_loose_parts(path):
    bench, hint = load(path), path.read_text(encoding="utf-8").splitlines()[0]
    assert 0 < len(bench.title) <= 26
    assert hint.startswith("# ")
    assert 20 < len(hint) <= 92
    assert set(bench.reachable) == set(bench.devices)


@pytest.mark.parametrize(
    ("name", "figure"),
    [
        ("one-analyzer", "fig1-one-analyzer"),
        ("two-roads", "fig3-interference"),
        ("magnet", "fig4-magnet"),
        ("ask-twice", "fig9-ask-twice"),
    ],
)
def test_the_figures_of_the_paper_are_there(name, figure):
    assert probabilities(PRESETS[name]) == approx(probabilities(case(figure)))


def watch(bench):
    return bench.with_watch(True)


def dial(time):
    return lambda bench: bench.with_settings("magnet", time=time)


@pytest.mark.parametrize(
    ("name", "action", "counter", "before", "after"),
    [
        ("two-roads", watch, "bottom", 0, 1 / 4),
        ("magnet", dial(18), "top", 0.410697, 0),
        ("x-y-x", watch, "bottom", 1 / 8, 1 / 8),
        ("tilted-analyzer", lambda bench: bench.with_settings("tilted", angle=180), "top", 3 / 4, 0),
        ("staircase", lambda bench: bench.with_wire("gun", "to", "step4"), "turned", 0.530790, 0),
        ("one-road-closed", lambda bench: bench.with_shutter("split", "down", False), "bottom", 1 / 4, 0),
        ("one-lamp", lambda bench: bench.with_lamp("split", "up", False), "bottom", 1 / 2, 0),
        ("magnet-in-one-arm", dial(36), "bottom", 1 / 4, 1),
        ("mixer", dial(18), "top", 1 / 2, 0),
        ("freezing-a-flip", watch, "stayed", 0, 9 / 16),
        ("three-ways-out", watch, "middle", 0, 0),
        ("three-roads", watch, "top", 1, 3 / 8),
        ("big-bench", watch, "B", 3 / 16, 3 / 32),
    ],
)
def test_a_preset_does_what_its_hint_promises(name, action, counter, before, after):
    assert probabilities(PRESETS[name])[counter] == approx(before, abs=1e-6)
    assert probabilities(action(PRESETS[name]))[counter] == approx(after, abs=1e-6)
