"""The range of a linear effect over the patterns of imposed load and the drifts of snow."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.assess.actions import Combinations
from bimcheck.assess.demands import Demands


def arranged(demands: Demands, effects: Floats, family: Combinations) -> Floats:
    """(2, ..., c): the least and the most. `effects` are under the structure's cases and then the arrangements'."""
    arrangements, count = demands.statics.arrangements, len(family.factors)
    plain = effects[..., :count] @ family.factors
    if not len(arrangements.choice):
        return np.array([plain, plain])
    weights = arrangements.weights(family.factors, ultimate=family is demands.actions.fundamental)
    return plain + np.array(arrangements.reach(effects @ arrangements.mixes)) @ weights
