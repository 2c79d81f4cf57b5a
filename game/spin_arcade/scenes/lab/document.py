"""The lab's bench as a file, and its autosave."""

import dataclasses
from functools import partial
from pathlib import Path

from ...files.autosave import Autosave
from ...files.experiment_file import save
from ...files.file_names import file_name
from ...physics.experiment import Experiment
from ..bench.bench import Bench
from ..dialogs.saving import Saveable

_AUTOSAVE_DELAY = 0.5


class BenchDocument(Saveable):
    noun = "bench"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench.app)
        self._bench = bench
        self.autosave = Autosave(bench.app.warn)
        self._saved: Experiment | None = bench.history.current
        self._autosaved = bench.history.current
        self._waited = 0.0
        self._first_title = bench.experiment.title

    @property
    def unsaved(self) -> bool:
        current = self._bench.history.current
        return current is not self._saved and current != self._saved

    @property
    def title(self) -> str:
        return self._bench.experiment.title or (self.path.stem if self.path else "Untitled bench")

    def update(self, seconds: float) -> None:
        self._waited = self._waited + seconds if self._autosaved is not self._bench.history.current else 0.0
        if self._waited > _AUTOSAVE_DELAY:
            self.keep()

    def keep(self) -> None:
        """Bring the autosave up to date."""
        self._autosaved = self._bench.history.current
        if self.unsaved:
            self.autosave.write(partial(save, self._autosaved))
        else:
            self.autosave.clear()

    def replace(self, experiment: Experiment, path: Path | None, unsaved: bool = False) -> None:
        self._bench.open(experiment)
        self._first_title = experiment.title
        self.path, self._saved = path, None if unsaved else self._bench.history.current
        self.keep()

    def give_up(self) -> None:
        self._saved = self._bench.history.current
        self.keep()

    def write(self, path: Path) -> None:
        bench = self._bench.history.current
        borrowed = self.path is None and bench.title == self._first_title
        if borrowed and path.name != file_name(self.title, ".toml"):
            # It was made from a ready-made bench, whose title no longer describes it.
            bench = dataclasses.replace(bench, title=path.stem)
        save(bench, path)
        self._bench.edit("rename", lambda old: bench, "")
        self._saved = bench
        self.keep()
