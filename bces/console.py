"""What every part that writes for a terminal needs. Importing it costs nothing."""

import os
from typing import TextIO


def printable(text: str) -> str:
    """The text on one line, with nothing in it that would steer a terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def abandon(stream: TextIO) -> None:
    """Discard all further output to a stream that failed, or Python fails again, aloud, at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
