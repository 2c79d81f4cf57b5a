"""How a mixer is tuned, and the words that say why it is no law of nature."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache

from ..physics.network import Network
from .quantities import open_wires
from .secrecy import Knowledge, divisors_of
from .sweep import knobs

MAY_RETUNE = "By this game's convention a mixer can retune, so this may not be one fixed apparatus."
_SAME_DIVISOR = 1e-9


def divisor_text(divisor: float) -> str:
    """A mixer's σ, by which it divides. It is not called σ on screen, where that means an error bar."""
    return f"÷{divisor:.2f}"


def retuned(settings: Iterable[Mapping[str, float]]) -> dict[str, tuple[float, float]]:
    """The least and greatest σ of each junction whose σ is not the same in all these `settings`."""
    tables = list(settings)
    names = dict.fromkeys(name for table in tables for name in table)
    found = {name: [table.get(name, 1.0) for table in tables] for name in names}
    return {name: (min(own), max(own)) for name, own in found.items() if max(own) - min(own) > _SAME_DIVISOR}


def retuning_note(settings: Iterable[Mapping[str, float] | None]) -> str:
    """What to say of a curve taken with these σ, where None is a secret. Empty if none changed."""
    tables = list(settings)
    if None in tables:
        return MAY_RETUNE
    spans = list(retuned(table or {} for table in tables).values())
    if not spans:
        return ""
    if len(spans) > 1:
        return "By this game's convention the mixers retune, so this is not one fixed apparatus."
    low, high = map(divisor_text, spans[0])
    return (
        f"By this game's convention the mixer retunes ({low} to {high}), so this is not one fixed apparatus."
    )


def shut_road_notes(known: Knowledge) -> list[str]:
    """A sentence for each magnet that no atom can reach, and that changes a mixer all the same."""
    experiment, notes = known.experiment, []
    reached = {wire.target for wire in open_wires(experiment)}
    for name in experiment.reachable if known.divisors is not None else ():
        if name not in reached and experiment.devices[name].has("time"):
            idle = Network(experiment.with_settings(name, time=0))
            if retuned([known.divisors or {}, divisors_of(idle)]):
                notes.append(
                    f"No atom reaches “{known.title(name)}”, yet it retunes a mixer, which is tuned to shut "
                    "roads too. That is this game's convention, and not a law of nature."
                )
    return notes


@lru_cache(maxsize=8)
def can_spill(known: Knowledge) -> bool:
    """Whether the bench has a mixer, or would have one if its dials and angles were turned."""
    turned = known.experiment
    for number, knob in enumerate(knobs(turned), 1):
        turned = knob.set(turned, number * 7.319 % 35)  # no two alike, and none a special angle
    return bool(known.mixers or replace(known, experiment=turned).mixers)
