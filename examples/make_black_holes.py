"""Print the simulated catalogue that is kept as black_holes.csv."""

import numpy as np

random = np.random.default_rng(2000)
n = 120
log_sigma = random.normal(2.25, 0.17, n)
log_mass = 8.3 + 4.5 * (log_sigma - np.log10(200)) + random.normal(0, 0.3, n)
sigma_dex = np.round(0.02 * random.lognormal(0, 0.6, n), 3)
mass_dex = np.round(0.15 * random.lognormal(0, 0.9, n), 2)
mass_dex[::24] = 2.0  # a few masses are little more than guesses
sigma, mass = 10 ** random.normal(log_sigma, sigma_dex), 10 ** random.normal(log_mass, mass_dex)
# A black hole is detected only above a mass that depends on its galaxy's distance.
least_mass = 10 ** random.uniform(6.6, 7.8, n)

print("# Simulated galaxies. True line: M = 2e8 * (sigma/200)^4.5, with a scatter of 0.3 dex.")
print("name,sigma (km/s),e_sigma (dex),M (Msun),e_M (dex)")
for k in range(n):
    cell = f"{mass[k]:.3g}" if mass[k] > least_mass[k] else f"<{least_mass[k]:.2g}"
    print(f"G{k + 1:03},{sigma[k]:.1f},{sigma_dex[k]:.3f},{cell},{mass_dex[k]:.2f}")
