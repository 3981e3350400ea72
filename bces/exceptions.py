"""What the package raises and warns."""

import importlib
import warnings
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np


class DataError(ValueError):
    """The input cannot be fitted. The message names the cause.

    Examples
    --------
    >>> import bces
    >>> bces.fit([1, 2], [3, 4])
    Traceback (most recent call last):
    bces.exceptions.DataError: a fit needs at least 3 rows, and has 2
    """


class RowError(DataError):
    """A fault in one row of one argument, kept in parts so that a file's line can be named."""

    def __init__(self, argument: str, row: int, cause: str) -> None:
        super().__init__(argument, row, cause)
        self.argument, self.row, self.cause = argument, row, cause

    def __str__(self) -> str:
        return f"{self.argument}, row {self.row} (counted from 0): {self.cause}"


def refuse_first(bad: "np.ndarray", argument: str, values: "np.ndarray", cause: str) -> None:
    """Raise for the first row marked `bad`, if any. `cause` has {} for the value."""
    if bad.any():
        row = int(bad.argmax())
        raise RowError(argument, row, cause.format(f"{values[row]:.6g}"))


class FitWarning(UserWarning):
    """The fit was made, but something about it needs the user's attention.

    Examples
    --------
    >>> import warnings
    >>> import bces
    >>> with warnings.catch_warnings(action="ignore", category=bces.FitWarning):
    ...     fit = bces.fit([1, 2, 3, 4, 100], [1, 3, 2, 4, 99])
    >>> fit.flags
    ('few-rows', 'dominant-row')
    """


class MissingExtraError(ImportError):
    """An optional dependency is needed and is not installed."""


def import_extra(module: str, purpose: str) -> ModuleType:
    """Import an optional dependency, or say in one line how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        extra = "plot" if package == "matplotlib" else "tables"
        raise MissingExtraError(
            f"{purpose} needs {package}: run 'pip install {package}', "
            f"or 'pip install \".[{extra}]\"' in a clone of bces-regress"
        ) from error


def warn(message: str) -> None:
    """Issue a FitWarning that points at the caller of the public function which calls this."""
    warnings.warn(message, FitWarning, stacklevel=3)
