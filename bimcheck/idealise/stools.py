"""Posts too short to be members still pass the load from the beam on them to the beam under them."""

import numpy as np

from bimcheck.arrays import Floats
from bimcheck.building.element import Kind, Role
from bimcheck.idealise.contacts import Contact
from bimcheck.idealise.geometry import TOUCH, bounds_of, near_pairs, stack_bounds
from bimcheck.idealise.layout import Layout


def join_through_stools(layout: Layout) -> None:
    stools = stack_bounds(
        bounds_of(element.solid.vertices)
        for element, role in zip(layout.building.elements, layout.pieces.roles, strict=True)
        if element.kind is Kind.COLUMN and role is Role.PART and element.solid is not None and len(element.solid.faces)
    )
    pairs = near_pairs(stools, layout.boxes.bounds)
    joined = {frozenset(contact.sticks) for contact in layout.contacts if not contact.alongside}
    for number, (low, high) in enumerate(stools):
        near = [i for i in pairs[pairs[:, 0] == number, 1].tolist() if layout.sticks[i].role is Role.BEAM]
        foot, head = (np.append((low + high)[:2] / 2, level) for level in (low[2], high[2]))
        under, over = ([i for i in near if _holds_point(layout, i, point)] for point in (foot, head))
        for i, j in ((i, j) for i in under for j in over if i not in over and j not in under):
            a, b = layout.sticks[i], layout.sticks[j]
            if frozenset((i, j)) not in joined or abs(a.axis @ b.axis) > 0.9:
                layout.contacts.append(Contact((i, j), (float(a.distance_under(foot)), float(b.distance_under(head)))))


def _holds_point(layout: Layout, stick: int, point: Floats) -> bool:
    boxes = layout.boxes
    return bool((np.abs(boxes.axes[stick] @ (point - boxes.centres[stick])) < boxes.halves[stick] + TOUCH).all())
