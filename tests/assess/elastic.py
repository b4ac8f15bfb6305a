"""A stand-in for the member checks, so that tests of the analysis see its demands and know every capacity."""

import numpy as np

from bimcheck.assess.demand import Outcome

STRESS = 200e6


def bending(demand, **changes):
    moments = np.abs(demand.ultimate.values[4]).max(axis=1)
    everywhere = np.ones(len(moments), bool)
    found = {
        "applies": everywhere,
        "demand": moments.max(axis=1),
        "capacity": everywhere * STRESS * demand.section.elastic_modulus_y,
        "combination": tuple(demand.ultimate.names[worst] for worst in moments.argmax(axis=1)),
        "assured": everywhere,
    }
    return Outcome("steel.bending", "clause", "kNm", **found | changes)
