"""A desktop whose clipboard and screen reader a test can look at."""

import spin_arcade.host
from spin_arcade.desktop.host import Desktop

SITE = "https://physics.example.org/spin/"


class Witness(Desktop):
    """With `slow`, long work gets a single step in each frame."""

    def __init__(self, site=SITE, slow=False):
        super().__init__()
        self.site, self.slow, self.clipboard, self.said = site, slow, "", []
        spin_arcade.host.current = self

    def copy(self, text):
        self.clipboard = text

    def paste(self):
        return self.clipboard

    def announce(self, text):
        self.said += text.split("\n")

    def advance(self, work, seconds=0.03):
        return super().advance(work, 0 if self.slow else seconds)

    def pick(self, app, title, use, name="", folder=None, suffix=""):
        use(self.picked)
