"""Reading a row chart against its own axis gives back the numbers that went in."""

import math
import re

import numpy as np
import pytest

from rrpolicy.report.blocks import Row, RowChart

UNITS = {"": 1, "%": 0.01, "k": 1e3, "m": 1e6, "bn": 1e9, "tn": 1e12}


def ticks_of(html):
    found = re.findall(r'<span style="left: (-?[\d.]+)%">([^a-z%<]+)([a-z%]*)<', html)
    return {
        float(place): float(label.replace("−", "-").replace(",", "")) * UNITS[unit]
        for place, label, unit in found
    }


def places(kind, html):
    marks = re.findall(rf'class="{kind}" style="([^"]*)"', html.replace("100% - ", ""))
    return np.array([re.findall(r"(-?[\d.]+)%", style) for style in marks], dtype=float)


@pytest.mark.parametrize("seed", range(60))
def test_marks_stand_where_the_axis_says(seed):
    rng = np.random.default_rng(seed)
    size = 10 ** rng.uniform(-5, 13)
    values, margins = size * (rng.normal(size=4) + rng.integers(-3, 4)), size * rng.random(4)
    rows = [Row("", "", *pair) for pair in zip(values, margins, strict=True)]
    html = RowChart([*rows, Row("", "", values[0])], "", in_percent=size < 1 and seed % 2).html
    ticks = ticks_of(html)
    assert 2 <= len(set(ticks.values())) == len(ticks) <= 7 and 0 in ticks.values()
    axis = np.polynomial.Polynomial.fit([*ticks], [*ticks.values()], 1)
    for kind, expected in {
        "point": values[:, None],
        "interval": np.column_stack([values - margins, values + margins]),
        "bar": [sorted([0, values[0]])],
    }.items():
        found = places(kind, html)
        assert ((found >= 0) & (found <= 100)).all()
        np.testing.assert_allclose(axis(found), expected, atol=1e-3 * (axis(100) - axis(0)))


def test_what_is_unknown_is_named_but_not_drawn():
    rows = [Row("few", "", math.nan, math.nan), Row("wide", "", 0.5, math.inf), Row("", "", 1, 0.5)]
    html = RowChart(rows, "").html
    assert "few" in html and "wide" in html and "nan" not in html
    assert places("point", html).tolist() == [[66.67]]


@pytest.mark.parametrize("values", [[], [0.0], [1e-15, -1e-15]])
def test_rounding_is_not_magnified(values):
    html = RowChart([Row("", "", value, 0.0) for value in values], "").html
    assert not places("point", html).any() and max(ticks_of(html).values()) == 1
