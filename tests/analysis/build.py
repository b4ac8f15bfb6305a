"""Small models and loads, written briefly."""

from dataclasses import replace

import numpy as np
from scipy.spatial.transform import Rotation

from bimcheck.model.frame import Members, Model, Plates
from bimcheck.model.loads import LineLoads, Loads, NodalLoads

E, G, AREA, IY, IZ, J, AS = 30e9, 12.5e9, 0.15, 3e-3, 1e-3, 2e-3, 0.125
SECTION = {
    "elastic_modulus": E,
    "shear_modulus": G,
    "area": AREA,
    "iy": IY,
    "iz": IZ,
    "torsion": J,
    "shear_area_y": AS,
    "shear_area_z": AS,
}
FIXED, PINNED = range(6), range(3)
SKEW = Rotation.from_rotvec([0.3, -0.7, 0.5]).as_matrix()


def frame(nodes, bars=(), supports=None, releases=None, offsets=None, diaphragm=None, **section):
    """`supports` maps a node to its freedoms, and `releases` a member to its freedoms, numbered 0 to 11."""
    nodes, bars = np.array(nodes, float).reshape(-1, 3), np.array(bars, np.int64).reshape(-1, 2)
    offsets = np.zeros((len(bars), 2, 3)) if offsets is None else np.array(offsets, float)
    x = np.diff(nodes[bars] + offsets, axis=1)[:, 0]
    x /= np.linalg.norm(x, axis=1, keepdims=True)
    z = np.where(abs(x[:, 2:]) > 0.9, [1.0, 0, 0], [0, 0, 1.0])
    z -= x * (x * z).sum(axis=1, keepdims=True)
    members = Members(
        nodes=bars,
        offsets=offsets,
        z_axis=z / np.linalg.norm(z, axis=1, keepdims=True),
        releases=_flags(releases, len(bars), 12).reshape(-1, 2, 6),
        element=np.arange(len(bars)),
        **{name: np.full(len(bars), value, float) for name, value in (SECTION | section).items()},
    )
    diaphragm = np.full(len(nodes), -1) if diaphragm is None else np.array(diaphragm)
    return Model(nodes, _flags(supports, len(nodes), 6), diaphragm, members)


def _flags(chosen, rows, columns):
    flags = np.zeros((rows, columns), bool)
    for row, freedoms in (chosen or {}).items():
        flags[row, list(freedoms)] = True
    return flags


def turned(model, turn):
    """Restraints and diaphragms stay in global axes."""
    members, links, both = model.members, model.links, np.kron(np.eye(2), turn)
    return replace(
        model,
        nodes=model.nodes @ turn.T,
        members=replace(members, offsets=members.offsets @ turn.T, z_axis=members.z_axis @ turn.T),
        links=replace(links, point=links.point @ turn.T, stiffness=both @ links.stiffness @ both.T),
        plates=replace(model.plates, offsets=model.plates.offsets @ turn.T),
    )


def plated(model, triangles, thickness=0.2, membrane=0.2, poisson=0.3):
    count = len(triangles)
    values = (np.full(count, value) for value in (E, poisson, thickness, membrane))
    return replace(model, plates=Plates(np.array(triangles), np.zeros((count, 3, 3)), *values, np.arange(count)))


def loads(nodal=None, line=()):
    """One case. `nodal` maps a node to its forces; a line load is member, from, to, and the intensity at each."""
    nodal = nodal or {}
    forces = np.array([[*force, 0, 0, 0][:6] for force in nodal.values()], float).reshape(-1, 6)
    return Loads(
        1,
        NodalLoads(np.zeros(len(nodal), np.int64), np.array(list(nodal), np.int64), forces),
        LineLoads(
            np.zeros(len(line), np.int64),
            np.array([row[0] for row in line], np.int64),
            np.array([row[1:3] for row in line], float).reshape(-1, 2),
            np.array([row[3:] for row in line], float).reshape(-1, 2, 3),
        ),
    )


def grid(xs, ys, zs):
    """Nodes, columns, beams and each node's level, of a regular frame."""
    z, y, x = np.meshgrid(zs, ys, xs, indexing="ij")
    number = np.arange(z.size).reshape(z.shape)

    def pairs(first, second):
        return np.stack([first.ravel(), second.ravel()], axis=1)

    beams = np.vstack([pairs(number[1:, :, :-1], number[1:, :, 1:]), pairs(number[1:, :-1], number[1:, 1:])])
    nodes = np.stack([x, y, z], axis=-1).reshape(-1, 3).astype(float)
    return nodes, pairs(number[:-1], number[1:]), beams, number.ravel() // number[0].size


def building(xs, ys, zs, rigid_floors=True, **section):
    nodes, columns, beams, level = grid(xs, ys, zs)
    bases = dict.fromkeys(np.flatnonzero(level == 0), FIXED)
    return frame(nodes, np.vstack([columns, beams]), bases, diaphragm=level - 1 if rigid_floors else None, **section)
