"""Textbook results for the claims to use, worked out here without the game's solver. Angles are degrees."""

import math
from itertools import product

import numpy as np

from spin_arcade.physics.parsing.expressions import parse_formula

ROOT_2 = math.sqrt(2)
UNIT = 360 / 72  # how far one unit of a dial turns a spin-1/2 arrow, or a spin-1 needle
FLIP = 180 / (2 * UNIT)  # the dial that reverses a spin-1/2 needle
T = 0.7  # radians: where a formula in t is compared
X = np.diag([1.0, 0, -1])
Y = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]]) / ROOT_2
Z = -1j * (X @ Y - Y @ X)
ENERGIES = np.linalg.eigvalsh(Z)[::-1]


def cos(degrees):
    return math.cos(math.radians(degrees))


def passes(degrees):
    """The chance of up at an analyzer that is turned so far from a spin-1/2 needle."""
    return cos(degrees / 2) ** 2


def tilt(share):
    """The least angle that `passes` this share."""
    return math.degrees(2 * math.acos(math.sqrt(share)))


EVEN = passes(90)


def gap(first, second):
    return abs(math.remainder(first - second, 360))


def nearest(value, step):
    return round(value / step) * step


def road(needle, via, end):
    """The amplitude to go from one spin-1/2 needle to another by way of a third."""
    return cos((needle - via) / 2) * cos((via - end) / 2)


def eigenvectors(matrix):
    """As rows, by falling eigenvalue, each with its first entry that is not zero made positive."""
    rows = np.linalg.eigh(matrix)[1].T[::-1]
    firsts = [next(entry for entry in row if abs(entry) > 1e-9) for row in rows]
    return np.array([row * abs(first) / first for row, first in zip(rows, firsts, strict=True)])


def propagator(radians):
    """What a Z magnet does to a spin-1 state."""
    vectors = eigenvectors(Z).T
    return vectors @ np.diag(np.exp(-1j * ENERGIES * radians)) @ vectors.conj().T


U = propagator(T)
U_SLOPE = (propagator(1e-7) - propagator(-1e-7)) / 2e-7
THETA = X * math.cos(T) + Y * math.sin(T)
X_UP_AT_Y = abs(eigenvectors(Y)[:, 0]) ** 2  # also the amplitude of each Y road from X-up back to X-up


def energies(state):
    """The energies that a spin-1 state holds in a Z magnet."""
    return ENERGIES[abs(eigenvectors(Z).conj() @ state) > 1e-9]


def curve(formula, degrees):
    """The height of an option's picture."""
    return parse_formula(formula)(math.radians(degrees)).real


def deviation(atoms, share):
    return math.sqrt(atoms * share * (1 - share))


def within(deviations):
    return math.erf(deviations / ROOT_2)


def mean_miss(atoms):
    """How far a fair split of so many atoms lands from even, on average."""
    return sum(math.comb(atoms, ups) * abs(2 * ups - atoms) for ups in range(atoms + 1)) / 2 ** (atoms + 1)


# What every way of filling in the cards wins, in the Bell game and in the game of three questions.
BELL_CARDS = [
    sum((cards[a] == cards[2 + b]) == (a == b == 1) for a, b in product((0, 1), repeat=2)) / 4
    for cards in product((0, 1), repeat=4)
]
MERMIN_CARDS = [sum(a != b for a, b in product(card, repeat=2)) / 9 for card in product((0, 1), repeat=3)]
MERMIN_UNEQUAL = max(MERMIN_CARDS) * 9 / 6  # of the six pairs of different questions
BELL_ATOMS = (3 * passes(45) + 1 - passes(135)) / 4


def best_flip_by_magnets():
    """The best mean chance of reversing X, Y and Z. A turn by an angle has the trace 1 + 2 cos(angle)."""
    return max((1 - (1 + 2 * cos(angle)) / 3) / 2 for angle in range(181))


def best_flip_by_preparing():
    """The chance for X, Y and Z alike, if every atom is prepared against the cube's diagonal."""
    return passes(math.degrees(math.acos(1 / math.sqrt(3))))
