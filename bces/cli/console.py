"""What the commands say on standard error."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from ..exceptions import FitWarning
from ..output import printable


def tell(kind: str, message: str) -> None:
    print(f"bces: {kind}: {printable(message)}", file=sys.stderr)


@contextmanager
def warnings_held_back() -> Iterator[None]:
    """They are told once the work has succeeded, so that a run which fails says one thing."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FitWarning)
        yield
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        tell("warning", message)
