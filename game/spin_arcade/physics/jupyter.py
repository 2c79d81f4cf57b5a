"""How Jupyter shows an experiment and a result. Both need higher layers, so the entry point supplies them."""

from collections.abc import Callable
from typing import Any

# The content of a PNG file of an Experiment.
draw_experiment: Callable[[Any], bytes] | None = None
# The HTML of a Result, given its counters' labels and whether to leave out the probabilities.
tabulate_result: Callable[[Any, dict[str, str], bool], str] | None = None
