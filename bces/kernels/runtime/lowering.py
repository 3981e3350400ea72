"""`accumulate` in LLVM's own terms: numba can free the order of all additions, but not of one."""

from typing import Any

from numba import types
from numba.extending import intrinsic


@intrinsic
def accumulate(typing: Any, total: Any, term: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.fadd(*arguments, flags=("reassoc", "contract"))

    return types.float64(types.float64, types.float64), lower
