"""Every web page is a template in `templates/`. Values are escaped, so users' text stays text."""

from base64 import b64encode
from pathlib import Path

from ..host import Work, run_to_completion

TextTable = tuple[list[str], list[list[str]]]  # a table's header and its rows


def render_page(template: str, **values: object) -> str:
    """The self-contained page that the file named `template` makes of `values`."""
    return run_to_completion(render_page_in_steps(template, **values))


def render_page_in_steps(template: str, **values: object) -> Work[str]:
    """As `render_page`, but it can pause after each piece of the page."""
    import jinja2  # Only exports need it, so the game starts without it.

    loader = jinja2.FileSystemLoader(Path(__file__).parent / "templates")
    pages = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined)
    pages.filters["base64"] = lambda data: b64encode(data).decode()
    pieces = []
    for piece in pages.get_template(template).generate(values):
        pieces.append(piece)
        yield
    return "".join(pieces)
