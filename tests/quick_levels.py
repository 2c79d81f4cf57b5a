"""Five levels that are won with a click or two each, and how a browser's tab wins them."""

from campaign_levels import entry

_CLICKS = {
    "less-is-more": ("split", "shutter", "up"),
    "one-lamp": ("split", "lamp", "up"),
    "two-out-of-three": ("split", "shutter", "down"),
    "one-lamp-of-three": ("split", "lamp", "zero"),
}
QUICK = [entry(name) for name in (*_CLICKS, "a-third-way")]


def open_level(tab):
    """Go past any cards that come before the level."""
    tab.until("hasattr(scene, 'attempt') or 'skip' in ui.hotspots")
    if not tab.ask("hasattr(scene, 'attempt')"):
        tab.click("skip")


def win_level(tab):
    """Win the level that is opening, and go on to whatever is next."""
    open_level(tab)
    if part := _CLICKS.get(tab.ask("scene.entry.path.stem")):
        tab.click(part)
    else:
        start, end = tab.point(("ask", "exit", "zero")), tab.point(("zero", "body"))
        tab.page.mouse.move(*start)
        tab.page.mouse.down()
        tab.page.mouse.move(*end, steps=4)
        tab.frames()
        tab.page.mouse.up()
    tab.click("submit")
    tab.until("scene.attempt.won")
    tab.click("next")
