"""WBE: York's line with the covariance of each row's errors taken as 0."""

import numpy as np

from ..kernels.layout import COV
from .york import York


class Wbe(York):
    name = "wbe"
    ignored = (COV,)

    def notes(self, data: np.ndarray) -> tuple[str, ...]:
        if not data[COV].any():
            return ()
        return (
            "wbe ignores the correlation of the errors, which can move its y|x line by many "
            'standard errors; use the york model (--model york, or model="york")',
        )


MODEL = Wbe()
