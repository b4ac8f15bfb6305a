"""Shaded solids with their edges, in a palette image, which is quick to compress."""

from collections.abc import Sequence
from io import BytesIO

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageColor, ImageOps

from bimcheck.arrays import Bools, Ints
from bimcheck_draw.camera import Camera
from bimcheck_draw.raster import Raster, rasterise
from bimcheck_draw.scene import Scene

_SHADES = 15  # of each colour; the one after them is its edge
_LIGHT = np.array([0.25, 0.5, 0.83])
_CREASE = np.cos(np.radians(25))


def paint(
    scene: Scene, camera: Camera, colours: Sequence[str], colour: Ints, context: Ints, subject: Ints
) -> Image.Image:
    """`colour` indexes `colours` for each element. What `context` hides of `subject` shows through, a little paler."""
    shades, behind = _layer(scene, camera, colour, context)
    if len(subject):
        front_shades, front = _layer(scene, camera, colour, subject)
        hidden = behind.nearness > front.nearness + (front.nearness >> 10)
        front_shades += hidden * np.uint8(len(colours) * (_SHADES + 1))
        np.copyto(shades, front_shades, where=front.triangle > 0)
    image = Image.fromarray(shades)
    image.putpalette(_palette(colours))
    return image


def trimmed(image: Image.Image) -> Image.Image:
    """With an even white margin, so that a tall or a long building fills its place on a page."""
    left, top, right, bottom = ImageOps.invert(image.convert("RGB")).getbbox() or (0, 0, *image.size)
    return image.crop(
        (max(left - 20, 0), max(top - 20, 0), min(right + 20, image.width), min(bottom + 20, image.height))
    )


def png(image: Image.Image) -> bytes:
    stream = BytesIO()
    image.save(stream, "PNG", compress_level=3)
    return stream.getvalue()


def _layer(scene: Scene, camera: Camera, colour: Ints, bodies: Ints) -> tuple[NDArray[np.uint8], Raster]:
    triangles = scene.triangles(bodies)
    raster = rasterise(camera.project(scene.corners[triangles].reshape(-1, 3)).reshape(-1, 3, 3), camera.size)
    base = 1 + colour[scene.owner[triangles]] * (_SHADES + 1)
    lit = np.rint(np.abs(scene.normals[triangles] @ _LIGHT) / np.linalg.norm(_LIGHT) * (_SHADES - 1))
    shades = np.r_[0, base + lit].astype(np.uint8)[raster.triangle]
    edges = _edges(scene, triangles, raster)
    shades.ravel()[edges] = base[raster.triangle.ravel()[edges] - 1] + _SHADES
    return shades, raster


def _edges(scene: Scene, triangles: Ints, raster: Raster) -> Ints:
    """The nearer pixel of each two neighbours that show different faces."""
    seen, nearness = raster.triangle.ravel(), raster.nearness.ravel()
    width = raster.triangle.shape[1]
    found = []
    for stride in (1, width):
        one = np.flatnonzero(seen[:-stride] != seen[stride:])
        one = one[one % width != width - 1] if stride == 1 else one
        other = one + stride
        apart = (seen[one] == 0) | (seen[other] == 0)
        apart |= ~_one_face(scene, triangles[seen[one] - 1], triangles[seen[other] - 1])
        first_is_nearer = (seen[other] == 0) | (nearness[one] > nearness[other])
        found.append(np.where(first_is_nearer, one, other)[apart])
    return np.concatenate(found)


def _one_face(scene: Scene, one: Ints, other: Ints) -> Bools:
    """Whether two triangles of one element lie in a plane, or round a gentle curve."""
    normals = scene.normals[one]
    cosine = np.abs(np.einsum("ij,ij->i", normals, scene.normals[other]))
    step = np.abs(np.einsum("ij,ij->i", normals, scene.corners[one, 0] - scene.corners[other, 0]))
    return (scene.owner[one] == scene.owner[other]) & (cosine > _CREASE) & ((cosine < 0.9999) | (step < 0.02))


def _palette(colours: Sequence[str]) -> bytes:
    """White, each colour's shades, then the same made paler."""
    plain = np.array([ImageColor.getrgb(colour) for colour in colours], float)
    # Pale colours are for context: their shadows and edges are kept faint too.
    contrast = np.clip((255 - plain.min(axis=1)) / 50, 0.3, 1)
    darkening = np.r_[np.linspace(0.3, 0, _SHADES), 0.55]
    shades = (plain[:, None] * (1 - contrast[:, None] * darkening)[..., None]).reshape(-1, 3)
    return np.vstack([(255, 255, 255), shades, 0.76 * shades + 0.24 * 255]).round().astype(np.uint8).tobytes()
