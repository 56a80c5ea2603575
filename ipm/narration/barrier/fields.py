"""The fields at the steps that show a point of the path.

They are computed for a whole run at once, in tables with a row for each step. A step at a time takes several times as
long on a small network, where NumPy's calls cost more than their arithmetic.
"""

from collections.abc import Sequence

import numpy as np

from ipm.methods.barrier.divergence import arguments, barrier_gradient, smoothed
from ipm.model.network import Floats
from ipm.model.trace import Step
from ipm.narration.narrator import Table


def tables(steps: Sequence[Step], threshold: float) -> list[Table]:
    inside = [step for step in steps if "voltage" in step.nodes]
    moves = [step for step in steps if "delta" in step.edges]
    solved = [step for step in moves if "resistance" in step.edges]
    found = []
    if solved:  # a Newton step's own Hessian comes before that of its flow
        found.append(Table.of(solved, {"resistance": edge_rows(solved, "resistance")}))
    if moves:
        found.append(_of_moves(moves, threshold))
    if inside:
        found += [_of_flows(inside), _of_voltages(inside), *_circuits(inside)]
    return found


def resistance(capacity: Floats, flow: Floats) -> Floats:
    """∇²V(f)."""
    return 1 / (capacity - flow) ** 2 + 1 / (capacity + flow) ** 2


def _of_flows(steps: Sequence[Step]) -> Table:
    """An update's Newton steps all start from the same flow, and share its row."""
    network, flows = steps[0].network, {id(step.edges["flow"]): step.edges["flow"] for step in steps}
    capacity, flow = network.capacities, np.array(list(flows.values()))
    c_plus, c_minus, share = capacity - flow, capacity + flow, flow / capacity
    edges = {
        "flow": flow,
        "load": np.abs(share),
        "c_plus": c_plus,
        "c_minus": c_minus,
        "c_hat": np.minimum(c_plus, c_minus),
        "resistance": resistance(capacity, flow),
        "slope": barrier_gradient(capacity, flow),
        "share": share,
        "barrier": -np.log1p(-share * share),
    }
    row_of_flow = {key: row for row, key in enumerate(flows)}
    return Table(network, {id(step): row_of_flow[id(step.edges["flow"])] for step in steps}, edges)


def _of_moves(steps: Sequence[Step], threshold: float) -> Table:
    flow, delta = edge_rows(steps, "flow"), edge_rows(steps, "delta")
    # An inner step holds the flow that the update starts from, and an update the flow that it ends at.
    base = np.where([[step.inner] for step in steps], flow, flow - delta)
    plus, minus = arguments(steps[0].network.capacities, base, delta)
    edges = {
        "delta": delta,
        "argument_plus": plus,
        "argument_minus": minus,
        "smoothed_plus": smoothed(plus, threshold),
        "smoothed_minus": smoothed(minus, threshold),
        "congestion": np.maximum(np.abs(plus), np.abs(minus)),
    }
    return Table.of(steps, edges)


def _of_voltages(steps: Sequence[Step]) -> Table:
    """With each node's height, from 0 at the source to 1 at the sink, and each edge's drop in it."""
    network, voltage = steps[0].network, np.array([step.nodes["voltage"] for step in steps])
    at_sink = voltage[:, [network.terminals[1]]]
    height = voltage / np.where(at_sink, at_sink, 1)
    drop = np.abs(height[:, network.heads] - height[:, network.tails])
    return Table.of(steps, {"drop": drop}, {"voltage": voltage, "height": height})


def _circuits(steps: Sequence[Step]) -> list[Table]:
    """An update's first Newton step is an electrical flow. Scaled to one unit, it stands for the whole update."""
    firsts: list[Step] = []
    rows = {}
    for step in steps:
        if step.scalars.get("newton_step") == 1:
            firsts.append(step)
        if firsts and firsts[-1].iteration == step.iteration and step.phase in ("newton", "update"):
            rows[id(step)] = len(firsts) - 1
    if not firsts:
        return []
    routed = np.array([[step.scalars["increment"] * step.scalars["target"]] for step in firsts])
    edges = {"current": edge_rows(firsts, "delta") / routed, "ohms": edge_rows(firsts, "resistance")}
    volts = np.array([step.nodes["voltage"] for step in firsts]) / routed
    return [Table(firsts[0].network, rows, edges, {"volts": volts})]


def edge_rows(steps: Sequence[Step], name: str) -> Floats:
    """An edge field, with a row for each step."""
    return np.array([step.edges[name] for step in steps])
