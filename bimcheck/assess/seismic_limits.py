"""Where the seismic analysis that ran is not enough for a pass."""

from collections.abc import Iterator

import numpy as np

from bimcheck.arrays import Bools, Floats
from bimcheck.assess.bodies import standing
from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.seismic.effects import Seismic, Shaken
from bimcheck.assess.site import Earthquake
from bimcheck.building.element import Role
from bimcheck.ntc import lateral_force
from bimcheck.ntc.flat_force import ALLOWABLE_1996, VERY_LOW_SEISMICITY, ZONE_4_2008
from bimcheck.ntc.second_order import LARGEST_THETA, LINEAR_THETA
from bimcheck.project import Project
from bimcheck.results import NO_CAPACITY, Assumption, Check
from bimcheck.texts import Text

_FELT = 0.05  # of the stress under the vertical loads
_ADRIFT = 0.05  # of a structure's weight


def limit_method(
    demands: Demands, project: Project, earthquake: Earthquake, seismic: Seismic, ledger: Ledger
) -> list[Text]:
    """Put conditions on the members that the earthquake loads, and say which analyses are still owed."""
    element, loaded = demands.structure.model.members.element, _loaded(demands, seismic)
    skipped: dict[str, Text] = {}
    for shaken in sorted(seismic.shaken, key=lambda one: -one.directions[0].shear):
        members = shaken.body.members
        for owed, condition in _objections(shaken, earthquake):
            skipped.setdefault(owed.id, owed)
            ledger.doubt(element[members[loaded[members]]], condition)
    if not seismic.members.all():
        skipped["assess.skipped.mechanism"] = Text("assess.skipped.mechanism")
    if project.analysis.seismic in ("modal", "pushover"):
        ledger.doubt(element[loaded], Text("assess.reason.method"))
    if earthquake.q > lateral_force.NON_DISSIPATIVE_Q:
        if project.building.existing:
            ledger.lack(element[loaded], Text("assess.missing.brittle"))
        else:
            ledger.lack(element[seismic.members], Text("assess.missing.capacity_design"))
    ledger.lack(element[_need_vertical_action(demands, earthquake)], Text("assess.missing.vertical"))
    return list(skipped.values())


def limit_flat_method(demands: Demands, seismic: Seismic, ledger: Ledger) -> list[Text]:
    """The flat forces hold only where the code allows them."""
    located, element = demands.located, demands.structure.model.members.element
    spectrum, zone = located.horizontal("SLV"), located.project.site.seismic_zone
    if located.flat is ALLOWABLE_1996:
        owed = Text("seismic.skipped.allowable")
    elif located.flat is ZONE_4_2008:
        if zone == 4:
            return []
        owed = Text("seismic.skipped.zone")
    elif spectrum and spectrum.ag * spectrum.s <= VERY_LOW_SEISMICITY:
        return []
    else:
        owed = Text("seismic.skipped.not_very_low")
    ledger.doubt(element[_loaded(demands, seismic)], Text("seismic.reason.flat"))
    return [owed]


def second_order_checks(demands: Demands, seismic: Seismic) -> tuple[Check, ...]:
    """Only of frames: walls are idealised too roughly, out of their plane, for their θ to fail a building."""
    model, edition = demands.structure.model, demands.edition
    walls = np.array([part.role is Role.WALL for part in demands.structure.parts], bool)[model.members.element]
    votes = demands.lengths * standing(model) * np.where(walls, -1, 1)
    frames = [shaken for shaken in seismic.shaken if votes[shaken.body.members].sum() > 0]
    found = [(one.theta, axis) for shaken in frames for one, axis in zip(shaken.directions, "xy", strict=True)]
    if not found:
        return ()
    theta, axis = max(found, key=lambda pair: round(pair[0], 9))
    ratio = min(theta / LARGEST_THETA, NO_CAPACITY)
    return (Check("seismic.second_order", edition.clause("7.3.1"), f"SLV {axis}", theta, LARGEST_THETA, "", ratio),)


def regularity_assumed(seismic: Seismic) -> list[Assumption]:
    untested = any(len(one.storeys) > 1 and not one.irregular for shaken in seismic.shaken for one in shaken.directions)
    return [Assumption("regularity", Text("assess.default.regularity"))] if untested else []


def _objections(shaken: Shaken, earthquake: Earthquake) -> Iterator[tuple[Text, Text]]:
    """The analysis that is owed, and the condition that it puts on members."""
    period, limit = max(one.period for one in shaken.directions), lateral_force.longest_period(earthquake.spectrum)
    theta = max(one.theta for one in shaken.directions)
    if period > limit:
        yield Text("assess.skipped.period", period=period, limit=limit), Text("assess.reason.method")
    if any(one.irregular for one in shaken.directions):
        yield Text("assess.skipped.irregular"), Text("assess.reason.method")
    if theta > LINEAR_THETA:
        yield Text("assess.skipped.nonlinear", theta=theta), Text("assess.reason.second_order")
    if shaken.adrift > _ADRIFT:
        yield Text("assess.skipped.mechanism"), Text("assess.reason.beside_mechanism")


def _loaded(demands: Demands, seismic: Seismic) -> Bools:
    """(m,): the members in which the earthquake adds to the stress."""
    members, facts = np.arange(len(demands.lengths)), demands.structure.facts
    moduli = np.array([(one.area, one.elastic_modulus_y, one.elastic_modulus_z) for one in facts.section]).reshape(
        -1, 3
    )
    scale = 1 / moduli.T
    scale[[0, 2]] *= ~facts.in_diaphragm

    def stress(forces: Floats) -> Floats:
        return np.einsum("im,imsc->ms", scale, np.abs(forces[[0, 4, 5]])).max(axis=1)

    stations = np.linspace(0, 1, 3)
    vertical = demands.gravity.member_forces(members, stations) @ demands.actions.quasi_permanent.factors
    return seismic.members & (stress(seismic.response.member_forces(members, stations)) > _FELT * stress(vertical))


def _need_vertical_action(demands: Demands, earthquake: Earthquake) -> Bools:
    structure, spans = demands.structure, demands.spans
    beams = np.array([part.role is Role.BEAM for part in structure.parts], bool)[structure.model.members.element]
    return beams & lateral_force.needs_vertical_action(
        earthquake.spectrum.ag, spans.length, spans.cantilever, structure.facts.carries_columns
    )
