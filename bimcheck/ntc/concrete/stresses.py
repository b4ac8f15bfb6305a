"""Stresses in service, on the cracked elastic section (§4.1.2.2.5, §C4.1.2.2.5)."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.ntc.concrete import surface
from bimcheck.ntc.concrete.fibres import Fibres

MODULAR_RATIO = 15.0
CONCRETE_RARE = 0.60  # of fck, [4.1.15]
CONCRETE_QUASI_PERMANENT = 0.45  # of fck, [4.1.16]
STEEL_RARE = 0.80  # of fyk, [4.1.17]

_LEVELS = 81


@dataclass(frozen=True, eq=False)
class StressTable:
    """Stresses are proportional to the forces, so one table by their direction serves every load."""

    arms: Floats  # (2,): the lengths that turn My and Mz into forces
    centres: Floats  # (2, 2): My and Mz per unit N under a uniform stretch, and under a uniform shortening
    unit_stresses: Floats  # (2, level, direction)

    def stresses(self, axial: Floats, my: Floats, mz: Floats) -> tuple[Floats, Floats]:
        """The largest compression in the concrete, and the largest tension in a bar."""
        position, bending = surface.direction(*_eccentric(axial, my, mz, self.centres, self.arms))
        size = np.abs(axial) + bending
        row = (axial / (size + 1e-30) + 1) * ((_LEVELS - 1) / 2)
        concrete, steel = surface.read(self.unit_stresses, row, position) * size
        return concrete, steel


def stress_table(fibres: Fibres, modular_ratio: float = MODULAR_RATIO) -> StressTable:
    neutral_axis = np.linspace(0, 1, 56) ** 2
    ramp = np.linspace(0, 1, 7)
    top = np.r_[ramp[:-1] - 1, neutral_axis, np.ones(6)]
    bottom = np.r_[-np.ones(6), neutral_axis - 1, ramp[1:]]
    states = fibres.resultants(top, bottom, lambda strain: np.maximum(strain, 0), lambda strain: modular_ratio * strain)
    axial, arms = states[..., 0], fibres.strips.size[::-1] / 3
    centres = states[0, [0, -1], 1:] / states[0, [0, -1], :1]
    a, b = _eccentric(axial, states[..., 1], states[..., 2], centres, arms)
    concrete = np.broadcast_to(np.maximum(top, 0), axial.shape)
    steel = modular_ratio * np.maximum((top - bottom) * fibres.bar_depth.max(axis=1, keepdims=True) - top, 0)
    unit = np.dstack([states, concrete, steel]) / (np.abs(a) + np.abs(b) + np.abs(axial) + 1e-30)[..., None]
    levels = np.linspace(-1, 1, _LEVELS) * (1 - 1e-4)  # at the poles a contour is a point
    axial, my, mz, concrete, steel = np.moveaxis(surface.contours(unit, unit[..., 0], levels), -1, 0)
    met = surface.by_direction(np.dstack([*_eccentric(axial, my, mz, centres, arms), axial, concrete, steel]))
    size = np.abs(met[..., :3]).sum(axis=-1)
    found = np.moveaxis(met[..., 3:], -1, 0) / np.maximum(size, 1e-30)
    # Bars in one line leave some directions with no state: those take the worst of their level.
    return StressTable(arms, centres, np.where(size > 0, found, found.max(axis=2, keepdims=True)))


def _eccentric(axial: Floats, my: Floats, mz: Floats, centres: Floats, arms: Floats) -> tuple[Floats, Floats]:
    """The moments that curve the section, as forces."""
    stretched = axial < 0
    return (
        (my - axial * np.where(stretched, *centres[:, 0])) / arms[0],
        (mz - axial * np.where(stretched, *centres[:, 1])) / arms[1],
    )
