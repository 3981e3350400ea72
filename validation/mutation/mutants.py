"""Deliberate faults, each a slip in one term of a formula, on each side of the comparison."""

from typing import NamedTuple

# The part of the parity suite for a path that holds each text. The first that fits counts.
_PARTS = {
    "likelihood/terms/": "terms",
    "fortran_ref/lkrow": "terms",
    "fortran_ref/lkback": "terms",
    "likelihood/": "searches",
    "fortran_ref/lk": "searches",
    "moments/plane": "planes",
    "fortran_ref/pl": "planes",
}


class Mutant(NamedTuple):
    path: str
    old: str  # must stand exactly once in the file
    new: str

    @property
    def part(self) -> str:
        """Of the parity suite: the one that runs this file."""
        return next((part for mark, part in _PARTS.items() if mark in self.path), "lines")


def _in(path: str, *changes: tuple[str, str]) -> list[Mutant]:
    return [Mutant(path, old, new) for old, new in changes]


NUMBA = [
    *_in(
        "bces/kernels/moments/influence.py",
        # ξ1 and ξ2
        ("(xerr[i] * xerr[i]) - v12)", "(xerr[i] * xerr[i]))"),
        ("(xerr[i] * xerr[i]) - v12)", "(xerr[i] * xerr[i]) + v12)"),
        ("+ b1 * (xerr[i] * xerr[i])", "- b1 * (xerr[i] * xerr[i])"),
        ("(dy - b1 * dx)", "(dy + b1 * dx)"),
        (" + b2 * v12", ""),
        ("v12 - yerr[i] * yerr[i]", "v12 + yerr[i] * yerr[i]"),
        ("(dy - b2 * dx)", "(dy - b1 * dx)"),
        ("1 / sxx", "1 / m.xx"),
        ("m.xy if legacy else sxy", "m.xy"),
        ("m.xy if legacy else sxy", "sxy"),
        ("v12 = m.v12", "v12 = cov[i]"),
        # their variances, and those of ζ
        ("w = 1 / m.n", "w = 1 / (m.n - 1)"),
        ("m.x_shift, 1 / m.n", "m.x_shift, 1 / (m.n - 1)"),
        ("squares + cross", "squares - cross"),
        ("p.xi1_r + tilt * p.xi1_dx", "p.xi1_r"),
        ("p.xi2_r + tilt", "p.xi2_r - tilt"),
        ("xi_eta - x_mean * xi_xi", "xi_eta + x_mean * xi_xi"),
        ("(xi_eta + xi_zeta)", "xi_zeta"),
        ("zeta = eta - x_mean * xi", "zeta = eta + x_mean * xi"),
        ("return xi_xi / m.n", "return xi_xi / (m.n - 1)"),
        ("xi_zeta / m.n", "-xi_zeta / m.n"),
        # IFAB
        ("bound = squares + 2 *", "bound = squares +"),
        ("= out[layout.SLOPE_ERR, line]", "= math.sqrt(squares * per_row)"),
    ),
    *_in(
        "bces/kernels/moments/lines.py",
        ("half / (1 + b1 * b1)", "half / (1 + b2 * b2)"),
        ("half / (1 + b2 * b2)", "half"),
        ("(slope if legacy else abs(slope))", "slope"),
        ("(slope if legacy else abs(slope))", "abs(slope)"),
        ("weight / b1 / b1", "weight / b1"),
        ("slope / b2 / 2", "slope / b1 / 2"),
        ("return 0.5, 0.5", "return 0.5, -0.5"),
        # the intrinsic variance
        ("unexplained + tilt * (tilt * m.xx)", "unexplained"),
        (" - 2 * slope * m.v12", ""),
        ("+ slope * (slope * m.v11)", "- slope * (slope * m.v11)"),
        ("m.n / (m.n - 2)", "m.n / (m.n - 1)"),
    ),
    *_in(
        "bces/kernels/weighted/wls.py",
        ("unexplained - m.v22", "unexplained + m.v22"),
        ("intrinsic < 0 and not legacy", "intrinsic < 0"),
        ("yerr * yerr + shared", "yerr * yerr"),
        ("sw / determinant * unit", "sw / determinant"),
        ("xx / determinant * unit", "xx / determinant"),
        ("-sx / determinant * unit", "sx / determinant * unit"),
        ("height_covariance - centre *", "height_covariance + centre *"),
        ("(height_covariance + covariance)", "covariance"),
    ),
    *_in(
        "bces/kernels/moments/resamples.py",
        ("count * terms[V12, i]", "terms[V12, i]"),
        ("total.v12 - one.v12", "total.v12"),
        ("terms[V22, row], terms[V12, row])", "terms[V22, row], 0.0)"),
        ("total, n - 1, basis", "total, n, basis"),
    ),
    *_in(
        "bces/kernels/resampling/summary.py",
        ("(count - 1) / count if", "1.0 if"),
        ("1 / (count - 1)", "1 / count"),
        ("i, j)] = factor *", "i, j)] = -factor *"),
        ("factor * dot(changes[k], changes[k], size)", "dot(changes[k], changes[k], size) / count"),
    ),
    *_in("bces/kernels/moments/planes.py", ("rows_in_effect - form.free", "rows_in_effect - 2")),
    *_in(
        "bces/kernels/moments/plane_errors.py",
        ("0] - values[pair(least, least), 0]", "0] + values[pair(least, least), 0]"),
        ("fit.gain[i] += turn / gap", "fit.gain[i] += turn"),
    ),
    *_in("bces/intervals/ratios.py", ("sqrt(left_out.size - 1)", "sqrt(left_out.size)")),
    *_in("bces/models/base.py", ("math.sqrt(variance) / 2", "math.sqrt(variance)")),
    *_in(
        "bces/kernels/likelihood/relations.py",
        ("gradient[j, p] -= tilt[j]", "gradient[j, p] += tilt[j]"),
    ),
    *_in(
        "bces/kernels/likelihood/errors.py",
        ("(1 - free / detections) /", "1 /"),
        ("(1 - leverage) ** 2", "(1 - leverage)"),
        ("max(narrow[k, k], wide[k, k])", "narrow[k, k]"),
        ("excess[m, j] *= share", "excess[m, j] *= 1.0"),
    ),
    *_in(
        "bces/kernels/likelihood/terms/outliers.py",
        ("_BACKGROUND_WIDTH * spread", "spread"),
        ("observed[slot, slot] += powers", "observed[slot, slot] -= powers"),
    ),
    *_in(
        "bces/kernels/likelihood/terms/cuts.py",
        ("variance + slope * spread", "variance"),
        ("row[i] -= 2 * by_mean", "row[i] -= by_mean"),
    ),
    *_in(
        "bces/kernels/likelihood/terms/varying_scatter.py",
        ("add_outer(observed, -4.0,", "add_outer(observed, -2.0,"),
    ),
]

