"""python3 play.py release: makes the page, the site's zip, and a wheel that carries the page."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from spin_arcade import InputError
from spin_arcade.files.game_page import PAGE_NAME

from . import site
from .archives import Files, read_folder, write_folder, zipped
from .earlier_build import RUNTIME_HELP, runtime_from
from .runtime import own_runtime
from .tools import CHECKOUT, BuildError, run, say

_SITE_ZIP = "spin-arcade-web.zip"


def main(arguments: list[str]) -> int:
    """Runs the command with these `arguments`, and returns its exit status."""
    options = parser().parse_args(arguments)
    try:
        files = site.assemble(runtime_from(options.runtime) if options.runtime else own_runtime(), {})
        page = site.one_page(files)
        release = {PAGE_NAME: page, _SITE_ZIP: zipped(files)} | _wheel_carrying(page)
        write_folder(release, options.out)
    except (BuildError, InputError, OSError) as error:
        say(f"play.py release: {error}")
        return 1
    except KeyboardInterrupt:
        return 130
    for name, content in release.items():
        say(f"Made {options.out / name}, of {len(content) / 1e6:.1f} MB.")
    return 0


def parser() -> argparse.ArgumentParser:
    """Returns what reads the command's options."""
    options = argparse.ArgumentParser(
        prog="play.py release",
        description="Makes the page, the site's zip, and a wheel that carries the page.",
    )
    add = options.add_argument
    add("--runtime", type=Path, metavar="PATH", help=RUNTIME_HELP)
    add(
        "--out",
        type=Path,
        default=CHECKOUT / "dist/release",
        metavar="FOLDER",
        help="(default: dist/release)",
    )
    return options


def _wheel_carrying(page: bytes) -> Files:
    """The wheel is made from a copy of the project, so that the page never enters the checkout's source."""
    with tempfile.TemporaryDirectory() as scratch:
        project, wheels = Path(scratch, "project"), Path(scratch, "wheels")
        for folder in ("assets", "levels", "game/spin_arcade"):
            write_folder(read_folder(CHECKOUT / folder), project / folder)
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(CHECKOUT / name, project)
        write_folder({PAGE_NAME: page}, project / "game/spin_arcade/data")
        run(
            sys.executable, "-P", "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", wheels, project
        )
        return read_folder(wheels)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
