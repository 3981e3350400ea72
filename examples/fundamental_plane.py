"""The Fundamental Plane of simulated galaxies, from the table to fundamental_plane.pdf."""

from pathlib import Path

import bces

table = bces.read_plane(
    Path(__file__).with_name("fundamental_plane.csv"), x=["sigma", "I"], y="Re", corr="I,Re=-0.9"
)
fit = bces.fit_plane_table(table, log="xy", pivot=[180, 400]).bootstrap(seed=1)
fit.plot().figure.savefig("fundamental_plane.pdf")

plane = fit["y|x"]
print("The true exponents are 1.2 and -0.8, and the scatter is 0.06 dex.")
for name, slope, error in zip(fit.predictors, plane.slopes, plane.slope_errs, strict=True):
    print(f"  exponent of {name:5} {slope:.3f} ± {error:.3f}")
print(f"  scatter           {plane.scatter:.3f} ± {plane.scatter_err:.3f}")
