"""What every certificate measures: a flow's balance, value, cost and feasibility."""

from collections.abc import Sequence

from ipm.exact import Exact, simplify
from ipm.network import Edge, Network


class CertificateError(Exception):
    """The proof does not hold."""


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise CertificateError(otherwise)


def net_inflow(network: Network, flow: Sequence[Exact]) -> list[Exact]:
    inflow: list[Exact] = [0] * network.n
    for edge, amount in zip(network.edges, flow, strict=True):
        inflow[edge.tail] -= amount
        inflow[edge.head] += edge.gain * amount
    return inflow


def flow_value(network: Network, flow: Sequence[Exact]) -> Exact:
    return simplify(net_inflow(network, flow)[network.terminals[1]])


def flow_cost(network: Network, flow: Sequence[Exact]) -> Exact:
    return simplify(sum(edge.cost * max(amount, -amount) for edge, amount in zip(network.edges, flow, strict=True)))


def least_flow(network: Network, edge: Edge) -> Exact | None:
    """The lowest value that the edge's flow may take, or None if there is none."""
    if network.directed:
        return edge.lower
    return None if edge.capacity is None else -edge.capacity


def demands(network: Network) -> list[Exact]:
    """What each node must receive. A maximum flow problem has no demands, whatever its nodes say."""
    return [0 if network.is_max_flow else node.demand for node in network.nodes]


def check_feasible(network: Network, flow: Sequence[Exact]) -> None:
    require(len(flow) == network.m, "the flow does not have one value an edge")
    for index, (edge, amount) in enumerate(zip(network.edges, flow, strict=True)):
        least = least_flow(network, edge)
        if (least is not None and amount < least) or (edge.capacity is not None and amount > edge.capacity):
            raise CertificateError(f"the flow on {network.edge_name(index)} is out of bounds")
    for index, (inflow, demand) in enumerate(zip(net_inflow(network, flow), demands(network), strict=True)):
        if inflow != demand and index not in (network.source, network.sink):
            raise CertificateError(f"flow is not conserved at {network.nodes[index].name}")


def inflow_range(network: Network, side: frozenset[int]) -> tuple[Exact | None, Exact | None]:
    """The least and the most net flow that the edges across its border can bring a set of nodes. None is no limit."""
    least: Exact | None = 0
    most: Exact | None = 0
    for edge in network.edges:
        if (edge.tail in side) != (edge.head in side):
            low, high = least_flow(network, edge), edge.capacity
            if edge.tail in side:
                low, high = None if high is None else -high, None if low is None else -low
            least = None if least is None or low is None else least + low
            most = None if most is None or high is None else most + high
    return least, most
