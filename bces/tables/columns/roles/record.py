"""Roles: which columns are x, y, their errors and the rest."""

import itertools
import re
from dataclasses import dataclass, field

from ...formats.grid import Column
from ...units import is_logarithm
from ..scope import Derived, mentioned, sources
from .measures import Measure

AXES = ("x", "y")


@dataclass
class Roles:
    """The columns of each role in use: one, or the lower and the upper error."""

    axes: tuple[str, ...]  # x and y; for a plane x1, x2, ... and y
    bounds: bool = False  # whether two columns of errors are the ends of an interval
    in_dex: str = ""  # the axes, of x and y, whose errors the user says are in dex
    limits_are_told: bool = False  # whether the user has named the flags of y, or "none"
    columns: dict[str, tuple[Column, ...]] = field(default_factory=dict)
    constants: dict[str, float] = field(default_factory=dict)  # the same in every row
    given: set[str] = field(default_factory=set)  # the roles that the user set, if only to "none"
    # If an axis is an expression: each of the file's columns whose errors reach any axis.
    inputs: dict[Column, Measure] = field(default_factory=dict)
    # For a role such as 'corr x1,y', the two columns whose errors it joins.
    pairs: dict[str, tuple[Column, Column]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    # For a column without errors, the unused columns that hold its name.
    namesakes: dict[Column, list[Column]] = field(default_factory=dict)

    @property
    def values(self) -> list[Column]:
        return [self.columns[axis][0] for axis in self.axes]

    @property
    def measures(self) -> list[Measure]:
        return [*map(self.measure, self.axes), *self.inputs.values()]

    @property
    def chosen(self) -> list[Column]:
        """Every column and expression in use."""
        groups = [*self.columns.values(), *(measure.errors for measure in self.inputs.values())]
        return list(dict.fromkeys(itertools.chain(*groups)))

    @property
    def sources(self) -> list[Column]:
        """The file's columns that must be read as numbers."""
        return [source for column in self.chosen for source in sources(column)]

    def measure(self, axis: str) -> Measure:
        (value,) = self.columns[axis]
        role = axis + "err"
        in_dex = axis[0] in self.in_dex and not is_logarithm(value.name, value.unit)
        # A plane's --xerr must be given for every predictor or for none.
        option = f"--{axis[0]}err" if axis in AXES or isinstance(value, Derived) else "--error"
        return Measure(value, self.columns.get(role, ()), role in self.given, in_dex, option, axis)

    def is_open(self, role: str) -> bool:
        return role not in self.given and role not in self.columns

    def is_propagated(self, role: str) -> bool:
        """Whether it is an axis whose errors come through its expression."""
        is_derived = role in self.axes and isinstance(self.columns[role][0], Derived)
        return is_derived and role + "err" not in self.given

    def uses(self, column: Column) -> bool:
        return any(column in mentioned(chosen) for chosen in self.chosen)

    def add_pair(self, kind: str, first: Column, second: Column) -> str:
        """The role for the "cov" or "corr" of two columns' errors."""
        axes = dict(zip(self.values, self.axes, strict=True))
        titles = [axis for column, axis in axes.items() if column in (first, second)]
        role = f"{kind} {','.join(titles if len(titles) == 2 else [first.title, second.title])}"
        self.pairs[role] = first, second
        return role

    def has_joint(self, first: str, second: str) -> bool:
        """Whether the user has said how the errors of these two axes go together."""
        role = "cov" if self.axes == AXES else f"corr {first},{second}"
        return role in self.given or role in self.pairs


def is_axis(role: str) -> bool:
    return bool(re.fullmatch(r"x\d*|y", role))
