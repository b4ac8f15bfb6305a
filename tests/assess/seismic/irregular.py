"""Seeded frames with uneven bays, sections and masses, and a setback."""

from itertools import product

import numpy as np

from tests.assess.structures import Sketch, rectangle


def irregular(seed, rigid=True, floors=3, lines=(3, 2), turn=0.0):
    rng, sketch = np.random.default_rng(seed), Sketch(turn)
    xs, ys = (np.cumsum(rng.uniform(4, 7, count)) for count in lines)
    zs = np.append(0, np.cumsum(rng.uniform(3, 4, floors)))
    for x, y in product(xs, ys):
        sketch.support((x, y, 0))
    for floor in range(1, floors + 1):
        kept, z = xs[:-1] if floor == floors else xs, zs[floor]
        for (i, x), (j, y) in product(enumerate(kept), enumerate(ys)):
            sketch.span((x, y, zs[floor - 1]), (x, y, z), section=rectangle(*rng.uniform(0.18, 0.3, 2)))
            sketch.weigh((x, y, z), rng.uniform(50e3, 200e3))
            for start in [(xs[i - 1], y, z)] * (i > 0) + [(x, ys[j - 1], z)] * (j > 0):
                sketch.span(start, (x, y, z), section=rectangle(0.1, rng.uniform(0.25, 0.4)))
        if rigid:
            sketch.floor([(x, y, z) for x, y in product(kept, ys)])
    return sketch
