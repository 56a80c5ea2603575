"""The first and last step of every run: the problem, and the certified answer or the reason that there is none.

Their words use no symbols, since the methods give the same letters different meanings.
"""

import numpy as np

from ipm.model.exact import Exact, to_text
from ipm.model.network import Edge, Floats, Network
from ipm.model.result import Result
from ipm.model.trace import Step
from ipm.model.words import listed
from ipm.narration import idle_cycles
from ipm.narration.claims import Values
from ipm.narration.narrator import Chapter, Layer, Picture, Script
from ipm.narration.proof import Check
from ipm.narration.summary import work
from ipm.narration.view import bundles_of

PHASES = {"input", idle_cycles.PHASE, "optimal", "infeasible", "unbounded", "stopped"}
CERTIFICATE = Check(
    "Certificate",
    "certified",
    "holds in exact arithmetic",
    lambda values: True,
    by_construction="an answer that fails it is withheld",
)


def bare_picture(network: Network, marked: Floats | None = None) -> Picture:
    """A network with no flow on it, in the layer "network"."""
    return Picture({"present": np.ones(network.m)} | ({} if marked is None else {"marked": marked}))


def load(flow: Floats, capacity: Floats) -> Floats:
    """|f|/c, and 0 where the capacity is 0 or infinite."""
    return np.abs(flow) / np.where(capacity > 0, capacity, np.inf)


def reduced_costs(network: Network, prices: Floats) -> Floats:
    """Each edge's cost less the rise in price along it. An undirected edge is taken uphill."""
    start, end = prices[network.tails], prices[network.heads]
    rise = end - start if network.directed else np.abs(end - start)
    reduced = np.array([edge.cost for edge in network.edges], dtype=float) - rise
    return np.where(np.abs(reduced) <= 1e-14 * (np.abs(start) + np.abs(end)), 0, reduced)  # floating point's noise


