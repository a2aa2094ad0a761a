"""Cost and need, against the rules that a reader would work out by hand."""

import numpy as np
import pytest

import rrpolicy as rr
from rrpolicy.estimators.scorer import Index
from rrpolicy.policy.decision import Formula, straight_lines
from rrpolicy.registry.lists import study_list
from rrpolicy.report.summary import short_answer
from rrpolicy.results.reach import who_waits
from tests.export.test_sql import on_sqlite
from tests.said import found, refused, warned
from tests.trials import LOADINGS, WEIGHTS, codes, make_trial, study_of, true_effect, with_targeting

# Of the factor, on the index in the outcomes' own units.
SCALE = LOADINGS @ list(WEIGHTS.values())


def extended(frame):
    rng = np.random.default_rng(1)
    return frame.assign(
        id=np.arange(len(frame)),
        wealth=np.exp(frame["x1"] + 0.3 * rng.normal(size=len(frame))),
        price=rng.uniform(0.1, 0.9, len(frame)),
        side=np.where(frame["x2"] > 0, "left", "right"),
    )


@pytest.fixture(scope="module")
def frame():
    return extended(make_trial(2500, average=0.6))


@pytest.fixture(scope="module")
def fit(frame):
    return study_of(frame, standardize=False, id="id").fit()


@pytest.fixture(scope="module")
def alike():
    frame = extended(make_trial(1200, average=0.5, slope=0.0))
    return study_of(frame, id="id").fit()


@pytest.fixture(scope="module")
def poverty():
    return rr.load_sample("anti_poverty_synthetic").fit()


def same_everywhere(rule, frame, folder):
    arms = rule.predict(frame)
    rr.save_rule(rule, folder / "rule.json")
    assert np.array_equal(rr.load_rule(folder / "rule.json").predict(frame), arms)
    for alone in (False, True):
        expected = rule.predict(frame, one_at_a_time=alone).tolist()
        whole = {} if alone else {"table": "people", "keep": "n"}
        assert on_sqlite(rule.to_sql("sqlite", one_at_a_time=alone, **whole), frame) == expected
    return arms


def neediest_of(advice):
    return advice.recommendation.analysis, advice.recommendation.choice.options["neediest"]


def test_formulas_add_and_multiply_as_their_points_do():
    rng = np.random.default_rng(0)
    x = rng.normal(size=(30, 4))
    a, b = (
        Formula(straight_lines(x, np.array(own), rng.normal(size=2)), *parts)
        for own in ([0, 1], [2, 3])
        for parts in [(rng.normal(size=1), rng.normal(size=(2, 1)))]
    )
    assert (a + b * 3).points(x) == pytest.approx(a.points(x) + 3 * b.points(x))
    assert a.times(b).points(x) == pytest.approx(a.points(x) * b.points(x))


@pytest.mark.parametrize("cost", [0.5, "price"])
@pytest.mark.parametrize(
    "kind",
    [{}, {"learner": "logistic"}, {"learner": "scorecard"}, {"learner": "tree", "scores": "plain"}],
)
def test_a_rule_treats_where_the_gain_exceeds_the_cost(fit, frame, kind, cost, tmp_path):
    advice = fit.recommend(WEIGHTS, cost=cost, **kind)
    net = SCALE * true_effect(frame, 0.6) - frame.get(cost, cost)
    arms = same_everywhere(advice.rule, frame, tmp_path)
    # Only the default rule and the logistic one can read a price that is no covariate.
    assert np.mean(arms * net) > (0.95 if not kind else 0.7) * np.mean(net.clip(0))
    assert advice.verdict == "target"
    assert abs(advice.net_benefit.value - np.mean(arms * net)) < 3 * advice.net_benefit.std_error


