"""Every Laplacian solver against NumPy's least squares, with the optional libraries and without."""

import numpy as np
import pytest

from benchmarks.families import grid, random_sparse
from ipm.electrical import direct, iterative
from ipm.electrical.grounded import Accuracy
from ipm.electrical.laplacian import SOLVERS, Laplacian


@pytest.fixture(params=["installed", "SciPy alone"])
def libraries(request, monkeypatch):
    if request.param == "SciPy alone":
        monkeypatch.setattr(direct, "qdldl", None)
        monkeypatch.setattr(iterative, "approx_chol", None)


def untidy_graph(rng, solver):
    """Two components and two isolated nodes, with loops and parallel edges."""
    ends = np.hstack([rng.integers(0, 70, (2, 200)), rng.integers(70, 100, (2, 90)), [[3, 5, 5, 6], [3, 6, 6, 5]]])
    return Laplacian(102, *ends, ground=80, solver=solver)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("spread", [0, 3])
def test_currents_are_those_of_least_squares(solver, spread, libraries):
    rng = np.random.default_rng(spread)
    graph = untidy_graph(rng, solver)
    m = len(graph.tails)
    conductance = np.exp(rng.normal(0, spread, m))
    incidence = np.column_stack([graph.inflow(unit) for unit in np.eye(m)])
    demands = incidence @ rng.normal(size=(m, 3))
    expected = incidence.T @ np.linalg.lstsq(incidence * conductance @ incidence.T, demands, rcond=1e-13)[0]

    solve = graph.factor(conductance)
    graph.factor(np.ones(m))(demands[:, 0])  # a later factorization must not spoil an earlier one
    voltages = solve(demands)
    assert graph.rise(voltages) == pytest.approx(expected, abs=1e-6)
    assert solve(demands[:, 1]) == pytest.approx(voltages[:, 1], abs=1e-6)
    assert not voltages[[0, 80, 100, 101]].any()
    assert not solve(np.zeros(102)).any()


@pytest.mark.parametrize("solver", ["dense", "iterative"])
def test_weak_edges_survive_beside_edges_twenty_digits_stronger(solver):
    if solver == "iterative":
        pytest.importorskip("approx_chol")
    n = 200
    conductance = np.where(np.arange(n - 1) % 2, 1e20, 1.0)
    graph = Laplacian(n, np.arange(n - 1), np.arange(1, n), solver=solver)
    voltage = graph.factor(conductance)(graph.inflow(np.ones(n - 1)))
    assert voltage[-1] == pytest.approx((1 / conductance).sum())


def test_a_rough_solve_keeps_to_what_it_may_leave(libraries):
    network, rng = grid(3000), np.random.default_rng(0)
    graph = Laplacian(network.n, network.tails, network.heads, solver="iterative")
    conductance, demand = np.exp(rng.normal(0, 4, network.m)), graph.inflow(rng.normal(size=network.m))
    voltage = graph.factor(conductance, Accuracy(0.5, leftover=0.01))(demand)
    assert 1e-6 < np.abs(graph.inflow(conductance * graph.rise(voltage)) - demand).sum() <= 0.01


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_node_without_conductance_is_an_error(solver, libraries):
    with pytest.raises(np.linalg.LinAlgError):
        Laplacian(3, np.array([0, 1]), np.array([1, 2]), solver=solver).factor(np.array([1.0, 0.0]))(np.ones(3))


@pytest.mark.parametrize(
    ("build", "arcs", "solver"), [(grid, 1000, "dense"), (grid, 2000, "sparse"), (random_sparse, 40_000, "iterative")]
)
def test_the_choice_goes_by_size_and_fill(build, arcs, solver, libraries):
    network = build(arcs)
    assert Laplacian(network.n, network.tails, network.heads).solver == solver
