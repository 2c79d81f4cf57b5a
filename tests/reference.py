"""The rules of the bench worked path by path on QuTiP. It shares no algebra with the game.

It even uses another basis: the textbook one, whenever the gun's state is given in it.
It follows the same rule for σ, with no short cuts. physics/test_junctions.py tests the rule itself.
"""

from collections import defaultdict
from functools import cache

import numpy as np
import qutip

from spin_arcade import Gun

R2, R3 = np.sqrt(2), np.sqrt(3)
STATES = {
    "unknown-1": ([1, -1], [R3, -R2, 1]),
    "unknown-2": ([1, 1j], [1, 0, 1]),
    "unknown-3": ([R3, -1], [1, 1j, 1]),
    "spins-1": ([1, 0], [1, R2 * 1j, -1]),
    "spins-2": ([1, -1j], [1, R2 * np.exp(1j * np.pi / 3), np.exp(2j * np.pi / 3)]),
    "spins-3": ([1, np.exp(4j * np.pi / 3)], [1, -1j, -1]),
    "spins-4": ([1, R3 * np.exp(-1j * np.pi / 6)], [1, 0, -1j]),
}


class Reference:
    """`ends` maps ("counted", counter), ("lost", device, exit) and ("spilled", junction) to probabilities.

    `effects` maps them to their operators.
    """

    def __init__(self, experiment):
        self.bench, self.devices = experiment, experiment.devices
        self.exits = ["up", "down"] if experiment.spin == "1/2" else ["up", "zero", "down"]
        self.size = len(self.exits)
        self.gun_name = next(name for name, device in self.devices.items() if device.kind == "gun")
        gun = self.devices[self.gun_name]
        j = (self.size - 1) / 2
        jx, jy, jz = (operator / j for operator in qutip.jmat(j))
        textbook = gun.basis == "z" or str(gun.state).startswith("spins")
        self.axes = dict(zip("xyz", (jx, jy, jz) if textbook else (jz, jx, jy), strict=True))
        self.operators, self.sigma = cache(self._operators), cache(self._sigma)
        self.effects = self._effects()
        kets = self._kets(gun.state)
        self.ends = {end: np.mean(qutip.expect(effect, kets)) for end, effect in self.effects.items()}

    def _kets(self, state):
        if state == "random":
            return [qutip.basis(self.size, index) for index in range(self.size)]
        if state in STATES:
            state = STATES[state][self.size - 2]
        if isinstance(state, str):
            return [self.axes[state[0]].eigenstates()[1][{"-": 0, "0": 1, "+": -1}[state[1]]]]
        return [qutip.Qobj(np.array(state)).unit()]

    def _operators(self, name):
        device = self.devices[name]
        if device.kind in ("gun", "counter"):
            return {"to": qutip.qeye(self.size)} if device.kind == "gun" else {}
        x, y, z = self.axes.values()
        t, p, a = np.radians([device.angle, device.polar, device.azimuth]).tolist()
        tilted = {
            "theta": x * np.cos(t) + y * np.sin(t),
            "n": (x * np.cos(a) + y * np.sin(a)) * np.sin(p) + z * np.cos(p),
        }
        component = (self.axes | tilted)[device.axis]
        if device.kind == "magnet":
            return {"to": (-2j * np.pi * device.time / 72 * component).expm()}
        kets = component.eigenstates(sort="high")[1]
        return {exit_name: ket.proj() for exit_name, ket in zip(self.exits, kets, strict=True)}

    def _transfers(self, start, junction, cut):
        """From one device's input to each wire into the junction, summed route by route."""
        found = defaultdict(int)

        def follow(name, matrix):
            device = self.devices[name]
            for exit_name, operator in self.operators(name).items():
                target = getattr(device, exit_name)
                removable = cut and device.kind == "analyzer"
                if removable and (self.bench.watch or exit_name in device.watch | device.blocked):
                    continue
                if target == junction:
                    found[name, exit_name] += (operator * matrix).full()
                elif target and self._leads(target, junction):
                    follow(target, operator * matrix / self.sigma(target))

        follow(start, qutip.qeye(self.size))
        return list(found.values())

    def _leads(self, start, end):
        targets = [getattr(self.devices[start], exit_name) for exit_name in self.operators(start)]
        return start == end or any(self._leads(target, end) for target in targets if target)

    def _sigma(self, name):
        gains = [1]
        for start, device in self.devices.items():
            if device.kind == "analyzer" and self._leads(self.gun_name, start):
                for blocks in filter(None, (self._transfers(start, name, cut) for cut in (False, True))):
                    vectors, values, _ = np.linalg.svd(np.vstack(blocks), full_matrices=False)
                    added = sum(np.split(vectors * (values > 1e-9), len(blocks)))
                    gains.append(np.linalg.norm(added, 2) ** 2)
        return np.sqrt(max(gains))

    def _effects(self):
        """Paths interfere when they end on the same wire and have flashed the same lamps."""
        on_wires, effects = defaultdict(int), defaultdict(int)

        def follow(name, matrix, flashes):
            device = self.devices[name]
            for exit_name, operator in self.operators(name).items():
                analyzer = device.kind == "analyzer"
                lit = analyzer and (self.bench.watch or exit_name in device.watch)
                seen = (*flashes, (name, exit_name)) if lit else flashes
                target = None if analyzer and exit_name in device.blocked else getattr(device, exit_name)
                on_wires[name, exit_name, target, seen] += (part := operator * matrix).full()
                if target and self.devices[target].kind != "counter":
                    follow(target, part / self.sigma(target), seen)

        follow(self.gun_name, qutip.qeye(self.size), ())
        joined = defaultdict(int)
        for (source, exit_name, target, seen), amplitude in on_wires.items():
            weight = amplitude.conj().T @ amplitude
            if target is None:
                effects["lost", source, exit_name] += weight
            elif self.devices[target].kind == "counter":
                effects["counted", target] += weight
            else:
                effects["spilled", target] += weight
                joined[target, seen] += amplitude / self.sigma(target)
        for (target, _), amplitude in joined.items():
            effects["spilled", target] -= amplitude.conj().T @ amplitude
        return {end: qutip.Qobj(effect, isherm=True) for end, effect in effects.items()}


def pair_reference(bench):
    """The chance of each coincidence, for a gun with the singlet or with amplitudes in the X or Z basis."""
    gun, size = bench.gun, 2 if bench.spin == "1/2" else 3
    if gun.state == "singlet":
        # The one state with no total spin.
        spins, idle = qutip.jmat((size - 1) / 2), qutip.qeye(size)
        ket = sum((qutip.tensor(part, idle) + qutip.tensor(idle, part)) ** 2 for part in spins).groundstate()[
            1
        ]
    else:
        ket = qutip.Qobj(np.array(gun.state), dims=[[size, size], [1, 1]]).unit()
    wings = []
    for first in (gun.left, gun.right):
        alone = bench.with_device(bench.gun_name, Gun([1] * size, basis=gun.basis, to=first))
        wings.append(defaultdict(int))
        for end, effect in Reference(alone).effects.items():
            wings[-1][end[1] if end[0] == "counted" else None] += effect
    return {
        (left, right): qutip.expect(qutip.tensor(one, other), ket).real
        for left, one in wings[0].items()
        for right, other in wings[1].items()
    }
