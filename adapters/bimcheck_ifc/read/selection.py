"""IfcOpenShell's selector syntax, answered with element indices."""

from collections.abc import Callable, Sequence
from functools import cache

import ifcopenshell
from ifcopenshell.util.selector import filter_elements

from bimcheck.building.element import Building
from bimcheck.errors import InputError
from bimcheck.texts import Text
from bimcheck_ifc.read.files import OpenModel


def selector(models: Sequence[OpenModel], building: Building) -> Callable[[str], frozenset[int]]:
    indices = {(element.source, element.record): index for index, element in enumerate(building.elements)}

    @cache
    def select(query: str) -> frozenset[int]:
        try:
            found = [
                (s, entity.id()) for s, model in enumerate(models) for entity in filter_elements(model.file, query)
            ]
        except Exception:
            raise InputError(Text("select.syntax", query=query)) from None
        return frozenset(indices[key] for key in found if key in indices)

    return select
