"""Adds the site's actions to the structure's own loads, and combines them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bimcheck.assess.actions import Actions, combine, unpatterned
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.site import Located
from bimcheck.building.element import Building
from bimcheck.building.given import Given
from bimcheck.idealise.structure import Case, Structure
from bimcheck.model.loads import side_by_side, superposed
from bimcheck.texts import Text


@dataclass(frozen=True, eq=False)
class Loading:
    structure: Structure  # with every static case
    actions: Actions
    remarks: Remarks


def load_structure(building: Building, structure: Structure, givens: Sequence[Given], located: Located) -> Loading:
    site = located.project.site
    if site.snow and structure.roofs:
        snow = superposed([roof.loads for roof in structure.roofs], 1).mixed(np.array([[site.snow]]))
        structure = replace(
            structure, loads=side_by_side([structure.loads, snow]), cases=(*structure.cases, Case("snow"))
        )
    owed = [(site.wind != 0, Text("assess.skipped.wind")), (site.snow is None, Text("assess.skipped.snow"))]
    remarks = Remarks(
        assumptions=tuple(unpatterned(structure.cases)), skipped=tuple(text for applies, text in owed if applies)
    )
    return Loading(structure, combine(structure.cases, site.altitude or 0.0), remarks)
