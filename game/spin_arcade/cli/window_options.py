"""The flags of every command that opens a window."""

import argparse
import re

from pygame import Surface

from ..files.links import site_address
from ..host import host
from ..physics.errors import InputError
from ..scenes.app import App
from .options import add_seed, argument_type

_MIN_SIDE, _MAX_SIDE = 240, 8192


def parse_size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*([0-9]{1,5})\s*[xX×]\s*([0-9]{1,5})\s*", text)
    if not match or not all(_MIN_SIDE <= int(side) <= _MAX_SIDE for side in match.groups()):
        raise InputError(
            f'"{text}" is not a size. Write it like 1920x1080, each side from {_MIN_SIDE} to {_MAX_SIDE}.'
        )
    return int(match[1]), int(match[2])


def add_window_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--fullscreen", action="store_true", help="fill the screen (F11 switches, or Cmd+F on a Mac)")
    add("--display", type=int, default=0, metavar="N", help="which screen to open on, from 0")
    add("--size", type=argument_type(parse_size), metavar="WxH", help="the window's size")
    add_seed(parser)
    add("--mute", action="store_true", help="start without sound (M switches)")
    site = "where the browser edition is hosted, for links and QR codes; it is remembered"
    add("--site", type=argument_type(site_address), metavar="ADDRESS", help=site)


def open_window(arguments: argparse.Namespace) -> Surface:
    surface: Surface = host().open_window(arguments.size, arguments.display, arguments.fullscreen)
    return surface


def play(app: App, arguments: argparse.Namespace) -> int:
    app.sound.muted |= arguments.mute
    if arguments.site:
        app.change_settings(site=arguments.site)
    host().run(app)
    return 0
