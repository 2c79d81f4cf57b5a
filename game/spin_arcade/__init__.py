"""Spin Arcade: a Stern-Gerlach laboratory. Importing this loads no pygame."""

from importlib import import_module

from . import host
from .files.experiment_file import load, save
from .physics.devices import Analyzer, Counter, Gun, Magnet, PairGun
from .physics.errors import InputError, InputWarning
from .physics.experiment import Experiment
from .physics.results import Result, coincidences, correlation, probabilities, run

__version__ = "1.1.0"

# The desktop is imported only when it is first needed, because it loads pygame.
host.make_default = lambda: import_module(".desktop.host", __name__).Desktop()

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
    "coincidences",
    "correlation",
    "load",
    "probabilities",
    "run",
    "save",
]
