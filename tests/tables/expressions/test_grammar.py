"""The grammar, against Python's own; and its mistakes and limits."""

import random
import warnings

import numpy as np
import pytest

from bces import DataError, FitWarning

TEXT = """\
n,a,b,B-V,3.6mag,type,ok
1,2,0.5,0.1,10,E,True
2,3,-1,0.2,11,S0,False
3,5,2,0.3,12,S,True
4,7,,0.4,13,E,False
"""


def rows(read, where, **options):
    return read(TEXT, x="n", y="a", where=where, **options).x.tolist()


def arithmetic(draw, depth):
    """With brackets and signs only here and there, so that precedence decides."""
    if not depth:
        return draw.choice(["n", "a", "2", "0.5", "1.5e0"])
    left, right = arithmetic(draw, depth - 1), arithmetic(draw, draw.randrange(depth))
    form = draw.choice(["{} + {}", "{}-{}", "{}*{}", "{} / {}", "({} - {})", "-{} * -{}"])
    return draw.choice([form.format(left, right)] * 5 + [f"-a ** -n ** 0.5 * {left}"])


def condition(draw, depth):
    if not depth:
        sign, other = draw.choices(["<", "<=", ">", ">=", "==", "!="], k=2)
        forms = [f"n {sign} 2", f"a - 1 {sign} n", f"1 {sign} n {other} 3", "n not in (1, 4)"]
        return draw.choice([*forms, "a in [2, n + 2]"])
    form = draw.choice(["{} and {}", "{} or {}", "not {} and {}", "({} or not {})"])
    return form.format(condition(draw, depth - 1), condition(draw, draw.randrange(depth)))


ROWS = [{"n": float(n), "a": float(a)} for n, a in zip((1, 2, 3, 4), (2, 3, 5, 7), strict=True)]


def test_arithmetic_is_pythons(read):
    draw = random.Random(1)
    for _ in range(100):
        text = f"n + {arithmetic(draw, 4)}"
        try:
            expected = [eval(text, {}, row) for row in ROWS]
        except ZeroDivisionError:
            continue
        np.testing.assert_allclose(read(TEXT, x="n", y=text).y, expected, rtol=1e-12, atol=1e-12)


def test_conditions_are_pythons(read):
    draw = random.Random(2)
    for _ in range(100):
        text = condition(draw, 3)
        expected = [float(eval(text, {}, row)) for row in ROWS]
        assert read(TEXT, x="n", y=text).y.tolist() == expected, text


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("B-V", 0.1),
        ("B - V", 0.1),
        ("`B-V` * 2", 0.2),
        ("`3.6mag` − `2`", 8),
        ("A*pi", 2 * np.pi),
        ("where(type == E, a, -a)", 2),
        ("where(ok, 1, a)", 1),
    ],
)
def test_names(read, text, first):
    assert read(TEXT, x="n", y=text).y[0] == pytest.approx(first)


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ("type == 'E'", [1, 4]),
        ("type==E", [1, 4]),
        ("type=E or type=S0", [1, 2, 4]),
        ("type in (S, 'S0') and a > 3", [3]),
        ("type != E and n < 3", [2]),
        ("b < n", [1, 2, 3]),
        ("a = n + 1", [1, 2]),
        ("not b > 0", [2]),
        ("b > 0 or n == 4", [1, 3, 4]),
        ("b > 0 and log10(b) < 0", [1]),
        ("ok", [1, 3]),
        ("ok == 0", [2, 4]),
        ("b == ''", [4]),
        (["type=E", "type=S", "a/n < 2"], [3, 4]),
    ],
)
def test_where(read, where, expected):
    assert rows(read, where) == expected


def test_the_rows_left_out_are_counted_by_their_cause(read):
    table = read(TEXT, x="n", y="a*b", where="2*n > 2")
    assert list(table.left_out) == [(2, "where 2*n > 2 does not hold"), (5, "with no value in b")]


def test_only_the_branch_that_is_taken_needs_a_value(read):
    assert read(TEXT, x="n", y="where(n < 4, b, a)").y.tolist() == [0.5, -1, 2, 7]


def test_a_label_in_another_spelling(read):
    with pytest.warns(FitWarning, match="both 'early' and 'Early.'"):
        read("x,y,k\n1,2,early\n2,3,Early.\n", where="k == early and x > 0")


