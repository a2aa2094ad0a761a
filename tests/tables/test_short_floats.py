"""A number stored in four bytes, or fewer, is what was typed."""

import numpy as np
import pytest

from rrpolicy.tables.values import as_typed


def test_short_floats_are_what_was_typed():
    rng = np.random.default_rng(0)
    digits, places = rng.integers(-999_999, 999_999, 5000), rng.integers(1, 12, 5000)
    typed = np.array([float(f"{d}e-{p}") for d, p in zip(digits, places, strict=True)])
    assert (as_typed(typed.astype("float32")) == typed).all()
    assert as_typed(np.float32([[999999.9], [0.3]])).tolist() == [[999999.9], [0.3]]
    assert as_typed(np.float16([0.3, 99.9, 2048])).tolist() == [0.3, 99.9, 2048]


@pytest.mark.parametrize("typed", [0.3, -99.9, 1234.56, 12345.67, 123456.7, 1e-7])
def test_a_widened_float_is_what_was_typed(typed):
    assert as_typed([float(np.float32(typed)), 1 / 3]).tolist() == [typed, 1 / 3]


def test_other_doubles_never_change():
    kept = [1000000.25, 1000000.125, 2.0**40, 123456792.0, 0.1 + 0.2, 1e308, np.inf, np.nan, 0.0]
    doubles = np.r_[kept, np.random.default_rng(0).normal(size=1000)]
    np.testing.assert_array_equal(as_typed(doubles), doubles)
