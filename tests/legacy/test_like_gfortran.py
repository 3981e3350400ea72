"""Property tests: the number formats and the list-directed reader against gfortran's own."""

import itertools
import struct
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bces import DataError
from bces.legacy.formats import e_format, f_format, i_format
from bces.legacy.list_directed import read_rows

FORMATTER = """
program formatter
  integer(8) :: bits
  integer :: number
  do
    read (*, *, end=9) bits, number
    write (*, '(E12.3, 2F10.3, F10.5, F12.5, I4, I5, I12)') &
      transfer(bits, 1d0), transfer(bits, 1d0), -transfer(bits, 1d0), &
      transfer(bits, 1d0), transfer(bits, 1d0), number, number, number
  end do
9 end
"""
# Both readers print the bits of each row of five in the file named on standard input.
GFORTRAN_READER = """
program reader
  character(4096) :: name
  real(8) :: row(5)
  integer :: status
  read (*, '(A)') name
  open (10, file=name)
  do
    row = 0
    read (10, *, iostat=status) row
    if (status /= 0) exit
    print *, transfer(row, 1_8, 5)
  end do
  if (status > 0) print *, 'refused'
end
"""
OUR_READER = """
program reader
  character(4096) :: name, fault
  real(8) :: table(99, 5)
  read (*, '(A)') name
  open (10, file=name)
  call lgread('reader', 10, name, 99, 5, n, table(:, 1), table(:, 2), &
    table(:, 3), table(:, 4), table(:, 5), fault)
  if (fault /= ' ') print *, trim(fault)
  if (fault == ' ') print *, (transfer(table(i, :), 1_8, 5), i = 1, n)
end
"""
COLUMNS = ("x", "xerr", "y", "yerr", "cov")
repeatable = settings(max_examples=200, deadline=None, derandomize=True, database=None)


@pytest.fixture(scope="module")
def folder(tmp_path_factory, checked_executables):
    folder = tmp_path_factory.mktemp("gfortran")
    sources = {"formatter": FORMATTER, "gfortran_reader": GFORTRAN_READER, "ours": OUR_READER}
    for name, source in sources.items():
        (folder / f"{name}.f90").write_text(source)
        command = ["gfortran", "-o", name, f"{name}.f90", *checked_executables.glob("*.o")]
        subprocess.run(command, cwd=folder, check=True)
    return folder


def output_of(executable, text):
    return subprocess.run(executable, input=text, capture_output=True, text=True, check=True).stdout


def bits(value):
    return struct.unpack("q", struct.pack("d", value))[0]


halves = st.builds("{}5e{}".format, st.integers(-99999, 99999), st.integers(-8, 3)).map(float)
edges = st.builds("{}e{}".format, st.sampled_from([9.995, 9.9949, 1]), st.integers(-102, 102))
values = st.floats() | st.floats(-1e7, 1e7) | halves | edges.map(float)
exact_halves = st.builds(lambda k, p: k / 2**p, st.integers(-9999, 9999), st.integers(0, 7))


@repeatable
@given(st.lists(st.tuples(values | exact_halves, st.integers(-20000, 200000)), min_size=10))
def test_formats(folder, pairs):
    expected = output_of(folder / "formatter", "".join(f"{bits(v)} {i}\n" for v, i in pairs))
    for (v, i), line in zip(pairs, expected.splitlines(), strict=True):
        reals = e_format(v), f_format(v, 10, 3), f_format(-v, 10, 3), f_format(v, 10, 5)
        integers = (i_format(i, width) for width in (4, 5, 12))
        assert "".join([*reals, f_format(v, 12, 5), *integers]) == line


numbers = st.builds(
    "{}{}{}".format,
    st.sampled_from(["", "+", "-"]),
    st.builds(
        str.format, st.sampled_from(["{}", "{}.", ".{}", "0{0}.{0}"]), st.integers(0, 10**19)
    ),
    st.builds(
        str.format,
        st.sampled_from(["", "", "e{}", "E{:+}", "d{:04}", "D{:+}", "q{}", "{:+}"]),
        st.integers(-330, 250),
    ),
)
separators = st.sampled_from([" ", "  ", "\t", ",", " , ", ",\n", "\n", "\r\n", " \n\n ", "\n,"])
row_ends = st.sampled_from(["\n", "\r\n", ",\n", " NGC 4486\n", "/ 7 8\n", "\t\n\n", " ,, 'a\n"])


@st.composite
def sound_rows(draw):
    x, xerr, y, yerr, cov = (draw(numbers) for _ in COLUMNS)
    items = draw(
        st.sampled_from(
            [
                [x, xerr, y, yerr, cov],
                [x, f"3*{y}", cov],
                [f"2*{x}", y, "2*"],
                [x, "1*", y, "/"],
                [f"{x},,{y}", yerr, cov],
            ]
        )
    )
    return "".join(item + draw(separators) for item in items[:-1]) + items[-1] + draw(row_ends)


def read_three_ways(folder, text):
    """The bits of every value, or the error: by Python, by our Fortran, and by gfortran."""
    path = folder / "input.dat"
    path.write_bytes(text.encode())
    try:
        python = [str(bits(value)) for value in read_rows(str(path), COLUMNS).values]
    except DataError as error:
        python = str(error).split()
    return python, *(
        output_of(folder / n, f"{path}\n").split() for n in ("ours", "gfortran_reader")
    )


@repeatable
@given(st.lists(sound_rows(), min_size=1, max_size=4))
def test_sound_input_is_read_as_gfortran_reads_it(folder, rows):
    python, ours, gfortran = read_three_ways(folder, "".join(rows))
    assert len(python) == 5 * len(rows)
    assert python == ours == gfortran


scraps = st.sampled_from(["1", "2.5", "-3", "2*4", "2*", "/", "", "1", "7e1"]) | st.text(
    "0123.+-eD*", max_size=4
)


@repeatable
@given(st.lists(st.tuples(scraps, separators), max_size=7), st.sampled_from(["", "1 2 3 "]))
def test_any_input_is_read_as_gfortran_reads_it_or_refused(folder, pieces, start):
    text = start + "".join(itertools.chain(*pieces)) + "\n"
    python, ours, gfortran = read_three_ways(folder, text)
    assert python == ours
    assert python == gfortran or python[1] == "line"
