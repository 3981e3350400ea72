"""A grid whose rows are split into cells only when, and as far as, they are needed."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, Self

from ...exceptions import DataError
from ...vocabulary import plural
from ..messages import counted, listing
from .cells import Cell, Kind, as_text, kind_of
from .grid import Cells, Column, Grid
from .layout import Layout, Records


@dataclass(kw_only=True)
class RowGrid(Grid):
    records: Records
    body: slice

    @classmethod
    def of(cls, records: Records, layout: Layout, **details: Any) -> Self:
        if not records.places[layout.body].size:
            raise DataError(f"{records.source} has no rows with two or more numbers")
        return cls(
            source=records.source,
            columns=layout.columns,
            places=records.places[layout.body],
            place_word=records.place_word,
            warnings=layout.warnings,
            header_doubt=layout.header_doubt,
            unused_headings=layout.unused_headings,
            records=records,
            body=layout.body,
            **details,
        )

    def cells(self, columns: Collection[Column]) -> dict[Column, Cells]:
        return dict(self._split_rows(columns))

    def labels(self, column: Column) -> list[str]:
        return [as_text(cell) for cell in self._split_rows([column])[column]]

    def _split_rows(self, columns: Collection[Column]) -> dict[Column, list[Cell]]:
        found: dict[Column, list[Cell]] = {column: [] for column in columns}
        targets = [(column.index, cells.append) for column, cells in found.items()]
        width = len(self.columns)
        filled = 1 + max((c.index for c in self.columns if not c.is_empty), default=0)
        rows = self.records.rows[self.body]
        short = []
        is_delimited = self.delimiter not in ("", " ")
        for row, cells in enumerate(map(self.records.split, rows)):
            if len(cells) < filled and is_delimited and rows[row].count('"') % 2 == 0:
                short.append(self.places[row])
                cells = [*cells, *[""] * (width - len(cells))]
            elif len(cells) != width:
                cells = self._evened(cells, row)
            for index, append in targets:
                append(cells[index])
        if short:
            self.has_short_rows = True
            self.warnings.append(
                f"{self.source}, line{plural(len(short))} {listing(short, 8)}: too few cells; "
                "the last were taken to be empty, which is wrong if the gap lies further left"
            )
        return found

    def _evened(self, cells: Sequence[Cell], row: int) -> Sequence[Cell]:
        """Any other row may differ in length only by remarks at its end, which shift no number."""
        width = len(self.columns)
        needed = 1 + max((column.index for column in self.columns if column.numeric), default=0)
        tail = cells[needed:]
        if self.records.blank_separated:
            is_safe = (
                all(column.numeric for column in self.columns[:needed])
                and all(kind_of(cell) is not Kind.WORD for cell in cells[:needed])
                and all(kind_of(cell) is Kind.WORD for cell in tail[:1])
            )
            if len(cells) > width > needed:
                cells = [*cells[: width - 1], " ".join(map(str, cells[width - 1 :]))]
        else:
            is_safe = all(cell == "" for cell in cells[width:])
        if not is_safe or len(cells) < needed:
            raise DataError(
                f"{self.source}, {self.place_word} {self.places[row]} has "
                f"{counted(needed + len(tail) if tail else len(cells), 'cell')} where the table "
                f"has {width}: mark each missing value, and put quotes around text that holds "
                "the delimiter"
            )
        return [*cells, *[""] * (width - len(cells))]
