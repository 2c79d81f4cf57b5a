"""The Bell test of a pair bench: four angles, and the CHSH sum beside its two limits."""

from pygame import FRect

from ...analysis import chsh
from ...analysis.notation import decimal
from ...physics.errors import InputError
from ...view.boxes import TARGET, Column, split
from ...view.canvas import SMALL, TITLE
from ...view.theme import mix
from ...view.ui import Ui
from ...view.widgets import button, label, number_field
from ...view.words import count_text
from ..bench.bench import Bench
from ..dialogs.dialog import Dialog

_ANGLES = ("Left a", "Left a′", "Right b", "Right b′")
_TERMS = ("E(a, b)", "E(a, b′)", "E(a′, b)", "E(a′, b′)")
_SUM = "S = E(a, b) − E(a, b′) + E(a′, b) + E(a′, b′), where E is the correlation."
_PLANES = {
    "theta": "The test turns each station's last analyzer by these angles, from X toward Y.",
    "n": "The test turns each station's last analyzer by these angles, from Z toward X.",
}
_SCALE_END = 4  # the most that four correlations can add up to


class BellTest(Dialog):
    """It fires pairs of its own, and leaves the bench and its counts as they are."""

    title = "Bell test (CHSH)"
    width = 700
    footer_height = TARGET

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench.app)
        self._bench = bench
        self._angles = [0.0, 90.0, 45.0, 135.0]
        self._pairs = 1000
        self.run: chsh.ChshRun | None = None
        self._theory: float | None = None
        self._compares = False

    def open(self, with_theory: bool) -> None:
        """Show it with the angles that it last had, or say why the bench does not suit it."""
        try:
            chsh.last_analyzers(self._bench.experiment)
        except InputError as error:
            self._bench.refuse(str(error))
            return
        self.run, self._compares = None, with_theory
        self.app.open(self)

    def content(self, ui: Ui, column: Column) -> None:
        label(ui, column, _PLANES[self._bench.conventions.tilted], SMALL, ui.theme.muted)
        self._draw_settings(ui, column)
        label(ui, column, _SUM, SMALL, ui.theme.muted)
        run, line = self.run, ui.line_height(SMALL)
        for index, cell in enumerate(split(column.row(2 * line), len(_TERMS))):
            ui.text(_TERMS[index], cell, SMALL, ui.theme.muted, "midtop")
            ui.text(_with_error(run and run.correlations[index]), cell, SMALL, anchor="midbottom")
        result = f"|S| = {_with_error(run and run.size)}"
        ui.text(result, column.row(48), TITLE, bold=True)
        ui.say(result)
        self._draw_scale(ui, column.row(line + 34))
        # Its room is kept, so that the button stays under the pointer from one run to the next.
        ui.paragraph(self._verdict(), column.row(3 * line), SMALL, centred=True)

    def footer(self, ui: Ui, rect: FRect) -> None:
        if button(ui, "chsh:run", rect, "Run the four settings", "play", "primary"):
            self._measure()

    def _draw_settings(self, ui: Ui, column: Column) -> None:
        captions = (*_ANGLES, "Pairs each")
        for cell, caption in zip(split(column.row(ui.line_height(SMALL)), 5), captions, strict=True):
            ui.text(caption, cell, SMALL)
        *cells, last = split(column.row(), 5)
        angles = [
            number_field(ui, f"chsh:angle:{index}", cell, self._angles[index], (-360, 360), "°")
            for index, cell in enumerate(cells)
        ]
        pairs = round(number_field(ui, "chsh:pairs", last, self._pairs, (1, 1_000_000)))
        if (angles, pairs) != (self._angles, self._pairs):
            self._angles, self._pairs, self.run = angles, pairs, None

    def _measure(self) -> None:
        bench, axis = self._bench, self._bench.conventions.tilted
        # A generator of its own leaves the run on the bench repeatable from its seed.
        rng = bench.simulation.rng.spawn(1)[0]
        try:
            benches = chsh.four_benches(bench.history.current, axis, self._angles)
            self.run = chsh.measure_chsh(benches, self._pairs, rng)
        except InputError as error:
            self.run = None
            bench.refuse(str(error))
            return
        self._theory = chsh.predict_chsh(bench.known, axis, self._angles) if self._compares else None
        self.app.sound.play("tick")

    def _verdict(self) -> str:
        if self.run is None:
            return "Local hidden instructions can give at most 2, and quantum mechanics at most 2√2."
        size, sentences = self.run.size, []
        if self.run.left_out:
            sentences.append(
                f"Pairs without two results are left out ({count_text(self.run.left_out)} here), "
                "so neither limit need hold."
            )
        elif size.value - size.error > chsh.INSTRUCTIONS_LIMIT:
            sentences.append("The whole 2σ error bar is above 2, the limit for hidden instructions.")
        else:
            sentences.append(
                "The 2σ error bar does not clear 2, so this does not rule out hidden instructions."
            )
        if self._theory is not None:
            sentences.append(f"Theory gives {decimal(self._theory)}.")
        return "\n".join(sentences)

    def _draw_scale(self, ui: Ui, rect: FRect) -> None:
        theme, y = ui.theme, rect.top + 14

        def x(value: float) -> float:
            return rect.left + rect.width * min(1, max(0, value / _SCALE_END))

        ui.box(FRect(rect.left, y - 7, rect.width, 14), theme.raised, radius=7)
        if self.run:
            value, error = self.run.size
            ui.box(
                FRect(rect.left, y - 7, x(value) - rect.left, 14),
                mix(theme.raised, theme.accent, 0.6),
                radius=7,
            )
            ui.line((x(value - error), y), (x(value + error), y), theme.text, 2)
            for end in (value - error, value + error):
                ui.line((x(end), y - 8), (x(end), y + 8), theme.text, 2)
        limits = (
            (chsh.INSTRUCTIONS_LIMIT, "Hidden instructions: 2", "topright"),
            (chsh.QUANTUM_LIMIT, "Quantum: 2√2", "topleft"),
        )
        for limit, text, anchor in limits:
            ui.line((x(limit), y - 14), (x(limit), y + 16), theme.gold, 2)
            ui.text(text, (x(limit), y + 16), SMALL, theme.gold, anchor)


def _with_error(found: chsh.Measured | None) -> str:
    return f"{decimal(found.value)} ± {decimal(found.error)}" if found else "?"
