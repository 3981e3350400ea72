"""Print the simulated table that is kept as fundamental_plane.csv."""

import numpy as np

random = np.random.default_rng(1987)
n = 150
log_sigma = random.normal(2.25, 0.13, n)
log_i = random.normal(2.6, 0.25, n)
log_re = 0.5 + 1.2 * (log_sigma - 2.25) - 0.8 * (log_i - 2.6) + random.normal(0, 0.06, n)

# One fit to the light profile gives both the radius and the surface brightness within it, so their
# errors correlate.
sigma_dex, re_dex = random.uniform(0.015, 0.05, n), random.uniform(0.02, 0.05, n)
first, second, third = random.normal(size=(3, n))
measured = {
    "Re": (log_re + re_dex * first, re_dex, "kpc"),
    "sigma": (log_sigma + sigma_dex * third, sigma_dex, "km/s"),
    "I": (log_i + 1.4 * re_dex * (-0.9 * first + 0.19**0.5 * second), 1.4 * re_dex, "Lsun/pc2"),
}

print("# Simulated early-type galaxies. The errors of Re and I correlate by -0.9.")
print("# True plane: Re goes as sigma^1.2 * I^-0.8, with an intrinsic scatter of 0.06 dex.")
print(",".join(f"{name} ({unit}),e_{name} (dex)" for name, (_, _, unit) in measured.items()))
for row in range(n):
    print(",".join(f"{10 ** log[row]:.4g},{dex[row]:.3f}" for log, dex, _ in measured.values()))
