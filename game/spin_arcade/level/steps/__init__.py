"""The kinds of step. Each class holds all the rules of its kind. The Bell game's is in `level.bell`."""

# isort: off
# The message for an unknown goal lists the kinds in the order in which they are imported.
from .step import MAX_HINTS, Step
from .do import Do
from .predict import Predict
from .build import Build
from .measure import Measure
from .rationed import Rationed
from .identify import Identify
from .gamble import Gamble

__all__ = ["MAX_HINTS", "Build", "Do", "Gamble", "Identify", "Measure", "Predict", "Rationed", "Step"]
