"""Runs a drawn model through the whole pipeline, and answers by element name, in kN, m and mm."""

from functools import cached_property
from unittest import mock

import numpy as np

import bimcheck
from bimcheck.analysis.static import solve
from bimcheck.analysis.stiffness import factorise
from bimcheck.assess import run
from bimcheck.assess.weights import lumped
from bimcheck.project import Project
from bimcheck.results import PER_SI_UNIT

PERMANENT = ("G1", "G2")


def block(select, **keys):
    """A block of the project file. `select` is a class, a whole selector, or else an element's name."""
    return {"select": select if select.startswith("Ifc") else f'IfcElement, Name="{select}"', **keys}


def floors(g1=3.0, g2=2.0, category="A", **keys):
    """Round loads for every floor; category A is 2 kN/m²."""
    return [block("IfcSlab", g1=g1, g2=g2, category=category, **keys)]


class Checked:
    def __init__(self, *models, **project):
        with mock.patch.object(run, "analyse_gravity", wraps=run.analyse_gravity) as analyse:
            self.assessment = bimcheck.check([getattr(model, "file", model) for model in models], Project(**project))
        self.structure = analyse.call_args.args[0]
        self.names = [element.name for element in self.assessment.building.elements]
        weight = self.assessment.overall.weight
        self.applied, self.lost = weight.applied / 1e3, weight.left_out / 1e3
        assert abs(weight.applied - weight.reactions) <= 1e-4 * weight.applied + 1

    def __getitem__(self, name):
        return self.assessment.elements[self.names.index(name)]

    def check(self, name, id):
        found = [check for check in self[name].checks if check.id == id]
        assert found, f"{name} has no {id}: {self[name].status}, {self[name].reason}"
        return found[0]

    def demand(self, name, id):
        check = self.check(name, id)
        return abs(check.demand) * PER_SI_UNIT[check.unit]

    def weight(self, name):
        return (self[name].weight or 0.0) / 1e3

    def found(self, id, severity=None):
        """The names of the elements in such findings."""
        return self._named(f for f in self.assessment.findings if f.id == id and severity in (None, f.severity))

    @property
    def errors(self):
        return {f.id: self._named([f]) for f in self.assessment.findings if f.severity == "error"}

    def load_on(self, name, *kinds):
        """All that is put along an element's members."""
        line, model = self.structure.loads.line, self.structure.model
        total = -line.intensity[:, :, 2].mean(axis=1) * np.diff(line.stretch)[:, 0] * model.member_lengths[line.member]
        return float((total * self._factors(kinds)[line.case])[np.isin(line.member, self.members(name))].sum())

    def total(self, *kinds):
        """All that is put on the structure, which leaves out what lies on the soil."""
        return float(lumped(self.structure.model, self.structure.loads, self._factors(kinds)).weight.sum())

    def members(self, name):
        return np.flatnonzero(self.structure.model.members.element == self.names.index(name))

    def forces(self, name, *kinds):
        """(6, members, stations): N, Vy, Vz, T, My, Mz, at characteristic values."""
        assert len(self.members(name)), f"{name} is not in the analysis: {self[name].role}, {self[name].reason}"
        return self._response.member_forces(self.members(name), np.linspace(0, 1, 41)) @ self._factors(kinds)

    def axial(self, name, *kinds):
        """The largest, tension positive."""
        return float(max(self.forces(name, *kinds)[0].ravel(), key=abs))

    def moment(self, name, *kinds):
        return float(np.hypot(*self.forces(name, *kinds)[4:]).max())

    def reaction(self, name, *kinds):
        """The force along x, y and z of the supports at an element's nodes."""
        nodes = np.unique(self.structure.model.members.nodes[self.members(name)])
        return self._response.reactions[nodes, :3].sum(axis=0) @ self._factors(kinds)

    @cached_property
    def _response(self):
        return solve(factorise(self.assessment.model), self.structure.loads)

    def _factors(self, kinds):
        return np.array([1e-3 * (case.kind in kinds) for case in self.structure.cases])

    def _named(self, findings):
        return {self.names[index] for finding in findings for index in finding.elements}
