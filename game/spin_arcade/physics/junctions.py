"""Where beams meet: what each junction divides its summed amplitudes by.

A junction passes ψ = (Σ ψ_w) / σ. σ is the least divisor that stops any state that can get there
from gaining atoms. The gun's own state plays no part in it.

Only a junction with σ > 1 can spill. Seen from the analyzer where two beams parted, their
interference term has no trace, so if they cancel for one state they reinforce for another.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import accumulate, chain, count
from typing import NamedTuple

import numpy as np

from .spin import Matrix

_NEGLIGIBLE = 1e-9
_ROUNDING = 1e-12
# The nearest sources usually reach the ceiling, which spares a look at all the others.
_TRIED_FIRST = 3


class LaidWire(NamedTuple):
    """A wire's target and operator, ignoring its shutter. It is `interrupted` if it is lit or shuttered."""

    target: str | None
    operator: Matrix
    interrupted: bool


def find_mixers(links: Mapping[str, Sequence[LaidWire]], size: int) -> dict[str, float]:
    """Find the junctions that must divide their sum, and by how much.

    Args:
        links: Each device's exits, in topological order from the gun. Counters are left out.
        size: The number of spin states.

    Returns:
        σ by device name, wherever it is more than 1.
    """
    ceilings = _ceilings(links, size)
    if not ceilings:
        return {}
    splitters = dict(zip((name for name in links if len(links[name]) > 1), count()))
    gateways = _last_unavoidable_splitters(links, splitters)
    # For each device, the earliest splitter that a junction from there on still needs.
    firsts = [gateways[name] if name in ceilings else len(splitters) for name in links]
    oldest = dict(zip(reversed(list(links)), accumulate(reversed(firsts), min), strict=True))
    settings = 2 if any(link.interrupted for link in chain(*links.values())) else 1
    # A wire's array holds, side by side for each splitter, the T that carries its input to that wire.
    # Setting 0 has every exit open and dark; setting 1 has lost the lit and the shuttered exits.
    shape = (settings, size, len(splitters) * size)
    arriving: defaultdict[str | None, list[Matrix]] = defaultdict(list)
    mixers, passed, identity = {}, 0, np.eye(size)
    for name, exits in links.items():
        wires = arriving.pop(name, None) or [np.zeros(shape, dtype=complex)]
        gain = _gain(wires, gateways[name], passed, ceilings[name]) if name in ceilings else 1
        if gain > 1 + _ROUNDING:
            mixers[name] = math.sqrt(gain)
        newest = passed + 1 if name in splitters else passed
        window = np.s_[..., oldest[name] * size : newest * size]
        transfer = wires[0][window]
        for wire in wires[1:]:
            transfer += wire[window]
        if name in mixers:
            transfer *= 1 / mixers[name]
        if name in splitters:
            wires[0][..., passed * size : (passed + 1) * size] = identity
            passed += 1
        for target, operator, interrupted in exits:
            if target in links:
                onward, kept = np.zeros(shape, dtype=complex), 1 if interrupted else settings
                np.matmul(operator, transfer[:kept], out=onward[:kept][window])
                arriving[target].append(onward)
    return mixers


def _ceilings(links: Mapping[str, Sequence[LaidWire]], size: int) -> dict[str, float]:
    """A quick upper bound for each junction: σ² ≤ λ_max(Σ S_w), where S_w projects on all that w can carry.

    Only junctions whose ceiling is above 1 are returned: the others have orthogonal wires.
    """
    carried: defaultdict[str | None, list[Matrix]] = defaultdict(list)
    ceilings, identity = {}, np.eye(size, dtype=complex)
    for name, exits in links.items():
        spans = carried.pop(name, None) or [identity]
        span = sum(spans[1:], spans[0])
        if len(spans) > 1 and (ceiling := float(np.linalg.eigvalsh(span)[-1])) > 1 + _ROUNDING:
            ceilings[name] = ceiling
        if len(exits) > 1:
            for link in exits:
                carried[link.target].append(link.operator)
            continue
        if len(spans) > 1:
            values, vectors = np.linalg.eigh(span)
            span = np.where(values > _NEGLIGIBLE, vectors, 0) @ vectors.conj().T
        carried[exits[0].target].append(exits[0].operator @ span @ exits[0].operator.conj().T)
    return ceilings


def _last_unavoidable_splitters(
    links: Mapping[str, Sequence[LaidWire]], splitters: Mapping[str, int]
) -> dict[str | None, int]:
    """For each device, the index of the last splitter that every route to it passes.

    Whatever an earlier splitter can send there, this one can too, so earlier ones need no look.
    """
    unavoidable: dict[str | None, int] = {}
    for name, exits in links.items():
        bits = unavoidable.get(name, 0) | (1 << splitters[name] if name in splitters else 0)
        for link in exits:
            unavoidable[link.target] = unavoidable.get(link.target, bits) & bits
    return {name: bits.bit_length() - 1 for name, bits in unavoidable.items()}


def _gain(wires: list[Matrix], first: int, end: int, ceiling: float) -> float:
    """The largest gain from the splitters `first` up to `end`, in either setting."""
    size = wires[0].shape[1]
    gain = _largest_gain([wire[:1, :, max(first, end - _TRIED_FIRST) * size : end * size] for wire in wires])
    if gain > ceiling - _ROUNDING / 10:
        return gain
    return _largest_gain([wire[..., first * size : end * size] for wire in wires])


def _largest_gain(wires: list[Matrix]) -> float:
    """The largest |Σ T_w ψ|² / Σ |T_w ψ|² over all states ψ and all the T that these arrays hold.

    The left singular vectors of the stacked T_w span all that can arrive. With their blocks added
    into B, the gain is the largest eigenvalue of B†B.
    """
    settings, size, _ = wires[0].shape
    rows = len(wires) * size
    stacks = np.concatenate(wires, axis=1).reshape(settings, rows, -1, size).swapaxes(1, 2)
    carrying = stacks[abs(stacks).sum(axis=(2, 3)) > _NEGLIGIBLE]
    vectors, values, _ = np.linalg.svd(carrying, full_matrices=False)
    added = vectors.reshape(-1, len(wires), size, size).sum(axis=1)
    added = np.where(values[:, None, :] > _NEGLIGIBLE, added, 0)
    return float(np.linalg.eigvalsh(added.conj().swapaxes(1, 2) @ added).max(initial=0))
