"""The model derived from a file's solids, measured against the one that its analysis program wrote."""

from dataclasses import dataclass

import numpy as np

from bimcheck.analysis.static import solve
from bimcheck.assess.gravity import analyse_gravity
from bimcheck.assess.weights import lumped
from bimcheck.building.given import Given
from bimcheck.idealise.stated import choose_structure
from bimcheck.model.loads import LineLoads, Loads, NodalLoads
from bimcheck_ifc.read import open_model, read_building, read_stated


@dataclass
class Side:
    structure: object
    gravity: object

    @property
    def model(self):
        return self.gravity.model

    def rows(self, element):
        return np.flatnonzero(self.model.members.element == element)

    @property
    def own_weight(self):
        own = np.array([case.kind == "G1" for case in self.structure.cases], float)
        return lumped(self.model, self.structure.loads, own).weight.sum()

    @property
    def supports(self):
        return self.model.nodes[self.model.restraints[:, 2]]

    def under(self, lines=(), point=None):
        """The response to 1 kN/m on these elements, and 100 kN at the node that is nearest to a point."""
        rows = np.flatnonzero(np.isin(self.model.members.element, lines))
        whole, down = np.tile([0.0, 1.0], (len(rows), 1)), np.tile([0.0, 0.0, -1e3], (len(rows), 2, 1))
        nodal = NodalLoads()
        if point is not None:
            node = np.linalg.norm(self.model.nodes - point, axis=1).argmin(keepdims=True)
            nodal = NodalLoads(0 * node, node, np.array([[0.0, 0.0, -1e5, 0.0, 0.0, 0.0]]))
        return solve(self.gravity.stiffness, Loads(1, nodal, LineLoads(0 * rows, rows, whole, down)))

    def peaks(self, response, elements):
        """(e, 2): the largest axial force and bending moment of each, in the first case."""
        forces = response.member_forces(np.arange(len(self.model.members)), np.linspace(0, 1, 11))[..., 0]
        both = np.array([np.abs(forces[0]), np.hypot(forces[4], forces[5])])
        return np.array([both[:, self.rows(element)].max(axis=(1, 2)) for element in elements])


class Comparison:
    def __init__(self, path, given=None):
        """`given` tells the derivation what solids cannot show, element by element."""
        models = [open_model(path)]
        self.building = building = read_building(models)
        stated, silent = read_stated(models, building), (Given(),) * len(building.elements)
        givens = tuple(map(given, building.elements)) if given else silent
        structures = (choose_structure(building, stated, *how).structure for how in ((givens,), (silent, True)))
        self.sides = self.derived, self.stated = [Side(each, analyse_gravity(each)) for each in structures]
        self.elements = np.unique(self.stated.model.members.element)

    def axis_gaps(self):
        """Of each stated member's middle, square to the nearest derived member of its element."""
        gaps, model = [], self.derived.model
        ends, along = model.member_ends, model.member_axes[:, 0]
        for middle, element in zip(
            self.stated.model.member_ends.mean(axis=1), self.stated.model.members.element, strict=True
        ):
            rows = self.derived.rows(element)
            gaps.append(np.linalg.norm(np.cross(middle - ends[rows, 0], along[rows]), axis=1).min())
        return np.array(gaps)

    def section_errors(self):
        """(e, 3): in the area, and the larger and smaller second moment."""
        derived, stated = (
            np.array(
                [
                    (s.area, max(s.iy, s.iz), min(s.iy, s.iz))
                    for e in self.elements
                    for s in [side.structure.facts.section[side.rows(e)[0]]]
                ]
            )
            for side in self.sides
        )
        return np.abs(derived / stated - 1)

    def support_gaps(self):
        return np.linalg.norm(self.stated.supports[:, None] - self.derived.supports, axis=2).min(axis=1)

    def forces(self, **loads):
        """Derived and stated peaks; under own weight if no load is given."""
        return [s.peaks(s.under(**loads) if loads else s.gravity.response, self.elements) for s in self.sides]