def test_net_figures_are_the_gross_ones_less_what_is_paid(fit, frame):
    advice = fit.recommend(WEIGHTS, cost="price")
    everyone = advice.value_for_money().set_index("policy").loc["everyone"]
    gross = fit.evaluate(1, WEIGHTS, baseline=0).at["rr_dr", "value"]
    price = frame["price"].mean()
    figures = everyone[["net_benefit", "break_even", "gain_per_cost", "cost"]].tolist()
    assert figures == pytest.approx([gross - price, gross, gross / price, price])
    row = advice.options().loc["lottery"]
    assert row[["value", "cost"]].tolist() == pytest.approx([gross - price, price])


def test_a_dear_programme_goes_to_nobody_and_the_best_scale_ignores_the_budget(fit):
    advice = fit.recommend(WEIGHTS, cost=9)
    assert advice.alternative == {0: 1.0, 1: 0.0} and found(
        short_answer(advice.recommendation).parts, "worth.loss"
    )
    table = fit.recommend(WEIGHTS, 0.1, cost=0.5).value_for_money().set_index("policy")
    assert table["treated"].tolist() == pytest.approx([0.1, 0.5, 1], abs=0.06)


def test_each_arm_has_its_own_cost():
    frame = make_trial(1500, arms=4, average=0.8, slope=0.0)
    fit = study_of(frame, standardize=False).fit()
    assert fit.recommend(WEIGHTS, cost=0).alternative[1] == 1
    assert fit.recommend(WEIGHTS, cost={1: 2, 2: 0, 3: 0.05}).alternative[3] == 1
    with refused("stated_cost.unpriced", arms=[fit.analysis.study.arms.labels[3]]):
        fit.learn(WEIGHTS, cost={1: 1, 2: 1})


def test_a_cost_per_joiner_is_paid_for_those_whom_the_policy_brings_in(frame):
    keen = frame["x0"] > 0
    offered = frame.assign(joined=frame["arm"] * keen)
    fit = study_of(offered, standardize=False, take_up="joined").fit()
    analysis = fit.recommend(WEIGHTS, cost=2.0, cost_per="joiner").recommendation.analysis
    for chosen, joins in ((keen, keen.mean()), (~keen, 0.0)):
        charge = analysis.accounts.charge(analysis.fixed_policy(chosen.to_numpy(int))).interval()
        assert abs(charge.value - 2 * joins) < 3 * charge.std_error < 0.1
    with refused("stated_cost.no_take_up"):
        study_of(frame).fit().learn(cost=1, cost_per="joiner")


@pytest.mark.parametrize("highest_first", [False, True])
@pytest.mark.parametrize("budget", [0.3, rr.Budget(300, "price")])
def test_need_alone_serves_in_order_of_the_column(fit, frame, budget, highest_first, tmp_path):
    rule = fit.learn(WEIGHTS, budget, need=rr.Need("wealth", 1, highest_first))
    queue = frame.sort_values("wealth", ascending=not highest_first)
    paid, funds = (np.ones(len(frame)), 750) if budget == 0.3 else (queue["price"], 300)
    served = queue.index[np.cumsum(paid) <= funds]
    assert set(np.flatnonzero(same_everywhere(rule, frame, tmp_path))) == set(served)


def test_the_curve_runs_from_gain_to_need_and_passes_through_the_rule(fit, frame):
    advice = fit.recommend(WEIGHTS, 0.3, need=rr.Need("wealth", 0.45))
    curve, poorest = advice.need_curve(), frame["wealth"] <= frame["wealth"].quantile(0.2)
    assert curve["neediest_reached"].is_monotonic_increasing
    assert curve.at[0.45, "neediest_reached"] == pytest.approx(
        advice.rule.predict(frame)[poorest].mean(), abs=0.005
    )
    assert curve.at[0.45, "gain"] == pytest.approx(advice.net_benefit.value)
    effect = SCALE * true_effect(frame, 0.6)
    best, neediest = np.sort(effect)[-750:], effect[frame["wealth"].rank() <= 750]
    loss = (best.sum() - neediest.sum()) / len(frame)
    assert curve.at[0, "value"] == 0 and curve.at[1, "ci_low"] < loss < curve.at[1, "ci_high"]


