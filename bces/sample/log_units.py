"""Units that are logarithms: dex and magnitudes."""

import re
from typing import Any

from ..exceptions import import_extra
from .arrays import Plain

_LOG_UNIT = re.compile(r"(?i)^\[.*\]$|^(dex|log|(m|ab ?|st ?|vega ?)?mag\b)")


def is_logarithmic(unit: Any) -> bool:
    """Whether an astropy unit, or a file's text for one, is dex, a magnitude or the like."""
    return unit is not None and bool(_LOG_UNIT.search(str(unit)))


def error_unit_for(unit: Any, errors: Plain | None, log: bool) -> tuple[Any, bool]:
    """The unit to put a column's errors in, and whether that is the dex of its logarithm."""
    if log and errors and is_logarithmic(errors.unit) and not is_logarithmic(unit):
        return import_extra("astropy.units", "an error with a unit").dex, True
    return unit, False
