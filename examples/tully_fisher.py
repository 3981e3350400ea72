"""The Tully-Fisher relation of simulated spirals.

One uncertain inclination corrects both the line width and the magnitude, so their errors are
correlated.
"""

import numpy as np

import bces

random = np.random.default_rng(2)
n, gamma = 300, 1.0
log_width = random.normal(2.5, 0.15, n)
magnitude = -21 - 8 * (log_width - 2.5) + random.normal(0, 0.3, n)
inclination = random.uniform(40, 75, n)
angle = np.radians(inclination)

columns = bces.errors.tully_fisher(
    width=random.normal(10**log_width * np.sin(angle), 10),
    width_err=10,
    magnitude=random.normal(magnitude - gamma * np.log10(np.cos(angle)), 0.1),
    magnitude_err=0.1,
    inclination=random.normal(inclination, 3),
    inclination_err=3,
    gamma=gamma,
)
line = bces.fit(**columns, pivot=2.5).bootstrap(seed=1)["y|x"]

print("The true slope is -8, the zero point -21 and the scatter 0.3.")
print(f"  slope      {line.slope:.2f} ± {line.slope_err:.2f}")
print(f"  zero point {line.intercept:.3f} ± {line.intercept_err:.3f}")
print(f"  scatter    {line.scatter:.3f} ± {line.scatter_err:.3f}")
