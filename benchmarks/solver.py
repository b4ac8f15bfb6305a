"""Time one static case and the modes of a 10 × 10 bay, 20 storey frame, against OpenSeesPy with Mumps."""

from collections.abc import Callable
from time import perf_counter

import numpy as np
import openseespy.opensees as ops  # type: ignore[import-untyped]

from bimcheck.analysis.ritz import Masses, vibrations
from bimcheck.analysis.static import solve
from bimcheck.analysis.stiffness import factorise
from bimcheck.arrays import Floats
from bimcheck.model.frame import Members, Model
from bimcheck.model.loads import Loads, NodalLoads

BAYS, STOREYS, MODES, REPEATS = 10, 20, 12, 3
SECTION = (30e9, 12.5e9, 0.25, 5.2e-3, 5.2e-3, 8.8e-3, 0.208, 0.208)  # E, G, A, Iy, Iz, J and the shear areas
FORCE = (1e4, 0.0, -2e5, 0.0, 0.0, 0.0)
MASS = 2e4


def tower() -> Model:
    level, y, x = np.indices((STOREYS + 1, BAYS + 1, BAYS + 1))
    n = np.arange(x.size).reshape(x.shape)
    pairs = [(n[:-1], n[1:]), (n[1:, :-1], n[1:, 1:]), (n[1:, :, :-1], n[1:, :, 1:])]
    ends = np.vstack([np.stack(pair, axis=-1).reshape(-1, 2) for pair in pairs])
    count = len(ends)
    z_axis = np.where(np.arange(count)[:, None] < n[1:].size, [1.0, 0.0, 0.0], [0.0, 0.0, 1.0])
    e, g, area, iy, iz, torsion, shear_y, shear_z = np.outer(SECTION, np.ones(count))
    offsets, releases = np.zeros((count, 2, 3)), np.zeros((count, 2, 6), bool)
    members = Members(ends, offsets, z_axis, e, g, area, iy, iz, torsion, shear_y, shear_z, releases, np.arange(count))
    nodes = np.stack([5.0 * x, 6.0 * y, 3.2 * level], axis=-1).reshape(-1, 3)
    return Model(nodes, np.repeat(level.reshape(-1, 1) == 0, 6, axis=1), level.ravel() - 1, members)


def ours(model: Model) -> tuple[float, Floats]:
    start, count = perf_counter(), len(model.nodes)
    stiffness = factorise(model)
    response = solve(
        stiffness, Loads(1, NodalLoads(np.zeros(count, int), np.arange(count), np.tile(FORCE, (count, 1))))
    )
    raised = np.flatnonzero(model.diaphragm >= 0)
    masses = Masses(raised, np.full(len(raised), MASS), np.zeros((len(raised), 2)), np.eye(2))
    periods = vibrations(stiffness, [masses])[0].periods[:MODES]
    return perf_counter() - start, np.append(periods, response.displacements[-1, 0, 0])


def theirs(model: Model) -> tuple[float, Floats]:
    """The clock starts once the model is built, and each floor's mass is on its master node, which is faster."""
    build_in_opensees(model)
    start = perf_counter()
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("Mumps")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.analyze(1)
    sway = ops.nodeDisp(len(model.nodes), 1)
    periods = 2 * np.pi / np.sqrt(ops.eigen(MODES))
    return perf_counter() - start, np.append(periods, sway)


def build_in_opensees(model: Model) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, point in enumerate(model.nodes, 1):
        ops.node(tag, *point)
        ops.load(tag, *FORCE)
    ops.fixZ(0.0, 1, 1, 1, 1, 1, 1)
    for floor in range(STOREYS):
        slaves, master = np.flatnonzero(model.diaphragm == floor), len(model.nodes) + 1 + floor
        points = model.nodes[slaves]
        mass = MASS * len(slaves)
        ops.node(master, *points[len(slaves) // 2], "-mass", mass, mass, 0.0, 0.0, 0.0, mass * points.var(axis=0).sum())
        ops.fix(master, 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, master, *(slaves + 1).tolist())
    e, g, area, iy, iz, torsion, shear_y, shear_z = SECTION
    for tag, (ends, z_axis) in enumerate(zip(model.members.nodes + 1, model.members.z_axis, strict=True), 1):
        ops.geomTransf("Linear", tag, *z_axis)
        ops.element("ElasticTimoshenkoBeam", tag, *ends.tolist(), e, g, area, torsion, iy, iz, shear_y, shear_z, tag)


def best(run: Callable[[Model], tuple[float, Floats]], model: Model) -> tuple[float, Floats]:
    return min((run(model) for _ in range(REPEATS)), key=lambda timed: timed[0])


def main() -> None:
    model = tower()
    (our_time, our_results), (their_time, their_results) = best(ours, model), best(theirs, model)
    print(f"{len(model.members)} members, best of {REPEATS}")
    print(f"bimcheck {our_time:.2f} s, OpenSeesPy {their_time:.2f} s: {their_time / our_time:.1f} times as fast")
    print(f"periods and roof sway differ by {abs(our_results / their_results - 1).max():.0e} at most")


if __name__ == "__main__":
    main()
