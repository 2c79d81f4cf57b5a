"""The instrument panels."""

from ..bench.bars.panel import Panel
from .arrows import ArrowsPanel
from .notebook import NotebookPanel
from .paths import PathsPanel
from .probe import ProbePanel
from .statistics import StatisticsPanel
from .sweep import SweepPanel

PANELS: tuple[type[Panel], ...] = (
    ArrowsPanel,
    ProbePanel,
    PathsPanel,
    StatisticsPanel,
    SweepPanel,
    NotebookPanel,
)
