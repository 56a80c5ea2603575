"""The whole method: reduce, iterate, and cross over to an exact answer."""

import math
from collections.abc import Generator
from typing import Literal, NamedTuple

import numpy as np

from ipm.methods.predictor import crossover, report
from ipm.methods.predictor.newton import Point, Program, starting_point
from ipm.methods.predictor.parameters import Params
from ipm.methods.predictor.path import iterate
from ipm.methods.predictor.window import Window
from ipm.model.answer import Answer, Run
from ipm.model.errors import Stopped
from ipm.model.exact import Exacts
from ipm.model.network import Network
from ipm.model.trace import Step
from ipm.reductions.min_cost import reduce_to_min_cost
from ipm.rounding.min_cost import finish

EARLY_MU = 0.1  # an arc of reduced cost 1 or more is then within about μ of its bound
PATIENCE = 12  # iterations in which the gap or the imbalance must fall by a tenth
MOST_DENSE_NODES = 5000
LARGEST = 1e140  # capacity or cost: sums of their products must fit a float


class Outcome(NamedTuple):
    """Whole numbers that are optimal, or only near it. If infeasible, `potentials` flags the nodes that starve."""

    status: Literal["optimal", "infeasible", "near"]
    flow: Exacts
    potentials: Exacts


def run(network: Network, params: Params) -> Run:
    reduction = reduce_to_min_cost(network)
    yield from reduction.steps
    if reduction.verdict:
        return reduction.verdict
    if params.laplacian == "dense" and network.n > MOST_DENSE_NODES:
        raise Stopped(f"The dense Laplacian solver takes at most {MOST_DENSE_NODES:,} nodes. Choose another.")
    capacity, _, cost, _ = reduction.network.columns
    if max(capacity.max(), np.abs(cost).max()) > LARGEST:
        raise Stopped("Once they are made whole, the numbers are too large for double precision.")

    solver = Solver(params)
    outcome = yield from solver.solve(Program(reduction.network, params.laplacian))
    status, flow, potentials = yield from solver.refine(reduction.network, outcome)
    if status == "optimal":
        answer = Answer("optimal", flow.tolist(), potentials=potentials.tolist())
    elif status == "infeasible":
        answer = Answer("infeasible", cut=frozenset(np.flatnonzero(potentials).tolist()))
    else:
        answer = yield from finish(reduction.network, flow.tolist(), potentials.tolist())
    return reduction.answer(answer)


class Solver:
    """Counts the iterations, over all the programs that it solves."""

    def __init__(self, params: Params) -> None:
        self.params, self.iterations = params, 0

    def solve(self, program: Program) -> Generator[Step, None, Outcome]:
        point = best = starting_point(program)
        yield report.start(point)
        history = [(point.gap, point.imbalance)]
        while point.gap > program.least_gap and not _stalled(history):
            if len(history) > self.params.max_iterations:
                raise Stopped(f"The limit of {len(history) - 1:,} iterations came first. The gap is {point.gap:.3g}.")
            try:
                point, before = (yield from iterate(point, self.iterations + 1, self.params)), point
            except (np.linalg.LinAlgError, FloatingPointError):
                break
            self.iterations += 1
            point = point.program.recentred(point)
            history.append((point.gap, point.imbalance))
            best = min(point, best, key=lambda near: near.gap + near.imbalance)

            stuck = point.imbalance > max(10 * program.tolerance, before.imbalance / 2)
            if stuck and (starved := crossover.starved_set(point)) is not None:
                yield report.starved(program.network, point.x, point.program.origin.astype(float) + point.y, starved)
                return Outcome("infeasible", point.x, starved)
            if self._is_ripe(point) and (outcome := (yield from self._cross_over(point))):
                return outcome

        potentials = crossover.whole_potentials(best)
        flow = crossover.nearest_flow(best, program.network.reduced_costs(potentials))
        yield report.out_of_digits(best, flow, point.gap <= program.least_gap, _stalled(history))
        return Outcome("near", flow, potentials)

    def refine(self, network: Network, outcome: Outcome) -> Generator[Step, None, Outcome]:
        """Solve again in ever smaller windows, for as long as they shrink."""
        reach = math.inf
        while outcome.status == "near":
            flow, potentials = crossover.obeying(network, outcome.flow, outcome.potentials), outcome.potentials
            if not crossover.unmet_demands(network, flow).any():
                return Outcome("optimal", flow, potentials)
            window = Window(network, flow, potentials, self.params.laplacian)
            if 2 * window.reach > reach:
                return Outcome("near", flow, potentials)
            outcome, reach = (yield from report.refinement(network, window, self.solve(window))), window.reach
            outcome = outcome._replace(flow=window.lowest + outcome.flow)
        return outcome

    def _is_ripe(self, point: Point) -> bool:
        if self.params.crossover == "proved":
            return point.gap + point.imbalance < 1
        return point.mu < EARLY_MU and point.imbalance < 1 + len(point.y) / 100

    def _cross_over(self, point: Point) -> Generator[Step, None, Outcome | None]:
        """The optimum, if one is within a unit of x on every arc."""
        network, potentials = point.program.network, crossover.whole_potentials(point)
        reduced = network.reduced_costs(potentials)
        distances = crossover.distance_to_bounds(point, reduced)
        yield report.rounded_potentials(point, potentials, distances)
        if distances.max() >= 1:
            return None
        flow = nearest = crossover.nearest_flow(point, reduced)
        if crossover.unmet_demands(network, nearest).any():
            flow = crossover.rebalance(point, nearest, reduced == 0)
        unmet = np.abs(crossover.unmet_demands(network, flow)).sum()
        yield report.rounded_flow(point, potentials, nearest, flow, unmet)
        return None if unmet else Outcome("optimal", flow, potentials)


def _stalled(history: list[tuple[float, float]]) -> bool:
    if len(history) <= PATIENCE:
        return False
    return all(min(values[-PATIENCE:]) >= 0.9 * min(values[:-PATIENCE]) for values in zip(*history, strict=True))
