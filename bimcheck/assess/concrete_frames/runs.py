"""How far drawn bars must run in classes A and B: into the joints, and along a beam's top (§7.4.6.2)."""

import math

import numpy as np

from bimcheck.assess.concrete.limits import Limit
from bimcheck.assess.concrete.working import Line
from bimcheck.assess.concrete.zones import zones_of
from bimcheck.assess.concrete_frames.book import Book
from bimcheck.assess.concrete_frames.ends import Ends
from bimcheck.assess.reinforcing import Reinforcing
from bimcheck.building.cages import DrawnCage
from bimcheck.building.reinforcement import Face, Reinforcement
from bimcheck.ntc.concrete import dissipative
from bimcheck.ntc.concrete.anchorage import bond_strength
from bimcheck.ntc.concrete.materials import Strengths
from bimcheck.texts import Text

_SKIN = 0.25  # of the depth: bars nearer than this to the axis are on neither face


def check_drawn_runs(ends: Ends, reinforcing: Reinforcing, book: Book) -> None:
    """A short anchorage is a condition, since plates and couplers are seldom drawn."""
    pulled, hinges = ends.column & (ends.axial_range[:, 0] < 0), ends.hinges
    for row in np.flatnonzero(hinges | pulled).tolist():
        cage, strengths = reinforcing.cages.get(int(ends.member[row])), ends.bounds[ends.kind[row]].least.strengths
        if cage is None or not cage.faces:
            continue
        if pulled[row]:
            book.ledger.doubt([ends.element[row]], Text("concrete.frames.need.longer_laps"))
            continue
        if length := _missing_anchorage(cage, row % 2, strengths):
            text = Text("concrete.frames.need.anchorage", length=10 * math.ceil(100 * length))
            book.require(ends.element[row], "joint_anchorage", length, text)
        if Face.TOP in cage.faces:
            first, last = sorted(ends.member[[row, row ^ 1]].tolist())
            cages = [reinforcing.cages[one] for one in range(first, last + 1) if one in reinforcing.cages]
            areas = [area for one in cages if Face.TOP in one.faces for area in _top_steel(one, strengths)]
            at_end, share = areas[-(row % 2)], dissipative.RUNNING_SHARE
            lines = Line("As,min", share * at_end, "mm²", f"{share} · {{As,sup}}"), Line("As", min(areas), "mm²")
            book.limit(
                ends.element[[row]], Limit("running_steel", "7.4.6.2.1", *lines, (Line("As,sup", at_end, "mm²"),))
            )


def _missing_anchorage(cage: DrawnCage, side: int, strengths: Strengths) -> float:
    """The longest that a bar at this face of the beam needs and does not have; 0 if all have theirs."""
    face, missing = cage.host.clear[side], 0.0
    for strand in cage.strands:
        beyond = strand.end - face if side else face - strand.start
        reaches = beyond > 0 or (strand.open_ends[side] and beyond > -0.1)
        if reaches and abs(strand.at(face)[1]) > _SKIN * cage.host.section.height:
            bond = bond_strength(strand.diameter, strengths)
            needed = dissipative.joint_anchorage(strand.diameter, strengths.fyk, bond)
            missing = max(missing, needed * (beyond + strand.tails[side] < needed))
    return missing


def _top_steel(cage: DrawnCage, strengths: Strengths) -> list[float]:
    """In each zone along the member."""
    placed = (zone.reinforcement.placed for zone in zones_of(cage, Reinforcement(), strengths))
    lowest = _SKIN * cage.host.section.height
    return [sum(math.pi / 4 * bar.diameter**2 for bar in one.most if bar.z > lowest) for one in placed if one]
