"""A Flag: one reason not to trust a fit's errors."""

from typing import NamedTuple

from ..storage import stored


@stored
class Flag(NamedTuple):
    name: str  # one of vocabulary.FLAG_MEANINGS
    lines: tuple[str, ...]  # those that it touches
    cause: str  # with "{rows}" where the rows are to be named
    advice: str  # the one thing to do next
    rows: tuple[int, ...] = ()  # of the sample, the worst first

    def warning(self, rows: str, where: str = "") -> str:
        """`where` opens the advice, for a drop-in that cannot follow it itself."""
        cause = self.cause.replace("{rows}", rows)
        return f"{self.name} (touches {', '.join(self.lines)}): {cause}; {where}{self.advice}"
