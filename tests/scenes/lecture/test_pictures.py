from collections import Counter
from dataclasses import replace

import numpy as np
import pygame
import pytest

from driver import Driver
from folders import TESTS
from spin_arcade.lecture.deck_file import Deck, built_in_decks, deck_text, load_deck, save_deck
from spin_arcade.lecture.instruction_cards import CARDS, card_angles
from spin_arcade.lecture.links import deck_link
from spin_arcade.lecture.pictures import PICTURE_KINDS
from spin_arcade.lecture.polls import poll_for
from spin_arcade.physics.errors import InputError
from spin_arcade.physics.tally import Tally
from spin_arcade.scenes.arrivals import read_link
from spin_arcade.scenes.lecture.notes import notes_page
from spin_arcade.scenes.lecture.pictures.bars import counter_bars, road_bars
from spin_arcade.scenes.lecture.pictures.curves import instructions_curve, swept_curve
from spin_arcade.scenes.lecture.pictures.key_number import key_number
from spin_arcade.scenes.lecture.pictures.moment import Moment
from spin_arcade.scenes.lecture.pictures.panel import draw_slide_picture
from spin_arcade.scenes.lecture.pictures.turn import spin_turn
from spin_arcade.view.canvas import Canvas
from spin_arcade.view.theme import THEMES

SAMPLE = TESTS / "fixtures" / "format-3" / "deck.toml"
SLIDES = {slide.picture.kind: slide for slide in load_deck(SAMPLE).slides}
BUILT_IN = [slide for path in built_in_decks() for slide in load_deck(path).slides]


def changed(slide, device, **settings):
    return replace(slide, benches=(slide.benches[0].with_settings(device, **settings),))


def painted(slide, answered, benches=None):
    pygame.font.init()
    canvas = Canvas(pygame.Surface((400, 400), depth=32), THEMES["dark"])
    draw_slide_picture(canvas, canvas.rect, slide, benches or slide.benches, (), answered)
    return pygame.image.tobytes(canvas.surface, "RGB")


def test_the_sample_has_every_kind_and_its_numbers_follow_from_the_benches():
    numbers = {kind: key_number(SLIDES[kind].topic) for kind in PICTURE_KINDS}
    assert list(numbers.values()) == ["75%", "100%", "50%", "75%", "100%", "2 of 3", "75%", "0%"]


def test_every_built_in_slide_has_a_picture_whose_number_is_the_right_choice():
    for slide in BUILT_IN:
        assert painted(slide, True) != painted(slide, False), slide.title
        if slide.question and not slide.question.words:
            poll = poll_for(slide.question, slide.benches[-1])
            assert float(key_number(slide.topic)[:-1]) == float(poll.choices[poll.right][:-1]), slide.title


@pytest.mark.parametrize("kind", ["bars", "roads", "turn", "curve", "fringes"])
def test_nothing_depends_on_the_answer_until_it_is_due(kind):
    slide = SLIDES[kind]
    other = changed(slide, "gun", state="|00>" if slide.benches[0].paired else "x-")
    if kind == "turn":
        other = changed(slide, "magnet", time=18)
    assert painted(slide, False) == painted(other, False)
    assert painted(slide, True) != painted(other, True)


def test_curves_match_their_closed_forms():
    angles, shares = swept_curve(SLIDES["curve"].topic)
    assert shares == pytest.approx(np.sin(np.radians(angles) / 2) ** 2)
    assert np.interp(120, *instructions_curve(SLIDES["curve"].topic)) == pytest.approx(2 / 3)
    dials, shares = swept_curve(SLIDES["fringes"].topic)
    assert shares == pytest.approx(np.cos(np.pi * np.array(dials) / 72) ** 2)
    for flat in (replace(SLIDES["fringes"], pick=""), changed(SLIDES["fringes"], "right", axis="y")):
        assert swept_curve(flat.topic).shares == pytest.approx([0.5] * len(dials))


def test_roads_alone_and_the_turn_match_their_closed_forms():
    bars = road_bars(Moment(SLIDES["roads"].topic, (), True))
    assert [bar.share for bar in bars] == pytest.approx([1 / 16, 1 / 4, 1 / 16, 1])
    assert spin_turn(SLIDES["turn"].topic) == pytest.approx((1, 90))
    assert spin_turn(changed(SLIDES["turn"], "magnet", axis="x").topic)[0] == pytest.approx(0)


def test_bars_are_counted_from_the_atoms():
    tally = Tally(10, Counter(top=6, bottom=4))
    assert [bar.share for bar in counter_bars(Moment(SLIDES["bars"].topic, [tally], False))] == [0.6, 0.4]


def test_a_card_agrees_at_no_pair_of_angles_or_at_two():
    assert Counter(len(card.agreeing) for card in CARDS) == {0: 2, 2: 6}
    assert card_angles(SLIDES["cards"].benches[0]) == [0, 120, 240]


def test_a_picture_follows_an_edit_or_gives_way():
    bars, cards = SLIDES["bars"], SLIDES["cards"]
    assert painted(bars, True, changed(bars, "gun", state="x-").benches) != painted(bars, True)
    turned = changed(cards, "right", angle=90).benches
    assert painted(cards, True, turned) == painted(cards, False, turned)


def test_only_a_deck_with_pictures_is_written_in_format_3(tmp_path):
    deck = load_deck(SAMPLE)
    save_deck(deck, tmp_path / "copy.toml")
    assert load_deck(tmp_path / "copy.toml") == deck
    plain = Deck("Plain", tuple(replace(slide, picture=None) for slide in deck.slides))
    assert [deck_text(one)[:10] for one in (deck, plain)] == ["format = 3", "format = 2"]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ('kind = "pie"', "pie"),
        ('kind = "bars", counter = "tip"', 'no counter "tip"'),
        ('kind = "bars", sweep = "a.time=0:1"', "take a sweep"),
        ('kind = "curve"', "needs a dial"),
        ('kind = "roads"', "two open roads"),
        ('kind = "turn"', "one magnet"),
        ('kind = "cards"', "needs a singlet"),
        ('kind = "screen"', "look inside"),
    ],
)
def test_a_picture_that_cannot_be_drawn_is_refused_at_its_line(tmp_path, keys, cause):
    path = tmp_path / "deck.toml"
    path.write_text(f'format = 3\n[[steps]]\nbench = "01-one-analyzer"\npicture = {{ {keys} }}\n')
    with pytest.raises(InputError, match=f"line 4.*{cause}"):
        load_deck(path)


def test_the_deck_maker_keeps_a_picture_and_offers_those_that_suit():
    game = Driver.game(SAMPLE)
    game.app.scene_at("deck-maker").edit(Deck("Mine", (SLIDES["bars"],)))
    game.app.go("deck-maker")
    game.settle()
    game.click("maker:slow")
    assert game.scene.draft.slide == replace(SLIDES["bars"], slow=True)
    offered = []
    for _ in range(4):
        game.click("maker:picture")
        picture = game.scene.draft.slide.picture
        offered.append(picture and (picture.kind, picture.label))
    assert offered == [("curve", "go up"), ("fringes", "go up"), None, ("bars", "")]


def test_a_link_and_the_speaker_notes_keep_the_pictures():
    deck, game = load_deck(SAMPLE), Driver.game()
    read_link(game.app, deck_link(deck))()
    game.settle()
    assert game.scene.deck == deck
    assert "75% (go up)" in notes_page(deck)
