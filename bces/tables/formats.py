"""Which reader a file needs, judged by its content and never by its name."""

from ..exceptions import DataError
from .decoding import decode
from .grid import Grid, Options
from .lines import looks_cut_short
from .plain import read_plain
from .source import Content


def read_grid(content: Content, options: Options) -> Grid:
    text, guessed = decode(content.data, content.name, content.encoding or options.encoding)
    return read_plain(text, content.name, options)
