"""A bench that can show the player's machine as it is set for one shipment."""

from collections.abc import Callable

from ...physics.experiment import Experiment
from ..app import App
from ..bench.bench import Bench
from ..bench.permissions import Permissions


class CaseBench(Bench):
    """`case` sets what is shown and run. The player's own `machine` never gets those settings."""

    def __init__(self, app: App, experiment: Experiment, permissions: Permissions | None = None) -> None:
        super().__init__(app, experiment, permissions)
        self.case: Callable[[Experiment], Experiment] | None = None
        self.machine = self.history.current

    def preview(self, experiment: Experiment | None) -> None:
        self.machine = experiment or self.history.current
        super().preview(self.case(self.machine) if self.case else experiment)
