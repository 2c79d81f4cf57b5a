"""Choosing a file to open or a place to save, inside the game."""

import os
from collections.abc import Callable
from pathlib import Path

from pygame import FRect

from ...files.csv_text import csv_file
from ...files.folders import drives, listing, natural_sort_key
from ...files.storage import check_name, documents_folder, write_atomic, write_error_text
from ...host import host
from ...view.boxes import TARGET, Column, Row
from ...view.canvas import SMALL
from ...view.input.hotspots import Hotspot
from ...view.theme import faded
from ...view.ui import Ui
from ...view.widgets import button, focus_ring, label, scroll_area, text_field
from ..app import App
from .dialog import Dialog
from .message import Message

# Rows this far outside the list's window are still offered, so that Tab and the arrows can move on to them.
_SPARE_ROWS = 20


def say_saved(app: App, path: Path) -> None:
    app.notify(host().saved_notice(path))


def save_as(app: App, title: str, name: str, content: Callable[[], str | bytes]) -> None:
    """Ask where, write the file and say how it went."""

    def write(path: Path) -> None:
        data = content()
        write_atomic(path, csv_file(data) if isinstance(data, str) and name.endswith(".csv") else data)
        say_saved(app, path)

    host().pick(app, title, write, name)


class FilePicker(Dialog):
    """With `save_name` it saves, and asks before replacing; without, it opens a .toml file.

    With `folders` a folder or a zip can be chosen too. An OSError from `choose` is shown in the dialog.
    """

    width = 680
    first_focus = "file:name"

    def __init__(
        self,
        app: App,
        title: str,
        choose: Callable[[Path], object],
        *,
        save_name: str = "",
        folder: Path | None = None,
        folders: bool = False,
    ) -> None:
        super().__init__(app)
        self.title, self.problem = title, ""
        self._choose, self._folders = choose, folders
        self._saving, self._name = bool(save_name), save_name
        self._suffix = Path(save_name).suffix or ".toml"
        self._enter(folder or documents_folder())

    def _enter(self, folder: Path) -> None:
        self._folder, self.problem = Path(os.path.normpath(folder.absolute())), ""
        self._at_drives = False
        self._entries: list[tuple[bool, str]] = []
        try:
            found = [(is_folder, path.name) for path, is_folder in listing(folder)]
            suffixes = (self._suffix, ".zip") if self._folders else self._suffix
            wanted = [entry for entry in found if entry[0] or entry[1].lower().endswith(suffixes)]
            self._entries = sorted(wanted, key=lambda entry: (not entry[0], natural_sort_key(entry[1])))
        except FileNotFoundError:
            pass
        except OSError as error:
            self.problem = f"Cannot read this folder: {error.strerror}."

    def _show_drives(self) -> None:
        self._at_drives, self.problem = True, ""
        self._entries = [(True, str(drive)) for drive in drives()]

    @property
    def _location_text(self) -> str:
        return "The drives of this computer" if self._at_drives else str(self._folder)

    def content(self, ui: Ui, column: Column) -> None:
        self._draw_places(ui, Row(column.row()))
        self._draw_list(ui, column.row(6.5 * TARGET))
        row = Row(column.row())
        accept = row.right(110)
        whole_folder = row.right(170) if self._folders else None
        hint = "File name, or a whole path"
        self._name, entered = text_field(ui, "file:name", row.rest, self._name, hint, limit=400)
        in_folder = not self._at_drives
        if whole_folder and button(ui, "file:folder", whole_folder, "Use this folder", enabled=in_folder):
            self._finish(self._folder)
        verb, named = "Save" if self._saving else "Open", bool(self._name.strip())
        if button(ui, "file:accept", accept, verb, style="primary", enabled=named) or (entered and named):
            self._accept()
        if self.problem:
            label(ui, column, self.problem, color=ui.theme.bad)

    def _draw_list(self, ui: Ui, frame: FRect) -> None:
        ui.box(frame, ui.theme.background, ui.theme.border, 10)
        entries = self._entries
        with scroll_area(ui, f"file:list/{self._location_text}", frame.inflate(-32, -16), 0) as rows:
            # Only the rows near the window are made, so a folder of any size costs the same to show.
            whole = rows.row(len(entries) * TARGET)
            first = int((frame.top - whole.top) // TARGET)
            for index in range(max(0, first - _SPARE_ROWS), min(len(entries), first + 2 * _SPARE_ROWS)):
                is_folder, name = entries[index]
                rect = FRect(whole.left, whole.top + index * TARGET, whole.width, TARGET)
                self._draw_entry(ui, rect, name, is_folder)
        if not entries:
            ui.text(f"No {self._suffix} files here", frame.center, color=ui.theme.muted)

    def _draw_places(self, ui: Ui, row: Row) -> None:
        if button(ui, "file:up", row.left(), icon="up", tip="The folder above", enabled=not self._at_drives):
            if self._folder.parent == self._folder:
                self._show_drives()
            else:
                self._enter(self._folder.parent)
        documents, home, disks = row.right(130), row.right(84), row.right(88)
        if button(ui, "file:drives", disks, "Drives", tip="Disks and USB sticks"):
            self._show_drives()
        if button(ui, "file:home", home, "Home"):
            self._enter(Path.home())
        if button(ui, "file:documents", documents, "Spin Arcade"):
            self._enter(documents_folder())
        text = self._location_text[-120:]
        while ui.text_width(text, SMALL) > row.rest.width:
            text = "…" + text[3:]
        ui.text(text, row.rest.midleft, SMALL, ui.theme.muted, "midleft")

    def _draw_entry(self, ui: Ui, rect: FRect, name: str, is_folder: bool) -> None:
        touch = ui.interact(Hotspot(f"file:entry:{name}", rect))
        if rect.colliderect(ui.clip_rect):
            if touch.hovered or name == self._name:
                ui.box(rect, faded(ui.theme.border, 0.4), radius=8)
            icon, color = ("folder", ui.theme.gold) if is_folder else ("file", ui.theme.muted)
            ui.icon(icon, (rect.left + 18, rect.centery), color)
            ui.text(name, (rect.left + 40, rect.centery), anchor="midleft", width=rect.width - 48)
            focus_ring(ui, rect.inflate(-6, -6), touch, 6)
        if touch.clicked and is_folder:
            self._enter(self._folder / name)
        elif touch.clicked:
            self._name = name
            if not self._saving:
                self._finish(self._folder / name)

    def _accept(self) -> None:
        try:
            typed = Path(self._name.strip().strip('"')).expanduser()
            if self._at_drives and not typed.is_absolute():
                self.problem = "Choose a drive first."
                return
            path = self._folder / typed
            if path.is_dir():
                self._enter(path)
                self._name = ""
                return
            if path.suffix.lower() != self._suffix and (self._saving or not path.exists()):
                path = path.with_name(path.name + self._suffix)
            check_name(path)
            exists = path.exists()
        except OSError as error:
            self.problem = write_error_text(error)
            return
        except (RuntimeError, ValueError):
            self.problem = "That is not a name that a file can have."
            return
        if self._saving and exists:
            choices = {"Replace": lambda: self._finish(path), "Cancel": None}
            self.app.open(Message(self.app, "Replace this file?", f"{path.name} is already there.", choices))
        elif self._saving or exists:
            self._finish(path)
        else:
            self.problem = f"There is no {path.name} in that folder."

    def _finish(self, path: Path) -> None:
        self.close()
        try:
            self._choose(path)
        except OSError as error:
            self.problem = f"Cannot use {path.name}: {write_error_text(error)}"
            self.app.open(self)
