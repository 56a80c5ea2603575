"""Split the scaled gradient g′ into a cycle and a cut, by an electrical flow with r = 1/x² and χ = AXg′ (eq. 2)."""

from collections.abc import Generator
from dataclasses import dataclass
from itertools import count
from random import Random

import numpy as np

from ipm.electrical.cycle_solver import CycleSolver
from ipm.electrical.laplacian import Laplacian
from ipm.electrical.spanning_tree import SpanningTree
from ipm.errors import Stopped
from ipm.methods.potential.parameters import PAPER_DELTA, Params
from ipm.methods.potential.point import Point, PrecisionLost, Problem
from ipm.network import Floats
from ipm.trace import Step

EVERY_UPDATE = 150  # arcs of G₁. On more, the gap is computed every m₁ updates, as in the paper
PATIENCE = 2000  # cycle updates for each arc, in one solve


@dataclass(frozen=True)
class Split:
    """The cycle x̂′ = g′ − X⁻¹f, the voltages π, the cut ŝ′ = XAᵀπ and the rest z′ = g′ − ŝ′."""

    cycle: Floats
    voltage: Floats
    cut: Floats
    rest: Floats
    scalars: dict[str, float]

    @classmethod
    def of(cls, point: Point, gradient: Floats, cycle: Floats, voltage: Floats, **scalars: float) -> "Split":
        cut = point.x * point.problem.graph.rise(voltage)
        rest = gradient - cut
        # The solver's gap is ‖x̂′ − z′‖², by equation (4). An exact electrical flow makes the two equal.
        parts = {"solver_gap": cycle - rest, "rest": rest, "cut": cut, "cycle": cycle}
        return cls(cycle, voltage, cut, rest, scalars | {name: float(part @ part) for name, part in parts.items()})


class LaplacianProjection:
    """Solves on the nodes of G₀ alone: at a gadget's node, carrier and spare are two resistors in series."""

    def __init__(self, problem: Problem) -> None:
        tails, heads = problem.graph.tails.reshape(3, -1), problem.graph.heads.reshape(3, -1)
        self.graph = Laplacian(problem.graph.n - tails.shape[1], tails[0], tails[1])
        self.along = np.where(heads[2] == tails[1], 1.0, -1.0)  # the bypass's direction

    def split(self, point: Point, gradient: Floats) -> Split:
        carrier, spare, bypass = (point.x * point.x).reshape(3, -1)  # conductances
        on_carrier, on_spare, on_bypass = (point.x * gradient).reshape(3, -1)  # Xg′, whose inflow is χ
        both = carrier + spare
        series, through = carrier / both * spare, spare / both * on_carrier - carrier / both * on_spare
        try:
            voltage = self.graph.factor(series + bypass)(self.graph.inflow(through + self.along * on_bypass))
        except np.linalg.LinAlgError:
            raise PrecisionLost from None
        rise = self.graph.rise(voltage)
        around = through - series * rise
        circulation = np.concatenate([around, -around, on_bypass - bypass * self.along * rise])
        middle = voltage[self.graph.tails] + (on_carrier + on_spare + spare * rise) / both
        split = Split.of(point, gradient, circulation / point.x, np.concatenate([voltage, middle]))
        if not split.scalars["solver_gap"] < PAPER_DELTA:
            raise PrecisionLost
        return split


def split_by_cycles(
    point: Point, gradient: Floats, params: Params, rng: Random, iteration: int
) -> Generator[Step, None, Split]:
    """The repeat-until loop of Algorithm 2. The tree and the cycle updates are inner steps."""
    graph, network = point.problem.graph, point.problem.network
    resistance = 1 / (point.x * point.x)
    tree = SpanningTree(graph.n, graph.tails, graph.heads, resistance, params.tree == "shortest_paths")
    solver = CycleSolver(graph, resistance, graph.inflow(point.x * gradient), tree, rng)

    def inner(phase: str, edges: dict[str, Floats], **scalars: float) -> Step:
        scalars |= point.measures | {"solver_gap": gap, "condition": solver.condition}
        edges |= {"flow": point.x, "slack": point.s, "current": flow, "tree": tree.contains}
        return Step(network, phase, iteration, scalars, edges, {"potential": point.y, "voltage": voltage}, inner=True)

    flow, voltage, gap = solver.certify()
    yield inner("spanning_tree", {}, updates=0)
    for updates in count(1):
        index = solver.sample()
        push = solver.update(index)
        if network.m > EVERY_UPDATE and updates % network.m:
            continue
        flow, voltage, gap = solver.certify()
        marked, arc = np.zeros(network.m), solver.cycles[index][0][0]
        for member, sign in solver.cycles[index]:
            marked[member] = sign
        yield inner("cycle", {"marked": marked}, updates=updates, arc=arc, chance=solver.probability(index), push=push)
        if gap < params.delta:
            break
        if updates >= PATIENCE * network.m and solver.condition > PATIENCE * network.m / 100:
            raise Stopped(
                f"The cycle solver's gap is still {gap:.3g} after {updates:,} updates. It needs several times τ(T) of "
                f"them, and this tree has τ(T) = {solver.condition:.3g}. Try the tree of least resistance."
            )
        if updates >= PATIENCE * network.m:
            raise PrecisionLost
    return Split.of(point, gradient, gradient - flow / point.x, voltage, updates=updates, condition=solver.condition)
