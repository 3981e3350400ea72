"""The listed faults still apply to the code. Putting them in is too slow for this suite."""

from validation.mutation.mutants import MUTANTS
from validation.mutation.slips import SLIPS, find_slips


def test_each_mutant_stands_once_in_its_file(root):
    mutants = [mutant for side in MUTANTS.values() for mutant in side]
    assert [m for m in mutants if (root / m.path).read_text().count(m.old) != 1] == []


def test_each_slip_stands_once_in_the_package(root):
    assert len(find_slips(root)) == len(SLIPS)
