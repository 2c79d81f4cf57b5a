"""python3 play.py web: builds the browser edition, and serves it on this computer."""

import argparse
import sys
from contextlib import suppress
from pathlib import Path

from spin_arcade import InputError

from . import site
from .runtime import official_runtime, own_runtime
from .server import address, local_server
from .teacher_levels import included_chapters
from .tools import BuildError, say

_CHECKOUT = Path(__file__).resolve().parent.parent.parent


def main(arguments: list[str]) -> int:
    """Runs the command with these `arguments`, and returns its exit status."""
    options = parser().parse_args(arguments)
    try:
        _build(options.out.resolve(), options.levels, options.runtime)
        if not options.no_serve:
            _serve(options.out, options.port)
    except (BuildError, InputError, OSError) as error:
        say(f"play.py web: {error}")
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def parser() -> argparse.ArgumentParser:
    """Returns what reads the command's options."""
    options = argparse.ArgumentParser(
        prog="play.py web",
        description="Builds the browser edition as a static site, and serves it on 127.0.0.1.",
    )
    add = options.add_argument
    add("--no-serve", action="store_true", help="only build")
    add(
        "--levels",
        type=Path,
        action="append",
        default=[],
        metavar="FOLDER",
        help="add a chapter of your own, or a folder of chapters, to the campaign (may be repeated)",
    )
    add("--runtime", type=Path, metavar="FOLDER", help="use an official Pyodide release, and compile no C")
    add("--out", type=Path, default=_CHECKOUT / "dist/web", metavar="FOLDER", help="(default: dist/web)")
    add("--port", type=int, default=8000, metavar="N", help="the port to serve on (default: 8000)")
    return options


def _build(folder: Path, levels: list[Path], release: Path | None) -> None:
    site.check_destination(folder)
    chapters = included_chapters(levels)
    files = site.assemble(official_runtime(release) if release else own_runtime(), chapters)
    upload = site.write(files, folder)
    say(f"Built {folder}, which starts after {site.first_download(files) / 1e6:.1f} MB gzipped.")
    say(f"To publish it, upload that folder or {upload}.")


def _serve(folder: Path, port: int) -> None:
    with local_server(folder, port) as server, suppress(KeyboardInterrupt):
        say(f"Play at {address(server)} and press Ctrl+C here to stop.")
        server.serve_forever()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
