import numpy as np
import pytest
from scipy.optimize import minimize

from ipm.methods.weighted.mixed_norm import MixedNorm, chase, log_potential


@pytest.mark.parametrize("seed", range(40))
def test_the_projection_matches_a_general_optimizer(seed):
    rng = np.random.default_rng(seed)
    size = rng.integers(1, 9)
    norm = MixedNorm(rng.uniform(0.02, 1.5, size), rng.choice([0.1, 1, 5]))
    direction = rng.normal(size=size) if seed % 4 else np.append(1.0, rng.integers(-1, 2, size - 1))
    constraints = [  # over the point p and, last, a bound on ‖p‖∞
        {"type": "ineq", "fun": lambda z: np.concatenate([z[-1] - z[:-1], z[-1] + z[:-1]])},
        {"type": "ineq", "fun": lambda z: (1 - z[-1]) ** 2 - norm.constant**2 * norm.weights @ z[:-1] ** 2},
    ]
    bounds = [(None, None)] * size + [(0, 1)]
    best = minimize(
        lambda z: -direction @ z[:-1], np.zeros(size + 1), bounds=bounds, constraints=constraints, tol=1e-12
    )
    point = norm.project(direction)
    assert norm(point) == pytest.approx(1)
    assert direction @ point == pytest.approx(-best.fun, abs=1e-6)


def test_the_player_keeps_the_error_within_theorem_11s_bound():
    rng, size, noise, epsilon, radius = np.random.default_rng(0), 20, 1e-3, 0.2, 1e-3
    norm, mu, error = MixedNorm(rng.uniform(0.05, 1, size), 1), epsilon / (12 * noise), np.zeros(size)
    bound = np.log(12 * size * norm(np.ones(size)) / epsilon) / mu
    push = radius * norm.project(np.eye(size)[0])  # the adversary never lets up on one weight
    assert 2000 * push[0] > 2 * bound
    for _ in range(2000):
        error += push
        error += chase(error + rng.uniform(-noise, noise, size), norm, (1 + epsilon) * radius, mu)
        assert np.abs(error).max() <= bound


def test_no_error_is_too_small_or_too_large():
    norm = MixedNorm(np.ones(2), 1)
    assert not chase(np.zeros(2), norm, 1, mu=5).any()
    assert chase(np.array([3.0, -1]), norm, 1, mu=1e4) == pytest.approx([-0.5, 0])
    assert log_potential(np.array([3.0, -1]), mu=1e4) == pytest.approx(3e4)