def test_weighing_need_does_not_make_a_losing_option_the_advice(fit):
    table = fit.recommend(WEIGHTS, 0.3, need=rr.Need("x0", 0.8)).options()
    assert table.at["neediest", "value"] < 0 < table.at["lottery", "value"]
    assert table.at["lottery", "recommended"]


@pytest.mark.parametrize("limits", [{}, {"group": "side", "equal_rates": True}])
def test_the_neediest_take_the_place_of_a_lottery(alike, limits, tmp_path):
    frame = alike.analysis.study.frame
    plain = alike.recommend(WEIGHTS, 0.25, use=[], **limits)
    assert found(short_answer(plain.recommendation).headline, "do.lottery")
    advice = alike.recommend(WEIGHTS, 0.25, need="wealth", **limits)
    assert found(
        short_answer(advice.recommendation).headline,
        "do.neediest",
        share=pytest.approx(0.25, abs=0.005),
    )
    assert advice.verdict == "blanket"
    arms = same_everywhere(advice.recommended_rule, frame, tmp_path)
    rank = frame.groupby(frame["side"] if limits else np.zeros(len(frame)))["wealth"].rank(pct=True)
    assert np.mean(arms != (rank <= 0.25)) < 0.003
    assert np.array_equal(
        study_list(alike.analysis.study, advice.recommended_rule.data).table["assigned_arm"],
        arms,
    )
    by_hand = alike.evaluate(lambda _: arms, WEIGHTS, baseline=0).at["rr_dr", "value"]
    assert advice.net_benefit.value == pytest.approx(by_hand, abs=2e-3)


def test_predicted_need_finds_those_who_would_be_worst_off(alike):
    advice, frame = alike.recommend(WEIGHTS, 0.25, need=rr.Need()), alike.analysis.study.frame
    chosen = advice.recommended_rule.predict(frame) == 1
    assert (
        frame["x1"].rank(pct=True)[chosen] < 0.3
    ).mean() > 0.9 and not advice.recommendation.alerts


def test_need_that_is_predicted_from_noise_is_called_so():
    fits = (study_of(make_trial(500, seed, average=0.5, slope=0.0)).fit() for seed in range(8))
    blind = [
        fit.recommend(WEIGHTS, 0.25, need=rr.Need(priority=1), use=["x2", "x3"]) for fit in fits
    ]
    assert sum("need.unpredictable" in codes(advice.recommendation.alerts) for advice in blind) >= 7


def test_with_several_arms_need_says_who_and_gain_says_which():
    frame = extended(make_trial(1500, arms=3, average=0.0, slope=1.0))
    arms = study_of(frame).fit().learn(WEIGHTS, 0.4, need=rr.Need("wealth", 1)).predict(frame)
    assert np.array_equal(arms > 0, frame["wealth"].rank() <= 600)
    assert ((arms == 1) == (frame["x0"] > 0))[arms > 0].mean() > 0.9


def test_favouring_the_better_off_is_warned_of_only_where_it_is_so(fit, poverty):
    assert codes(fit.recommend(WEIGHTS, 0.3, need="x0").recommendation.alerts) == ["need.favours"]
    assert not fit.recommend(
        WEIGHTS, 0.3, need=rr.Need("x0", highest_first=True)
    ).recommendation.alerts
    assert not fit.recommend(WEIGHTS, 0.3).recommendation.alerts
    assert "need.favours" in codes(poverty.recommend().recommendation.alerts)


@pytest.mark.parametrize("priority", [0, 0.5, 1])
def test_a_poverty_score_that_is_read_the_wrong_way_round_is_warned_of(poverty, priority):
    for highest_first in (False, True):
        advice = poverty.recommend(
            budget=0.3, need=rr.Need("poverty_score", priority, highest_first)
        )
        assert ("need.upside_down" in codes(advice.recommendation.alerts)) != highest_first


