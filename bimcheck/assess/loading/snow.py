"""Snow on the roofs: as it falls, and the other ways in which it may lie."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from scipy.spatial import KDTree

from bimcheck.arrays import Floats
from bimcheck.assess.bodies import Body
from bimcheck.assess.loading.drifts import drift, holds_snow, walls_beside
from bimcheck.assess.loading.outlines import WallPoints
from bimcheck.assess.loading.roofs import Surface, companions
from bimcheck.assess.remarks import Remarks
from bimcheck.model.loads import Loads, superposed
from bimcheck.ntc import snow
from bimcheck.project.schema import Site
from bimcheck.results import Assumption, Column, Table
from bimcheck.texts import Text

_NOTICEABLE = 0.02  # of μ


@dataclass(frozen=True, eq=False)
class Snow:
    fallen: Loads = field(default_factory=lambda: Loads(0))  # one case, or none
    changes: Loads = field(default_factory=lambda: Loads(0))  # a case for each other arrangement, less `fallen`
    drifted: dict[int, Floats] = field(default_factory=dict)  # by element: rows of x, y and N/m² of plan
    least: float = 0.0  # on any roof, as it falls
    remarks: Remarks = field(default_factory=Remarks)

    @property
    def peaks(self) -> dict[int, float]:
        return {element: float(rows[:, 2].max()) for element, rows in self.drifted.items()}

    def on(self, element: int, points: Floats) -> Floats:
        """The most that lies at points (..., 2) of the part of a floor that is open to the sky."""
        rows = self.drifted.get(element)
        return np.zeros(points.shape[:-1]) if rows is None else rows[KDTree(rows[:, :2]).query(points)[1], 2]


def lay_snow(site: Site, roofs: Sequence[Surface], bodies: Sequence[Body], walls: WallPoints) -> Snow:
    if site.snow is None and site.snow_zone is None:
        return Snow(remarks=Remarks(skipped=(Text("loads.skipped.snow"),)))
    if site.snow == 0 or not roofs:
        return Snow()
    given = site.snow is not None
    ground = site.snow / snow.FLAT_ROOF if site.snow else snow.ground_load(site.snow_zone or "", site.altitude or 0.0)
    exposed = ground if given else ground * snow.EXPOSURE[site.snow_exposure or "normal"]
    parts, rows, drifted, deepest = [], [], [], dict[int, Floats]()
    for roof in roofs:
        beside, (opposite, _) = walls_beside(roof, walls), companions(roof, roofs)
        shape = snow.FLAT_ROOF if given else _shape(roof, roofs, beside)
        added = drift(roof, roofs, opposite, beside, ground)
        if added.max() > _NOTICEABLE:
            drifted.append(roof.roof.element)
        shapes = np.zeros((len(added), 6))
        shapes[:, 0], shapes[:, 1] = shape, added * (added.max() > _NOTICEABLE and not given)
        if opposite:
            axes = bodies[roof.body].axes if roof.body >= 0 else np.eye(2)
            shapes[:, 2 + np.argmax(np.vstack([axes, -axes]) @ roof.downhill)] = (snow.UNBALANCED - 1) * shape
        parts.append(roof.under(exposed * shapes[:, :, None] * [0, 0, -1.0]))
        rows.append((roof, shape, shape + float(shapes[:, 1].max())))
        depths = np.column_stack([roof.points[:, :2], exposed * (shape + shapes[:, 1])])
        deepest[roof.roof.element] = np.vstack([deepest.get(roof.roof.element, depths[:0]), depths])
    loads = superposed(parts, 6)
    used = np.union1d(loads.nodal.case, loads.line.case)
    said = _of_given(drifted) if given else _of_derived(site) + Remarks(tables=(_table(site, ground, exposed, rows),))
    least = exposed * min(shape for _, shape, _ in rows)
    return Snow(loads.mixed(np.eye(6)[:, :1]), loads.mixed(np.eye(6)[:, used[used > 0]]), deepest, least, said)


def _shape(roof: Surface, roofs: Sequence[Surface], walls: Floats) -> float:
    if roof.downhill.any():
        return snow.FLAT_ROOF if holds_snow(roof, walls) else snow.shape(roof.pitch)
    level = [one.roof.plan for one in roofs if one.body == roof.body and abs(one.roof.height - roof.roof.height) < 1]
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.GeometryCollection(level)))
    width, length = sorted(np.linalg.norm(np.diff(corners[:3], axis=0), axis=1).tolist())
    return snow.FLAT_ROOF * snow.large_roof_factor(width, length)


def _of_given(drifted: list[int]) -> Remarks:
    even = Assumption("snow_drift", Text("loads.default.even_snow"), tuple(drifted), Text("loads.remedy.even_snow"))
    return Remarks(assumptions=(even,) if drifted else ())


def _of_derived(site: Site) -> Remarks:
    normal = Assumption("snow_exposure", Text("loads.default.snow_exposure"), remedy=Text("loads.remedy.snow_exposure"))
    too_high = (site.altitude or 0.0) > snow.HIGHEST_SITE
    return Remarks(
        assumptions=() if site.snow_exposure else (normal,),
        skipped=(Text("loads.skipped.high_snow", altitude=snow.HIGHEST_SITE),) if too_high else (),
    )


def _table(site: Site, ground: float, exposed: float, rows: list[tuple[Surface, float, float]]) -> Table:
    """Roofs that are alike share a row."""
    alike: dict[tuple[int, float], list[tuple[float, float]]] = {}
    for roof, shape, peak in rows:
        alike.setdefault((round(roof.pitch), round(shape, 2)), []).append((roof.roof.plan.area, peak))
    columns = (
        Column("pitch", "α [°]"),
        Column("area", Text("loads.table.plan_area"), "m²"),
        Column("mu1", "μ1"),
        Column("qs", "qs", "kN/m²"),
        Column("drift", Text("loads.table.drift"), "kN/m²"),
    )
    cells = tuple(
        (pitch, sum(area for area, _ in same), shape, exposed * shape, exposed * max(peak for _, peak in same))
        for (pitch, shape), same in sorted(alike.items())
    )
    note = Text("loads.table.snow_note", zone=site.snow_zone, ground=ground / 1e3, exposure=exposed / ground)
    return Table("snow", Text("loads.table.snow"), columns, cells, note)
