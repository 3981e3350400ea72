"""Documents as a LaTeX table that needs no package."""

import unicodedata

from ..output import printable
from .document import Between, Cell, Document, Grid, Power, Sentence
from .rounding import rounded
from .text import MISSING

_COMMANDS = {
    **{character: "\\" + character for character in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # After a line break these two would be read as its options.
    "[": "{[}",
    "*": "{*}",
    "±": r"$\pm$",
    "·": r"$\cdot$",
    "×": r"$\times$",
    "−": "$-$",
    "²": "$^2$",
    "☉": r"$\odot$",
    "⊙": r"$\odot$",
    "µ": r"$\mu$",
}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
for _letter in _GREEK:
    _name = unicodedata.name(_letter).split()[-1].lower().replace("lamda", "lambda")
    _COMMANDS[_letter] = f"$\\{_name.capitalize() if _letter.isupper() else _name}$"


def escaped(text: str) -> str:
    spelled = "".join(_COMMANDS.get(character, character) for character in printable(text))
    return spelled.replace("--", "-{}-")


def mathematics(cell: Cell, bracketed: bool = False) -> str:
    number = None if isinstance(cell, str) else rounded(cell)
    if number is None:
        return rf"\mbox{{{MISSING}}}"
    digits = [text.replace("inf", r"\infty") for text in number.digits]
    joined = f"[{', '.join(digits)}]" if isinstance(cell, Between) else r" \pm ".join(digits)
    if len(digits) > 1 and not isinstance(cell, Between) and (bracketed or number.exponent):
        joined = f"({joined})"
    return rf"{joined} \times 10^{{{number.exponent}}}" if number.exponent else joined


def _cell(cell: Cell, bracketed: bool = False) -> str:
    return escaped(cell) if isinstance(cell, str) else f"${mathematics(cell, bracketed)}$"


def _part(part: Cell | Power) -> str:
    if not isinstance(part, Power):
        return _cell(part, bracketed=True)
    factor = rf"\mbox{{\scriptsize {escaped(part.factor)}}}" if part.factor else ""
    return f"$^{{{mathematics(part.exponent, bool(factor))}{factor}}}$"


def _sentence(sentence: Sentence) -> str:
    return "".join(map(_part, sentence))


def _tabular(grid: Grid) -> list[str]:
    alignment = "".join(
        "l" if all(isinstance(row[k], str) for row in grid.rows) else "c"
        for k in range(len(grid.header))
    )
    cells: list[list[Cell]] = [list(grid.header), *grid.rows]
    header, *rows = (" & ".join(map(_cell, row)) + r" \\" for row in cells)
    return [
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\hline\hline",
        header,
        r"\hline",
        *rows,
        r"\hline",
        r"\end{tabular}",
        r"\par\medskip",
    ]


def as_latex(document: Document) -> str:
    notes = [
        *(escaped(fact) + "." for fact in document.facts),
        *(rf"\par {_sentence(sentence)}.\par" for sentence in document.relations),
        *map(escaped, document.notes),
    ]
    return "\n".join(
        [
            *(f"% warning: {printable(note)}" for note in document.warnings),
            r"\begin{table*}",
            r"\centering",
            rf"\caption{{{escaped(document.title)}}}",
            *(line for grid in document.grids for line in _tabular(grid)),
            r"\parbox{\linewidth}{\footnotesize",
            *notes,
            "}",
            r"\end{table*}",
        ]
    )
