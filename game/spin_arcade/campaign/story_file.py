"""Reads the story from its file."""

from functools import cache

from ..files.resources import LEVELS
from ..files.toml.documents import read_document
from ..files.toml.tables import Table, as_text
from .chapter_file import BACKDROPS, COLORS
from .chapters import built_in_entries
from .rival_theories import THEORIES
from .story import MOODS, REACTIONS, Act, Line, Stop, Story

STORY_FILE = LEVELS / "story.toml"
STORY_KEY = "acts"
_FORMAT = 1


@cache
def built_in_story() -> Story:
    return read_story(read_document(STORY_FILE))


def read_story(document: Table) -> Story:
    """Returns the story in `document`. Raises InputError if it is wrong."""
    document.check_format(_FORMAT)
    document.allow("format", STORY_KEY, "reactions", "ending")
    acts = tuple(_act(table, number) for number, table in enumerate(document.tables(STORY_KEY), 1))
    if not acts:
        raise document.error("A story needs at least one act.")
    table = document.table("reactions")
    table.allow(*REACTIONS)
    reactions = {name: table.each(name, as_text) for name in REACTIONS}
    if silent := [name for name, lines in reactions.items() if not lines]:
        raise table.error(f'The cat needs at least one line for "{silent[0]}".')
    story = Story(acts, reactions, _lines(document, "ending"))
    ids = [stop.entry.id for stop in story.stops]
    if twice := [level_id for level_id in ids if ids.count(level_id) > 1]:
        raise document.error(f'The level "{twice[0]}" is on the route twice.')
    return story


def _act(table: Table, number: int) -> Act:
    table.allow(
        *("title", "theory", "claim", "color", "backdrop", "levels"),
        *("opening", "showdown", "drumroll", "upset", "aftermath"),
    )
    stops, theory = tuple(map(_stop, table.tables("levels"))), table.choice("theory", THEORIES)
    if [stop.is_climax for stop in stops].count(True) != 1:
        raise table.error("An act needs exactly one level with climax = true.")
    return Act(
        number=number,
        key=theory,
        title=table.text("title"),
        theory=THEORIES[theory],
        claim=table.text("claim"),
        color=table.choice("color", COLORS),
        backdrop=table.choice("backdrop", BACKDROPS),
        stops=stops,
        opening=_lines(table, "opening"),
        showdown=_lines(table, "showdown"),
        drumroll=table.text("drumroll"),
        upset=table.text("upset"),
        aftermath=_lines(table, "aftermath"),
    )


def _stop(table: Table) -> Stop:
    table.allow("id", "boast", "miss", "win", "climax")
    if (level_id := table.text("id")) not in built_in_entries():
        raise table.error(f'The chapters have no level "{level_id}".', "id")
    lines = table.text("boast"), table.text("miss", ""), table.text("win")
    return Stop(built_in_entries()[level_id], *lines, table.flag("climax", False))


def _lines(table: Table, key: str) -> tuple[Line, ...]:
    if not (lines := tuple(map(_line, table.tables(key)))):
        raise table.error(f'The scene "{key}" needs at least one line.')
    return lines


def _line(table: Table) -> Line:
    if "narrator" in table:
        table.allow("narrator")
        return Line(table.text("narrator"))
    table.allow("cat", "mood")
    return Line(table.text("cat"), table.choice("mood", MOODS))
