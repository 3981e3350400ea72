"""Headers that splitting like a row does not find: in comments, or written more freely."""

import re
from dataclasses import replace

import numpy as np

from ....exceptions import DataError
from ...names import BY_POSITION, is_error, role_named, telling_names
from ...units import is_unit
from ..grid import Grid
from ..headers import HEADS_NAMES, Heading, with_units_joined
from ..splitting import BLANKS, Splitter, count_numbers
from .aligned import AlignedSplitter
from .lines import Lines

_LEAD_IN = re.compile(r"(?i)^\s*(?:col(?:umn)?s?|fields|format|header)(?: are| names)?\s*[:=]\s*")
_NUMBERED = re.compile(r"(?i)\s*(?:col(?:umn)?\.?\s*)?[($]?(\d{1,3})[\s:.=)-]+([^\W\d].*)")
_NUMBER_BEFORE_NAME = re.compile(r"(?<!\S)(?:\(\d+\)|\d+[:.])\s*(?=[^\W\d])")
# Without the word "column", a line that ends in a number may be a numbered row of data.
_LISTED = re.compile(
    r"(?i)\s*(?:col(?:umn)?\.? *\(?\d+\)? *[:=.-] +[^\W\d]"
    r"|\(?\d+[):] +[^\W\d](?!.*[\s,;]-?[\d.]+$))"
)
_NEAREST_ROWS = 20
_LONGEST_LIST = 300


def with_column_list_as_comments(lines: Lines) -> Lines:
    """Lines such as 'Col. 1: name' above the data need no #."""
    listed = []
    for index, row in enumerate(lines.rows[:_LONGEST_LIST]):
        if _LISTED.match(row):
            listed.append(index)
        elif _is_data(row, is_below_list=len(listed) >= 2):
            if len(listed) < 2:
                break
            comments = lines.comments | {int(lines.places[i]): lines.rows[i] for i in listed}
            rest = np.delete(np.arange(len(lines.rows)), listed)
            return Lines(lines.rows[rest], lines.places[rest], dict(sorted(comments.items())))
    return lines


def _is_data(row: str, is_below_list: bool) -> bool:
    """Above the list, a date or a reference has numbers too."""
    words = re.split(r"[\s,;|]+", row.strip())
    numbers = count_numbers(words)
    return numbers >= 2 and (is_below_list or 2 * numbers >= len(words))


