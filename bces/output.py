"""Safe output: text that cannot steer a terminal, and files written whole or not at all."""

import errno
import os
import shutil
from pathlib import Path
from typing import TextIO

from .exceptions import DataError


def printable(text: str) -> str:
    """The text on one line, with nothing in it that would steer a terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def abandon(stream: TextIO) -> None:
    """Discard all further output to a stream that failed, or Python fails again, aloud, at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def is_same_file(first: str, second: str) -> bool:
    return os.path.exists(first) and os.path.exists(second) and os.path.samefile(first, second)


def write_whole(path: str, content: bytes, *, overwrite: bool = True) -> None:
    try:
        if not os.path.basename(path) or (os.path.exists(path) and not os.path.isfile(path)):
            with open(path, "wb") as device:  # /dev/null or a pipe is not ours to replace
                device.write(content)
        else:
            _replace(Path(os.path.realpath(path)), content, overwrite)
    except OSError as error:
        raise DataError(f"cannot write {path}: {error.strerror}") from None


def _replace(target: Path, content: bytes, overwrite: bool) -> None:
    draft = target.with_name(f".{os.urandom(8).hex()}.part")
    try:
        draft.write_bytes(content)
        if not overwrite:
            target.touch(exist_ok=False)  # another run may have taken the name meanwhile
        elif target.exists():
            if not os.access(target, os.W_OK):
                raise OSError(errno.EACCES, os.strerror(errno.EACCES))
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
