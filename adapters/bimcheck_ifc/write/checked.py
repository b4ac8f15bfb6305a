"""The checked model: the input, less the sets of an earlier check, plus those of this one."""

import hashlib
from itertools import count

import ifcopenshell
import ifcopenshell.guid

from bimcheck.building.element import Source
from bimcheck.results import Assessment
from bimcheck.results_wording import date_of
from bimcheck.version import __version__
from bimcheck_ifc.write import properties
from bimcheck_ifc.write.step import Literal, StepText


def checked_ifc(
    data: bytes, file: ifcopenshell.file, source: int, assessment: Assessment, language: str = "en"
) -> bytes:
    """`file` is `data` parsed, and `source` its index among the building's sources. Neither is changed."""
    stale = _earlier_results(file)
    sets = _PropertySets(StepText(data, stale), file, stale, assessment.building.sources[source])
    for element, result in zip(assessment.building.elements, assessment.elements, strict=True):
        if element.source == source and result.role.structural:
            sets.add(properties.RESULT, properties.result_values(result, language), [element.record], element.global_id)
            sets.add(properties.CHECKS, properties.check_values(result.checks), [element.record], element.global_id)
    if buildings := _buildings(file):
        values = properties.building_values(assessment, language)
        sets.add(properties.BUILDING, values, [building.id() for building in buildings], buildings[0].GlobalId)
    return sets.text.to_bytes()


class _PropertySets:
    def __init__(self, text: StepText, file: ifcopenshell.file, stale: set[int], source: Source) -> None:
        self.text = text
        self._history = _owner_history(text, file, source) if file.schema == "IFC2X3" else None
        self._taken = {pset.GlobalId for pset in file.by_type("IfcPropertySet") if pset.id() not in stale}

    def add(self, name: str, values: properties.Values, records: list[int], owner: str) -> None:
        if not values:
            return
        add = self.text.add
        members = [add("IfcPropertySingleValue", key, None, value, None) for key, value in values.items()]
        pset = add("IfcPropertySet", self._global_id(f"{name} {owner}"), self._history, name, None, members)
        related = [Literal(f"#{record}") for record in records]
        add(
            "IfcRelDefinesByProperties", self._global_id(f"{name} of {owner}"), self._history, None, None, related, pset
        )

    def _global_id(self, seed: str) -> str:
        """The same in every revision, and unique even where the model repeats its own."""
        digests = (hashlib.sha256(ascii((seed, attempt)).encode()).hexdigest()[:32] for attempt in count())
        global_id = next(guid for guid in map(ifcopenshell.guid.compress, digests) if guid not in self._taken)
        self._taken.add(global_id)
        return global_id


def _earlier_results(file: ifcopenshell.file) -> set[int]:
    """The records of our sets, except any that another program has since shared with something of its own."""
    relations = [
        relation
        for relation in file.by_type("IfcRelDefinesByProperties")
        if getattr(relation.RelatingPropertyDefinition, "Name", None) in properties.SET_NAMES
    ]
    stale = {relation.id() for relation in relations}

    def unused(entity: ifcopenshell.entity_instance) -> bool:
        return all(user.id() in stale for user in file.get_inverse(entity))

    psets = list(filter(unused, (relation.RelatingPropertyDefinition for relation in relations)))
    stale |= {pset.id() for pset in psets}
    members = (member for pset in psets for member in getattr(pset, "HasProperties", None) or ())
    return stale | {member.id() for member in members if unused(member)}


def _owner_history(text: StepText, file: ifcopenshell.file, source: Source) -> Literal:
    """IFC2X3 requires one. One that we add stays, and serves the next check."""
    if histories := file.by_type("IfcOwnerHistory"):
        return Literal(f"#{min(history.id() for history in histories)}")
    person = text.add("IfcPerson", None, "bimcheck", *[None] * 6)
    organisation = text.add("IfcOrganization", None, "bimcheck", None, None, None)
    user = text.add("IfcPersonAndOrganization", person, organisation, None)
    application = text.add("IfcApplication", organisation, __version__, "bimcheck", "bimcheck")
    created = int(date_of(source).timestamp())
    return text.add("IfcOwnerHistory", user, application, None, Literal(".NOCHANGE."), None, None, None, created)


def _buildings(file: ifcopenshell.file) -> list[ifcopenshell.entity_instance]:
    """The buildings, or what stands in for them in a file that has none."""
    facilities = ("IfcFacility",) if file.schema == "IFC4X3" else ()
    found = (file.by_type(kind) for kind in ("IfcBuilding", *facilities, "IfcSite", "IfcProject"))
    return sorted(next(filter(None, found), ()), key=lambda entity: entity.id())
