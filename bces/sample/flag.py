"""A Flag: one reason not to trust a fit's errors."""

from typing import NamedTuple

from ..moved import unpacks_as_released
from ..storage import stored


@stored
@unpacks_as_released
class Flag(NamedTuple):
    name: str  # one of vocabulary.FLAG_MEANINGS
    lines: tuple[str, ...]  # those that it touches
    cause: str  # with "{rows}" where the rows are to be named
    advice: str  # what may help, with this flag alone in view; `results.advice` weighs them all
    rows: tuple[int, ...] = ()  # of the sample, the worst first
    is_tested: bool = False  # of errors-follow-values: the errors were seen to follow the residuals
    axis: int = 0  # of varying-scatter: the predictor along which it varies

    @property
    def _released_fields(self) -> tuple[str, ...]:
        return "name", "lines", "cause", "advice", "rows"

    def statement(self, rows: str) -> str:
        """The warning without its advice."""
        return (
            f"{self.name} (touches {', '.join(self.lines)}): {self.cause.replace('{rows}', rows)}"
        )

    def warning(self, rows: str, where: str = "") -> str:
        """`where` opens the advice, for a drop-in that cannot follow it itself."""
        return f"{self.statement(rows)}; {where}{self.advice}"
