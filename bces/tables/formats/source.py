"""The bytes of a path, of standard input or of an open file, unpacked and within the size limit."""

import importlib
import io
import os
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from ...exceptions import DataError
from ..messages import one_line, reading_as

Source = str | os.PathLike[str] | IO[Any]

MAX_BYTES = 512 * 2**20
_CHUNK_BYTES = 2**26
_COMPRESSIONS = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh\d1AY&SY", "lzma": rb"\xfd7zXZ\x00"}


@dataclass(frozen=True)
class Content:
    name: str
    data: bytes
    path: Path | None = None
    encoding: str | None = None  # known only for a file that the caller opened as text


def load(source: Source) -> Content:
    if isinstance(source, str) and source == "-":
        if sys.stdin is None:
            raise DataError("standard input is closed")
        return _from_stream(getattr(sys.stdin, "buffer", sys.stdin), "standard input")
    if isinstance(source, str | os.PathLike):
        return _from_path(source)
    if not hasattr(source, "read"):
        raise DataError(
            f"a table is read from a path or an open file, or is a DataFrame or an astropy Table, "
            f"not {type(source).__name__}"
        )
    name = getattr(source, "name", None)
    return _from_stream(source, one_line(name, 300) if isinstance(name, str) else "the open file")


def check_size(size: int, name: str, limit: int | None = None) -> None:
    limit = limit or MAX_BYTES
    if size > limit:
        raise DataError(
            f"{name} holds more than the limit of {limit // 2**20} MiB: "
            "save only the columns that you need"
        )


def _from_path(source: str | os.PathLike[str]) -> Content:
    typed = os.fsdecode(source)
    name = one_line(typed, 300)
    path = Path(os.path.expanduser(typed))
    try:
        check_size(path.stat().st_size, name)
        with path.open("rb") as stream:
            return _from_stream(stream, name, path)
    except DataError:
        raise
    except FileNotFoundError:
        advice = " (only local files are read: download it first)" if "://" in typed else ""
        raise DataError(f"{name}: no such file{advice}") from None
    except IsADirectoryError:
        raise DataError(f"{name} is a directory, not a file") from None
    except (OSError, ValueError) as error:
        raise DataError(f"{name}: {getattr(error, 'strerror', None) or error}") from error


def _from_stream(stream: IO[Any], name: str, path: Path | None = None) -> Content:
    with reading_as("a file", name):
        encoding = "utf-8" if isinstance(stream.read(0), str) else None
        data = _read_within_limit(stream, name)
    for module, signature in _COMPRESSIONS.items():
        if re.match(signature, data):
            opener = importlib.import_module(module).open
            with reading_as(f"{module} data", name), opener(io.BytesIO(data)) as unpacked:
                data = _read_within_limit(unpacked, f"{name}, once unpacked,")
    if not data or data.isspace():
        raise DataError(f"{name} is empty")
    return Content(name, data, path, encoding)


def _read_within_limit(stream: IO[Any], name: str) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(_CHUNK_BYTES):
        chunks.append(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
        size += len(chunks[-1])
        check_size(size, name)
    return b"".join(chunks)
