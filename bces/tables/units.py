"""Units as tables write them, and the conversions that need no astropy."""

import functools
import math
import operator
import re
import warnings

from ..exceptions import import_extra

_PREFIXES = {"n": 1e-9, "u": 1e-6, "m": 1e-3, "c": 1e-2, "": 1.0, "k": 1e3, "M": 1e6, "G": 1e9}
_PREFIXED = ("m", "s", "g", "pc", "Jy", "mag", "eV", "Hz", "yr", "K", "W")
_ARCSEC = {"uas": 1e-6, "mas": 1e-3, "arcsec": 1.0, "arcmin": 60.0, "deg": 3600.0}
# unit -> (the unit that it is a multiple of, the multiple)
_MULTIPLES = {
    **{p + base: (base, size) for base in _PREFIXED for p, size in _PREFIXES.items()},
    **{name: ("arcsec", size) for name, size in _ARCSEC.items()},
    "rad": ("arcsec", math.degrees(3600.0)),
    "Å": ("m", 1e-10),
    "min": ("s", 60.0),
    "h": ("s", 3600.0),
    "d": ("s", 86400.0),
}
_SPELLINGS = {
    "mags": "mag",
    "magnitude": "mag",
    "magnitudes": "mag",
    "degree": "deg",
    "degrees": "deg",
    "day": "d",
    "days": "d",
    "sec": "s",
    "year": "yr",
    "years": "yr",
    **dict.fromkeys(("å", "aa", "ang", "angstrom", "angstroms", "ångström"), "Å"),
    "percent": "%",
    "pct": "%",
    "solmass": "Msun",
    "msol": "Msun",
    "msun": "Msun",
    "sollum": "Lsun",
    "lsol": "Lsun",
    "lsun": "Lsun",
}
_OTHER_UNIT = re.compile(
    r"dex|log|ergs?|[MLR]sun|solRad|AU|au|sr|pix(els?)?|counts?|ct|J|ly|TeV|sun|odot"
)
_LOG_NAME = re.compile(r"(?i)^\W*(?:log|lg|ln[\W_])|[\W_]log|^\[.*\]$")
_LOG_UNIT = re.compile(r"(?i)^(?:dex|log)|^\[.*\]$")
_LEVEL = r"[\d.]+[ -]?(?:\\?sigma|σ|\\?%)"
_SCALE = re.compile(r"^[\d.]+[eE][+-]?\d+ *")  # as in "1e14 Msun"
_WORD = re.compile(r"[^\W\d_]+")
_BRACKETED = re.compile(r"(.*?[^\s_])(\s*)(?:\(([^()]*)\)|\[([^\[\]]*)\])")


def tidy_unit(text: str) -> str:
    """Without the brackets and placeholders of a line of units."""
    text = text.strip().strip('"')
    if re.fullmatch(r"\([^()]*\)|\[[^\[\]]*\]", text):
        text = text[1:-1].strip()
    return text if text.strip("-–—. ") else ""


def is_unit(text: str) -> bool:
    text = spelled_alike(tidy_unit(text))
    words = _WORD.findall(_SCALE.sub("", text))
    known = all(word in _MULTIPLES or _OTHER_UNIT.fullmatch(word) for word in words)
    return text in ("%", "h:m:s", "d:m:s") or text.startswith("10^") or (bool(words) and known)


def split_unit(name: str) -> tuple[str, str]:
    """'v (km/s)' gives ('v', 'km/s'); 'log(M)', '[Fe/H]' and 'err(g)' have no unit."""
    match = _BRACKETED.fullmatch(name) if len(name) < 200 else None
    if match:
        stem = match[1]
        gap = match[2]
        inside = (match[3] or match[4] or "").strip()
        is_function = re.search(r"(?i)(log|log10|ln|lg)$|^(e|err|error|sigma|σ|cov|corr)$", stem)
        # After a word such as log, brackets hold a unit only if both signs of one are there.
        signs = bool(gap), is_unit(inside)
        if all(signs) or (any(signs) and not is_function):
            return stem, inside
    return name, ""


def is_magnitude(name: str, unit: str) -> bool:
    return same_unit(unit, "mag") if unit else bool(re.search(r"(?i)mag(?:nitude)?(?![a-z])", name))


def is_logarithm(name: str, unit: str) -> bool:
    """Whether a column is one, by its name or its unit."""
    return bool(_LOG_NAME.search(name) or _LOG_UNIT.search(unit))


def base_of(unit: str) -> tuple[str, float]:
    """The unit that it is a multiple of, and the multiple."""
    return _MULTIPLES.get(unit, (unit, 1.0))


def same_unit(first: str, second: str) -> bool:
    return _canonical(first) == _canonical(second)


def without_remark(unit: str) -> str:
    """'keV, 1 sigma error' gives 'keV'. A remark has no unit in it, and no number but a level."""
    parts = re.fullmatch(rf"(.*?[^\s/])(?:[,;:]|\s+(?=[(\[]|[-+±]?{_LEVEL}))(.+)", unit[:200])
    remark = re.sub(_LEVEL, "", parts[2]) if parts else ""
    is_remark = not re.search(r"\d", remark) and not any(map(is_unit, _WORD.findall(remark)))
    return parts[1] if parts and is_remark else unit


def astropy_ratio(unit: str, *targets: str) -> float | None:
    """How many of the targets' product make one `unit`."""
    units = import_extra("astropy.units", "converting units")
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = [units.Unit(text) for text in (unit, *targets)]
            # An error in dex or magnitudes is a difference, which has no physical unit.
            given, *factors = (getattr(each, "function_unit", each) for each in parsed)
            return float(given.to(functools.reduce(operator.mul, factors)))
    except (ValueError, TypeError):
        return None


def simple_ratio(unit: str, *targets: str) -> float | None:
    """How many of the targets' product make one `unit`, if only their first factor differs."""
    pattern = r"(?:10\^?([+-]?\d{1,2})|1e([+-]?\d{1,2}))?([^\W\d_]+)((?:/.*)?)"
    sizes, dimensions = [], set()
    for text in (unit, ".".join(targets)):
        match = re.fullmatch(pattern, _canonical(text))
        if not match:
            return None
        base, size = base_of(match[3])
        sizes.append(size * 10.0 ** int(match[1] or match[2] or 0))
        dimensions.add((base, match[4]))
    return sizes[0] / sizes[1] if len(dimensions) == 1 else None


def spelled_alike(text: str) -> str:
    text = text.replace("µ", "u").replace("μ", "u").replace("\\%", "%").replace("per cent", "%")
    return _WORD.sub(lambda word: _SPELLINGS.get(word[0].lower(), word[0]), text)


def _canonical(text: str) -> str:
    text = re.sub(r"[${}]|\*\*", "", spelled_alike(text))
    text = re.sub(r"[ .]([^\W\d_]+)\^?-1\b", r"/\1", text)
    return text.replace(" ", "")
