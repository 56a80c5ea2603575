"""The steps that every min-cost method shares: the reduction to standard form, and the repairs after rounding.

A narrator holds a `MinCostSteps`, puts its lines into its own chapters, adds `LAYERS` to its own, and hands it the
steps whose phase is in `PHASES`. Nothing here uses a symbol, since the methods give one letter different meanings.
"""

from dataclasses import replace

import numpy as np

from ipm.model.network import Floats, Network, origins
from ipm.model.result import Result
from ipm.model.trace import Step
from ipm.narration.claims import Claim, Values
from ipm.narration.common import bare_picture, load
from ipm.narration.narrator import Layer, Picture, Script, first_true
from ipm.reductions import min_cost

PHASES = {*min_cost.PHASES, "repair_cycle", "repair_path"}

LAYERS = (
    Layer(
        "standard",
        "Data",
        "capacity @cost",
        "standard",
        "«capacity» @«cost»",
        "flat",
        node_label="«demand»",
        node_caption="demand (− is supply)",
    ),
    Layer("repair", "Repair", "flow / capacity", "repaired", "«|flow|»/«capacity»", hue="flow"),
)

_REDUCE = {
    "boundedness": "Look for an endless cycle or path",
    "orient": r"Undirected edge $\to$ two opposite arcs",
    "force": "Send the flow that is forced",
    "scale": "Choose units that make the data whole",
    "return_arc": "Add an arc from sink to source, at a profit",
    "cap": "Cap infinite and huge arcs",
    "unbalanced": "Stop if supplies and demands differ",
}
_REPAIR = {"repair_cycle": "Repair: cancel negative cycles", "repair_path": "Repair: route what is left over"}


class MinCostSteps:
    """`reduce_lines` and `repair_lines` are the pseudocode of the steps that this run took."""

    def __init__(self, result: Result) -> None:
        self.network = result.network
        assert result.trace is not None
        steps = result.trace.steps
        self.reduction = next(step.reduction for step in steps if isinstance(step, min_cost.ReductionStep))
        taken = {step.phase for step in steps}
        self.reduce_lines = {phase: line for phase, line in _REDUCE.items() if phase in taken}
        self.repair_lines = {phase: line for phase, line in _REPAIR.items() if phase in taken}

    def script(self, step: Step) -> Script:
        return first_true(self.values(step), *_SCRIPTS[step.phase])

    def values(self, step: Step) -> Values:
        # The prefix keeps these apart from the values that a method shows in its headline and checks.
        values = {f"mc_{name}": value for name, value in step.scalars.items()}
        if step.phase in _REPAIR:
            values["mc_own_amount"] = step.scalars["amount"] * units(self.reduction)[0]
        return values

    def picture(self, step: Step) -> Picture:
        if step.network is self.network:
            return bare_picture(self.network, step.edges["marked"])
        picture = data_picture(step.network, np.abs(step.edges["marked"]))
        picture.nodes |= step.nodes
        if (flow := step.edges.get("flow")) is not None:
            picture.edges |= {"flow": flow, "repaired": load(flow, step.network.capacities)}
        return picture

    def own_picture(self, step: Step) -> Picture:
        picture = data_picture(self.network, own_marks(self.network, step.network, step.edges["marked"]))
        picture.nodes |= step.nodes
        if "flow" in step.edges:
            flow = self.reduction.own_flow(step.edges["flow"])
            picture.edges |= {"flow": flow, "repaired": load(flow, self.network.capacities)}
        return picture


def data_picture(network: Network, marked: Floats) -> Picture:
    """A network's capacities, costs and demands, in the layer "standard"."""
    return Picture({"standard": np.ones(network.m), "marked": marked})


def units(reduction: min_cost.Reduction) -> tuple[float, float]:
    """A working unit of flow, and one of cost, in the user's units."""
    return float(reduction.flow_unit), float(reduction.cost_unit)


def own_marks(own: Network, working: Network, marked: Floats) -> Floats:
    """Flags on the user's edges that the marked arcs come from."""
    origin, flags = origins(working), np.zeros(own.m)
    flags[[edge for arc in np.flatnonzero(marked) if (edge := origin[arc]) is not None]] = 1
    return flags


_UNLIMITED = Claim("some edge has no capacity", lambda v: v["mc_endless"] > 0)
_ENDLESS = Claim("edges without a capacity form an endless walk", lambda v: v["mc_found"] > 0)
_IDLE = Claim("sending nothing is feasible", lambda v: "mc_undecided" not in v)
_PAYS = Claim("the return arc pays more than any path costs", lambda v: v["mc_reward"] > 0)
_SAVES = Claim("the repaired cycle has a negative cost", lambda v: v["mc_unit_cost"] < 0)

