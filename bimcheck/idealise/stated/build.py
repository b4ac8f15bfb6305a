"""The steps from the model that a file states to a structure, in order."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from bimcheck.building.element import Building, Role
from bimcheck.building.given import Given
from bimcheck.building.stated import Member, StatedModel
from bimcheck.idealise.assembly import Assembly, assemble
from bimcheck.idealise.descriptions import note_descriptions
from bimcheck.idealise.handover import with_decks
from bimcheck.idealise.layout import Layout
from bimcheck.idealise.ledger import Ledger, carries_only_roof, unit_case
from bimcheck.idealise.membranes import add_membranes
from bimcheck.idealise.notes import Notes
from bimcheck.idealise.stated.bodies import Bodies
from bimcheck.idealise.stated.doubts import doubt_all, note_loads, note_members
from bimcheck.idealise.stated.frame import Frame
from bimcheck.idealise.stated.loading import Loading
from bimcheck.idealise.stated.meshing import wire
from bimcheck.idealise.stated.restraints import Restraints, correct_supports
from bimcheck.idealise.stated.roles import settle_roles
from bimcheck.idealise.stated.seating import describe_for_checks, find_seats
from bimcheck.idealise.stated.touching import join_loose_bars
from bimcheck.idealise.stated.wiring import is_spelt_out, spelt_out
from bimcheck.idealise.structure import MemberFacts, Part, Roof, Structure
from bimcheck.model.frame import Model
from bimcheck.texts import Text

NEGLIGIBLE = 0.02  # the share of the weight that may be drawn and yet not be in the file's model


def stated_structure(
    building: Building,
    stated: StatedModel,
    owners: Mapping[Member, int],
    givens: Sequence[Given],
    derived: Structure | None,
    notes: Notes,
) -> Structure:
    """`owners` gives each member its element. `derived` tells what the other elements are, and what they weigh."""
    exact = is_spelt_out(stated)
    bodies = Bodies(building, stated, owners, givens)
    # No joint is pinned by default: releases are the file's, or the user's, and are put in afterwards.
    layout = Layout(building, [replace(given, ends="fixed") for given in givens], bodies.pieces, notes)
    wiring = spelt_out(stated, bodies) if exact else wire(stated, bodies)
    correct_supports(bodies, wiring, givens, notes)
    if not exact:
        settle_roles(stated, bodies, wiring, layout)
        join_loose_bars(stated, wiring, layout)
    frame = Frame(stated, bodies, wiring, layout)
    frame.seats = find_seats(frame)
    add_membranes(layout, frame.seats, set(frame.meshes), frame.joints, frame.net)
    assembly = assemble(layout, frame.net, frame.joints)
    restraints = Restraints(frame, assembly, givens)
    model = restraints.model()

    layout.floor_touches = []  # a stated floor reaches its beams' axes, so no bare top lies beside it
    ledger = Ledger(assembly, frame.joints)
    loading = Loading(frame, ledger, owners, givens)
    findings = [*note_members(frame, owners), *note_loads(frame, loading, owners)]
    note_descriptions(layout)
    describe_for_checks(frame, loading.floor_loads)
    others = _other_parts(building, owners, derived)
    grounded = sum(part.weight or 0.0 for part in others.values() if part.role in (Role.FOUNDATION, Role.NONE))
    absent = sum(part.weight or 0.0 for part in others.values() if part.role not in (Role.FOUNDATION, Role.NONE))
    if absent > NEGLIGIBLE * sum(loading.weights.values()) and not stated.derived:
        doubt_all(notes, set(owners.values()), Text("stated.condition.absent", weight=absent / 1e3))

    roof = carries_only_roof(loading.cases, loading.loads, len(model.members))
    structure = Structure(
        model,
        loading.loads,
        loading.cases,
        replace(_facts(frame, assembly, model), roof=roof),
        _parts(layout, loading.weights, others),
        tuple(restraints.node_elements),
        ledger.on_ground + grounded,
        ledger.left_out + (0.0 if stated.derived else absent),
        (*notes.findings(), *findings),
        notes.assumptions(),
        tuple(
            Roof(floor.element, plan, floor.height + floor.half_depth, floor.axes[2], ledger.loads((unit_case(index),)))
            for index, plan in sorted(loading.uses.open_air.items())
            for floor in [layout.floors[index]]
            if frame.floor_stands(index)
        ),
    )
    return with_decks(structure, loading.floor_loads, frame.net, [])


def _facts(frame: Frame, assembly: Assembly, model: Model) -> MemberFacts:
    """A beam on the line of a concrete slab is held by it, and is twisted by one that has no other support."""
    facts, nodes, node_of = assembly.facts, assembly.model.members.nodes, frame.joints.node_of
    floored, twisted = facts.top_restrained.copy(), facts.torsion_needed.copy()
    slabs = {s: np.unique(node_of[mesh.ports]) for s, mesh in frame.shell_meshes.items() if not s.face.upright}
    uses = np.bincount(np.concatenate([np.zeros(0, np.int64), *slabs.values()]), minlength=len(model.nodes))
    for shell, own in slabs.items():
        along = np.isin(nodes, own).all(axis=1)
        floored |= along & any(frame.layout.floors[index].concrete for index in shell.floors)
        held = own[np.isin(own, nodes) | (uses[own] > 1)]
        if along.any() and np.linalg.matrix_rank(model.nodes[held] - model.nodes[held[0]], tol=0.05) < 2:
            twisted |= along & (uses[nodes] == 1).any(axis=1)
    first, second = model.diaphragm[model.members.nodes].T
    rigid = (first >= 0) & (first == second) & frame.stated.derived
    return replace(facts, top_restrained=floored, torsion_needed=twisted, in_diaphragm=facts.in_diaphragm | rigid)


def _other_parts(building: Building, owners: Mapping[Member, int], derived: Structure | None) -> dict[int, Part]:
    """Of the elements that no member stands for."""
    parts = {}
    for element in sorted(set(range(len(building.elements))) - set(owners.values())):
        part = derived.parts[element] if derived else Part(Role.NONE)
        reason = Text("stated.left_out.absent") if part.role.structural else None
        parts[element] = replace(part, left_out=reason, conditions=())
    return parts


def _parts(layout: Layout, weights: Mapping[int, float], others: Mapping[int, Part]) -> tuple[Part, ...]:
    pieces, notes = layout.pieces, layout.notes
    sections = {stick.element: stick.run.section.name for stick in sorted(layout.sticks, key=lambda s: s.length)}
    return tuple(
        others.get(element)
        or Part(
            role,
            pieces.materials.get(element),
            sections.get(element),
            weights.get(element) or None,
            notes.left_out.get(element),
            tuple(notes.conditions.get(element, ())),
        )
        for element, role in enumerate(pieces.roles)
    )
