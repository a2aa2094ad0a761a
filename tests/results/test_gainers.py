"""Effects by fifth of predicted gain, against synthetic trials whose effects are known."""

import numpy as np
import pandas as pd
import pytest

from rrpolicy.report.blocks import RowChart, Table
from rrpolicy.report.sections import gainer_blocks
from rrpolicy.results.gainers import Gainers, beside_the_verdict, finding, parts_in_fifths
from tests.said import refused, warnings_given
from tests.trials import LOADINGS, WEIGHTS, codes, make_trial, study_of, true_effect, with_targeting

ON_INDEX = LOADINGS @ [*WEIGHTS.values()]


@pytest.fixture(scope="module")
def frame():
    trial = make_trial(3000, arms=3, villages=300)
    return trial.assign(w=np.exp(0.4 * trial["x0"]), y1=-10 * trial["y1"])


@pytest.fixture(scope="module")
def fit(frame):
    design = {"cluster": "village", "sample_weight": "w", "lower_is_better": ["y1"]}
    return study_of(frame, standardize=False, **design).fit()


def test_fifths_hold_equal_weight_and_share_ties_alike():
    parts = parts_in_fifths(np.array([2.0, 1, 1, 3]), np.array([1.0, 1, 2, 6]))
    expected = [[0, 1, 0, 0, 0], [2 / 3, 1 / 3, 0, 0, 0], [2 / 3, 1 / 3, 0, 0, 0]]
    assert pytest.approx(np.array([*expected, [0, 0, 1 / 3, 1 / 3, 1 / 3]])) == parts.T


@pytest.mark.parametrize(("arm", "direction"), [(1, 1), (2, -1)])
def test_each_fifth_has_the_true_effect_of_its_rows(fit, frame, arm, direction):
    weights, order = WEIGHTS | {"y1": WEIGHTS["y1"] / 10}, fit.analysis.sample.split.order
    parts = Gainers(fit._asked(weights), arm).held_out * frame["w"].to_numpy()[order]
    assert parts.sum(axis=1) == pytest.approx([frame["w"].sum() / 5] * 5)
    truth = direction * parts @ true_effect(frame)[order] / parts.sum(axis=1)
    for outcome, size in ((None, ON_INDEX), ("y1", -10 * LOADINGS[1])):
        table = fit.who_gains(weights, arm=arm, outcome=outcome)
        assert (abs(table["value"] - size * truth) < 3 * table["std_error"]).all()
        assert (table["std_error"] < 0.3 * abs(size)).all()
        assert table.attrs["trend"]["value"] == pytest.approx(
            np.polyfit(range(5), table["value"], 1)[0]
        )
    predicted = fit.predict_effects(frame, weights)[arm]
    assert np.std(predicted - direction * ON_INDEX * true_effect(frame)) < 0.15
    profile = fit.gainer_profile(weights, arm=arm)
    assert profile.index[0] == "x0" and direction * profile["difference"].iloc[0] > 2


def test_a_fifth_agrees_with_doubly_robust_scores_worked_out_by_hand():
    frame = make_trial(2000)
    fit = study_of(frame, outcomes=["y0"], standardize=False).fit()
    rows = frame.iloc[fit.analysis.sample.split.order]
    x = np.column_stack([np.ones(len(rows)), rows[["x0", "x1", "x2", "x3"]]])
    y, score = rows["y0"].to_numpy(), 0.0
    for arm, sign in ((1, 1), (0, -1)):
        given = (rows["arm"] == arm).to_numpy()
        fitted = x @ np.linalg.lstsq(x[given], y[given])[0]
        score += sign * (fitted + given * (y - fitted) / given.mean())
    table, parts = fit.who_gains(), Gainers(fit.analysis).held_out > 0.5
    assert [*table["value"]] == pytest.approx([score[part].mean() for part in parts], abs=0.02)
    naive = [score[part].std() / part.sum() ** 0.5 for part in parts]
    assert [*table["std_error"]] == pytest.approx(naive, rel=0.3)


