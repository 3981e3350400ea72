"""The Tolman test on simulated galaxies: does surface brightness dim as (1 + z)^-4?

Redshifts have next to no error, so WLS applies.
"""

import numpy as np

import bces

random = np.random.default_rng(3)
n = 200
dimming = 2.5 * np.log10(1 + random.uniform(0, 0.4, n))
brightness_err = np.sqrt(random.uniform(0.03, 0.3, n))
brightness = random.normal(16 + 4 * dimming + random.normal(0, 0.3, n), brightness_err)

line = bces.fit(dimming, brightness, yerr=brightness_err, model="wls").bootstrap(seed=1)["y|x"]
low, high = line.interval("slope", level=0.95)

print("The true exponent is 4, where tired light would give 1, and the scatter is 0.3.")
print(f"  exponent {line.slope:.2f} ± {line.slope_err:.2f}, 95% interval {low:.2f} to {high:.2f}")
print(f"  scatter  {line.scatter:.3f} ± {line.scatter_err:.3f}")
