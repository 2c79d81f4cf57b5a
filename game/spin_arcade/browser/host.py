"""The `Host` for a web page."""

import errno
import math
import re
import struct
import sys
import zlib
from collections import deque
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import partial
from pathlib import Path

import numpy as np
import pygame
from pygame import Surface

from ..files.error_log import LOG_NAME
from ..files.experiment_file import LEVEL_KEY
from ..files.toml.documents import read_document
from ..files.uploads import LOOSE_FILES
from ..host import FileUse, Host, ShareOutcome, Work
from ..lecture.deck_file import DECK_KEY
from ..physics.errors import InputError
from ..scenes.app import App
from .bridge import Page
from .bridge_sharing import SharingPage
from .dialogs import ask_to_download, ask_to_upload
from .storage import Storage

_PIXEL_MASKS = (0xFF0000, 0xFF00, 0xFF, 0)
_LINK_FOLDERS = r"/tmp/spin-arcade-\w+/"
_DOWNLOADING = "Look for {name} among your browser's downloads."
_NO_DOWNLOADS = "The page around the game forbids downloads, so open the game in a tab of its own"


class Browser(Host[App, Surface]):
    """The host in a browser. Its files live under `root`, and `use_upload` receives the next upload.

    `home_changed` is set whenever progress or a setting is saved.
    """

    in_browser = True

    def __init__(self, page: SharingPage, root: Path) -> None:
        self.home, self.documents, self.uploads = root / "home", root / "documents", root / "uploads"
        self.in_platform = page.platform_values != "null"
        # A page on a disk, or in a course, has an address that is of no use to anybody else.
        is_hosted = page.address.startswith(("http://", "https://")) and not self.in_platform
        self.site = re.split(r"[?#]", page.address)[0] if is_hosted else ""
        self.can_share, self.home_changed = page.can_share, False
        self.awaited_copies: deque[Callable[[bool], object]] = deque()
        self.awaited_shares: deque[Callable[[ShareOutcome], object]] = deque()
        # A browser may deny storage to a site in a course's frame. The platform keeps the progress then.
        self._uses_storage = page.can_store or not self.in_platform
        self.apple_keys = page.apple_keys
        self.lettering = _PageLettering(page)
        self.clipboard = ""
        self.hidden = False  # What a hidden page saves is stored but not downloaded: nobody asked for it.
        self.use_upload: FileUse | None = None
        self._page, self._storage = page, Storage(page, root)
        unseen = rf"home/chapters|home/assignments|home|documents|uploads/\d+(/{LOOSE_FILES})?"
        self._hidden_folders = re.compile(rf"{re.escape(str(root))}/({unseen})/|{_LINK_FOLDERS}")

    def open_window(self, size: tuple[int, int] | None, display: int, fullscreen: bool) -> Surface:
        return Surface(size or (1280, 720), 0, 32, _PIXEL_MASKS)

    def run(self, app: App) -> None:
        """The page calls the `Session` for each frame, so there is no loop to run here."""

    def copy(self, text: str) -> None:
        self.copy_and_check(text, lambda worked: None)

    def copy_and_check(self, text: str, then: Callable[[bool], object]) -> None:
        self.clipboard = text
        self.awaited_copies.append(then)
        self._page.copy(text)

    def share(self, name: str, text: str, then: Callable[[ShareOutcome], object]) -> None:
        self.awaited_shares.append(then)
        self._page.share(name, text)

    def open_outside(self, path: Path) -> bool:
        return path.is_file() and self._page.open_page(path.read_bytes())

    def game_page(self) -> Work[bytes | None]:
        self._page.make_game_page()
        while self._page.is_making_game_page():
            yield
        if problem := self._page.game_page_problem():
            raise InputError(problem)
        return self._page.take_game_page().to_bytes()

    def saved_notice(self, path: Path) -> str:
        return _DOWNLOADING.format(name=path.name)

    def paste(self) -> str:
        return self.clipboard

    def announce(self, text: str) -> None:
        self._page.announce(text)

    def sound(self, samples: bytes, rate: int) -> Callable[[float], None]:
        return partial(self._page.play_sound, self._page.load_sound(samples, rate))

    def png(self, surface: Surface) -> bytes:
        pixels = np.frombuffer(pygame.image.tobytes(surface, "RGB"), np.uint8).reshape(surface.height, -1)
        # Each row starts with the number of its filter, and 0 is none.
        rows = zlib.compress(np.pad(pixels, ((0, 0), (1, 0))).tobytes(), 3)
        output = b"\x89PNG\r\n\x1a\n"
        header = struct.pack(">2I5B", *surface.size, 8, 2, 0, 0, 0)
        for chunk in (b"IHDR" + header, b"IDAT" + rows, b"IEND"):
            output += (len(chunk) - 4).to_bytes(4) + chunk + zlib.crc32(chunk).to_bytes(4)
        return output

    def for_player(self, text: str) -> str:
        return self._hidden_folders.sub("", text)

    def pick(
        self, app: App, title: str, use: FileUse, name: str = "", folder: Path | None = None, suffix: str = ""
    ) -> None:
        if name:
            chapter = folder.name if folder and folder.parent == self.documents else ""
            ask_to_download(app, title, use, self.documents, Path(chapter, name), self._storage.has)
        else:
            self.use_upload = use
            ask_to_upload(app, title, self._page.choose_files)

    def lock(self, path: Path, patience: float) -> AbstractContextManager[None]:
        return self._storage.lock(path, patience) if self._uses_storage else nullcontext()

    def keep(self, path: Path) -> None:
        if path == self.home / LOG_NAME:
            print(path.read_text("utf-8"), file=sys.stderr)
            path.unlink()
        elif self.hidden or path.is_relative_to(self.home):
            self.home_changed = True
            if self._uses_storage:
                self._storage.keep(path)
        elif self._page.forbids_downloads():
            path.unlink()
            raise OSError(errno.EACCES, _NO_DOWNLOADS)
        else:
            self._page.download(path.name, path.read_bytes())
            if path.is_relative_to(self.documents) and _is_listed_later(path):
                # The player has the download, even if there is no room for this copy.
                with suppress(OSError):
                    self._storage.keep(path)


def _is_listed_later(path: Path) -> bool:
    """Whether the game lists this file again: decks show under Lecture, and levels make up a chapter."""
    with suppress(InputError):
        return path.suffix == ".toml" and any(key in read_document(path) for key in (DECK_KEY, LEVEL_KEY))
    return False


class _PageLettering:
    def __init__(self, page: Page) -> None:
        self._page = page

    def width(self, text: str, size: int, bold: bool) -> int:
        return math.ceil(self._page.text_width(text, size, bold))

    def picture(self, text: str, size: int, bold: bool, color: tuple[int, ...]) -> tuple[Surface, int]:
        box, baseline = (max(1, self.width(text, size, bold)), math.ceil(size * 1.6)), round(size * 1.15)
        pixels = self._page.text_pixels(text, size, bold, f"#{bytes(color[:3]).hex()}", *box, baseline)
        picture = Surface(box, pygame.SRCALPHA)
        picture.blit(pygame.image.frombytes(pixels.to_bytes(), box, "RGBA"))
        return picture, baseline
