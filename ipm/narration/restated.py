"""A run on a network that had to be restated: the steps there and back, around the method's own narration.

The method saw only the plain network, so its narrator takes that for the user's. The classes here translate.
"""

from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ipm.model.answer import answer_step, indicator
from ipm.model.exact import to_text
from ipm.model.network import Floats, Network
from ipm.model.problem import totals
from ipm.model.result import Result
from ipm.model.trace import Step
from ipm.narration import idle_cycles
from ipm.narration.claims import Values
from ipm.narration.common import Bookends, bare_picture, load
from ipm.narration.narrator import Chapter, Narrator, Picture, Script, Stub, Table
from ipm.plots.layout import positions
from ipm.reductions.restate import PHASES, Restatement, RestatingStep

if TYPE_CHECKING:
    from ipm.narration.reel import Reel
    from ipm.plots.chart import Chart

_LINES = {
    "forbid": "Close the forbidden routes",
    "two_arcs": r"Undirected edge $\to$ two opposite arcs",
    "split_nodes": "Split each node that has a capacity",
    "super_source": "Feed all sources from one",
    "super_sink": "Drain all sinks into one",
    "dummy": "Add a dummy node for the difference",
}
_SCRIPTS = {
    "forbid": Script(
        "forbid",
        (r"\text{cost} = \infty \quad \to \quad \text{capacity} = 0",),
        "A forbidden route gets the capacity 0. A huge cost in its place would let the route be used whenever nothing "
        "else works. Routes closed: «restated_count».",
        "network",
        "forbidden",
    ),
    "two_arcs": Script(
        "two_arcs",
        (r"\text{one edge} \to \text{two opposite arcs}",),
        "The arcs that are added next need a direction. So each undirected edge becomes two opposite arcs, and its "
        "flow is their difference.",
        "network",
        "added arcs",
    ),
    "split_nodes": Script(
        "split_nodes",
        (r"\text{capacity of the new arc} = \text{that of the node}",),
        "The methods know limits on edges only. So a node with a capacity becomes two: edges arrive at the first and "
        "leave from the second, and all that passes through must take the arc between them.",
        "network",
        "a node's capacity",
    ),
    "super_source": Script(
        "super_source",
        (r"\text{new source} \to \text{each of yours}",),
        "One new source feeds each of yours, through arcs that never fill. What it sends is what they send together.",
        "network",
        "added arcs",
    ),
    "super_sink": Script(
        "super_sink",
        (r"\text{each of your sinks} \to \text{new sink}",),
        "One new sink drains each of yours, through arcs that never fill. What it receives is what "
        "they receive together.",
        "network",
        "added arcs",
    ),
    "dummy": Script(
        "dummy",
        (r"\text{demand of the dummy} = «restated_supply» - «restated_demand»",),
        "The supplies total «restated_supply» and the demands «restated_demand». A dummy node makes up the difference "
        "at no cost. Flow on its arcs is never shipped.",
        "network",
        "not shipped",
    ),
    "restore": Script(
        "restore",
        (),
        "The restated network is solved. Opposite arcs for one edge merge into their difference, and the other "
        "additions go. That leaves your answer.",
        "answer",
    ),
}


class RestatedNarrator(Narrator):
    def __init__(self, result: Result, of_method: Callable[[Result], Narrator]) -> None:
        super().__init__(result)
        self.restatement = restatement = _steps(result)[0].restatement
        self.inner = inner = of_method(replace(result, network=restatement.network))
        taken = {step.phase for step in restatement.steps}
        there = Chapter("Restate", {phase: line for phase, line in _LINES.items() if phase in taken})
        back = Chapter("Restore", {"restore": "Undo what was added"})
        self.chapters = [there, *inner.chapters, back]
        self.layers, self.checks, self.proof = inner.layers, inner.checks, inner.proof
        self.symbols, self.idea, self.theorem = inner.symbols, inner.idea, inner.theorem
        self.own_caption = inner.own_caption or "The method's extra nodes and edges are hidden. Press V to see them."
        self.headline, self.brief, self.columns = inner.headline, inner.brief, inner.columns
        self.explained_by, self.stops_at = inner.explained_by, inner.stops_at

    def script(self, step: Step, values: Values) -> Script:
        if isinstance(step, RestatingStep) and step.answer and step.answer.status == "unbounded":
            return replace(_SCRIPTS["restore"], layer="network")
        return _SCRIPTS[step.phase] if step.phase in PHASES else self.inner.script(step, values)

    def values(self, step: Step) -> Values:
        if step.phase not in PHASES:
            return self.inner.values(step)
        if step.phase == "dummy":
            supply, demand = map(to_text, totals(self.network))
            return {"restated_supply": supply, "restated_demand": demand}
        return {f"restated_{name}": value for name, value in step.scalars.items()}

    def details(self, step: Step) -> Values:
        return {} if step.phase in PHASES else self.inner.details(step)

    @property
    def tables(self) -> Sequence[Table]:
        return self.inner.tables

    def picture(self, step: Step) -> Picture:
        if step.phase == "restore":
            return _plain_bookends(self.result).picture(_plain_answer(self.result))
        return bare_picture(step.network, step.edges["marked"]) if step.phase in PHASES else self.inner.picture(step)

    def own_picture(self, step: Step) -> Picture:
        is_plain = step.phase in PHASES or step.network is self.restatement.network
        plain = self.picture(step) if is_plain else self.inner.own_picture(step)
        for table in self.inner.own_tables:
            plain = table.beneath(plain, step)
        signed = {layer.direction for layer in self.layers} - {"capacity"}
        picture = _on_own_network(plain, self.restatement, signed)
        if step.phase == "split_nodes":
            picture.nodes["marked"] = indicator(self.network.n, self.restatement.exits)
        return picture

    def charts(self, reel: "Reel") -> Sequence["Chart"]:
        return self.inner.charts(reel)

    def departures(self) -> Sequence[str]:
        restated = (
            "**The method ran on a restated network**, and the answer was proved there. Its flow was then checked "
            "against your own network, in exact arithmetic too."
        )
        return [restated, *self.inner.departures()]

    def positions(self, network: Network) -> Floats:
        """Each node stays where the plain network has it, from the first step on."""
        if self._precedes_the_method(network):
            return positions(self.restatement.network)[: network.n]
        return self.inner.positions(network)

    def stubs(self, network: Network) -> Mapping[int, Stub]:
        return {} if self._precedes_the_method(network) else self.inner.stubs(network)

    def _precedes_the_method(self, network: Network) -> bool:
        return network is self.network or any(network is step.network for step in self.restatement.steps)


