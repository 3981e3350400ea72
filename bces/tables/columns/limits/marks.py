"""What a column's name and cells say about limits: that it marks them, or marks detections."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from ....exceptions import DataError
from ...formats.cells import EITHER, LIMIT_SIGN, LOWER, UPPER, Kind, as_text, kind_of, side_of
from ...formats.grid import Column
from ...names import limit_word, stem
from ..labels import NO, YES, as_mark

SIGN = re.compile(rf"(?i)\$?({LIMIT_SIGN}|[<>]+)\$?")

_NON_DETECTIONS = (
    "nondet",
    "nondetection",
    "nondetect",
    "nondetected",
    "notdetected",
    "undetected",
)
_SURE_WORDS = {
    **dict.fromkeys(("upper", "upperlimit", "upperlim", "uplim", *_NON_DETECTIONS), UPPER),
    **dict.fromkeys(("lowerlimit", "lowerlim", "lolim"), LOWER),
}
_WORDS = {"u": UPPER, "ul": UPPER, "nd": UPPER, "ll": LOWER, "lower": LOWER, **_SURE_WORDS}
_LIMITS = {"limit", "lim", "censored"}
_DETECTIONS = {"detection", "detected", "uncensored"}
_YES = {*YES, "-1", "l", *_LIMITS}
_NO = {*NO, "=", "~", ":", "d", "det", "measured", "measurement", *_DETECTIONS}
_SURE_CELLS = {"<", ">", "=", "<=", ">=", "≤", "≥", "UL", "ul", "LL"}
_SURE_MARKS = {*_SURE_WORDS, *_LIMITS, *_DETECTIONS}

_DETECTED = r"(?:detect(?:ed|ions?)?|dets?)"
# In the order in which they are tried, on a name's words in lower case.
_NON_DETECTION_NAME = re.compile(rf"(?:\b(?:is)?(?:no|not|un)|non) ?{_DETECTED}(?:flag)?\b|^nd$")
_DETECTION_NAME = re.compile(
    rf"(?:\b(?:is)?{_DETECTED}|detected|detection|\b(?:un|not |non ?)censored)(?:flag)?\b"
    r"|^(?:delta|(?:is )?measured|(?:is )?observed)$"
)
_LIMIT_NAME = re.compile(
    r"(?:\b(?:is)?(?:(?:upp?|low?|u|l) ?)?lim(?:it)?s?|(?:upper|lower) ?(?:lim(?:it)?|bound)s?"
    r"|\b(?:is)?[ul]ls?|\b(?:is)?cens|censor(?:ed|ing)?|\bis ?(?:upper|lower))(?:flag)?\b"
)
_FILLERS = {"is", "a", "an", "flag", "flg", "mark", "indicator", "status", "type", "in", "on", "of"}
# As in isUpperLimit, HIdet and yuplim.
_WORD_BREAK = re.compile(
    r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=det|lim)|(?<=^[xy])(?=(?:up|lo)?lim)"
)
_LOG = re.compile(r"(?i)^(?:log10|log|lg|ln(?![a-z]))")


class MarkName(NamedTuple):
    """The name of a column of marks, taken apart."""

    of_detections: bool  # 1 stands for a detection, and 0 for a limit
    side: int
    subject: list[str]  # the words that are left, which may name another column


def words_of(name: str) -> list[str]:
    spaced = _WORD_BREAK.sub(" ", name[:200])
    return re.findall(r"[^\W_]+", spaced.lower())


def quantity_of(name: str) -> list[str]:
    """The words of a column's name, without its unit and its 'log'."""
    return words_of(_LOG.sub("", stem(name)))


def read_mark_name(name: str) -> MarkName | None:
    text = " ".join(words_of(name))
    for pattern in (_NON_DETECTION_NAME, _DETECTION_NAME, _LIMIT_NAME):
        if found := pattern.search(text):
            rest = f"{text[: found.start()]} {text[found.end() :]}".split()
            side = named_side(found[0] + " lim") if pattern is _LIMIT_NAME else UPPER
            subject = [word for word in rest if word not in _FILLERS]
            return MarkName(pattern is _DETECTION_NAME, side, subject)
    return None


def named_side(name: str) -> int:
    return _WORDS.get(limit_word(name), EITHER)


def has_sure_marks(column: Column) -> bool:
    """Whether its cells alone tell that it is about limits."""
    if not _SURE_CELLS.isdisjoint(column.sample):
        return True
    words = () if column.numeric else set(map(as_text, column.sample))
    marks = {as_mark(word) for word in words if word[:1].isalpha()}
    # Letters such as D and U tell only as a pair.
    is_pair = len(marks) == 2 and marks & {"d", "det"} and marks & {"u", "nd", "l"}
    return bool(is_pair or marks & _SURE_MARKS)


def says_yes_or_no(labels: Iterable[str]) -> bool:
    marks = {mark for mark in map(as_mark, set(labels)) if kind_of(mark) is not Kind.NOTHING}
    return bool(marks) and marks <= YES | NO


class NoMarkError(DataError):
    """The label in `args` is no mark of a limit, nor of a detection."""


def sides_of_labels(
    labels: Collection[str], missing: Collection[str], side: int, is_named: bool = False
) -> dict[str, int]:
    """The side of the limit that each label marks, or 0. A bare yes stands for `side`."""
    marks = {label: as_mark(label) for label in labels}
    absent = set(map(as_mark, missing)) - _YES - _NO
    found = {mark for mark in marks.values() if kind_of(mark) is not Kind.NOTHING} - absent
    signs = {mark: side_of(sign[1]) for mark in found if (sign := SIGN.fullmatch(mark))}
    words = {mark: _WORDS[mark] for mark in found & _WORDS.keys()}
    if {"u", "l"} <= found:  # alone, l may stand for "limit"
        words["l"] = LOWER
    others = found - signs.keys() - words.keys() - _NO
    codes = {mark for mark in others - _YES if kind_of(mark) is Kind.NUMBER}
    is_coded = "0" in found and codes <= {"2", "3", "-2"}
    yes = (others & _YES) | (codes if is_coded else set())
    if is_named and others - yes:
        raise NoMarkError(next(label for label in labels if marks[label] in others - yes))
    if codes and not is_coded:  # the column holds limiting values, such as a survey's depth
        return dict.fromkeys(labels, 0)
    # An upper limit on a flux is a lower one on its magnitude, so the user's word goes first.
    if is_named and side in (UPPER, LOWER) and len(set(words.values())) == 1:
        words = dict.fromkeys(words, side)
    # Several codes, such as 1 and -1, stand for different things.
    if side == UPPER | LOWER or sum(kind_of(mark) is Kind.NUMBER for mark in yes) > 1:
        side = EITHER
    sides = signs | words | dict.fromkeys(yes, side)
    return {label: sides.get(marks[label], 0) for label in labels}


def sides_of_detections(labels: Collection[str]) -> dict[str, int]:
    """For a column in which yes is a detection. If none says no, the blanks do."""
    marks = {label: as_mark(label) for label in labels}
    says_no = {*NO, "-1"}.intersection(marks.values()) or set(marks.values()) - YES
    return {label: UPPER if mark in says_no else 0 for label, mark in marks.items()}
