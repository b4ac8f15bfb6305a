"""Small structures built by hand, with one element for each span."""

from dataclasses import replace
from itertools import pairwise, product

import numpy as np
from shapely import box

from bimcheck.assess import assess
from bimcheck.building.element import Building, Element, Kind, Role
from bimcheck.building.given import Given
from bimcheck.building.material import Family, Material
from bimcheck.building.section import Form, Section
from bimcheck.idealise.structure import Case, MemberFacts, Part, Structure
from bimcheck.model.frame import Members, Model
from bimcheck.model.loads import LineLoads, Loads, NodalLoads
from bimcheck.project import Project

E = 210e9
STEEL = Material(Family.STEEL, "S275", 78.5e3, E, E / 2.6, 275e6)
CONCRETE = Material(Family.CONCRETE, "C25/30", 25e3, 30e9, 12.5e9, 25e6)
G1, G2, Q = Case("G1"), Case("G2"), Case("Q", "A")
FIXED, PINNED, FORK = (1, 1, 1, 1, 1, 1), (1, 1, 1, 0, 0, 0), (1, 1, 1, 1, 0, 0)
HAZARD = {"hazard": {"SLV": {"ag": 0.2, "F0": 2.5, "Tc": 0.4}}, "soil": "A", "topography": "T1"}
PLATEAU = 0.2 * 2.5 / 1.5


def rectangle(width, height, shear=np.inf):
    """With no shear deformation unless it is given a share of its area for it."""
    area, thin, thick = width * height, min(width, height), max(width, height)
    return Section(
        box(-width / 2, -height / 2, width / 2, height / 2),
        Form.RECTANGLE,
        f"{width * 1e3:.0f}×{height * 1e3:.0f}",
        height,
        width,
        area,
        iy=area * height**2 / 12,
        iz=area * width**2 / 12,
        iyz=0.0,
        torsion=thick * thin**3 * (1 / 3 - 0.19 * thin / thick),
        warping=0.0,
        shear_area_y=shear * area,
        shear_area_z=shear * area,
        elastic_modulus_y=area * height / 6,
        elastic_modulus_z=area * width / 6,
        plastic_modulus_y=area * height / 4,
        plastic_modulus_z=area * width / 4,
    )


BAR = rectangle(0.1, 0.2)


