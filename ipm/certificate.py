"""Exact checks of an answer. They use only the user's network, and trust nothing that a method did."""

from collections.abc import Sequence

from ipm.answer import Answer
from ipm.exact import Exact, simplify
from ipm.network import Edge, Network


class CertificateError(Exception):
    """The proof does not hold."""


def certify(network: Network, answer: Answer) -> None:
    """Raise unless the answer's proof holds in exact arithmetic."""
    if answer.status == "unbounded":
        _check_endless_path(network, answer.walk or ())
        return
    _require(answer.status == "optimal", "a maximum flow problem is never infeasible")
    flow = answer.flow or ()
    _check_feasible(network, flow)
    _check_saturated_cut(network, flow, answer.cut or frozenset())


def net_inflow(network: Network, flow: Sequence[Exact]) -> list[Exact]:
    inflow: list[Exact] = [0] * network.n
    for edge, amount in zip(network.edges, flow, strict=True):
        inflow[edge.tail] -= amount
        inflow[edge.head] += edge.gain * amount
    return inflow


def flow_value(network: Network, flow: Sequence[Exact]) -> Exact:
    return simplify(net_inflow(network, flow)[network.terminals[1]])


def flow_cost(network: Network, flow: Sequence[Exact]) -> Exact:
    return simplify(sum(edge.cost * abs(amount) for edge, amount in zip(network.edges, flow, strict=True)))


def least_flow(network: Network, edge: Edge) -> Exact | None:
    """The lowest value that the edge's flow may take, or None if there is none."""
    if network.directed:
        return edge.lower
    return None if edge.capacity is None else -edge.capacity


def _check_feasible(network: Network, flow: Sequence[Exact]) -> None:
    _require(len(flow) == network.m, "the flow does not have one value an edge")
    for index, (edge, amount) in enumerate(zip(network.edges, flow, strict=True)):
        least = least_flow(network, edge)
        if (least is not None and amount < least) or (edge.capacity is not None and amount > edge.capacity):
            raise CertificateError(f"the flow on {network.edge_name(index)} is out of bounds")
    for index, inflow in enumerate(net_inflow(network, flow)):
        if inflow and index not in network.terminals:
            raise CertificateError(f"flow is not conserved at {network.nodes[index].name}")


def _check_saturated_cut(network: Network, flow: Sequence[Exact], side: frozenset[int]) -> None:
    source, sink = network.terminals
    _require(source in side and sink not in side, "the cut does not separate the source from the sink")
    for index, (edge, amount) in enumerate(zip(network.edges, flow, strict=True)):
        leaves, enters = edge.tail in side, edge.head in side
        if leaves != enters and amount != (edge.capacity if leaves else least_flow(network, edge)):
            raise CertificateError(f"{network.edge_name(index)} crosses the cut with room to spare")


def _check_endless_path(network: Network, walk: Sequence[int]) -> None:
    node, sink = network.terminals
    for edge in (network.edges[index] for index in walk):
        _require(edge.capacity is None, "an edge of the path has a capacity")
        _require(node == edge.tail or (node == edge.head and not network.directed), "the path is broken")
        node = edge.head if node == edge.tail else edge.tail
    _require(node == sink, "the path does not reach the sink")


def _require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise CertificateError(otherwise)
