"""The whole method: reduce, iterate, and cross over to an exact answer."""

from collections.abc import Generator
from dataclasses import replace

import numpy as np

from ipm.answer import Answer, Run
from ipm.errors import Stopped
from ipm.methods.predictor import crossover, report
from ipm.methods.predictor.newton import Point, Program, starting_point
from ipm.methods.predictor.parameters import Params
from ipm.methods.predictor.path import iterate
from ipm.network import Network
from ipm.reductions.min_cost import reduce_to_min_cost
from ipm.rounding.min_cost import finish
from ipm.trace import Step

EARLY_MU = 0.1  # an arc of reduced cost 1 or more is then within about μ of its bound
SPENT_GAP = 1e-6  # if rounding still fails at this gap, floating point is to blame
PATIENCE = 30  # iterations in which the gap or the imbalance must fall by a tenth
MOST_DENSE_NODES = 5000


def run(network: Network, params: Params) -> Run:
    reduction = reduce_to_min_cost(network)
    yield from reduction.steps
    if reduction.verdict:
        return reduction.verdict
    if not reduction.network.edges:
        return reduction.answer(Answer("optimal", [], potentials=[0] * network.n))
    if params.laplacian == "dense" and network.n > MOST_DENSE_NODES:
        raise Stopped(f"The dense Laplacian solver takes at most {MOST_DENSE_NODES:,} nodes. Choose another.")
    return reduction.answer((yield from solve(Program(reduction.network, params.laplacian), params)))


def solve(program: Program, params: Params) -> Run:
    point = starting_point(program)
    yield report.start(point)
    rounding, history = _Rounding(), [(point.gap, point.imbalance)]
    while point.gap > SPENT_GAP and not _stalled(history):
        if len(history) > params.max_iterations:
            raise Stopped(f"The limit of {params.max_iterations:,} iterations came first: the gap is {point.gap:.3g}.")
        try:
            point, before = (yield from iterate(point, len(history), params)), point
        except (np.linalg.LinAlgError, FloatingPointError):
            break
        history.append((point.gap, point.imbalance))
        if point.imbalance > max(1, before.imbalance / 2) and (answer := (yield from _prove_infeasible(point))):
            return replace(answer, oracle_calls=rounding.oracle_calls)
        if _is_ripe(point, params) and (answer := (yield from rounding.attempt(point))):
            return answer
    return (yield from rounding.force(point))


def _is_ripe(point: Point, params: Params) -> bool:
    if params.crossover == "proved":
        return point.gap + point.imbalance < 1
    return point.mu < EARLY_MU and point.imbalance < 1 + len(point.y) / 100


def _stalled(history: list[tuple[float, float]]) -> bool:
    if len(history) <= PATIENCE:
        return False
    return bool((np.min(history[-PATIENCE:], axis=0) >= 0.9 * np.min(history[:-PATIENCE], axis=0)).all())


def _prove_infeasible(point: Point) -> Generator[Step, None, Answer | None]:
    if (inside := crossover.starved_set(point)) is None:
        return None
    network, nodes = point.program.network, {"potential": point.y, "marked": inside.astype(float)}
    entering = inside[network.heads] & ~inside[network.tails]
    scalars = {"demand": point.program.b[inside].sum(), "border": network.capacities[entering].sum()}
    yield Step(network, "starved", 0, scalars, {"flow": point.x, "marked": entering.astype(float)}, nodes)
    return Answer("infeasible", cut=frozenset(np.flatnonzero(inside).tolist()))


class _Rounding:
    """The attempts to cross over. Each maximum flow that decides which arcs round up is an oracle call."""

    def __init__(self) -> None:
        self.oracle_calls = 0

    def attempt(self, point: Point) -> Generator[Step, None, Answer | None]:
        """The answer, if one is within a unit of x on every arc."""
        network = point.program.network
        potentials = crossover.whole_potentials(point)
        reduced = crossover.reduced_costs(network, potentials)
        tight, farthest = reduced == 0, crossover.distance_to_bounds(point, reduced).max()
        scalars = {"tight": float(tight.sum()), "farthest": farthest, "at_stake": point.gap + point.imbalance}
        edges, nodes = {"reduced": reduced.astype(float)}, {"potential": potentials.astype(float)}
        yield Step(network, "round_potentials", 0, scalars, edges | {"flow": point.x}, nodes)
        if farthest >= 1:
            return None

        flow = nearest = crossover.nearest_flow(point, reduced)
        if needs_oracle := crossover.unmet_demands(network, nearest).any():
            flow = crossover.rebalance(point, nearest, tight)
            self.oracle_calls += 1
        unmet = crossover.unmet_demands(network, flow)
        edges |= {"flow": flow.astype(float), "marked": (flow != nearest).astype(float)}
        scalars = scalars | {"oracle": float(needs_oracle), "turned": edges["marked"].sum()}
        scalars |= {"unmet": float(np.abs(unmet).sum()), "largest_change": np.abs(edges["flow"] - point.x).max()}
        yield Step(network, "round_flow", 0, scalars, edges, nodes)
        if unmet.any():
            return None
        return Answer("optimal", flow.tolist(), potentials=potentials.tolist(), oracle_calls=self.oracle_calls)

    def force(self, point: Point) -> Run:
        """The iterations can do no more. Round whatever they reached, and repair it."""
        network, potentials = point.program.network, crossover.whole_potentials(point)
        every_arc = np.zeros(network.m, int)
        flow = crossover.rebalance(point, crossover.nearest_flow(point, every_arc), every_arc == 0)
        scalars = {"last_gap": point.gap, "last_imbalance": point.imbalance}
        yield Step(network, "out_of_digits", 0, scalars, {"flow": flow.astype(float)})
        answer = yield from finish(network, flow.tolist(), potentials.tolist())
        return replace(answer, oracle_calls=self.oracle_calls + 1)
