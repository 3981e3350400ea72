"""The four answers, from standard input or from the command line."""

import os
import re
import sys
from collections.abc import Sequence
from typing import NamedTuple

from ..arguments import MOST_RESAMPLES, whole_number
from ..exceptions import DataError
from .list_directed import excerpt
from .terminal import Terminal

_QUESTIONS = ("input file", "output file", "number of resamples", "seed")
_LARGEST_INTEGER = 2**31 - 1


class Answers(NamedTuple):
    input_path: str
    report_path: str
    n_resamples: int
    seed: int


def ask(
    terminal: Terminal, greeting: Sequence[str], arguments: Sequence[str], digits: int | None
) -> Answers:
    """Prompt unless there are arguments. Only `digits` characters of each number are read."""
    if len(arguments) not in (0, len(_QUESTIONS)):
        raise DataError(f"give no arguments, or four: {', '.join(_QUESTIONS)}")
    if arguments:
        source, report, count, seed = arguments
    else:
        terminal.show(greeting)
        source, report, count, seed = (_answer(terminal, question) for question in _QUESTIONS)
        source, report = _file_name(source), _file_name(report)
    for question, name in zip(_QUESTIONS, (source, report), strict=False):
        if not name or "\0" in name:
            raise DataError(f"the {question} has no name")
    n_resamples = _integer(terminal, _QUESTIONS[2], count, digits)
    if n_resamples < 0:
        raise DataError("the number of resamples is negative")
    whole_number("the number of resamples", n_resamples, 0, MOST_RESAMPLES)
    return Answers(source, report, n_resamples, _integer(terminal, _QUESTIONS[3], seed, digits))


def _answer(terminal: Terminal, question: str) -> str:
    terminal.show([f" The {question}?"])
    for line in sys.stdin.buffer if sys.stdin else ():
        if line.strip():
            return os.fsdecode(line.rstrip()).replace("\t", " ")
    raise DataError(f"no answer for the {question}")


def _file_name(answer: str) -> str:
    """A quoted name, or else the first word, as the original read it.

    What follows that word is a remark, unless it looks like the rest of a path with blanks in it.
    """
    answer = answer.lstrip(" ")
    quote = answer[0]
    if quote in "'\"":
        match = re.match(rf"{quote}((?:[^{quote}]|{quote}{quote})*+){quote}", answer)
        return match[1].replace(quote * 2, quote).rstrip(" ") if match else ""
    word = re.split("[ ,]", answer, maxsplit=1)[0]
    rest = answer[len(word) :].rstrip(" ")
    # A path has a dot or a slash still to come. A remark is set off, or ends as a sentence does.
    path_goes_on = re.match("[ ,]{1,2}+(?![ ,!#/(]).*[./]", rest) and not rest.endswith(".")
    return answer if path_goes_on else word


def _integer(terminal: Terminal, question: str, answer: str, digits: int | None) -> int:
    word = _first_word(answer[:digits])
    if not re.fullmatch("[+-]?[0-9]{1,30}", word) or abs(int(word)) > _LARGEST_INTEGER:
        raise DataError(
            f"the {question} must be a whole number up to {_LARGEST_INTEGER}, "
            f"not '{excerpt(answer[:digits].strip(' '))}'"
        )
    if word != _first_word(answer):
        terminal.notice(
            f"the {question} is taken as {int(word)}: like the original, this program reads "
            "six characters of it"
        )
    return int(word)


def _first_word(text: str) -> str:
    return re.split("[ ,;/]", text.lstrip(" "), maxsplit=1)[0]
