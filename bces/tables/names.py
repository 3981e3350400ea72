"""What a column's name says about it: whose error it is, or that it is a covariance or a flag."""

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
_LOW, _HIGH = "lower|low|lo|minus|min|neg|down|m|n|l|2|-", r"upper|up|high|hi|plus|max|pos|p|u|1|\+"
_AFFIXED = [
    re.compile(pattern)
    for pattern in (
        rf"(?i)(?:{_SPREAD_WORD}|e|d|s)[\s_(]+(.+)",
        rf"(?i)(?:{_SPREAD_WORD}|Δ|±)(.+)",
        rf"(?i)(.+?)[\s_]*(?:{_SPREAD_WORD})",
        r"(?i)(.+)[\s_]s?e",
        r"(?i)(?:[des]|delta_?)([xy])",
        r"[de](.+)",
        # DSIG is an error, but DM and DL are distances.
        r"[DE](.{3,})",
    )
]
_SIDED = {
    side: [
        re.compile(rf"(?i)(.+?)[\s_]*(?:{_ERROR_WORD})[\s_]*(?:{words})"),
        re.compile(rf"(?i)(.+?)[\s_](?:{words})[\s_]*(?:{_ERROR_WORD})"),
        re.compile(rf"(?i)(?:{_ERROR_WORD}|e)[\s_]*(?:{words})[\s_](.+)"),
        re.compile(rf"(?i)(?:{_ERROR_WORD}|e)[\s_](.+)[\s_](?:{words})"),
    ]
    for side, words in (("low", _LOW), ("high", _HIGH))
}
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


def key(name: str) -> str:
    """What is left of a name when spacing and brackets do not count."""
    return re.sub(_SEPARATORS, "", unicodedata.normalize("NFKC", name))


def loose_key(name: str) -> str:
    return key(name).casefold()


def error_owners(names: Sequence[str]) -> dict[int, list[tuple[int, str]]]:
    """For each column that is named as another's error: (that column, low | high | both)."""
    finder = _Finder(names)
    owners = {}
    for index, name in enumerate(names):
        for owner_name, side, bracket in _readings_as_error(name):
            found = [i for i in finder.find(owner_name, bracket) if i != index]
            if found:
                owners[index] = [(owner, side) for owner in found]
                break
    # A quantity with an error of its own, such as sigma_v beside v, is no error itself.
    measured = {owner for found in owners.values() for owner, _ in found}
    return {i: found for i, found in owners.items() if i not in measured or is_error(names[i])}


def limit_owners(names: Sequence[str]) -> dict[int, list[int]]:
    """For each column that is named as a flag for limits: the columns that it flags, if it says."""
    finder = _Finder(names)
    owners: dict[int, list[int]] = {}
    for index, name in enumerate(names):
        if re.fullmatch(_LIMIT_WORD, name, re.I):
            owners[index] = []
        elif (match := _LIMIT_FLAG.fullmatch(name[:_LONGEST_NAME])) and (
            found := finder.find(match[1] or match[2])
        ):
            owners[index] = found
    return owners


def limit_word(name: str) -> str:
    """'upper' or 'lower', if the name of a flag says which limits it marks."""
    found = re.findall(
        r"(?i)(?:(upper)|lower) ?lim|(?:\b|\bis)(?:(up?)|lo?) ?l(?:im|\b)", name.replace("_", " ")
    )
    return "" if not found else "upper" if any(found[-1]) else "lower"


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
    for side, patterns in _SIDED.items():
        for pattern in patterns:
            if match := pattern.fullmatch(text):
                yield match[1], side, bracket
    for pattern in _AFFIXED:
        if match := pattern.fullmatch(text):
            yield match[1], "both", bracket


class _Finder:
    """Finds columns by name. Letter case and brackets count only where they tell columns apart."""

    def __init__(self, names: Sequence[str]) -> None:
        self._parts = [split_unit(name) for name in names]
        self._by_key: dict[str, list[int]] = {}
        for index, (text, _) in enumerate(self._parts):
            if key(text):
                self._by_key.setdefault(loose_key(text), []).append(index)

    def find(self, name: str, bracket: str = "") -> list[int]:
        found = self._by_key.get(loose_key(name), [])
        found = [i for i in found if key(self._parts[i][0]) == key(name)] or found
        return [i for i in found if self._parts[i][1] == bracket] or found
