"""Theme, text size, motion, characters, sound, fullscreen and the laboratory's conventions."""

from ...files.settings import TEXT_SCALES
from ...host import host
from ...view.boxes import Column
from ...view.input.keys import with_local_keys
from ...view.theme import THEMES
from ...view.ui import Ui
from ...view.widgets import button, label, note, segmented, toggle
from .dialog import Dialog
from .sharing import ask_for_site

_TEXTBOOK = (
    "For courses on McIntyre or Townsend. In the laboratory Z comes first, θ is measured from Z, "
    "and the unknowns are those of SPINS."
)


class SettingsDialog(Dialog):
    title = "Settings"

    def content(self, ui: Ui, column: Column) -> None:
        app, old = self.app, self.app.settings
        label(ui, column, "Theme", color=ui.theme.muted)
        themes = {name: theme.title for name, theme in THEMES.items()}
        theme = segmented(ui, "theme", column.row(), themes, old.theme)
        column.space()
        label(ui, column, "Text size", color=ui.theme.muted)
        sizes = {name: name.title() for name in TEXT_SCALES}
        size = segmented(ui, "text-size", column.row(), sizes, old.text_size)
        column.space()
        calm = toggle(ui, "reduced-motion", column.row(), "Reduced motion", old.reduced_motion)
        if (theme, size, calm) != (old.theme, old.text_size, old.reduced_motion):
            app.change_settings(theme=theme, text_size=size, reduced_motion=calm)
        if toggle(ui, "cast", column.row(), "Characters in levels", old.cast) != old.cast:
            app.change_settings(cast=not old.cast)
        if toggle(ui, "sound", column.row(), "Sound (M)", not app.sound.muted) == app.sound.muted:
            app.change_settings(muted=not app.sound.muted)
            app.sound.play("good")
        text = with_local_keys("Fullscreen (F11)")
        app.fullscreen = toggle(ui, "fullscreen", column.row(), text, app.fullscreen)
        if toggle(ui, "textbook", column.row(), "Textbook conventions", old.textbook) != old.textbook:
            app.change_settings(textbook=not old.textbook)
        note(ui, column, _TEXTBOOK)
        has_own_site = old.site and not host().site
        if has_own_site and button(ui, "site", column.row(), "The address for links…", "link"):
            ask_for_site(app)
