"""A prediction in the making: shares that the player sets one by one, never adding up to more than 1."""

BET_STEP = 0.01
# A slider cannot be put on 33.3%, so a bet may leave this much unplaced.
_MOST_UNPLACED = 0.025


class BetInProgress:
    """A bet with one share for each of `names`. Those in `given` are fixed."""

    def __init__(self, names: tuple[str, ...], given: dict[str, float]) -> None:
        self.shares = dict.fromkeys(names, 0.0) | given
        self.given = frozenset(given)
        self.room = max(0.0, 1 - sum(given.values()))
        # The free bars, the one set longest ago first. Those never set come before all others.
        self._by_age = [name for name in reversed(names) if name not in given]
        self._unset = set(self._by_age)

    @property
    def complete(self) -> bool:
        return abs(sum(self.shares.values()) - 1) < _MOST_UNPLACED

    def set(self, name: str, share: float) -> None:
        """Set one bar. The bar set longest ago shrinks to make room, and grows too if no other is unset."""
        self.shares[name] = min(self.room, max(0.0, share))
        self._by_age.remove(name)
        self._unset.discard(name)
        for other in self._by_age:
            slack = 1 - sum(self.shares.values())
            if slack < 0 or len(self._unset) <= 1:
                self.shares[other] = max(0.0, self.shares[other] + slack)
        self._by_age.append(name)
