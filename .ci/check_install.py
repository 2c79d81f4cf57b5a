"""Checks an installed or standalone spin-arcade against this checkout: check_install.py PROGRAM"""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
_PATIENCE_SECONDS = 60
_ENOUGH_SOUND_BYTES = 200_000
# Nothing else makes a sound before a key is pressed.
_LINK_THAT_IS_REFUSED = "#level=no-such-level"


def check(program: Path, scratch: Path) -> None:
    def output(*arguments: str | Path) -> bytes:
        command = [program, *arguments]
        return subprocess.run(
            command, cwd=scratch, stdout=subprocess.PIPE, check=True, timeout=_PATIENCE_SECONDS
        ).stdout

    levels = json.loads(output("levels", "--json"))
    first = Path(levels[0]["path"])
    data = next(folder for folder in first.parents if folder.name == "levels").parent
    assert data != CHECKOUT, "The program reads the checkout's levels, not its own."

    bundled = [path for name in ("assets", "levels") for path in (CHECKOUT / name).rglob("[!.]*.*")]
    missing = [str(path) for path in bundled if not (data / path.relative_to(CHECKOUT)).exists()]
    assert not missing, f"Not installed: {missing}"

    source = (CHECKOUT / "game" / "spin_arcade" / "__init__.py").read_text("utf-8")
    assert f'__version__ = "{output("--version").decode().split()[1]}"' in source, "This is another release."

    output("render", first, "--out", "bench.png")
    assert (scratch / "bench.png").read_bytes().startswith(b"\x89PNG")
    assert json.loads(output("run", first, "--json"))["atoms"] == 1000
    output("worksheet", "1", "--out", "sheet.html")
    assert "<h2>" in (scratch / "sheet.html").read_text("utf-8")

    commands = re.findall(r"^  ([a-z]+)  ", output("--help").decode().partition("commands:")[2], re.MULTILINE)
    assert commands, "The help lists no commands."
    for command in commands:
        output(command, "--help")
    check_sound(program, scratch)
    print(
        f"{len(levels)} levels listed, {len(bundled)} bundled files found, {len(commands)} commands loaded, "
        "one level drawn and run, and sound heard."
    )


def check_sound(program: Path, scratch: Path) -> None:
    """Has the game refuse a link, with SDL's audio going to a file, which must hold more than silence."""
    recording = scratch / "sound.raw"
    recording.touch()
    environment = os.environ | {
        "SDL_VIDEODRIVER": "dummy",
        "SDL_AUDIODRIVER": "disk",
        "SDL_DISKAUDIOFILE": str(recording),
        "SPIN_ARCADE_HOME": str(scratch / "home"),
    }
    log = scratch / "complaints.txt"
    with log.open("wb") as complaints:
        # A file and not a pipe: a pipe would stay open for as long as any child of the program lived.
        game = subprocess.Popen(
            [program, _LINK_THAT_IS_REFUSED], cwd=scratch, env=environment, stderr=complaints
        )
    try:
        _wait_until(lambda: _is_enough(recording) or game.poll() is not None)
    finally:
        game.kill()
        game.wait()
    _wait_until(lambda: _can_read(recording))
    assert any(recording.read_bytes()), f"The game made no sound. {log.read_text('utf-8', 'replace')}"


def _is_enough(recording: Path) -> bool:
    """A busy machine records a long silence before the first sound."""
    try:
        return any(recording.read_bytes())
    except PermissionError:
        # Windows lets nobody else read the recording while it is being made, but does tell its size.
        return recording.stat().st_size > _ENOUGH_SOUND_BYTES


def _wait_until(ready: Callable[[], bool]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not ready() and time.monotonic() < deadline:
        time.sleep(0.1)


def _can_read(path: Path) -> bool:
    try:
        path.open("rb").close()
    except PermissionError:
        return False
    return True


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        check(Path(sys.argv[1]).absolute(), Path(folder))
