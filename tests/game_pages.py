"""A tiny stand-in for dist/spin-arcade.html, for tests that need no browser."""

from spin_arcade.files.game_page import page_holding

SHELL = b'<!doctype html>\n<title>Spin Arcade</title>\n<meta name="spin-arcade-link" content="">\n<body>\n'
STAND_IN_PAGE = page_holding(SHELL, {"build.json": b"{}", "game.zip": bytes(range(256))})
