"""IfcOpenShell's selector syntax, answered with element indices."""

import re
from collections.abc import Callable, Sequence
from functools import cache

import ifcopenshell
from ifcopenshell.util.selector import filter_elements

from bimcheck.building.element import Building
from bimcheck.errors import InputError
from bimcheck.texts import Text
from bimcheck_ifc.read.files import OpenModel

_QUOTED = re.compile(r'"(?:\\.|[^"\\])*"|/[^/]*/')
_CLASS = re.compile(r"(?:^|[,+])\s*!?\s*(Ifc\w+)\s*(?=$|[,+])")


def selector(models: Sequence[OpenModel], building: Building) -> Callable[[str], frozenset[int]]:
    indices = {(element.source, element.record): index for index, element in enumerate(building.elements)}

    @cache
    def select(query: str) -> frozenset[int]:
        # Found here, a GlobalId may be invalid or repeated, as it may in the results that it was copied from.
        if named := frozenset(
            i for i, element in enumerate(building.elements) if element.global_id == query.strip() != ""
        ):
            return named
        _refuse_unknown_classes(query)
        found = [(source, record) for source, model in enumerate(models) for record in _records(model.file, query)]
        return frozenset(indices[key] for key in found if key in indices)

    return select


def _records(file: ifcopenshell.file, query: str) -> list[int]:
    try:
        return [entity.id() for entity in filter_elements(file, query)]
    except Exception:  # the parser's errors, and whatever a filter raises, such as a bad regular expression
        raise InputError(Text("select.syntax", query=query)) from None


def _refuse_unknown_classes(query: str) -> None:
    """IfcOpenShell passes over them, so that a misspelt class in a list would go unnoticed."""
    for name in _CLASS.findall(_QUOTED.sub('""', query)):
        if name.lower() not in _class_names():
            raise InputError(Text("select.unknown_class", query=query, name=name))


@cache
def _class_names() -> frozenset[str]:
    schemas = map(ifcopenshell.ifcopenshell_wrapper.schema_by_name, ("IFC2X3", "IFC4", "IFC4X3_ADD2"))
    return frozenset(entity.name().lower() for schema in schemas for entity in schema.entities())
