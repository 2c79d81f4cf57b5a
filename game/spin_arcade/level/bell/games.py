"""The rules of the Bell games, and the plans that Alice and Bob can bring to them.

In each round, each player is asked one question at random and answers up or down, unheard by the other.
"""

from dataclasses import dataclass
from itertools import product
from typing import TypeAlias

UP, DOWN = 1, -1
ANSWERS = {UP: "up", DOWN: "down"}
PLAYERS = ("Alice", "Bob")
ANGLE_STEP = 15
ANGLES = range(0, 360, ANGLE_STEP)

# Alice's question and Bob's, by number.
Asked: TypeAlias = tuple[int, int]
# What fills each of a game's slots: an answer on a card, or the angle of an analyzer.
Orders: TypeAlias = tuple[int, ...]
# A pack of cards, of which one is drawn for each round, or a single set of angles.
Plan: TypeAlias = tuple[Orders, ...]


@dataclass(frozen=True)
class BellGame:
    """A round is won by equal answers if its questions are `matching`, and otherwise by different ones.

    In a `shared` game one plan serves both players, who must differ whenever they get the same question.
    `why` explains the limit on cards, by way of the cards in `example`. Its sentences may `walk` through
    the pairs of questions, one each.
    """

    rule: str
    questions: tuple[str, ...]
    matching: frozenset[Asked]
    shared: bool
    example: Orders
    why: tuple[str, ...]
    walk: tuple[Asked, ...] = ()

    @property
    def pairs(self) -> list[Asked]:
        """Every pair of questions. All are equally likely."""
        return list(product(range(len(self.questions)), range(len(self.questions))))

    @property
    def slots(self) -> int:
        """How many answers or angles make up one set of orders."""
        return len(self.questions) * (1 if self.shared else 2)

    @property
    def every_card(self) -> list[Orders]:
        """All the ways to fill in the two cards."""
        return list(product(ANSWERS, repeat=self.slots))

    def slot(self, player: int, question: int) -> int:
        """Returns the place in the orders that `player` follows for this `question`."""
        return question if self.shared else player * len(self.questions) + question

    def slot_name(self, slot: int) -> str:
        """Returns what `slot` is called: "Bob's Moon", or just "Moon" where the plan is shared."""
        player, question = divmod(slot, len(self.questions))
        return self.questions[question] if self.shared else f"{PLAYERS[player]}'s {self.questions[question]}"

    def asked_text(self, asked: Asked) -> str:
        """Returns the questions `asked` in words."""
        alice, bob = (self.questions[question] for question in asked)
        return f"Alice's {alice} with Bob's {bob}"

    def is_forced(self, asked: Asked) -> bool:
        """Returns whether the players have no say in how the questions `asked` come out."""
        return self.shared and asked[0] == asked[1]

    def wins(self, asked: Asked, answers: tuple[int, int]) -> bool:
        """Returns whether these `answers` win when the questions are `asked`."""
        return (answers[0] == answers[1]) == (asked in self.matching)

    def card_answer(self, cards: Orders, player: int, question: int) -> int:
        """Returns what `cards` tell `player` to answer to a `question`."""
        return cards[self.slot(player, question)] * (-1 if self.shared and player else 1)

    def card_answers(self, cards: Orders, asked: Asked) -> tuple[int, int]:
        """Returns both answers that `cards` give to the questions `asked`."""
        return self.card_answer(cards, 0, asked[0]), self.card_answer(cards, 1, asked[1])

    def card_wins(self, cards: Orders) -> int:
        """Returns how many of the pairs of questions `cards` win."""
        return [self.wins(asked, self.card_answers(cards, asked)) for asked in self.pairs].count(True)

    @property
    def card_limit(self) -> float:
        """The most that any cards win. A pack wins the average of its cards, and so can do no better."""
        return max(map(self.card_wins, self.every_card)) / len(self.pairs)

    def angles(self, orders: Orders, asked: Asked) -> tuple[int, int]:
        """Returns the angles to which `orders` turn the two analyzers for the questions `asked`."""
        return orders[self.slot(0, asked[0])], orders[self.slot(1, asked[1])]


def with_slot(orders: Orders, slot: int, value: int) -> Orders:
    """Returns `orders` with `value` in one `slot`."""
    return (*orders[:slot], value, *orders[slot + 1 :])


def angle_between(first: int, second: int) -> int:
    """Returns the angle between two directions, from 0 to 180 degrees."""
    return abs((first - second + 180) % 360 - 180)


CHSH = BellGame(
    rule="Answers must differ, but on two Moons they must match.",
    questions=("Sun", "Moon"),
    matching=frozenset({(1, 1)}),
    shared=False,
    example=(UP, UP, DOWN, DOWN),
    why=(
        "Say Alice's Moon is up. To differ, Bob's Sun must be down.",
        "To differ from that, Alice's Sun must be up.",
        "To differ from that, Bob's Moon must be down.",
        "Now the two Moons differ, and they had to match! Starting with down ends the same way.",
    ),
    walk=((1, 0), (0, 0), (0, 1), (1, 1)),
)
MERMIN = BellGame(
    rule="Matching answers win. On the same question, they always differ.",
    questions=("Sun", "Moon", "Bolt"),
    matching=frozenset((alice, bob) for alice in range(3) for bob in range(3)),
    shared=True,
    example=(UP, UP, DOWN),
    why=(
        "On the same question the cards differ. That loses three of the nine.",
        "Alice has three questions but only two answers, so she must use one twice. Here it is Sun and Moon.",
        "Bob has the opposite for both, so Sun with Moon is lost, and so is Moon with Sun.",
        "That makes five lost. At most four of the nine are left to win.",
    ),
)
GAMES = {"chsh": CHSH, "mermin": MERMIN}