def test_the_gains_are_those_before_any_budget(fit, frame):
    limited = with_targeting(fit, budget=0.1, learner="tree")
    pd.testing.assert_frame_equal(limited.who_gains(), fit.who_gains())
    pd.testing.assert_frame_equal(limited.predict_effects(frame), fit.predict_effects(frame))


def test_new_rows_are_read_as_a_rule_reads_them():
    frame = make_trial(800, slope=0)
    frame["region"] = np.where(frame["x0"] > 0, "east", "west")
    frame["y0"] += 2 * frame["arm"] * ((frame["x0"] > 0) - 0.5)
    fit = study_of(frame, outcomes=["y0"], covariates=["region", "x1"]).fit()
    new = pd.DataFrame({"x1": 0.0, "region": ["west", "east", "moon"]}, index=[7, 3, 3])
    with warnings_given() as ours:
        gains = fit.predict_effects(new)
    with warnings_given() as rules:
        arms = fit.learn().predict(new)
    assert ours == rules and "unseen_values" in ours
    assert [*gains.index] == [7, 3, 3] and ((gains[1] > 0) == arms).all()
    # Two kinds of row make two findings, whatever the number of fifths.
    table = with_targeting(fit, use=["region"]).who_gains()
    assert (table["tied"] == 1).all() and table["value"][1] == pytest.approx(table["value"][2])


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_without_covariates_every_fifth_is_the_average_effect():
    fit = study_of(make_trial(), covariates=[]).fit()
    table, average = fit.who_gains(), fit.evaluate(1, baseline=0).loc["rr_dr"]
    for column in ("value", "std_error"):
        assert [*table[column]] == pytest.approx([average[column]] * 5)
    assert table.attrs["trend"] is None and fit.gainer_profile().empty
    assert codes(finding(fit.analysis, Gainers(fit.analysis).fifths())) == ["gainers.unranked"]
    assert len(gainer_blocks(fit.recommend().recommendation)) == 1
    assert fit.predict_effects(pd.DataFrame(index=range(3)))[1].nunique() == 1


def test_too_few_rows_give_no_estimate_and_no_profile():
    fit = study_of(make_trial(40, slope=3)).fit()
    table = fit.who_gains()
    assert table["too_few"].all() and table["value"].isna().all() and fit.gainer_profile().empty
    assert codes(finding(fit.analysis, Gainers(fit.analysis).fifths())) == ["gainers.too_few"]


def test_gains_can_differ_though_targeting_does_not_pay():
    advice = study_of(make_trial(1500, average=3)).fit().recommend().recommendation
    fifths = Gainers(advice.analysis).fifths()
    assert codes(finding(advice.analysis, fifths)) == ["gainers.differ"]
    assert codes(beside_the_verdict(advice, fifths)) == ["gainers.differ_but_simple"]
    kinds = [type(block) for block in gainer_blocks(advice, outcome="y1")]
    assert kinds.count(RowChart) == kinds.count(Table) == 1


def test_bad_arguments_are_refused(fit):
    with refused("gainers.of_control"):
        fit.who_gains(arm=0)
    with refused("no_such.outcome", name="y9"):
        fit.who_gains(outcome="y9")
    with refused("given_policy.not_a_frame"):
        fit.predict_effects([1, 2])


def test_a_close_result_is_pooled_over_splits_that_ignore_the_seed():
    study = study_of(make_trial(500, slope=0.25), outcomes=["y0"])
    first, second = (study.fit(seed=seed) for seed in (0, 1))
    one, other = first.who_gains(), second.who_gains()
    assert (abs(one["value"] - other["value"]) < 0.15 * one["std_error"]).all()
    parts = Gainers(first.analysis).held_out
    assert parts.sum(axis=0) == pytest.approx(1) and (parts.max(axis=0) < 0.9).mean() > 0.3
    assert (one["tied"] < 0.9).all()
