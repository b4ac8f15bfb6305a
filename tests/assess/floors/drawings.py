"""Floors under round loads: with `floors()`, 1.3 × 3 + 1.5 × 2 + 1.5 × 2 kN/m²."""

from samples.ifc_builder import IfcBuilder
from tests.idealise.checked import Checked, block, floors
from tests.idealise.drawings import BRICK, CONCRETE, RIBBED, rectangle

PERMANENT, IMPOSED = 1.3 * 3 + 1.5 * 2, 1.5 * 2
ULTIMATE, LASTING = PERMANENT + IMPOSED, 3 + 2 + 0.3 * 2


def on_walls(xs=(0, 5), layers=RIBBED, overhang=0.15, width=4.0, holes=(), model=None, material=None):
    """The floor `F`, on brick walls 0.3 m thick that run along y."""
    model = model or IfcBuilder()
    for x in xs:
        model.wall((x, 0, 0), (x, width, 0), 3.0, 0.3, name=f"W{x}", material=BRICK)
    solid = isinstance(layers, float)
    top = 3 + (layers if solid else sum(thickness for _, thickness in layers))
    details = {"material": material or CONCRETE} if solid else {}
    model.slab(rectangle(xs[0] - 0.15, 0, xs[-1] + overhang, width), top, layers, holes, name="F", **details)
    return model


def checked(model, bars=None, ends=None, grade="C25/30", floor=None, **project):
    return Checked(
        model,
        floor=floors(**(floor or {})),
        material=[block("IfcSlab", grade=grade)] if grade else [],
        reinforcement=[block("IfcSlab", **bars)] if bars else [],
        member=[block("IfcSlab", ends=ends)] if ends else [],
        **project,
    )


def forces(result, name="F"):
    """Sagging, hogging and shear of the direction that bends more, in kN and m."""
    found = {one.symbol: one for one in result[name].forces}
    return -found["m1"].least / 1e3, found["m1"].most / 1e3, found["v"].most / 1e3
