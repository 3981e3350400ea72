"""Build the f2py extension by hand, from changed sources or with other flags than meson's."""

import os
import shlex
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import numpy.f2py


def routines(fortran_ref: Path) -> str:
    """The source of every routine, as one text."""
    return "".join(path.read_text() for path in sorted(fortran_ref.glob("*.f")))


def compile_wrapper(fortran_ref: Path, folder: Path) -> None:
    """Leave in `folder` the C objects that `link_extension` needs."""
    signatures = fortran_ref.resolve() / "bces_fortran.pyf"
    _run([sys.executable, "-m", "numpy.f2py", str(signatures), "--quiet"], folder)
    f2py = numpy.f2py.get_include()
    includes = [f"-I{path}" for path in (sysconfig.get_path("include"), np.get_include(), f2py)]
    sources = ["_bces_fortranmodule.c", str(Path(f2py) / "fortranobject.c")]
    _run([*shlex.split(os.environ.get("CC", "cc")), "-c", "-fPIC", *includes, *sources], folder)


def link_extension(source: str, folder: Path, flags: Sequence[str] = ()) -> None:
    """Make `_bces_fortran` in `folder`, where it hides the installed one if first on the path."""
    (folder / "routines.f").write_text(source)
    target = "_bces_fortran" + sysconfig.get_config_var("EXT_SUFFIX")
    lazy = ["-undefined", "dynamic_lookup"] if sys.platform == "darwin" else []
    inputs = ["routines.f", "_bces_fortranmodule.o", "fortranobject.o"]
    _run(["gfortran", "-shared", "-fPIC", *lazy, *flags, *inputs, "-o", target], folder)


def _run(command: list[str], folder: Path) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{shlex.join(command)} failed:\n{done.stdout}{done.stderr}")
