"""Measures a built site's frame rate, rest and memory in headless Chromium, on Linux.

PYTHONPATH=game:tests python tests/browser/measure_frames.py dist/web
"""

import re
import sys
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from spin_arcade.files.resources import PRESETS
from tabs import Site, Tab, launch

ATOMS = 2000
SCREENS = ((1366, 768, 1), (1180, 820, 2), (844, 390, 3))
# Times each of the page's own frames, for so many seconds.
TIME_FRAMES = """async (seconds) => {
    const plain = window.requestAnimationFrame, costs = [];
    window.requestAnimationFrame = (frame) => plain((now) => {
        const start = performance.now();
        frame(now);
        costs.push(performance.now() - start);
    });
    const [start, before] = [performance.now(), spinArcade.session.pictures];
    await new Promise((done) => setTimeout(done, 1000 * seconds));
    window.requestAnimationFrame = plain;
    return [1000 * (spinArcade.session.pictures - before) / (performance.now() - start), costs];
}"""


def peak_megabytes(browser):
    """The most memory that the page's process has had resident."""
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    reports = [
        Path(f"/proc/{one['id']}/status").read_text() for one in processes if one["type"] == "renderer"
    ]
    return max(int(re.search(r"VmHWM:\s*(\d+)", report)[1]) for report in reports) / 1024


def measure(browser, site, width, height, ratio):
    context = browser.new_context(viewport={"width": width, "height": height}, device_scale_factor=ratio)
    tab = Tab(context, site.address).in_laboratory()
    tab.drop(PRESETS / "02-two-roads.toml")
    tab.until("scene.document.path")
    tab.ask("setattr(bench.simulation, 'rate', 500)")
    tab.key("Space")
    for _ in range(2):
        # Fill the bench, then trim the rate so that the wanted number stays in flight.
        tab.ask("[app.frame([], 0.05, False) for _ in range(100)]")
        tab.ask(f"setattr(run := bench.simulation, 'rate', run.rate * {ATOMS} / run.in_flight)")
    tab.frames(300)
    rate, costs = tab.page.evaluate(TIME_FRAMES, 10)
    atoms, density = tab.ask("[bench.simulation.in_flight, session.resolution.density]")
    print(f"{width}x{height} at {ratio}x, with {atoms} atoms: {rate:.1f} frames a second at {density:.2f}x")
    print(f"  a frame takes {median(costs):.1f} ms, and 99% take under {quantiles(costs, n=100)[-1]:.1f}")
    tab.key("Space")
    tab.until("not app.busy and not app.notices.showing")
    tab.page.wait_for_timeout(3000)
    rate, costs = tab.page.evaluate(TIME_FRAMES, 5)
    density = tab.ask("session.resolution.density")
    print(
        f"  at rest: {rate:.1f} frames a second at {density:.2f}x, working {sum(costs) / 50:.1f}% of the time"
    )
    print(f"  most memory: {peak_megabytes(browser):.0f} MB")


if __name__ == "__main__":
    with Site(Path(sys.argv[1])) as site, sync_playwright() as playwright:
        for screen in SCREENS:
            with launch(playwright) as browser:
                measure(browser, site, *screen)
