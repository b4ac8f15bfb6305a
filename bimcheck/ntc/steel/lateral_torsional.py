"""Lateral-torsional buckling, §4.2.4.1.3.2 and C4.2.4.1.3.2."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.steel import Values
from bimcheck.ntc.steel.buckling import IMPERFECTION, Buckling, phi_factor, reduction_factor

_WAVES = 10
_MOST_GAIN = 5.0


def i_curve(height: float, width: float, rolled: bool) -> str:
    """Tab. 4.2.IX (b); every other section takes curve d."""
    deep = round(height / width, 3) > 2
    return ("c" if deep else "b") if rolled else ("d" if deep else "c")


def critical_moment(lateral_load: Floats, twisting: Floats, shape: Values = 1.0, lever: Values = 0.0) -> Floats:
    """[C4.2.30], from the Euler load about the weak axis and `twisting` = G It + π² E Iw / L²; `shape` is its ψ.

    `lever` (C2 zg in the three-factor formula) lowers it for a load above the shear centre.
    """
    return shape * lateral_load * (np.sqrt(twisting / lateral_load + lever**2) - lever)


def held_critical_moment(hogging: Floats, torsion: float, bending: Floats, height: float) -> Floats:
    """Mcr of a beam that is held sideways along its top and loaded there, by the energy method (C4.2.4.1.3.2).

    `hogging` (n, s) is the diagram at even stations, over its largest hogging value. `torsion` is G It, and `bending`
    (n,) is π² E (Iw + Iz h² / 4) / L². The twist is a series of sines, so its rate is one of cosines.
    """
    waves, along = np.arange(1, _WAVES + 1), (np.arange(200) + 0.5) / 200
    stations = np.linspace(0.0, 1.0, hogging.shape[1])
    hats = np.array([np.interp(along, stations, unit) for unit in np.eye(len(stations))])
    rates = np.cos(np.pi * waves[:, None] * along)
    work = np.tensordot(hogging, (hats[:, None] * rates) @ rates.T * (2 / len(along)), axes=1)
    flexibility = (torsion + bending[:, None] * waves**2) ** -0.5
    largest = np.linalg.eigvalsh(flexibility[:, :, None] * work * flexibility[:, None, :])[:, -1]
    # A short hogging zone buckles in waves that the series lacks, so the gain over uniform moment is limited.
    return 1 / np.maximum(largest, 1 / (_MOST_GAIN * (torsion + bending))) / height


def shape_factor(largest: Floats, quarter: Floats, middle: Floats, three_quarters: Floats) -> Floats:
    """ψ of [C4.2.31] for any diagram, by Wong and Driver's quarter-point rule, which follows it on straight ones."""
    mean = np.sqrt(largest**2 + 4 * quarter**2 + 7 * middle**2 + 4 * three_quarters**2) / 4
    return np.clip(largest / np.maximum(mean, 1e-12), 1.0, 2.3)


def load_lever(load_height: float, shape: Floats, span_moment_share: Floats) -> Floats:
    """C2 zg; `span_moment_share` is the simply supported moment of the loads on the bay over its largest moment."""
    return 4 / np.pi**2 * shape * span_moment_share * load_height


def lateral_buckling(
    modulus: Values, fy: float, critical: Floats, curve: str, gamma: float, *, i_section: bool, f: float = 1.0
) -> Buckling:
    """[4.2.49] to [4.2.53]: λLT,0 = 0.4 and β = 0.75 for an I or H, else 0.2 and 1."""
    slenderness = np.sqrt(modulus * fy / critical)
    shape = (0.4, 0.75) if i_section else (0.2, 1.0)
    phi, plain = phi_factor(slenderness, curve, *shape), reduction_factor(slenderness, curve, *shape)
    reduction = np.minimum(1.0, np.minimum(plain, 1 / slenderness**2) / f)
    return Buckling(critical, slenderness, IMPERFECTION[curve], phi, reduction, reduction * modulus * fy / gamma)
