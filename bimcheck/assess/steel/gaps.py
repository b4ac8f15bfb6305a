"""What members need and the checks do not cover."""

import numpy as np

from bimcheck.arrays import Bools
from bimcheck.assess.demand import Gap
from bimcheck.assess.governing import NOISE
from bimcheck.assess.steel.grades import Steel
from bimcheck.assess.steel.local_buckling import compression_class
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.shear import CLOSED, check_shear_buckling, uniform_torsion_resistance
from bimcheck.building.element import Role
from bimcheck.building.section import Form
from bimcheck.ntc.steel.strength import THICKEST_TABULATED
from bimcheck.texts import Text

SLIGHT_TORQUE = 0.05  # of the uniform torsion resistance: below it, warping stresses do not matter
SLIGHT_BENDING = 0.25  # of the elastic resistance: below it, a channel has strength to spare for its own twist
SLIGHT_AXIAL = 0.4  # of the plastic resistance: about the least that an angle bolted by one leg keeps


def gaps_of(members: Members, weakest: Steel, strongest: Steel) -> tuple[Gap, ...]:
    demand, profile = members.demand, members.profile
    everyone = np.ones(len(members.length), dtype=bool)
    thin_tube = profile.form is Form.TUBE and compression_class(profile, strongest.epsilon) == 4
    twisted = members.torque.max(axis=(1, 2)) > SLIGHT_TORQUE * uniform_torsion_resistance(profile, weakest)
    no_sag = ~np.isfinite(demand.deflections.total + demand.deflections.variable) & (demand.role is Role.BEAM)
    gaps = (
        Gap(members.unsolved | no_sag, Text("steel.gap.unsolved")),
        Gap(members.tension_only, Text("steel.gap.tension_only")),
        Gap(everyone & (profile.form is Form.OTHER), Text("steel.gap.form")),
        Gap(everyone & (round(profile.thickness, 4) > THICKEST_TABULATED), Text("steel.gap.thickness")),
        Gap(_compressed_or_bent(members) & thin_tube, Text("steel.gap.thin_tube")),
        Gap(check_shear_buckling(members, strongest).applies, Text("steel.gap.stiffeners")),
        Gap(twisted & (profile.form not in CLOSED), Text("steel.gap.warping")),
        Gap(_loaded_off_shear_centre(members, weakest), Text("steel.gap.shear_centre")),
        Gap(_held_by_one_leg(members, weakest), Text("steel.gap.one_leg")),
    )
    return tuple(gap for gap in gaps if gap.members.any())


def _compressed_or_bent(members: Members) -> Bools:
    bending = (members.diagrams[0].largest + members.diagrams[1].largest) / members.profile.section.height
    return (members.compression + bending).max(axis=1) > NOISE


def _loaded_off_shear_centre(members: Members, steel: Steel) -> Bools:
    """Channels that carry a real load with nothing to keep them from twisting under it."""
    demand, profile = members.demand, members.profile
    free = ~demand.restrained & ~demand.top_restrained & (demand.role is Role.BEAM and profile.form is Form.CHANNEL)
    return free & (members.diagrams[0].largest.max(axis=1) > SLIGHT_BENDING * profile.elastic[0] * steel.fyd)


def _held_by_one_leg(members: Members, steel: Steel) -> Bools:
    """Angles whose axial force leaves too little for the eccentricity and the holes of their usual connection."""
    squash = steel.effective.area * steel.fyd
    return (np.abs(members.axial).max(axis=(1, 2)) > SLIGHT_AXIAL * squash) & (members.profile.form is Form.ANGLE)
