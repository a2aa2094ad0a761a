"""One cost fills the budget and is weighed against the gain, in worlds with known effects."""

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.notes import Note
from rrpolicy.report.summary import short_answer
from rrpolicy.results.tradeoffs import Explorer
from rrpolicy.settings.study_file import study_from_toml, study_to_toml
from tests.export.test_sql import on_sqlite
from tests.said import codes_in, found, refused, warned
from tests.trials import codes, opened, with_targeting

ROWS = 1500


@pytest.fixture(scope="module")
def frame():
    """Cash gains 60 x over food, less 10."""
    rng = np.random.default_rng(0)
    frame = pd.DataFrame({"x": rng.normal(size=ROWS), "arm": rng.choice(["food", "cash"], ROWS)})
    frame["y"] = (frame["arm"] == "cash") * (60 * frame["x"] - 10) + 30 * rng.normal(size=ROWS)
    return frame.assign(price=rng.uniform(10, 30, ROWS), stands_for=np.where(frame["x"] > 0, 2, 8))


def fitted(frame, **roles):
    return rr.Study(frame, "arm", "food", ["y"], ["x"], **roles).fit()


@pytest.fixture(scope="module")
def fit(frame):
    return fitted(frame)


@pytest.fixture(scope="module")
def priced(fit):
    return fit.with_money("USD", {"y": 1})


def test_the_cost_is_the_same_wherever_it_is_said(priced, frame):
    ways = [{"budget": rr.Budget(60_000, 50)}, {"budget": 60_000, "cost": 50}]
    ways.append({"budget": rr.Budget(60_000, 50), "cost": 50})
    first, *others = (priced.recommend(**way) for way in ways)
    assert all(other.options().equals(first.options()) for other in others)
    # The budget has room for 80%, and only those above x = 1 gain more than they cost.
    assert np.mean((first.rule.predict(frame) == "cash") == (frame["x"] > 1)) > 0.97
    with refused("stated_cost.twice"):
        priced.recommend(budget=rr.Budget(60_000, 50), cost=40)


def test_curves_and_trade_offs_weigh_the_cost_that_fills_the_budget(priced):
    asked = with_targeting(priced, budget=60_000, cost=50)
    net = asked.recommend().net_benefit.value
    curve = asked.qini().set_index(["rule", "budget"])["value"]
    assert curve["targeted", 60_000] == pytest.approx(net) and net > 0
    assert Explorer(asked.analysis).choice(asked.analysis.mixing).learned.treated < 0.2


def test_without_money_values_the_cost_only_fills_the_budget(fit):
    advice = fit.recommend(budget=15_000, cost=50)
    assert advice.options().at["learned", "places"] == 300
    assert advice.recommendation.request.cost is None
    assert "worth.no_cost" not in codes_in(short_answer(advice.recommendation).notes)


@pytest.mark.parametrize(
    ("budget", "code"), [(30, "expected.budget"), (3000, "stated_cost.needed")]
)
def test_a_total_needs_a_cost_and_is_not_a_per_cent(fit, budget, code):
    with refused(code):
        fit.recommend(budget=budget)


def test_a_saved_cost_follows_the_budget_only_in_its_own_units(fit):
    saved = with_targeting(fit, budget=rr.Budget(15_000, 50))
    assert study_from_toml(study_to_toml(saved.setup)).targeting.cost == 50

    def costs(fit, **options):
        asked = with_targeting(fit, **options).setup.request
        return asked.own_cost_of_budget, asked.cost

    assert costs(saved, budget=0.3) == (None, None)
    assert costs(saved, budget=9_000) == (50, None)
    in_money = saved.with_money("USD", {"y": 1})
    assert costs(in_money) == (50, 50)
    assert costs(in_money, budget=0.3) == (None, 50)
    assert costs(in_money, budget=rr.Budget(9_000, 20)) == (20, 20)
    assert costs(with_targeting(fit, cost=0.1), budget=rr.Budget(9_000, 20)) == (20, 0.1)


@pytest.mark.parametrize("budget", [None, 120 * ROWS])
@pytest.mark.parametrize("cost", [{"cash": 80, "food": 120}, {"cash": -40}])
def test_a_cheaper_arm_goes_where_it_loses_less_than_it_saves(priced, frame, cost, budget):
    advice = priced.recommend(budget=budget, cost=cost)
    chosen = advice.recommended_rule.predict(frame) == "cash"
    assert np.mean(chosen == (frame["x"] > -0.5)) > 0.97
    assert advice.options().at["learned", "total_cost"] == pytest.approx(-40 * chosen.sum())


def test_a_total_pays_for_control_first(priced, frame):
    costs = {"cash": 130, "food": 120}
    rule = priced.learn(budget=120 * ROWS + 1_000, cost=costs)
    assert (rule.predict(frame) == "cash").sum() == 100
    with refused("stated_cost.control_over_budget", cost=180_000):
        priced.learn(budget=100_000, cost=costs)


