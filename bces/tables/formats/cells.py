"""What the text of one cell says: a number, a number with errors, a limit, nothing, or a word."""

import enum
import math
import re
from typing import NamedTuple

Cell = str | float

UNSAVED_FORMULA = "a formula with no saved value"
# A spreadsheet's #N/A or #DIV/0! is a cell, not a comment.
COMMENT_SIGN = r"#(?!N/A|NAME\?|(?:DIV/0|VALUE|REF|NUM|NULL|SPILL|CALC)!)"
PLUS_MINUS = r"(?:±|\+/?-|\+or-|\\pm)"
LIMIT_SIGN = (
    r"(?:[<>]=?|[≤≥≲≳⩽⩾]|\\(?:[lg]eq?|[lg]t|lesssim|gtrsim|textless|textgreater|[lg]a)(?![a-z]))"
)

# The side of a limit, or EITHER if it is not known. They are bits, so that several columns can mark
# one row. A Table has `uplims` and `lolims` in their place.
UPPER, LOWER, EITHER = 1, 2, 4

_LONGEST_NUMBER = 200
_NOTHING = re.compile(
    r"|[+-]?nan|#?n/?a|<na>|null|none|indef|\?|[-—…]+|\.+|\\(?:nodata|[lc]?dots|textemdash)", re.I
)
_PLAIN_CHARACTERS = str.maketrans("−–‐‑－＋．，＜＞", "-----+.,<>", "\x00")
_DECORATION = re.compile(
    r"\\(?:tablenotemark|tnote|footnotemark|phantom|hphantom|textsuperscript)\s*[{\[][^{}]*[}\]]"
    r"|\^\{?(?:\\rm\s*|\\mathrm\{)?(?:[a-z](?:,[a-z])*|\*+|\\(?:d?dagger|ast|star))\}*(?![a-z\d])"
    r"|\\(?:ph[nsd]|(?:text|math)(?:bf|it|rm)|bf|it|rm|left|right)(?![a-z])"
    r"|\\[,;! ]|(?<=[\d$])~|~(?=\\)|(?<=[\d.])\s*#.*"
)
# A dollar sign is LaTeX's only in a pair.
_MATH_MODE = re.compile(r"\$([^$]*)\$")
_DIGIT_GROUP_MARK = re.compile(r"(?<=\d)[\u00a0\u2009\u202f'’](?=\d{3}(?!\d))")

_UNSIGNED = r"(?:\d[\d.,]*+|[.,]\d++)(?:[eEdD][+-]?\d++)?"
_VALUE = rf"(?P<value>[+-]?\s*{_UNSIGNED})"
_PLUS = rf"\+\s*(?P<high>{_UNSIGNED})"
_MINUS = rf"-\s*(?P<low>{_UNSIGNED})"
_FORMS = [
    re.compile(form)
    for form in (
        _VALUE,
        rf"{_VALUE}\s*{PLUS_MINUS}\s*(?P<low>(?P<high>{_UNSIGNED}))",
        rf"{_VALUE}\s*\^?\s*{_PLUS}\s*[_/]?\s*{_MINUS}",
        rf"{_VALUE}\s*_?\s*{_MINUS}\s*[\^/]?\s*{_PLUS}",
    )
]
_TIMES_TEN = r"\s*(?:\\times|\\cdot|[×x*·])\s*10\s*\^\s*"
_SCALED = [
    re.compile(rf"\((?P<body>.*)\)(?:{_TIMES_TEN}|\s*[eE])(?P<power>[+-]?\d{{1,3}})"),
    re.compile(rf"(?P<body>[+-]?[\d.,]+){_TIMES_TEN}(?P<power>[+-]?\d{{1,3}})"),
]
_LIMIT = re.compile(rf"({LIMIT_SIGN})\s*(.+)")
# The digits of 1.23(4) are an error, and no footnote.
_FOOTNOTE = re.compile(r"(?:\s*(?:[*∗†‡§¶ᵃᵇᶜᵈᵉᶠ]|\([a-f]\)|\[(?:[a-f]|\d\d?)\])|\s+\(\d\d?\))++$")
_WELL_FORMED = {
    ".": re.compile(r"[+-]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)\.?\d*|\.\d+)(?:e[+-]?\d+)?"),
    ",": re.compile(r"[+-]?(?:(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?"),
}


