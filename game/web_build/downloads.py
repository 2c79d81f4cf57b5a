"""Fetches pinned files with pip, npm and apt, from wherever this computer has set those up to look."""

import os
import platform
import shutil
import sys
import tempfile
from functools import cache, partial
from pathlib import Path
from threading import Lock

from .cache import cache_folder, cached, sha256
from .pins import DEBIAN_RELEASE, Pin
from .tools import BuildError, run, say

_PIP = (sys.executable, "-P", "-m", "pip", "download", "--quiet", "--no-deps", "--disable-pip-version-check")
# Every computer must get the same wheel, whichever would suit its own Python.
_ONE_WHEEL = (
    "--only-binary=:all:",
    "--platform=manylinux2014_x86_64",
    "--python-version=3.13",
    "--ignore-requires-python",
)
_APT_TURN = Lock()


def fetch(pin: Pin) -> Path:
    """Returns the verified file of `pin`, from the cache if it is there. Raises BuildError."""
    folder = cached(pin.name, pin.sha256[:16], partial(_download, pin))
    if file := _pinned_file(pin, folder):
        return file
    say(f"The cached copy of {pin} is damaged.")
    shutil.rmtree(folder)
    return fetch(pin)


def _pinned_file(pin: Pin, folder: Path) -> Path | None:
    return next((file for file in folder.iterdir() if file.is_file() and sha256(file) == pin.sha256), None)


def _download(pin: Pin, destination: Path) -> None:
    say(f"Downloading {pin}")
    with tempfile.TemporaryDirectory(dir=destination.parent) as scratch:
        complaint = None
        try:
            _ask_client(pin, Path(scratch))
        except BuildError as error:
            # apt also asks for Debian's patches, which come and go. Only the pinned file matters.
            complaint = error
        if file := _pinned_file(pin, Path(scratch)):
            file.rename(destination / file.name)
        elif complaint:
            raise BuildError(
                f"{pin} could not be downloaded. Check the network. If that version has been withdrawn, "
                f"pin another in game/web_build/pins.py, or use an earlier build as --runtime.\n{complaint}"
            )
        else:
            raise BuildError(
                f"What arrived for {pin} does not have the pinned hash, so it was not used. The pinned file "
                "was replaced or damaged on its way. Try again, or review the pin in game/web_build/pins.py."
            )


def _ask_client(pin: Pin, folder: Path) -> None:
    release = f"{pin.name}=={pin.version}"
    match pin.kind:
        case "npm":
            run("npm", "pack", "--ignore-scripts", f"{pin.name}@{pin.version}", folder=folder)
        case "wheel":
            run(*_PIP, *_ONE_WHEEL, release, folder=folder)
        case "sdist":
            backend = os.environ | {"PYTHONPATH": str(Path(__file__).parent / "source_only")}
            run(*_PIP, "--no-binary=:all:", "--no-build-isolation", release, folder=folder, env=backend)
        case "debian":
            with _APT_TURN:
                apt = _apt()
            run(*apt, "source", "--download-only", pin.name, folder=folder)


@cache
def _apt() -> list[str]:
    """An apt-get with lists of its own, which needs no privileges and leaves the system's alone."""
    state = cache_folder() / "apt"
    for folder in ("lists/partial", "archives/partial", "none"):
        (state / folder).mkdir(parents=True, exist_ok=True)
    (state / "sources.list").write_text(f"deb-src {_debian_mirror()} {DEBIAN_RELEASE} main\n", "utf-8")
    options = {
        "Dir::Etc::SourceList": state / "sources.list",
        "Dir::Etc::SourceParts": state / "none",
        "Dir::State::Lists": state / "lists",
        "Dir::State::Status": os.devnull,
        "Dir::Cache": state,
        "Acquire::Languages": "none",
        "Acquire::Retries": 3,
    }
    apt = ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in options.items())]
    run(*apt, "update", "--error-on=any")
    return apt


def _debian_mirror() -> str:
    system = platform.freedesktop_os_release()
    targets = run("apt-get", "indextargets", "--no-release-info", "--format", "$(RELEASE) $(REPO_URI)")
    for release, _, address in (line.partition(" ") for line in targets.splitlines()):
        if system["ID"] == "debian" and release in (system.get("VERSION_CODENAME"), "stable"):
            return address
    raise BuildError("This computer's apt has no Debian mirror among its sources.")
