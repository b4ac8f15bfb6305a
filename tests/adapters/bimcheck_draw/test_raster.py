import numpy as np
import pytest

from bimcheck_draw.camera import Camera
from bimcheck_draw.raster import rasterise

SIZE = (60, 40)
CAMERA = Camera(np.zeros(3), np.array([0.0, 1, 0]), np.array([0.0, 0, 1]), SIZE)


def traced(triangles):
    """The nearest triangle along each pixel's ray, by solving for the point where they meet."""
    focal = SIZE[1] / 2 / np.tan(np.radians(22.5))
    x, y = np.meshgrid(np.arange(SIZE[0]) + 0.5 - SIZE[0] / 2, np.arange(SIZE[1]) + 0.5 - SIZE[1] / 2)
    rays = np.stack([x, np.full_like(x, focal), -y], axis=-1)
    weights = np.einsum("tij,yxj->tyxi", np.linalg.inv(triangles.transpose(0, 2, 1)), rays)
    nearness = np.where((weights >= 0).all(axis=-1), weights.sum(axis=-1), 0)
    return np.where(nearness.any(axis=0), nearness.argmax(axis=0) + 1, 0)


@pytest.mark.parametrize("seed", range(5))
def test_it_agrees_with_ray_tracing_even_where_triangles_cross_or_pass_behind_the_eye(seed):
    triangles = np.random.default_rng(seed).uniform((-8, -4, -6), (8, 30, 6), (15, 3, 3))
    assert (rasterise(CAMERA.project(triangles), SIZE).triangle != traced(triangles)).mean() < 0.002


@pytest.mark.parametrize("triangles", [np.zeros((0, 3, 3)), np.ones((1, 3, 3)), -np.ones((1, 3, 3)) - np.eye(3)])
def test_no_triangle_a_point_or_one_behind_the_eye_draws_nothing(triangles):
    assert not rasterise(CAMERA.project(triangles), SIZE).triangle.any()
