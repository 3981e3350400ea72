"""What a column's name says about it: whose error it is, or that it is a covariance or a flag."""

import itertools
import re
import unicodedata
from collections.abc import Iterator, Sequence

from .units import split_unit

# The roles of the columns of a table with no header, by their number.
BY_POSITION = {
    2: ("x", "y"),
    3: ("x", "y", "yerr"),
    4: ("x", "xerr", "y", "yerr"),
    5: ("x", "xerr", "y", "yerr", "cov"),
}

_SEPARATORS = r"[\s_(){}$\\]"
_ERROR_WORD = r"uncertainty|uncert|unc|errors?|errs?|stderr|stddev|stdev"
_SPREAD_WORD = r"sigma|sig|std|sd|σ"
_LOW = "lower|low|lo|minus|min|neg|down|m|n|l|2|-"
_HIGH = r"upper|up|high|hi|plus|max|pos|p|u|1|\+"
# Forms of names: (the side of the error, a pattern whose group is the name of its value)
_USUAL = [
    *(
        (side, pattern)
        for side, words in (("low", _LOW), ("high", _HIGH))
        for pattern in (
            rf"(?i)(.+?)[\s_]*(?:{_ERROR_WORD})[\s_]*(?:{words})",
            rf"(?i)(.+?)[\s_](?:{words})[\s_]*(?:{_ERROR_WORD})",
            rf"(?i)(?:{_ERROR_WORD}|e)[\s_]*(?:{words})[\s_](.+)",
            rf"(?i)(?:{_ERROR_WORD}|e)[\s_](.+)[\s_](?:{words})",
        )
    ),
    ("both", rf"(?i)(?:{_SPREAD_WORD}|e|d|s)[\s_(]+(.+)"),
    ("both", rf"(?i)(?:{_SPREAD_WORD}|Δ|±)(.+)"),
    ("both", rf"(?i)(.+?)[\s_]*(?:{_SPREAD_WORD})"),
    ("both", r"(?i)(.+)[\s_]s?e"),
    ("both", r"(?i)(?:[des]|delta_?)([xy])"),
    ("both", r"[de](.+)"),
    ("both", r"[DE](.{3,})"),  # DSIG is an error, but DM and DL are distances
]
_ANY_WORD = (
    rf"(?:1[\s_]?)?(?:{_ERROR_WORD}|{_SPREAD_WORD})|s\.?[de]\.?|sem|±|\+/?-"
    r"|(?:std|standard)[\s_.]*(?:err(?:or)?|dev(?:iation)?)"
)
_NEW_WORD = r"(?-i:(?<=[a-z])(?=[A-Z]))"
_LESS_USUAL = [
    ("both", rf"(?i)(?:{_ANY_WORD})(?:[\s_.(\[]+(?:of |in |on )?|{_NEW_WORD}|(?<=err))(.+?)\]?"),
    ("both", rf"(?i)(.+?)[\s_.]+(?:{_ANY_WORD})"),
    *(
        (side, pattern)
        for side, sign, words in (("low", "[-−]|minus", _LOW), ("high", r"\+|plus", _HIGH))
        for pattern in (
            rf"(?i)(.+?)[\s_.]*(?:{sign})(?:{_ANY_WORD})?",
            rf"(?i)(?:{sign})[\s_]*(?:d|(?:{_ANY_WORD})_?)??(.+)",
            rf"(?i)(.+?)[\s_.]+(?:{_ANY_WORD}|e)[\s_.]*(?:{words})",
            rf"(?i)(?:{_ANY_WORD}|[de])[\s_]*(.+?)[\s_]*(?!\d)(?:{words})",
        )
    ),
]
_ENDS = [
    ("low", r"(?i)(.+?)[\s_.]*(?:lo|low|lower|min)"),
    ("high", r"(?i)(.+?)[\s_.]*(?:hi|high|up|upper|max)"),
]
_OPPOSITES = [
    *(("l", "u"), ("l", "h"), ("m", "p"), ("n", "p"), ("d", "u"), ("-", "+"), ("2", "1")),
    *(("lo", "hi"), ("lo", "up"), ("low", "high"), ("low", "up"), ("low", "upp"), ("low", "hi")),
    *(("lower", "upper"), ("down", "up"), ("dn", "up"), ("min", "max"), ("inf", "sup")),
    *(("minus", "plus"), ("neg", "pos"), ("below", "above"), ("left", "right"), ("bot", "top")),
]
_BARE_ERROR = re.compile(rf"(?i){_ERROR_WORD}|±|\+/?-")
_SOME_ERROR = re.compile(rf"(?i)(?<![a-z])(?:{_ERROR_WORD})(?![a-z])|err(?:or)?(?![a-z])|^e_|^err")
_LIMIT_WORD = (
    r"(?:is_?)?(?:(?:upper|lower|up|lo|u|l)[\s_]?)?lim(?:it)?s?(?:[\s_]?flag)?|(?:is_?)?[ul]l"
)
_LIMIT_FLAG = re.compile(rf"(?i)(?:l|{_LIMIT_WORD})[\s_](.+)|(.+?)[\s_]?(?:{_LIMIT_WORD})")
# Reddening, effective and electron quantities, and surface densities only look like errors.
_QUANTITY = re.compile(r"E\(\w+[-−]\w+\)|(?:[RrTnI]|\\?mu)_e|\\?Sigma_(?:SFR|gas|HI|H2|star)")
_MAYBE_JOINT = re.compile(r"(?i:rho|cerr|(?:rho|r|s|sig|sigma|c)_?(?:xy|yx))|corr?[_A-Z]\w*")
_LONGEST_NAME = 200


