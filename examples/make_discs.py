"""Print the simulated survey that is kept as discs.csv."""

import numpy as np

random = np.random.default_rng(2016)
n = 90
log_mass = random.normal(-0.4, 0.35, n)
true_flux = 10 ** random.normal(1.0 + 1.8 * log_mass, 0.4)
mass = 10 ** random.normal(log_mass, 0.05)
rms = np.round(random.uniform(0.2, 0.5, n), 2)
flux = random.normal(true_flux, rms)

print("# Simulated discs. True line: flux = 10 * mass^1.8, with a scatter of 0.4 dex.")
print("# Where Det is 0 the flux was under three times its error, and that limit is given.")
print("mass (Msun),e_mass (dex),flux (mJy),e_flux (mJy),Det")
for k in range(n):
    is_detected = flux[k] > 3 * rms[k]
    print(f"{mass[k]:.3f},0.05,{max(flux[k], 3 * rms[k]):.2f},{rms[k]:.2f},{is_detected:d}")
