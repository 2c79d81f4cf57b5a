"""What play.py does: keep a private environment up to date and run things in it. Standard library only.

The environment holds the dependencies, and each start tells it where the source is. So edits take effect
at once, and a folder that has been moved or copied still starts with no network.
"""

import os
import subprocess
import sys
import time
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import intact

SOURCE = Path(__file__).resolve().parent
ROOT = SOURCE.parent
# Not ".venv": this one is rebuilt when it breaks, and that name may be the user's own.
ENVIRONMENT = ROOT / ".venv-play"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# Both are kept among the packages, so they vanish with them when the system's Python is upgraded.
_INSTALLED = "spin-arcade-installed.txt"
_UNFINISHED = "spin-arcade-unfinished"


class SetupError(Exception):
    """The message says what failed and what to do about it."""


def main(arguments: list[str]) -> int:
    """Runs what `arguments` ask for, and returns its exit status."""
    try:
        match arguments:
            case ["test", *rest]:
                _prepare("test")
                os.chdir(ROOT)
                return _hand_over("pytest", "--numprocesses=auto", "--dist=worksteal", *rest)
            case ["standalone", *rest]:
                _prepare("standalone")
                os.chdir(ROOT)
                return _hand_over("PyInstaller", "--noconfirm", *rest, str(SOURCE / "standalone.spec"))
            case ["web", *rest]:
                _prepare()
                return _hand_over("web_build", *rest)
            case ["release", *rest]:
                _prepare()
                return _hand_over("web_build.release", *rest)
            case ["web-test", *rest]:
                _prepare("browser")
                os.chdir(ROOT)
                os.environ["SPIN_ARCADE_SITE"] = str(ROOT / "dist" / "web")
                built = subprocess.call(_command("web_build", "--no-serve"), env=_with_source())
                return built or _hand_over("pytest", "-o", "testpaths=tests/browser", *rest)
            case ["web-speed", *rest]:
                _prepare("browser")
                return _hand_over("web_build.measure", *rest)
            case _:
                _prepare()
                return _hand_over("spin_arcade", *arguments)
    except SetupError as error:
        _say(str(error))
    except OSError as error:
        _say(f"Cannot set up in {ROOT}: {error}. Keep the whole project in a folder you can write to.")
    except KeyboardInterrupt:
        return 130
    return 1


def _prepare(extra: str | None = None) -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    wanted = {*project["dependencies"], *(project["optional-dependencies"][extra] if extra else ())}
    packages = _packages_folder()
    if packages and wanted <= _installed(packages) and not intact.damaged(wanted, packages):
        return
    with _turn_to_install():
        # Look again: another start may have done the work meanwhile.
        packages = _packages_folder()
        installed = _installed(packages)
        if packages is None or not installed:
            packages = _create()
        elif broken := intact.damaged(wanted & installed, packages):
            _say(f"Files of {', '.join(broken)} are missing or were overwritten.")
            if _succeeds(PYTHON, "pip", "--version", quietly=True):
                _repair(sorted(wanted & installed), packages)
            else:
                packages, installed = _create(), set()
        if not wanted <= installed:
            _install(sorted(wanted), packages)
            # Forget what the project no longer asks for, in case it asks again after pip has replaced it.
            current = wanted.union(*project["optional-dependencies"].values())
            (packages / _INSTALLED).write_text("\n".join(sorted(wanted | (installed & current))), "utf-8")


def _installed(packages: Path | None) -> set[str]:
    if packages is None or not (packages / _INSTALLED).exists():
        return set()
    return set((packages / _INSTALLED).read_text("utf-8").splitlines())


@contextmanager
def _turn_to_install() -> Iterator[None]:
    """A second start must not clear the environment that the first is still filling."""
    # The game locks with filelock, which is not installed yet. Closing the file drops this lock.
    with (ROOT / ".venv-play.lock").open("ab") as file:
        if _is_taken(file.fileno()):
            _say("Waiting for another start of play.py to finish setting up.")
            while _is_taken(file.fileno()):
                time.sleep(0.05)
        yield


def _is_taken(descriptor: int) -> bool:
    """Takes the lock, unless another start has it. A folder that has no locks counts as free."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, BlockingIOError | PermissionError)
    return False


def _packages_folder() -> Path | None:
    """Where the environment's Python keeps its packages, or None if that Python does not run."""
    question = "import os, sys, sysconfig; print(os.path.relpath(sysconfig.get_path('purelib'), sys.prefix))"
    try:
        answer = subprocess.run([PYTHON, "-I", "-c", question], capture_output=True, text=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    return ENVIRONMENT / answer.stdout.strip()


def _create() -> Path:
    _say(f"Setting up in {ENVIRONMENT}. This needs the network, once.")
    ENVIRONMENT.mkdir(exist_ok=True)
    packages = _packages_folder() if _succeeds(sys.executable, "venv", "--clear", str(ENVIRONMENT)) else None
    if packages is None:
        raise SetupError(
            "Python could not make an environment. On Debian or Ubuntu, install python3-venv and try again."
        )
    # For those who run the environment's Python themselves. No start depends on it, because Python skips
    # such a file once macOS has flagged it as hidden.
    (packages / "spin-arcade.pth").write_text(os.path.relpath(SOURCE, packages) + "\n", "utf-8")
    return packages


def _repair(requirements: list[str], packages: Path) -> None:
    """In place, so that with no network whatever still works is kept."""
    if intact.records("pygame", packages):
        _succeeds(PYTHON, "pip", "uninstall", "--quiet", "--yes", "pygame")
    (packages / _UNFINISHED).touch()
    try:
        _install(requirements, packages)
    except SetupError:
        _say("The repair failed, and will be tried again at the next start. Check the network.")


def _install(requirements: list[str], packages: Path) -> None:
    _say(f"Installing {', '.join(requirements)}")
    options = ["--quiet", "--no-user", "--no-compile", "--prefer-binary", "--disable-pip-version-check"]
    if (packages / _UNFINISHED).exists():
        # pip would take a half-written package for a whole one.
        options.append("--ignore-installed")
    (packages / _UNFINISHED).touch()
    if not _succeeds(PYTHON, "pip", "install", *options, *requirements):
        raise SetupError(
            "The install failed; pip's reason is above. Check the network and the free disk space, "
            "then run the same command again."
        )
    (packages / _UNFINISHED).unlink()


def _succeeds(python: str | Path, module: str, *arguments: str, quietly: bool = False) -> bool:
    """Standard input and output are left for the game's own commands."""
    command = [str(python), "-P", "-m", module, *arguments]
    output = subprocess.DEVNULL if quietly else sys.stderr
    return subprocess.call(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output) == 0


def _command(module: str, *arguments: str) -> list[str]:
    # -P: a student's own random.py in the current folder must not stand in for Python's.
    return [str(PYTHON), "-P", "-m", module, *arguments]


def _hand_over(module: str, *arguments: str) -> int:
    command = _command(module, *arguments)
    if os.name != "nt":
        os.execve(PYTHON, command, _with_source())
    # On Windows exec would return to the prompt at once and lose the exit status.
    return subprocess.call(command, env=_with_source())


def _with_source() -> dict[str, str]:
    path = os.pathsep.join(filter(None, [str(SOURCE), os.environ.get("PYTHONPATH")]))
    return os.environ | {"PYTHONPATH": path}


def _say(message: str) -> None:
    print(f"play.py: {message}", file=sys.stderr, flush=True)
