"""The draft being worked on, with what is known about it. It is put on the shelf as it changes.

Until it is saved or put away, an autosave stands for it too. If the game dies, the laboratory finds that.
"""

import uuid
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ...campaign.shelf import kept_chapter_folders, shelve
from ...classroom.making.assembly import level_of
from ...classroom.making.checks import DraftReview, goal_problem, review_draft, rules_problem
from ...classroom.making.draft import LevelDraft
from ...classroom.making.stored_drafts import StoredLevelDrafts
from ...files import autosave
from ...files.experiment_file import save
from ...host import host
from ...level.level_file import save_level
from ...level.model import Level
from ..app import App
from ..dialogs.saving import keep_commented_copy

_AUTOSAVE_DELAY = 0.7


def _new_key() -> str:
    return uuid.uuid4().hex[:8]


class Desk:
    """The open draft. `pointed` is the device whose row is hovered, and `picked` the shipment on show."""

    def __init__(self, app: App, draft: LevelDraft, key: str = "") -> None:
        """Start on the draft that is on the shelf under `key` if there is one, or else on `draft`."""
        self.app, self.shelf = app, StoredLevelDrafts(app.warn)
        self.pointed: str | None = None
        self.finding: DraftReview | None = None
        self._seconds_since_change = 0.0
        self._autosave: autosave.Autosave | None = None
        self.take(*((self.shelf.drafts[key], key) if key in self.shelf.drafts else (draft, "")))

    def take(self, draft: LevelDraft, key: str = "") -> None:
        """Start on another draft: a new one, or the one that is on the shelf under `key`."""
        self.put_away()
        self.key, self._needs_autosave = key or _new_key(), True
        self.draft = self._last_stored = self._as_opened = draft
        self._from_shelf, self.picked = bool(key), 0
        self._restart_checks()

    @property
    def unsaved(self) -> bool:
        """Whether work was done here that is in no level file."""
        return self.draft != self._as_opened and not self.draft.saved

    @property
    def own_file(self) -> Path | None:
        """Where it was saved, unless it has been turned into another level since."""
        draft, was = self.draft, self._as_opened
        another = draft.goal != was.goal or (draft.title != was.title and not draft.same_puzzle(was))
        return Path(draft.file) if draft.file and not another else None

    @property
    def fair(self) -> bool:
        return self.finding is not None and self.finding.fair

    @property
    def level(self) -> Level:
        return level_of(replace(self.draft, probes=self.finding.probes if self.finding else ()))

    def edit(self, **changes: Any) -> None:
        self.change(self.draft.edited(**changes))

    def add_case(self) -> None:
        """Add a shipment like the picked one, and pick it."""
        draft = self.draft
        self.edit(shipments=(*draft.shipments, replace(draft.cases[self.picked], label="")))
        self.picked = len(self.draft.shipments)

    def remove_case(self) -> None:
        """Remove the picked shipment, which is not the first."""
        gone, others = self.picked - 1, self.draft.shipments
        self.picked = gone
        self.edit(shipments=others[:gone] + others[gone + 1 :])

    def change(self, draft: LevelDraft) -> None:
        self.picked = min(self.picked, len(draft.cases) - 1)
        if draft != self.draft:
            # The check is slow, so a pass is kept while the puzzle and its solution stay the same.
            still_fair = self.fair and draft.same_puzzle(self.draft) and draft.solution == self.draft.solution
            self.draft, self._seconds_since_change = replace(draft, saved=False), 0.0
            if not still_fair:
                self._restart_checks()

    def review_draft(self) -> None:
        """Go on with the check that the level is fair. Call it once a frame until there is a `finding`."""
        self.finding = host().advance(self._examination)

    def save(self, path: Path) -> None:
        """Write the sealed level file at `path`. Raises OSError."""
        keep_commented_copy(self.app, path)
        save_level(self.level, path, sealed=True)
        self.put_away()
        if any(folder.name == path.parent.name for folder in kept_chapter_folders()):
            with suppress(OSError):  # The copy on the map then stays as it was.
                shelve(path.parent)
        if self.draft.file not in ("", str(path)):
            # The earlier file is another level now, and keeps its own draft.
            self.shelf.keep(self.key, self._as_opened)
            self.key = _new_key()
        self.draft = replace(self.draft, file=str(path), saved=True)
        self._as_opened, self._from_shelf = self.draft, True
        self.keep()

    def update(self, seconds: float) -> None:
        self._seconds_since_change += seconds
        if self._seconds_since_change > _AUTOSAVE_DELAY:
            self.keep()
        if self._needs_autosave:
            self._write_autosave()

    def leave(self) -> None:
        """Keep the draft. Unless it was put away, it is offered back by the next laboratory."""
        self.keep()
        if self._autosave:
            self._autosave.release()
            self._needs_autosave = True

    def put_away(self) -> None:
        """The teacher has dealt with the draft, so it need not be offered back."""
        if self._autosave:
            self._autosave.release()
            autosave.discard(self._autosave.path)
        self._autosave, self._needs_autosave = None, False

    def keep(self) -> None:
        if self.draft != self._last_stored:
            self.secure()

    def secure(self) -> bool:
        """Put the draft on the shelf, trying again if that failed before. Returns whether it is stored."""
        self._last_stored = self.draft
        self.shelf.keep(self.key, self.draft)
        self._write_autosave()
        return not self.shelf.failed

    def discard(self) -> None:
        """Give up this visit's work. A draft that came from the shelf goes back as it was."""
        if self._from_shelf:
            self.shelf.keep(self.key, self._as_opened)
        else:
            self.shelf.drop(self.key)
        self.draft = self._last_stored = self._as_opened

    def _write_autosave(self) -> None:
        self._needs_autosave, draft = False, self.draft
        if not draft.saved and (self._from_shelf or self.unsaved):
            # The shelf has already told of any trouble with the disk.
            self._autosave = self._autosave or autosave.Autosave(lambda _: None, "level", self.key)
            self._autosave.write(partial(save, replace(draft.bench, title=draft.start.title)))

    def _restart_checks(self) -> None:
        self.goal_problem, self.rules_problem = goal_problem(self.draft), rules_problem(self.draft)
        self.finding, self._examination = None, review_draft(self.draft)
