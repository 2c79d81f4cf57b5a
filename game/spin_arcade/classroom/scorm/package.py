"""The zip that a teacher uploads to a learning platform."""

import io
import zipfile
import zlib

from ...files.game_page import page_opening_on
from ...files.links import Link, pack
from ...files.pages import render_page
from ...files.parcels import MAIN
from ...host import Work
from ..assignment import Assignment, assignment_text

# A game that opens on a link of this kind looks for a platform. browser/page/scorm.js knows it too.
LINK_KIND = "scorm"
_START = "index.html"
_BYTES_AT_A_TIME = 1 << 18


def whole_package(assignment: Assignment, page: bytes) -> Work[bytes]:
    """Returns a package that holds the whole game, which is this `page`. Raises InputError."""
    return _zipped(assignment, page_opening_on(page, _link(assignment).at(""), assignment.title))


def small_package(assignment: Assignment, site: str) -> Work[bytes]:
    """Returns a package of a few kilobytes, which loads the game from `site`. Raises InputError."""
    address = _link(assignment).at(site)
    launcher = render_page("scorm_launcher.html", title=assignment.title, site=site, address=address)
    return _zipped(assignment, launcher.encode(errors="replace"))


def _link(assignment: Assignment) -> Link:
    return pack(LINK_KIND, {MAIN: assignment_text(assignment)})


def _zipped(assignment: Assignment, start_page: bytes) -> Work[bytes]:
    # It follows the title alone, so that a platform takes a corrected package for the same one.
    identifier = f"spin-arcade-{zlib.crc32(assignment.title.encode(errors='replace')):08x}"
    title = "".join(letter for letter in assignment.title if letter not in "\ufffe\uffff")  # XML has neither.
    manifest = render_page("imsmanifest.xml", identifier=identifier, title=title, start=_START)
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("imsmanifest.xml", manifest.encode(errors="replace"))
        with package.open(_START, "w") as entry:
            for start in range(0, len(start_page), _BYTES_AT_A_TIME):
                entry.write(start_page[start : start + _BYTES_AT_A_TIME])
                yield
    return output.getvalue()
