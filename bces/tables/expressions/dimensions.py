"""The algebra of units: products, powers, and the factor between two of one kind."""

import math
import re
from collections import Counter
from typing import NamedTuple

from ..units import astropy_ratio, base_of, is_unit, spelled_alike, without_remark

_SCALE = re.compile(r"(?:10(?:\^|\*\*|(?=[-+]))|1(?:\.0*)?[eE])([-+]?\d{1,2})[ .*x×]*")
_FACTOR = re.compile(r"\s*([/.*·]?)\s*([^\W\d_]+|%)(?:\^|\*\*)?\(?([-+]?\d(?:\.\d+)?)?\)?")
_DIVISOR = re.compile(r"/\s*\(([^()/]*)\)")
_MAGNITUDE = re.compile(r"(?i)(?:ab|st|vega)? ?mag(?: ?\(.*|[ ./]+arcsec.*)?")


class Unit(NamedTuple):
    """Symbols, as the file spells them, with their powers. A plain number has none."""

    powers: tuple[tuple[str, float], ...] = ()

    @classmethod
    def read(cls, text: str) -> "Unit":
        """What cannot be taken apart is one symbol."""
        text = without_remark(text).strip()
        rest = re.sub(r"[${}]", "", spelled_alike(text))
        if _MAGNITUDE.fullmatch(rest):  # on any system, and for a surface brightness too
            return cls((("mag", 1),))
        if rest == "fraction":  # a spreadsheet's cell that is shown in per cent
            return cls()
        rest = _DIVISOR.sub(lambda group: "/" + "/".join(group[1].split()), rest)
        powers: list[tuple[str, float]] = []
        if scale := _SCALE.match(rest):
            powers.append((f"1e{int(scale[1])}", 1))
            rest = rest[scale.end() :]
        rest = re.sub(r"^1\s*/", "/", rest)
        while factor := _FACTOR.match(rest):
            power = float(factor[3] or 1)
            powers.append((factor[2], -power if factor[1] == "/" else power))
            rest = rest[factor.end() :]
        return cls(((text, 1),) if rest else tuple(powers))

    def __bool__(self) -> bool:
        return bool(self.powers)

    def __str__(self) -> str:
        above = [_with_power(symbol, power) for symbol, power in self.powers if power > 0]
        below = [_with_power(symbol, -power) for symbol, power in self.powers if power < 0]
        return "/".join([" ".join(above) or "1", *below]) if self else ""

    @property
    def is_known(self) -> bool:
        """What a header has in brackets need not be a unit."""
        return all(is_unit(symbol) or not _base(symbol)[0] for symbol, _ in self.powers)

    @property
    def is_in_magnitudes(self) -> bool:
        return [symbol for symbol, _ in self.powers] == ["mag"]

    def times(self, other: "Unit") -> "Unit":
        total: Counter[str] = Counter()
        for symbol, power in (*self.powers, *other.powers):
            total[symbol] += power  # type: ignore[assignment]
        return Unit(tuple(item for item in total.items() if abs(item[1]) > 1e-9))

    def to_the(self, exponent: float) -> "Unit":
        return Unit().times(Unit(tuple((s, power * exponent) for s, power in self.powers)))

    def ratio_to(self, target: "Unit", with_astropy: bool) -> float | None:
        """How many of the target make one of this. None if they are of different kinds."""
        quotient = self.times(target.to_the(-1))
        bases = Unit(tuple((_base(symbol)[0], power) for symbol, power in quotient.powers))
        if all(base == "" for base, _ in Unit().times(bases).powers):
            digits = sum(power * math.log10(_base(s)[1]) for s, power in quotient.powers)
            if not abs(digits) < 300:  # beyond a float
                return None
            is_power_of_ten = abs(digits - round(digits)) < 1e-12
            return float(f"1e{round(digits)}") if is_power_of_ten else 10**digits
        return astropy_ratio(str(quotient), "") if with_astropy else None


RADIAN = Unit((("rad", 1),))


def _base(symbol: str) -> tuple[str, float]:
    """The unit that it is a multiple of, which is empty for a number, and the multiple."""
    if re.fullmatch(r"1e-?\d{1,2}", symbol):
        return "", float(symbol)
    return ("", 0.01) if symbol == "%" else base_of(symbol)


def _with_power(symbol: str, power: float) -> str:
    return symbol if power == 1 else f"{symbol}^{power:g}"