def test_a_label_that_no_row_has(read, refusal):
    assert "which holds E, S0, S" in refusal(TEXT, x="n", y="a", where="type == Irr")
    with pytest.warns(FitWarning, match="no row has 'Irr'"):
        assert rows(read, "type in (E, Irr)") == [1, 4]


@pytest.mark.parametrize(
    ("by", "expected"),
    [
        ("a > 2", {"not (a > 2)": 1, "a > 2": 3}),
        ("where(a > 3, 'far', 'near')", {"near": 2, "far": 2}),
        ("(a > 2) + (a > 5)", {"0": 1, "1": 2, "2": 1}),
    ],
)
def test_groups(read, by, expected):
    groups = read(TEXT, x="n", y="a", by=by).groups()
    assert {name: len(group) for name, group in groups.items()} == expected


def test_lets_use_each_other_in_any_order(read):
    table = read(TEXT, x="n", y="v", let=["v = 2*u", "u = a + 1"], where="u > 3")
    assert table.y.tolist() == [8, 12, 16]
    assert table.expressions["y"]["let"] == {"v": "2*u", "u": "a + 1"}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"y": "a + * n"}, "at character 5 ('* n'): a number or a column is missing"),
        ({"y": "(a + n"}, "at its end: ')' is missing"),
        ({"y": "a ^ 2"}, "at character 3 ('^ 2'): '^' cannot stand here: a power is written **"),
        ({"y": "a + 3.6mag"}, "character 8 ('mag'): an operator such as * is missing"),
        ({"y": "log(a)"}, "'log' is none of the functions log10, ln"),
        ({"y": "a + tpye"}, "character 5 ('tpye'): the open file has no column 'tpye': did you"),
        ({"y": "Q-W"}, "the open file has no column 'Q-W'"),
        ({"y": "where(a, n)"}, "where takes a condition and two values"),
        ({"y": "a + 'n'"}, "this is text"),
        ({"y": "a + 1/0"}, "no finite value"),
        ({"y": "1.5"}, "has no column '1.5'"),
        ({"y": "ln(b)"}, "line 3, 'ln(b)' has no finite value, for b = -1"),
        ({"y": "__import__('os').getcwd()"}, "'.' cannot stand here"),
        ({"y": "a", "where": "a + 1"}, "a number, and not a condition"),
        ({"y": "a", "where": "not a"}, "'2' is neither 1 nor 0"),
        ({"y": "a", "let": "u = u + 1"}, "'u' is defined by itself"),
        ({"y": "a", "let": "a = n"}, "has a column 'a'"),
        ({"y": "a", "let": "n + 1"}, "--let is written NAME=EXPRESSION"),
        ({"y": "2*a", "error": "b=0.1"}, "reaches neither x nor y"),
        ({"y": "a" + " + a" * 500}, "limit of 2,000 characters"),
        ({"y": "a" + "+a" * 900}, "deeper than the limit of 100"),
        ({"y": "(" * 900 + "a+1" + ")" * 900}, "deeper than the limit of 100"),
        (
            {"y": "u0", "let": [*(f"u{k} = u{k + 1}*u{k + 1}" for k in range(40)), "u40 = a"]},
            "limit of 5,000 operations",
        ),
    ],
)
def test_mistakes(refusal, options, message):
    assert message in refusal(TEXT, x="n", **options)


def test_any_text_gives_a_table_or_a_data_error(read):
    pieces = [
        "a",
        "b",
        "n",
        "type",
        "ok",
        "`B-V`",
        "0",
        "2",
        "1e308",
        "'E'",
        "+",
        "-",
        "*",
        "/",
        "**",
        "(",
        ")",
        ",",
        "==",
        "<",
        "and",
        "or",
        "not",
        "in",
    ]
    pieces += ["where(", "ln(", "sqrt(", "`", "'", "\0", "é", "[", "]"]
    draw, outcomes = random.Random(3), set()
    for _ in range(400):
        option = draw.choice(["y", "yerr", "where", "by", "uplims", "kept_above"])
        text = " ".join(draw.choices(pieces, k=draw.choice([1, 3, 3, 5, 8])))
        with warnings.catch_warnings(action="ignore", category=FitWarning):
            try:
                outcomes.add(np.isfinite(read(TEXT, **{"x": "n", "y": "a", option: text}).y).all())
            except DataError as fault:
                outcomes.add("refused" if str(fault).isprintable() else str(fault))
    assert outcomes == {True, "refused"}
