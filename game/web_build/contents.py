"""Decides which Python goes into which archive, and what a visitor never has to download."""

from pathlib import Path

import spin_arcade
from spin_arcade.files.resources import ASSETS, LEVELS

from . import pins
from .archives import Files, only, read_folder, read_zip, without
from .downloads import fetch
from .runtime import STANDARD_LIBRARY, Runtime

GAME = Path(spin_arcade.__file__).parent
PAGE = GAME / "browser" / "page"
# The one archive that the page fetches after the first frame.
LATER = "later.zip"

_UNUSED_STANDARD_MODULES = (
    "__hello__ __phello__ _android_support _apple_support _ios_support _pydatetime _pyio _pyrepl antigravity "
    "bdb cProfile cmd compileall configparser doctest filecmp fileinput ftplib getopt getpass imaplib "
    "mailbox modulefinder multiprocessing netrc optparse pdb pickletools plistlib poplib profile pstats pty "
    "py_compile pyclbr pydoc rlcompleter sched shelve smtplib socketserver symtable tabnanny this timeit "
    "trace tty unittest wave wsgiref xmlrpc zipapp zoneinfo"
)
_LATER_STANDARD_MODULES = "argparse email http xml"
_UNUSED_NUMPY = (
    "_pyinstaller _core/include _core/lib conftest distutils doc f2py fft linalg/lapack_lite "
    "random/_examples random/lib testing"
)
_LATER_NUMPY = "ma polynomial"
_UNUSED_PYGAME = "__briefcase __pyinstaller _audio _camera_opencv _sdl3_mixer camera freesansbold macosx midi"
_USED_ENCODINGS = (
    "__init__ aliases ascii cp1252 cp437 idna iso8859_1 latin_1 shift_jis punycode *unicode_escape utf_*"
)
# numpy imports these, though all that they hold is its manual.
_NUMPY_MANUAL = ("numpy/_core/_add_newdocs.py", "numpy/_core/_add_newdocs_scalars.py")
_NOT_RUN = ("*.dist-info/*", "*.data/*", "*.pyi", "*.pxd", "*.c", "*.h", "*.a", "*/py.typed", "*/tests/*")
_DESKTOP_ONLY = ("spin_arcade/cli/*", "spin_arcade/desktop/*", "spin_arcade/__main__.py")
_FIRST_LIBRARIES = "tomli_w"


def libraries(at_hand: Files) -> Files:
    """Returns the game's pure-Python dependencies. Those `at_hand` in the pinned version are not fetched."""
    files: Files = {}
    for pin in pins.LIBRARIES:
        module = pin.name.replace("-", "_")
        if licences := only(at_hand, f"{module}-{pin.version}.dist-info/*"):
            files |= licences | only(at_hand, *_modules(module))
        else:
            files |= read_zip(fetch(pin).read_bytes())
    return files


def left_out() -> list[str]:
    """Returns the modules that a build leaves out, so that a later build from it knows what it lacks."""
    unused = {"": _UNUSED_STANDARD_MODULES, "numpy/": _UNUSED_NUMPY, "pygame/": _UNUSED_PYGAME}
    return [package + name for package, names in unused.items() for name in names.split()]


def missing_encodings(standard: Files) -> list[str]:
    """Returns the encodings that the game uses and the `standard` library lacks."""
    names = (f"encodings/{name}" for name in _USED_ENCODINGS.split())
    return [name for name in names if not only(standard, *_modules(name))]


def archives(runtime: Runtime, bundled: Files, chapters: Files) -> dict[str, Files]:
    """Returns the files of each archive by its name, given the `bundled` libraries and extra `chapters`."""
    standard = without(read_zip(runtime.interpreter[STANDARD_LIBRARY]), *_modules(_UNUSED_STANDARD_MODULES))
    standard = without(standard, "encodings/*") | only(standard, *_modules(_USED_ENCODINGS, "encodings/"))
    numpy = without(runtime.numpy, *_NOT_RUN, *_modules(_UNUSED_NUMPY, "numpy/"))
    numpy |= dict.fromkeys(only(numpy, *_NUMPY_MANUAL), b"")
    # MarkupSafe's accelerator is for another machine, and it works without.
    bundled = without(bundled, *_NOT_RUN, "*.so")
    first = only(bundled, *_modules(_FIRST_LIBRARIES))
    later = (
        only(standard, *_modules(_LATER_STANDARD_MODULES))
        | only(numpy, *_modules(_LATER_NUMPY, "numpy/"))
        | _less(bundled, first)
    )
    return {
        STANDARD_LIBRARY: _less(standard, later),
        "numpy.zip": _less(numpy, later),
        "pygame.zip": without(runtime.pygame, *_NOT_RUN, *_modules(_UNUSED_PYGAME, "pygame/")),
        "game.zip": _game(chapters) | first,
        LATER: later,
    }


def _game(chapters: Files) -> Files:
    """The game as pip would install it."""
    code = without(read_folder(GAME, "spin_arcade/"), *_DESKTOP_ONLY, *_NOT_RUN, "spin_arcade/browser/page/*")
    data = read_folder(ASSETS, "assets/") | read_folder(LEVELS, "levels/") | chapters
    return code | {f"spin_arcade/data/{name}": content for name, content in data.items()}


def _modules(names: str, package: str = "") -> list[str]:
    """Patterns for the files of some modules, each of which may be a single file or a folder."""
    return [f"{package}{name}[./]*" for name in names.split()]


def _less(files: Files, others: Files) -> Files:
    return {name: content for name, content in files.items() if name not in others}
