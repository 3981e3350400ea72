"""Print the simulated table that is kept as colour_magnitude.dat."""

import numpy as np

import bces

random = np.random.default_rng(1996)
n = 60
true_red = random.uniform(-26, -19, n)
true_blue = true_red + 1.0 - 0.12 * true_red + random.normal(0, 0.15, n)
# Fainter galaxies are measured less well.
red_err = np.round(0.06 + 0.025 * (true_red + 26) * random.uniform(0.6, 1.4, n), 2)
blue_err = np.round(red_err * random.uniform(0.5, 1.0, n), 2)
columns = bces.errors.colour_magnitude(
    random.normal(true_blue, blue_err), blue_err, random.normal(true_red, red_err), red_err
)

print("# Simulated galaxies: a colour (blue - red) against the red absolute magnitude.")
print("# True line: colour = 1.0 - 0.12 * magnitude, with an intrinsic scatter of 0.15.")
print("# magnitude e_magnitude colour e_colour cov")
for row in zip(*columns.values(), strict=True):
    print("{:8.3f} {:6.3f} {:7.3f} {:6.3f} {:8.4f}".format(*row))
