"""The layers of the potential reduction page, and the fields that they paint."""

from functools import cached_property, partial

import numpy as np

from ipm.methods.potential.soundness import WORST_IMBALANCE
from ipm.model.network import Floats
from ipm.model.trace import Step
from ipm.narration.min_cost import data_picture
from ipm.narration.narrator import Layer, Picture
from ipm.narration.potential.own import Own, downhill, undecided

_layer = partial(Layer, node_color="height", node_caption="price y")
_electrical = partial(Layer, node_color="charge", node_caption="voltage π")

LAYERS = (
    _layer("flow", "Flow", "flow x", "flow", "«flow»", hue="flow"),
    _layer("slack", "Slack", "slack s = c − Aᵀy", "slack", "«slack»", scale="log"),
    _layer(
        "product", "Products", "flow times slack, x·s; width against the mean", "balance", "«product»", "log", (0.25, 4)
    ),
    _layer("resistance", "Resistance", "resistance r = 1/x²", "resistance", "«resistance»", scale="log"),
    _layer("residual", "Room left", "residual capacity u − x", "residual", "«residual»", scale="log"),
    _layer(
        "potential",
        "Prices",
        "difference in price ÷ (highest − lowest price)",
        "fall",
        "",
        domain=(0, 1),
        node_label="«potential»",
    ),
    _layer("gradient", "Gradient", "scaled gradient g′", "gradient", "«gradient»"),
    _layer("pull", "Downhill", "downhill slope of the potential", "pull", "«|pull|»", hue="change", direction="pull"),
    _electrical(
        "cycle",
        "Cycle",
        "the cycle part, as a change of flow",
        "reroute",
        "«|reroute|»",
        hue="change",
        direction="reroute",
    ),
    _electrical("cut", "Cut", "the cut part ŝ′ of g′", "cut", "«cut»", node_label="«voltage»"),
    _layer("rest", "Remainder", "what the cut leaves, z′ = g′ − ŝ′", "rest", "«rest»"),
    _layer(
        "circulation",
        "This step",
        "change of flow; the largest is widest",
        "pushed",
        "«|circulation|»",
        domain=(0, 1),
        hue="change",
        direction="pushed",
        node_label="«potential»",
    ),
    _electrical("tree", "Tree", "current f; the tree is bold", "tree", "«current»", "kinds", (0, 1)),
    Layer(
        "tight",
        "Tight arcs",
        "slack (reduced cost); tight edges are thick",
        "tight",
        "«slack»",
        "kinds",
        domain=(0, 1),
        node_color="in",
        node_set=True,
        node_label="«potential»",
        node_caption="settled price",
    ),
    Layer(
        "gadget",
        "Gadgets",
        "flow @cost; in gadgets, carriers are thick",
        "role",
        "«flow» @«price»",
        "kinds",
        domain=(0, 1),
        node_label="«demand»",
        node_caption="demand (− is supply)",
    ),
)

COLUMNS = {
    "cost": "c",
    "flow": "x",
    "slack": "s",
    "product": "x·s",
    "resistance": "r",
    "gradient": "g′",
    "cycle": "x̂′",
    "cut": "ŝ′",
    "rest": "z′",
}
ROLE_SHADES = (1.0, 0.45, 0.05)  # carrier, spare, bypass