class RestatedBookends(Bookends):
    """The proof is about the plain network, so its words come from there. The picture is the user's."""

    def __init__(self, result: Result, minimizes_cost: bool) -> None:
        super().__init__(result, minimizes_cost)
        self.restatement = _steps(result)[0].restatement
        if self.network.node_capacities and self.network.is_max_flow:
            self.first_layer = replace(self.first_layer, node_label="«node_capacity»", node_caption="capacity")

    def script(self, step: Step, values: Values) -> Script:
        if step.phase == "input":
            script = super().script(step, values)
            sentence = script.sentence.replace("«size»", "«size» Wanted: «problem».")
            several = self.network.more_sources or self.network.more_sinks
            return replace(script, sentence=sentence, marked="sources and sinks" if several else "")
        if step.phase in ("stopped", idle_cycles.PHASE):
            return super().script(step, values)
        proof = _plain_bookends(self.result, self.priced).script(_plain_answer(self.result), values)
        return replace(proof, sentence=f"The proof is about the restated network. {proof.sentence}")

    def values(self, step: Step) -> Values:
        if step.phase == "input":
            return {**super().values(step), "problem": self.result.problem}
        if step.phase in ("stopped", idle_cycles.PHASE):
            return super().values(step)
        return _plain_bookends(self.result, self.priced).values(_plain_answer(self.result))

    def picture(self, step: Step) -> Picture:
        network, picture = self.network, super().picture(step)
        if step.phase == "input":
            limits = dict(network.node_capacities)
            picture.nodes["node_capacity"] = np.array([limits.get(v, np.nan) for v in range(network.n)], dtype=float)
            if network.more_sources or network.more_sinks:
                picture.nodes["marked"] = indicator(network.n, network.sources + network.sinks)
        elif "side" in step.nodes:
            proof = _plain_bookends(self.result).picture(_plain_answer(self.result))
            picture.edges["marked"] = _on_own_network(proof, self.restatement).edges["marked"]
            cut_nodes = set(self.result.cut_nodes or ())
            picture.nodes["marked"] = np.array([node.id in cut_nodes for node in network.nodes], dtype=float)
        return picture


def _steps(result: Result) -> list[RestatingStep]:
    assert result.trace is not None
    return [step for step in result.trace.steps if isinstance(step, RestatingStep)]


def _plain_answer(result: Result) -> Step:
    last = _steps(result)[-1]
    assert last.answer is not None
    return answer_step(last.network, last.answer)


def _plain_bookends(result: Result, minimizes_cost: bool = True) -> Bookends:
    last = _steps(result)[-1]
    walk = list(last.answer.walk) if last.answer and last.answer.walk else None
    return Bookends(replace(result, network=last.network, walk=walk), minimizes_cost)


def _on_own_network(picture: Picture, restatement: Restatement, signed: Set[str] = frozenset()) -> Picture:
    """The user's nodes and edges come first.

    An undirected edge shows the difference of its two arcs in the flow and the `signed` fields, and else the busier.
    """
    own = restatement.original
    arcs = np.arange(own.m)
    both_ways = restatement.doubled and all(len(values) >= 2 * own.m for values in picture.edges.values())
    flow = picture.edges.get("flow")
    if both_ways and flow is not None:
        arcs = np.where(flow[own.m : 2 * own.m] > flow[: own.m], arcs + own.m, arcs)
    edges = {name: values[arcs] for name, values in picture.edges.items()}
    if both_ways and flow is not None:
        for name in edges.keys() & {"flow", *signed}:
            edges[name] = _net(picture.edges[name][: own.m], picture.edges[name][own.m : 2 * own.m])
        filled = load(edges["flow"], own.capacities)
        net = {"final_load": filled, "load": filled, "repaired": filled, "amount": np.abs(edges["flow"])}
        edges |= {name: values for name, values in net.items() if name in edges}
    if both_ways and (marked := picture.edges.get("marked")) is not None:
        edges["marked"] = np.maximum(np.abs(marked[: own.m]), np.abs(marked[own.m : 2 * own.m]))
    return Picture(edges, {name: values[: own.n] for name, values in picture.nodes.items()})


def _net(forwards: Floats, backwards: Floats) -> Floats:
    """An arc that a reduction has left out has NaN, and counts as 0 beside one that it has kept."""
    return np.where(np.isnan(forwards), -backwards, forwards - np.nan_to_num(backwards))
