"""Adds the site's actions to the structure's own loads, and combines them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.actions import Actions, combine
from bimcheck.assess.bodies import Body, bodies
from bimcheck.assess.loading.concentrated import Concentrated, find_concentrated
from bimcheck.assess.loading.gusts import WINDS
from bimcheck.assess.loading.leaning import leaning
from bimcheck.assess.loading.outlines import wall_points
from bimcheck.assess.loading.roofs import surfaces
from bimcheck.assess.loading.snow import Snow, lay_snow
from bimcheck.assess.loading.temperature import warming
from bimcheck.assess.loading.wind import Wind, blow
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.site import Located
from bimcheck.building.element import Building
from bimcheck.building.given import Given
from bimcheck.idealise.structure import Case, Structure
from bimcheck.model.loads import Loads, side_by_side
from bimcheck.ntc.combinations import snow_psi
from bimcheck.ntc.imposed import CATEGORIES
from bimcheck.project.schema import Site
from bimcheck.texts import Text


@dataclass(frozen=True, eq=False)
class Loading:
    structure: Structure  # with every static case
    actions: Actions
    remarks: Remarks
    bodies: list[Body]
    snow: Snow
    wind: Wind
    concentrated: Concentrated

    def peak_pressure(self, level: Floats | float) -> Floats:
        """qp of the wind at a level of the model, N/m²; zero where no wind was applied."""
        return self.wind.gusts.peak(level) if self.wind.gusts else np.zeros(np.shape(level))


def load_structure(building: Building, structure: Structure, givens: Sequence[Given], located: Located) -> Loading:
    project, site, found = located.project, located.project.site, bodies(structure.model)
    altitude, roofs, walls = site.altitude or 0.0, surfaces(structure, found), wall_points(building, structure)
    snow, wind = lay_snow(site, roofs, found, walls), blow(project, structure, found, roofs, walls)
    concentrated = find_concentrated(structure)

    structure = _with(structure, snow.fallen, [Case("snow")])
    lean = leaning(structure, found, combine(structure.cases, altitude).fundamental.factors)
    structure = _with(structure, wind.loads, list(WINDS))
    structure = _with(structure, lean, [Case("lean", axis) for axis in "xy"])
    heat = warming(structure, found, site.temperature or 0.0)
    structure = _with(structure, heat, [Case("temperature", sign) for sign in "+-"])

    snowed_under = snow.least * (1 - snow_psi(altitude).psi0) >= CATEGORIES["H"].load and not _adds_imposed(givens)
    actions = combine(structure.cases, altitude, located.edition, concentrated.duration, snowed_under)
    remarks = snow.remarks + wind.remarks + _without_altitude(site, snow, wind)
    return Loading(structure, actions, remarks, found, snow, wind, concentrated)


def _with(structure: Structure, loads: Loads, cases: list[Case]) -> Structure:
    """A case that the structure has already, such as the snow that its file states, is added to."""
    if not loads.cases:
        return structure
    both = (*structure.cases, *cases)
    distinct = tuple(dict.fromkeys(both))
    belongs = np.array([[case == one for one in distinct] for case in both], float)
    return replace(structure, loads=side_by_side([structure.loads, loads]).mixed(belongs), cases=distinct)


def _adds_imposed(givens: Sequence[Given]) -> bool:
    return any(load.case == "Q" for given in givens for load in given.loads)


def _without_altitude(site: Site, snow: Snow, wind: Wind) -> Remarks:
    """The snow of the mountains is several times that of the plain, so there is no default to pass with."""
    derived = (site.snow is None and snow.fallen.cases) or (site.wind is None and wind.loads.cases)
    return Remarks(skipped=(Text("loads.skipped.altitude"),) if derived and site.altitude is None else ())