FORTRAN = [
    *_in(
        "fortran_ref/bcline.f",
        ("(TOP1 - COV(I))", "TOP1"),
        ("TOP1 - COV(I)", "TOP1 + COV(I)"),
        ("+ B(1)*XERR(I)**2", "- B(1)*XERR(I)**2"),
        ("(DY - B(1)*DX)", "(DY + B(1)*DX)"),
        (" + B(2)*COV(I)", ""),
        ("- YERR(I)**2", "+ YERR(I)**2"),
        ("(DY - B(2)*DX)", "(DY - B(1)*DX)"),
        ("COV(I))/S(1)", "COV(I))/RAW(1)"),
        ("COV(I))/S(3)", "COV(I))/RAW(3)"),
        ("TOP1/S(1)", "(TOP1 - COV(I))/S(1)"),
        ("TOP2/RAW(3)", "TOP2/S(3)"),
        ("+ D2(K)*XI(I,2)", "- D2(K)*XI(I,2)"),
        ("- XBAR(1)*XI(I,K)", "+ XBAR(1)*XI(I,K)"),
        ("DY - B(K)*DX", "DY"),
    ),
    *_in(
        "fortran_ref/bccov.f",
        ("SUV/RN/RN", "SUV/RN/(RN - 1.0D0)"),
        ("(U(I,KU) - UBAR)*(V(I,KV) - VBAR)", "U(I,KU)*V(I,KV)"),
    ),
    *_in(
        "fortran_ref/bcgrad.f",
        ("RATIO*(H2/H1)", "RATIO*(H1/H2)"),
        ("RATIO*(H1/H2)", "RATIO"),
        ("B4 = ABS(B(4))", "B4 = B(4)"),
        ("IF (LEGACY) B4 = B(4)", "CONTINUE"),
        ("(B4/B(1))/(B(1)*ROOT)", "B4/(B(1)*ROOT)"),
        ("D2(4) = B4/ROOT", "D2(4) = -B4/ROOT"),
        ("B(5)/B(1)", "B(5)/B(2)"),
        ("B(5)/B(2)", "B(5)/B(1)"),
        ("D2(6) = 0.5D0", "D2(6) = -0.5D0"),
    ),
    *_in(
        "fortran_ref/bcifab.f",
        ("D1*(D1*V1)", "D1*V1"),
        ("+ 2.0D0*D1", "+ D1"),
        (" + D2*(D2*V2)", ""),
    ),
    *_in(
        "fortran_ref/bcfit.f",
        ("EXACT = BCCOV", "EXACT = -BCCOV"),
        ("SQRT(BVAR(1))*SQRT(BVAR(2))", "EXACT"),
        ("ABCOV(K) = BCCOV", "ABCOV(K) = -BCCOV"),
    ),
    *_in("fortran_ref/bess.f", ("SQRT(BVAR(1))*SQRT(BVAR(2))", "0.0D0")),
    *_in(
        "fortran_ref/sixlin.f",
        ("(DY - B(1)*DX)", "(DY + B(1)*DX)"),
        ("(DY - B(2)*DX)", "(DY + B(2)*DX)"),
        ("- XBAR(1)*XI(K)", "+ XBAR(1)*XI(K)"),
        ("SQRT(SIGA(K))/DBLE(N)", "SQRT(SIGA(K))/DBLE(N - 1)"),
        ("SQRT(SIGB(K))/DBLE(N)", "SQRT(SIGB(K))/DBLE(N - 1)"),
    ),
    *_in(
        "fortran_ref/bcscat.f",
        ("DBLE(N - 2)", "DBLE(N - 1)"),
        ("- (VBAR(2)", "- (0.0D0"),
        (" - 2.0D0*B*VBAR(3)", ""),
        ("+ B**2*VBAR(1)", "- B**2*VBAR(1)"),
    ),
    *_in(
        "fortran_ref/wlfit.f",
        ("= (SRR - S22)", "= (SRR + S22)"),
        ("S22)/DBLE(N)", "S22)/DBLE(N - 1)"),
        (".NOT. LEGACY .AND. EVAR", "EVAR"),
        ("SABS*(BASE + YERR(I)**2)", "SABS*YERR(I)**2"),
        ("UNIT = EVAR", "UNIT = 1.0D0"),
        ("BVAR = UNIT*", "BVAR = "),
        ("(SWXX + 2.0D0*X0*SWX", "(2.0D0*X0*SWX"),
        (" + 2.0D0*X0*SWX", ""),
        ("+ X0**2*SW", "- X0**2*SW"),
        ("ABCOV = -UNIT", "ABCOV = UNIT"),
        ("(SWX + X0*SW)", "(X0*SW)"),
    ),
    *_in(
        "fortran_ref/plline.f",
        ("DZ(J)*R - VU", "DZ(J)*R + VU"),
        ("COUNT - DBLE(NFREE)", "COUNT - 2.0D0"),
    ),
    *_in(
        "fortran_ref/lksand.f",
        ("WEIGHT/(1.0D0 - H)", "WEIGHT"),
        ("DBLE(NQ + 1 - FORM(THRU))", "DBLE(NQ)"),
    ),
    *_in("fortran_ref/lkwide.f", ("SHRINK(I)*E(I,J)*SHRINK(J)", "E(I,J)")),
    *_in(
        "fortran_ref/lkrow.f",
        ("4.0D0*GIVEN(K,SIZES)**2 + YVAR", "4.0D0*GIVEN(K,SIZES)**2"),
        ("JTSEED(NP, YVAR, 0,", "JTSEED(NP, 0.0D0, 0,"),
    ),
    *_in("fortran_ref/lkback.f", ("ATAN2(WIDTH, -LOW))/PI)", "ATAN2(WIDTH, -LOW)))")),
    *_in("fortran_ref/plorth.f", ("VALUE(L) - VALUE(1)", "VALUE(L)")),
    *_in("fortran_ref/bcboot.f", ("COVB(I) = COV(J)", "COVB(I) = COV(I)")),
    *_in("fortran_ref/bootspbec.f", ("COVB(I) = COV(J)", "COVB(I) = COV(I)")),
    *_in("fortran_ref/bcjack.f", ("OMIT(IREP), COV, COVJ", "N, COV, COVJ")),
    *_in(
        "fortran_ref/bcsumm.f",
        ("SUV*DBLE(M - 1)/DBLE(M)", "SUV"),
        ("SUV/DBLE(M - 1)", "SUV/DBLE(M)"),
    ),
]

MUTANTS = {"numba": NUMBA, "fortran": FORTRAN}
