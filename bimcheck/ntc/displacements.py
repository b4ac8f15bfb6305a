"""The limits on a building's sway: storey drift (§7.3.6.1) and the distance from its neighbour (§7.2.1)."""

INFILL_DRIFT = {"brittle": 0.005, "ductile": 0.0075, "damage-free": 0.01}  # [7.3.11] and [7.3.12]
MASONRY_DRIFT = 0.002  # [7.3.13]


def drift_state(use_class: str) -> tuple[str, float]:
    """§7.3.6.1: the limit state, and the share of the limits that holds at it."""
    return ("SLO", 2 / 3) if use_class in ("III", "IV") else ("SLD", 1.0)


def least_gap(height: float, peak_acceleration: float) -> float:
    """§7.2.1: between facing points at this height, from ag S in g."""
    return height / 100 * min(2 * peak_acceleration, 1.0)
