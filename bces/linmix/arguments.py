"""linmix's arguments, checked as those of any fit are, and refused under their own names."""

import re
from typing import Any

import numpy as np

from ..exceptions import DataError, refuse_first
from ..sample import Sample, make_sample
from ..sample.arrays import plain

_LINMIX_NAMES = {"xerr": "xsig", "yerr": "ysig", "cov": "xycov", "uplims": "delta"}
# Advice that names an argument which LinMix lacks.
_LINMIX_ADVICE = {
    "nan_policy='omit' leaves such rows out": "leave such rows out, or mask them",
    "a correlation coefficient goes in corr": "multiply a correlation coefficient by xsig·ysig",
}


def linmix_sample(x: Any, y: Any, xsig: Any, ysig: Any, xycov: Any, delta: Any) -> Sample:
    if xsig is None or ysig is None:
        xycov = None
    uplims = None
    if delta is not None:
        uplims, unknown = _upper_limits(delta)
        if unknown.any() and unknown.shape == np.shape(y):
            y = np.ma.masked_where(unknown, y)
    try:
        return make_sample(x, y, xsig, ysig, xycov, uplims=uplims)
    except DataError as fault:
        raise DataError(_in_linmix_terms(str(fault))) from None


def _upper_limits(delta: Any) -> tuple[np.ndarray, np.ndarray]:
    """Which rows are limits, and which have their `delta` masked."""
    column = plain("delta", delta)
    unknown = np.broadcast_to(False if column.mask is None else column.mask, column.values.shape)
    values = np.where(unknown, 1, column.values)
    refuse_first(
        ((values != 0) & (values != 1)).ravel(),
        "delta",
        values.ravel(),
        "{} is neither 1, for a detection, nor 0, for an upper limit",
    )
    return values == 0, unknown


def _in_linmix_terms(message: str) -> str:
    for ours, theirs in _LINMIX_ADVICE.items():
        message = message.replace(ours, theirs)
    return re.sub(r"\w+", lambda word: _LINMIX_NAMES.get(word[0], word[0]), message)
