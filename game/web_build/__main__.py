"""python3 play.py web: builds the browser edition, and serves it on this computer."""

import argparse
import sys
from contextlib import suppress
from pathlib import Path

from spin_arcade import InputError

from . import site
from .earlier_build import RUNTIME_HELP, runtime_from
from .runtime import own_runtime
from .server import address, local_server
from .teacher_levels import included_chapters
from .tools import CHECKOUT, BuildError, say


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
        description="Builds the game as a static site and as one page, and serves the site on 127.0.0.1.",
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
    add("--runtime", type=Path, metavar="PATH", help=RUNTIME_HELP)
    add("--out", type=Path, default=CHECKOUT / "dist/web", metavar="FOLDER", help="(default: dist/web)")
    add("--port", type=int, default=8000, metavar="N", help="the port to serve on (default: 8000)")
    return options


def _build(folder: Path, levels: list[Path], runtime: Path | None) -> None:
    site.check_destination(folder)
    chapters = included_chapters(levels)
    files = site.assemble(runtime_from(runtime) if runtime else own_runtime(), chapters)
    upload, page = site.write(files, folder)
    say(f"Built {folder}, which starts after {site.first_download(files) / 1e6:.1f} MB gzipped.")
    say(f"To publish it, upload that folder or {upload}.")
    say(f"{page} is the whole game as one file of {page.stat().st_size / 1e6:.1f} MB.")


def _serve(folder: Path, port: int) -> None:
    with local_server(folder, port) as server, suppress(KeyboardInterrupt):
        say(f"Play at {address(server)} and press Ctrl+C here to stop.")
        server.serve_forever()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
