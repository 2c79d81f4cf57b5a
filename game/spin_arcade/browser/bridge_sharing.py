"""The part of the page's JavaScript by which things leave the game: see sharing.js, files.js and scorm.js."""

from typing import Protocol

from .bridge import Page


class SharingPage(Page, Protocol):
    """`platform_values` is what a learning platform said at the launch, in JSON, or "null" without one."""

    can_share: bool
    platform_values: str

    def copy(self, text: str) -> None:
        """A "copied" event says whether it `worked`."""

    def share(self, name: str, text: str) -> None:
        """A "shared" event gives the `outcome`."""

    def open_page(self, content: bytes) -> bool:
        """Returns whether a new tab could be opened for it."""

    def download(self, name: str, content: bytes) -> None: ...

    def forbids_downloads(self) -> bool:
        """Whether the frame around the game is known to. No browser says whether a download arrived."""

    def call_platform(self, number: int, calls: str) -> None:
        """Make these JSON `calls`. A "platform" event gives their `results`, with this `number`."""
