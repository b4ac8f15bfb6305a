"""Simply supported I beams that studs join to their slab."""

from dataclasses import dataclass, replace

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.bays import spans_of
from bimcheck.assess.demand import Demand, Slabs
from bimcheck.assess.governing import Governing, Kind, Line, governing
from bimcheck.assess.steel.grades import Steel
from bimcheck.assess.steel.kinds import COMPOSITE_BENDING, STUDS
from bimcheck.assess.steel.local_buckling import section_class
from bimcheck.assess.steel.members import Members
from bimcheck.assess.steel.profile import Profile
from bimcheck.assess.steel.reductions import left_by_shear
from bimcheck.building.section import Form
from bimcheck.ntc.steel import composite

_SLIGHT = 0.05  # of the sagging moment, or of the steel's own resistance: what the method may leave out


@dataclass(frozen=True, eq=False)
class Joined:
    members: Bools  # (m,): those that act with their slab
    slabs: Slabs  # the others have harmless values


def joined_of(members: Members, strongest: Steel) -> Joined | None:
    """The plastic method is for compact sections in sagging alone. Any other beam stays bare steel."""
    demand, profile, slabs = members.demand, members.profile, members.demand.slabs
    if slabs is None or profile.form is not Form.I_SECTION:
        return None
    spans, zero, fyd = spans_of(demand), np.zeros(1), strongest.fyd

    def largest(values: Floats) -> Floats:
        return spans.largest(values.max(axis=(1, 2)))

    compact = section_class(profile, strongest.epsilon, fyd, zero, [np.ones(1), zero])[0] <= 2
    others = np.abs(members.axial) / profile.section.area + np.abs(members.moments[1]) / profile.plastic[1]
    sagging = largest(members.moments[0]) < _SLIGHT * largest(-members.moments[0])
    covered = spans.largest(np.where(slabs.topping > 0, 0.0, 1.0)) == 0
    acts = compact & covered & sagging & (largest(others) < _SLIGHT * fyd) & ~demand.cantilever
    # Too few studs only rule out the plastic method, which a beam that holds bare does not need.
    few = _degree(demand, slabs, strongest) < composite.least_connection(demand.span, strongest.fy)
    acts &= (spans.largest(few.astype(float)) == 0) | (largest(-members.moments[0]) > profile.plastic[0] * fyd)
    return (
        Joined(acts, Slabs(*(np.where(acts, values, 1.0) for values in vars(slabs).values()))) if acts.any() else None
    )


def check_composite(members: Members, joined: Joined, steel: Steel) -> dict[Kind, Governing]:
    """At each station, the slab's force is what the studs on its nearer side can give it."""
    demand, profile, section = members.demand, members.profile, members.profile.section
    width, topping, depth, fck, _, flow = (values[:, None, None] for values in vars(joined.slabs).values())
    span, along = demand.span[:, None, None], (demand.position[:, None] + demand.stations)[:, :, None]
    reach, stress = np.maximum(np.minimum(along, span - along), 0.0), composite.block_stress(fck)
    full = np.minimum(section.area * steel.fyd, stress * width * topping)
    force = np.minimum(full, flow * reach)
    arm = section.height / 2 + depth - force / (stress * width) / 2
    own = _steel_moment(profile, (section.area - force / steel.fyd) / 2) * steel.fyd
    left = left_by_shear(members, steel)[0]
    moment = np.where(joined.members[:, None, None], np.maximum(-members.moments[0], 0.0), 0.0)
    connection = [
        *steel.section_lines,
        Line("A", section.area, "mm²", source="model"),
        Line("fck", fck, "MPa", source="model"),
        Line("beff", width, "m", source="model"),
        Line("hc", topping, "mm", source="model"),
        Line("Nf", full, "kN", "min({A} · {fyd}; 0.85 · {fck} / 1.5 · {beff} · {hc})"),
        Line("vRd", flow, "kN/m", source="project"),
    ]
    bending = [
        Line("MEd", moment, "kNm", source="analysis"),
        *connection,
        Line("x", reach, "m", source="model"),
        Line("Nc", force, "kN", "min({Nf}; {vRd} · {x})"),
        Line("h", section.height, "mm", source="model"),
        Line("hs", depth, "mm", source="model"),
        Line("z", arm, "mm", "{h} / 2 + {hs} - {Nc} / (2 · 0.85 · {fck} / 1.5 · {beff})"),
        Line("Ma", own, "kNm", source="model"),
        Line("kV", left, source="code"),
        Line("MRd", left * (force * arm + own), "kNm", "{kV} · ({Nc} · {z} + {Ma})"),
    ]
    degree, least = flow * span / 2 / full, composite.least_connection(span, steel.fy)
    studs = [
        *connection,
        Line("L", span, "m", source="model"),
        Line("K", degree, "", "{vRd} · {L} / (2 · {Nf})"),
        Line("Kmin", least, source="code"),
    ]
    at_most = governing(moment, left * (force * arm + own), bending)
    enough = replace(governing(least, degree, studs), combination=at_most.combination, applies=joined.members)
    return {COMPOSITE_BENDING: at_most, STUDS: enough}


def stiffened(demand: Demand, joined: Joined, steel: Steel) -> Demand:
    """With the sag of the composite section under all the loads, as if it were propped while the slab is cast."""
    section, slabs, sag = demand.section, joined.slabs, demand.deflections
    slab = slabs.width * slabs.topping / composite.modular_ratio(demand.material.elastic_modulus, slabs.modulus)
    arm = section.height / 2 + slabs.depth - slabs.topping / 2
    inertia = composite.transformed_inertia(section.area, section.iy, slab, slabs.topping, arm)
    share = composite.flexibility_with_slip(section.iy / inertia, _degree(demand, slabs, steel))
    share = np.where(joined.members, share, 1.0)
    sag = replace(sag, total=sag.total * share, variable=sag.variable * share, lasting=sag.lasting * share)
    return replace(demand, deflections=sag)


def _degree(demand: Demand, slabs: Slabs, steel: Steel) -> Floats:
    """Of connection, N/Nf."""
    slab = composite.block_stress(slabs.fck) * slabs.width * slabs.topping
    return slabs.flow * demand.span / 2 / np.clip(slab, 1.0, demand.section.area * steel.fyd)


def _steel_moment(profile: Profile, compressed: Floats) -> Floats:
    """The plastic modulus that is left when only this much of the area, at the top, is compressed. Fillets aside."""
    top, flange = profile.section.height / 2, profile.flange
    in_flange = np.minimum(compressed, profile.section.width * flange)
    in_web = np.minimum(compressed - in_flange, profile.web * (top - flange))
    levers = top - in_flange / profile.section.width / 2, top - flange - in_web / profile.web / 2
    return 2 * (in_flange * levers[0] + in_web * levers[1])
