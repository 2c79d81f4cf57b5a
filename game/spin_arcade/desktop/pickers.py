"""Asking for files that the game did not write, such as a gradebook or the one-file game."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import platformdirs

from ..files.game_page import PAGE_NAME
from ..files.known_page import read_page, remember_page
from ..host import FileUse
from ..physics.errors import InputError
from ..scenes.app import App
from ..scenes.dialogs.file_picker import FilePicker


class OtherFilePicker(FilePicker):
    """Lists the files that end with `suffix`. It starts among the downloads, where such files arrive."""

    def __init__(self, app: App, title: str, use: FileUse, suffix: str) -> None:
        super().__init__(app, title, use)
        self._suffix = suffix
        downloads = platformdirs.user_downloads_path()
        self._enter(downloads if downloads.is_dir() else self._folder)


class PagePicker(OtherFilePicker):
    """Gives `use` the page that is chosen, and remembers it."""

    def __init__(self, app: App, use: Callable[[bytes], object]) -> None:
        super().__init__(app, f"Find {PAGE_NAME}", partial(self._read, use), ".html")

    def _read(self, use: Callable[[bytes], object], path: Path) -> None:
        try:
            page = read_page(path)
        except InputError as error:
            self.problem = str(error).replace(str(path), path.name)
            self.app.open(self)
            return
        try:
            remember_page(page)
        except OSError as error:
            self.app.warn(f"{error.strerror}, so the game will ask for this page again.")
        use(page)
