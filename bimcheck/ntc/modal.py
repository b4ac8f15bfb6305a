"""The modal analysis with a response spectrum (§7.3.3.1)."""

from bimcheck.arrays import Floats

LEAST_TOTAL_MASS = 0.85
SIGNIFICANT_MASS = 0.05  # every mode with more must be counted
_DAMPING = 0.05


def correlation(periods: Floats) -> Floats:
    """[7.3.5b]: ρij, between modes of equal damping."""
    beta = periods / periods[:, None]
    return 8 * _DAMPING**2 * beta**1.5 / ((1 + beta) * ((1 - beta) ** 2 + 4 * _DAMPING**2 * beta))
