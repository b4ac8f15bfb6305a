"""The wind on every structure of the model, and what was assumed to find it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from bimcheck.arrays import Bools, Floats, Ints
from bimcheck.assess.bodies import Body
from bimcheck.assess.loading.edges import at_edges, small_spans
from bimcheck.assess.loading.envelope import Envelope, envelope
from bimcheck.assess.loading.facades import Facade, find_uprights
from bimcheck.assess.loading.gusts import CASES, Gusts, blocks, on_closed, on_open
from bimcheck.assess.loading.outlines import WallPoints, member_edges
from bimcheck.assess.loading.roofs import Surface
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.weights import resultants
from bimcheck.idealise.structure import Structure
from bimcheck.model.loads import Loads, superposed
from bimcheck.ntc import wind, wind_shapes
from bimcheck.project import Project
from bimcheck.project.schema import Site
from bimcheck.results import Assumption, Cell, Column, Table
from bimcheck.texts import Text

_EXPOSURE = "II"  # open country
_LOWEST = 0.5  # m: what rises less from its supports is in the ground
_NARROWEST = 1.5  # m: a frame that is thinner encloses nothing
_INDOORS = 0.5  # m from the edge of another structure's roof
_ROOFED = 1 / 3  # of the hull of its plan
_TOWER = 20.0  # m
_LISTED = 6  # structures in the table, largest first


@dataclass(frozen=True, eq=False)
class Wind:
    gusts: Gusts | None = None  # None where no wind was applied
    loads: Loads = field(default_factory=lambda: Loads(0))  # the cases of `gusts.SIDES`, or none
    exposed: tuple[Body, ...] = ()
    unclad: tuple[Body, ...] = ()  # taken as closed, though the model shows little or no roof
    panelled: tuple[Body, ...] = ()  # taken as open, though the model shows panels
    remarks: Remarks = field(default_factory=Remarks)
    missed: Ints = field(default_factory=lambda: np.zeros(0, np.int64))  # members under a roof that no structure owns
    local: Loads = field(default_factory=lambda: Loads(0))  # what the local coefficients add to each case of `loads`
    under_canopy: tuple[Ints, ...] = ()  # purlins and rafters, for which the code has no local coefficients


def blow(
    project: Project, structure: Structure, bodies: Sequence[Body], roofs: Sequence[Surface], walls: WallPoints
) -> Wind:
    site, model, enclosure = project.site, structure.model, project.building.enclosure
    if site.wind is None and site.wind_zone is None:
        return Wind(remarks=Remarks(skipped=(Text("loads.skipped.wind"),)))
    if site.wind == 0:
        return Wind()
    gusts = Gusts(_profile(site), min((body.base for body in bodies), default=0.0))
    edges, axes, levels = member_edges(structure), model.member_axes, model.member_ends[:, :, 2].max(axis=1)
    bases = np.zeros(len(model.members))
    for body in bodies:
        bases[body.members] = body.base
    uprights = find_uprights(structure, bases)
    loaded: list[tuple[Envelope, bool, Loads]] = []
    for number, body in enumerate(bodies):
        outline = envelope(model, edges, body, [roof for roof in roofs if roof.body == number], walls)
        others = [roof for roof in roofs if roof.body != number]
        rises = outline.top - body.base > _LOWEST or bool(outline.roofs)
        if rises and (enclosure == "open" or not _is_indoors(outline, others)):
            closed = enclosure != "open" and (outline.has_walls or outline.size.min() > _NARROWEST)
            if closed:
                loads = on_closed(outline, Facade(uprights, body), gusts)
            else:
                loads = on_open(outline, structure, axes, levels, gusts)
            loaded.append((outline, closed, loads))
    missed = np.unique([k for roof in roofs if roof.body < 0 for k in roof.roof.loads.line.member]).astype(np.int64)
    if not loaded:
        return Wind(gusts, missed=missed)
    bare = [one for one, closed, _ in loaded if closed and not one.has_walls and enclosure is None]
    lone = [one for one, closed, _ in loaded if not closed and enclosure != "open"]
    remarks = _of_site(site) + _of_shapes(structure, gusts, [one for one, _, _ in loaded], bare, lone)
    return Wind(
        gusts,
        superposed([loads for _, _, loads in loaded], CASES),
        tuple(one.body for one, _, _ in loaded),
        tuple(one.body for one, closed, _ in loaded if closed and enclosure is None and _is_roofless(one)),
        tuple(one.body for one, closed, _ in loaded if not closed and one.has_panels),
        remarks + Remarks(tables=(_table(site, structure, gusts, loaded),)),
        missed,
        superposed([at_edges(one, gusts, structure.facts.span) for one, closed, _ in loaded if closed], CASES),
        tuple(small_spans(one, structure.facts.span) for one, closed, _ in loaded if not closed),
    )


def _profile(site: Site) -> wind.Profile:
    if site.wind is not None:
        return wind.Profile(site.wind)
    velocity = wind.base_velocity(site.wind_zone or 0, site.altitude or 0.0)
    return wind.Profile(wind.kinetic_pressure(velocity), site.exposure or _EXPOSURE)


def _is_indoors(outline: Envelope, roofs: Sequence[Surface]) -> bool:
    above = [roof.roof.plan for roof in roofs if roof.levels[1] > outline.top - _LOWEST]
    if not above:
        return False
    covered = shapely.union_all(shapely.buffer(above, 0.2)).buffer(-0.2 - _INDOORS)
    inside: Bools = shapely.contains_xy(covered, *outline.points[:, :2].T)
    return bool(inside.all())


def _is_roofless(outline: Envelope) -> bool:
    """Such a model leaves out the floors that would spread the wind, or is of a frame that stays open."""
    roofed = sum(roof.roof.plan.area for roof in outline.roofs)
    plan = shapely.linestrings(outline.points[:, :2]).convex_hull.area
    return bool(outline.size.min() > _NARROWEST and roofed < _ROOFED * plan)


def _of_site(site: Site) -> Remarks:
    assumed, skipped = [], []
    if site.wind is None:
        if site.exposure is None:
            message = Text("loads.default.exposure", value=_EXPOSURE)
            assumed.append(Assumption("exposure", message, remedy=Text("loads.remedy.exposure")))
        assumed.append(Assumption("wind_height", Text("loads.default.ground"), remedy=Text("loads.remedy.peak")))
        if (site.altitude or 0.0) > wind.HIGHEST_SITE:
            skipped.append(Text("loads.skipped.high_wind", altitude=wind.HIGHEST_SITE))
    return Remarks(assumptions=tuple(assumed), skipped=tuple(skipped))


def _of_shapes(
    structure: Structure, gusts: Gusts, outlines: list[Envelope], bare: list[Envelope], lone: list[Envelope]
) -> Remarks:
    def elements(chosen: list[Envelope]) -> tuple[int, ...]:
        members = np.concatenate([one.body.members for one in chosen])
        return tuple(np.unique(structure.model.members.element[members]).tolist())

    assumed = []
    if bare:
        assumed.append(Assumption("cladding", Text("loads.default.clad"), elements(bare), Text("loads.remedy.clad")))
    if lone:
        assumed.append(Assumption("cladding", Text("loads.default.lone"), elements(lone), Text("loads.remedy.lone")))
    lively = any(
        block.height > wind.TALLEST or (block.slenderness > wind_shapes.SLENDEREST and one.top - one.body.base > _TOWER)
        for one in outlines
        for block in blocks(one, gusts)
    )
    return Remarks(assumptions=tuple(assumed), skipped=(Text("loads.skipped.dynamic"),) if lively else ())


def _table(site: Site, structure: Structure, gusts: Gusts, loaded: list[tuple[Envelope, bool, Loads]]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    largest = sorted(loaded, key=lambda one: -round((one[0].top - one[0].body.base) * float(one[0].size.prod()), 3))
    for number, (outline, closed, loads) in enumerate(largest[:_LISTED], start=1):
        total: Floats = resultants(structure.model, loads)[0, :3].T.reshape(2, 4, 3)
        for name, block, forces in zip("xy", blocks(outline, gusts)[::2], total, strict=True):
            walls = (wind_shapes.windward_wall(block.slenderness), wind_shapes.leeward_wall(block.slenderness))
            shear, lift = float(np.abs(forces[:, :2] @ block.direction).max()), float(forces[:, 2].max())
            sizes = (block.breadth, block.depth, block.height, float(gusts.peak(outline.top)))
            rows.append((number, name, *sizes, *(walls if closed else (None, None)), shear, lift))
    columns = (
        Column("structure", Text("loads.table.structure")),
        Column("direction", Text("loads.table.direction")),
        *(Column(key, key, "m") for key in "bdh"),
        Column("qp", "qp(h)", "kN/m²"),
        Column("windward", Text("loads.table.windward")),
        Column("leeward", Text("loads.table.leeward")),
        Column("base_shear", Text("loads.table.base_shear"), "kN"),
        Column("uplift", Text("loads.table.uplift"), "kN"),
    )
    return Table("wind", Text("loads.table.wind"), columns, tuple(rows), _note(site, gusts.profile))


def _note(site: Site, profile: wind.Profile) -> Text:
    if profile.exposure is None or site.wind_zone is None:
        return Text("loads.table.wind_given")
    velocity = wind.base_velocity(site.wind_zone, site.altitude or 0.0)
    figures = {"velocity": velocity, "pressure": profile.pressure / 1e3, "exposure": profile.exposure}
    return Text("loads.table.wind_note", zone=site.wind_zone, **figures)