class Kind(enum.Enum):
    NUMBER = enum.auto()
    LIMIT = enum.auto()
    NOTHING = enum.auto()
    WORD = enum.auto()


class Parts(NamedTuple):
    """A cell's numbers, still as text: which mark is the decimal one is a matter for the column."""

    kind: Kind
    numbers: tuple[str, ...] = ()  # the value; then the lower and upper error, if it has them
    power: int = 0  # of ten, shared by all the numbers
    side: int = 0  # of a limit
    mark: str = ""  # of a footnote, or the brackets around the cell


def dissect(text: str) -> Parts:
    if len(text) > _LONGEST_NUMBER:
        return Parts(Kind.WORD)
    text = _undecorated(text)
    if _NOTHING.fullmatch(text):
        return Parts(Kind.NOTHING)
    parts = _measurement_or_limit(text)
    mark = ""
    if not parts.numbers and (note := _FOOTNOTE.search(text)):
        text, mark = text[: note.start()], note[0].strip()
        parts = _measurement_or_limit(text)
    if not parts.numbers and text[:1] + text[-1:] in ("()", "[]"):
        parts = _measurement_or_limit(text[1:-1].strip())
        mark = text[0] + text[-1] + mark
    return parts._replace(mark=mark) if mark else parts


def _measurement_or_limit(text: str) -> Parts:
    if limit := _LIMIT.fullmatch(text):
        parts = _measurement(limit[2])
        return parts._replace(kind=Kind.LIMIT, side=side_of(limit[1])) if parts.numbers else parts
    return _measurement(text)


def side_of(sign: str) -> int:
    return UPPER if re.match(r"[<≤≲⩽]|\\(?:text)?l", sign) else LOWER


def to_float(number: str, decimal: str) -> float | None:
    """The value of a number from `dissect`, or None if it cannot have this decimal mark."""
    if not _WELL_FORMED[decimal].fullmatch(number):
        return None
    return float(number.replace("," if decimal == "." else ".", "").replace(",", "."))


def decimal_marks(number: str) -> set[str]:
    """The decimal marks with which the number makes sense: both for 12 and for 1,234."""
    return {mark for mark, form in _WELL_FORMED.items() if form.fullmatch(number)}


def plain_float(cell: Cell) -> float | None:
    """The quick way, for cells that hold a number and nothing more."""
    if not isinstance(cell, str):
        return cell
    try:
        return None if "_" in cell else float(cell.replace("D", "e").replace("−", "-"))
    except ValueError:
        return None


def kind_of(cell: Cell) -> Kind:
    """For telling headings from data, where whatever stands in for a number counts as one."""
    number = plain_float(cell)
    if number is not None:
        return Kind.NOTHING if math.isnan(number) else Kind.NUMBER
    parts = dissect(str(cell))
    if parts.mark.startswith(("()", "[]")) and len(parts.numbers) == 1:
        return Kind.WORD  # (1) and [3.6] may head a column
    return Kind.NUMBER if parts.kind is Kind.LIMIT or cell == UNSAVED_FORMULA else parts.kind


def as_text(cell: Cell) -> str:
    return cell.strip() if isinstance(cell, str) else repr(cell).removesuffix(".0")


def _undecorated(text: str) -> str:
    text = _MATH_MODE.sub(r"\1", _DECORATION.sub("", text.translate(_PLAIN_CHARACTERS)))
    # A closing brace ends a number: 10^{3}5 must not become 10^35.
    text = re.sub(r"\}(?=\d)", " ", text.replace("{,}", ",")).replace("{", "").replace("}", "")
    return _DIGIT_GROUP_MARK.sub("", text).strip()


def _measurement(text: str) -> Parts:
    power = 0
    for form in _SCALED:
        if scaled := form.fullmatch(text):
            text, power = scaled["body"].strip(), int(scaled["power"])
            break
    for form in _FORMS:
        if match := form.fullmatch(text):
            found = match.group("value", "low", "high") if form.groups > 1 else (match["value"],)
            numbers = tuple("".join(n.split()).lower().replace("d", "e") for n in found)
            if all(map(decimal_marks, numbers)):
                return Parts(Kind.NUMBER, numbers, power)
    return Parts(Kind.WORD)
