"""Seeded random frames, solved again by OpenSeesPy.

There a member is cut at its stations and at three Gauss points between each two, where its line loads act as point
loads: that is exact at the stations, for a cubic influence line under a linear load.
"""

from dataclasses import replace
from itertools import count, pairwise

import numpy as np
import pytest

from bimcheck.analysis.static import solve
from bimcheck.analysis.stiffness import factorise
from bimcheck.model.loads import LineLoads, Loads, NodalLoads
from tests.analysis.build import FIXED, PINNED, SECTION, frame, grid

ops = pytest.importorskip("openseespy.opensees")
pytestmark = pytest.mark.oracle

STATIONS = np.array([0.0, 0.3, 0.65, 1.0])
GAUSS, WEIGHTS = np.polynomial.legendre.leggauss(3)
RELEASES = [(), (4,), (5, 10), (4, 5, 10, 11), (3, 4, 5, 10, 11), (0,), (6, 9), (1,), (8, 4), (7, 11), (2, 10, 0)]
TOLERANCE = 1e-6


def random_frame(seed):
    rng = np.random.default_rng(seed)
    nodes, columns, beams, level = grid([0, 5, 9], [0, 6], [0, 3.5, 6.5])
    nodes[:, :2] += rng.uniform(-0.6, 0.6, (len(nodes), 2))
    bars = np.vstack([columns, beams, [[0, 7], [8, 17]]])
    supports = {node: PINNED if node == 4 else FIXED for node in range(6)}
    releases = {bar: RELEASES[rng.integers(len(RELEASES))] for bar in range(len(columns), len(bars))}
    offsets = rng.uniform(-0.3, 0.3, (len(bars), 2, 3))
    diaphragm = np.where((level > 0) & (level <= seed % 3), level, -1)
    section = {name: value * rng.uniform(0.3, 3, len(bars)) for name, value in SECTION.items()}
    model = frame(nodes, bars, supports, releases, offsets, diaphragm, **section)
    axes, roll = model.member_axes, rng.uniform(0, 6, (len(bars), 1))
    members = replace(model.members, z_axis=np.cos(roll) * axes[:, 2] + np.sin(roll) * axes[:, 1])

    rows = 3 * len(bars)
    stretch = np.sort([rng.choice(STATIONS, 2, replace=False) for _ in range(rows)])
    line = LineLoads(np.zeros(rows, int), rng.integers(len(bars), size=rows), stretch, rng.normal(0, 1e4, (rows, 2, 3)))
    nodal = NodalLoads(np.zeros(20, int), rng.integers(len(nodes), size=20), rng.normal(0, 2e4, (20, 6)))
    return replace(model, members=members), Loads(1, nodal, line)


