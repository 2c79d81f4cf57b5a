"""What the page's JavaScript offers to Python. Lengths on the page are in CSS pixels."""

from collections.abc import Iterable
from typing import Any, Protocol, TypeAlias

# One event from the page, with its "type".
PageEvent: TypeAlias = dict[str, Any]


class JsBytes(Protocol):
    """Bytes in JavaScript's memory."""

    def to_bytes(self) -> bytes: ...


class Page(Protocol):
    """The web page around the game. `held_elsewhere` names the files that other tabs held at its start.

    `address` ends in the link to open on. It is that fragment alone unless the page is on a web server.
    """

    address: str
    apple_keys: bool
    can_store: bool
    held_elsewhere: Iterable[str]

    def present(self, pixels: memoryview, width: int, height: int) -> None: ...

    def set_cursor(self, name: str) -> None: ...

    def set_fullscreen(self, on: bool) -> None: ...

    def keep_screen_awake(self, on: bool) -> None: ...

    def place_caret(self, x: float, y: float, height: float) -> None:
        """Say where text is being typed. With a `height` of 0, none is."""

    def drop_fragment(self) -> None: ...

    def announce(self, text: str) -> None: ...

    def load_sound(self, samples: bytes, rate: int) -> int:
        """Returns the number by which to play the sound."""

    def play_sound(self, number: int, volume: float) -> None: ...

    def text_width(self, text: str, size: int, bold: bool) -> float: ...

    def text_pixels(
        self, text: str, size: int, bold: bool, color: str, width: int, height: int, baseline: int
    ) -> JsBytes:
        """Returns RGBA pixels."""

    def stored_names(self) -> Iterable[str]: ...

    def stored(self, name: str) -> str:
        """Returns "" if there is nothing under `name`."""

    def store(self, name: str, text: str) -> bool:
        """Returns whether it could be stored."""

    def forget(self, name: str) -> None: ...

    def hold(self, name: str) -> None: ...

    def release(self, name: str) -> None: ...

    def make_game_page(self) -> None:
        """Start writing the whole game as one page, which opens on no link."""

    def is_making_game_page(self) -> bool: ...

    def game_page_problem(self) -> str:
        """Returns a sentence on why the page could not be made, or "" if it could."""

    def take_game_page(self) -> JsBytes:
        """Returns the page that was made, once."""

    def choose_files(self, folder: bool) -> None:
        """Open the browser's chooser. A "chosen" event lists what was picked."""

    def read_uploads(self, numbers: list[int]) -> None:
        """Read these files of the latest listing. An "uploaded" event follows."""

    def upload(self, index: int) -> JsBytes:
        """Returns the content of one of the files that were read."""
