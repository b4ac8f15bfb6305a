"""One building from the elements of one or more files."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.element import Building, DrawnBar, Element, Solid, Space
from bimcheck.progress import Progress, silent
from bimcheck.texts import Text
from bimcheck_ifc.read.elements import ElementReader, listed_elements
from bimcheck_ifc.read.entities import Entity, attribute, in_order, words
from bimcheck_ifc.read.files import OpenModel
from bimcheck_ifc.read.georeference import mapped_coordinates

FAR_FROM_ORIGIN = 1000.0  # m; a building any nearer keeps the file's own coordinates
PROGRESS_STEP = 50


def read_building(models: Sequence[OpenModel], progress: Progress = silent) -> Building:
    listed = listed_elements([model.file for model in models])
    total = sum(map(len, listed))
    elements: list[Element] = []
    spaces: list[Space] = []
    for source, (model, entities) in enumerate(zip(models, listed, strict=True)):
        reader = ElementReader(model.file, source, {e.id(): len(elements) + i for i, e in enumerate(entities)})
        for entity in entities:
            if len(elements) % PROGRESS_STEP == 0:
                progress(Text("read.progress"), len(elements), total)
            elements.append(reader.element(entity))
        spaces += map(reader.space, in_order(model.file, "IfcSpace"))
    progress(Text("read.progress"), total, total)
    origin = _local_origin(elements)
    if origin.any():
        elements = [_element_about(origin, element) for element in elements]
        spaces = [replace(space, solid=_solid_about(origin, space.solid)) for space in spaces]
    sources = tuple(model.source for model in models)
    return Building(_name(models), tuple(elements), sources, origin, tuple(spaces), _coordinates(models, origin))


def _local_origin(elements: list[Element]) -> Floats:
    """In whole metres, among the elements; the median ignores a stray one. Heights stay the file's."""
    corners = [element.solid.vertices.min(axis=0) for element in elements if element.solid]
    middle = np.round(np.median(corners, axis=0)) if corners else np.zeros(3)
    return middle * (1, 1, 0) + 0.0 if np.abs(middle[:2]).max() > FAR_FROM_ORIGIN else np.zeros(3)


def _element_about(origin: Floats, element: Element) -> Element:
    bars = tuple(DrawnBar(bar.points - origin, bar.diameter) for bar in element.bars)
    return replace(element, solid=_solid_about(origin, element.solid), bars=bars)


def _solid_about(origin: Floats, solid: Solid | None) -> Solid | None:
    return solid and Solid(solid.vertices - origin, solid.faces)


def _name(models: Sequence[OpenModel]) -> str:
    """The building's or the project's, unless it is a template's placeholder; else the first file's."""
    for model in models:
        for entity in in_order(model.file, "IfcBuilding") + in_order(model.file, "IfcProject"):
            for name in (words(entity, "Name"), words(entity, "LongName")):
                if set(name.lower().replace("_", " ").split()) - _PLACEHOLDERS and not name.isdigit():
                    return name
    return models[0].source.name.rsplit(".", 1)[0] if models else ""


_PLACEHOLDERS = frozenset(
    [
        "default",
        "undefined",
        "my",
        "project",
        "building",
        "name",
        "number",
        "nome",
        "numero",
        "del",
        "di",
        "progetto",
        "edificio",
        "projekt",
        "gebäude",
    ]
)


def _coordinates(models: Sequence[OpenModel], origin: Floats) -> tuple[float, float] | None:
    """A map conversion comes first: somebody set it, while the site's are often the template's."""
    for model in models:
        if mapped := mapped_coordinates(model.file, origin):
            return mapped
    for site in (site for model in models for site in in_order(model.file, "IfcSite")):
        latitude, longitude = _degrees(site, "RefLatitude"), _degrees(site, "RefLongitude")
        if latitude and longitude is not None and abs(latitude) <= 90 and abs(longitude) <= 180:
            return latitude, longitude
    return None


def _degrees(site: Entity, name: str) -> float | None:
    """From degrees, minutes, seconds and millionths. Some exporters sign only the first."""
    parts = attribute(site, name)
    if not isinstance(parts, tuple) or not parts or not all(isinstance(part, int | float) for part in parts):
        return None
    size = sum(abs(part) / per_degree for part, per_degree in zip(parts, (1, 60, 3600, 3.6e9), strict=False))
    return -size if min(parts) < 0 else size
