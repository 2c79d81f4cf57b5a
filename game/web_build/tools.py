"""Running other programs, and telling the user how the build is going."""

import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent.parent
CLANG, LINKER = "clang-19", "wasm-ld-19"
_PACKAGE_OF = {CLANG: "clang-19", LINKER: "lld-19", "npm": "npm", "node": "nodejs"}
_LINES_OF_COMPLAINT = 8


class BuildError(Exception):
    """The message says what failed and what to do about it."""


def say(message: str) -> None:
    """Shows one line of progress."""
    sys.stderr.write(f"{message}\n")
    sys.stderr.flush()


def require_compiler() -> None:
    """Raises BuildError, in one line, unless this computer has all that compiling the runtime takes."""
    if not shutil.which("apt-get"):
        raise BuildError(
            "Compiling pygame for the browser needs Debian. "
            "On this system, name an earlier page or site of the game with --runtime PATH."
        )
    if missing := [package for tool, package in _PACKAGE_OF.items() if not shutil.which(tool)]:
        raise BuildError(
            "Some tools are missing. Name an earlier page or site with --runtime PATH, "
            f"or install them with: sudo apt-get install {' '.join(missing)}"
        )


def run(*command: str | Path, folder: Path | None = None, env: Mapping[str, str] | None = None) -> str:
    """Runs `command` in `folder` and returns what it printed. If it fails, BuildError has its last words."""
    done = subprocess.run(
        command,
        cwd=folder,
        env=env,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
    )
    if done.returncode:
        complaint = "\n".join(done.stderr.strip().splitlines()[-_LINES_OF_COMPLAINT:])
        raise BuildError(f"{Path(command[0]).name} failed:\n{complaint}")
    return done.stdout
