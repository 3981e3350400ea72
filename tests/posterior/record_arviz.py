"""Record ArviZ's diagnostics of some made-up chains.

Run it in an environment that has ArviZ: `python record_arviz.py`. It rewrites arviz_recorded.json.
"""

import json
from pathlib import Path

import numpy as np


def made_up_chains():
    random = np.random.RandomState(1)  # whose stream NumPy promises never to change

    def correlated(memory, chains, length):
        draws = random.normal(size=(chains, length))
        for t in range(1, length):
            draws[:, t] += memory * draws[:, t - 1]
        return draws

    return {
        "independent": correlated(0, 4, 1000),
        "slow": correlated(0.95, 4, 1000),
        "antithetic": correlated(-0.7, 4, 500),
        "random walk": correlated(1, 4, 300),
        "odd length": correlated(0.5, 3, 333),
        "short": correlated(0.3, 4, 25),
        "Cauchy": correlated(0.6, 4, 500) / random.normal(size=(4, 500)),
        "tied": np.round(correlated(0.5, 4, 500)),
        "one chain apart": correlated(0.3, 4, 500) + np.array([[0], [0], [0], [1]]),
        "one chain wider": correlated(0.3, 4, 500) * np.array([[1], [1], [1], [3]]),
        "drifting": correlated(0.3, 2, 500) + np.linspace(0, 2, 500),
    }


if __name__ == "__main__":
    import arviz

    values = {
        name: [
            float(arviz.rhat(draws, method="rank")),
            float(arviz.ess(draws, method="bulk")),
            float(arviz.ess(draws, method="tail")),
        ]
        for name, draws in made_up_chains().items()
    }
    record = {"arviz": arviz.__version__, "r_hat, bulk, tail": values}
    Path(__file__).with_name("arviz_recorded.json").write_text(json.dumps(record, indent=1) + "\n")
