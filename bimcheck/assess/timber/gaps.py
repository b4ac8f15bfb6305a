"""What members need and the checks do not cover."""

import numpy as np

from bimcheck.arrays import Bools
from bimcheck.assess.demand import Gap
from bimcheck.assess.steel.deflection import carries_people
from bimcheck.assess.timber.deflection import scale_of
from bimcheck.assess.timber.grades import Timber
from bimcheck.assess.timber.members import Members
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.steel.service import natural_frequency
from bimcheck.ntc.timber.service import STIFF_FLOOR_FREQUENCY
from bimcheck.texts import Text

SLIGHT_TENSION = 0.2  # of the gross section's strength: about what a plain nailed or bolted joint carries
SHORT_BEARING = 0.10  # m: the effective length of a 70 mm seat, spread by 30 mm
_SOLID = 0.85  # of its convex hull: an outline that fills as much is one piece of timber, chamfered or bevelled


def gaps_of(members: Members, weakest: Timber) -> tuple[Gap, ...]:
    demand, section = members.demand, members.demand.section
    beam = demand.role is Role.BEAM
    no_sag = ~np.isfinite(demand.deflections.total + demand.deflections.variable) & beam
    solid = section.form is Form.RECTANGLE or section.area > _SOLID * section.outline.convex_hull.area
    skew = abs(section.iyz) > 0.1 * np.sqrt(section.iy * section.iz)
    pulled = weakest.design("ft,0,d", "tension", members.kmod).value * section.area
    gaps = (
        Gap(members.unsolved | no_sag, Text("steel.gap.unsolved")),
        Gap(members.tension_only, Text("steel.gap.tension_only")),
        Gap(np.full(len(no_sag), skew or not solid), Text("timber.gap.form")),
        Gap((members.axial.max(axis=1) > SLIGHT_TENSION * pulled).any(axis=1), Text("timber.gap.tie")),
        Gap(_bears_hard(members, weakest) & beam, Text("timber.gap.bearing")),
        Gap(_lively(members, weakest) & (beam and not demand.existing), Text("timber.gap.vibration")),
    )
    return tuple(gap for gap in gaps if gap.members.any())


def _bears_hard(members: Members, timber: Timber) -> Bools:
    """The model does not say on what length a beam sits."""
    section = members.demand.section
    seat = timber.design("fc,90,d", "bearing", members.kmod).value * SHORT_BEARING
    along_y, along_z = (np.abs(shear).max(axis=1) for shear in members.shears)
    return (np.maximum(along_y / section.height, along_z / section.width) > seat).any(axis=1)


def _lively(members: Members, timber: Timber) -> Bools:
    """Floor beams, with the mass of the quasi-permanent combination."""
    demand, sag = members.demand, members.demand.deflections
    frequency = natural_frequency(np.abs(sag.lasting) * scale_of(demand, timber).factor)
    return (frequency < STIFF_FLOOR_FREQUENCY) & carries_people(demand)
