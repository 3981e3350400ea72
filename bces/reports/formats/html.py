"""Documents as HTML, for notebooks."""

from collections.abc import Iterable
from html import escape

from ...output import printable
from ..document import Cell, Document, Grid, Measured
from ..layout import flag_letters, sections, with_flag_column
from ..text import cell_text, flag_lines, next_step, sentence_text


def _html(text: str) -> str:
    # A notebook would set whatever lies between two dollar signs as mathematics.
    return escape(printable(text)).replace("$", "<span>$</span>")


def _cell(cell: Cell, tag: str) -> str:
    side = "right" if isinstance(cell, Measured) else "left"
    return f'<{tag} style="text-align:{side}">{_html(cell_text(cell))}</{tag}>'


def _row(cells: Iterable[Cell], tag: str) -> str:
    return f"<tr>{''.join(_cell(cell, tag) for cell in cells)}</tr>"


def _table(grid: Grid) -> str:
    parts = sections(grid._replace(headings=0))
    body = "\n".join(_row(row, "td") for _, rows in parts for row in rows)
    return f"<table>\n<thead>{_row(grid.header, 'th')}</thead>\n<tbody>\n{body}\n</tbody>\n</table>"


def _paragraph(lines: Iterable[str]) -> str:
    joined = "<br>".join(_html(line) for line in lines if line)
    return f"<p>{joined}</p>" if joined else ""


def as_html(document: Document) -> str:
    letters = flag_letters(document.grids)
    blocks = [
        '<meta charset="utf-8"/>',
        f"<p><strong>{_html(document.title)}</strong></p>",
        _paragraph([document.equation]),
        *(_table(with_flag_column(grid, letters, "flags")) for grid in document.grids),
        _paragraph(flag_lines(letters)),
        _paragraph([*document.notes, *(f"Warning: {note}" for note in document.warnings)]),
        _paragraph(map(sentence_text, document.relations)),
        _paragraph(document.facts),
        _paragraph(next_step(document)),
    ]
    body = "\n".join(block for block in blocks if block)
    return f'<div class="tex2jax_ignore mathjax_ignore">\n{body}\n</div>'
