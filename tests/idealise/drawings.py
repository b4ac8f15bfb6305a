"""Small structures that several tests start from."""

from itertools import pairwise, product

from samples.ifc_builder import IfcBuilder, Rectangle
from samples.profiles import HEB200, IPE300

CONCRETE, STEEL, BRICK, TIMBER = "C25/30", "S275", "Muratura in mattoni pieni", "GL24h"
RIBBED = [("Solaio in laterocemento 20+4", 0.24)]
COLUMN, BEAM = Rectangle(0.3, 0.3), Rectangle(0.3, 0.5)


def rectangle(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def frame(model=None, xs=(0, 6), ys=(0, 4), levels=(0, 3), floor=RIBBED, without=(), **details):
    """A concrete frame, its beams from face to face and its floors flush with them, out to their outer faces.

    Columns are `C<i><j>-<storey>`, beams `X<i><j>-<storey>` and `Y<i><j>-<storey>`, floors `F-<storey>`.
    """
    model = model or IfcBuilder()

    def draw(method, name, *arguments):
        if name not in without:
            method(*arguments, name=name, **{"material": CONCRETE, **details})

    for storey, (bottom, top) in enumerate(pairwise(levels), start=1):
        z = top - 0.25
        for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
            draw(model.column, f"C{i}{j}-{storey}", (x, y, bottom), (x, y, top), COLUMN)
            if i + 1 < len(xs):
                draw(model.beam, f"X{i}{j}-{storey}", (x + 0.15, y, z), (xs[i + 1] - 0.15, y, z), BEAM)
            if j + 1 < len(ys):
                draw(model.beam, f"Y{i}{j}-{storey}", (x, y + 0.15, z), (x, ys[j + 1] - 0.15, z), BEAM)
        if floor:
            outline = rectangle(xs[0] - 0.15, ys[0] - 0.15, xs[-1] + 0.15, ys[-1] + 0.15)
            model.slab(outline, top, floor, name=f"F-{storey}")
    return model


def posts(model, xs, y=0.0, top=3.0, profile=HEB200):
    """Steel columns `P0`, `P1`..., their webs along x."""
    for number, x in enumerate(xs):
        model.column((x, y, 0), (x, y, top), profile, roll=90, name=f"P{number}", material=STEEL)
    return model


def goalpost(short=0.1, profile=IPE300, **details):
    """The steel beam `B` between two columns 6 m apart, ending `short` of their axes: 0.1 is at their faces."""
    model, z = posts(IfcBuilder(), (0, 6)), 3 - profile.depth / 2
    model.beam((short, 0, z), (6 - short, 0, z), profile, **{"name": "B", "material": STEEL, **details})
    return model


def room(model=None, length=6.0, width=4.0, bottom=0.0, height=3.0, openings=(), suffix="", **details):
    """Four walls 0.3 m thick on these axes. `South` and `North` run through the corners; `South` has the openings."""
    model, details = model or IfcBuilder(), {"material": BRICK, **details}
    for name, y, holes in (("South", 0, openings), ("North", width, ())):
        model.wall((-0.15, y, bottom), (length + 0.15, y, bottom), height, 0.3, holes, name=name + suffix, **details)
    for name, x in (("West", 0), ("East", length)):
        model.wall((x, 0.15, bottom), (x, width - 0.15, bottom), height, 0.3, name=name + suffix, **details)
    return model


def roofed_room(**keys):
    model = room(**keys)
    model.slab(rectangle(-0.15, -0.15, 6.15, 4.15), 3.24, RIBBED, name="F")
    return model


def flat_slab(model=None, xs=(0, 5, 10), ys=(0, 5, 10), levels=(0, 3), edge=0.15):
    """Slabs 0.25 m thick on columns that stop under them."""
    model = model or IfcBuilder()
    for storey, (bottom, top) in enumerate(pairwise(levels), start=1):
        for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
            model.column((x, y, bottom), (x, y, top - 0.25), COLUMN, name=f"C{i}{j}-{storey}", material=CONCRETE)
        outline = rectangle(xs[0] - edge, ys[0] - edge, xs[-1] + edge, ys[-1] + edge)
        model.slab(outline, top, 0.25, name=f"F-{storey}", material=CONCRETE)
    return model
