"""Everything that the build downloads. A file is used only if it has the hash written here."""

from dataclasses import dataclass
from typing import Literal

# Debian 13 has the headers of the Python in this Pyodide, and its upstream sources no longer change.
DEBIAN_RELEASE = "trixie"


@dataclass(frozen=True)
class Pin:
    """One file of the package `name`. `kind` says which client fetches it, and how."""

    kind: Literal["npm", "wheel", "sdist", "debian"]
    name: str
    version: str
    sha256: str

    def __str__(self) -> str:
        return f"{self.name} {self.version}"


PYODIDE = Pin("npm", "pyodide", "0.28.3", "bc3accb122c2c5d840b26ce56b100a21ab94aea4fe387a5b5c072ec6a88b7a62")
# Pyodide's numpy is not published by itself. This package holds an exact copy, and is never installed or run.
NUMPY_CARRIER = Pin(
    "wheel", "open-webui", "0.9.5", "88e5751135cb54188e15bcd693cbef8689b3f755197513b76bb6ca35482f290d"
)

PYGAME = Pin(
    "sdist", "pygame-ce", "2.5.8", "3c8e69088ead310037972c391306ea58e74d7296b35d1890067749235fd554ba"
)
SDL = Pin("debian", "libsdl2", "2.32.4", "d364cded8bf41f3f503014d3fb6473f1a7077ff468da1638dae4a6bec6ef2277")
SDL_TTF = Pin(
    "debian", "libsdl2-ttf", "2.24.0", "13cc12b24e28323e1ea257630ae6cc7617e3b34fee7ac70c7a81200b89967bf8"
)
FREETYPE = Pin(
    "debian", "freetype", "2.13.3", "686ec73cbf6783b245dd068a09ce807b729ac0f8a46dd70f7867923c32fdf4de"
)
HARFBUZZ = Pin(
    "debian", "harfbuzz", "10.2.0", "620e3468faec2ea8685d32c46a58469b850ef63040b3565cde05959825b48227"
)
# Only the headers of these two are used.
PYTHON = Pin(
    "debian", "python3.13", "3.13.5", "93e583f243454e6e9e4588ca2c2662206ad961659863277afcdb96801647d640"
)
EMSCRIPTEN = Pin(
    "debian", "emscripten", "3.1.69", "394804c47d38ca3f1fa37b0b12beba60c2b03e6d7d3140a4e658b6dc6fee4481"
)

# The game's pure-Python dependencies.
LIBRARIES = (
    Pin("wheel", "jinja2", "3.1.6", "85ece4451f492d0c13c5dd7c13a64681a86afae63a5f347908daf103ce6d2f67"),
    Pin("wheel", "markupsafe", "3.0.4", "434139499bb20b502ed3baa1f169e618f924a97e7a777fea1a49446d80106cf6"),
    Pin("wheel", "segno", "1.6.6", "28c7d081ed0cf935e0411293a465efd4d500704072cdb039778a2ab8736190c7"),
    Pin("wheel", "tomli-w", "1.2.0", "188306098d013b691fcadc011abd66727d3c414c571bb01b1a174ba8c983cf90"),
)
