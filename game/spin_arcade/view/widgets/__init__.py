"""The one widget kit. Each widget draws itself and returns what the player did with it."""

from .buttons import Style, button, button_width, card, focus_ring, segmented, tile, toggle
from .fields import Edit, number_field, text_field
from .scrolling import label, note, scroll_area
from .sliders import slider, stepper
from .text_area import text_area
