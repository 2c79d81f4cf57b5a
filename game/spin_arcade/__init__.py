"""Spin Arcade: a Stern-Gerlach laboratory. Importing this loads no pygame."""

from .files.experiment_file import load, save
from .physics.devices import Analyzer, Counter, Gun, Magnet, PairGun
from .physics.errors import InputError, InputWarning
from .physics.experiment import Experiment
from .physics.results import Result, coincidences, correlation, probabilities, run

__version__ = "1.0.0"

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
