import numpy as np
import pytest

from ipm.methods.weighted.program import BARRIERS, Program

LOWER, UPPER = np.array([1, -np.inf, 1, 1]), np.array([np.inf, 5, 5, 5])
BOX = Program(np.zeros(4), np.zeros((4, 0)), np.zeros(0), LOWER, UPPER)
VALUES = {
    "trigonometric": lambda x: -np.log([x[0] - 1, 5 - x[1], *np.cos(np.pi / 4 * (x[2:] - 3))]),
    "logarithmic": lambda x: -np.log([x[0] - 1, 5 - x[1], *((x[2:] - 1) * (5 - x[2:]))]),
}


@pytest.mark.parametrize("name", BARRIERS)
@pytest.mark.parametrize("place", [1.1, 2, 3, 4.2, 4.9])
def test_derivatives_are_right_and_one_self_concordant(name, place):
    x, h, value = np.full(4, float(place)), 1e-4, VALUES[name]
    slope, stiffness = BARRIERS[name](BOX.point(x))
    assert slope == pytest.approx((value(x + h) - value(x - h)) / (2 * h), rel=1e-5, abs=1e-9)
    assert stiffness**2 == pytest.approx((value(x + h) - 2 * value(x) + value(x - h)) / h**2, rel=1e-5)
    right, left = (BARRIERS[name](BOX.point(x + shift)).stiffness ** 2 for shift in (h, -h))
    assert (np.abs(right - left) / (2 * h) <= 2 * stiffness**3 * (1 + 1e-5)).all()  # (3.2)
    assert (np.abs(slope) <= stiffness).all()  # (3.3)


def test_a_point_can_come_closer_to_a_bound_than_a_float_can_say():
    point = BOX.point(np.full(4, 4.0))
    for _ in range(30):
        point = point.moved(np.array([0, 0.9, 0.9, 0.9]) * point.below_upper[1])
    assert point.room[1:] == pytest.approx(1e-30, rel=1e-9, abs=0)
    assert BARRIERS["trigonometric"](point).slope[1:] == pytest.approx(1e30)