def stem(name: str) -> str:
    return split_unit(name)[0]


def without_brackets(name: str) -> str:
    """For 'sigma (KMS)', whose brackets `stem` keeps: they might name whose sigma it is."""
    return re.sub(r"\s[(\[][^()\[\]]*[)\]]$", "", name[:_LONGEST_NAME]).strip()


def key(name: str) -> str:
    """What is left of a name when spacing and brackets do not count."""
    return re.sub(_SEPARATORS, "", unicodedata.normalize("NFKC", name))


def loose_key(name: str) -> str:
    return key(name).casefold()


def error_owners(names: Sequence[str], bounds: bool = False) -> dict[int, list[tuple[int, str]]]:
    """For each column that is named as another's error: (that column, low | high | both)."""
    finder = _Finder(names)

    def owned(index: int, readings: Iterator[tuple[str, str, str]]) -> list[tuple[int, str]]:
        for name, side, bracket in readings:
            if found := [(i, side) for i in finder.find(name, bracket) if i != index]:
                return found
        return []

    owners = {}
    for index, name in enumerate(names):
        if found := owned(index, _readings_as_error(name)):
            owners[index] = found
    measured = {owner for found in owners.values() for owner, _ in found}
    # A less usual name counts for a column that has no other errors, if it leaves no doubt.
    forms = _LESS_USUAL + _ENDS if bounds else _LESS_USUAL
    further: dict[int, dict[int, str]] = {}
    for index in set(range(len(names))) - owners.keys() - measured:
        for owner, side in owned(index, _readings(names[index], forms)):
            further.setdefault(owner, {})[index] = side
    for owner, sides in further.items():
        is_complete = sorted(sides.values()) in (["both"], ["high", "low"])
        if is_complete and owner not in measured and owner not in owners:
            owners |= {index: [(owner, side)] for index, side in sides.items()}
    # A quantity with an error of its own, such as sigma_v beside v, is no error itself.
    return {i: found for i, found in owners.items() if i not in measured or is_error(names[i])}


