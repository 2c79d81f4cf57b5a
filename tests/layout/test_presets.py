import pytest
from pytest import approx

from benches import PRESET_FILES, case
from spin_arcade import load, probabilities
from spin_arcade.physics.exact import solve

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


def chance(bench, left, right):
    return solve(bench).coincidences.get((f"left_{left}", f"right_{right}"), 0)


def test_the_pairs_agree_as_often_as_their_hints_say():
    for name, agreeing in (("always-opposite", 0), ("turned-apart", 3 / 4)):
        bench = PRESETS[name]
        assert chance(bench, "up", "up") + chance(bench, "down", "down") == approx(agreeing)


def test_the_erasers_dial_steers_the_matches_only_once_the_road_is_erased():
    marked = PRESETS["quantum-eraser"]
    erased = marked.with_settings("right", axis="x")
    assert [chance(dial(time)(marked), "up", "up") for time in (0, 36)] == approx([1 / 4, 1 / 4])
    assert [chance(dial(time)(erased), "up", "up") for time in (0, 36)] == approx([0, 1 / 2])


def test_hardys_pairs_do_what_three_other_settings_seem_to_forbid():
    both_x = PRESETS["hardys-paradox"]
    left_z, right_z = (both_x.with_settings(side, axis="z") for side in ("left", "right"))
    assert chance(left_z, "down", "down") == chance(right_z, "down", "down") == approx(0)
    assert chance(left_z.with_settings("right", axis="z"), "up", "up") == approx(0)
    assert chance(both_x, "down", "down") == approx(1 / 12)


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
