import numpy as np
import pytest

from calcdoc.mechanics.bisection import least_sufficient


def test_the_least_value_suffices_and_stays_within_its_range():
    squares = np.array([0, 2, 7, 1e-6, 100])
    found = least_sufficient(lambda x: x**2 >= squares, np.full(5, 3.0))
    assert found == pytest.approx(np.minimum(np.sqrt(squares), 3), abs=3e-12)
    assert (found**2 >= squares)[:-1].all()