class Oracle:
    def __init__(self, model, loads):
        self.model, self.loads, self.tags = model, loads, count(len(model.nodes) + 1)
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        ops.uniaxialMaterial("Elastic", 1, 1e9)
        ops.uniaxialMaterial("Elastic", 2, -1e9)
        for node, (point, held) in enumerate(zip(model.nodes, model.restraints, strict=True), 1):
            ops.node(node, *point)
            ops.fix(node, *held.astype(int).tolist())
        for node, force in zip(loads.nodal.node.tolist(), loads.nodal.force, strict=True):
            ops.load(node + 1, *force)
        for number in set(model.diaphragm) - {-1}:
            slaves = np.flatnonzero(model.diaphragm == number)
            master = self.node([1.0, 2.0, model.nodes[slaves[0], 2]])
            ops.fix(master, 0, 0, 1, 1, 1, 0)
            ops.rigidDiaphragm(3, master, *(slaves + 1).tolist())
        self.stations, self.pieces = zip(*map(self.member, range(len(model.members))), strict=True)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("UmfPack")
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")

    def node(self, point):
        tag = next(self.tags)
        ops.node(tag, *point)
        return tag

    def arm(self, node, offset):
        """A beam with a joint offset, undone by one of negative stiffness, since constraints cannot be chained."""
        point = self.model.nodes[node] + offset
        tip, far = self.node(point), self.node(point + np.eye(3)[0])
        for start, shift, modulus in [(node + 1, offset, 1e9), (tip, np.zeros(3), -1e9)]:
            tag = next(self.tags)
            ops.geomTransf("Linear", tag, 0.0, 0.0, 1.0, "-jntOffset", *shift, 0.0, 0.0, 0.0)
            ops.element("elasticBeamColumn", tag, start, far, 1.0, modulus, modulus, 1.0, 1.0, 1.0, tag)
        return tip

    def end(self, member, end):
        """Equal and opposite springs in series are exactly rigid; a release leaves the second out."""
        model = self.model
        tip = self.arm(int(model.members.nodes[member, end]), model.members.offsets[member, end])
        between, inner = (self.node(model.member_ends[member, end]) for _ in range(2))
        orient = ("-orient", *model.member_axes[member, :2].ravel())
        kept = (np.flatnonzero(~model.members.releases[member, end]) + 1).tolist()
        ops.element("zeroLength", next(self.tags), tip, between, "-mat", *[1] * 6, "-dir", *range(1, 7), *orient)
        ops.element("zeroLength", next(self.tags), between, inner, "-mat", *[2] * len(kept), "-dir", *kept, *orient)
        return inner

    def member(self, member):
        m, line = self.model.members, self.loads.line
        start, finish = self.model.member_ends[member]
        chain = [self.end(member, 0)]
        for a, b in pairwise(STATIONS):
            for at, weight in zip((a + b + (b - a) * GAUSS) / 2, WEIGHTS * (b - a) / 2, strict=True):
                chain.append(self.node(start + at * (finish - start)))
                for row in np.flatnonzero(line.member == member):
                    q = [np.interp(at, line.stretch[row], ends, 0, 0) for ends in line.intensity[row].T]
                    ops.load(chain[-1], *np.multiply(q, weight * np.linalg.norm(finish - start)), 0.0, 0.0, 0.0)
            chain.append(self.node(start + b * (finish - start)) if b < 1 else self.end(member, 1))
        axes = next(self.tags)
        ops.geomTransf("Linear", axes, *m.z_axis[member])
        section = [m.elastic_modulus, m.shear_modulus, m.area, m.torsion, m.iy, m.iz, m.shear_area_y, m.shear_area_z]
        pieces = [next(self.tags) for _ in chain[1:]]
        for tag, ends in zip(pieces, pairwise(chain), strict=True):
            ops.element("ElasticTimoshenkoBeam", tag, *ends, *(values[member] for values in section), axes)
        return chain[::4], pieces

    def forces(self):
        ends = np.array([[ops.eleResponse(tag, "localForce") for tag in pieces] for pieces in self.pieces])
        return np.concatenate([-ends[:, ::4, :6], ends[:, -1:, 6:]], axis=1).transpose(2, 0, 1)

    def reactions(self):
        ops.reactions()
        return np.array([ops.nodeReaction(node + 1) for node in range(len(self.model.nodes))]) * self.model.restraints


def error(ours, theirs):
    return abs(ours - theirs).max() / abs(np.array(theirs)).max()


@pytest.mark.parametrize("seed", range(9))
def test_static_response_agrees(seed, record_property):
    model, loads = random_frame(seed)
    stiffness = factorise(model)
    response, members = solve(stiffness, loads), np.arange(len(model.members))
    oracle = Oracle(model, loads)
    assert ops.analyze(1) == 0
    at_nodes = [ops.nodeDisp(node + 1) for node in range(len(model.nodes))]
    along = np.array([[ops.nodeDisp(node)[:3] for node in chain] for chain in oracle.stations]).transpose(2, 0, 1)
    errors = [
        error(response.displacements[..., 0], at_nodes),
        error(response.reactions[..., 0], oracle.reactions()),
        error(response.member_forces(members, STATIONS)[..., 0], oracle.forces()),
        error(response.member_displacements(members, STATIONS)[..., 0], along),
    ]
    record_property("errors", [float(one) for one in errors])
    assert stiffness.mechanisms == ()
    assert max(errors) < TOLERANCE
