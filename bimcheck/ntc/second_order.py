"""When the sway of a structure adds to its forces (§4.2.3.4, §7.3.1)."""

FIRST_ORDER_MULTIPLIER = 10.0  # [4.2.1]: with αcr at least this, a first-order elastic analysis will do
NEGLIGIBLE_THETA = 0.1
LINEAR_THETA = 0.2  # beyond it the analysis must be nonlinear
LARGEST_THETA = 0.3


def seismic_amplification(theta: float) -> float:
    """§7.3.1: the factor on the effects of the horizontal action, held at its value for the largest θ allowed."""
    return 1.0 if theta < NEGLIGIBLE_THETA else 1 / (1 - min(theta, LARGEST_THETA))


def out_of_plumb(height: float) -> float:
    """φ of [C4.2.7], without the reduction αm for the number of columns."""
    return min(max(2 / max(height, 1.0) ** 0.5, 2 / 3), 1.0) / 200
