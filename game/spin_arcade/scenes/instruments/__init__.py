"""The instrument panels."""

from ..bench.panel import Panel

PANELS: tuple[type[Panel], ...] = ()
