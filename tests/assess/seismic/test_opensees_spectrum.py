"""The whole modal analysis against OpenSeesPy's eigen, modalProperties and responseSpectrumAnalysis."""

import numpy as np
import pytest

from tests.assess.seismic.irregular import irregular
from tests.assess.seismic.shaking import MODAL, cqc, ordinate, shaken

ops = pytest.importorskip("openseespy.opensees")
pytestmark = pytest.mark.oracle

TOLERANCE = 1e-4


def build(sketch):
    """Returns the number of modes. A rigid floor's mass is on its master node, at its centre."""
    model = sketch.structure().model
    mass = np.zeros(len(model.nodes))
    for _, node, weight in sketch.weights:
        mass[node] += weight / 9.81
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, (point, held) in enumerate(zip(model.nodes, model.restraints, strict=True)):
        ops.node(node + 1, *point)
        ops.fix(node + 1, *held.astype(int).tolist())
        if model.diaphragm[node] < 0:
            ops.mass(node + 1, mass[node], mass[node], 0.0, 0.0, 0.0, 0.0)
    floors = sorted(set(model.diaphragm.tolist()) - {-1})
    for floor in floors:
        on, master = np.flatnonzero(model.diaphragm == floor), 1000 + floor
        centre = np.average(model.nodes[on], axis=0, weights=mass[on])
        ops.node(master, *centre[:2], model.nodes[on[0], 2])
        ops.fix(master, 0, 0, 1, 1, 1, 0)
        polar = mass[on] @ ((model.nodes[on] - centre) ** 2).sum(axis=1)
        ops.mass(master, mass[on].sum(), mass[on].sum(), 0.0, 0.0, 0.0, polar)
        ops.rigidDiaphragm(3, master, *(on + 1).tolist())
    m = model.members
    for bar in range(len(m)):
        ops.geomTransf("Linear", bar + 1, *m.z_axis[bar])
        section = [values[bar] for values in (m.area, m.elastic_modulus, m.shear_modulus, m.torsion, m.iy, m.iz)]
        ops.element("elasticBeamColumn", bar + 1, *(m.nodes[bar] + 1).tolist(), *section, bar + 1)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    return 3 * len(floors) or 2 * int((mass > 0).sum())


def modal_forces(members, periods, direction):
    """(6, m, 3, modes): at each member's start, middle and end."""
    forces = []
    for mode, period in enumerate(periods, start=1):
        spectrum = ("-Tn", 0.0, 100.0, "-Sa", ordinate(period), ordinate(period))
        ops.responseSpectrumAnalysis(direction, *spectrum, "-mode", mode)
        ends = np.array([ops.eleResponse(bar + 1, "localForce") for bar in range(members)]).T
        forces.append(np.stack([-ends[:6], (ends[6:] - ends[:6]) / 2, ends[6:]], axis=2))
    return np.stack(forces, axis=3)


@pytest.mark.parametrize("rigid", [True, False])
@pytest.mark.parametrize("seed", range(3))
def test_periods_masses_and_cqc_forces_agree(demands, seed, rigid, record_property):
    sketch = irregular(seed, rigid)
    result, seismic = shaken(sketch, analysis=MODAL)
    periods = 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", build(sketch)))
    properties = ops.modalProperties("-return")
    ours = np.array([(mode.period, mode.mass_x, mode.mass_y) for mode in result.overall.modes[:9]]).T
    masses = np.array([properties[f"partiMassRatiosM{axis}"][:9] for axis in "XY"]) / 100
    errors = [abs(ours[0] / periods[:9] - 1).max(), abs(ours[1:] - masses).max()]
    members = np.arange(len(sketch.rows))
    peaks = seismic.by_direction(lambda response: response.member_forces(members, np.array([0, 0.5, 1])))
    for axis in (0, 1):
        theirs = cqc(periods, modal_forces(len(members), periods, axis + 1))
        errors.append((abs(abs(peaks[..., axis]) - theirs).max(axis=(1, 2)) / theirs.max(axis=(1, 2))).max())
    record_property("errors", [float(one) for one in errors])
    assert max(errors) < TOLERANCE
