"""Text and numbers in the LaTeX that needs no package."""

import re
import unicodedata

from ..output import printable
from .document import Below, Between, Cell, Markup, Power, Sentence, Uneven
from .rounding import is_unbounded, reaches, rounded
from .text import MISSING

_SYMBOLS = {
    **{"±": r"\pm", "·": r"\cdot", "×": r"\times", "−": "-", "☉": r"\odot", "⊙": r"\odot"},
    **{"⊕": r"\oplus", "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "∼": r"\sim", "∞": r"\infty"},
    **{"°": r"^\circ", "′": "'", "★": r"\star", "⋆": r"\star", "•": r"\bullet", "ο": "o"},
}
for _letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ":
    _name = unicodedata.name(_letter).split()[-1].lower().replace("lamda", "lambda")
    _SYMBOLS[_letter] = f"\\{_name.capitalize() if _letter.isupper() else _name}"
_COMMANDS = {
    **{character: "\\" + character for character in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # After a line break, [ and * would be read as its options. A backtick makes ligatures.
    **{character: f"{{{character}}}" for character in "[*`"},
    **{"–": r"\textendash{}", "—": r"\textemdash{}", "‘": "{`}", "’": "'", "“": "``", "”": "''"},
    **{"ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "ø": r"\o{}", "Ø": r"\O{}"},
    **{"ł": r"\l{}", "Ł": r"\L{}", "œ": r"\oe{}", "Œ": r"\OE{}"},
    **{character: f"${symbol}$" for character, symbol in _SYMBOLS.items()},
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_SCRIPTS = {"<super>": "textsuperscript", "<sub>": "textsubscript"}
UNKNOWN = "{[}U+"  # opens the number of a character that LaTeX does not have


def _spelled(character: str) -> str:
    if character in _COMMANDS or character.isascii():
        return _COMMANDS.get(character, character)
    parts = unicodedata.normalize("NFKD", character)
    if parts == character:
        return f"{UNKNOWN}{ord(character):04X}]"
    if parts[-1] in _ACCENTS:
        return f"\\{_ACCENTS[parts[-1]]}{{{escaped(parts[:-1])}}}"
    spelled = "".join(map(_spelled, parts))
    script = _SCRIPTS.get(unicodedata.decomposition(character).partition(" ")[0])
    return f"\\{script}{{{spelled}}}" if script else spelled


def escaped(text: str) -> str:
    if isinstance(text, Markup):
        return text
    spelled = "".join(map(_spelled, unicodedata.normalize("NFC", printable(text))))
    return re.sub("-(?=-)", "-{}", spelled)


def with_text(start: str, text: str) -> str:
    """Plain text after what may be Markup."""
    return Markup(start + escaped(text)) if isinstance(start, Markup) else start + text


def mathematics(cell: Cell, bracketed: bool = False, uneven: bool = False) -> str:
    """With `uneven`, an interval is set as its value with a superscript and a subscript."""
    if is_unbounded(cell):
        return r"(-\infty, \infty)"
    number = None if isinstance(cell, str) else rounded(cell)
    if number is None:
        return rf"\mbox{{{MISSING}}}"
    digits = [text.replace("inf", r"\infty") for text in number.digits]
    about = reaches(cell)
    if about and (uneven or isinstance(cell, Uneven)):
        number = about
        joined = "{}^{{+{}}}_{{-{}}}".format(*about.digits)
    elif isinstance(cell, Below):
        joined = f"<{digits[0]}"
    elif isinstance(cell, Between):
        joined = f"[{', '.join(digits)}]"
    else:
        joined = r" \pm ".join(digits)
        joined = f"({joined})" if len(digits) > 1 and (bracketed or number.exponent) else joined
    return rf"{joined} \times 10^{{{number.exponent}}}" if number.exponent else joined


def formula(sentence: Sentence) -> Markup:
    """A relation in x and y, for LaTeX or matplotlib. It must hold none of the user's text."""

    def symbols(text: str) -> str:
        text = re.sub(r"/([\d.]+e[+-]\d+)", r"/(\1)", text)
        text = re.sub(r"e([+-]\d+)", lambda power: rf"\times 10^{{{int(power[1])}}}", text)
        text = re.sub(r"\b([xb])(\d+)", r"\1_{\2}", text)
        return text.replace("·", r"\,").replace("log10", r"\log_{10}")

    def part(piece: Cell | Power) -> str:
        if isinstance(piece, Power):
            return f"^{{{mathematics(piece.exponent, bool(piece.factor))}{symbols(piece.factor)}}}"
        return symbols(piece) if isinstance(piece, str) else mathematics(piece, bracketed=True)

    return Markup(f"${''.join(map(part, sentence))}$")


def sentence_tex(sentence: Sentence) -> str:
    def part(piece: Cell | Power) -> str:
        if isinstance(piece, Power):
            factor = rf"\mbox{{\scriptsize {escaped(piece.factor)}}}" if piece.factor else ""
            return f"$^{{{mathematics(piece.exponent, bool(factor))}{factor}}}$"
        return escaped(piece) if isinstance(piece, str) else f"${mathematics(piece, True)}$"

    return "".join(map(part, sentence))
