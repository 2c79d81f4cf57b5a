"""A link is found however mail and chat programs have rewritten it."""

import base64
from urllib.parse import quote

import pytest

from spin_arcade.files.links import Link, find_link, pack, unpack
from spin_arcade.physics.errors import InputError

SITE = "https://physics.example.org/spin/"
PACKED = pack("assignment", {"": "".join(f"level {number * number}\n" for number in range(60))})
LINKS = [PACKED, Link("level", "1-first-atoms/04-ask-twice"), Link("rush")]


def in_query(address):
    return f"https://safelinks.example.org/?url={quote(address, safe='')}&data=05%7C02&reserved=0"


def proofpoint_2(address):
    hidden = quote(address, safe="/").replace("-", "%2D").replace("_", "%5F")
    return f"https://filter.example.org/v2/url?u={hidden.replace('%', '-').replace('/', '_')}&d=Dw&e="


REWRITINGS = {
    "escaped hash": lambda address: address.replace("#", "%23"),
    "escaped twice": lambda address: address.replace("#", "%2523").replace("=", "%253D"),
    "in a query": in_query,
    "in two queries": lambda address: in_query(in_query(address)),
    "in a page's source": lambda address: in_query(address).replace("?", "?a=1&").replace("&", "&amp;"),
    "in a path": lambda address: f"https://filter.example.org/1aB-c/{quote(address, safe='')}",
    "in Base64": lambda address: (
        "https://r.example.org/?u=a1" + base64.urlsafe_b64encode(address.encode()).decode().rstrip("=")
    ),
    "proofpoint 2": proofpoint_2,
    "proofpoint 3": lambda address: f"https://filter.example.org/v3/__{address.replace('#', '*')}__;Iw!!a$",
    "two filters": lambda address: in_query(proofpoint_2(address)),
    "tracked": lambda address: f"{address}?utm_source=mail&utm_medium=list",
    "unseen letters": lambda address: address.replace("#", "#\u200b").replace("e", "e\u00ad"),
    "on a disk": lambda address: address.replace(SITE, "file:///D:/week%201.html"),
}


@pytest.mark.parametrize("link", LINKS, ids=lambda link: link.kind)
@pytest.mark.parametrize("rewrite", REWRITINGS.values(), ids=REWRITINGS)
def test_a_rewritten_link_is_found(link, rewrite):
    assert find_link(rewrite(link.at(SITE))) == link


@pytest.mark.parametrize(
    "text",
    [
        "Your homework is at {head}{tail} and is due on Friday.",
        "[Week 1]({head}{tail})",
        "> {head}\r\n> {tail}\r\n> Good luck",
        "{head}=\r\n{tail}",
        "{head}… <{head}{tail}>",
    ],
)
def test_a_packed_link_is_found_among_other_words(text):
    address = PACKED.at(SITE)
    assert find_link(text.format(head=address[:80], tail=address[80:])) == PACKED


def test_a_link_that_was_cut_inside_its_wrapping_is_called_cut_off():
    with pytest.raises(InputError, match="cut off"):
        unpack(find_link(in_query(PACKED.at(SITE)[:-30])))


@pytest.mark.parametrize(
    "text", ["", SITE, in_query(SITE), "Name,Answer\n#1,B\n", "We are #first in line", "%" + "25" * 10_000]
)
def test_other_text_holds_no_link(text):
    assert find_link(text) is None
