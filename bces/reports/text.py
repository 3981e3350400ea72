"""Documents as plain text, and as HTML."""

from html import escape

from ..output import printable
from .document import Between, Cell, Document, Grid, Measured, Power, Sentence
from .rounding import rounded

MISSING = "--"


def cell_text(cell: Cell, bracketed: bool = False) -> str:
    if isinstance(cell, str):
        return printable(cell)
    number = rounded(cell)
    if number is None:
        return MISSING
    joined = (" to " if isinstance(cell, Between) else " ± ").join(number.digits)
    if len(number.digits) > 1 and (bracketed or number.exponent):
        joined = f"({joined})"
    return f"{joined}e{number.exponent}" if number.exponent else joined


def sentence_text(sentence: Sentence) -> str:
    return "".join(
        f"^({cell_text(part.exponent, bool(part.factor))}{printable(part.factor)})"
        if isinstance(part, Power)
        else cell_text(part, bracketed=True)
        for part in sentence
    )


def _aligned(cells: list[Cell]) -> list[str]:
    """One column, with its ± signs beneath each other."""
    texts = [cell_text(cell) for cell in cells]
    leads = [
        len(text.partition(" ± ")[0]) if not isinstance(cell, str | Between) else None
        for cell, text in zip(cells, texts, strict=True)
    ]
    widest = max((lead for lead in leads if lead is not None), default=0)
    return [
        text if lead is None else " " * (widest - lead) + text
        for text, lead in zip(texts, leads, strict=True)
    ]


def _grid_text(grid: Grid) -> str:
    columns = [
        [printable(name), *_aligned([row[k] for row in grid.rows])]
        for k, name in enumerate(grid.header)
    ]
    widths = [max(map(len, column)) for column in columns]
    rows = list(zip(*columns, strict=True))
    rows.insert(1, tuple("-" * width for width in widths))
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def as_text(document: Document) -> str:
    """Without the warnings, which reach a terminal by standard error."""
    blocks = [
        "\n".join(map(printable, [document.title, *document.facts])),
        *map(_grid_text, document.grids),
        "\n".join(map(sentence_text, document.relations)),
        "\n".join(map(printable, document.notes)),
    ]
    return "\n\n".join(block for block in blocks if block)


def _html(text: str) -> str:
    # A notebook would set whatever lies between two dollar signs as mathematics.
    return escape(text).replace("$", "<span>$</span>")


def _grid_html(grid: Grid) -> str:
    def row_html(cells: list[Cell], tag: str) -> str:
        joined = "".join(
            f'<{tag} style="text-align:{"right" if isinstance(cell, Measured) else "left"}">'
            f"{_html(cell_text(cell))}</{tag}>"
            for cell in cells
        )
        return f"<tr>{joined}</tr>"

    body = "\n".join(row_html(row, "td") for row in grid.rows)
    head = row_html(list(grid.header), "th")
    return f"<table>\n<thead>{head}</thead>\n<tbody>\n{body}\n</tbody>\n</table>"


def as_html(document: Document) -> str:
    def paragraph(lines: list[str]) -> str:
        return f"<p>{'<br>'.join(_html(printable(line)) for line in lines)}</p>" if lines else ""

    blocks = [
        f"<p><strong>{_html(printable(document.title))}</strong></p>",
        paragraph(document.facts),
        *map(_grid_html, document.grids),
        paragraph([sentence_text(sentence) for sentence in document.relations]),
        paragraph(document.notes + [f"Warning: {note}" for note in document.warnings]),
    ]
    body = "\n".join(block for block in blocks if block)
    return f'<div class="tex2jax_ignore mathjax_ignore">\n{body}\n</div>'
