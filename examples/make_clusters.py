"""Print the simulated flux-limited survey that is kept as clusters.csv."""

import numpy as np

random = np.random.default_rng(1922)
n = 600
# Masses are in 1e14 Msun here, and luminosities in 1e44 erg/s.
log_mass = random.normal(0.3, 0.25, n)
log_luminosity = random.normal(np.log10(3) + 1.5 * (log_mass - np.log10(3)), 0.25)
mass = np.round(10 ** random.normal(log_mass, 0.04), 2)
luminosity = np.round(10 ** random.normal(log_luminosity, 0.05), 3)
distance = np.round(random.uniform(0.4**3, 1, n) ** (1 / 3), 3)  # even in volume
is_kept = luminosity / distance**2 > 4

print("# Simulated clusters. True line: L = 3e44 * (M/3e14)^1.5, with a scatter of 0.25 dex.")
print(f"# Of {n}, these are the ones whose flux L/D^2 is above 4e44, with D in Gpc.")
print("M (Msun),e_M (dex),L (erg/s),e_L (dex),D")
for k in np.flatnonzero(is_kept):
    print(f"{mass[k]:.2f}e14,0.04,{luminosity[k]:.3f}e44,0.05,{distance[k]:.3f}")
