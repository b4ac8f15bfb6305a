"""The materials and profiles of exported members, each written once."""

from collections import defaultdict

import shapely

from bimcheck.building.element import Layer
from bimcheck.building.section import Form, Section
from bimcheck.building.sections import outlines, section_of
from bimcheck.building.stated import Curve, Surface
from bimcheck_ifc.write.records import Record, Records, numbers

CENTROID = 10  # IFC's cardinal point
_STRENGTHS = {
    "steel": ("Pset_MaterialSteel", "YieldStress"),
    "concrete": ("Pset_MaterialConcrete", "CompressiveStrength"),
}


class Makeups:
    def __init__(self, records: Records) -> None:
        self._records, self._new = records, records.new
        self._materials: dict[Layer, Record] = {}
        self._members: dict[tuple[Layer, tuple[shapely.Geometry, str, float | None] | None], list[Record]] = (
            defaultdict(list)
        )

    def add(self, record: Record, member: Curve | Surface) -> None:
        profile = (member.outline, member.drawn.profile_name, member.torsion) if isinstance(member, Curve) else None
        self._members[member.drawn.layers[0], profile].append(record)

    def write(self) -> None:
        new = self._new
        for (layer, profile), members in self._members.items():
            makeup = self._material(layer)
            if profile is not None:
                part = new("IfcMaterialProfile", profile[1], None, makeup, self._profile(*profile))
                makeup = new(
                    "IfcMaterialProfileSetUsage", new("IfcMaterialProfileSet", profile[1], None, [part]), CENTROID
                )
            self._records.root("IfcRelAssociatesMaterial", RelatedObjects=members, RelatingMaterial=makeup)

    def _properties(self, ifc_class: str, owner: Record, name: str, /, **values: tuple[str, float | None]) -> None:
        new = self._new
        if known := [new("IfcPropertySingleValue", k, None, new(*v)) for k, v in values.items() if v[1] is not None]:
            new(ifc_class, name, None, known, owner)

    def _material(self, layer: Layer) -> Record:
        if layer not in self._materials:
            material = self._materials[layer] = self._new("IfcMaterial", layer.name, None, layer.category)
            owner = ("IfcMaterialProperties", material)
            self._properties(*owner, "Pset_MaterialCommon", MassDensity=("IfcMassDensityMeasure", layer.density))
            self._properties(
                *owner,
                "Pset_MaterialMechanical",
                YoungModulus=("IfcModulusOfElasticityMeasure", layer.elastic_modulus),
                ShearModulus=("IfcModulusOfElasticityMeasure", layer.shear_modulus),
            )
            if layer.category in _STRENGTHS:
                name, key = _STRENGTHS[layer.category]
                self._properties(*owner, name, **{key: ("IfcPressureMeasure", layer.strength)})
        return self._materials[layer]

    def _profile(self, outline: shapely.Geometry, name: str, torsion: float | None) -> Record:
        profile = self._parametric(section_of(outline, name), name) or self._outlined(outline, name)
        constant = ("IfcMomentOfInertiaMeasure", torsion)
        self._properties("IfcProfileProperties", profile, "Pset_ProfileMechanical", TorsionalConstantX=constant)
        return profile

    def _parametric(self, section: Section, name: str) -> Record | None:
        """Programs design only the sections whose form they know."""
        b, h, start = float(section.width), float(section.height), ("AREA", name, None)
        match section.form:
            case Form.RECTANGLE if section.area > 0.9995 * b * h:
                return self._new("IfcRectangleProfileDef", *start, b, h)
            case Form.CIRCLE:
                return self._new("IfcCircleProfileDef", *start, b / 2)
            case Form.TUBE:
                return self._new("IfcCircleHollowProfileDef", *start, b / 2, float(section.web))
            case Form.I_SECTION if _is_plain_i(section):
                plates = (float(section.web), float(section.flange), float(section.root_radius) or None)
                return self._new("IfcIShapeProfileDef", *start, b, h, *plates)
        return None

    def _outlined(self, outline: shapely.Geometry, name: str) -> Record:
        lumps = []
        for polygon in shapely.get_parts(outline):
            outer, *holes = map(self._ring, shapely.get_rings(polygon))
            kind = "IfcArbitraryProfileDefWithVoids" if holes else "IfcArbitraryClosedProfileDef"
            lumps.append(self._new(kind, "AREA", name, outer, *([holes] if holes else [])))
        return lumps[0] if len(lumps) == 1 else self._new("IfcCompositeProfileDef", "AREA", name, lumps)

    def _ring(self, ring: shapely.Geometry) -> Record:
        points = [self._new("IfcCartesianPoint", numbers(point, 9)) for point in shapely.get_coordinates(ring)[:-1]]
        return self._new("IfcPolyline", [*points, points[0]])


def _is_plain_i(section: Section) -> bool:
    """Whether its plates and fillets are all that it has: its flanges do not taper."""
    plain = outlines.i_outline(section.height, section.width, section.web, section.flange, section.root_radius)
    return bool(plain.symmetric_difference(section.outline).area < 0.002 * section.area)
