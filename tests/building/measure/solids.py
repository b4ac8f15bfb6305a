"""Small solids with known measures, and ways of disguising them."""

import numpy as np
import shapely
from scipy.spatial.transform import Rotation

from bimcheck.building.element import Solid

ALONG_X = np.array([[0, 1, 0], [0, 0, 1], [1, 0, 0]])  # the outline is in (y, z)
ALONG_Y = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])  # the outline is in (x, z), swept towards -y


def from_triangles(triangles):
    vertices = np.array(triangles, dtype=float).reshape(-1, 3)
    return Solid(vertices, np.arange(len(vertices)).reshape(-1, 3))


def swept(outline, *places):
    """The outline lofted through several places, each a function of its (a, b)."""
    outline = shapely.orient_polygons(outline)
    caps = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(outline)))
    triangles = []
    for cap in shapely.get_coordinates(caps).reshape(-1, 4, 2)[:, :3]:
        triangles += [[places[0](*p) for p in cap[::-1]], [places[-1](*p) for p in cap]]
    for ring in shapely.get_rings(shapely.get_parts(outline)):
        points = shapely.get_coordinates(ring)
        for k in range(len(points) - 1):
            p, q = points[k], points[k + 1]
            for n in range(len(places) - 1):
                here, there = places[n], places[n + 1]
                triangles += [[here(*p), here(*q), there(*q)], [here(*p), there(*q), there(*p)]]
    return from_triangles(triangles)


def prism(outline, start, end, axes=None):
    axes = np.eye(3) if axes is None else axes
    return swept(outline, lambda a, b: [a, b, start] @ axes, lambda a, b: [a, b, end] @ axes)


def block(x0, y0, z0, x1, y1, z1):
    return prism(shapely.box(x0, y0, x1, y1), z0, z1)


def elevation(outline, thickness):
    """An outline in (x, z), centred on y = 0."""
    return prism(outline, -thickness / 2, thickness / 2, ALONG_Y)


def together(*solids):
    return from_triangles(np.concatenate([solid.vertices[solid.faces] for solid in solids]))


def arc(radius, degrees, facets):
    """Places for `swept` along a level arc about the origin."""
    return [
        lambda a, b, t=t: [(radius - a) * np.cos(t), (radius - a) * np.sin(t), b]
        for t in np.radians(np.linspace(0, degrees, facets + 1))
    ]


def disguised(solid, seed, tumble=False):
    """Turned, moved, subdivided, shuffled and wound at random; with the turn and the shift."""
    random = np.random.default_rng(seed)
    a, b, c = solid.vertices[solid.faces].transpose(1, 0, 2)
    middle = (a + b + c) / 3
    split = random.random(len(a)) < 0.3
    parts = [np.stack(part, axis=1)[split] for part in ((a, b, middle), (b, c, middle), (c, a, middle))]
    triangles = random.permutation(np.concatenate([np.stack([a, b, c], axis=1)[~split], *parts]))
    flip = random.random(len(triangles)) < 0.5
    triangles[flip] = triangles[flip, ::-1]
    turn = Rotation.from_rotvec(random.normal(size=3) * 2 * (1 if tumble else np.array([0, 0, 1]))).as_matrix()
    shift = random.uniform(-200, 200, 3)
    return from_triangles(triangles @ turn.T + shift), turn, shift
