import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from ipm import InputError, solve_lp


def random_program(seed, boxed=False):
    """Dense and no flow, with every kind of bound. Its costs come from a dual point, so it has an optimum."""
    rng = np.random.default_rng(seed)
    rows, size = rng.integers(1, 12), rng.integers(14, 40)
    matrix, inside = rng.normal(size=(rows, size)) * 10.0 ** rng.integers(-2, 3, (rows, 1)), rng.normal(size=size)
    kind = np.zeros(size) if boxed else rng.integers(0, 4, size)  # two bounds, lower, upper, fixed
    lower = np.where(kind == 2, -np.inf, inside - rng.uniform(0.1, 5, size) * (kind != 3))
    upper = np.where(kind == 1, np.inf, inside + rng.uniform(0.1, 5, size) * (kind != 3))
    reduced = rng.uniform(0.1, 3, size) * np.select([kind == 1, kind == 2], [1, -1], rng.choice([-1, 1], size))
    cost = reduced + matrix.T @ (rng.normal(size=rows) / np.abs(matrix).max(axis=1))
    return cost, matrix, matrix @ inside, lower, upper


def check_against_highs(program, **settings):
    cost, matrix, demand, lower, upper = program
    best = linprog(cost, A_eq=matrix, b_eq=demand, bounds=list(zip(lower, upper, strict=True))).fun
    result = solve_lp(*program, **settings)
    assert result.status == "optimal", result.message
    assert result.cost == pytest.approx(best, abs=2e-6)
    assert result.cost - 1e-6 <= result.bound <= best + 1e-9
    assert (lower <= result.x).all() and (result.x <= upper).all()
    assert matrix @ result.x == pytest.approx(demand, abs=1e-6)
    return result


@pytest.mark.parametrize("seed", range(15))
def test_matches_highs(seed):
    check_against_highs(random_program(seed))


@pytest.mark.parametrize(
    "settings",
    [
        {"weight_rule": "chasing"},
        {"weight_rule": "uniform"},
        {"weight_rule": "flat"},
        {"barrier": "logarithmic"},
        {"sketch_size": 16},
        {"preset": "paper"},
    ],
    ids=str,
)
def test_every_variant_matches_highs(settings):
    check_against_highs(random_program(2, boxed=True), **settings)


def test_the_duals_prove_the_bound():
    cost, matrix, demand, lower, upper = program = random_program(3, boxed=True)
    result = check_against_highs(program)
    reduced = cost - matrix.T @ result.y
    assert demand @ result.y + np.minimum(lower * reduced, upper * reduced).sum() >= result.bound - 1e-9


def test_takes_sparse_dependent_and_empty_rows():
    matrix = sparse.csr_array([[1, 1, 1], [2, 2, 2], [0, 0, 0]])
    assert solve_lp([3, 1, 2], matrix, [1, 2, 0]).x == pytest.approx([0, 1, 0], abs=1e-6)


def test_takes_a_region_without_an_interior():
    assert solve_lp([1, -1, 1], [[1, 1, 0], [0, 1, 1]], [0, 2]).x == pytest.approx([0, 0, 2], abs=1e-6)


def test_takes_no_constraints_and_no_freedom():
    assert solve_lp([1, -1], [], [], 0, 2).cost == pytest.approx(-2, abs=1e-6)
    assert solve_lp([1, 2], [[1, 1]], [2], 1, 1).cost == 3
    assert solve_lp([1, 2], [], [], 1, 1).cost == 3
    assert solve_lp([1, 2], [[1, 1]], [3], 1, 1).status == "infeasible"


def test_raises_the_price_of_slack_when_the_duals_are_large():
    result = solve_lp([0, 1], [[1, 1e-5]], [2], 0, [1, 1e6], accuracy=1e-3)
    assert result.cost == pytest.approx(1e5, abs=1e-3)


def test_infeasible_comes_with_a_farkas_vector():
    matrix, demand = np.array([[1.0, 1, 0], [1, 1, 1]]), np.array([2.0, 1])
    result = solve_lp([1, 1, 1], matrix, demand)
    assert result.status == "infeasible"
    assert (matrix.T @ result.y <= 1e-9).all() and demand @ result.y > 0


def test_an_unbounded_program_stops_and_says_so():
    result = solve_lp([-1, 0], [[1, -1]], [0])
    assert (result.status, result.cost) == ("stopped", None)
    assert "unbounded" in result.message


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2], [[1, 1, 1]], [1]), "shapes"),
        (([1, np.nan], [[1, 1]], [1]), "c has an entry"),
        (([1, 2], [[1, 1]], [1], [0, -np.inf]), r"x\[1\] has no finite bound"),
        (([1, 2], [[1, 1]], [1], 2, 1), r"x\[0\] has a lower bound above"),
        (([1, 2], [[1, 1]], [1], 0, None), "not a number"),
        (("ab", [[1, 1]], [1]), "arrays of numbers"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        solve_lp(*arguments)