@pytest.mark.parametrize("roles", [{"reviewed": ["timing"]}, {"design": "observational"}])
@pytest.mark.parametrize("in_control", [0, np.nan])
def test_what_the_study_spent_is_no_cost(frame, roles, in_control):
    spent = frame["price"].where(frame["arm"] == "cash", in_control)
    with refused("stated_cost.is_spending", column="spent", arm="food"):
        fitted(frame.assign(spent=spent), **roles).learn(cost="spent")


@pytest.mark.parametrize(("cell", "why"), [(np.nan, "blank"), (-3, "negative")])
def test_a_bad_cost_names_its_column_and_rows(frame, cell, why):
    bad = frame.assign(price=frame["price"].mask(frame.index.isin([4, 9]), cell))
    with refused(
        f"stated_cost.{why}",
        column="price",
        where=Note("study.rows", count=2, first=[5, 10], more=0),
    ):
        fitted(bad, reviewed=["values"]).learn(cost="price")


def test_a_total_is_for_as_many_as_the_weights_stand_for(frame):
    advice = fitted(frame, sample_weight="stands_for").recommend(budget=50_000, cost=50)
    chosen = advice.rule.predict(frame, one_at_a_time=True) == "cash"
    with warned("list.other_size"):
        assert 50 * (advice.rule.predict(frame) == "cash").sum() <= 50_000
    assert 49_500 <= 50 * frame["stands_for"][chosen].sum() <= 50_000
    assert found(
        short_answer(advice.recommendation).notes,
        "covered.weighted",
        size=frame["stands_for"].sum(),
    )


def test_relative_weights_need_a_size_except_in_an_earlier_study_file(frame):
    relative = frame.assign(stands_for=frame["stands_for"] / 5)
    saved = with_targeting(fitted(relative, sample_weight="stands_for"), budget=50_000, cost=50)
    with refused("study.unknown_population"):
        saved.learn()
    earlier = study_from_toml(study_to_toml(saved.setup).replace("version = 7", "version = 6"))
    study = opened(relative, earlier.spec, targeting=earlier.targeting, file_version=6)
    assert study.setup.targeting.budget.households == ROWS


def offers(gain_near, gain_far):
    """Nine in ten join near the centre, and one in four far from it."""
    rng, rows = np.random.default_rng(1), 3000
    frame = pd.DataFrame({"near": rng.integers(0, 2, rows), "arm": rng.integers(0, 2, rows)})
    frame["chance"], frame["fee"] = np.where(frame["near"], 0.9, 0.25), rng.uniform(95, 105, rows)
    frame["joined"] = frame["arm"] * (rng.random(rows) < frame["chance"])
    gain = np.where(frame["near"], gain_near, gain_far)
    frame["y"] = frame["joined"] * gain + 30 * rng.normal(size=rows)
    study = rr.Study(frame, "arm", 0, ["y"], ["near"], take_up="joined")
    return frame, study.fit().with_money("USD", {"y": 1})


@pytest.mark.parametrize(
    ("near", "far", "treated"), [(75, 200, [0]), (200, 40, [1]), (60, 60, []), (150, 150, [0, 1])]
)
def test_an_offer_goes_where_a_joiner_gains_more_than_the_cost(near, far, treated):
    frame, fit = offers(near, far)
    rule = fit.recommend(cost=100, cost_per="joiner").recommended_rule
    assert np.array_equal(rule.predict(frame), frame["near"].isin(treated))


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize("in_money", [True, False])
def test_a_budget_holds_whoever_joins_and_the_cost_is_that_of_those_expected_to(in_money):
    frame, _ = offers(200, 40)
    frame["joined"] = frame["joined"].mask(frame.index % 3 == 0)
    fit = rr.Study(frame, "arm", 0, ["y"], ["near"], take_up="joined", reviewed=["values"]).fit()
    fit = fit.with_money("USD", {"y": 1}) if in_money else fit
    advice = fit.recommend(budget=60_000, cost=100, cost_per="joiner")
    for name, joining in {"learned": 0.9, "lottery": 0.575}.items():
        row = advice.options().loc[name]
        assert (row["places"], row["total_cost"]) == (
            600,
            pytest.approx(60_000 * joining, rel=0.05),
        )
    assert "unspent.declined" in codes(advice.recommendation.alerts)


def test_a_column_of_costs_for_joiners_reaches_the_rule_file_and_sql(tmp_path):
    frame, fit = offers(200, 40)
    rr.save_rule(fit.learn(cost="fee", cost_per="joiner"), tmp_path / "rule.json")
    rule = rr.load_rule(tmp_path / "rule.json")
    assert on_sqlite(rule.to_sql(), frame) == rule.predict(frame).tolist() == frame["near"].tolist()