def limit_owners(names: Sequence[str]) -> dict[int, list[int]]:
    """For each column that is named as a flag for limits: the columns that it flags, if it says."""
    finder = _Finder(names)
    owners: dict[int, list[int]] = {}
    for index, name in enumerate(names):
        if re.fullmatch(_LIMIT_WORD, name, re.I):
            owners[index] = []
        elif match := _LIMIT_FLAG.fullmatch(name[:_LONGEST_NAME]):
            found = finder.find(match[1] or match[2])
            if found:
                owners[index] = found
    return owners


def limit_word(name: str) -> str:
    """'upper' or 'lower', if the name of a flag says which limits it marks."""
    found = re.findall(
        r"(?i)(?:(upper)|lower) ?lim|(?:\b|\bis)(?:(up?)|lo?) ?l(?:im|\b)", name.replace("_", " ")
    )
    if not found:
        return ""
    return "upper" if any(found[-1]) else "lower"


def is_error(name: str) -> bool:
    return bool(_SOME_ERROR.search(stem(name))) or is_bare_error(name)


def is_bare_error(name: str) -> bool:
    return bool(_BARE_ERROR.fullmatch(re.sub(r"\.\d$", "", stem(name))))


def is_bare_spread(name: str) -> bool:
    """'sigma' may be an error or a velocity dispersion, 'e' an error or an eccentricity."""
    return bool(re.fullmatch(_SPREAD_WORD + "|e", stem(name), re.I))


def is_error_of_axis(name: str, axis: str) -> bool:
    return any(
        loose_key(owner) == axis and side == "both" for owner, side, _ in _readings_as_error(name)
    )


def joint_role(name: str, x: str = "x", y: str = "y") -> str | None:
    """'cov' or 'corr', if the name says that it is that of the errors of these two columns."""
    text = re.sub("[,-]", "", loose_key(stem(name)))
    x, y = (re.sub("[,-]", "", loose_key(stem(axis))) for axis in (x, y))
    for role, words in (("cov", ("cov", "covar", "covariance")), ("corr", ("corr", "correlation"))):
        for word in words:
            if any(text in (word + pair, pair + word) for pair in (x + y, y + x)):
                return role
            if text == word and {x, y} == {"x", "y"}:
                return role
    return None


def is_joint(name: str) -> bool:
    """Whether it is named as a covariance or a correlation, of whatever columns."""
    pattern = r"(?i)(?<![a-z])(?:xy)?(?:cov|covar|covariance|correlation)(?:xy)?(?![a-z])"
    return bool(re.search(pattern, name) or joint_role(name))


def may_be_joint(name: str) -> bool:
    """Enough for a warning, but not to use it: rho is also a density."""
    return bool(_MAYBE_JOINT.fullmatch(stem(name)))


def may_be_error_of(name: str, value: str) -> bool:
    """Enough for a warning, but not to use it: delta_M may be a difference."""
    owner = loose_key(stem(value))
    guesses = [word + owner for word in ("delta", "rms", "sem")]
    guesses += [owner + word for word in ("delta", "rms", "sem", "lower", "upper", "lo", "hi")]
    guesses += [owner + "e", "u" + owner] if owner in ("x", "y") else []
    return loose_key(stem(name)) in guesses


def holds_name(name: str, value: str) -> bool:
    """Whether the value's name is a word of it, as T is of T_max, Tmax and uT, but not of Teff."""
    text = stem(name)[:_LONGEST_NAME]
    words = re.findall(r"[^\W_]+", stem(value))
    inner = r"[\W_]*".join(words)
    # The same name again, its logarithm and a colour are other quantities.
    is_other = re.fullmatch(rf"(?i)(?:log|log10|lg|ln)?[\s_(\[]*{inner}[)\]]*|\w[-−/]\w", text)
    if not words or is_other or _QUANTITY.fullmatch(text):
        return False
    affix = "(?:lo|low|lower|hi|high|up|upper|min|max|sigm|i?var|rms|sem|delta)?"
    as_word = rf"(?:(?<![^\W_]){affix}|{_NEW_WORD}){inner}(?:{affix}(?![^\W_])|{_NEW_WORD})"
    is_long = inner.isalnum() and len(inner) > 3  # so it is there by no chance, even within a word
    pattern = inner if is_long else as_word
    return bool(re.search(pattern, text, re.I)) or may_be_error_of(name, value)


