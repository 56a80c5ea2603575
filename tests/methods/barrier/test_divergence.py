import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from ipm.methods.barrier.divergence import arguments, divergence, gradient_and_hessian, smoothed, smoothed_derivatives


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.floats(1e-5, 50), st.sampled_from([-1, 1]))
def test_the_lemma_on_the_smoothed_derivatives(size, sign):
    x = np.float64(sign * size)
    slope, curvature = smoothed_derivatives(x, 0.1)
    assert 0.5 <= curvature <= 2
    assert size / 2 <= sign * slope <= 2 * size
    assert x**2 / 4 <= smoothed(x, 0.1) <= x**2


def test_smoothing_agrees_inside_the_threshold_and_only_there():
    inside, outside = np.linspace(-0.1, 0.1, 41), np.array([-0.5, -0.15, 0.15, 0.5])
    assert np.array_equal(smoothed(inside, 0.1), divergence(inside))
    assert (np.abs(smoothed(outside, 0.1) - divergence(outside)) > 1e-5).all()


def test_the_divergence_is_the_barrier_less_its_tangent():
    capacity, flow, delta = np.array([4.0, 9.0]), np.array([1.0, -7.0]), np.array([0.8, -1.1])

    def barrier(f):
        return -np.log(capacity - f) - np.log(capacity + f)

    tangent = barrier(flow) + delta * (barrier(flow + 1e-6) - barrier(flow - 1e-6)) / 2e-6
    assert np.allclose(sum(map(divergence, arguments(capacity, flow, delta))), barrier(flow + delta) - tangent)


def test_gradient_and_hessian_match_finite_differences():
    capacity, flow, delta = np.array([4.0, 9.0, 2.0]), np.array([1.0, -7.0, 0.0]), np.array([0.1, -1.1, 3.0])
    below, at, above = (sum(smoothed(x, 0.1) for x in arguments(capacity, flow, delta + h)) for h in (-1e-4, 0, 1e-4))
    gradient, hessian = gradient_and_hessian(capacity, flow, delta, 0.1)
    assert np.allclose(gradient, (above - below) / 2e-4)
    assert np.allclose(hessian, (above - 2 * at + below) / 1e-8, rtol=1e-5)