class Sketch:
    def __init__(self, turn=0.0):
        self.turn = np.array([[np.cos(turn), -np.sin(turn), 0], [np.sin(turn), np.cos(turn), 0], [0, 0, 1]])
        self.points, self.supports, self.floors, self.weakenings = {}, {}, {}, {}
        self.rows, self.parts, self.givens, self.lines, self.weights = [], [], [], [], []

    def node(self, point):
        return self.points.setdefault(tuple(np.round(point, 9)), len(self.points))

    def support(self, point, restraints=FIXED):
        self.supports[self.node(point)] = restraints

    def weigh(self, point, weight, case=G1):
        self.weights.append((case, self.node(point), weight))

    def floor(self, points):
        number = max(self.floors.values(), default=-1) + 1
        self.floors |= {self.node(point): number for point in points}

    def element(self, part, given=None):
        self.parts.append(part)
        self.givens.append(given or Given())
        return len(self.parts) - 1

    def span(self, *points, section=BAR, material=STEEL, pins=(0, 0), assumed=False, free=(0, 0), loads=None, **given):
        """An element through these points, with uniform loads by case."""
        along = np.subtract(points[-1], points[0])
        length = np.linalg.norm(along)
        plumb = not along[:2].any()
        up = np.array([1.0, 0, 0]) if plumb else np.array([0, 0, 1.0]) - along * along[2] / length**2
        element = self.element(Part(Role.COLUMN if plumb else Role.BEAM, material, section.name), Given(**given))
        for place, (start, end) in enumerate(pairwise(points)):
            pinned = (bool(pins[0]) and place == 0, bool(pins[1]) and place == len(points) - 2)
            self.lines += [(case, len(self.rows), load) for case, load in (loads or {}).items()]
            self.rows.append(
                {
                    "nodes": (self.node(start), self.node(end)),
                    "z": self.turn @ up / np.linalg.norm(up),
                    "section": section,
                    "material": material,
                    "pinned": pinned,
                    "assumed": np.logical_and(pinned, assumed),
                    "element": element,
                    "free": free,
                    "length": length,
                }
            )
        return element

    def simple_beam(self, length=6.0, y=0.0, **options):
        self.support((0, y, 0), FORK)
        self.support((length, y, 0), PINNED)
        return self.span((0, y, 0), (length, y, 0), **{"loads": {G1: 1e3}} | options)

    def flagpole(self, height, weight, at=(0, 0, 0), **options):
        top = np.add(at, (0, 0, height))
        self.support(at)
        self.weigh(top, weight)
        return self.span(at, top, **options)

    def tower(self, weights, column, size=(6.0, 4.0), material=STEEL, storey=3.0):
        """Four columns, under rigid floors whose corners cannot tilt: a shear building."""
        corners = list(product((0, size[0]), (0, size[1])))
        for x, y in corners:
            self.support((x, y, 0))
        for level, weight in enumerate(weights):
            tops = [(x, y, storey * (level + 1)) for x, y in corners]
            self.floor(tops)
            for x, y, z in tops:
                self.span((x, y, z - storey), (x, y, z), section=column, material=material)
                self.support((x, y, z), (0, 0, 0, 1, 1, 0))
                self.weigh((x, y, z), weight / 4)

    def assess(self, **project):
        elements = tuple(Element(f"id{n}", "IfcMember", Kind.MEMBER, f"E{n}") for n in range(len(self.parts)))
        return assess(Building("", elements, (), np.zeros(3)), self.structure(), self.givens, Project(**project))

    def structure(self):
        model = self._model()
        cases = tuple(sorted({row[0] for row in self.lines + self.weights}))
        meeting = tuple(
            tuple(row["element"] for row in self.rows if node in row["nodes"]) for node in range(len(self.points))
        )
        parts = tuple(self.parts)
        return Structure(model, self._loads(cases), cases, self._facts(model), parts, meeting, 0.0, 0.0, (), ())

    def change(self, element, **changes):
        self.parts[element] = replace(self.parts[element], **changes)

    def _column(self, key, kind=float, *shape):
        return np.array([row[key] for row in self.rows], kind).reshape(-1, *shape)

    def _model(self):
        def of(key, *names):
            return [np.array([getattr(row[key], name) for row in self.rows], float) for name in names]

        count = len(self.rows)
        releases = np.zeros((count, 2, 6), bool)
        releases[:, :, 4:] = self._column("pinned", bool, 2, 1)
        members = Members(
            self._column("nodes", np.int64, 2),
            np.zeros((count, 2, 3)),
            self._column("z", float, 3),
            *of("material", "elastic_modulus", "shear_modulus"),
            *of("section", "area", "iy", "iz", "torsion", "shear_area_y", "shear_area_z"),
            releases,
            self._column("element", np.int64),
        )
        nodes = range(len(self.points))
        return Model(
            np.array(list(self.points), float).reshape(-1, 3) @ self.turn.T,
            np.array([self.supports.get(node, [0] * 6) for node in nodes], bool).reshape(-1, 6),
            np.array([self.floors.get(node, -1) for node in nodes], np.int64),
            members,
        )

    def _loads(self, cases):
        def columns(rows):
            case = np.array([cases.index(row[0]) for row in rows], np.int64)
            return case, np.array([row[1] for row in rows], np.int64), np.array([row[2] for row in rows], float)

        case, node, weight = columns(self.weights)
        nodal = NodalLoads(case, node, np.outer(weight, [0, 0, -1, 0, 0, 0]))
        case, member, load = columns(self.lines)
        intensity = load[:, None, None] * np.array([[0, 0, -1.0]] * 2)
        return Loads(len(cases), nodal, LineLoads(case, member, np.tile([0.0, 1.0], (len(case), 1)), intensity))

    def _facts(self, model):
        never, length = np.zeros(len(self.rows), bool), self._column("length")
        return MemberFacts(
            section=tuple(row["section"] for row in self.rows),
            weakenings=self.weakenings,
            span=self._column("element", np.int64),
            free_ends=self._column("free", bool, 2),
            faces=np.outer(model.member_lengths, [0, 1]),
            buckling_length=np.outer(length, [1, 1]),
            unrestrained_length=length,
            top_restrained=~never,
            in_diaphragm=never,
            torsion_needed=never,
            roof=never,
            carries_columns=never,
            assumed_pins=self._column("assumed", bool, 2),
        )
