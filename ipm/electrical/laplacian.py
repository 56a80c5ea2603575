"""Solve (B C Bᵀ) x = d. B is n×m, with −1 at an edge's tail and +1 at its head, and C holds the conductances."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.linalg import lapack, solve_triangular
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from ipm.network import Floats, Indices

Solve = Callable[[Floats], Floats]

DENSE_LIMIT = 300  # nodes
LOST_PIVOT = 1e-11  # a pivot this small beside its diagonal entry is mostly rounding error


class Laplacian:
    """One graph's incidence matrix, and Laplacian solves on it for any positive conductances.

    One node of each component is held at voltage 0: `ground` in its component, the lowest index in the others.
    """

    def __init__(self, n: int, tails: Indices, heads: Indices, ground: int = 0) -> None:
        self.n, self.tails, self.heads = n, tails, heads
        _, component = connected_components(sparse.coo_array((np.ones(len(tails)), (tails, heads)), (n, n)), False)
        grounded = np.unique(component, return_index=True)[1]
        grounded[component[ground]] = ground
        self._free = np.setdiff1d(np.arange(n), grounded)
        self._size = size = len(self._free)
        row = np.full(n, size)  # the grounded nodes share one last row, which is then left out
        row[self._free] = np.arange(size)
        self._rows = np.concatenate([row[tails], row[heads], row[tails], row[heads]])
        self._columns = np.concatenate([row[tails], row[heads], row[heads], row[tails]])
        self._signs = np.repeat([[1.0], [1.0], [-1.0], [-1.0]], len(tails), axis=1) * (tails != heads)

    def inflow(self, flow: Floats) -> Floats:
        """B f: what each node receives, less what it sends."""
        return np.bincount(self.heads, flow, self.n) - np.bincount(self.tails, flow, self.n)

    def rise(self, voltage: Floats) -> Floats:
        """Bᵀx: each edge's voltage at the head, less that at the tail."""
        return voltage[self.heads] - voltage[self.tails]

    def factor(self, conductance: Floats) -> Solve:
        """Factor once, and return a function from demands (a vector, or one a column) to voltages.

        Raises `numpy.linalg.LinAlgError` if floating point cannot hold the system.
        """
        entries = (self._signs * conductance).ravel()
        if self._size == 0:
            return np.zeros_like
        solve_free = self._factor_dense(entries) if self._size <= DENSE_LIMIT else self._factor_sparse(entries)

        def solve(demand: Floats) -> Floats:
            voltage = np.zeros(demand.shape)
            voltage[self._free] = solve_free(demand[self._free])
            return voltage

        return solve

    def _factor_dense(self, entries: Floats) -> Solve:
        side = self._size + 1
        matrix = np.bincount(self._rows * side + self._columns, entries, side * side).reshape(side, side)
        factor, failed = lapack.dpotrf(matrix[:-1, :-1], lower=True)
        if failed or (factor.diagonal() ** 2 < LOST_PIVOT * matrix.diagonal()[:-1]).any():
            return _eliminate_without_cancellation(-matrix)
        return lambda demand: lapack.dpotrs(factor, demand, lower=True)[0]

    def _factor_sparse(self, entries: Floats) -> Solve:
        side = self._size + 1
        matrix = sparse.csc_array((entries, (self._rows, self._columns)), (side, side))[:-1, :-1]
        try:
            return splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve
        except RuntimeError as error:
            raise np.linalg.LinAlgError(str(error)) from None


def _eliminate_without_cancellation(conductance: Floats) -> Solve:
    """Gaussian elimination that takes each pivot as the sum of the node's remaining conductances.

    Near the optimum, conductances differ by more than 16 digits, and Cholesky's subtractions lose the weak edges.
    Here nothing is subtracted. `conductance` joins the free nodes and, last, the ground; its diagonal is not read.
    """
    size = len(conductance) - 1
    pivots, upper = np.empty(size), np.eye(size)
    for node in range(size):
        spokes = conductance[node, node + 1 :]
        pivots[node] = spokes.sum()
        if not 0 < pivots[node] < np.inf:
            raise np.linalg.LinAlgError("a node has lost all its conductance")
        shares = spokes / pivots[node]
        upper[node, node + 1 :] = -shares[:-1]
        conductance[node + 1 :, node + 1 :] += np.outer(shares, spokes)

    def solve(demand: Floats) -> Floats:
        forward = solve_triangular(upper, demand, trans="T", unit_diagonal=True, check_finite=False)
        return solve_triangular(upper, (forward.T / pivots).T, unit_diagonal=True, check_finite=False)

    return solve
