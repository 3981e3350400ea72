"""Print the simulated photometry that is kept as photometry.csv."""

import numpy as np

random = np.random.default_rng(1977)
n = 200
true_red = random.uniform(21, 23, n)
true_blue = true_red + random.normal(1.8 - 0.05 * (true_red - 22), 0.15)
red_err = np.round(random.uniform(0.15, 0.3, n), 2)
blue_err = np.round(random.uniform(0.06, 0.12, n), 2)
blue, red = random.normal(true_blue, blue_err), random.normal(true_red, red_err)

print("# Simulated galaxies. True line: B - R = 1.8 - 0.05 * (R - 22), with a scatter of 0.15.")
print("B,e_B,R,e_R")
for row in zip(blue, blue_err, red, red_err, strict=True):
    print("{:.2f},{:.2f},{:.2f},{:.2f}".format(*row))
