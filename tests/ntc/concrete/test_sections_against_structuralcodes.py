"""Interaction domains against fib's structuralcodes, which integrates the stresses on the polygon exactly."""

import numpy as np
import pytest

from bimcheck.ntc.concrete.bending import ultimate_domain
from bimcheck.ntc.concrete.materials import Strengths
from tests.ntc.concrete.test_sections_against_fibres import SEEDS, seeded_section

pytestmark = pytest.mark.oracle


def their_calculator(outline, fibres, fck):
    """In N and mm, with NTC's factors. Its own classes derive the strains and the parabola from fck."""
    pytest.importorskip("structuralcodes")
    from shapely.affinity import scale
    from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
    from structuralcodes.materials.basic import ElasticPlasticMaterial
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.sections import BeamSection

    concrete = ConcreteEC2_2004(fck / 1e6, gamma_c=1.5, alpha_cc=0.85)
    steel = ElasticPlasticMaterial(E=200e3, fy=450 / 1.15, density=7850, eps_su=1.0)
    geometry = SurfaceGeometry(scale(outline, 1e3, 1e3, origin=(0, 0)), concrete)
    for place, area in zip(1e3 * fibres.positions, fibres.areas, strict=True):
        geometry = add_reinforcement(geometry, tuple(place), 2e3 * np.sqrt(area / np.pi), steel)
    return BeamSection(geometry, integrator="marin").section_calculator


@pytest.mark.parametrize("seed", SEEDS)
def test_moment_resistance_agrees_within_one_percent(seed):
    random, outline, fibres, _ = seeded_section(seed)
    strengths = Strengths(random.uniform(20e6, 50e6) if seed % 4 else 60e6, 450e6)
    calculator = their_calculator(outline, fibres, strengths.fck)
    pulled = -0.3 * fibres.areas.sum() * strengths.fyd
    axial = np.r_[pulled, 0, random.uniform(0, 0.7, 4) * outline.area * strengths.fcd]
    states = [calculator.calculate_bending_strength(random.uniform(0, 2 * np.pi), -n) for n in axial]
    my, mz = np.array([(state.m_y, state.m_z) for state in states]).T / 1e3
    found = ultimate_domain(fibres, strengths).moment_resistance(axial, my, mz)
    assert found == pytest.approx(np.hypot(my, mz), rel=0.01)
