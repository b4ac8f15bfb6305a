"""The vertical component (§7.2.2), as the lasting loads times the plateau of its spectrum.

Masses lie on the joints, so the model has no vertical modes of a span to tell a lower ordinate from.
"""

from collections.abc import Sequence

import numpy as np

from bimcheck.analysis.static import Response, solve
from bimcheck.arrays import Floats
from bimcheck.assess.lateral import Lateral
from bimcheck.assess.seismic.shaken import Shaken
from bimcheck.idealise.structure import Structure
from bimcheck.model.loads import LineLoads, Loads, NodalLoads


def vertical_response(
    structure: Structure, lateral: Lateral, lasting: Floats, shaken: Sequence[Shaken], of_lone_spans: Floats
) -> Response | None:
    """`of_lone_spans` (m,) is the ordinate on beams that need it, though they be in no structure that sways."""
    on_nodes, on_members = np.zeros(len(lateral.model.nodes)), of_lone_spans.copy()
    for one in shaken:
        on_nodes[one.body.nodes] = on_members[one.body.members] = one.vertical
    if not on_members.any():
        return None
    nodal, line = structure.loads.nodal, structure.loads.line
    forces = nodal.force * (lasting[nodal.case] * on_nodes[nodal.node])[:, None]
    intensity = line.intensity * (lasting[line.case] * on_members[line.member])[:, None, None]
    loads = Loads(
        1,
        NodalLoads(0 * nodal.case, nodal.node, forces),
        LineLoads(0 * line.case, line.member, line.stretch, intensity),
    )
    return solve(lateral.stiffness, loads)
