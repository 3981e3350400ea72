"""Where machine code is kept: in a folder for each version of each install, outside the package.

numba would keep it beside the source. pip leaves such files behind, and after an uninstall Python
would import the folder that holds them as an empty package.
"""

import contextlib
import os
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import llvmlite
import numba

from .cache import short_digest

_INSTALL = f"install_{short_digest(str(Path(__file__).resolve()))}"
# The folders used last are kept. One install needs several if two Pythons share it.
_MOST_OF_AN_INSTALL = 4
_MOST_OF_ALL_INSTALLS = 32


def enable_cache(dispatcher: Any, source_digest: int) -> None:
    """Have numba cache this function in our folder. Raises OSError if it cannot."""
    folder = _writable_folder(source_digest)
    # numba takes no folder for one function. It reads this setting here, and never again.
    users_setting, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        dispatcher.enable_caching()
    finally:
        numba.config.CACHE_DIR = users_setting
    if not Path(dispatcher.stats.cache_path).is_relative_to(folder):
        raise OSError("numba chose a folder that does not follow changes to the source")


def _writable_folder(source_digest: int) -> Path:
    versions = numba.__version__, llvmlite.__version__, sys.implementation.cache_tag
    name = f"{_INSTALL}_{short_digest(source_digest, versions)}"
    for root in filter(None, [numba.config.CACHE_DIR, _users_cache()]):
        folder = Path(root, "bces-regress", name).absolute()
        with contextlib.suppress(OSError):
            is_new = not folder.exists()
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            with contextlib.suppress(OSError):  # other users and processes may share these folders
                folder.touch()
                if is_new:
                    _remove_oldest(folder, f"{_INSTALL}_*", _MOST_OF_AN_INSTALL)
                    _remove_oldest(folder, "install_*", _MOST_OF_ALL_INSTALLS)
            return folder
    raise OSError("there is nowhere to write a cache")


def _users_cache() -> str | None:
    if sys.platform == "win32":
        return os.environ.get("LOCALAPPDATA")
    usual = os.path.expanduser("~/Library/Caches" if sys.platform == "darwin" else "~/.cache")
    # Without a home, "~" stays as it is, and would become a folder beside the user's work.
    return next(filter(os.path.isabs, [os.environ.get("XDG_CACHE_HOME", ""), usual]), None)


def _remove_oldest(in_use: Path, pattern: str, most: int) -> None:
    others = [folder for folder in in_use.parent.glob(pattern) if folder != in_use]
    others.sort(key=os.path.getmtime, reverse=True)
    for folder in others[most - 1 :]:
        shutil.rmtree(folder, ignore_errors=True)
