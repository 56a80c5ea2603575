"""The layers of the predictor-corrector page, and the fields that they paint."""

from functools import cached_property, partial

import numpy as np

from ipm.model.network import Floats, Indices
from ipm.model.trace import Step
from ipm.narration.common import load
from ipm.narration.min_cost import own_marks, units
from ipm.narration.narrator import Layer, Picture
from ipm.narration.predictor.own import OwnNetwork
from ipm.narration.view import DRAWABLE_EDGES

_layer = partial(Layer, node_color="height", node_caption="price")
_electrical = partial(Layer, node_color="charge", node_caption="price change (the voltage)")

LAYERS = (
    _layer("flow", "Flow", "flow / capacity", "load", "«|flow|»/«capacity»", hue="flow"),
    _electrical(
        "step",
        "This step",
        "change of flow; the largest is widest",
        "push",
        "«|step|»",
        "linear",
        (0, 1),
        "change",
        "push",
    ),
    _electrical("resistance", "Resistance", "resistance z/x + w/s", "resistance", "«resistance»", scale="log"),
    _layer(
        "product",
        "Products",
        "flow times price, x·z; width against the mean μ",
        "balance",
        "«product»",
        "log",
        (0.1, 10),
    ),
    _layer(
        "reduced",
        "Reduced cost",
        "reduced cost; tight arcs are thick",
        "tight",
        "«reduced»",
        domain=(0, 1),
        node_label="«potential»",
    ),
)

COLUMNS = {
    "capacity": "capacity u",
    "cost": "cost c",
    "flow": "flow x",
    "lower_price": "price z",
    "upper_price": "price w",
    "reduced": "reduced cost c̄",
    "resistance": "resistance",
    "step": "step Δx",
}


class Painter:
    """Makes the pictures of one run. Unless `detailed`, they hold the flow alone, which keeps a large run light."""

    def __init__(self, own: OwnNetwork) -> None:
        self.own = own
        self.reduction = reduction = own.reduction
        self.detailed = reduction.original.m <= DRAWABLE_EDGES
        flow, cost = units(reduction)
        self._units = dict.fromkeys(("lower_price", "upper_price", "level", "reduced", "potential", "voltage"), cost)
        self._units |= {"point": flow, "room": flow, "product": flow * cost, "resistance": cost / flow}
        self._flows: dict[tuple[int, bool], tuple[Floats, dict[str, Floats]]] = {}

    def picture(self, step: Step) -> Picture:
        picture = Picture(self._flow(step.edges["flow"], own=False))
        return _with_details(picture, step) if self.detailed else picture

    def own_picture(self, step: Step) -> Picture:
        """An undirected edge shows its arcs' net flow and step, their lower reduced cost, and else the first arc."""
        picture = Picture(self._flow(step.edges["flow"], own=True))
        if not self.detailed:
            return picture
        full, reduction = self.picture(step), self.reduction
        edges = {name: np.append(values, np.nan)[self._first_arcs] for name, values in full.edges.items()}
        if "step" in edges:
            edges["step"] = reduction.own_flow(step.edges["flow"] + step.edges["step"]) - picture.edges["flow"]
            if self.own.doubled:  # either of an edge's two arcs may be drawn for it
                change = self.own.change(step.edges["flow"], step.edges["step"])
                edges["step"][: 2 * len(change)] = np.tile(change, 2)
            edges["push"] = _against_largest(edges["step"])
        if "reduced" in edges and not self.own.network.directed:  # the cheaper direction decides the edge's flow
            drawn = self.own.network.m * (2 if self.own.doubled else 1)
            least = np.minimum(*(full.edges["reduced"][arcs] for arcs in self.own.arcs))
            edges["reduced"][:drawn] = np.where(self._first_arcs[:drawn] < 0, np.nan, np.resize(least, drawn))
            edges["tight"] = np.where(np.isnan(edges["reduced"]), np.nan, np.abs(edges["reduced"]) < 0.5)
        if "marked" in edges:
            edges["marked"] = own_marks(reduction.original, step.network, full.edges["marked"])
        return Picture(self._in_own_units(edges) | picture.edges, self._in_own_units(full.nodes))

    def _in_own_units(self, fields: dict[str, Floats]) -> dict[str, Floats]:
        return {name: values * self._units.get(name, 1) for name, values in fields.items()}

    def _flow(self, flow: Floats, own: bool) -> dict[str, Floats]:
        """An iteration's inner steps share their flow with the step before, and so do their pictures."""
        if (id(flow), own) not in self._flows:
            network = self.reduction.original if own else self.reduction.network
            shown = self.reduction.own_flow(flow) if own else flow
            self._flows[id(flow), own] = flow, {"flow": shown, "load": load(shown, network.capacities)}
        return dict(self._flows[id(flow), own][1])

    @cached_property
    def _first_arcs(self) -> Indices:
        """For each of the user's edges, the first arc that comes from it, or −1."""
        first = {origin: arc for arc, origin in reversed(list(enumerate(self.reduction.network.origins)))}
        return np.array([first.get(edge, -1) for edge in range(self.reduction.original.m)], dtype=np.intp)


def _with_details(picture: Picture, step: Step) -> Picture:
    network, edges, nodes = step.network, step.edges | picture.edges, dict(step.nodes)
    if "step" in edges:
        edges |= {"push": _against_largest(edges["step"]), "resistance": 1 / edges.pop("conductance")}
        nodes["charge"] = _within_range(nodes["voltage"])
    if "potential" in nodes:
        y = nodes["potential"]
        nodes["height"] = _within_range(y)
        edges.setdefault("reduced", network.columns.cost.astype(float) + y[network.tails] - y[network.heads])
        edges["tight"] = (np.abs(edges["reduced"]) < 0.5).astype(float)
    if "lower_price" in edges:
        mu, product = step.scalars["mu"], edges["flow"] * edges["lower_price"]
        edges |= {"product": product, "balance": product / mu, "level": mu / edges["flow"]}
        edges["room"] = np.maximum(network.capacities - edges["flow"], 0)
        edges["point"] = edges["flow"]  # for the charts: one arc's x, and only where its prices are known
    return Picture(edges, nodes)


def _against_largest(values: Floats) -> Floats:
    return values / (np.nanmax(np.abs(values), initial=0) or 1)


def _within_range(values: Floats) -> Floats:
    return (values - values.min()) / (np.ptp(values) or 1)
