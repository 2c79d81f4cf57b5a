"""A stand-in gamepad and wake lock, in Chromium."""

from tabs import Tab

STAND_INS = """
window.pads = [null];
window.locks = new Set();
navigator.getGamepads = () => pads;
window.hold = (pressed, axes = [0, 0]) => {
    const buttons = Array.from({ length: 17 }, (_, number) => ({ pressed: number === pressed }));
    pads[1] = { index: 1, connected: true, axes, buttons };
};
window.setHidden = (hidden) => {
    Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
    if (hidden) locks.clear();
    document.dispatchEvent(new Event("visibilitychange"));
};
async function request() {
    const lock = { release: async () => locks.delete(lock) };
    locks.add(lock);
    return lock;
}
Object.defineProperty(navigator, "wakeLock", { value: { request } });
"""


def test_a_late_gamepad_plays_the_exhibit_which_keeps_the_screen_awake(profile, site):
    context = profile()
    context.add_init_script(STAND_INS)
    tab = Tab(context, site.address)
    page = tab.page
    page.evaluate("hold(null)")
    tab.until("len(ui.pads) == 1")
    assert page.evaluate("locks.size") == 0
    tab.follow("#exhibit")
    page.wait_for_function("() => locks.size === 1")
    assert tab.ask("len(ui.pads)") == 1
    page.evaluate("setHidden(true)")
    page.evaluate("setHidden(false)")
    page.wait_for_function("() => locks.size === 1")
    page.evaluate("hold(0)")
    tab.until("type(scene).__name__ == 'ChooserScene'")
    page.evaluate("hold(null)")
    tab.click("choose:rush")
    page.evaluate("hold(0)")
    tab.until("scene.playing")
    page.evaluate("hold(null, [1, 0])")
    tab.until("round(scene.play.game.dial) == 90")
    page.evaluate("pads[1] = null")
    tab.until("not ui.pads")
    tab.key("Control+Shift+q", *"1993")
    tab.click("organiser:quit")
    page.wait_for_function("() => locks.size === 0")
