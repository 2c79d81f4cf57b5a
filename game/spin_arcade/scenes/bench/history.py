"""Undo and redo: a list of benches and a place in it."""

from ...physics.experiment import Experiment


class History:
    def __init__(self, start: Experiment) -> None:
        self._steps = [start]
        self._index = 0
        self._run: object = None

    @property
    def current(self) -> Experiment:
        return self._steps[self._index]

    def record(self, experiment: Experiment, run: object = None) -> None:
        """Edits that follow each other with the same `run`, such as turns of the wheel, are one step."""
        if run is None or run != self._run:
            self._index += 1
        self._steps[self._index :] = [experiment]
        self._run = run

    def remember(self, experiment: Experiment) -> None:
        """Insert `experiment` before the current step, so that one undo brings it back."""
        if experiment != self.current:
            self._steps.insert(self._index, experiment)
            self._index += 1

    def can_move(self, steps: int) -> bool:
        return 0 <= self._index + steps < len(self._steps)

    def move(self, steps: int) -> None:
        self._index += steps
        self._run = None
