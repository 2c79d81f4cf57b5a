"""Help: keys and what they do, in columns."""

from collections.abc import Mapping, Sequence

from pygame import FRect

from ...view.boxes import Column, split
from ...view.canvas import SMALL
from ...view.input.keys import with_local_keys
from ...view.ui import Ui
from ...view.widgets import label
from .dialog import Dialog


class KeyList(Dialog):
    """Each column maps a heading to its keys and their meanings."""

    width = 980
    columns: Sequence[Mapping[str, Mapping[str, str]]] = ()

    def content(self, ui: Ui, column: Column) -> None:
        top = FRect(column.rect.left, column.y, column.width, 0)
        halves = [Column(half, 4) for half in split(top, len(self.columns), 28)]
        for half, sections in zip(halves, self.columns, strict=True):
            for heading, rows in sections.items():
                label(ui, half, heading, color=ui.theme.accent, bold=True)
                for words in rows.items():
                    keys, meaning = map(with_local_keys, words)
                    indent = 132 * ui.text_scale
                    row = half.row(ui.text_height(meaning, half.width - indent, SMALL))
                    ui.paragraph(keys, row, SMALL, bold=True)
                    beside = FRect(row.left + indent, row.top, row.width - indent, 0)
                    ui.paragraph(meaning, beside, SMALL, ui.theme.muted)
                half.space(14)
        column.row(max(half.height for half in halves) - 14)