class FreeHeadings:
    def __init__(self, lines: Lines, splitter: Splitter, names_are_given: bool) -> None:
        self.lines, self.splitter, self.names_are_given = lines, splitter, names_are_given

    def above(self, place: int, width: int) -> list[Heading]:
        listed = self._in_numbered_comments(place, width)
        comments = self._in_comments(place, width) if listed is None else listed
        return self._in_rows(place, width) + comments

    def check_comments_among_rows(self, grid: Grid) -> None:
        """A comment there may be a row whose name begins with #, or another table's header."""
        names = [column.name for column in grid.columns]
        for number, text in self.lines.comments.items():
            cells = self.splitter(text)
            if len(cells) != len(names) or cells == names:
                continue
            if count_numbers(cells) >= 2:
                if text[1:2].isdigit() and not grid.columns[0].numeric:
                    grid.warnings.append(
                        f"{grid.source}, line {number} begins with # and was taken for a comment, "
                        "as is any such line: put quotes around names that begin so"
                    )
                    return
            elif grid.places[0] < number < grid.places[-1] and (
                sorted(cells) == sorted(names) or Heading(number, cells).is_telling
            ):
                raise DataError(
                    f"{grid.source}, line {number} begins a second table, with other columns"
                )

    def _in_rows(self, place: int, width: int) -> list[Heading]:
        found = []
        for index in range(int(np.searchsorted(self.lines.places, place)))[-_NEAREST_ROWS:]:
            number = int(self.lines.places[index])
            row = self.lines.rows[index]
            heading = Heading(number, self._names(row, width))
            is_new_reading = len(self.splitter(row)) != width
            if len(heading.cells) == width and is_new_reading and not heading.is_prose:
                found.append(heading)
        return found

    def _in_comments(self, place: int, width: int) -> list[Heading]:
        comments = [
            Heading(number, cells, commented=True)
            for number, text in self.lines.comments.items()
            if number < place and re.search(r"\w", text) and (cells := self._names(text, width))
        ]
        comments += self._wrapped(comments, width)
        # Without telling names, a header is the first or last comment, or begins as with "id".
        worded = [heading for heading in comments if not heading.is_units]
        ends = worded[:1] + worded[-1:] + [h for h in worded if HEADS_NAMES.fullmatch(h.cells[0])]

        def may_be_header(heading: Heading) -> bool:
            is_likely_place = heading in ends and not heading.is_prose
            return heading.is_telling or heading.is_units or is_likely_place

        return [replace(heading, is_remark=not may_be_header(heading)) for heading in comments]

    @staticmethod
    def _wrapped(comments: list[Heading], width: int) -> list[Heading]:
        """A header that goes on over the last few comments, if no single line can be one."""
        if any(len(heading.cells) == width and not heading.is_prose for heading in comments):
            return []
        cells: list[str] = []
        for count, heading in enumerate(reversed(comments)):
            if heading.place != comments[-1].place - count or heading.is_prose or heading.is_units:
                break
            cells = heading.cells + cells
            whole = Heading(comments[-1].place, cells, commented=True)
            # Two remarks may have as many words by chance, so the names must be telling.
            if len(cells) == width and telling_names(cells) >= 2:
                return [whole]
        return []

    def _in_numbered_comments(self, place: int, width: int) -> list[Heading] | None:
        """For a comment to each column, as in 'Column 1: mass'. None if there is no such list."""
        above = {n: text for n, text in self.lines.comments.items() if n < place}
        items = {n: match for n, text in above.items() if (match := _NUMBERED.fullmatch(text))}
        numbers = [int(match[1]) for match in items.values()]
        if numbers not in (list(range(width)), list(range(1, width + 1))):
            return None
        others = [h for h in self._in_comments(place, width) if h.place not in items]
        if any(len(h.cells) == width and not h.is_remark for h in others):
            return None
        texts = [re.split(r"\s(?:--|—)\s", match[2])[0].strip() for match in items.values()]
        words = [re.split(r"[\s,:;]", text)[0] for text in texts]
        if all(map(role_named, words)) and len(set(words)) == width:
            return [Heading(max(items), words, commented=True)]
        # Descriptions make poor names: they are needed only if the order is not the usual one.
        usual_errors = [role.endswith("err") for role in BY_POSITION.get(width, ())]
        if list(map(is_error, texts)) == usual_errors and not self.names_are_given:
            return []
        return [Heading(max(items), texts, commented=True)]

    def _names(self, text: str, width: int) -> list[str]:
        """The line as names: in a way that gives one for each column, if there is such a way."""
        text = _NUMBER_BEFORE_NAME.sub("", _LEAD_IN.sub("", text))
        readings = [self.splitter(text)]
        is_aligned = isinstance(self.splitter, AlignedSplitter)
        at_blanks = self.splitter.delimiter == BLANKS and not is_aligned
        if at_blanks or len(readings[0]) == 1:
            readings = _free_readings(text)
        # R writes a quoted name before each row, and nothing above those in its quoted header.
        if all(row.startswith('"') for row in self.lines.rows[:_NEAREST_ROWS]):
            readings.append(["", *readings[0]])
        cells = next((cells for cells in readings if len(cells) == width), readings[0])
        is_row_of_data = 2 * count_numbers(cells) >= len(cells)
        return [] if is_row_of_data else cells


def _free_readings(text: str) -> list[list[str]]:
    words = Splitter(BLANKS)(text)
    for mark in ",|;":
        if any(word.endswith(mark) for word in words) or (len(words) == 1 and mark in text):
            return [Splitter(mark)(text.strip().strip(mark))]
    joined = with_units_joined(words)
    spaced = re.split(r"\s*\t\s*|\s{2,}", text.strip())
    # In 'x [kpc] y [km/s]' the brackets are no names; in 'age [Fe/H]' they are.
    has_units = any(is_unit(word) for word in words if word.startswith(("(", "[")))
    return [joined, spaced] if has_units else [words, joined, spaced]
