"""The form that members, links and plates share: deformations, and the stiffness against them."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from bimcheck.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Elements:
    """Elements of one kind. A deformation is a length or an angle, and is zero in any rigid motion."""

    nodes: Ints  # (e, k)
    deformation: Floats  # (e, r, k, 6): from the nodes' displacements; a row of zeros where nothing resists
    rigidity: Floats  # (e, r, r)

    @property
    def joins_rigidly(self) -> Bools:
        """(e,): its nodes cannot move against each other without straining it."""
        return np.asarray(np.all(self.deformation.any(axis=(2, 3)), axis=1))

    def deformation_matrix(self, node_count: int) -> sparse.csr_array:
        return node_rows(self.nodes, self.deformation, node_count)

    def rigidity_matrix(self) -> sparse.csr_array:
        return block_diagonal(self.rigidity)

    def deformations(self, displacements: Floats) -> Floats:
        """(e, r, cases), from displacements (n, 6, cases)."""
        count, rows, corners, _ = self.deformation.shape
        moved = displacements[self.nodes].reshape(count, 6 * corners, displacements.shape[2])
        return self.deformation.reshape(count, rows, 6 * corners) @ moved


def rigid_arms(offsets: Floats) -> Floats:
    """(..., 6, 6): the motion of a point that hangs from a node by `offsets` (..., 3), from that of the node."""
    arms = np.tile(np.eye(6), (*offsets.shape[:-1], 1, 1))
    arms[..., :3, 3:] = np.cross(offsets[..., None, :], np.eye(3))
    return arms


def local_motion(axes: Floats, offsets: Floats) -> Floats:
    """(e, k, 6, 6): the motion of each corner in the element's axes (e, 3, 3), from that of its node."""
    turn = np.zeros((len(axes), 1, 6, 6))
    turn[:, 0, :3, :3] = turn[:, 0, 3:, 3:] = axes
    return turn @ rigid_arms(offsets)


def diagonal(values: Floats) -> Floats:
    return values[..., None] * np.eye(values.shape[-1])


def node_rows(nodes: Ints, values: Floats, node_count: int) -> sparse.csr_array:
    """(e r, 6 n), from values (e, r, k, 6) on the freedoms of nodes (e, k). Entries on one node add up."""
    count, rows = values.shape[:2]
    element, row, corner, freedom = np.nonzero(values)
    places = (rows * element + row, 6 * nodes[element, corner] + freedom)
    return sparse.csr_array((values[element, row, corner, freedom], places), shape=(count * rows, 6 * node_count))


def block_diagonal(blocks: Floats) -> sparse.csr_array:
    count, rows, columns = blocks.shape
    block, row, column = np.nonzero(blocks)
    places = (rows * block + row, columns * block + column)
    return sparse.csr_array((blocks[block, row, column], places), shape=(count * rows, count * columns))
