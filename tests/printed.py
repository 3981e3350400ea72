"""Reading the tables for people (terminal, LaTeX and HTML) by their rows' and columns' names."""

import html
import re
from decimal import Decimal
from itertools import dropwhile

FORMATS = ("table", "latex", "html")


def _grids(text):
    """Each table in a report, as rows of plain cells, the header first. A heading is one cell."""
    for body in re.findall(r"(?s)<table.*?</table>", text):
        rows = re.findall(r"<tr>.*?</tr>", body)
        yield [[*map(html.unescape, re.findall(r"<t[hd].*?>(.*?)</t[hd]>", row))] for row in rows]
    for body in re.findall(r"(?s)\\begin\{tabular\}.*?\\end\{tabular\}", text):
        body = body.replace(r"\textbar{}", "|").replace(r"\%", "%").replace(r"\_", "_")
        body = re.sub(r"\\multicolumn.*\\itshape (.*)\}", r"\1", body)
        rows = re.findall(r"(?m)^(.*) \\\\$", body)
        yield [[cell.strip() for cell in row.split("&")] for row in rows]
    for header, rule, body in re.findall(r"(?m)^(.+)\n(-+(?: +-+)+)\n((?:.+\n?)+)", text):
        spans = [slice(*dashes.span()) for dashes in re.finditer("-+", rule)]
        yield [
            [row] if re.match(r"\S+: ", row) else [row[span].strip() for span in spans]
            for row in [header, *body.splitlines()]
        ]


def cell(text, column, **labels):
    """The one cell in this column of the row with these labels.

    A column "p" is named after the one before it, as in "in slope p".
    """
    found = []
    for header, *rows in _grids(text):
        names = [f"{header[k - 1]} p" if name == "p" else name for k, name in enumerate(header)]
        row = {}
        for cells in rows:
            if len(cells) == 1:
                row = dict(label.split(": ") for label in cells[0].split(", "))
                continue
            # The blanks that open a row stand for the labels above them.
            row = row | dict(dropwhile(lambda pair: not pair[1], zip(names, cells, strict=True)))
            if column in row and labels.items() <= row.items():
                found.append(row[column])
    assert len(found) == 1, f"{len(found)} cells for {column} and {labels} in\n{text}"
    return found[0]


def unwrapped(text):
    """The terminal's sentences, each on one line."""
    return re.sub(r"\n    (?=\S)", " ", text)


def numbers(text):
    """The numbers in a cell, with the digits that they were printed with."""
    text, *power = re.split(r"e(?=-?\d)|\\times 10\^\{", text)
    exponent = int(power[0].strip("}$")) if power else 0
    return [Decimal(word).scaleb(exponent) for word in re.findall(r"-?\d+\.?\d*", text)]


def assert_shows(text, *values):
    """Each number is its value, rightly rounded, and the last of them has two digits or more."""
    shown = numbers(text)
    if "^{+" in text:  # an interval about its value, each of the three rounded on its own
        (middle, above, below), (low, high) = shown, values
        step = Decimal(1).scaleb(middle.as_tuple().exponent)
        assert abs(middle + above - Decimal(float(high))) <= step, f"{text} for {values}"
        assert abs(middle - abs(below) - Decimal(float(low))) <= step, f"{text} for {values}"
        assert len(max(above, abs(below)).as_tuple().digits) >= 2, text
        return
    assert len(shown) == len(values), text
    for number, value in zip(shown, values, strict=True):
        assert number == Decimal(float(value)).quantize(number), f"{text} for {values}"
    assert len(shown[-1].as_tuple().digits) >= 2, text
