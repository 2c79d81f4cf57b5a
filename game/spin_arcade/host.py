"""All that the game asks of the world outside it. A program has one host, which `host()` gives."""

import os
from collections.abc import Callable, Generator
from contextlib import AbstractContextManager
from pathlib import Path
from time import perf_counter
from typing import Any, Literal, Protocol, TypeAlias, TypeVar, cast

T = TypeVar("T")
# Each host says what its app and its surfaces are, so that this module needs neither.
AppT = TypeVar("AppT", contravariant=True)
SurfaceT = TypeVar("SurfaceT")
# Long work is a generator that yields wherever it can pause, and returns its result.
Work: TypeAlias = Generator[None, None, T]
FileUse: TypeAlias = Callable[[Path], object]
ShareOutcome: TypeAlias = Literal["shared", "cancelled", "failed"]


class Lettering(Protocol):
    """Measures and draws `text` in fonts that the game cannot read as files, `size` pixels high."""

    def width(self, text: str, size: int, bold: bool) -> int:
        """Returns its width in pixels."""

    def picture(self, text: str, size: int, bold: bool, color: tuple[int, ...]) -> tuple[Any, int]:
        """Returns a surface with its picture, and how far below the top its baseline lies."""


class LearningPlatform(Protocol):
    """The platform that started the game on an assignment, for a `student` whom it may have named.

    `problem` says why marks do not reach it, and is empty while they do.
    `recorded_percent` is the best mark that it has accepted.
    """

    student: str
    problem: str
    recorded_percent: float

    def takes_marks_for(self, level_ids: tuple[str, ...]) -> bool:
        """Whether its assignment is the one of these levels."""


class Host(Protocol[AppT, SurfaceT]):
    """The desktop or the browser. `home` is the folder for progress and settings, `documents` for files.

    `site` is the address that links are made from, or empty if the host does not know one.
    `in_browser` means that there is nothing to quit, saving is downloading, and the device has its own
    keyboard on the screen. With `apple_keys`, Cmd is named in place of Ctrl, as it always is on macOS.
    `lettering` draws the characters for which `font` finds no file.
    With `has_second_window`, `run` shows the scene's `second_screen` in a window of its own.
    `can_share` means that the device has a share sheet, and `can_show_folders` that it has a file manager.
    `platform` is the learning platform, if the game was started from a package for one.
    """

    home: Path
    documents: Path
    site: str = ""
    in_browser: bool = False
    apple_keys: bool = False
    has_second_window: bool = False
    lettering: Lettering | None = None
    can_share: bool = False
    can_show_folders: bool = False
    platform: LearningPlatform | None = None

    def open_window(self, size: tuple[int, int] | None, display: int, fullscreen: bool) -> SurfaceT:
        """Returns the surface to make the app on. The arguments are wishes, which a host may ignore."""

    def run(self, app: AppT) -> None:
        """Feed `app` input events and time, and show what it draws, until it quits."""

    def copy(self, text: str) -> None:
        """Put `text` on the clipboard."""

    def copy_and_check(self, text: str, then: Callable[[bool], object]) -> None:
        """Copy `text`. `then` is told, now or later, whether it reached the clipboard."""
        self.copy(text)
        then(self.paste().split() == text.split())

    def share(self, name: str, text: str, then: Callable[[ShareOutcome], object]) -> None:
        """Offer `text` on the device's share sheet, as a file called `name`. `then` is told the outcome."""
        then("failed")

    def open_outside(self, path: Path) -> bool:
        """Show a web page in the browser, or a folder in the file manager. Returns False if it cannot."""
        return False

    def game_page(self) -> Work[bytes | None]:
        """Returns the whole game as one web page, or None if it has none. Raises InputError."""
        yield
        return None

    def pick_game_page(self, app: AppT, use: Callable[[bytes], object]) -> None:
        """Ask for the page that `game_page` lacked. `use` gets it later, or never if the player cancels."""
        return

    def saved_notice(self, path: Path) -> str:
        """Returns what to tell the player about a file that was written. It claims only what is known."""
        folder = Path(os.path.normpath(path.absolute())).parent
        return f"Saved {path.name} in {folder.name or folder}"

    def paste(self) -> str:
        """Returns the text on the clipboard, which may be empty."""

    def announce(self, text: str) -> None:
        """Have a screen reader say `text`, if the host can reach one."""
        return

    def sound(self, samples: bytes, rate: int) -> Callable[[float], None]:
        """Returns what plays these 16-bit mono `samples`, `rate` a second, at a volume from 0 to 1."""

    def png(self, surface: SurfaceT) -> bytes:
        """Returns the picture on `surface` as the content of a PNG file."""

    def font(self, character: str, bold: bool) -> Path | None:
        """Returns a font file that has a `character` which the game's own fonts lack, or None."""
        return None

    def for_player(self, text: str) -> str:
        """Returns a message's `text` without the names of folders that the player cannot see."""
        return text

    def pick(
        self,
        app: AppT,
        title: str,
        use: FileUse,
        name: str = "",
        folder: Path | None = None,
        suffix: str = "",
    ) -> None:
        """Ask for a file or folder to open or, given a `name` to suggest, for a place to save.

        With a `suffix`, it asks for one file of that kind, and not for the game's own files.
        `use` gets the path later, or never if the player cancels. An OSError from it is shown to the player.
        """

    def lock(self, path: Path, patience: float) -> AbstractContextManager[None]:
        """Refresh `path`, and shut other copies out. Raises TimeoutError after `patience` seconds."""

    def keep(self, path: Path) -> None:
        """Make the writing or deleting of `path` last, if files do not last by themselves. Raises OSError."""

    def advance(self, work: Work[T], seconds: float = 0.03) -> T | None:
        """Give `work` this frame's share of time. Returns its result, or None if it has more to do."""
        deadline = perf_counter() + seconds
        try:
            next(work)
            while perf_counter() < deadline:
                next(work)
        except StopIteration as end:
            return cast(T, end.value)
        return None


current: Host[Any, Any] | None = None
# The package's entry point supplies this, for programs that choose no host of their own.
make_default: Callable[[], Host[Any, Any]] | None = None


def host() -> Host[Any, Any]:
    """Returns the `current` host, which is the default one unless another was set before the game started."""
    global current
    if current is None:
        assert make_default
        current = make_default()
    return current


def run_to_completion(work: Work[T]) -> T:
    """Do the whole of `work` at once, for a caller with no frames to draw. Returns its result."""
    try:
        while True:
            next(work)
    except StopIteration as end:
        return cast(T, end.value)


def lock_file(path: Path) -> Path:
    """The file that holds the lock on `path`, which cannot hold it itself as every write replaces it."""
    return path.with_name(f".{path.name}.lock")
