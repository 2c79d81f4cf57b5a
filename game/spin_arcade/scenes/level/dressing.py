"""How a level's counters are drawn and what their percentages are of, and which devices look bolted."""

from ...level.steps import Identify, Predict
from ...physics.joint import cells, named_counters
from ...view.bench.devices.vaults import Vault
from ...view.ui import Ui
from ..bench.bars.pair_board import PairBoard
from .play import LevelPlay

_OPENING_SECONDS = 0.7


def dress_bench(ui: Ui, play: LevelPlay) -> None:
    """Set the bench's display from the shipment in view. Only a build step has such furniture."""
    bench, shipping = play.bench, play.shipping
    display = bench.view.display
    display.bolted, display.vaults, display.scrap = bench.permissions.bolted, {}, frozenset()
    display.bombs = play.attempt.step.bomb_exits
    if isinstance(step := play.attempt.step, Predict | Identify):
        _show_footing(play, step.among)
    if not shipping:
        return
    opened = play.attempt.won * (1.0 if ui.calm else min(1.0, play.age / _OPENING_SECONDS))
    targets = reversed(shipping.cases[shipping.picked].targets)
    display.vaults = {target.counter: Vault(target.word, target.share, opened) for target in targets}
    # A counter that another shipment fills is no scrap.
    every = [target for case in shipping.cases for target in case.targets]
    wanted = {one.counter for one in every if not Vault(one.word, one.share).is_ceiling}
    # Nor is any counter of a pair, since it takes both stations to tell a result.
    display.scrap = frozenset(() if bench.experiment.paired else bench.experiment.counters) - wanted


def dress_board(board: PairBoard, play: LevelPlay) -> None:
    """Ring the cells of the table that the question names. A puzzle has its cards in place of a table."""
    step, shipping, experiment = play.attempt.step, play.shipping, play.bench.experiment
    keys = list(step.among) if isinstance(step, Predict | Identify) else []
    if isinstance(step, Predict) and keys and (play.asking or play.suspense):
        # A bet on the partners of one counter's atoms is seen on counters that are filtered in the same way.
        shared = set(experiment.counters).intersection(*map(named_counters, keys))
        play.bench.view.display.picked = next(iter(shared), None)
    keys += [target.counter for target in shipping.cases[shipping.picked].targets] if shipping else []
    board.ringed = [pair for key in keys if named_counters(key) for pair in cells(experiment, key)]
    board.slim = bool(play.attempt.level.puzzle and shipping)


def _show_footing(play: LevelPlay, among: tuple[str, ...]) -> None:
    """The counters give their shares of the same atoms as the question asks about."""
    experiment, counts = play.bench.experiment, play.bench.simulation.tally.counts
    # The other station, and every counter in a question about whole pairs, keeps its own shares.
    wings = {experiment.wing_of(name) for name in among if name in experiment.counters}
    whole = sum(counts[name] for name in among)
    play.bench.view.display.shares = {
        name: counts[name] / whole if whole and name in among else None
        for name in experiment.counters
        if experiment.wing_of(name) in wings
    }
