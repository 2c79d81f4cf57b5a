"""The format of the game as one page."""

import random
from html.parser import HTMLParser

import pytest

from game_pages import SHELL, STAND_IN_PAGE
from spin_arcade.files.game_page import files_in_page, is_game_page, page_holding, page_opening_on
from spin_arcade.physics.errors import InputError


class Parsed(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.title, self.link = [], "", None
        self.feed(page.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        if tag == "meta":
            self.link = dict(attributes)["content"]

    def handle_data(self, data):
        if self.tags[-1:] == ["title"]:
            self.title += data.strip()


def test_files_of_any_length_come_back_whole_and_cannot_end_their_script():
    chance = random.Random(1)
    files = {f"{size}.zip": chance.randbytes(size) for size in (*range(9), 100_000)}
    page = page_holding(SHELL, files)
    assert files_in_page(page) == files
    assert page.isascii() and page.count(b"<") == SHELL.count(b"<") + 2 * len(files) + 2
    assert len(page) < 1.27 * 100_000


@pytest.mark.parametrize("text", ['</title><script>alert("x")</script>', r"\1 \g<0> &amp; 'Übung' 第一周"])
def test_a_teachers_text_stays_text(text):
    copy = page_opening_on(STAND_IN_PAGE, f"#{text}", text)
    parsed = Parsed(copy)
    assert (parsed.title, parsed.link, parsed.tags) == (text, f"#{text}", Parsed(STAND_IN_PAGE).tags)
    assert files_in_page(copy) == files_in_page(STAND_IN_PAGE)


@pytest.mark.parametrize("link", ["#rush", "rush", "https://example.org/spin/#rush"])
def test_a_page_keeps_only_the_fragment(link):
    assert Parsed(page_opening_on(STAND_IN_PAGE, link, "Rush")).link == "#rush"


def test_a_copy_of_a_copy_keeps_nothing_of_the_first_however_long_its_link():
    link = "#deck=" + "A" * 3_000_000
    copy = page_opening_on(STAND_IN_PAGE, link, "Week 1")
    assert Parsed(copy).link == link and is_game_page(copy)
    assert page_opening_on(copy, "", "Spin Arcade") == STAND_IN_PAGE


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not spin-arcade.html"),
        (b"<!doctype html><title>Spin Arcade</title>", "not spin-arcade.html"),
        (STAND_IN_PAGE[:-60], "cut off"),
        (STAND_IN_PAGE[:-100] + b"(((((" + STAND_IN_PAGE[-95:], "damaged"),
        (STAND_IN_PAGE[:-100] + STAND_IN_PAGE[-99:], "damaged"),
    ],
    ids=["empty", "another page", "cut off", "changed", "shortened"],
)
def test_what_is_not_a_whole_page_is_refused_with_its_cause(content, cause):
    assert not is_game_page(content)
    with pytest.raises(InputError, match=cause):
        files_in_page(content)


def test_a_page_survives_windows_line_ends():
    assert is_game_page(STAND_IN_PAGE.replace(b"\n", b"\r\n"))
