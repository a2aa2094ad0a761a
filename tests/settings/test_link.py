"""A sample's settings through an address and back."""

from dataclasses import replace
from urllib.parse import parse_qsl

import pytest
from babel import Locale

import rrpolicy as rr
from rrpolicy.settings.link import query_of, with_query
from rrpolicy.settings.money import Money
from rrpolicy.settings.priorities import from_weights
from rrpolicy.text.audience import addressing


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
    assert back.priorities == changed.priorities
    assert advice_for(fit, back).summary == advice_for(fit, changed).summary


def test_a_link_is_the_same_in_every_language(fit):
    positions = [10.0 * (i + 1) for i in range(len(fit.setup.priorities.dials))]
    moved = replace(fit.setup, priorities=fit.setup.priorities.at(positions))
    with addressing(Locale("fr")):
        french = query_of("rand_hie", moved, fit.setup)
    assert "weights" in french and french == query_of("rand_hie", moved, fit.setup)


def test_money_values_take_the_place_of_weights(fit):
    priced = fit.with_money("pesos", {"mdvis": 40}).setup
    query = query_of("rand_hie", priced, fit.setup)
    assert query.keys() == {"sample", "money"}
    assert with_query(fit.setup, query).money.values == {"mdvis": 40}


@pytest.mark.parametrize(
    ("query", "weights"),
    [
        # As docs/hosting.md shows it, and as releases up to 285f18c wrote it.
        ("sample=anti_poverty_synthetic&weights=wages:60,assets:40", {"wages": 0.6, "assets": 0.4}),
        (
            "sample=rand_hie&weights=mdvis:33.3333,notmdvis:33.3333,mentvis:33.3333,outpdol:0",
            dict.fromkeys(["mdvis", "notmdvis", "mentvis"], 1 / 3),
        ),
        ("sample=rand_hie&weights=mdvis:75,inpdol:-25", {"mdvis": 0.75, "inpdol": -0.25}),
        (
            "sample=paper_simulation_synthetic&weights=y1:399.85,y2:0,y3:0,y4:0,y5:399.85",
            {"y1": 3.9985 / 2, "y5": 3.9985 / 2},
        ),
        ("sample=paper_simulation_synthetic&weights=y1:100,y2:-25", {"y1": 0.8, "y2": -0.2}),
        ('sample=rand_hie&money={"currency":"pesos","values":{"mdvis":40.0}}', None),
    ],
)
def test_links_of_earlier_releases_open(query, weights):
    given = dict(parse_qsl(query + "&rank=2&budget=0.3"))
    setup = with_query(rr.load_sample(given["sample"]).setup, given)
    assert (setup.fitting.rank, setup.targeting.budget) == (2, 0.3)
    if weights is None:
        assert setup.money == Money("pesos", {"mdvis": 40})
    else:
        assert {o: w for o, w in setup.request.weights.items() if w} == pytest.approx(weights)


def test_a_link_cannot_name_a_file_or_hide_that_data_are_synthetic():
    sample = rr.load_sample("paper_simulation_synthetic").setup
    assert with_query(sample, {"data": '{"file":"x"}', "synthetic": "false", "id": "7"}) == sample


@pytest.mark.parametrize(
    "key",
    ["weights", "sliders", "groups", "scenarios", "compare", "rank", "budget", "need", "money"],
)
@pytest.mark.parametrize(
    "text", ["", "-3", "NaN", "mdvis:x", "no:1", "mdvis:0", "[[1]]", '{"a":1}', "~eJw"]
)
def test_a_damaged_link_is_refused_plainly(fit, key, text):
    with pytest.raises(rr.InputError):
        advice_for(fit, with_query(fit.setup, {key: text}))