class Painter:
    """Makes the pictures of one run. An array that many steps share gives arrays that their pictures share."""

    def __init__(self, own: Own) -> None:
        self.own, self.network = own, own.network
        flow, cost = own.flow_unit, own.cost_unit
        self._units = dict.fromkeys(("slack", "level", "potential"), cost)
        self._units |= {"product": flow * cost, "resistance": flow**-2}
        self._points: dict[tuple[int, int], Picture] = {}
        self._projected: dict[tuple[str, int], tuple[Floats, Floats]] = {}
        self._gadgets: dict[str, Floats] | None = None
        self._latest: tuple[Step, Picture] | None = None

    def picture(self, step: Step) -> Picture:
        if self._latest is None or self._latest[0] is not step:
            self._latest = step, self._paint(step)
        return self._latest[1]

    def _paint(self, step: Step) -> Picture:
        network, edges, nodes = step.network, dict(step.edges), dict(step.nodes)
        if step.phase in ("saturate", "odd"):
            return data_picture(network, edges["marked"])
        if step.phase == "tree_solution":
            return Picture(data_picture(network, edges["marked"]).edges | edges)
        if self._gadgets is None:
            costs = np.array([edge.cost for edge in network.edges], dtype=float)
            self._gadgets = {"role": np.repeat(ROLE_SHADES, network.m // 3), "price": costs}
        edges |= self._gadgets
        if step.phase == "gadget":
            arc, gadget = step.scalars["arc"], np.arange(network.m) % (network.m // 3)
            edges = {name: np.where(gadget <= arc, values, np.nan) for name, values in edges.items()}
            edges["marked"] = (gadget == arc).astype(float)
        if "tight" in edges:
            y = nodes["potential"]
            edges.setdefault("slack", np.maximum(edges["price"] + y[network.tails] - y[network.heads], 0))
            nodes.setdefault("in", np.ones(network.n))
            if "arc" in step.scalars:
                edges["marked"] = (np.arange(network.m) == step.scalars["arc"]).astype(float)
            if "node" in step.scalars:
                nodes["marked"] = (np.arange(network.n) == step.scalars["node"]).astype(float)
        elif "slack" in edges:
            point = self._point(step)
            edges, nodes = edges | point.edges, nodes | point.nodes
        if step.phase == "admissible":
            edges["marked"] = np.tile(undecided(edges["tight"]), 3) * edges["tight"]
        if step.phase == "rejected":
            edges["marked"], nodes["marked"] = _faults(step)
        if "gradient" in edges:  # lessons and links know this field as "pull"
            towards = downhill(edges["flow"], edges["gradient"])
            edges["pull"] = np.concatenate([towards, -towards, -edges["gradient"][2 * len(towards) :]])
        if "cycle" in edges:
            edges["reroute"] = -edges["flow"] * edges["cycle"]
        if "voltage" in nodes:
            nodes["charge"] = _normalized(nodes["voltage"])
        if "circulation" in edges:
            edges["pushed"] = _signed_shares(edges["circulation"])
        if step.phase == "cycle":
            edges["marked"] = np.abs(edges["marked"])
        return Picture(edges, nodes)

    def _point(self, step: Step) -> Picture:
        """What follows from x and y alone."""
        x, s, y = step.edges["flow"], step.edges["slack"], step.nodes["potential"]
        if (id(x), id(y)) not in self._points:
            product, height, residual = x * s, _normalized(y), np.full((3, len(x) // 3), np.nan)
            residual[0] = x.reshape(3, -1)[1]  # the spare holds what the carrier leaves of the capacity
            edges = {"product": product, "balance": product / product.mean(), "level": product.mean() / x}
            edges |= {"resistance": 1 / x**2, "residual": residual.ravel()}
            edges["fall"] = np.abs(height[step.network.heads] - height[step.network.tails])
            self._points[id(x), id(y)] = Picture(edges, {"height": height})
        return self._points[id(x), id(y)]

    def own_picture(self, step: Step) -> Picture:
        picture = self.picture(step)
        if step.phase in ("saturate", "odd", "tree_solution"):
            own = data_picture(self.network, self.own.any(picture.edges["marked"]))
            return Picture(own.edges | ({"flow": self.own.flow(step.edges["flow"])} if "flow" in step.edges else {}))
        fields = picture.edges
        if step.phase == "gadget":  # the user's network is whole, however many gadgets are built
            fields = fields | (self._gadgets or {}) | step.edges
        edges = {name: self._project(name, values) for name, values in fields.items()}
        if "circulation" in edges:
            edges["pushed"] = _signed_shares(edges["circulation"])
        if "pull" in edges:
            edges["pull"] = self.own.downhill(fields["flow"], fields["gradient"])
        if "residual" in edges:
            edges["residual"] = self._project("own residual", picture.edges["flow"])
        nodes = {name: self._project(name, values, of_nodes=True) for name, values in picture.nodes.items()}
        if "fall" in edges:  # between the user's own nodes, where a carrier would end at a gadget's
            edges["fall"] = self._project("own fall", picture.nodes["potential"])
        return Picture(edges, nodes)

    def _project(self, name: str, values: Floats, of_nodes: bool = False) -> Floats:
        """One field of G₁ on the user's network."""
        if (name, id(values)) not in self._projected:
            if of_nodes:
                projected = values[: self.network.n] * self._units.get(name, 1)
            elif name == "role":  # the user's edges have none
                projected = np.full(self.network.m, ROLE_SHADES[1])
            elif name == "price":
                projected = self.network.columns.cost.astype(float)
            elif name == "flow":
                projected = self.own.flow(values)
            elif name == "own residual":
                projected = self.network.capacities - np.abs(self.own.flow(values))
            elif name in ("circulation", "reroute"):
                projected = self.own.change(values)
            elif name == "own fall":
                height = _normalized(values[: self.network.n])
                projected = np.abs(height[self.network.heads] - height[self.network.tails])
            elif name == "marked":
                projected = self.own.any(values)
            else:
                projected = np.append(values, np.nan)[self._carriers] * self._units.get(name, 1)
            self._projected[name, id(values)] = values, projected  # holding the array keeps its id unique
        return self._projected[name, id(values)][1]

    @cached_property
    def _carriers(self) -> np.ndarray:
        """For each of the user's edges its first arc of G₀, or −1."""
        first = np.full(self.network.m + 1, -1)
        edges, arcs = np.unique(self.own.edge_of, return_index=True)
        first[edges] = arcs
        return first[:-1]


def _faults(step: Step) -> tuple[Floats, Floats]:
    """Flags on the arcs that are not interior, and on the nodes that do not balance."""
    network, x = step.network, step.edges["flow"]
    demands = np.array([node.demand for node in network.nodes], dtype=float)
    inflow = np.bincount(network.heads, x, network.n) - np.bincount(network.tails, x, network.n)
    unbalanced = np.abs(inflow - demands) > WORST_IMBALANCE * np.abs(demands).max()
    return ((x <= 0) | (step.edges["slack"] <= 0)).astype(float), unbalanced.astype(float)


def _normalized(values: Floats) -> Floats:
    """From 0 to 1 within one step, since over a run the values span many decades."""
    return (values - values.min()) / (np.ptp(values) or 1)


def _signed_shares(values: Floats) -> Floats:
    return values / (np.abs(values).max(initial=0) or 1)
