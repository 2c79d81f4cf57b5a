"""What the run controls do."""

from ...physics.errors import InputError
from ...physics.sampling import parse_atoms
from ...view.boxes import Column, split
from ...view.ui import Ui
from ...view.widgets import button
from ...view.words import count_text
from ..dialogs.message import Prompt
from .bench import Bench

_USUAL_BATCHES = (10, 100, 1000, 10_000)


def _may_fire(bench: Bench) -> bool:
    if bench.why_gun_is_locked:
        return bench.refuse(bench.why_gun_is_locked)
    return bench.simulation.allowance != 0 or bench.refuse("You have used all your atoms.")


def go_or_stop(bench: Bench) -> None:
    if bench.simulation.running and not bench.simulation.paused:
        bench.simulation.stop()
        bench.did("stop")
    elif _may_fire(bench):
        bench.simulation.go()
        bench.did("go")


def fire_one(bench: Bench) -> None:
    if _may_fire(bench):
        bench.simulation.paused = False
        bench.simulation.fire_one()
        bench.did("one")


def fire_many(bench: Bench, atoms: int, action: str = "do") -> None:
    if _may_fire(bench):
        for name, count in bench.simulation.do(atoms).counts.items():
            bench.view.effects.add_batch(name, count)
        bench.did(action, "batch")


class _BatchPrompt(Prompt):
    """Asks how many atoms to fire, with a button for each of the usual numbers."""

    def content(self, ui: Ui, column: Column) -> None:
        for atoms, cell in zip(_USUAL_BATCHES, split(column.row(), len(_USUAL_BATCHES)), strict=True):
            if button(ui, f"batch:{atoms}", cell, f"+{count_text(atoms)}"):
                self._text = str(atoms)
                self._submit()
        column.space()
        super().content(ui, column)


def ask_how_many(bench: Bench) -> None:
    def fire(text: str) -> None:
        atoms = parse_atoms(text)
        if allowance is not None and atoms > allowance:
            raise InputError(f"You have only {allowance} atoms left.")
        fire_many(bench, atoms)

    allowance = bench.simulation.allowance
    what = "How many pairs?" if bench.experiment.paired else "How many atoms?"
    question = f"{what} {'Up to 10^12.' if allowance is None else f'You have {allowance} left.'}"
    suggestion = 100 if allowance is None else min(100, allowance)
    bench.app.open(_BatchPrompt(bench.app, "Fire many at once", question, str(suggestion), fire, "Fire"))


def reset(bench: Bench) -> None:
    bench.simulation.reset()
    bench.view.display.earlier = {}
    bench.did("reset", "remove")


def pause(bench: Bench) -> None:
    bench.simulation.paused = not bench.simulation.paused
    bench.did("pause")


def step(bench: Bench) -> None:
    bench.simulation.step()
    bench.did("step", "")
