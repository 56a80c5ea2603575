"""Each reduction, explained on one enlarged edge of the network that it was applied to.

A function here gets the network before the reduction's step, and the step.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ipm.model.exact import Exact, to_text
from ipm.model.network import Edge, Network, origins, roles
from ipm.model.trace import Step
from ipm.plots.chart import Chart
from ipm.plots.sketch import Dot, Link, Sketch, before_and_after

Told = tuple[Sketch, Sketch, str]  # before, after, and the point of it
LONGEST_NUMBER = 8


def charts(steps: Sequence[Step]) -> list[Chart]:
    """One chart for each reduction among the steps, unless it leaves no edge to show."""
    made, before = [], steps[0].network
    for step in steps:
        if step.phase in _REDUCTIONS and step.network.m:
            title, tell = _REDUCTIONS[step.phase]
            made.append(Chart(EXPLAINED_BY[step.phase], title, before_and_after(*tell(before, step))))
        if not step.inner:
            before = step.network
    return made


def _forbid(before: Network, step: Step) -> Told:
    edge = before.edges[_marked(step)[0]]
    dots, link = _ends(before, edge), Link(0, 1, "forbidden: cost ∞", directed=before.directed)
    return Sketch(dots, [link]), Sketch(dots, [link._replace(label="capacity 0", new=True)]), "No flow can take it."


def _two_arcs(before: Network, step: Step) -> Told:
    edge = before.edges[_first(range(before.m), lambda arc: before.tails[arc] != before.heads[arc])]
    data = _data(before, edge)
    arcs = [Link(0, 1, data, 0.45), Link(1, 0, data, -0.45, "bottom center", new=True)]
    return _alone(before, edge), Sketch(_ends(before, edge), arcs), "The edge's flow is the difference of the two."


def _force(before: Network, step: Step) -> Told:
    if not (marked := _marked(step)):
        return _dropped(before, step.network, "Its flow depends on no other edge,\nso it is fixed in advance.")
    old, new = before.edges[origins(step.network)[marked[0]] or 0], step.network.edges[marked[0]]
    lower = _number(old.lower)
    dots = _ends(before, old, f"owes {lower}", f"has {lower}")
    after = Sketch(dots, [Link(0, 1, _data(before, new), new=True)])
    return _alone(before, old), after, f"The lower bound, {lower}, is sent in advance.\nOnly the rest is a choice."


def _scale(before: Network, step: Step) -> Told:
    arc = _first(range(before.m), lambda arc: before.edges[arc] != step.network.edges[arc])
    flow, cost = (_number(step.scalars[name]) for name in ("flow_unit", "cost_unit"))
    moral = f"One new unit of flow is {flow} of yours,\nand every cost is divided by {cost}."
    return _relabelled(before, before.edges[arc], step.network.edges[arc], moral)


def _cap(before: Network, step: Step) -> Told:
    arc = _marked(step)[0]
    return _relabelled(before, before.edges[arc], step.network.edges[arc], "Some optimal flow stays below this.")


def _tidy(before: Network, step: Step) -> Told:
    if step.scalars["clipped"]:
        pairs = zip((before.edges[origin or 0] for origin in origins(step.network)), step.network.edges, strict=True)
        old, new = next((old, new) for old, new in pairs if old.capacity != new.capacity)
        return _relabelled(_unpriced(before), old, new, "That is still more than the maximum flow.")
    return _dropped(_unpriced(before), step.network, "No maximum flow needs this edge.")


def _return_arc(before: Network, step: Step) -> Told:
    network, arc = step.network, step.network.edges[-1]
    dots = _ends(network, Edge(arc.head, arc.tail), "source", "sink")
    rest = Link(0, 1, "your network", dotted=True)
    back = Link(1, 0, _data(network, arc), -0.5, "bottom center", new=True)
    moral = "Each unit earns more than any path costs,\nso the cheapest flow is a largest one."
    if before.has_gains:
        moral = "The reward is so large that the cheapest flow\nis largest, to the accuracy asked."
    if not arc.cost:
        moral = "What reaches the sink returns to the source."
    return Sketch(dots, [rest]), Sketch(dots, [rest._replace(bend=0.4), back]), moral


def _undirect(before: Network, step: Step) -> Told:
    source, sink = before.terminals
    edge = before.edges[_first(range(before.m), lambda arc: before.tails[arc] != source and before.heads[arc] != sink)]
    plain = _unpriced(before)
    data = _data(plain, edge)
    terminals = Dot(before.nodes[source].name, 0.25, 1, "source"), Dot(before.nodes[sink].name, 0.75, -0.9, "sink")
    links = [
        Link(0, 1, data, directed=False),
        Link(2, 1, data, place="top right", directed=False, new=True),
        Link(0, 3, data, place="bottom left", directed=False, new=True),
    ]
    moral = f"Maximum after = {_number(step.scalars['total'])} + 2 × maximum before."
    return _alone(plain, edge), Sketch([*_ends(before, edge), *terminals], links), moral


def _shortcuts(before: Network, step: Step) -> Told:
    dots = _ends(before, Edge(*before.terminals), "source", "sink")
    rest = Link(0, 1, "the network", directed=False, dotted=True)
    added, largest = step.scalars["added"], step.scalars["largest"]
    label = f"{_number(added)} edges of capacity {_number(largest)}"
    bundle = [Link(0, 1, bend=bend, directed=False, new=True) for bend in (-0.1, -0.3)]
    bundle.append(Link(0, 1, label, -0.5, "bottom center", directed=False, new=True))
    moral = f"The maximum grows by {_number(added * largest)},\nwhich is taken off at the end."
    return Sketch(dots, [rest]), Sketch(dots, [rest._replace(bend=0.5), *bundle]), moral


def _slack(before: Network, step: Step) -> Told:
    network, flow, ground = step.network, step.edges["flow"], before.n
    served = set(network.heads[network.tails == ground].tolist())
    arc = _first(range(before.m), lambda arc: before.heads[arc] in served)
    edge = before.edges[arc]
    if edge.head not in served:
        return _relabelled(before, edge, edge, "The source needs no balance, so it gets no slack arcs.")
    brings = flow[(network.tails == ground) & (network.heads == edge.head)][0]
    takes = flow[(network.tails == edge.head) & (network.heads == ground)][0]
    dots = [*(dot._replace(y=0.8) for dot in _ends(before, edge)), Dot("⊥", 0, -1, "ground", new=True)]
    links = [
        Link(0, 1, f"starts half full, at {_number(flow[arc])}"),
        Link(2, 1, f"brings {_number(brings)}", 0.2, "top left", new=True),
        Link(1, 2, f"takes {_number(takes)}", -0.35, "bottom right", new=True),
    ]
    moral = f"Two slack arcs balance a node.\nAt {_number(step.scalars['price'])} a unit, they are a last resort."
    return _alone(before, edge), Sketch(dots, links), moral


def _saturate(before: Network, step: Step) -> Told:
    arc = _marked(step)[0]
    old, new = before.edges[arc], step.network.edges[arc]
    full = _number(old.capacity)
    after = Sketch(_ends(before, old, f"owes {full}", f"has {full}"), [Link(1, 0, _data(before, new), new=True)])
    what = "arc" if origins(before)[arc] is not None else "return arc"
    return _alone(before, old), after, f"The {what} is filled in advance.\nTaking flow back now has a positive cost."


def _odd(before: Network, step: Step) -> Told:
    arc = next(arc for arc, edge in enumerate(before.edges) if edge.capacity != step.network.edges[arc].capacity)
    edge, rest, unit = before.edges[arc], step.network.edges[arc], step.network.edges[before.m]
    arcs = [Link(0, 1, _data(before, rest), 0.45), Link(0, 1, _data(before, unit), -0.45, "bottom center", new=True)]
    return _alone(before, edge), Sketch(_ends(before, edge), arcs), "Both are odd, and together they carry as much."


def _gadget(before: Network, step: Step) -> Told:
    arc = _first(range(before.m), lambda arc: not roles(before)[arc])
    edge, (carrier, _, bypass) = before.edges[arc], step.network.edges[arc :: before.m]
    middle = Dot(step.network.nodes[carrier.head].name, 0.5, 0.85, f"demand {_number(edge.capacity)}", new=True)
    tail, head = (0, 1) if bypass.tail == edge.tail else (1, 0)
    links = [
        Link(0, 2, f"carrier, cost {_number(carrier.cost)}", place="top left", new=True),
        Link(1, 2, "spare, cost 0", place="top right", new=True),
        Link(tail, head, f"bypass, cost {_number(bypass.cost)}", place="bottom center", new=True),
    ]
    dots = [*(dot._replace(y=-0.65) for dot in _ends(before, edge, "", f"has {_number(edge.capacity)}")), middle]
    moral = (
        "Once the bypass is empty, the carrier holds\nthe flow, and the spare the unused capacity.\n"
        "The far end keeps what the spare does not take."
    )
    return _alone(before, edge), Sketch(dots, links), moral


def _split_node(before: Network, step: Step) -> Told:
    arc = step.network.edges[before.m]
    limit = f"capacity {_number(arc.capacity)}"
    entrance, way_out = _ends(step.network, arc, "arcs enter", "arcs leave")
    after = Sketch([entrance, way_out._replace(new=True)], [Link(0, 1, limit, new=True)])
    return Sketch([Dot(entrance.name, 0.5, 0, limit)]), after, "All that passes through takes the new arc."


def _hub(before: Network, step: Step) -> Told:
    """A new node, with an arc from or to each of several. Two of those are drawn."""
    network, hub, arcs = step.network, before.n, step.network.edges[before.m :]
    dots, links = [], []
    for x, arc in enumerate(arcs[:2]):
        outward = arc.tail == hub
        node = network.nodes[arc.head if outward else arc.tail]
        role = "source" if outward else "sink"
        dots.append(Dot(node.name, x, note=_balance(node.demand) if step.phase == "dummy" else role))
        ends = (0, x + 1) if outward else (x + 1, 0)
        links.append(Link(*ends, f"capacity {_number(arc.capacity)}", place=("top left", "top right")[x], new=True))
    if step.phase == "dummy":
        note, moral = _balance(network.nodes[hub].demand), "Flow on the new arcs is free, and is never shipped."
        below = [dot._replace(y=-0.65) for dot in dots]
    else:
        note, moral = f"the one {role}", f"Each of your {len(arcs):,} {role}s gets such an arc."
        below = [dot._replace(y=-0.65, note="") for dot in dots]
    return Sketch(dots), Sketch([Dot(network.nodes[hub].name, 0.5, 0.85, note, new=True), *below], links), moral


def _relabelled(network: Network, old: Edge, new: Edge, moral: str) -> Told:
    link = Link(0, 1, _data(network, new), directed=network.directed, new=True)
    return _alone(network, old), Sketch(_ends(network, old), [link]), moral


def _dropped(before: Network, after: Network, moral: str) -> Told:
    kept = set(origins(after))
    edge = next(edge for edge, origin in zip(before.edges, origins(before), strict=True) if origin not in kept)
    alone = _alone(before, edge)
    return alone, Sketch(alone.dots), moral


def _alone(network: Network, edge: Edge) -> Sketch:
    dots, data = _ends(network, edge), _data(network, edge)
    if edge.tail == edge.head:
        return Sketch(dots[:1], [Link(0, 0, data, place="middle right", directed=network.directed)])
    return Sketch(dots, [Link(0, 1, data, directed=network.directed)])


def _ends(network: Network, edge: Edge, at_tail: str = "", at_head: str = "") -> list[Dot]:
    return [Dot(network.nodes[edge.tail].name, 0, note=at_tail), Dot(network.nodes[edge.head].name, 1, note=at_head)]


def _data(network: Network, edge: Edge) -> str:
    """Such as "capacity 5, cost 2"."""
    capacity = _number(edge.capacity)
    parts = [f"from {_number(edge.lower)} to {capacity}" if edge.lower else f"capacity {capacity}"]
    if network.has_costs:
        parts.append(f"cost {_number(edge.cost)}")
    if edge.gain != 1:
        parts.append(f"gain {_number(edge.gain)}")
    return ", ".join(parts)


def _unpriced(network: Network) -> Network:
    """The barrier method ignores costs."""
    if not network.has_costs:
        return network
    return replace(network, edges=tuple(edge._replace(cost=0) for edge in network.edges))


def _balance(demand: Exact) -> str:
    return f"supply {_number(-demand)}" if demand < 0 else f"demand {_number(demand)}"


def _number(value: Exact | float | None) -> str:
    if value is None:
        return "∞"
    text = f"{value:.{LONGEST_NUMBER}g}" if isinstance(value, float) else to_text(value)
    if len(text) > LONGEST_NUMBER:
        text = f"{float(value):.3g}"
    return text.replace("e+0", "e").replace("e+", "e").replace("-", "−")


def _marked(step: Step) -> list[int]:
    return np.flatnonzero(step.edges["marked"]).tolist()


def _first(arcs: Iterable[int], is_typical: Callable[[int], bool]) -> int:
    """The first arc that shows the reduction well, or else the very first."""
    return next(filter(is_typical, arcs), 0)


_REDUCTIONS: dict[str, tuple[str, Callable[[Network, Step], Told]]] = {
    "forbid": ("A forbidden route", _forbid),
    "two_arcs": ("An edge as two arcs", _two_arcs),
    "split_nodes": ("A node's capacity", _split_node),
    "super_source": ("One source for all", _hub),
    "super_sink": ("One sink for all", _hub),
    "dummy": ("The dummy node", _hub),
    "tidy": ("Tidying an edge", _tidy),
    "undirect": ("An arc as three edges", _undirect),
    "condition": ("The added shortcuts", _shortcuts),
    "orient": ("An edge as two arcs", _two_arcs),
    "force": ("Forced flow", _force),
    "scale": ("New units", _scale),
    "return_arc": ("The return arc", _return_arc),
    "cap": ("Capping an arc", _cap),
    "reward": ("The reward", _return_arc),
    "slack": ("Slack arcs", _slack),
    "saturate": ("A negative cost", _saturate),
    "odd": ("Odd capacities", _odd),
    "auxiliary": ("An arc as a gadget", _gadget),
}
EXPLAINED_BY = {phase: f"reduction_{phase}" for phase in _REDUCTIONS} | {"gadget": "reduction_auxiliary"}
