"""The three programs: what each asks for, fits, writes and warns of."""

import math
import os
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..exceptions import DataError
from ..kernels.runtime.allowance import plain_while_small
from ..output import is_same_file, write_whole
from . import notices, reports
from .dialogue import Answers, ask
from .list_directed import read_rows
from .terminal import Terminal

if TYPE_CHECKING:
    from ..sample import Flag
    from .results import Fitter

_USAGE = """\
usage: {name} [INPUT OUTPUT RESAMPLES SEED]

{summary}, as the 1998 program gave them.
Each row of INPUT holds {columns}. With no arguments, the four answers are read from
standard input, one a line. 'bces fit' has the corrected formulas."""


class Outcome(NamedTuple):
    report: Iterable[str]
    shown: list[str]  # on standard output
    notices: list[str]
    flags: list["Flag"]  # of its bootstrap


class Program(NamedTuple):
    name: str
    summary: str
    model: str
    columns: tuple[str, ...]
    work: Callable[["Fitter", Answers, list[float]], Outcome]
    greeting: tuple[str, ...] = ()  # with the first question, as many lines as the original had
    original_rows: int = 1000
    answer_digits: int | None = None
    overwrites: bool = False
    tells_row_count: bool = True

    def main(self, arguments: Sequence[str]) -> int:
        terminal = Terminal(self.name)
        if list(arguments) in (["-h"], ["--help"]):
            columns = ", ".join(self.columns)
            terminal.show([_USAGE.format(name=self.name, summary=self.summary, columns=columns)])
            return 0
        try:
            self._run(terminal, ask(terminal, self.greeting, arguments, self.answer_digits))
        except DataError as error:
            terminal.error(str(error))
            return 2
        except MemoryError:
            terminal.error("there is too little memory for this many rows and resamples")
            return 2
        except KeyboardInterrupt:
            return 130
        return 0

    def _run(self, terminal: Terminal, answers: Answers) -> None:
        self._check_destination(answers.report_path, answers.input_path)
        values = self._load(terminal, answers.input_path)

        from .results import Fitter  # NumPy loads slowly, so not before the input is found good

        fitter = Fitter.of_rows(self.model, self.columns, values)
        with plain_while_small():
            outcome = self.work(fitter, answers, values)
            flags = fitter.flags()
        report = os.fsencode("".join(f"{line}\n" for line in outcome.report))
        write_whole(answers.report_path, report, overwrite=self.overwrites)
        terminal.show(outcome.shown)
        flags = notices.passed_on(flags + outcome.flags)
        for notice in [*outcome.notices, *map(notices.flagged, flags)]:
            terminal.notice(notice)

    def _check_destination(self, path: str, input_path: str) -> None:
        if is_same_file(path, input_path):
            raise DataError(f"{path} is the input file: name another output file")
        if os.path.lexists(path) and not self.overwrites:
            raise DataError(f"{path} exists: remove it or name another output file")

    def _load(self, terminal: Terminal, path: str) -> list[float]:
        rows = read_rows(path, self.columns)
        if gaps := rows.lines_with_gaps:
            terminal.notice(
                f"an empty error or covariance is taken as 0 in {len(gaps)} of the rows, "
                f"first on line {gaps[0]}"
            )
        x, y = (rows.values[self.columns.index(name) :: len(self.columns)] for name in "xy")
        if len(x) < 3:
            raise DataError(f"{path}: a fit needs 3 rows, and the file has {len(x)}")
        if min(x) == max(x):
            raise DataError(f"{path}: x is the same in every row, so there is no line")
        if len(x) > self.original_rows:
            terminal.notice(
                f"all {len(x)} rows are used; the original had room for {self.original_rows}"
            )
        for notice in notices.out_of_range(max(x) - min(x), max(y) - min(y)):
            terminal.notice(notice)
        if self.tells_row_count:
            terminal.show([reports.finished_reading(len(x))])
        return rows.values


