"""Checksums on the files of numba's cache, which would run damaged machine code unchecked.

The checksum is put after a file's last byte, where numba does not read. A file without a right one
is removed, so its kernel is compiled once more. Files are only ever replaced whole.
"""

import contextlib
import hashlib
import os
from functools import cache
from pathlib import Path

import llvmlite.binding
import numba

from ...exceptions import DataError
from ...output import write_whole

_SEAL_BYTES = 16


def cache_name(name: str, *variant: object) -> str:
    """A name for each kind of machine, so that two which share a folder never share a file."""
    return f"{name}_{short_digest(variant, _machine())}"


def short_digest(*values: object) -> str:
    return _digest(repr(values).encode()).hex()[:12]


@cache
def _machine() -> tuple[object, ...]:
    try:
        features = llvmlite.binding.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot tell on every platform
        features = ""
    told = [getattr(numba.config, name, None) for name in ("CPU_NAME", "CPU_FEATURES", "OPT")]
    return llvmlite.binding.get_host_cpu_name(), features, told


def _digest(content: bytes) -> bytes:
    return hashlib.blake2b(content, digest_size=_SEAL_BYTES).digest()


def _sealed(path: Path, content: bytes) -> bytes:
    return content + _digest(os.fsencode(path.name) + content)


def _is_sealed(path: Path, content: bytes) -> bool:
    return content == _sealed(path, content[:-_SEAL_BYTES])


class SealedFiles:
    """The index and the data of one kernel. Other processes may be at work on them too."""

    def __init__(self, folder: str, name: str) -> None:
        self.folder, self.pattern = Path(folder), f"*.{name}-*.nb[ic]"

    def _contents(self) -> dict[Path, bytes]:
        contents = {}
        for path in self.folder.glob(self.pattern):
            try:
                contents[path] = path.read_bytes()
            except FileNotFoundError:
                continue
        return contents

    def keep_if_sound(self) -> bool:
        """Remove what is damaged, and say whether both an index and its data remain."""
        sound = set()
        for path, content in self._contents().items():
            if _is_sealed(path, content):
                sound.add(path.suffix)
            else:
                path.unlink(missing_ok=True)
        return sound == {".nbi", ".nbc"}

    def seal(self) -> None:
        for path, content in self._contents().items():
            if not _is_sealed(path, content):
                with contextlib.suppress(DataError):  # a full disk
                    write_whole(str(path), _sealed(path, content))
