"""Seeded property tests of the text reader."""

import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bces import DataError
from bces.tables import read_table
from bces.tables.formats.text import plain

pytestmark = pytest.mark.filterwarnings("ignore::bces.FitWarning")
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=300)

PIECES = [
    *("1", "2.5", "-3e2", "4,5", "1,234", "0", "-99", "1e308", "1e999", "nan", "1D2", "−", "."),
    *("x", "y", "xerr", "e_y", "l_y", "cov", "Total", "(km/s)", "[", ")", "é", "sep="),
    *("\n", "\n", "\n", "\r", " ", " ", "\t", ",", ",", ";", "|", "&", "#", "%", '"', "'", "\0"),
    *("±", "<", "^{+1}_{-2}", "$", "\\\\", "---", "\xa0", "\x0c", "\n1 2\n", "\n1,2,3\n"),
    *(
        "*",
        "(",
        " (6)",
        ">",
        "y+",
        "y-",
        "y_lo",
        "y_hi",
        "y_ul",
        "(dex)",
        "Col. 1: x\n",
        "\n\na,b\n",
    ),
    *("\\begin{tabular}{cc}", "\\end{tabular}", "\\multicolumn{2}{c}{1}"),
]
scraps = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)
options = st.fixed_dictionaries(
    {},
    optional={
        "x": st.sampled_from([1, "x"]),
        "y": st.sampled_from([2, "y"]),
        "yerr": st.sampled_from(["none", 3, "1,2"]),
        "decimal": st.sampled_from(".,"),
        "missing": st.just(-99),
    },
)
rarer_options = st.fixed_dictionaries(
    {},
    optional={
        "skip": st.integers(0, 3),
        "sheet": st.integers(1, 2),
        "bounds": st.booleans(),
        "uplims": st.sampled_from([3, "none"]),
        "where": st.sampled_from(["1>0", "2<=1e3", "1!=0"]),
    },
)


def outcome(data, **options):
    """The columns and the rows left out, or the message: anything else fails the test."""
    try:
        table = read_table(io.BytesIO(data), **options).with_limits()
    except DataError as error:
        message = str(error)
    else:
        arrays = [table.x, table.y, table.xerr, table.yerr, table.cov]
        assert all(
            a is None or (np.isfinite(a).all() and a.shape[-1] == len(table)) for a in arrays
        )
        assert all(a is None or a.min() >= 0 for a in arrays[2:4])
        assert len(table) + len(table.left_out) == table.n_read
        return [None if a is None else a.tolist() for a in arrays], list(table.left_out)
    assert message.isprintable()
    return message


@st.composite
def tables(draw):
    """The text of a well-formed table in some dress, and its x, xerr, y and yerr."""
    value, error = st.floats(-1e6, 1e6), st.floats(0, 1e3)
    rows = draw(st.lists(st.tuples(value, error, value, error), min_size=3, max_size=8))
    style = draw(st.sampled_from(["{!r}", "{:.4f}", "{:+.6E}", "{:12.2f}"]))
    cells = [[style.format(number) for number in row] for row in rows]
    columns = [[float(cell) for cell in column] for column in zip(*cells, strict=True)]
    delimiter = draw(st.sampled_from([" ", "   ", "\t", ",", ", ", ";", "|", " | "]))
    if delimiter == ";" and style != "{!r}":
        cells = [[cell.replace(".", ",") for cell in row] for row in cells]
    mark = draw(st.sampled_from([None, "", "#", "# "]))
    if mark is not None:
        order = draw(st.permutations(range(draw(st.sampled_from([4, 5])))))
        named = [["x", "xerr", "y", "yerr", "name"], *([*row, "M31"] for row in cells)]
        cells = [[row[index] for index in order] for row in named]
    lines = [delimiter.join(row) for row in cells]
    lines[0] = (mark or "") + lines[0]
    for _ in range(draw(st.integers(0, 2))):
        filler = draw(st.sampled_from(["", "  ", "# one of the remarks"]))
        lines.insert(draw(st.integers(0, len(lines))), filler)
    title = draw(st.sampled_from([[], ["The sample of 2019, revised"]]))
    return draw(st.sampled_from(["\n", "\r\n", "\r"])).join([*title, *lines, ""]), columns


@st.composite
def damaged_tables(draw):
    text, _ = draw(tables())
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        stop = start + draw(st.integers(0, 12))
        text = text[:start] + draw(st.sampled_from(["", *PIECES])) + text[stop:]
    return text


@seeded
@given(tables(), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_well_formed_tables_are_read_exactly(table, encoding):
    text, (x, xerr, y, yerr) = table
    assert outcome(text.encode(encoding)) == ([x, y, xerr, yerr, None], [])


@seeded
@given(st.one_of(scraps.map(str.encode), st.binary(max_size=200)), options)
def test_any_bytes_give_a_table_or_a_refusal(data, options):
    assert outcome(data, **options)


@settings(seeded, max_examples=150)
@given(st.lists(st.one_of(damaged_tables(), scraps), min_size=1, max_size=2), rarer_options)
def test_several_damaged_tables_give_a_table_or_a_refusal(texts, options):
    assert outcome("\n".join(texts).encode(), **options)


@seeded
@given(damaged_tables(), options)
def test_the_quick_and_the_slow_reader_agree(text, options):
    quick = outcome(text.encode(), **options)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plain.TextGrid, "_read_quickly", lambda self, columns: None)
        assert outcome(text.encode(), **options) == quick
