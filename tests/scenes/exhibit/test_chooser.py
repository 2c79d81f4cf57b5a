"""The cards from which a visitor chooses a game."""

from visitors import ANYWHERE, Visitor


def test_each_cards_words_stay_inside_it():
    visitor = Visitor(seed=1)
    visitor.click(ANYWHERE)
    visitor.settle()
    visitor.picture()
    ui = visitor.app.ui
    cards = [spot.rect for spot in ui.hotspots.values() if spot.id.startswith(("choose:", "challenge:"))]
    assert len(cards) == 7
    for card in cards:
        lines = [(text, rect) for text, rect in ui.written if rect.colliderect(card)]
        assert lines and not [text for text, rect in lines if not card.contains(rect)]
