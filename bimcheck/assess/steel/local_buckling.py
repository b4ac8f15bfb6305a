"""A profile's class under its forces, and its effective properties for class 4."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.steel.profile import Pair, Plate, Profile
from bimcheck.building.section import Form
from bimcheck.ntc.steel import classification, plates


@dataclass(frozen=True)
class Effective:
    """The area under pure compression and the moduli under pure bending, as C4.2.4.1.3.4.2 allows."""

    area: float
    eccentricity: Pair  # the lever arms that the shifted centroid gives to N, about y and z
    moduli: Pair


def compression_class(profile: Profile, epsilon: float) -> int:
    """The class under uniform compression, which is the worst that the profile can have."""
    internal = (classification.internal_class(p.ratio, epsilon) for p in profile.plates if not p.outstand)
    return max([_fixed_class(profile, epsilon), *map(int, internal)])


def section_class(profile: Profile, epsilon: float, fyd: float, compression: Floats, moments: list[Floats]) -> Ints:
    """The class under a compression and the sizes of the moments about y and z. Classes 1 and 2 are not told apart."""
    result = np.full(compression.shape, max(2, _fixed_class(profile, epsilon)))
    for axis in (0, 1):
        webs = [p for p in profile.plates if not p.outstand and p.ends[0, axis] == p.ends[1, axis]]
        if webs and classification.internal_class(webs[0].ratio, epsilon) > 2:
            web, across = webs[0], 1 - axis
            gradient = moments[axis] * (web.width / 2 / profile.inertia[axis]) + 1e-6
            uniform = moments[across] * (abs(web.ends[0, axis]) / profile.inertia[across])
            squash = len(webs) * web.width * web.thickness * fyd
            alpha = 0.5 * (1 + uniform / gradient + compression / squash)
            mean = uniform + compression / profile.section.area
            psi = (mean - gradient) / np.maximum(mean + gradient, 1e-6)
            result = np.maximum(result, classification.internal_class(web.ratio, epsilon, alpha, psi))
    return result


def effective_properties(profile: Profile, epsilon: float) -> Effective:
    if compression_class(profile, epsilon) < 4 or not profile.plates:
        return Effective(profile.section.area, (0.0, 0.0), profile.elastic)
    area, centroid, _ = _without(profile, [_lost(plate, np.ones(2), epsilon) for plate in profile.plates])
    about_y, about_z = (min(_modulus(profile, epsilon, axis, sign) for sign in (1, -1)) for axis in (0, 1))
    return Effective(area, (abs(centroid[1]), abs(centroid[0])), (about_y, about_z))


def _fixed_class(profile: Profile, epsilon: float) -> int:
    """The class of the parts that are taken as uniformly compressed whatever the forces."""
    section = profile.section
    if profile.form is Form.ANGLE:
        return classification.angle_class(section.height, section.width, min(profile.web, profile.flange), epsilon)
    if profile.form is Form.TUBE:
        return classification.tube_class(section.height / profile.web, epsilon)
    return max((classification.outstand_class(p.ratio, epsilon) for p in profile.plates if p.outstand), default=1)


def _modulus(profile: Profile, epsilon: float, axis: int, sign: int) -> float:
    """Weff about an axis, with the compression on the side that `sign` gives."""
    depth, neutral = 1 - axis, 0.0
    for _ in range(3):  # the neutral axis moves as strips are lost
        lost = [_lost(plate, sign * (plate.ends[:, depth] - neutral), epsilon) for plate in profile.plates]
        _, centroid, inertia = _without(profile, lost)
        neutral = centroid[depth]
    return min(profile.elastic[axis], inertia[axis] / np.abs(profile.corners[:, depth] - neutral).max())


def _lost(plate: Plate, compression: Floats, epsilon: float) -> Plate:
    """The strip of a plate that carries nothing, given the compression at its two ends."""
    ends, strip = plate.ends, (0.0, 0.0)
    if compression.max() > 1e-9 and plate.width > 0:
        psi, second = max(compression.min() / compression.max(), -3.0), bool(compression[1] >= compression[0])
        if plate.outstand:
            strip = plates.outstand_lost_strip(plate.ratio, epsilon, psi, tip_compressed=second)
        else:
            ends, strip = ends[::-1] if second else ends, plates.internal_lost_strip(plate.ratio, epsilon, psi)
    return Plate(ends[0] + np.outer(strip, ends[1] - ends[0]), plate.thickness, plate.outstand)


def _without(profile: Profile, strips: list[Plate]) -> tuple[float, Floats, Floats]:
    """The area, centroid and second moments about y and z of what the strips leave."""
    areas = np.array([strip.width * strip.thickness for strip in strips])
    ends = np.array([strip.ends for strip in strips])
    centres, extents = ends.mean(axis=1), ends[:, 1] - ends[:, 0]
    area = profile.section.area - float(areas.sum())
    centroid = -(areas @ centres) / area
    removed = areas @ (centres**2 + extents**2 / 12) + area * centroid**2
    return area, centroid, np.array(profile.inertia) - removed[::-1]
