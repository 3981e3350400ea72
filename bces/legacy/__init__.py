"""The three programs of the 1998 FORTRAN package, as console scripts. See docs/migrating.md."""

import sys

from .programs import PROGRAMS


def bces_regress() -> int:
    return PROGRAMS["bces_regress"].main(sys.argv[1:])


def wls_regress() -> int:
    return PROGRAMS["wls_regress"].main(sys.argv[1:])


def slopes() -> int:
    return PROGRAMS["slopes"].main(sys.argv[1:])
