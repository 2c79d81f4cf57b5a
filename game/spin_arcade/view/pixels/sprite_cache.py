"""One cache for every generated picture, bounded by memory rather than by count."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from typing import ParamSpec

from pygame import Surface

P = ParamSpec("P")

_MAX_PIXELS = 8_000_000
# Counted against each sprite, so that thousands of tiny ones are bounded too.
_OVERHEAD_PIXELS = 2_000


class _Cache:
    def __init__(self) -> None:
        self.sprites: OrderedDict[Hashable, Surface] = OrderedDict()
        self.pixels = 0

    def add(self, key: Hashable, sprite: Surface) -> None:
        self.sprites[key] = sprite
        self.pixels += sprite.width * sprite.height + _OVERHEAD_PIXELS
        while self.pixels > _MAX_PIXELS and len(self.sprites) > 1:
            oldest = self.sprites.popitem(last=False)[1]
            self.pixels -= oldest.width * oldest.height + _OVERHEAD_PIXELS


_cache = _Cache()


def cached_sprite(make: Callable[P, Surface]) -> Callable[P, Surface]:
    """Remember a picture by the (hashable) arguments that made it. Callers must not draw on it."""

    @wraps(make)
    def lookup(*args: P.args, **kwargs: P.kwargs) -> Surface:
        key = (make, args, *kwargs.items())
        sprite = _cache.sprites.get(key)
        if sprite is None:
            sprite = make(*args, **kwargs)
            _cache.add(key, sprite)
        else:
            _cache.sprites.move_to_end(key)
        return sprite

    return lookup
