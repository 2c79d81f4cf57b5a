"""The ready-made benches of the gallery."""

from functools import cache
from typing import NamedTuple

from ..physics.experiment import Experiment
from .experiment_file import load
from .folders import files_in
from .resources import PRESETS

FIRST_BENCH = "01-one-analyzer"
INTERFEROMETER = "02-two-roads"


class Preset(NamedTuple):
    """A ready-made experiment, and the line that the gallery shows under it."""

    experiment: Experiment
    blurb: str


def preset_names() -> list[str]:
    """The names that `preset` takes, in the gallery's order."""
    return [path.stem for path in files_in(PRESETS, ".toml")]


@cache
def preset(name: str) -> Preset:
    """The ready-made experiment called `name`. Its blurb is the comment on the file's first line."""
    path = PRESETS / f"{name}.toml"
    return Preset(load(path), path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# "))
