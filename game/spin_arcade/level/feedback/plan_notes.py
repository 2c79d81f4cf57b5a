"""What to tell a player whose machine no single change would improve."""

from ...analysis.losses import counters_behind
from ...analysis.secrecy import Knowledge
from .cause import Cause
from .guilt import Guilt
from .repairs import Repairs


def plan_note(known: Knowledge, key: str, guilt: Guilt, repairs: Repairs, lacks_parts: bool) -> Cause:
    """The note for a missed target at `key`, once `guilt` has tried all the `repairs` in vain."""
    experiment = known.experiment
    unfed = [name for name in counters_behind(experiment, key) if name not in experiment.reachable]
    if experiment.reachable == (experiment.gun_name,):
        text = "The gun has no wire yet. Drag one from its exit."
    elif unfed:
        text = f"The plan is not finished: nothing leads to {known.title(unfed[0])} yet."
    elif guilt.met_secret:
        text = "What would help depends on what is hidden. Change one thing, and compare the counts."
    elif lacks_parts:
        text = "No single change helps. The plan itself falls short: try one with more parts."
    elif guilt.found_trade_off:
        text = "The plan itself falls short: what helps this shipment hurts another. Look at how they differ."
    elif repairs.has_unused_lamps:
        text = "No single change helps. The plan itself falls short, and it has not used a lamp yet."
    else:
        text = "No single change helps. The plan itself falls short: try another route, or another order."
    return Cause(text, key if key in experiment.counters else experiment.gun_name, ringed=False)
