"""Documents as a LaTeX table that needs no package, and stays on the page."""

import re
from collections.abc import Iterator

from ...vocabulary import FLAG_MEANINGS
from ..document import Cell, Document, Grid
from ..layout import arranged, flag_letters, sections, with_flag_column
from ..rounding import is_uneven
from ..tex import escaped, mathematics, sentence_tex

# In ems of the footnote size: the text of the article class, which is as narrow as pages come.
_PAGE_WIDTH = 39.0
_PAGE_LINES = 44
_COLUMN_GAP = 1.0
_LETTERS_IN_A_LINE = 70
_CAPTION_SIZE = 1.5  # the room that a letter of the caption takes, beside one of the notes
_LEAST_LINES_OF_TABLE = 12
# The widths of Computer Modern in ems, rounded up. ± and × come with the space around them.
_WIDTHS = {"±": 1.25, "×": 1.25, **dict.fromkeys(".,:;'|![] il", 0.33), **dict.fromkeys("+-", 0.8)}
_WIDTHS |= dict.fromkeys("mw%&#@<>", 0.85) | dict.fromkeys("MW", 1.05) | dict.fromkeys("()ftr", 0.4)
_FLAGS_IN_PRINT = FLAG_MEANINGS | {
    "few-rows": "the sample is small, so these errors may be underestimated",
    "weak-correlation": "the correlation is too weak to constrain this fit",
    "dominant-row": "a single point largely sets the slope",
    "skewed-x": "the distribution of x has a long tail, so these errors may be underestimated",
    "uneven-errors": "a few points with large errors affect this estimate",
    "unstable-bootstrap": "a few extreme resamples set the bootstrap's standard deviation",
    "nearly-singular": "the true predictors barely vary in some direction, so a slope is in doubt",
    "large-log-errors": "some errors are too large to be carried accurately into the logarithm",
    "poor-chi2": "the measurement errors do not explain the scatter, so the model fits poorly",
    "errors-follow-values": "the measurement errors depend on the values, or weighted and "
    "unweighted fits disagree",
    "outliers": "some points lie far from the relation of the others",
    "errors-overstated": "the points scatter less than their measurement errors imply",
    "uneven-weights": "a few points carry nearly all the weight",
}


def _width(tex: str) -> float:
    tex = re.sub(r"\^\{[^}]*\}_\{-([^}]*)\}", r"-\1", tex)
    tex = re.sub(r"\\[a-zA-Z]+", "m", tex.replace(r" \pm ", "±").replace(r" \times ", "×"))
    shown = re.sub(r"[\\{}$^]", "", tex)
    return sum(_WIDTHS.get(letter, 0.78 if letter.isupper() else 0.52) for letter in shown)


def _column(cells: list[Cell]) -> list[str]:
    uneven = any(map(is_uneven, cells))
    return [
        escaped(cell) if isinstance(cell, str) else f"${mathematics(cell, uneven=uneven)}$"
        for cell in cells
    ]


def _columns(grid: Grid) -> list[list[str]]:
    rows = [row for _, rows in sections(grid) for row in rows]
    header = grid.header[grid.headings :]
    return [_column([name, *(row[k] for row in rows)]) for k, name in enumerate(header)]


def _grid_width(grid: Grid) -> float:
    return sum(max(map(_width, column)) + _COLUMN_GAP for column in _columns(grid)) - _COLUMN_GAP


def _fits_page(grid: Grid) -> bool:
    return _grid_width(grid) <= _PAGE_WIDTH


def _heading(text: str, columns: int, width: float) -> str:
    kind = "l" if _width(escaped(text)) < width else rf"p{{{width:.0f}em}}"
    return rf"\multicolumn{{{columns}}}{{@{{}}{kind}@{{}}}}{{\itshape {escaped(text)}}} \\"


def _stretch(grid: Grid) -> float:
    """Superscripts over subscripts need taller rows."""
    return 1.4 if any(is_uneven(cell) for row in grid.rows for cell in row) else 1.1


def _tabular(grid: Grid) -> list[str]:
    alignment = "".join(
        "l" if all(isinstance(row[k], str) for row in grid.rows) else "c"
        for k in range(grid.headings, len(grid.header))
    )
    body = (" & ".join(cells) + r" \\" for cells in zip(*_columns(grid), strict=True))
    lines = [r"\hline\hline", next(body), r"\hline"]
    for heading, rows in sections(grid):
        if heading:
            lines.append(_heading(heading, len(alignment), _grid_width(grid)))
        lines += [next(body) for _ in rows]
    return [
        rf"\renewcommand{{\arraystretch}}{{{_stretch(grid)}}}",
        rf"\begin{{tabular}}{{@{{}}{alignment}@{{}}}}",
        *lines,
        r"\hline",
        r"\end{tabular}",
        r"\par\medskip",
    ]


def _height(grid: Grid) -> float:
    """In lines of text."""
    headings = sum(1 + len(text) // 40 for text, _ in sections(grid) if text)
    return (len(grid.rows) + headings + 2) * _stretch(grid)


def _pages(grids: list[Grid], room: float) -> Iterator[list[Grid]]:
    page: list[Grid] = []
    for grid in grids:
        rows = grid.rows
        while rows:
            count = min(len(rows), int(room))
            while count > 1 and _height(grid._replace(rows=rows[:count])) > room:
                count -= 1
            part = grid._replace(rows=rows[:count])
            rows = rows[count:]
            if page and sum(map(_height, [*page, part])) > room:
                yield page
                page = []
            page.append(part)
    yield page


def _float(caption: str, grids: list[Grid], notes: list[str]) -> list[str]:
    return [
        r"\begin{table*}",
        r"\centering",
        rf"\caption{{{caption}}}",
        r"\smallskip\footnotesize",
        rf"\setlength{{\tabcolsep}}{{{_COLUMN_GAP / 2}em}}",
        *(line for grid in grids for line in _tabular(grid)),
        *([r"\parbox{\linewidth}{\raggedright", *notes, "}"] if notes else []),
        r"\end{table*}",
    ]


def _flag_note(name: str, letter: str) -> str:
    """The flag's name follows as a comment, for the author."""
    meaning = _FLAGS_IN_PRINT[name]
    return f"({letter})~{meaning[0].upper()}{meaning[1:]}. % {name}"


def as_latex(document: Document) -> str:
    """Minor columns are set only where there is room. A long table goes on in further floats."""
    letters = flag_letters(document.grids)
    caption = sentence_tex(document.caption)
    parts = []
    for grid in document.grids:
        major, _ = arranged(with_flag_column(grid, letters, "notes"), _fits_page)
        parts += major
    notes = [
        *(_flag_note(name, letter) for name, letter in letters.items()),
        *map(escaped, document.footnotes),
        *(rf"\par {sentence_tex(sentence)}." for sentence in document.relations),
    ]
    lines_of_prose = (_CAPTION_SIZE * len(caption) + sum(map(len, notes))) / _LETTERS_IN_A_LINE
    first, *others = _pages(parts, max(_PAGE_LINES - lines_of_prose, _LEAST_LINES_OF_TABLE))
    lines = _float(caption, first, notes)
    for page in others:
        lines += [r"\addtocounter{table}{-1}", *_float("Continued.", page, [])]
    return "\n".join(lines)
