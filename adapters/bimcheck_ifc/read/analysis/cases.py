"""The load case that each action belongs to, through any nest of groups."""

from typing import Any

import ifcopenshell

from bimcheck.building.stated import LoadCase
from bimcheck_ifc.read.entities import Entity, attribute, entities, in_order, words

_NATURES: dict[str, Any] = {"PERMANENT_G": "permanent", "VARIABLE_Q": "variable", "EXTRAORDINARY_A": "accidental"}
_SOURCES: dict[str, Any] = {
    "DEAD_LOAD_G": "dead",
    "COMPLETION_G1": "finishes",
    "LIVE_LOAD_Q": "imposed",
    "TRAFFIC": "imposed",
    "SNOW_S": "snow",
    "WIND_W": "wind",
    "EARTHQUAKE_E": "earthquake",
}
_SILENT = ("", "NOTDEFINED", "USERDEFINED")


class Cases:
    """Combinations are passed over: the code makes its own."""

    def __init__(self, file: ifcopenshell.file) -> None:
        self._parents: dict[int, tuple[Entity, float]] = {}
        for relation in in_order(file, "IfcRelAssignsToGroup"):
            for group in filter(_is_case_or_group, entities(relation, "RelatingGroup")):
                for member in entities(relation, "RelatedObjects"):
                    self._parents.setdefault(member.id(), (group, _factor(relation, "Factor")))
        self._cases: dict[int, tuple[LoadCase, float, list[Entity]]] = {}

    def of(self, action: Entity) -> tuple[LoadCase, float, list[Entity]]:
        """Its case, the factor on it, and the groups that it is in."""
        if action.id() not in self._parents:
            return LoadCase(), 1.0, []
        group, share = self._parents[action.id()]
        if group.id() not in self._cases:
            self._cases[group.id()] = self._of_group(group)
        case, factor, groups = self._cases[group.id()]
        return case, factor * share, groups

    def _of_group(self, group: Entity) -> tuple[LoadCase, float, list[Entity]]:
        groups, factor = [group], _factor(group, "Coefficient")
        while (parent := self._parents.get(groups[-1].id())) and parent[0] not in groups:
            groups.append(parent[0])
            factor *= parent[1] * _factor(parent[0], "Coefficient")

        def first(name: str) -> str:
            return next((word for each in groups if (word := words(each, name)) not in _SILENT), "")

        source = first("ActionSource")
        nature = _NATURES.get(first("ActionType"), "")
        return (
            LoadCase(first("Name"), nature, source and _SOURCES.get(source, "other"), first("Purpose")),
            factor,
            groups,
        )


def own_weight_factor(file: ifcopenshell.file) -> float:
    """Never under 1: a structure has its weight even where no case asks for it."""
    stated = (attribute(case, "SelfWeightCoefficients") for case in in_order(file, "IfcStructuralLoadCase"))
    return max([1.0, *(-each[2] for each in stated if isinstance(each, tuple) and len(each) == 3)])


def _is_case_or_group(group: Entity) -> bool:
    return group.is_a("IfcStructuralLoadGroup") and "COMBINATION" not in words(group, "PredefinedType")


def _factor(entity: Entity, name: str) -> float:
    """Some exporters write 0 for none."""
    value = attribute(entity, name)
    return value if isinstance(value, float) and value else 1.0
