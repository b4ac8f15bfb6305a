"""What the 3D view draws, as arrays of whole numbers: millimetres, and indices."""

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.model.frame import Model
from bimcheck.model.lines import as_lines
from bimcheck.results import Assessment, Mode
from bimcheck_draw.scene import Scene

_CREASE = np.cos(np.radians(25))
_FARTHEST = 1e6  # m; differences of millimetres must fit 32 bits
_FULL_SWING = 1000  # a mode's largest motion


def view_arrays(assessment: Assessment) -> dict[str, Ints]:
    arrays = _solids(assessment)
    if assessment.model is not None and len(assessment.model.nodes):
        arrays |= _analytical(assessment.model, assessment.overall.modes)
    return arrays


def storeys_upwards(assessment: Assessment) -> list[str]:
    feet: dict[str, list[float]] = {}
    for element in assessment.building.elements:
        if element.storey:
            low = feet.setdefault(element.storey, [])
            if element.solid is not None and len(element.solid.vertices):
                low.append(float(np.nan_to_num(element.solid.vertices[:, 2].min())))
    return sorted(feet, key=lambda storey: (np.median(feet[storey]) if feet[storey] else np.inf, storey))


def _solids(assessment: Assessment) -> dict[str, Ints]:
    """Of the structure, and of whatever else a finding names. A part stands for a whole that has no body."""
    scene, elements = Scene(assessment.building), assessment.building.elements
    wanted = {index for index, result in enumerate(assessment.elements) if result.role.structural}
    wanted |= {int(index) for finding in assessment.findings for index in finding.elements}
    triangles = scene.triangles(np.sort(scene.bodies(sorted(wanted))))
    if not len(triangles):
        return {}
    shown_as = np.array([index if index in wanted else element.whole or 0 for index, element in enumerate(elements)])
    owner = shown_as[scene.owner[triangles]].repeat(3)
    corners = np.column_stack([owner, _millimetres(scene.corners[triangles].reshape(-1, 3))])
    order = np.lexsort(corners.T[::-1])
    fresh = np.r_[True, np.diff(corners[order], axis=0).any(axis=1)]
    faces = np.empty(len(corners), np.int64)
    faces[order] = np.cumsum(fresh) - 1
    vertices = corners[order[fresh]]
    by_owner = np.argsort(owner[::3], kind="stable")
    return {
        "solid.points": vertices[:, 1:],
        "solid.owners": vertices[:, 0],
        "solid.faces": faces.reshape(-1, 3)[by_owner],
        "solid.edges": _creases(faces.reshape(-1, 3), scene.normals[triangles]),
    }


def _creases(faces: Ints, normals: Floats) -> Ints:
    """The edges that are not between two faces of nearly one plane."""
    edges = np.sort(faces[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2), axis=1)
    order = np.lexsort(edges.T[::-1])
    edges, normals = edges[order], normals[order // 3]
    shared = (edges[1:] == edges[:-1]).all(axis=1)
    flat = shared & (np.abs((normals[1:] * normals[:-1]).sum(axis=1)) > _CREASE)
    return edges[np.r_[True, ~shared] & np.r_[~flat, True]]


def _analytical(model: Model, modes: tuple[Mode, ...]) -> dict[str, Ints]:
    """For each kind of line or mark: its points, their elements, and how they move in each mode that has a shape."""
    members, plates, links = model.members, model.plates, model.links
    ends, lines, sides = model.member_ends, as_lines(model), [0, 1, 1, 2, 2, 0]
    at_ends = members.element.repeat(2).reshape(-1, 2)
    armed = np.linalg.norm(ends - model.nodes[members.nodes], axis=2) > 1e-3
    pinned, fixed = members.releases[:, :, 4:].all(axis=2), model.restraints.all(axis=1)
    of_node = np.full(len(model.nodes), -1)
    of_node[plates.nodes], of_node[members.nodes] = plates.element[:, None], at_ends
    hangs_from = {
        "member": (members.nodes, at_ends),
        "arm": (members.nodes[armed].repeat(2), at_ends[armed].repeat(2)),
        "link": (links.nodes.repeat(2), of_node[links.nodes[:, 0]].repeat(4)),
        "plate": (plates.nodes[:, sides], plates.element.repeat(6)),
        "fixed": (np.flatnonzero(fixed), of_node[fixed]),
        "support": (held := np.flatnonzero(model.restraints[:, :3].any(axis=1) & ~fixed), of_node[held]),
        "pin": (members.nodes[pinned], at_ends[pinned]),
    }
    points = np.vstack([lines[kind].reshape(-1, 3) for kind in hangs_from])
    nodes, owners = (np.concatenate([pair[part].ravel() for pair in hangs_from.values()]) for part in (0, 1))
    places = np.cumsum([0, *(pair[0].size for pair in hangs_from.values())])
    arrays = {"model.points": _millimetres(points), "model.owners": owners, "model.nodes": nodes}
    arrays |= {f"model.range.{kind}": places[place : place + 2] for place, kind in enumerate(hangs_from)}
    arrays["model.places"] = _millimetres(model.nodes)
    for number, mode in enumerate(modes):
        if mode.shape is not None and 0 < (largest := np.linalg.norm(mode.shape[:, :3], axis=1).max()) < np.inf:
            # Rotations are a hundred times finer: they act on arms of several metres.
            scale = _FULL_SWING / largest * np.repeat([1, 100], 3)
            arrays[f"mode.{number}"] = np.rint(np.clip(mode.shape * scale, -1e9, 1e9)).astype(np.int64)
    return arrays


def _millimetres(points: Floats) -> Ints:
    return np.rint(1000 * np.clip(np.nan_to_num(points), -_FARTHEST, _FARTHEST)).astype(np.int64)
