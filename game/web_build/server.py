"""Serves a folder to this computer alone."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from .tools import BuildError

# Python takes these from the system, and Windows often has them wrong.
_TYPES = {
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".wasm": "application/wasm",
    ".webmanifest": "application/manifest+json",
}


class _Handler(SimpleHTTPRequestHandler):
    extensions_map = SimpleHTTPRequestHandler.extensions_map | _TYPES

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, format: str, *args: object) -> None:
        """A line for every request would bury the address."""


def local_server(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    """Returns a server for `folder` that listens at `port`, or at any free one. Raises BuildError."""
    try:
        return ThreadingHTTPServer(("127.0.0.1", port), partial(_Handler, directory=str(folder)))
    except (OSError, OverflowError) as error:
        raise BuildError(f"Port {port} cannot be used ({error}). Choose another with --port.") from None


def address(server: ThreadingHTTPServer) -> str:
    """Returns what to open in a browser."""
    return f"http://127.0.0.1:{server.server_port}/"
