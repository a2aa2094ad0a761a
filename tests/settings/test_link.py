"""A sample's settings through an address and back."""

from dataclasses import replace

import pytest

import rrpolicy as rr
from rrpolicy.settings.link import query_of, with_query
from rrpolicy.settings.priorities import from_weights


@pytest.fixture(scope="module")
def fit():
    return rr.load_sample("rand_hie").fit()


def advice_for(fit, setup):
    return rr.Fit(fit.analysis.with_setup(setup)).recommend()


def test_an_untouched_sample_needs_only_its_name(fit):
    assert query_of("rand_hie", fit.setup, fit.setup) == {"sample": "rand_hie"}
    assert with_query(fit.setup, {"sample": "rand_hie", "utm_source": "mail"}) == fit.setup


@pytest.mark.parametrize(
    "options",
    [
        {"budget": 0.25, "learner": "tree", "max_bins": None, "use": ("xage",)},
        {"budget": rr.Budget(900, {"1": "disea"}, 50), "need": rr.Need("educdec", 0.5, True)},
        {"cost": 0.1, "group": "site", "floor": 0.1, "present": "num", "highest_first": True},
        {
            "budget": 0.2,
            "eligible": [("xage", ">=", 6), ("site", "in", [1, 2]), ("disea", "present")],
            "level": "num",
            "need": rr.Need("educdec", blank="last"),
        },
    ],
)
def test_a_link_gives_the_same_advice(fit, options):
    signed = dict.fromkeys(fit.setup.spec.outcomes, 1) | {"mdvis": 7, "inpdol": -2}
    changed = fit.setup.with_targeting(**options).with_fitting(rank=2)
    changed = replace(changed, priorities=from_weights(signed))
    back = with_query(fit.setup, query_of("rand_hie", changed, fit.setup))
    assert back.targeting == changed.targeting
    assert back.weights() == pytest.approx(changed.weights(), rel=1e-4)
    assert advice_for(fit, back).summary == advice_for(fit, changed).summary


def test_money_values_take_the_place_of_weights(fit):
    priced = fit.with_money("pesos", {"mdvis": 40}).setup
    query = query_of("rand_hie", priced, fit.setup)
    assert query.keys() == {"sample", "money"}
    assert with_query(fit.setup, query).money.values == {"mdvis": 40}


@pytest.mark.parametrize("key", ["weights", "rank", "budget", "need", "money", "learner"])
@pytest.mark.parametrize(
    "text", ["", "-3", "NaN", "mdvis:x", "no:1", "mdvis:0", "[[1]]", '{"a":1}']
)
def test_a_damaged_link_is_refused_plainly(fit, key, text):
    with pytest.raises(rr.InputError):
        advice_for(fit, with_query(fit.setup, {key: text}))
