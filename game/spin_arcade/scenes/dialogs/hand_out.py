"""Hand out: one thing as a page, a package for a learning platform, a link or a plain file."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from ...files.experiment_file import experiment_text
from ...files.file_names import file_name
from ...files.game_page import page_opening_on
from ...files.links import Link
from ...files.parcels import experiment_link
from ...host import Work, host
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...view.boxes import Column
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from .dialog import Dialog
from .message import Message
from .option_row import option_row
from .saved import save_and_offer
from .sharing import ask_for_site, copy_link, site_for_links
from .working import after_work

_CANNOT = "It cannot be handed out that way"
_NO_PAGE = (
    "Pages and packages are made from spin-arcade.html, which is the whole game as one file. It comes with "
    "each release, and any page that was handed out will do too. Show the game where it is, just this once."
)
_PAGE_ADVICE = "Send this one file, or put it on your course page. It opens in a browser, with no network."
_PACKAGE_ADVICE = (
    "Add it to your course as a SCORM package, without unpacking it. Marks are sent in per cent."
)
_FILE_ADVICE = "Whoever has Spin Arcade opens this file by dropping it on the game."


class PlainFile(NamedTuple):
    name: str
    content: Callable[[], str | bytes]


class Packages(NamedTuple):
    """What makes the `whole` package from the game's page, and the `small` one from a site's address."""

    whole: Callable[[bytes], Work[bytes]]
    small: Callable[[str], Work[bytes]]


@dataclass(frozen=True)
class Handout:
    """Something to hand out. Each of its functions may raise InputError."""

    title: str
    link: Callable[[], Link]
    file: PlainFile | None = None
    packages: Packages | None = None


def hand_out(app: App, handout: Handout) -> None:
    app.open(HandOutDialog(app, handout))


def hand_out_bench(app: App, experiment: Experiment) -> None:
    title = experiment.title or "A bench"
    file = PlainFile(file_name(title, ".toml"), partial(experiment_text, experiment))
    hand_out(app, Handout(title, partial(experiment_link, experiment), file))


class HandOutDialog(Dialog):
    """Offers only the ways that can work here. It stays open, since a teacher may want more than one."""

    width = 700
    first_focus = "out:page"

    def __init__(self, app: App, handout: Handout) -> None:
        super().__init__(app)
        self.title, self._handout = f"Hand out “{handout.title}”", handout

    def content(self, ui: Ui, column: Column) -> None:
        handout, site, option = self._handout, site_for_links(self.app), partial(option_row, ui, column)
        line = "For any computer. One file holds the whole game, and needs no network."
        if option("out:page", "screen", "A page", line):
            self._with_game_page(self._save_page)
        if packages := handout.packages:
            line = "For Moodle and others that take SCORM. Marks arrive by themselves."
            if option("out:package", "grid", "A package for a learning platform", line):
                self._with_game_page(lambda page: self._save_package(partial(packages.whole, page)))
            line = "For a platform that takes only 2 MB. It loads the game from your site."
            if site and option("out:small-package", "grid", "A small package", line):
                self._save_package(partial(packages.small, site), "-scorm-small.zip")
        if site and option(
            "out:link", "link", "A link", "For phones and tablets too. It opens the game's site."
        ):
            self.close()
            copy_link(self.app, handout.link)
        line = "For people who have Spin Arcade already, and to change it later."
        if handout.file and option("out:file", "file", "The plain file", line):
            self._save_plain_file(handout.file)
        if not site and not handout.file:
            line = "For people who have Spin Arcade already. They paste it into the game."
            if option("out:code", "copy", "A code to paste", line):
                self.close()
                copy_link(self.app, handout.link)
        text = "Is the game on a site? Give its address, for links…"
        if not site and button(ui, "out:site", column.row(), text, style="quiet", size=SMALL):
            ask_for_site(self.app)

    def _with_game_page(self, use: Callable[[bytes], None]) -> None:
        def use_explaining(page: bytes) -> None:
            try:
                use(page)
            except InputError as error:
                self.app.open(Message(self.app, _CANNOT, str(error)))

        def use_or_ask(page: bytes | None) -> None:
            if page:
                use(page)
                return
            choices = {"Find it…": partial(host().pick_game_page, self.app, use_explaining), "Back": None}
            self.app.open(Message(self.app, "Where is the game's page?", _NO_PAGE, choices))

        after_work(self.app, "Gathering the game…", host().game_page(), use_or_ask, _CANNOT)

    def _save_page(self, game_page: bytes) -> None:
        title = self._handout.title
        page = page_opening_on(game_page, self._handout.link().at(""), title)
        save_and_offer(self.app, "Save the page", file_name(title, ".html"), lambda: page, _PAGE_ADVICE)

    def _save_package(self, make: Callable[[], Work[bytes]], suffix: str = "-scorm.zip") -> None:
        def packing() -> Work[bytes]:
            return (yield from make())

        def save(package: bytes) -> None:
            name = file_name(self._handout.title, suffix)
            save_and_offer(self.app, "Save the package", name, lambda: package, _PACKAGE_ADVICE)

        after_work(self.app, "Packing…", packing(), save, _CANNOT)

    def _save_plain_file(self, file: PlainFile) -> None:
        try:
            content = file.content()
        except InputError as error:
            self.app.open(Message(self.app, _CANNOT, str(error)))
        except OSError as error:
            self.app.open(Message(self.app, _CANNOT, f"{error.filename}: {error.strerror}."))
        else:
            save_and_offer(self.app, "Save the file", file.name, lambda: content, _FILE_ADVICE)
