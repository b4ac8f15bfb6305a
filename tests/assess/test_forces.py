from dataclasses import replace

from pytest import approx

from bimcheck.building.element import Role
from bimcheck.building.material import Family
from tests.assess.structures import CONCRETE, G1, STEEL, Q, Sketch


def ranges(result):
    return {one.symbol: (one.least, one.most) for one in result.forces}


def test_a_simple_beam_has_its_end_shears_and_its_midspan_moment():
    sketch = Sketch()
    sketch.simple_beam(6.0, loads={G1: 2e3, Q: 1e3})
    load, forces = 1.3 * 2e3 + 1.5 * 1e3, ranges(sketch.assess().elements[0])
    assert forces["Vz"] == approx((-load * 3, load * 3))
    assert forces["My"] == approx((-load * 36 / 8, 0))
    assert forces["N"] == forces["Mz"] == (0, 0)


def test_a_timber_post_and_a_masonry_wall_have_forces_whatever_their_checks():
    sketch = Sketch()
    post = sketch.flagpole(3.0, 10e3, material=replace(STEEL, family=Family.TIMBER, grade=None, strength=None))
    wall = sketch.flagpole(3.0, 50e3, at=(5, 0, 0), material=replace(CONCRETE, family=Family.MASONRY, grade=None))
    sketch.change(wall, role=Role.WALL)
    results = sketch.assess().elements
    assert ranges(results[post])["N"][0] == approx(-13e3)
    assert ranges(results[wall])["N"][0] == approx(-65e3)
