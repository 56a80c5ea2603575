"""The interior point method's steps, as the trace keeps them."""

import numpy as np

from ipm.electrical.laplacian import SOLVERS
from ipm.methods.predictor.newton import Direction, Newton, Point
from ipm.trace import Step

Lengths = tuple[float, float]  # primal, dual


def start(point: Point) -> Step:
    return _state("start", 0, point, solver=list(SOLVERS).index(point.program.graph.solver))


def predictor(iteration: int, newton: Newton, direction: Direction, lengths: Lengths, predicted: Point) -> Step:
    return _direction("predict", iteration, newton, direction, lengths, predicted_mu=predicted.mu)


def corrector(
    iteration: int, newton: Newton, direction: Direction, lengths: Lengths, predicted: Point, sigma: float
) -> Step:
    return _direction("correct", iteration, newton, direction, lengths, predicted_mu=predicted.mu, sigma=sigma)


def update(iteration: int, newton: Newton, point: Point, lengths: Lengths, sigma: float) -> Step:
    before = newton.point
    earlier = {"mu_before": before.mu, "imbalance_before": before.imbalance, "leftover": newton.accuracy.leftover}
    return _state("update", iteration, point, primal_step=lengths[0], dual_step=lengths[1], sigma=sigma, **earlier)


def _direction(phase: str, iteration: int, newton: Newton, d: Direction, lengths: Lengths, **scalars: float) -> Step:
    point = newton.point
    scalars |= {"primal_step": lengths[0], "dual_step": lengths[1]}
    scalars |= {"mu": point.mu, "gap": point.gap, "imbalance": point.imbalance}
    edges, nodes = {"flow": point.x, "step": d.x, "conductance": newton.conductance}, {"voltage": d.y}
    return Step(point.program.network, phase, iteration, scalars, edges, nodes, inner=True, solves=1)


def _state(phase: str, iteration: int, point: Point, **scalars: float) -> Step:
    program = point.program
    scalars |= {
        "mu": point.mu,
        "gap": point.gap,
        "imbalance": point.imbalance,
        "cost": float(program.c @ point.x),
        "bound": float(program.b @ point.y - program.u @ point.w),
        "least_room": float(min(point.x.min(), point.s.min())),
        "least_price": float(min(point.z.min(), point.w.min())),
        "between": float(np.count_nonzero((point.x > point.z) & (point.s > point.w))),
    }
    edges = {"flow": point.x, "lower_price": point.z, "upper_price": point.w}
    return Step(program.network, phase, iteration, scalars, edges, {"potential": point.y, "unmet": point.unmet})
