"""The labels of rows that sum up other rows: Total, Mean, σ."""

import re

_SUMMARY = re.compile(
    r"(?i)(grand |sub|(un)?weighted[ _])?(totals?|sums?|summe|gesamt|mean|average|avg|median|std"
    r"|(st|std|standard)\.?[ _]?(dev|deviation|err|error))[.:]?"
)
_MAYBE_SUMMARY = re.compile(
    r"(?i)(n|count|s\.?[de]|sem|σ|sigma|rms|mad|var|variance|scatter|error|range|mode"
    r"|min|minimum|max|maximum|\d\d%)[.:]?"
)


def is_summary_label(text: str) -> bool:
    return bool(_SUMMARY.fullmatch(text))


def may_be_summary_label(text: str) -> bool:
    return bool(_MAYBE_SUMMARY.fullmatch(text))
