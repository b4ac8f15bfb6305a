"""The walls that may have soil against them. Its pressure is not modelled, so none of them can pass."""

import re

import numpy as np
import shapely

from bimcheck.arrays import Bools
from bimcheck.assess.demands import Demands
from bimcheck.assess.walls.piers import Piers
from bimcheck.building.element import Element
from bimcheck.building.substances import plain

_BURIED = 1.0  # m; less soil than this is no load to speak of
_ENCLOSED = 0.5  # of the outline of the lowest storey
_BASEMENT = re.compile(
    r"interrat|scantinat|sotterran|cantin[ae]|fondazion|basement|cellar|underground|foundation|keller|untergescho"
    r"|\b\d?\.? ?(ug|kg)\d?\b|kelder|fundering|sous sol|sotano|subsolo|地下|подвал|цокол"
)
_BELOW_ZERO = re.compile(r"(?:^|[\s(])[-−]\s?0?[1-9]")
_RETAINING = re.compile(r"retaining|controterra|contro terra|sostegno|contenimento|stutzwand|stutzmauer|keerwand")
_GROUND_FLOOR = re.compile(r"\bterra\b|terreno|ground floor|erdgescho|\b(eg|pt)\b|begane grond|rez de|planta baja")


def against_soil(demands: Demands, piers: Piers) -> Bools:
    """(p,). The model has no ground level, so every sign of a basement is taken."""
    elements = [demands.building.elements[element] for element in piers.element.tolist()]
    named = np.array([_is_named(element) for element in elements], bool)
    at_grade = np.array([bool(_GROUND_FLOOR.search(plain(element.storey))) for element in elements], bool)
    return named | _under_ground(demands, piers) | (_enclosing(demands, piers) & ~at_grade)


def _is_named(element: Element) -> bool:
    own = plain(f"{element.name} | {element.type_name} | {element.predefined_type}")
    in_basement = _BASEMENT.search(f"{own} | {plain(element.storey)}") or _BELOW_ZERO.search(element.storey)
    return bool(in_basement or _RETAINING.search(own))


def _under_ground(demands: Demands, piers: Piers) -> Bools:
    """Well below other foundations, or below the file's zero where the building rises through that."""
    model = demands.structure.model
    supports = model.nodes[model.restraints[:, 2], 2]
    ground = float(np.quantile(supports, 0.9, method="lower")) if len(supports) else -np.inf
    zero = -float(demands.building.origin[2])
    if model.nodes[:, 2].max() > zero + _BURIED:
        ground = max(ground, zero)
    return piers.bottom < ground - _BURIED


def _enclosing(demands: Demands, piers: Piers) -> Bools:
    """The lowest walls, where they run round most of a storey that has others above it."""
    model = demands.structure.model
    lowest = piers.bottom < piers.bottom.min() + _BURIED
    level = float(np.median(piers.top[lowest]))
    ends = piers.ends[lowest]
    outline = shapely.multipoints(np.vstack([model.nodes[model.nodes[:, 2] < level + 0.5, :2], *ends])).convex_hull
    if outline.area <= 0 or model.nodes[:, 2].max() < level + _BURIED:
        return np.zeros(len(piers), bool)
    near = shapely.dwithin(outline.exterior, shapely.points(ends), 0.15 * outline.area**0.5).all(axis=1)
    return lowest & bool(piers.length[lowest][near].sum() > _ENCLOSED * outline.length)
