import math
import random
from itertools import combinations

import pytest

from spin_arcade import Analyzer, Counter, Experiment, Gun
from spin_arcade.analysis.misconceptions import guesses
from spin_arcade.files.presets import preset, preset_names
from spin_arcade.lecture.polls import percent_texts, poll_for
from spin_arcade.lecture.questions import Question
from spin_arcade.physics.exact import solve


def chain(state, *angles):
    """Analyzers in a row, each fed by the up exit of the one before."""
    names = [*(f"a{index}" for index in range(len(angles))), "end"]
    row = {
        name: Analyzer("theta", angle=angle, up=after)
        for name, angle, after in zip(names, angles, names[1:], strict=False)
    }
    return Experiment({"gun": Gun(state, to="a0"), **row, "end": Counter()})


ROADS = preset("08-one-road-closed").experiment.with_settings("split", blocked=())


@pytest.mark.parametrize(
    ("bench", "counter", "mistake", "share"),
    [
        (chain("x+", 60), "end", "classical", 1),
        (chain("x+", 60), "end", "whole angle", 1 / 4),
        (chain("x+", 60), "end", "not yet squared", math.cos(math.pi / 6)),
        (chain("x+", 90, 180), "end", "classical", 0),
        (chain("random", 0, 0), "end", "classical", 1 / 2),
        (chain("random", 0, 90, 0), "end", "classical", 1 / 4),
        (chain("random", 0, 30), "end", "whole angle", 3 / 8),
        (chain("random", 0, 0), "end", "left the spin as it was", 1 / 4),
        (chain("random", 0, 60), "end", "left earlier", 3 / 4),
        (chain("x+", 10, 20, 30), "end", "equally likely", 1 / 8),
        (ROADS, "bottom", "when watched", 1 / 2),
        (ROADS, "bottom", "only one of the roads", 1 / 4),
        (ROADS, "bottom", "without their signs", 1),
        (ROADS.with_watch(True), "bottom", "lamps changed nothing", 0),
        (ROADS.with_shutter("split", "up", True), "top", "no road were shut", 1),
        (preset("14-three-roads").experiment, "top", "when watched", 3 / 8),
    ],
)
def test_each_mistake_gives_what_it_gives_on_paper(bench, counter, mistake, share):
    (found,) = [guess.share for guess in guesses(bench, counter) if mistake in guess.why]
    assert found == pytest.approx(share, abs=1e-6)


def benches():
    rng = random.Random(1)
    yield from (preset(name).experiment for name in preset_names())
    for _ in range(25):
        angles = [15 * rng.randrange(24) for _ in range(rng.randint(1, 4))]
        yield chain(rng.choice(["random", "x+", "y-"]), *angles)


def test_computed_choices_are_distinct_alike_explained_and_hold_the_answer():
    for bench in benches():
        for counter, chance in solve(bench).counters.items():
            poll = poll_for(Question("?", counter), bench)
            percents = [float(choice.rstrip("%")) for choice in poll.choices]
            assert 3 <= len(percents) <= 4 and percents == sorted(percents)
            assert percents[poll.right] == pytest.approx(100 * chance, abs=0.0501)
            assert all(high - low > 1 for low, high in combinations(percents, 2))
            assert len({"." in choice for choice in poll.choices}) == 1
            assert all(poll.why) and len(set(poll.why)) == len(percents)
            assert sum(percent % 1 > 0 for percent in percents) > 1 or not percents[poll.right] % 1


def test_an_eighth_is_not_rounded_and_is_not_the_odd_one_out():
    poll = poll_for(Question("?", "end"), chain("random", 0, 90, 0))
    assert (poll.choices[poll.right], poll.choices[-1]) == ("12.5%", "87.5%")
    assert percent_texts([1 / 16, 0.5]) == ("6.3%", "50.0%")


def test_an_unknown_is_not_measured_on_other_benches():
    bench = chain("unknown-1", 30, 80)
    assert not [guess for guess in guesses(bench, "end") if "classical" in guess.why or "angle" in guess.why]