@pytest.mark.parametrize(
    ("need", "code", "values"),
    [
        ("y0", "late.surely", {"column": "y0"}),
        ("welth", "did_you_mean", {"name": "wealth"}),
        ("side", "cells.words_from_row", {"column": "side"}),
        (3, "bad_setting.must_be", {"place": "need"}),
    ],
)
def test_need_must_be_a_measure_from_before(fit, need, code, values):
    with refused(code, **values):
        fit.learn(WEIGHTS, 0.3, need=need)


def test_blank_need_is_reported(fit, frame):
    holed = frame.assign(wealth=frame["wealth"].mask(frame["id"] < 40))[:600]
    advice = study_of(holed).fit().recommend(WEIGHTS, 0.3, need=rr.Need("wealth", 1, blank="last"))
    assert "blank.last" in codes(advice.recommendation.alerts)
    assert not advice.recommended_rule.predict(holed)[:40].any()
    whole = fit.recommend(WEIGHTS, 0.3, need=rr.Need("wealth", 1, blank="last"))
    with refused("list.blank_need", rows=40):
        whole.recommended_rule.predict(holed)
    with warned("list.blank_need", rows=40):
        assert not whole.recommended_rule.predict(holed, reviewed=True)[:40].any()


def test_a_cost_is_weighed_against_the_average_effect_in_full():
    frame = make_trial(400, average=0.3, slope=0.0)
    fit = study_of(frame).fit()
    final = fit.analysis.folds()[-1]
    scores = final.training.scores("dr", Index(fit.analysis.mixing), None)
    average, shrunk = np.diff(scores.mean(axis=0))[0], final.gains(fit.analysis.mixing)[:, 1].mean()
    assert 0 < shrunk < 0.9 * average
    assert fit.predict_effects(frame)[1].mean() == pytest.approx(average)
    cost = (average + shrunk) / 2
    arms = fit.learn(cost=cost).predict(frame)
    assert arms.mean() > 0.5 and np.array_equal(arms, fit.predict_effects(frame)[1] > cost)


@pytest.mark.parametrize("highest_first", [False, True])
def test_the_advice_says_where_places_for_the_neediest_run_out(alike, highest_first):
    advice = alike.recommend(budget=0.3, need=rr.Need("wealth", 1, highest_first))
    line = who_waits(*neediest_of(advice))[-1].values["at"]
    expected = alike.analysis.study.frame["wealth"].quantile(0.7 if highest_first else 0.3)
    assert line.value == pytest.approx(expected, rel=0.01)
    apart = alike.recommend(budget=0.3, need=rr.Need("wealth", 1), group="side", equal_rates=True)
    assert codes(who_waits(*neediest_of(apart))) == ["left_out.by_need"]


def test_need_alone_is_no_bet_on_gains(fit):
    advice = fit.recommend(WEIGHTS, 0.3, need=rr.Need("price", 1))
    assert fit.recommend(WEIGHTS, 0.3).evidence == "clear" and advice.evidence == "none"
    assert advice.recommended_rule.kind == "neediest"


@pytest.mark.parametrize("need", [None, rr.Need("wealth", 0.4), rr.Need(None, 0.4)])
@pytest.mark.parametrize("cost", [0.2, {1: 0.1, 2: "price"}])
def test_held_out_rows_get_the_points_that_the_folds_formula_gives(need, cost):
    fit = study_of(extended(make_trial(600, arms=3))).fit()
    fit = with_targeting(fit, need=need, cost=cost, budget=rr.Budget(60, "price"))
    for fold in fit.analysis.folds():
        by_formula = fold.points_of(fold.formula(fit.analysis.mixing))
        np.testing.assert_allclose(fold.points(fit.analysis.mixing), by_formula, atol=1e-10)
