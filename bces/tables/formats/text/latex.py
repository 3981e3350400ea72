"""LaTeX tables: tabular, longtable and deluxetable, or their bare rows.

astropy's readers are not used: they need each row on one line, and know neither multicolumn
nor the line that a row came from.
"""

import re
from collections.abc import Iterator

import numpy as np

from ....exceptions import DataError
from ..cells import Kind, kind_of
from ..grid import Grid, Options, choose_sheet
from ..layout import Records, find_layout
from ..rows import RowGrid

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\})*+\}"  # four braces deep
_BEGIN = re.compile(r"\\begin\{((?:split)?deluxetable|longtable|(?:super|x)?tabular[xy]?)\*?\}")
_ARGUMENTS = re.compile(rf"(?:[ \t]*(?:{_GROUP}|\[[^\]]*\]))*")
_BARE_ROW = re.compile(r"&[^\n]*\\\\[ \t]*(?:\\hline[ \t]*)?$", re.M)
_COMMENT = re.compile(r"(?<!\\)%.*")
_HEAD = re.compile(rf"\\tablehead\s*({_GROUP})")
_ROW_END = re.compile(r"\\\\\*?(?:\[-?[\d.]+\s*[a-z]{2}\])?|\\(?:tabularnewline|cr|nl)\b")
_NOT_CELLS = re.compile(
    r"\\(?:hline|tableline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot"
    r"|(?:small|med|big)skip|centering)\b(?:\[[^\]]*\])?"
    r"|\\(?:cline|cmidrule|noalign|vspace|rule|label|caption|cutinhead|sidehead|rowcolor)\*?"
    rf"(?:\([lr]+\)|\[[^\]]*\])?(?:{_GROUP})+"
)
_SPAN = re.compile(rf"\\multicolumn\s*\{{(\d{{1,3}})\}}\s*{_GROUP}\s*({_GROUP})")
_WRAPPER = re.compile(rf"\\(?:d?colhead|textbf|textit|mbox)\s*({_GROUP})")
_FONT = re.compile(r"\\(?:rm|it|bf|mathrm|textrm|text)(?![a-z])\s*|[${}]")


def is_latex(text: str) -> bool:
    start = text[: 2**20]
    if "\\" not in start:
        return False
    start = _COMMENT.sub("", re.sub(r"(?m)^#.*", "", start))
    return bool(_BEGIN.search(start)) or len(_BARE_ROW.findall(start[:20_000])) >= 2


def read_latex(text: str, source: str, options: Options) -> Grid:
    text = _COMMENT.sub("", text)
    tables = list(_tables(text, source)) or [[(0, len(text))]]
    chosen = tables[choose_sheet([""] * len(tables), range(len(tables)), options.sheet, source)]
    rows = [row for start, stop in chosen for row in _rows(text, start, stop)]
    places = np.array([line for line, _ in rows], np.intp)
    records = Records(source, "line", places, [cells for _, cells in rows])
    return RowGrid.of(records, find_layout(records, options.missing))


def _tables(text: str, source: str) -> Iterator[list[tuple[int, int]]]:
    """For each table, the stretches of the text that hold its rows."""
    position = 0
    while begin := _BEGIN.search(text, position):
        position = text.find(begin[0].replace("begin", "end"), begin.end())
        if position < 0:
            raise DataError(f"{source} is cut short: its {begin[1]} does not end")
        data = text.find("\\startdata", begin.end(), position)
        if data < 0:
            arguments = _ARGUMENTS.match(text, begin.end())
            yield [((arguments or begin).end(), position)]
            continue
        head = _HEAD.search(text, begin.end(), data)
        end = text.find("\\enddata", data, position)
        body = (data + len("\\startdata"), end if end >= 0 else position)
        yield [(head.start(1) + 1, head.end(1) - 1), body] if head else [body]


def _rows(text: str, start: int, stop: int) -> Iterator[tuple[int, list[str]]]:
    line = 1 + text.count("\n", 0, start)
    # Rules give way to their own line ends, so that the line numbers stay right.
    stretch = _NOT_CELLS.sub(lambda match: "\n" * match[0].count("\n"), text[start:stop])
    for row in _ROW_END.split(stretch):
        cells = [part for cell in re.split(r"(?<!\\)&", row) for part in _cells(cell.strip())]
        is_subheading = "&" not in row and row.lstrip().startswith("\\multicolumn")
        if any(cells) and not is_subheading:
            yield line + row[: len(row) - len(row.lstrip())].count("\n"), cells
        line += row.count("\n")


def _cells(text: str) -> list[str]:
    """One cell, or as many as a multicolumn covers."""
    width = 1
    if span := _SPAN.fullmatch(text):
        width, text = int(span[1]), span[2][1:-1]
    text = " ".join(_WRAPPER.sub(lambda match: match[1][1:-1], text).split())
    text = re.sub(r"^--(?=[\d.]*\d)", "-", text)  # an en dash, as a minus sign
    typed = _FONT.sub("", text).replace("\\_", "_").replace("~", " ").strip()
    if kind_of(text) is Kind.WORD and kind_of(typed) is Kind.WORD:
        text = typed  # a name, as one would type it
    return [text] + [""] * (width - 1)
