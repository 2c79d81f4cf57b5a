"""python3 play.py web-speed SITE: how much a new visitor downloads, and how long the first frame takes."""

import argparse
import gzip
import shutil
import statistics
import sys
from dataclasses import dataclass, field
from pathlib import Path
from threading import Thread
from urllib.parse import urlsplit

from playwright.sync_api import BrowserType, sync_playwright

from .server import address, local_server

_READY = "document.documentElement.dataset.ready"
_PATIENCE_MS = 120_000


@dataclass
class _Site:
    folder: Path
    ready: str
    seconds: list[float] = field(default_factory=list)
    gzipped: int = 0

    def visit(self, chromium: BrowserType) -> None:
        """Each visit has a browser of its own, so nothing is cached or already compiled."""
        with local_server(self.folder) as server:
            Thread(target=server.serve_forever, daemon=True).start()
            with chromium.launch(executable_path=shutil.which("chromium")) as browser:
                page = browser.new_page(viewport={"width": 1280, "height": 720})
                page.goto(address(server), wait_until="commit")
                drawn = page.wait_for_function(f"({self.ready}) && performance.now()", timeout=_PATIENCE_MS)
                milliseconds = drawn.json_value()
                requests = page.evaluate(
                    "performance.getEntriesByType('resource').map((one) => one.toJSON())"
                )
            server.shutdown()
        self.seconds.append(milliseconds / 1000)
        names = {urlsplit(one["name"]).path[1:] for one in requests if one["startTime"] < milliseconds}
        files = [self.folder / name for name in names | {"index.html"}]
        self.gzipped = sum(len(gzip.compress(file.read_bytes(), 6)) for file in files if file.is_file())


def main(arguments: list[str]) -> None:
    """Prints the figures for the site that `arguments` name, and for any site to compare it with."""
    parser = argparse.ArgumentParser(prog="play.py web-speed", description=__doc__)
    parser.add_argument("site", type=Path, help="the folder of a built site")
    parser.add_argument("--beside", type=Path, metavar="SITE", help="another site, to visit in turn with it")
    parser.add_argument(
        "--beside-ready", default=_READY, metavar="JAVASCRIPT", help="what is true once that site has drawn"
    )
    parser.add_argument(
        "--visits", type=int, default=5, choices=range(1, 100), metavar="N", help="(default: 5)"
    )
    options = parser.parse_args(arguments)
    sites = [
        _Site(options.site, _READY),
        *([_Site(options.beside, options.beside_ready)] if options.beside else []),
    ]
    if not shutil.which("chromium"):
        sys.exit("Chromium is missing. Install it with: sudo apt-get install chromium")
    for site in sites:
        if not (site.folder / "index.html").is_file():
            sys.exit(f"{site.folder} is not a built site: it has no index.html.")
    with sync_playwright() as playwright:
        for site in sites * options.visits:
            site.visit(playwright.chromium)
    medians = [statistics.median(site.seconds) for site in sites]
    for site, median in zip(sites, medians, strict=True):
        spread = f"{min(site.seconds):.2f} to {max(site.seconds):.2f}"
        print(f"{site.folder}: {site.gzipped / 1e6:.2f} MB gzipped, first frame in {median:.2f} s ({spread})")
    if options.beside:
        print(f"The first takes {medians[0] / medians[1]:.0%} of the time of the second.")


if __name__ == "__main__":
    main(sys.argv[1:])
