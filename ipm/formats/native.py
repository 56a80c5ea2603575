"""The native format: NetworkX's node-link JSON."""

import json
from decimal import Decimal
from typing import Any

from ipm.network import Edge, Network, Node

FORMAT_VERSION = 1


def parse(text: str) -> Network:
    data = json.loads(text, parse_float=Decimal)
    nodes = tuple(Node.from_attributes(node["id"], node) for node in data["nodes"])
    index = {node.id: place for place, node in enumerate(nodes)}
    edges = tuple(Edge.from_attributes(index[e["source"]], index[e["target"]], e) for e in data["edges"])
    graph = data["graph"]
    network = Network(
        nodes, edges, data["directed"], name=graph.get("name", ""), description=graph.get("description", "")
    )
    return network.with_terminals(graph.get("source"), graph.get("sink"))


def to_node_link(network: Network) -> dict[str, Any]:
    """The network as data for `exact.to_json`. Attributes at their defaults are left out."""
    ids = [node.id for node in network.nodes]
    graph: dict[str, Any] = {"format_version": FORMAT_VERSION, "name": network.name, "description": network.description}
    graph |= {key: ids[end] for key, end in (("source", network.source), ("sink", network.sink)) if end is not None}
    return {
        "directed": network.directed,
        "multigraph": True,
        "graph": graph,
        "nodes": [{"id": node.id} | _changed(node) for node in network.nodes],
        "edges": [{"source": ids[edge.tail], "target": ids[edge.head]} | _changed(edge) for edge in network.edges],
    }


def _changed(item: Node | Edge) -> dict[str, Any]:
    return {key: getattr(item, key) for key, default in item._field_defaults.items() if getattr(item, key) != default}
