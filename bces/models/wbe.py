"""WBE: York's line with the covariance of each row's errors taken as 0."""

from ..kernels.layout import COV
from ..sample import Sample
from .york import York


class Wbe(York):
    name = "wbe"
    uses_covariances = False

    def notes(self, sample: Sample) -> tuple[str, ...]:
        if not sample.columns[COV].any():
            return ()
        return (
            "wbe ignores the correlation of the errors, which can move its y|x line by many "
            'standard errors; use the york model (--model york, or model="york")',
        )


MODEL = Wbe()
