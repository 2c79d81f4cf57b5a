"""A bench that can show the player's machine as it is set for one shipment."""

from collections.abc import Callable, Collection

from ....physics.experiment import Experiment
from ...app import App
from ...bench.bench import Bench
from ...bench.permissions import Permissions


class ShipmentBench(Bench):
    """`case` applies a shipment's settings to what is shown and run, never to the player's `machine`."""

    def __init__(self, app: App, experiment: Experiment, permissions: Permissions | None = None) -> None:
        super().__init__(app, experiment, permissions)
        self.case: Callable[[Experiment], Experiment] | None = None
        self.machine = self.history.current

    def preview(self, experiment: Experiment | None, carried: Collection[str] = ()) -> None:
        self.machine = experiment or self.history.current
        if self.case and carried and self.history.current.devices.keys() >= set(carried):
            # Setting up a shipment is too slow to do in every frame of a drag.
            places = {name: self.machine.devices[name].at for name in carried}
            experiment = self.case(self.history.current).with_positions(places)
        elif self.case:
            experiment = self.case(self.machine)
        super().preview(experiment, carried)
