"""The numbers of the proof, at each update (Kyng, "Step size for divergence update").

The proof speaks of a maximum flow and of a witness, which the method never computes. They are found here, for the
pictures alone: the first by augmenting paths from the run's answer, and the second by SciPy's maximum flow.
"""

import math
from collections import deque
from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import maximum_flow

from ipm.methods.barrier.divergence import arguments, barrier_gradient, smoothed
from ipm.model.exact import Exact, common_unit
from ipm.model.network import Floats, Network, roles
from ipm.model.trace import Step
from ipm.narration.barrier.fields import edge_rows
from ipm.narration.narrator import Table
from ipm.narration.view import DRAWABLE_EDGES
from ipm.rounding.max_flow import augment_to_maximum

GRAINS = 2**28  # SciPy's maximum flow takes 32-bit integers, so what is missing is cut into this many parts
CASES = {
    1: "Case 1 holds: the added edges are at most two thirds full, so they have that room.",
    3: "Case 3 holds: the added edges are over two thirds full, but link 1 leaves them that room.",
    0: "This run has no added edges, so nothing promises this room.",
}


class Argument:
    """`values` are by the id of a step. Only an update that aims at the true maximum has any, or a row in the
    `tables`, and only on a network that is small enough to draw.
    """

    def __init__(self, steps: Sequence[Step], threshold: float) -> None:
        self.values: dict[int, dict[str, float | str]] = {}
        self.tables: list[Table] = []
        updates = [step for step in steps if step.phase in ("update", "overflow") and not step.thinned]
        if not updates or updates[0].network.m > DRAWABLE_EDGES:
            return
        self.network, self.threshold = updates[0].network, threshold
        self.best = _maximum_flow(self.network, steps)
        sink = self.network.terminals[1]
        maximum = self.best[self.network.heads == sink].sum() - self.best[self.network.tails == sink].sum()
        if updates := [step for step in updates if math.isclose(step.scalars["target"], maximum, rel_tol=1e-12)]:
            self._measure(updates, maximum)

    def _measure(self, updates: Sequence[Step], maximum: float) -> None:
        """Each array has a row for each update."""
        network, capacity = self.network, self.network.capacities
        flow, delta = edge_rows(updates, "flow"), edge_rows(updates, "delta")
        before, routed = flow - delta, np.array([step.scalars["increment"] for step in updates]) * maximum
        missing = np.array([1 - step.scalars["previous_alpha"] for step in updates]) * maximum
        room = capacity - np.abs(before)
        witness, carried = _witnesses(network, room, missing)
        with np.errstate(divide="ignore", invalid="ignore"):
            witness_step = witness * (routed / carried)[:, None]
            terms = (self.best - flow) * barrier_gradient(capacity, flow)
            price = self._price(before, delta)
            columns = {
                "missing": missing,
                "fifth": missing / 5,
                "carried": carried,
                "carried_share": carried / missing,
                "witness_congestion": routed / carried,
                "witness_price": self._price(before, witness_step),
                "price": price,
                "two_norm": np.linalg.norm(delta / room, axis=1),
                "root_price": 2 * np.sqrt(price),
            }
        conditioned = "shortcut" in roles(network)
        rows = {id(step): row for row, step in enumerate(updates) if carried[row]}  # else floats cannot tell the room
        for row in rows.values():
            step = updates[row]
            values: dict[str, float | str] = {name: float(column[row]) for name, column in columns.items()}
            case = (1 if before[row, -1] <= 2 / 3 * capacity[-1] else 3) if conditioned else 0
            values |= {"case": CASES[case], "witness_limit": 1 / (30 * math.sqrt(network.m))}
            if step.phase == "update":
                values["voltage_sum"] = step.scalars["gap"] * step.nodes["voltage"][network.terminals[1]]
            self.values[id(step)] = values
        taken = {key: row for key, row in rows.items() if updates[row].phase == "update"}
        self.tables = [
            Table(network, rows, {"witness": witness, "witness_step": witness_step}),
            Table(network, dict.fromkeys(rows, 0), {"best": self.best[None]}),
            Table(network, taken, {"term": terms}),
        ]

    def _price(self, flow: Floats, delta: Floats) -> Floats:
        """D̃_V(δ), based at the flow."""
        ahead, behind = arguments(self.network.capacities, flow, delta)
        return (smoothed(ahead, self.threshold) + smoothed(behind, self.threshold)).sum(axis=1)


def _maximum_flow(network: Network, steps: Sequence[Step]) -> Floats:
    """The run's rounded flow is nearly always one already, once the added edges are full."""
    unit = common_unit(edge.capacity or 0 for edge in network.edges)
    start: list[Exact] = [0] * network.m
    if rounded := next((step for step in steps if step.phase == "rounded" and not step.thinned), None):
        flow = rounded.edges["flow"]
        if np.abs(flow).max() < 2**50 * unit:  # a larger number may have lost its last digits
            start = [round(amount / float(unit)) * unit for amount in flow.tolist()]
            start += [edge.capacity or 0 for edge in network.edges[len(flow) :]]
    last = deque(augment_to_maximum(network, start), maxlen=1)
    return last[0].edges["flow"] if last else np.array(start, dtype=float)


def _witnesses(network: Network, room: Floats, missing: Floats) -> tuple[Floats, Floats]:
    """For each row of room, a maximum flow within it, and that flow's value. It is at most what is missing.

    All rows are solved in one call, as copies of the network between one source and one sink.
    """
    n, (source, sink), copies = network.n, network.terminals, len(room)
    low, high = np.minimum(network.tails, network.heads), np.maximum(network.tails, network.heads)
    pairs, pair_of = np.unique(low * n + high, return_inverse=True)
    parallel = sparse.csr_matrix((np.ones(network.m), (np.arange(network.m), pair_of)))
    together = room @ parallel
    grains = np.floor(np.clip(together / missing[:, None], 0, 1) * GRAINS).ravel()

    offsets, first, last = n * np.arange(copies), n * copies, n * copies + 1
    tails, heads = ((offsets[:, None] + end).ravel() for end in np.divmod(pairs, n))
    rows = np.concatenate([tails, heads, np.full(copies, first), offsets + sink])
    columns = np.concatenate([heads, tails, offsets + source, np.full(copies, last)])
    capacities = np.concatenate([grains, grains, np.full(2 * copies, GRAINS)]).astype(np.int32)
    graph = sparse.csr_matrix((capacities, (rows.astype(np.int32), columns.astype(np.int32))), (last + 1, last + 1))
    flows = np.asarray(sparse.csr_matrix(maximum_flow(graph, first, last).flow)[rows, columns], dtype=float).ravel()

    grain = missing / GRAINS
    by_pair = flows[: len(tails)].reshape(together.shape) * grain[:, None]
    witness = (by_pair / together)[:, pair_of] * room * np.where(network.tails == low, 1, -1)
    return witness, flows[-copies:] * grain
