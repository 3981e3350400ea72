"""Print the simulated catalogue that is kept as cepheids.csv."""

import numpy as np

random = np.random.default_rng(1912)
n = 60
period = np.sort(10 ** random.normal(1.0, 0.3, n))
error = np.round(random.uniform(0.04, 0.12, n), 2)
magnitude = random.normal(random.normal(24 - 3 * np.log10(period / 10), 0.12), error)
# Faint stars are the ones that a neighbour can outshine.
blended = np.sort(random.choice(n // 3, 6, replace=False))
magnitude[blended] -= random.uniform(1.0, 2.5, blended.size)

print("# Simulated Cepheids. True line: m = 24 - 3 * log10(P/10), with a scatter of 0.12.")
print("# Blended, and so too bright:", *(f"C{k + 1:02}" for k in blended))
print("name,P (d),m,e_m")
for k in range(n):
    print(f"C{k + 1:02},{period[k]:.2f},{magnitude[k]:.2f},{error[k]:.2f}")
