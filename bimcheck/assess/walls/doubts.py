"""What keeps a concrete wall from a plain pass, whatever its checks give."""

import numpy as np

from bimcheck.assess.demands import Demands
from bimcheck.assess.ledger import Ledger
from bimcheck.assess.remarks import Remarks
from bimcheck.assess.walls.earth import against_soil
from bimcheck.assess.walls.holds import free_heights, held_heads, spanning
from bimcheck.assess.walls.piers import Piers
from bimcheck.results import Assumption
from bimcheck.texts import Text


def note_doubts(demands: Demands, piers: Piers, ledger: Ledger) -> Remarks:
    """`piers` are all those of the model."""
    structure, element = demands.structure, piers.element
    buried = against_soil(demands, piers)
    precast = np.array([bool((one := structure.parts[index].material) and one.precast) for index in element.tolist()])
    ledger.doubt(element[piers.concrete & buried], Text("wall.reason.earth"))
    ledger.lack(element[piers.concrete & spanning(structure, piers)], Text("wall.gap.deep_beam"))
    ledger.lack(element[piers.concrete & precast], Text("wall.gap.precast"))
    clear = piers.concrete & structure.model.restraints[piers.nodes[:, 0], 2] & ~buried
    assumed = tuple(np.unique(element[clear]).tolist())
    message, remedy = Text("wall.assumed.no_earth"), Text("wall.remedy.no_earth")
    free = piers.concrete & free_heights(piers, held_heads(structure, piers))[1]
    unheld = Assumption("free_head", Text("wall.assumed.free_head"), tuple(np.unique(element[free]).tolist()))
    assumptions = Assumption("no_earth", message, assumed, remedy), unheld
    return Remarks(assumptions=tuple(one for one in assumptions if one.elements))
