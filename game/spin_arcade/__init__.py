"""Spin Arcade: a Stern-Gerlach laboratory. Importing this loads no pygame."""

import os
from importlib import import_module

from . import host
from .files.experiment_file import load, save
from .physics import jupyter
from .physics.devices import Analyzer, Counter, Gun, Magnet, PairGun
from .physics.errors import InputError, InputWarning
from .physics.experiment import Experiment
from .physics.results import Result, beam, coincidences, correlation, probabilities, run

__version__ = "1.1.0"


def _draw_experiment(experiment: Experiment) -> bytes:
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    return bytes(import_module(".desktop.experiment_picture", __name__).experiment_png(experiment))


def _tabulate_result(result: Result, labels: dict[str, str], sealed: bool) -> str:
    return str(import_module(".analysis.result_table", __name__).result_table(result, labels, sealed))


# Lower layers cannot import these. Each is loaded when it is first needed, as the desktop loads pygame.
host.make_default = lambda: import_module(".desktop.host", __name__).Desktop()
jupyter.draw_experiment = _draw_experiment
jupyter.tabulate_result = _tabulate_result

__all__ = [
    "Analyzer",
    "Counter",
    "Experiment",
    "Gun",
    "InputError",
    "InputWarning",
    "Magnet",
    "PairGun",
    "Result",
    "beam",
    "coincidences",
    "correlation",
    "load",
    "probabilities",
    "run",
    "save",
]
