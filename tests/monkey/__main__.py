"""The long run: sessions with rising seeds, scene by scene, until enough events have been sent."""

import argparse
import os
import signal
import sys
import tempfile
import time
import traceback
from itertools import count
from pathlib import Path

os.environ.update(SDL_AUDIODRIVER="dummy", PYGAME_HIDE_SUPPORT_PROMPT="1")
sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from monkey.session import play_session
from monkey.starts import STARTS
from spin_arcade.desktop.window import start_without_display

_HANG_SECONDS = 60


class Hang(BaseException):
    """Not an Exception, which the game might catch."""


def main():
    parser = argparse.ArgumentParser(prog="python tests/monkey", description=__doc__)
    parser.add_argument("--events", type=int, default=1, help="how many to send (default: one seed's worth)")
    parser.add_argument("--seed", type=int, default=0, help="the first seed, to repeat or resume a run")
    parser.add_argument("--scene", nargs="+", choices=STARTS, default=STARTS, help="(default: all)")
    arguments = parser.parse_args()
    start_without_display()
    sent, failures = 0, 0
    for seed in count(arguments.seed):
        results = [attempt(scene, seed) for scene in arguments.scene]
        sent, failures = sent + sum(filter(None, results)), failures + results.count(None)
        print(f"Seed {seed}: {sent:,} events, {failures} failed, {time.process_time():.0f} CPU s", flush=True)
        if sent >= arguments.events or not any(results):
            break
    return bool(failures)


def attempt(scene, seed):
    """The number of events sent, or None after reporting a failure."""
    if hasattr(signal, "setitimer"):
        signal.signal(signal.SIGPROF, _hung)
        signal.setitimer(signal.ITIMER_PROF, _HANG_SECONDS)
    with tempfile.TemporaryDirectory() as folder:
        try:
            return play_session(scene, seed, Path(folder))
        except (Exception, Hang):
            print(f"{traceback.format_exc()}Repeat with: python tests/monkey --scene {scene} --seed {seed}\n")
            return None


def _hung(*_):
    raise Hang(f"The session took more than {_HANG_SECONDS} CPU seconds.")


sys.exit(main())
