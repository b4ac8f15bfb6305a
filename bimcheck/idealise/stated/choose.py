"""Which model is analysed: the one derived from the solids, or the file's own."""

from dataclasses import replace
from typing import NamedTuple

from bimcheck.building.element import Building, Kind
from bimcheck.building.given import Given
from bimcheck.building.stated import StatedModel
from bimcheck.errors import InputError
from bimcheck.idealise.derive import idealise
from bimcheck.idealise.notes import Notes
from bimcheck.idealise.stated.build import stated_structure
from bimcheck.idealise.stated.compare import disagreements, misdescribed, with_contradicted_joints, with_unused_loads
from bimcheck.idealise.stated.doubts import doubt_all
from bimcheck.idealise.stated.partners import find_partners, with_every_member
from bimcheck.idealise.structure import Structure
from bimcheck.progress import Progress, silent
from bimcheck.texts import Text

_BEARING = (Kind.COLUMN, Kind.BEAM, Kind.MEMBER, Kind.WALL, Kind.SLAB)


class Chosen(NamedTuple):
    building: Building  # with an element for each analytical member that stands for none, if they are analysed
    givens: tuple[Given, ...]
    structure: Structure


def choose_structure(
    building: Building,
    stated: StatedModel | None,
    givens: tuple[Given, ...],
    use_file_model: bool = False,
    progress: Progress = silent,
) -> Chosen:
    if stated is None:
        if use_file_model:
            raise InputError(Text("stated.none", files=tuple(source.name for source in building.sources)))
        return Chosen(building, givens, idealise(building, givens, progress))
    solids = [e for e in building.elements if e.solid and not e.ifc_class.startswith("IfcStructural")]
    drawn = any(element.kind in _BEARING for element in solids)
    derived = idealise(building, givens, progress) if solids else None
    partners = find_partners(building, stated, derived)
    findings = disagreements(building, stated, partners, derived) if drawn and derived else []
    if drawn and derived and not use_file_model:
        structure = with_contradicted_joints(with_unused_loads(stated, derived, givens), findings, givens)
    else:
        progress(Text("idealise.connecting"), 0, 0)
        building, owners = with_every_member(building, stated, partners)
        givens = (*givens, *[Given()] * (len(building.elements) - len(givens)))
        notes = Notes(building)
        doubt_all(notes, misdescribed(findings), Text("stated.condition.differs"))
        structure = stated_structure(building, stated, owners, givens, derived, notes)
    return Chosen(building, givens, replace(structure, findings=(*structure.findings, *findings)))
