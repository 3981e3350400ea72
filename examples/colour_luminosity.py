"""The colour-luminosity relations of two simulated types of galaxy, and whether they differ.

The red band is on both axes, so the errors are correlated and OLS is biased.
"""

import numpy as np

import bces

random = np.random.default_rng(1)


def observe(n: int, slope: float, colour_at_minus_23: float) -> bces.errors.Columns:
    red = random.uniform(-26, -20, n)
    blue = red + colour_at_minus_23 + slope * (red + 23) + random.normal(0, 0.35, n)
    blue_err, red_err = random.uniform(0.1, 0.2, n), random.uniform(0.3, 0.6, n)
    return bces.errors.colour_magnitude(
        random.normal(blue, blue_err), blue_err, random.normal(red, red_err), red_err
    )


early, late = observe(400, -0.12, 3.9), observe(300, -0.12, 3.4)

print("Early types. The true slope is -0.12.")
for model in ("bces", "bes", "ols"):
    line = bces.fit(**early, model=model)["y|x"]
    print(f"  {model:5}{line.slope:.3f} ± {line.slope_err:.3f}")

difference = bces.compare(bces.fit(**early), bces.fit(**late), pivot=-23)["y|x"]
print("Early less late. The true differences are 0 in slope and 0.5 in colour.")
print(f"  slope  {difference.slope:.3f} ± {difference.slope_err:.3f}")
print(f"  colour {difference.zero_point:.3f} ± {difference.zero_point_err:.3f}")
