"""A day of visitors. SPIN_ARCADE_SOAK_HOURS=8 runs the long form; add -s to see its table."""

import gc
import os
import random
import sys
from pathlib import Path

import pytest

from spin_arcade.physics.simulation import Simulation
from spin_arcade.scenes.scene import Screen
from visitors import Visitor

HOURS = int(os.environ.get("SPIN_ARCADE_SOAK_HOURS", 0))


def alive(kind):
    gc.collect()
    return sum(isinstance(thing, kind) for thing in gc.get_objects())


def resident_megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def test_visits_leave_nothing_behind(home):
    visitor, rng = Visitor(picture_every=5, idle_limit=30, seed=1), random.Random(1)
    before = alive(Screen), alive(Simulation)
    for kind in range(4):
        visitor.visit(rng, kind)
    assert (alive(Screen), alive(Simulation)) == before
    assert not (home / "errors.log").exists()


@pytest.mark.skipif(
    HOURS < 4 or sys.platform != "linux", reason="needs Linux and SPIN_ARCADE_SOAK_HOURS of 4 up"
)
def test_hours_of_visitors_leave_memory_flat(home):
    visitor, rng, visits, floors = Visitor(picture_every=2, seed=1), random.Random(1), 0, []
    for hour in range(1, HOURS + 1):
        readings = []
        while visitor.seconds < 3600 * hour:
            visitor.app.seed = visits
            visitor.visit(rng, visits % 4)
            visitor.wait(rng.uniform(0, 90))
            visits += 1
            readings.append(resident_megabytes())
        floors.append(min(readings))
        print(f"hour {hour}: {visits} visits, {min(readings):.0f} to {max(readings):.0f} MB", flush=True)
    # The allocator holds on to some 25 MB after some visits and not others. A leak would raise the floor.
    assert floors[-1] < 1.05 * floors[HOURS // 2 - 1]
    assert not (home / "errors.log").exists()
