"""The headline in the user's terms and units. It is measured on the flow that is drawn on the user's network.

goal          what is asked, at the steps that have no flow to show
own_value     what gets from source to sink: what arrives, less what nodes on the way send without having it
own_maximum   the narrator's value "maximum", at the steps where the method knows it
own_cost      the cost of the flow
own_unmet     how much the nodes lack, in all
own_sent      beside a least cost, the amount that it pays for
"""

from collections.abc import Mapping

import numpy as np
from scipy import sparse

from ipm.model.exact import Exact, to_text
from ipm.model.network import Floats, Network
from ipm.model.problem import totals

BRIEF = ("goal", "own_value", "own_maximum", "own_cost", "own_unmet", "own_sent")
MISSED_GOALS = {"infeasible": "cannot be met", "unbounded": "has no optimum"}
NOISE = 1e-9  # of the largest flow: a smaller imbalance is rounding error
LONGEST_NAMES = 16  # the letters that the source's and the sink's name may take together


def labels(network: Network) -> dict[str, str]:
    unmet = "extra shortfall" if network.spare == "demand" else "unmet demand"
    return {
        "goal": "goal:",
        "own_value": "arrives" if network.has_gains else "routed",
        "own_maximum": "of",
        "own_cost": "cost",
        "own_unmet": "unmet" if network.is_max_flow else unmet,
        "own_sent": "units sent",
    }


def goal(network: Network, priced: bool) -> str:
    if network.is_max_flow:
        source, sink = (network.nodes[end].name for end in network.terminals)
        if len(network.sources + network.sinks) > 2 or len(source + sink) > LONGEST_NAMES:
            return "maximum flow at least cost" if priced else "maximum flow"
        return f"cheapest maximum flow, {source} to {sink}" if priced else f"maximum flow from {source} to {sink}"
    supply, demand = totals(network)
    if supply != demand and not network.spare and not network.has_gains:
        return f"match supply {to_text(supply)} to demand {to_text(demand)}"
    amount = to_send(network)
    if not amount:
        return "a circulation of least cost"
    return f"send {to_text(amount)} {'unit' if amount == 1 else 'units'} at least cost"


def to_send(network: Network) -> Exact:
    """The demand, unless some of it may stay unmet."""
    supply, demand = totals(network)
    return min(supply, demand) if network.spare == "demand" else demand or supply


def measures(network: Network, priced: bool, flows: Mapping[int, Floats], shown: np.ndarray) -> dict[str, Floats]:
    """Each measure at each step, or NaN where the step that is `shown` has none of the `flows`."""
    distinct = {id(flow): flow for flow in flows.values()}  # many steps share one array
    places = {key: row for row, key in enumerate(distinct)}
    rows = np.full(len(shown), -1)
    rows[list(flows)] = [places[id(flow)] for flow in flows.values()]
    table = np.array(list(distinct.values()), dtype=float).reshape(len(distinct), network.m)
    return {name: np.append(column, np.nan)[rows[shown]] for name, column in _measure(network, priced, table).items()}


def _measure(network: Network, priced: bool, flows: Floats) -> dict[str, Floats]:
    """`flows` has a flow in each row."""
    inflow = (_incidence(network) @ flows.T).T
    if network.is_max_flow:
        lacking = np.delete(-inflow, network.sources + network.sinks, axis=1)
        excused = 0.0
    else:
        lacking = np.array([node.demand for node in network.nodes], dtype=float) - inflow
        excused = float(max(totals(network)[1] - to_send(network), 0))
    unmet = np.maximum(lacking, 0).sum(axis=1) - excused
    unmet[unmet <= NOISE * np.abs(flows).max(axis=1, initial=0)] = 0
    measured = {"own_unmet": unmet}
    if network.is_max_flow:
        arriving = inflow[:, list(network.sinks)].sum(axis=1)
        measured["own_value"] = np.maximum(arriving - unmet, np.minimum(arriving, 0))
    if priced:
        measured["own_cost"] = (flows if network.directed else np.abs(flows)) @ network.columns.cost.astype(float)
    return measured


def _incidence(network: Network) -> sparse.csr_array:
    """An edge's column has −1 at its tail and its gain at its head."""
    gains = np.array([edge.gain for edge in network.edges], dtype=float)
    places = np.append(network.tails, network.heads), np.tile(np.arange(network.m), 2)
    return sparse.csr_array((np.append(-np.ones(network.m), gains), places), (network.n, network.m))