class Bookends:
    """Tells the steps in `PHASES` as a `Narrator` would."""

    def __init__(self, result: Result, minimizes_cost: bool) -> None:
        self.result, self.network = result, result.network
        network = self.network
        self.priced = minimizes_cost and (network.has_costs or not network.is_max_flow)
        self.first_chapter = Chapter("Problem", {"input": self._problem()})
        ending = idle_cycles.lines(result) | self._proof()
        self.last_chapter = Chapter("Stopped" if result.status == "stopped" else "Answer", ending)

        price = " @«cost»" if self.priced else ""
        bounds = "«lower»…«capacity»" if any(edge.lower for edge in network.edges) else "«capacity»"
        gain = " ×«gain»" if network.has_gains else ""
        caption = (bounds + price + gain).replace("«", "").replace("»", "")
        demand, demand_caption = ("", "") if network.is_max_flow else ("«demand»", "demand (− is supply)")
        self.first_layer = Layer(
            "network",
            "Capacities",
            caption,
            "present",
            bounds + price + gain,
            "flat",
            node_label=demand,
            node_caption=demand_caption,
        )
        has_side = result.cut is not None
        # With gains, the potentials are mostly the reward for reaching the sink, which is not the user's number.
        has_prices = self.priced and not network.has_gains
        self.last_layer = Layer(
            "answer",
            "Cut" if has_side else "Answer",
            "flow / capacity" + (price + gain).replace("«", "").replace("»", ""),
            "final_load",
            "«|flow|»/«capacity»" + price + gain,
            hue="flow",
            node_color="side" if has_side else "",
            node_set=True,
            node_label="«potential»" if has_prices else "",
            node_caption=", ".join(name for name, shown in (("source side", has_side), ("price", has_prices)) if shown),
        )
        reduced = Layer(
            "answer_reduced",
            "Final reduced costs",
            "flow / capacity (reduced cost)",
            "final_load",
            "«|flow|»/«capacity» («final_reduced»)",
            hue="flow",
            node_label="«potential»",
            node_caption="price",
        )
        self.price_layers = [reduced] if has_prices and result.status == "optimal" else []
        if result.status == "infeasible":
            self.last_layer = Layer(
                "answer",
                "Evidence",
                bounds.replace("«", "").replace("»", ""),
                "final_load",
                bounds,
                "flat",
                node_color="side",
                node_set=True,
                node_label=demand,
                node_caption="cannot be balanced",
            )

    def script(self, step: Step, values: Values) -> Script:
        if step.phase == "input":
            sentence = "«description» «size» Press → to step."
            return Script("input", self._program(), sentence, "network")
        if step.phase == "stopped":
            return Script("stopped", (), "«message» The steps up to here are kept.", tone="bad")
        if step.phase == idle_cycles.PHASE:
            return idle_cycles.SCRIPT
        if step.phase == "infeasible":
            need, can = ("take in", "enter") if self._border(step.nodes["side"])["starved"] else ("send out", "leave")
            formula = (
                rf"\text{{the shaded nodes must {need} }} «needed»",
                rf"\text{{at most }} «border» \text{{ can {can}, net}}",
            )
            sentence = (
                f"No flow meets the demands. The shaded nodes {{«side»}} must {need} «needed», but the edges across "
                f"their border let at most «border» {can}."
            )
            return Script("certify", formula, sentence, "answer", "their border", "good", "cut")
        if step.phase == "unbounded":
            what, marked = ("the cost", "negative cycle") if self._has_cycle() else ("the flow value", "endless path")
            sentence = f"Nothing bounds {what}: any amount can be sent along «walk», whose capacities are unlimited."
            if self._has_cycle():
                sentence += " Every unit sent round this cycle lowers the cost."
            return Script("certify", (), sentence, "network", marked, "good")
        return self._optimal()

    def values(self, step: Step) -> Values:
        network, result = self.network, self.result
        if step.phase == "input":
            kind = "directed" if network.directed else "undirected"
            size = f"The network has {network.n:,} nodes and {network.m:,} {kind} edges."
            if network.has_costs and not self.priced:
                size += " This method ignores their costs."
            return {"description": network.description[:400], "size": size}
        if step.phase == "stopped":
            return {"message": result.message}
        if step.phase == idle_cycles.PHASE:
            return idle_cycles.values(step, result)
        values: dict[str, object] = {"certified": 1, "message": result.message, "problem": result.problem}
        values["work"] = f"Work: {work(result, plain=True)}."
        exact = {"exact_value": result.flow_value, "exact_cost": result.cost}
        values |= {name: to_text(number) for name, number in exact.items() if number is not None}
        if result.walk is not None:
            values["walk"] = listed([network.edge_name(index) for index in result.walk])
        if "side" in step.nodes:
            side = step.nodes["side"]
            values["side"] = listed([node.name for node, inside in zip(network.nodes, side, strict=True) if inside])
            values |= self._border(side)
        return values

    def picture(self, step: Step) -> Picture:
        network = self.network
        if step.phase in ("input", "unbounded", "stopped"):
            return bare_picture(network, step.edges.get("marked"))
        picture = Picture(dict(step.edges), dict(step.nodes))
        picture.edges["final_load"] = load(step.edges.get("flow", np.zeros(network.m)), network.capacities)
        if self.price_layers and "potential" in step.nodes:
            picture.edges["final_reduced"] = reduced_costs(network, step.nodes["potential"])
        if (side := step.nodes.get("side")) is not None:
            leaving = side[network.tails] - side[network.heads]
            one_way = network.directed and step.phase == "optimal"
            picture.edges["marked"] = np.maximum(leaving, 0) if one_way else np.abs(leaving)
        return picture

    def _problem(self) -> str:
        if not self.network.is_max_flow:
            return "Meet every demand at the least cost"
        return "Send as much as possible from source to sink" + (", at the least cost" if self.priced else "")

    def _program(self) -> tuple[str, ...]:
        network = self.network
        lower = r"\text{lower bound}" if any(edge.lower for edge in network.edges) else "0"
        flow = rf"{lower} \le \text{{flow}}" if network.directed else r"|\text{flow}|"
        bounds = rf"{flow} \le \text{{capacity}}"
        if network.has_gains:
            return (
                r"\max\ \text{what arrives at the sink}",
                r"\text{arrives} = \text{gain} \cdot \text{sent}",
                bounds,
            )
        if network.is_max_flow:
            return r"\max\ \text{what arrives at the sink}", r"\text{elsewhere, inflow} = \text{outflow}", bounds
        return (
            r"\min\ \textstyle\sum \text{cost} \cdot |\text{flow}|",
            r"\text{inflow} - \text{outflow} = \text{demand}",
            bounds,
        )

    def _proof(self) -> dict[str, str]:
        result = self.result
        if result.status == "stopped":
            return {"stopped": "The run ended without an answer"}
        if result.status != "optimal":
            return {"certify": f"Check the proof that the problem is {result.status}"}
        lines = {"feasible": "Check bounds and conservation, exactly"}
        proofs = []
        if result.cut is not None:
            lines["side"] = "Shade what the residual network reaches from the source"
            proofs.append("the cut is full")
        if self.priced:
            proofs.append("the potentials fit")
        return lines | {"certify": "Check that " + (" and ".join(proofs) or "the dual bound is met")}

    def _optimal(self) -> Script:
        result, formula, sentences = self.result, [], []
        if result.flow_value is not None:
            formula.append(r"\text{maximum flow} = «exact_value»")
        if result.cut is not None:
            formula.append(r"\text{capacity of the cut} = «border»")
            sentences.append("Every edge out of the shaded nodes {«side»} is full, so no flow is larger.")
        if result.cost is not None:
            formula.append(r"\text{minimum cost} = «exact_cost»")
            if not self.network.has_gains:
                sentences += _prices_prove(self.network)
        marked = "minimum cut" if result.cut is not None else ""
        return Script(
            "certify",
            tuple(formula),
            " ".join([*sentences, "Solved: «problem». «message» «work»"]),
            "answer",
            marked,
            "good",
            "cut",
        )

    def _border(self, side: Floats) -> dict[str, object]:
        """What a set of nodes must take in (if `starved`) or send out, and the most that its border lets through."""
        network = self.network
        entering = [edge for edge in network.edges if side[edge.head] > side[edge.tail]]
        leaving = [edge for edge in network.edges if side[edge.head] < side[edge.tail]]
        if not network.directed:
            entering = leaving = entering + leaving

        def most(along: list[Edge], against: list[Edge]) -> Exact | None:
            if any(edge.capacity is None for edge in along):
                return None
            return sum(edge.capacity or 0 for edge in along) - sum(edge.lower for edge in against)

        inside = [node for node, flag in zip(network.nodes, side, strict=True) if flag and not network.is_max_flow]
        demand, inflow = sum(node.demand for node in inside), most(entering, leaving)
        starved = self.result.status == "infeasible" and inflow is not None and demand > inflow
        needed, border = (demand, inflow) if starved else (-demand, most(leaving, entering))
        return {"starved": starved, "needed": to_text(needed), "border": "∞" if border is None else to_text(border)}

    def _has_cycle(self) -> bool:
        network, walk = self.network, self.result.walk or []
        return network.directed and network.edges[walk[0]].tail == network.edges[walk[-1]].head


def _prices_prove(network: Network) -> list[str]:
    least = "carries its minimum" if any(edge.lower for edge in network.edges) else "is empty"
    sentences = [
        "No flow is cheaper, as the nodes' prices prove. Each edge whose price rise exceeds its cost is full, and "
        f"each whose cost exceeds the rise {least}."
    ]
    if not network.directed:
        sentences.append("A rise counts towards an edge's dearer end, and so does the flow.")
    if any(len({network.edges[edge].cost for edge in bundle}) > 1 for bundle in bundles_of(network)):
        sentences.append("Of parallel edges the cheapest fill first, which their mean cost hides.")
    return sentences
