import numpy as np
import pytest
import shapely

from bimcheck.assess.concrete.design import DIRECTIONS
from bimcheck.ntc.concrete.bending import first_yield_domain, ultimate_domain
from bimcheck.ntc.concrete.fibres import Fibres, cut_into_strips
from bimcheck.ntc.concrete.materials import Strengths
from bimcheck.ntc.concrete.stresses import stress_table
from tests.ntc.concrete.oracle import Grid

SEEDS = range(12)


def seeded_section(seed):
    """A rectangle, tee, angle, circle, box or blade, with uneven bars."""
    random = np.random.default_rng(seed)
    b, h = random.uniform(0.4, 0.8, 2)
    outline = [
        shapely.box(0, 0, b, h),
        shapely.box(0.3 * b, 0, 0.7 * b, h) | shapely.box(0, 0.7 * h, b, h),
        shapely.box(0, 0, 0.4 * b, h) | shapely.box(0, 0, b, 0.4 * h),
        shapely.Point(0, 0).buffer(b / 2, quad_segs=8),
        shapely.box(0, 0, b, h) - shapely.box(0.3 * b, 0.3 * h, 0.7 * b, 0.7 * h),
        shapely.box(0, 0, 0.25, 3 * h),
    ][seed % 6]
    outline = shapely.orient_polygons(shapely.transform(outline, lambda p: p - outline.centroid.coords[0]))
    ring = shapely.Polygon(outline.exterior).buffer(-0.045, join_style="mitre").exterior
    positions = shapely.get_coordinates(shapely.line_interpolate_point(ring, np.arange(10) / 10, normalized=True))
    areas = random.uniform(0.5, 1.5, 10) * outline.area * random.uniform(0.006, 0.03) / 10
    rings = [np.array(ring.coords) for ring in (outline.exterior, *outline.interiors)]
    edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    return (
        random,
        outline,
        Fibres(cut_into_strips(edges, DIRECTIONS), positions, areas),
        Grid(outline, positions, areas),
    )


@pytest.mark.parametrize("first_yield", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_moment_resistance_agrees_with_a_fibre_grid(seed, first_yield):
    random, outline, fibres, grid = seeded_section(seed)
    strengths = Strengths(random.uniform(20e6, 45e6), 450e6)
    domain = (first_yield_domain if first_yield else ultimate_domain)(fibres, strengths)
    axial = np.r_[0, random.uniform(0, 0.85, 7)] * outline.area * strengths.fcd
    angles = random.uniform(0, 2 * np.pi, len(axial))
    states = [
        grid.limit_state(angle, n, strengths.fcd, strengths.fyd, first_yield)
        for angle, n in zip(angles, axial, strict=True)
    ]
    _, my, mz = np.transpose(states)
    assert domain.moment_resistance(axial, my, mz) == pytest.approx(np.hypot(my, mz), rel=0.01)


@pytest.mark.parametrize("seed", SEEDS)
def test_service_stresses_agree_with_a_fibre_grid(seed):
    random, _, fibres, grid = seeded_section(seed)
    table = stress_table(fibres)
    for angle, share in zip(random.uniform(0, 2 * np.pi, 12), random.uniform(-0.3, 1.5, 12), strict=True):
        height, depth = grid.depths(angle)
        curvature = 10e6 / height
        top = curvature * share * height
        forces = grid.forces(angle, top, curvature, lambda e: np.maximum(e, 0), lambda e: 15 * e)
        concrete, steel = table.stresses(*forces[:, None])
        assert concrete[0] == pytest.approx(max(top, 0), rel=0.02, abs=0.15e6)
        # A small bar stress is the difference of large ones: 3 % of the 150 MPa across the section.
        assert steel[0] == pytest.approx(max(15 * (curvature * depth - top), 0), rel=0.02, abs=4.5e6)
