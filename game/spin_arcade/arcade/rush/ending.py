"""What a finished game says about its player: a rank, and one thing to take away."""

from ...physics.spin import SPIN_DEGREES_PER_NOTCH
from .game import RushGame
from .orders import Order
from .waves import BEARINGS, WAVES

# Each with the least score that earns it.
RANKS = {
    "Visitor": 0,
    "Apprentice": 8_000,
    "Technician": 20_000,
    "Engineer": 45_000,
    "Physicist": 75_000,
    "Beam master": 100_000,
}
_FLAWLESS = (
    "Nobody can say where one atom will go, and yet you got the crowd right every time. "
    "That is what quantum mechanics predicts: the odds."
)
_WHERE = {
    1.0: "all of them go to the top",
    0.75: "three in four go to the top",
    0.5: "they split half and half",
    0.25: "three in four go to the bottom",
    0.0: "all of them go to the bottom",
}


def rank_of(score: int) -> tuple[str, str | None]:
    """The rank that `score` earns, and the next one up if there is one."""
    earned = [rank for rank, least in RANKS.items() if score >= least]
    return earned[-1], next((rank for rank in RANKS if rank not in earned), None)


def lesson_of(game: RushGame) -> str:
    """The rule behind the order that gave the most trouble."""
    if game.troubles:
        return explain(*game.troubles.most_common(1)[0][0])
    return _FLAWLESS if game.filled else explain(game.wave_number, game.order)


def explain(wave_number: int, order: Order) -> str:
    """Why the simplest solution of `order` fills it."""
    wave = WAVES[wave_number]
    devices = wave.bench(order.state, order.nearest(wave.start)).devices
    last, where = devices["last"], _WHERE[order.share]
    if wave.title == "Letters":
        letter, way = order.state[0].upper(), "up" if order.state[1] == "+" else "down"
        if last.axis == order.state[0]:
            return f"When {letter} {way} atoms meet a sorter with their own letter, {where}."
        return f"When {letter} {way} atoms meet a sorter with any other letter, {where}."
    if wave.title == "Angles":
        apart = _apart(BEARINGS[order.state] - last.settings["angle"])
        if not apart:
            return f"When the sorter points the same way as the atoms, {where}."
        return f"When the sorter points {apart:g}° away from the atoms, {where}."
    if wave.title == "Magnets":
        turn = devices["middle"].settings["time"] * SPIN_DEGREES_PER_NOTCH
        apart = _apart(BEARINGS[order.state] + turn)
        ends = f"{apart:g}° from straight up" if apart else "straight up"
        return f"A magnet turns atoms without sorting them. If it leaves them pointing {ends}, {where}."
    if order.share == 0.5:
        return f"Light the lamps on the two roads and the atoms forget the gun, so {where}."
    if devices["middle"].blocked:
        return f"With one road shut, the atoms that pass forget the gun. At a Y sorter, {where}."
    return f"With both roads open and no lamp lit, atoms come out just as they went in, so {where}."


def _apart(degrees: float) -> float:
    return abs((degrees + 180) % 360 - 180)
