"""The lab's bench as a file: saving, opening, and never dropping unsaved edits in silence."""

from collections.abc import Callable
from pathlib import Path

from ...files.autosave import Autosave
from ...files.experiment_file import save
from ...physics.experiment import Experiment
from ..bench.bench import Bench
from ..dialogs.file_picker import FilePicker, file_name
from ..dialogs.message import Message

_AUTOSAVE_DELAY = 0.5


class Document:
    def __init__(self, bench: Bench) -> None:
        self._bench, self._app = bench, bench.app
        self.path: Path | None = None
        self.autosave = Autosave(bench.app.warn)
        self._saved: Experiment | None = bench.history.current
        self._autosaved = bench.history.current
        self._waited = 0.0
        self._question: Message | None = None

    @property
    def unsaved(self) -> bool:
        current = self._bench.history.current
        return current is not self._saved and current != self._saved

    @property
    def title(self) -> str:
        return self._bench.experiment.title or (self.path.stem if self.path else "Untitled bench")

    @property
    def asking(self) -> bool:
        return self._question in self._app.overlays

    def update(self, seconds: float) -> None:
        self._waited = self._waited + seconds if self._autosaved is not self._bench.history.current else 0.0
        if self._waited > _AUTOSAVE_DELAY:
            self.keep()

    def keep(self) -> None:
        """Bring the autosave up to date."""
        self._autosaved = self._bench.history.current
        if self.unsaved:
            self.autosave.write(self._autosaved)
        else:
            self.autosave.clear()

    def replace(self, experiment: Experiment, path: Path | None, unsaved: bool = False) -> None:
        self._bench.open(experiment)
        self.path, self._saved = path, None if unsaved else self._bench.history.current
        self.keep()

    def after_saving(self, proceed: Callable[[], None]) -> None:
        """Go on, once unsaved edits have been saved or knowingly given up."""

        def give_up() -> None:
            self._saved = self._bench.history.current
            self.keep()
            proceed()

        if not self.unsaved:
            proceed()
            return
        self.keep()
        choices = {"Save": lambda: self.save(proceed), "Don't save": give_up, "Cancel": None}
        self._question = Message(
            self._app, "Save your bench first?", f"“{self.title}” has unsaved changes.", choices
        )
        self._app.open(self._question)

    def save(self, then: Callable[[], None] | None = None) -> None:
        if self.path is None:
            self.save_as(then)
            return
        try:
            self._write(self.path, then)
        except OSError as error:
            self._app.warn(f"Cannot save {self.path}: {error.strerror}. Choose another place.")
            self.save_as(then)

    def save_as(self, then: Callable[[], None] | None = None) -> None:
        name, folder = (
            (self.path.name, self.path.parent) if self.path else (file_name(self.title, ".toml"), None)
        )
        self._app.open(
            FilePicker(
                self._app,
                "Save the bench",
                lambda path: self._write(path, then),
                save_name=name,
                folder=folder,
            )
        )

    def _write(self, path: Path, then: Callable[[], None] | None) -> None:
        save(self._bench.history.current, path)
        self.path, self._saved = path, self._bench.history.current
        self.keep()
        self._app.notify(f"Saved {path}")
        if then:
            then()
