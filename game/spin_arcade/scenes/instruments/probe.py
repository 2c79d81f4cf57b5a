"""The state probe: how strong the beam on one wire is, and what state it is in."""

from collections import Counter

from ...analysis.beams import in_basis, mean_spin, pure_vector
from ...analysis.notation import decimal, exact, percent
from ...analysis.quantities import open_wires
from ...physics.devices import Wire
from ...physics.spin import EXITS, Matrix
from ...view.bench.directions import GLOBE_TURN
from ...view.boxes import Column, Row, split
from ...view.canvas import SMALL
from ...view.charts.amplitudes import draw_amplitude_row
from ...view.charts.bloch_sphere import draw_bloch_sphere
from ...view.charts.matrix import draw_matrix
from ...view.input.hotspots import Hotspot
from ...view.ui import Ui
from ...view.widgets import label, segmented, toggle
from ..bench.bars.panel import Panel, spare_height
from ..bench.bench import Bench
from .probe_pair import draw_joint_state, draw_state_rows
from .subject import Subject, reveal_row, ring_device

_PAGES = {"atom": "One atom", "pair": "The pair"}


class ProbePanel(Panel):
    key = "probe"
    title = "Probe"
    tip = "The state of the beam on any wire"
    hint = "Click any wire"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.subject: Subject[Wire] = Subject(bench, self._wires, self._default_wire)
        self._chosen_basis = ""
        self._numbers, self._page = False, "atom"
        self._sphere_turn = GLOBE_TURN

    @property
    def _basis(self) -> str:
        return self._chosen_basis or self.bench.conventions.first_axis

    def _in_chosen_basis(self, matrix: Matrix) -> Matrix:
        return in_basis(self.bench.experiment.spin, matrix, self._basis, self.bench.conventions.ket_phases)

    def _wires(self) -> list[Wire]:
        experiment = self.bench.experiment
        return [wire for name in experiment.order for wire in experiment.wires_from(name)]

    def _default_wire(self) -> Wire:
        """The last whole beam that enters a device. A random gun's own beam has the least to show."""
        experiment, wires = self.bench.experiment, self._wires()
        past_gun = [wire for wire in open_wires(experiment) if wire.source != experiment.gun_name]
        feeds = Counter(wire.target for wire in past_gun)
        inner = [w for w in past_gun if w.target not in experiment.counters and feeds[w.target] == 1]
        return (inner[-1:] or (past_gun if experiment.gun.state == "random" else []) or wires)[0]

    def draw(self, ui: Ui, column: Column) -> None:
        wire, knowledge = self.subject.current, self.bench.known
        if wire is None:
            return
        if knowledge.experiment.paired:
            self._page = segmented(ui, "probe:whose", column.row(), _PAGES, self._page)
        if knowledge.experiment.paired and self._page == "pair":
            self._draw_basis(ui, column)
            draw_joint_state(ui, column, self.bench, self._basis)
            return
        title = f"From {knowledge.title(wire.source)}"
        self.subject.draw(ui, column, self.key, title if wire.exit == "to" else f"{title}, {wire.exit}")
        intensity = knowledge.intensity(wire.source, wire.exit)
        whole = "this wing's atoms" if knowledge.experiment.paired else "the atoms fired"
        reading = f"{'?' if intensity is None else percent(intensity)} of {whole}"
        draw_amplitude_row(ui, column.row(38), "Beam", reading, intensity or 0, None, ui.theme.atom)
        state = None if intensity == 0 else knowledge.beam_state(wire.source, wire.exit)
        if knowledge.experiment.is_blocked(wire.source, wire.exit):
            label(ui, column, "The shutter on this exit is closed.", SMALL, ui.theme.muted)
        if intensity == 0:
            label(ui, column, "No atoms come this way, so there is no state to show.")
        elif intensity is None or state is None:
            reveal_row(ui, column, self.bench)
        if state is not None:
            self._draw_spin(ui, column, state)
        self._draw_basis(ui, column)
        if state is not None:
            self._draw_amplitudes(ui, column, state)
        self._numbers = toggle(ui, "probe:numbers", column.row(), "Vector and matrices", self._numbers)
        if self._numbers:
            self._draw_numbers(ui, column, wire, state)

    def _draw_basis(self, ui: Ui, column: Column) -> None:
        bases = {axis: f"{axis.upper()} basis" for axis in self.bench.conventions.axes}
        if (basis := segmented(ui, "probe:basis", column.row(), bases, self._basis)) != self._basis:
            self._chosen_basis = basis

    def decorate(self, ui: Ui) -> None:
        wire, view = self.subject.current, self.bench.view
        if self.bench.experiment.paired and self._page == "pair":
            ring_device(ui, self.bench, self.bench.experiment.gun_name)
        elif wire is not None and ui.visible:
            line = view.line_of(wire)
            ui.path(line, ui.theme.gold, 3.5)
            middle = (line[(len(line) - 1) // 2] + line[len(line) // 2]) / 2
            ui.circle(middle.tolist(), 9, None, ui.theme.gold, 3)

    def _draw_spin(self, ui: Ui, column: Column, state: Matrix) -> None:
        spin = self.bench.experiment.spin
        means = mean_spin(spin, state)
        if spin == "1/2":
            mixture_note = ui.line_height(SMALL) + column.gap if pure_vector(state) is None else 0
            row = Row(column.row(spare_height(column, 196 + mixture_note, 150)))
            figures, rect = Column(row.right(100 * ui.text_scale)), row.rest
            figures.space(rect.height / 2 - 44)
            cells = [figures.row(24) for _ in means]
            spot = Hotspot("probe:sphere", rect, "Drag to turn the sphere", focusable=False, drags=True)
            before = ui.recall("probe/pointer", ui.pointer.x)
            if ui.interact(spot).held:
                self._sphere_turn -= (ui.pointer.x - before) / 90
            ui.remember("probe/pointer", ui.pointer.x)
            x, y, z = (ui.ease(f"probe/{index}", mean) for index, mean in enumerate(means))
            if ui.visible:
                draw_bloch_sphere(ui, rect, (x, y, z), self._sphere_turn)
        else:
            cells = split(column.row(24), 3)
        for axis, mean, cell in zip("xyz", means, cells, strict=True):
            ui.text(f"⟨{axis.upper()}⟩ = {decimal(mean, 2)}", cell, SMALL, ui.theme.axes[axis])

    def _draw_amplitudes(self, ui: Ui, column: Column, state: Matrix) -> None:
        spin = self.bench.experiment.spin
        draw_state_rows(ui, column, EXITS[spin], self._in_chosen_basis(state), ui.theme.axes[self._basis])
        if pure_vector(state) is None:
            why = "inside the sphere" if spin == "1/2" else "chances, but no amplitudes"
            alone = "On its own, this atom is a mixture" if self.bench.experiment.paired else "A mixture"
            label(ui, column, f"{alone}: {why}.", SMALL, ui.theme.muted)

    def _draw_numbers(self, ui: Ui, column: Column, wire: Wire, state: Matrix | None) -> None:
        knowledge, spin = self.bench.known, self.bench.experiment.spin
        tables: list[tuple[str, Matrix | None]] = []
        if state is not None:
            written = self._in_chosen_basis(state)
            vector = pure_vector(written)
            tables = [("Density matrix", written) if vector is None else ("State vector", vector[:, None])]
        for name in (wire.source, wire.target):
            if name is not None and (device := knowledge.experiment.devices[name]).matrix(spin) is not None:
                matrix = device.matrix(spin) if knowledge.device(name) else None
                caption = f"{self.bench.known.title(name)} {'measures' if device.splits else 'applies'}"
                tables.append((caption, None if matrix is None else self._in_chosen_basis(matrix)))
        for caption, table in tables:
            label(ui, column, caption, SMALL, ui.theme.muted)
            rows = [["?"]] if table is None else [[exact(value) for value in row] for row in table.tolist()]
            draw_matrix(ui, column, rows)
