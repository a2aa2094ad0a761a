"""A rule that is applied by hand has the same figures in every language. Synthetic data."""

import re

import pytest
from babel import Locale

from rrpolicy.text.audience import addressing
from rrpolicy.text.numbers import separators
from tests.export import rules


def figures(rule, locale):
    """Each line's, as a reader of that locale would take them."""
    with addressing(Locale.parse(locale)):
        (decimal, thousands), lines = separators(), str(rule).splitlines()
    form = rf"[−-]?\d+(?:{re.escape(thousands)}\d{{3}})*(?:{re.escape(decimal)}\d+)?"
    marks = str.maketrans({thousands: "", decimal: ".", "−": "-"})
    return [[float(n.translate(marks)) for n in re.findall(form, line)] for line in lines]


@pytest.mark.parametrize("name", ["limits", "tree", "priced scorecard"])
def test_each_line_has_the_same_figures(name):
    advice = rules.advice_of(name)
    for rule in map(advice.rule_for, advice.options().index):
        for locale in ("fr", "es", "es_MX"):
            assert figures(rule, locale) == figures(rule, "en")