def _bces_regress(fitter: "Fitter", answers: Answers, _: list[float]) -> Outcome:
    fits = fitter.analytic(legacy=True, with_ifab=True)
    right_fits = fitter.analytic(legacy=False, with_ifab=True)
    boot = fitter.bootstrap(answers.n_resamples, answers.seed, legacy=True)
    right_boot = fitter.bootstrap(answers.n_resamples, answers.seed, legacy=False)
    notes = list(notices.left_out(boot))
    for k, label in enumerate(reports.BCES_LABELS):
        notes += notices.about_line(label, k, fitter.correlated, fits[k], right_fits[k])
    for k, label in enumerate(reports.BCES_LABELS):
        if math.isfinite(right_fits[k].slope):
            cause = "resamples with no such line or the wrong root"
            name = f"the bootstrap of {label}"
            notes += notices.wrong_numbers(name, cause, boot.rows[k], right_boot.rows[k])
    table = reports.bces_table(fits, boot.rows)
    return Outcome(table + reports.bces_comparison(fits), table, notes, boot.flags)


def _wls_regress(fitter: "Fitter", answers: Answers, _: list[float]) -> Outcome:
    (fit,) = fitter.analytic(legacy=True, with_scatter=True)
    (right_fit,) = fitter.analytic(legacy=False, with_scatter=True)
    count, seed = answers.n_resamples, answers.seed
    boot = fitter.bootstrap(count, seed, legacy=True, with_scatter=True)
    right_boot = fitter.bootstrap(count, seed, legacy=False, with_scatter=True)
    label = reports.WLS_LABEL
    cause = "a negative intrinsic variance"
    notes = list(notices.left_out(boot))
    if math.isfinite(right_fit.slope):
        notes += notices.wrong_numbers(label, cause, fit, right_fit)
        notes += notices.wrong_numbers(
            f"the bootstrap of {label}", f"resamples with {cause}", boot.rows[0], right_boot.rows[0]
        )
    else:
        notes.append(notices.no_line(label, "a row has no error and there is no intrinsic scatter"))
    return Outcome(reports.wls_report(fit, boot.rows[0]), [], notes, boot.flags)


def _slopes(fitter: "Fitter", answers: Answers, values: list[float]) -> Outcome:
    fits, right_fits = fitter.analytic(legacy=True), fitter.analytic(legacy=False)
    boot = fitter.bootstrap(answers.n_resamples, answers.seed, legacy=True)
    jack = fitter.jackknife()
    notes = [*notices.left_out(boot), *notices.left_out(jack)]
    for k, label in enumerate(reports.OLS_LABELS):
        notes += notices.about_line(label, k, False, fits[k], right_fits[k])
    report = reports.slopes_report(answers, values, fitter.statistics(), fits, boot.rows, jack.rows)
    return Outcome(report, [], notes, boot.flags)


PROGRAMS = {
    program.name: program
    for program in (
        Program(
            "bces_regress",
            "The four BCES lines and their bootstrap",
            "bces",
            ("x", "xerr", "y", "yerr", "cov"),
            _bces_regress,
            greeting=(
                " BCES regression (Akritas & Bershady 1996), 1998 formulas.",
                " Each row of the input holds x, xerr, y, yerr and cov:",
                " two standard deviations and the covariance of the errors.",
                " The output file must not exist yet.",
            ),
        ),
        Program(
            "wls_regress",
            "The weighted least-squares line and its bootstrap",
            "wls",
            ("x", "y", "yerr"),
            _wls_regress,
            greeting=(
                " WLS regression (Akritas & Bershady 1996), 1998 formulas.",
                " Each row of the input holds x, y and yerr.",
            ),
        ),
        Program(
            "slopes",
            "The six OLS lines with their bootstrap and jackknife",
            "ols",
            ("x", "y"),
            _slopes,
            original_rows=500,
            answer_digits=6,
            overwrites=True,
            tells_row_count=False,
        ),
    )
}
