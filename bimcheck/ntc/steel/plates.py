"""Local buckling of unstiffened plates, Circolare C4.2.4.1.3.4. `ratio` is a plate's width over its thickness."""

import math

EULER_STRESS = 190_000e6  # σE of [C4.2.50], for a plate as thick as it is high


def internal_buckling_factor(psi: float) -> float:
    """kσ of Tab. C4.2.VIII; `psi` is the stress at the less compressed edge over that at the other."""
    if psi >= 0:
        return 8.2 / (1.05 + psi)
    if psi > -1:
        return 7.81 - 6.29 * psi + 9.78 * psi**2
    return 5.98 * (1 - psi) ** 2


def outstand_buckling_factor(psi: float, tip_compressed: bool) -> float:
    """kσ of Tab. C4.2.IX; `tip_compressed` when the free edge is the more compressed one."""
    if tip_compressed:
        return 0.57 - 0.21 * psi + 0.07 * psi**2
    if psi >= 0:
        return 0.578 / (psi + 0.34)
    psi = max(psi, -1.0)
    return 1.7 - 5 * psi + 17.1 * psi**2


def plate_slenderness(ratio: float, epsilon: float, buckling_factor: float) -> float:
    """[C4.2.59]."""
    return ratio / (28.4 * epsilon * math.sqrt(buckling_factor))


def internal_reduction(slenderness: float, psi: float) -> float:
    """ρ of [C4.2.57], at most 1, and without the floor of 1/λ that it prints: EN 1993-1-5 has none."""
    return 1.0 if slenderness <= 0.673 else min(1.0, (slenderness - 0.055 * (3 + psi)) / slenderness**2)


def outstand_reduction(slenderness: float) -> float:
    """ρ of [C4.2.58]."""
    return 1.0 if slenderness <= 0.748 else min(1.0, (slenderness - 0.188) / slenderness**2)


def internal_lost_strip(ratio: float, epsilon: float, psi: float) -> tuple[float, float]:
    """Tab. C4.2.VIII: where the idle strip starts and ends, as shares of the width from the more compressed edge."""
    rho = internal_reduction(plate_slenderness(ratio, epsilon, internal_buckling_factor(psi)), psi)
    compressed = 1 / (1 - min(psi, 0.0))
    start = rho * compressed * 2 / (5 - max(psi, 0.0))
    return start, start + (1 - rho) * compressed


def outstand_lost_strip(ratio: float, epsilon: float, psi: float, tip_compressed: bool) -> tuple[float, float]:
    """Tab. C4.2.IX: where the idle strip starts and ends, as shares of the width from the held edge."""
    rho = outstand_reduction(plate_slenderness(ratio, epsilon, outstand_buckling_factor(psi, tip_compressed)))
    compressed = 1 / (1 - min(psi, 0.0))
    end = 1.0 if tip_compressed else compressed
    return end - (1 - rho) * compressed, end


def buckles_in_shear(ratio: float, epsilon: float) -> bool:
    """[4.2.27] with η = 1."""
    return ratio > 72 * epsilon


def shear_buckling_reduction(ratio: float, fy: float) -> float:
    """χw of Tab. C4.2.VII and [C4.2.50], for a long web with stiffeners only at its supports, and those not rigid."""
    critical_stress = 5.34 * EULER_STRESS / ratio**2
    return min(1.0, 0.83 / (0.76 * math.sqrt(fy / critical_stress)))
