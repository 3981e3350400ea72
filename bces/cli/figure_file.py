"""`--plot FILE`: a figure drawn with no display, and written whole or not at all."""

import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..exceptions import DataError, import_extra
from ..output import write_whole

_SUFFIXES = (".png", ".pdf", ".svg")


def check_figure_path(name: str) -> None:
    if Path(name).suffix.lower() not in _SUFFIXES:
        raise DataError(f"--plot {name}: the name must end in {', '.join(_SUFFIXES)}")
    import_extra("matplotlib", "--plot")


def write_figure(name: str, fill: Callable[[Any], Any]) -> None:
    """`fill` draws in an empty figure, one journal column wide."""
    from ..plots.style import column_style

    picture = io.BytesIO()
    with column_style():
        figure = import_extra("matplotlib.figure", "--plot").Figure()
        try:
            fill(figure)
            figure.savefig(picture, format=Path(name).suffix[1:].lower())
        except DataError:
            raise
        except (ValueError, RuntimeError) as fault:  # from mathtext or LaTeX, on the user's style
            raise DataError(f"--plot {name}: {' '.join(str(fault).split())[:300]}") from None
    write_whole(name, picture.getvalue())
