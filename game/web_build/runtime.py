"""Pyodide, numpy and pygame for the browser: our own build of them, or an official Pyodide release."""

import json
import zipfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from . import pins, pygame_build, pygame_sources
from .archives import Files, read_folder, read_tar, read_zip, write_folder
from .cache import cached, fingerprint, sha256
from .downloads import fetch
from .tools import BuildError, require_compiler

LOCK, STANDARD_LIBRARY = "pyodide-lock.json", "python_stdlib.zip"
INTERPRETER = ("pyodide.mjs", "pyodide.asm.wasm", STANDARD_LIBRARY, LOCK)
# Releases differ in which of these they have.
GLUE = ("pyodide.asm.js", "pyodide.asm.mjs")


@dataclass(frozen=True)
class Runtime:
    """The `interpreter` has Pyodide's own files. The rest are laid out as in their wheels.

    Only an earlier build brings `libraries`, and only it has bytecode in place of source.
    """

    interpreter: Files
    numpy: Files
    pygame: Files
    libraries: Files = field(default_factory=dict)

    @property
    def packages(self) -> str:
        """The folder, inside Pyodide, from which packages are imported."""
        major, minor, *_ = json.loads(self.interpreter[LOCK])["info"]["python"].split(".")
        return f"/lib/python{major}.{minor}/site-packages"


def own_runtime() -> Runtime:
    """Returns the pinned runtime, which is downloaded and compiled the first time. Raises BuildError."""
    recipe = [Path(str(module.__file__)) for module in (pygame_build, pygame_sources)]
    used = (pins.PYODIDE, pins.NUMPY_CARRIER, *pygame_sources.PINS)
    folder = cached("runtime", fingerprint(*recipe, *(pin.sha256 for pin in used)), _make)
    interpreter = _interpreter(folder)
    return Runtime(interpreter, _wheel(folder, "numpy"), read_folder(folder / "pygame"))


def official_runtime(folder: Path) -> Runtime:
    """Returns the runtime in `folder`, an unpacked Pyodide release. Raises BuildError if it is not whole."""
    if (folder / "pyodide" / LOCK).is_file():
        folder /= "pyodide"
    return Runtime(_interpreter(folder), _wheel(folder, "numpy"), _wheel(folder, "pygame-ce"))


def _make(folder: Path) -> None:
    require_compiler()
    interpreter = read_tar(fetch(pins.PYODIDE), *INTERPRETER, *GLUE)
    write_folder(interpreter, folder)
    with ThreadPoolExecutor(1) as pool:
        carrier = pool.submit(fetch, pins.NUMPY_CARRIER)
        pygame_build.build_pygame(read_zip(interpreter[STANDARD_LIBRARY]), folder / "pygame")
    name, _ = _listed(folder, "numpy")
    with zipfile.ZipFile(carrier.result()) as archive:
        (folder / name).write_bytes(archive.read(f"open_webui/frontend/pyodide/{name}"))


def _interpreter(folder: Path) -> Files:
    glue = next((name for name in GLUE if (folder / name).is_file()), GLUE[0])
    return {name: _read(folder, name) for name in (*INTERPRETER, glue)}


def _listed(folder: Path, package: str) -> tuple[str, str]:
    """The name and the hash of the wheel of `package`, as the release in `folder` lists them."""
    try:
        entry = json.loads(_read(folder, LOCK))["packages"][package]
        return Path(entry["file_name"]).name, entry["sha256"]
    except (ValueError, KeyError, TypeError):
        raise BuildError(
            f"{folder / LOCK} does not list {package}. Use a Pyodide release that has it, such as 0.29.4."
        ) from None


def _wheel(folder: Path, package: str) -> Files:
    name, expected = _listed(folder, package)
    content = _read(folder, name)
    if sha256(content) != expected:
        raise BuildError(f"{folder / name} does not have the hash that {LOCK} gives it. Replace the folder.")
    return read_zip(content)


def _read(folder: Path, name: str) -> bytes:
    if not (folder / name).is_file():
        raise BuildError(
            f"{folder} is not an earlier build, and not a full Pyodide release: it has no {name}."
        )
    return (folder / name).read_bytes()