_COUNT = (r"\text{edges without a capacity: } «mc_endless»",)
_WALK = Script("boundedness", (r"\text{edges in the endless walk: } «mc_found»",), "", "network", "endless walk")
_IMPROVES = "These edges have unlimited capacity, and every unit sent along them improves the answer. "
_RETURN = Script(
    "return_arc",
    (r"\text{sink} \to \text{source}", r"\text{capacity } «mc_capacity», \quad \text{a unit earns } «mc_reward»"),
    "",
    "standard",
    "return arc",
)
_PUSH = (r"\text{repair } «mc_repairs»: \text{ push } «mc_amount» \text{ at } «mc_unit_cost» \text{ a unit}",)
_COUNTED = "That is no part of the interior point method, so it is counted as a repair."

_SCRIPTS = {
    "boundedness": (
        Script(
            "boundedness",
            _COUNT,
            "First, could the answer improve for ever? Only along edges of unlimited capacity, and there are none.",
            "network",
            claims=(~_UNLIMITED,),
        ),
        Script(
            "boundedness",
            _COUNT,
            "The marked edges are unlimited, but they form no cycle of negative cost and no path from source to "
            "sink. So the answer cannot improve for ever.",
            "network",
            "unlimited capacity",
            claims=(_UNLIMITED, ~_ENDLESS),
        ),
        replace(
            _WALK,
            sentence=_IMPROVES + "So there is no best flow: the problem is unbounded.",
            claims=(_ENDLESS, _IDLE),
        ),
        replace(
            _WALK,
            sentence=_IMPROVES + "So there is no best flow, if any flow meets the requirements at all. To find that "
            "out, the method goes on without costs.",
            claims=(_ENDLESS, ~_IDLE),
        ),
    ),
    "orient": (
        Script(
            "orient",
            (r"\text{edge's flow} = \text{one way} - \text{the other way}",),
            "The method needs one-way edges, called arcs. So each two-way edge becomes two opposite arcs, both with "
            "its capacity and cost. The edge's flow is their difference.",
            "standard",
            "added arcs",
        ),
    ),
    "force": (
        Script(
            "force",
            (
                r"\text{capacity} \gets \text{capacity} - \text{lower bound}",
                r"\text{lower bounds: } «mc_bounded», \quad \text{arcs removed: } «mc_removed»",
            ),
            "Flow that is no choice is settled first. Lower bounds sent in advance: «mc_bounded». Edges set aside: "
            "«mc_removed» (those with no room, and loops, which are full only if their cost is negative).",
            "standard",
            "had a lower bound",
        ),
    ),
    "scale": (
        Script(
            "scale",
            (r"\text{one unit of flow} = «mc_flow_unit»", r"\text{one unit of cost} = «mc_cost_unit»"),
            "Count flow in units of «mc_flow_unit» and cost in units of «mc_cost_unit». Then all the data are whole "
            "numbers, so some best flow has no fractions, and rounding can find it. The answer is converted back.",
            "standard",
        ),
    ),
    "return_arc": (
        replace(
            _RETURN,
            sentence="A new edge carries flow back from sink to source, and pays more for each unit than any path "
            "costs. So the cheapest flow now sends as much as it can. V shows and hides that edge.",
            claims=(_PAYS,),
        ),
        replace(
            _RETURN,
            sentence="A new edge carries flow back from sink to source. It is free, since the only question left is "
            "whether any flow meets the requirements. V shows and hides that edge.",
            claims=(~_PAYS,),
        ),
    ),
    "cap": (
        Script(
            "cap",
            (
                r"\text{capacity} \gets \text{supply} + \text{cycles} + 1",
                r"= «mc_supply» + «mc_cycles» + 1 = «mc_cap»",
            ),
            "Unlimited and huge capacities are lowered to just above all the supply, plus all that cycles of negative "
            "cost can carry. A best flow needs no more, so the answer stays the same.",
            "standard",
            "capped",
        ),
    ),
    "unbalanced": (
        Script(
            "unbalanced",
            (r"\text{their demand} - \text{their supply} = «mc_total» \ne 0",),
            "No edge with room joins these nodes to any other, and their supplies and demands do not cancel. No flow "
            "can meet them, so there is nothing to optimize.",
            "standard",
            "unbalanced",
            mark="fault",
        ),
    ),
    "repair_cycle": (
        Script(
            "repair_cycle",
            _PUSH,
            "The rounded flow is not the best: sending «mc_own_amount» around this cycle improves it. " + _COUNTED,
            "repair",
            "negative cycle",
            "bad",
            claims=(_SAVES,),
        ),
    ),
    "repair_path": (
        Script(
            "repair_path",
            _PUSH,
            "The rounded flow leaves a demand unmet, so «mc_own_amount» is sent along the cheapest augmenting path. "
            + _COUNTED,
            "repair",
            "augmenting path",
            "bad",
        ),
    ),
}
