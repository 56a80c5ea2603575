"""The barrier method's layers, and the fields that they paint."""

from functools import partial

import numpy as np

from ipm.lessons.common import bare_picture
from ipm.lessons.lesson import Layer, Picture
from ipm.methods.barrier.divergence import arguments, congestion, smoothed
from ipm.network import Floats, Network
from ipm.reductions.tidy import origins, roles
from ipm.trace import Step

_layer = partial(Layer, node_color="height", node_caption="voltage, source to sink")

LAYERS = (
    _layer("flow", "Flow", "flow / capacity", "load", "«|flow|»/«capacity»", domain=(0, 1)),
    _layer("c_plus", "c₊", "room along the arrow, c − f", "c_plus", "«c_plus»", scale="log", direction="capacity"),
    _layer("c_minus", "c₋", "room against the arrow, c + f", "c_minus", "«c_minus»", scale="log", direction="capacity"),
    _layer("c_hat", "ĉ", "room both ways, min(c₊, c₋)", "c_hat", "«c_hat»", scale="log"),
    _layer("step", "Step δ", "the step δ", "delta", "«|delta|»", scale="log", width="delta", direction="delta"),
    _layer("congestion", "Congestion", "|δ| / ĉ before the step", "congestion", "«congestion»", direction="delta"),
    _layer("resistance", "Resistance", "resistance, the Hessian", "resistance", "«resistance»", scale="log"),
    _layer("voltage", "Voltage", "share of the voltage drop", "drop", "", domain=(0, 1), node_label="«voltage»"),
    _layer("fraction", "Fractions", "fractional edges are strongest", "fraction", "«|flow|:6»", "kinds", (0, 1)),
)

COLUMNS = {
    "capacity": "c",
    "flow": "f",
    "c_plus": "c₊",
    "c_minus": "c₋",
    "delta": "δ",
    "congestion": "|δ|/ĉ",
    "resistance": "H",
}


def picture(step: Step, unit: float, threshold: float) -> Picture:
    network = step.network
    if "flow" not in step.edges:
        added = np.array([role == "shortcut" for role in roles(network)], dtype=float)
        return bare_picture(network, added if step.phase == "condition" else None)
    edges, capacity = dict(step.edges), network.capacities
    flow, delta = edges["flow"], edges.get("delta")
    if delta is not None:
        # An inner step holds the flow that the update starts from, and an update the flow that it ends at.
        base = flow if step.inner else flow - delta
        points = np.array(arguments(capacity, base, delta))
        edges["argument_plus"], edges["argument_minus"] = points
        edges["smoothed_plus"], edges["smoothed_minus"] = smoothed(points, threshold)
        edges["congestion"] = congestion(capacity, base, delta)
    edges["load"] = np.abs(flow) / capacity
    if step.phase in ("round", "rounded", "uncondition", "redirect"):
        edges["fraction"] = (np.abs(flow / unit - np.round(flow / unit)) > 1e-8).astype(float)
    if "voltage" not in step.nodes:
        return Picture(edges)

    edges["c_plus"], edges["c_minus"] = capacity - flow, capacity + flow
    edges["c_hat"] = capacity - np.abs(flow)
    edges.setdefault("resistance", 1 / edges["c_plus"] ** 2 + 1 / edges["c_minus"] ** 2)
    edges["share"] = share = flow / capacity
    edges["barrier"] = -np.log1p(-share * share)
    voltage = step.nodes["voltage"]
    height = voltage / (voltage[network.terminals[1]] or 1)
    edges["drop"] = np.abs(height[network.heads] - height[network.tails])
    if (side := step.nodes.get("side")) is not None:
        edges["marked"] = np.abs(side[network.heads] - side[network.tails])
    return Picture(edges, {"voltage": voltage, "height": height})


class Projection:
    """Shows a working network's picture on the user's edges."""

    def __init__(self, own: Network, working: Network) -> None:
        pairs = [(o, i) for i, (o, role) in enumerate(zip(origins(working), roles(working), strict=True)) if not role]
        self.size, self.reoriented = own.m, own.directed and not working.directed
        self.own, self.working = np.array(pairs, dtype=np.intp).T
        self.capacity = working.capacities

    def __call__(self, picture: Picture, phase: str) -> Picture:
        edges = dict(picture.edges)
        if self.reoriented and "flow" in edges and phase not in ("halve", "cancel"):
            edges["flow"] = (edges["flow"] + self.capacity) / 2
            edges["load"] = edges["flow"] / self.capacity
            edges |= {name: edges[name] / 2 for name in ("c_plus", "c_minus", "c_hat", "delta") if name in edges}
        return Picture({name: self._spread(name, values) for name, values in edges.items()}, picture.nodes)

    def _spread(self, name: str, values: Floats) -> Floats:
        spread = np.full(self.size, 0 if name in ("flow", "load") else np.nan, dtype=float)
        spread[self.own] = values[self.working]
        return spread
