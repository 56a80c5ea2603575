import networkx as nx
import numpy as np
import pytest

from ipm.electrical import leverage
from ipm.electrical.leverage import Gram, as_laplacian, as_matrix, random_sketch


@pytest.fixture(params=["dense", "sparse matrix", "sparse factors"])
def circuit(request, monkeypatch):
    if request.param != "dense":
        monkeypatch.setattr(leverage, "DENSE_ENTRIES", 0)
        monkeypatch.setattr(leverage, "BLOCK_ENTRIES", 100)
    if request.param == "sparse factors":
        monkeypatch.setattr(leverage, "DENSE_COLUMNS", 0)
    graph = nx.connected_watts_strogatz_graph(12, 4, 0.5, seed=1)
    conductance = np.random.default_rng(0).uniform(0.1, 10, len(graph.edges))
    nx.set_edge_attributes(graph, dict(zip(graph.edges, conductance, strict=True)), "conductance")
    return graph, Gram(as_matrix(nx.incidence_matrix(graph, oriented=True).T[:, 1:]), conductance)


def test_leverage_is_conductance_times_effective_resistance(circuit):
    graph, gram = circuit
    resistance = nx.resistance_distance(graph, weight="conductance", invert_weight=False)
    assert gram.leverage() == pytest.approx(gram.conductance * [resistance[u][v] for u, v in graph.edges])
    assert gram.leverage().sum() == pytest.approx(len(graph) - 1)


def test_a_larger_sketch_is_closer(circuit):
    _, gram = circuit
    sketches = (random_sketch(24, size, np.random.default_rng(0)) for size in (16, 1024))
    coarse, fine = (np.median(np.abs(gram.sketched_leverage(sketch) / gram.leverage() - 1)) for sketch in sketches)
    assert fine < 0.06 < coarse < 0.5


def test_survives_conductances_that_differ_by_more_than_sixteen_digits():
    path = np.array([[1.0, 0], [-1, 1]])
    assert Gram(path, np.array([1e-20, 1])).leverage()[1] == pytest.approx(1)


def test_a_large_incidence_matrix_goes_to_the_laplacian_solvers():
    matrix = as_matrix(nx.incidence_matrix(nx.grid_2d_graph(35, 35), oriented=True).T[:, :-1])
    conductance = np.random.default_rng(0).uniform(0.1, 10, matrix.shape[0])
    delegated, direct = Gram(matrix, conductance, as_laplacian(matrix)), Gram(matrix, conductance)
    assert as_laplacian(matrix).solver == "sparse"
    assert delegated.leverage() == pytest.approx(direct.leverage())
    assert delegated.solve(np.arange(1224.0)) == pytest.approx(direct.solve(np.arange(1224.0)))
    assert as_laplacian(0.5 * matrix) is None
    assert as_laplacian(abs(matrix)) is None
