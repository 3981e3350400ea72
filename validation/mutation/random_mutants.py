"""One-line faults drawn at random in the package outside kernels/, by cosmic-ray's operators."""

import contextlib
import random
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator

from .mutants import Mutant

# Those that a person might type. The others, such as + to <<, crash at once and flatter the tests.
_ARITHMETIC = "Add_Sub Sub_Add Mul_Div Div_Mul FloorDiv_Mul Mod_FloorDiv Pow_Mul"
_COMPARISONS = (
    "Eq_NotEq NotEq_Eq Is_IsNot IsNot_Is Lt_LtE Lt_Gt LtE_Lt LtE_GtE Gt_GtE Gt_Lt GtE_Gt GtE_LtE"
)
_OPERATORS = [
    *(f"ReplaceBinaryOperator_{change}" for change in _ARITHMETIC.split()),
    *(f"ReplaceComparisonOperator_{change}" for change in _COMPARISONS.split()),
    *(f"ReplaceUnaryOperator_Delete_{sign}" for sign in ("USub", "Invert", "Not")),
    *("ReplaceTrueWithFalse", "ReplaceFalseWithTrue", "ReplaceAndWithOr", "ReplaceOrWithAnd"),
    *("ReplaceBreakWithContinue", "ReplaceContinueWithBreak", "AddNot", "NumberReplacer"),
]


class _DropOption:
    """An operator that cosmic-ray lacks: a variable is not passed on as a keyword argument."""

    def mutation_positions(self, node: Any) -> Iterator[tuple[Any, Any]]:
        return ((option.start_pos, option.end_pos) for option in self._options(node))

    def mutate(self, node: Any, index: int) -> Any:
        place = node.children.index(self._options(node)[index])
        del node.children[place : place + 2]  # with its comma
        return node

    def _options(self, node: Any) -> list[Any]:
        return [
            child
            for child in (node.children if node.type == "arglist" else ())
            if child.type == "argument"
            and child.children[1] == "="
            and all(part.isidentifier() for part in child.children[2].get_code().split("."))
            and child.children[2].type != "keyword"
        ]


def draw_mutants(checkout: Path, count: int, seed: int) -> list[Mutant]:
    """Each place that some operator can change is equally likely. A mutant holds its whole file."""
    operators = [_DropOption(), *(get_operator(f"core/{name}")() for name in _OPERATORS)]
    places = defaultdict(list)
    for path in sorted((checkout / "bces").rglob("*.py")):
        if "kernels" in path.relative_to(checkout).parts:
            continue
        nodes = list(ast_nodes(get_ast(path.read_text())))
        for operator in operators:
            spans = (span for node in nodes for span in operator.mutation_positions(node))
            for occurrence, span in enumerate(spans):
                places[path, span].append((operator, occurrence))

    chooser = random.Random(seed)
    mutants: list[Mutant] = []
    for path, span in chooser.sample(sorted(places), len(places)):
        if len(mutants) >= count:
            break
        source = path.read_text()
        changed = mutate_code(source, *chooser.choice(places[path, span]))
        with contextlib.suppress(SyntaxError):  # as where the ** of an unpacking became a *
            compile(changed, path, "exec")
            mutants.append(Mutant(str(path.relative_to(checkout)), source, changed))
    return mutants