def pair_of_ends(names: Sequence[str], value: str) -> tuple[int, int] | None:
    """Which two of these are the lower and the upper of a pair. The shortest such names win."""
    owner = loose_key(stem(value))
    rests = [loose_key(stem(name)).replace(owner, "", 1) for name in names]
    pairs = [
        (low, high)
        for low, high in itertools.permutations(range(min(len(names), 50)), 2)
        if any(
            lower in rests[low] and rests[low].replace(lower, upper, 1) == rests[high]
            for lower, upper in _OPPOSITES
        )
        or _are_percentiles(rests[low], rests[high])
    ]
    return min(pairs, key=lambda pair: len(rests[pair[0]]), default=None)


def _are_percentiles(lower: str, upper: str) -> bool:
    """Such as q16 and q84."""
    low, high = (re.fullmatch(r"(\D*)(\d\d?)(\D*)", name) for name in (lower, upper))
    if not (low and high and low.group(1, 3) == high.group(1, 3)):
        return False
    return int(low[2]) < 50 and int(low[2]) + int(high[2]) == 100


def role_named(name: str) -> str | None:
    """The role, if the name is that of one: x, y_err, cov."""
    for axis in ("x", "y"):
        if loose_key(stem(name)) == axis:
            return axis
        if is_error_of_axis(name, axis):
            return axis + "err"
    return joint_role(name)


def telling_names(names: Sequence[str]) -> int:
    """How many of these words are such as only a header has."""
    owners = error_owners(names)
    telling = set(owners) | {owner for found in owners.values() for owner, _ in found}
    for index, name in enumerate(names):
        if role_named(name) or is_error(name) or is_joint(name):
            telling.add(index)
    return len(telling)


def _readings_as_error(name: str) -> Iterator[tuple[str, str, str]]:
    """Each way to read it as an error's name: (its value's name, the side, the bracket)."""
    text, bracket = split_unit(name[:_LONGEST_NAME])
    if _QUANTITY.fullmatch(text):
        return
    text = text.removeprefix("\\")  # as in LaTeX's \sigma_V
    for word in re.finditer(_ERROR_WORD, text, re.I):
        yield text[: word.start()].rstrip(".-") + text[word.end() :].lstrip("."), "both", bracket
    yield from _readings(name, _USUAL)


def _readings(name: str, forms: list[tuple[str, str]]) -> Iterator[tuple[str, str, str]]:
    text, bracket = split_unit(name[:_LONGEST_NAME])
    if _QUANTITY.fullmatch(text):
        return
    for side, pattern in forms:
        if match := re.fullmatch(pattern, text.removeprefix("\\")):
            yield match[1], side, bracket


class _Finder:
    """Finds columns by name. Letter case and brackets count only where they tell columns apart."""

    def __init__(self, names: Sequence[str]) -> None:
        self._parts = [split_unit(name) for name in names]
        self._by_key: dict[str, list[int]] = {}
        for index, (text, _) in enumerate(self._parts):
            if key(text):
                self._by_key.setdefault(loose_key(text), []).append(index)
        for index, name in enumerate(names):
            bare = without_brackets(name)
            if is_bare_spread(bare):
                self._by_key.setdefault(loose_key(bare), [index])

    def find(self, name: str, bracket: str = "") -> list[int]:
        found = self._by_key.get(loose_key(name), [])
        found = [i for i in found if key(self._parts[i][0]) == key(name)] or found
        return [i for i in found if self._parts[i][1] == bracket] or found
