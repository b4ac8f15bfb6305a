"""Four kinds of building, each drawn from a seed."""

import random

from samples.ifc_builder import Opening, Rectangle
from samples.profiles import HEB240, IPE240, IPE400
from tests.idealise.drawings import BEAM, BRICK, CONCRETE, RIBBED, STEEL, flat_slab, frame, rectangle, room


class Drawing:
    """Records what is drawn, to draw it again in any builder and any order."""

    def __init__(self):
        self.calls = []

    def __getattr__(self, method):
        return lambda *arguments, **details: self.calls.append((method, arguments, details))

    def into(self, model, shuffle=None, reverse=False):
        calls = list(self.calls)
        if shuffle is not None:
            random.Random(shuffle).shuffle(calls)
        for method, arguments, details in calls:
            if reverse and method in ("beam", "column", "member"):
                arguments = (arguments[1], arguments[0], *arguments[2:])
            getattr(model, method)(*arguments, **details)
        return model


def grid(dice, bays):
    lines = [0.0]
    for _ in range(bays):
        lines.append(round(lines[-1] + dice.uniform(3.5, 6.0), 2))
    return lines


def infilled_frame(model, dice):
    xs, ys = grid(dice, 2), grid(dice, 2)
    frame(model, xs, ys, (0, 3.2, 6.4))
    window = [Opening(1.0, 0.9, 1.2, 1.3)]
    model.wall((0.15, 0, 3.2), (xs[1] - 0.15, 0, 3.2), 2.7, 0.25, window, name="South", material=BRICK)
    model.wall((0, ys[1] + 0.15, 3.2), (0, ys[2] - 0.15, 3.2), 2.7, 0.25, window, name="West", material=BRICK)
    model.wall((1, 1.3, 3.2), (xs[2] - 1, 1.3, 3.2), 2.96, 0.1, name="Partition", material="Tramezza")


def steel_floor(model, dice):
    xs, width = grid(dice, 2), grid(dice, 1)[1]
    for j, y in enumerate((0, width)):
        for i, x in enumerate(xs):
            model.column((x, y, 0), (x, y, 3.5), HEB240, roll=90, name=f"C{i}{j}", material=STEEL)
        for i in range(2):
            model.beam((xs[i] + 0.12, y, 3.3), (xs[i + 1] - 0.12, y, 3.3), IPE400, name=f"G{i}{j}", material=STEEL)
    for k, x in enumerate([*(xs[i] + (xs[i + 1] - xs[i]) * n / 3 for i in range(2) for n in range(3)), xs[2]]):
        model.beam((x, 0.018, 3.38), (x, width - 0.018, 3.38), IPE240, name=f"J{k}", material=STEEL)
    model.member((0, 0, 0.1), (0, width, 3.3), Rectangle(0.06, 0.06), name="Brace", material=STEEL)
    model.slab(rectangle(0, 0, xs[2], width), 3.62, 0.12, name="Deck", material=CONCRETE)


def slab_on_columns(model, dice):
    flat_slab(model, grid(dice, 2), grid(dice, 2), (0, 3.1, 6.2), edge=0.4)


def walls_with_beams(model, dice):
    length, width = round(dice.uniform(8, 10), 2), round(dice.uniform(4.5, 6), 2)
    openings = [Opening(0.9, 0, 1.1, 2.1), Opening(3.9, 0.9, 1.2, 1.3)]
    for storey, bottom in enumerate((0, 3.24)):
        room(model, length, width, bottom, openings=openings, suffix=str(storey))
        for k in (1, 2):
            x, z = length * k / 3, bottom + 2.99
            model.beam((x, -0.1, z), (x, width + 0.1, z), BEAM, name=f"B{k}{storey}", material=CONCRETE)
        model.slab(rectangle(-0.15, -0.15, length + 0.15, width + 0.15), bottom + 3.24, RIBBED, name=f"F{storey}")


BUILDINGS = [infilled_frame, steel_floor, slab_on_columns, walls_with_beams]


def drawn(building, seed):
    drawing = Drawing()
    building(drawing, random.Random(seed))
    return drawing
