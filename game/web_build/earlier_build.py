"""Takes Pyodide, numpy, pygame and the libraries back out of a page or a site that was built earlier."""

import json
import sys
import zipfile
import zlib
from pathlib import Path

from spin_arcade import InputError
from spin_arcade.files.game_page import files_in_page, is_game_page

from . import contents
from .archives import Files, only, read_zip, without, zipped
from .cache import sha256
from .licence_list import licences_in
from .runtime import GLUE, INTERPRETER, STANDARD_LIBRARY, Runtime, official_runtime
from .site import LICENCES, MANIFEST, site_name
from .tools import BuildError

RUNTIME_HELP = (
    "take Python, numpy and pygame from an earlier page or site (a folder or a zip), "
    "or from an official Pyodide release, and compile no C"
)
# What was left out by the builds that do not say so in their build.json. This list is history: never edit it.
_LEFT_OUT_UNSAID = (
    "__hello__ __phello__ _android_support _apple_support _ios_support _pydatetime _pyio _pyrepl antigravity "
    "bdb cProfile cmd compileall configparser doctest filecmp fileinput ftplib getopt getpass imaplib "
    "mailbox modulefinder multiprocessing netrc optparse pdb pickletools plistlib poplib profile pstats pty "
    "py_compile pyclbr pydoc rlcompleter sched shelve smtplib socketserver symtable tabnanny this timeit "
    "trace tty unittest wave wsgiref xmlrpc zipapp zoneinfo numpy/_pyinstaller numpy/_core/include "
    "numpy/_core/lib numpy/conftest numpy/distutils numpy/doc numpy/f2py numpy/fft numpy/linalg/lapack_lite "
    "numpy/random/_examples numpy/random/lib numpy/testing pygame/__briefcase pygame/__pyinstaller "
    "pygame/_audio pygame/_camera_opencv pygame/_sdl3_mixer pygame/camera pygame/freesansbold pygame/macosx "
    "pygame/midi"
)
_PACKAGE_ARCHIVES = ("numpy.zip", "pygame.zip", "game.zip", contents.LATER)


def runtime_from(path: Path) -> Runtime:
    """Returns the runtime of the page, site or official Pyodide release at `path`. Raises BuildError."""
    if not path.exists():
        raise BuildError(f"{path}: There is no such file or folder.")
    if path.is_dir() and not (path / MANIFEST).is_file():
        return official_runtime(path)
    try:
        return _take_apart(_files_at(path))
    except (BuildError, InputError) as error:
        raise BuildError(f"{path}: {error}") from None
    except (ValueError, LookupError, TypeError, EOFError, zipfile.BadZipFile, zlib.error):
        raise BuildError(f"{path}: This build is damaged. Use another copy.") from None


def _files_at(path: Path) -> Files:
    if path.is_dir():
        return {file.name: file.read_bytes() for file in path.iterdir() if file.is_file()}
    content = path.read_bytes()
    if not content.startswith(b"PK"):
        return files_in_page(content)
    files = read_zip(content)
    if manifests := only(files, MANIFEST, f"*/{MANIFEST}"):
        folder = min(manifests, key=len).removesuffix(MANIFEST)
        return {name.removeprefix(folder): data for name, data in files.items() if name.startswith(folder)}
    # A package for a learning platform has a page in it, and so has a release's wheel.
    if page := next(filter(is_game_page, only(files, "*.html").values()), None):
        return files_in_page(page)
    raise BuildError("This zip holds neither a site nor a page of the game.")


def _take_apart(files: Files) -> Runtime:
    manifest = json.loads(files[MANIFEST])
    hashes = {file["name"]: file["sha256"] for file in manifest["files"]}

    def checked(name: str) -> bytes:
        name = name if name in hashes else site_name(name)
        if name not in files:
            raise BuildError(f"This build is not whole: it has no {name}.")
        if sha256(files[name]) != hashes[name]:
            raise BuildError(f"{name} does not have the hash that {MANIFEST} gives it. Use another copy.")
        return files[name]

    # A build sorts modules by when they are needed, and keeps the packages' licences in one list.
    modules = only(licences_in(checked(LICENCES)), "*.dist-info/*", "numpy/*", "pygame/*")
    standard = read_zip(checked(STANDARD_LIBRARY))
    for archive in _PACKAGE_ARCHIVES:
        modules |= without(read_zip(checked(archive)), "spin_arcade/*")
    standard |= {name: content for name, content in modules.items() if _is_standard(name)}
    _require_all_that_is_used(manifest.get("left_out", _LEFT_OUT_UNSAID.split()), standard)
    glue = next((name for name in GLUE if site_name(name) in hashes), GLUE[0])
    interpreter = {name: checked(name) for name in (*INTERPRETER, glue)} | {
        STANDARD_LIBRARY: zipped(standard)
    }
    return Runtime(
        interpreter,
        numpy=only(modules, "numpy*"),
        pygame=only(modules, "pygame*"),
        libraries=without(modules, "numpy*", "pygame*"),
    )


def _is_standard(name: str) -> bool:
    return name.partition("/")[0].partition(".")[0] in sys.stdlib_module_names


def _require_all_that_is_used(left_out: list[str], standard: Files) -> None:
    if lacking := sorted({*left_out} - {*contents.left_out()}) + contents.missing_encodings(standard):
        raise BuildError(
            f"This build left out {', '.join(lacking)}, which the game now uses. "
            "Name a newer build, or an official Pyodide release."
        )
