"""`--plot FILE`: a figure drawn with no display, and written whole or not at all."""

import io
import os
from pathlib import Path
from typing import TYPE_CHECKING

from ..exceptions import DataError, import_extra
from ..output import is_same_file, write_whole

if TYPE_CHECKING:
    from ..results import Fit

_SUFFIXES = (".png", ".pdf", ".svg")


def check_figure_path(name: str, table: str) -> None:
    if Path(name).suffix.lower() not in _SUFFIXES:
        raise DataError(f"--plot {name}: the name must end in {', '.join(_SUFFIXES)}")
    if not os.path.isdir(Path(name).parent):
        raise DataError(f"--plot {name}: there is no folder {Path(name).parent}")
    if is_same_file(name, table):
        raise DataError(f"--plot {name} would overwrite the table")
    import_extra("matplotlib", "--plot")


def write_figure(name: str, fit: "Fit", level: float) -> None:
    from ..plots import FIGURE_SIZE, fill_figure

    figure = import_extra("matplotlib.figure", "--plot").Figure(figsize=FIGURE_SIZE)
    fill_figure(figure, fit, None, level)
    picture = io.BytesIO()
    figure.savefig(picture, format=Path(name).suffix[1:].lower(), dpi=150)
    write_whole(name, picture.getvalue())
