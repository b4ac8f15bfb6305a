"""Sparse symmetric linear algebra: factors and null spaces."""

from collections.abc import Iterator

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import SuperLU, splu

from bimcheck.analysis.elements import block_diagonal
from bimcheck.arrays import Floats, Ints

_NULL = 1e-10  # the eigenvalue, of a matrix with entries near 1, below which a motion is free
_NOISE = 1e-9  # of a vector's largest entry


def symmetric_factor(matrix: sparse.sparray) -> SuperLU:
    """L D Lᵀ in a fill-reducing order, with no pivoting."""
    matrix = sparse.csc_matrix(matrix)
    matrix.indices, matrix.indptr = matrix.indices.astype(np.intc), matrix.indptr.astype(np.intc)
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})


def scaling(values: Floats) -> sparse.csr_array:
    return block_diagonal(values[:, None, None])


def null_space(constraints: sparse.csr_array, blocks: int) -> sparse.csc_array:
    """A sparse basis of the motions that rows with entries near 1 leave free.

    The first `blocks` groups of six unknowns are tried alone first, which finds most such motions at little cost.
    """
    gram = constraints.T @ constraints
    scale = scaling(1 / np.sqrt(np.maximum(gram.diagonal(), 1.0)))
    gram = scale @ gram @ scale
    alone = _block_null_space(gram, blocks)
    return sparse.csc_array(scale @ sparse.hstack([alone, _joint_null_space(gram + alone @ alone.T)]))


def _block_null_space(gram: sparse.csr_array, blocks: int) -> sparse.csc_array:
    entries = gram.tocoo()
    inside = (entries.row // 6 == entries.col // 6) & (entries.row < 6 * blocks)
    row, column = entries.row[inside], entries.col[inside]
    dense = np.zeros((blocks, 6, 6))
    dense[row // 6, row % 6, column % 6] = entries.data[inside]
    values, vectors = np.linalg.eigh(dense)
    basis = block_diagonal(vectors * (abs(vectors) > _NOISE)).tocsc()[:, np.flatnonzero(values < _NULL)]
    basis.resize((gram.shape[0], basis.shape[1]))
    return basis


def _joint_null_space(gram: sparse.csr_array) -> sparse.csc_array:
    """Counted by Sylvester's law: unlike the size of a pivot, the count does not depend on order or orientation."""
    size = gram.shape[0]
    factor = symmetric_factor(gram - scaling(np.full(size, _NULL)))
    count = int((factor.U.diagonal() < 0).sum())
    if count == 0:
        return sparse.csc_array((size, 0))
    factor = symmetric_factor(gram + scaling(np.full(size, _NULL / 1000)))
    vectors = np.random.default_rng(0).standard_normal((size, count))
    for _ in range(3):
        vectors = _interpolate(factor.solve(vectors), np.ones(size))[1]
    return sparse.csc_array(vectors * (abs(vectors) > _NOISE))


def _interpolate(vectors: Floats, preference: Floats) -> tuple[Ints, Floats]:
    """One row for each vector, and the basis that is 1 at its own row and 0 at the others, which keeps it local."""
    order = linalg.lu(vectors * preference[:, None], p_indices=True, check_finite=False)[0]
    pivots = np.argsort(order)[: vectors.shape[1]]
    return pivots, vectors @ np.linalg.inv(vectors[pivots])


def pivot(vectors: sparse.csc_array, preference: Floats) -> tuple[Ints, sparse.csc_array]:
    """Rows that stop all the vectors when held, in rising order, and the vector that each alone lets go."""
    vectors = _without_noise(vectors)
    pivots, rows, values = [], [], []
    for touched, dense in _overlapping(vectors):
        chosen, basis = _interpolate(dense, preference[touched])
        pivots += touched[chosen].tolist()
        for vector in basis.T:
            kept = abs(vector) > _NOISE * abs(vector).max()
            rows.append(touched[kept])
            values.append(vector[kept])
    if not pivots:
        return np.zeros(0, np.int64), vectors
    starts = np.cumsum([0, *map(len, rows)])
    local = sparse.csc_array((np.concatenate(values), np.concatenate(rows), starts), shape=vectors.shape)
    return np.sort(pivots), local[:, np.argsort(pivots)]


def column_peaks(matrix: sparse.csc_array) -> Floats:
    peaks = np.zeros(matrix.shape[1])
    np.maximum.at(peaks, np.repeat(np.arange(len(peaks)), np.diff(matrix.indptr)), abs(matrix.data))
    return peaks


def _without_noise(vectors: sparse.csc_array) -> sparse.csc_array:
    vectors = sparse.csc_array(vectors @ scaling(1 / column_peaks(vectors)))
    vectors.data[abs(vectors.data) < _NOISE] = 0.0
    vectors.eliminate_zeros()
    return vectors


def _overlapping(vectors: sparse.csc_array) -> Iterator[tuple[Ints, Floats]]:
    """Each group of columns that share rows: those rows, and the dense block."""
    if vectors.shape[1] == 0:
        return
    count, group = connected_components(sparse.bmat([[None, vectors.T], [vectors, None]]), directed=False)
    group = group[: vectors.shape[1]]
    ordered = vectors[:, np.argsort(group, kind="stable")]
    sizes = np.bincount(group, minlength=count)
    sizes = sizes[sizes > 0]
    for end, size in zip(np.cumsum(sizes), sizes, strict=True):
        starts = ordered.indptr[end - size : end + 1]
        entries = slice(starts[0], starts[-1])
        touched, row = np.unique(ordered.indices[entries], return_inverse=True)
        dense = np.zeros((len(touched), size))
        dense[row, np.repeat(np.arange(size), np.diff(starts))] = ordered.data[entries]
        yield touched, dense
