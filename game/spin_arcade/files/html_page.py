"""`html_page`, for programs that were written against release 1.0. The game's own pages are templates."""

from collections.abc import Iterable

from .pages import render_page


def html_page(title: str, body: Iterable[str], style: str = "") -> str:
    """Returns a page headed by the text `title`. The pieces of `body` are HTML, and `style` is CSS."""
    return render_page("given.html", title=title, body=body, style=style)
