"""Strata, propensities, survey weights and holes are honoured, on trials with known effects."""

import numpy as np
import pytest
import statsmodels.formula.api as smf
from scipy.special import expit

from rrpolicy.results.comparison import blanket_policy, compare, threshold_policy
from rrpolicy.settings.priorities import from_weights
from tests.said import warnings_given
from tests.trials import LOADINGS, OUTCOMES, WEIGHTS, codes, make_trial, opened, study_of

ROBUST = ["ipw", "dr", "rr_dr", "cv"]
INDEX_EFFECT = 0.3


def assigned(chance, rows=6000, seed=0):
    """Arms drawn with a chance that depends on the frame; every outcome rises by 0.3."""
    frame = make_trial(rows, seed, average=0, slope=0)
    frame["chance"] = chance(frame)
    frame["arm"] = (np.random.default_rng([seed, 1]).random(rows) < frame["chance"]).astype(int)
    frame[OUTCOMES] += INDEX_EFFECT * frame[["arm"]].to_numpy()
    return frame


def errors_from_truth(frame, truth=INDEX_EFFECT, **settings):
    table = study_of(frame, standardize=False, **settings).fit().evaluate(1, WEIGHTS, baseline=0)
    return ((table["value"] - truth) / table["std_error"]).abs()


@pytest.mark.parametrize("sites", [2, 200])
def test_strata_remove_the_bias_of_unequal_shares(sites):
    frame = assigned(lambda f: np.where(f["x1"] > 0, 0.7, 0.3))
    frame["site"] = 2 * (frame.index % (sites // 2)) + (frame["x1"] > 0)
    assert errors_from_truth(frame, covariates=["x0"]).min() > 8
    assert errors_from_truth(frame, covariates=["x0"], strata="site").max() < 3


def test_known_propensities_can_be_given_in_three_ways():
    frame = assigned(lambda f: expit(f["x1"]))
    frame = frame.assign(
        other=1 - frame["chance"], own=lambda f: np.where(f["arm"], f["chance"], f["other"])
    )
    found = [
        errors_from_truth(frame, covariates=["x0"], propensity=p)
        for p in ("chance", "own", {0: "other", 1: "chance"})
    ]
    assert found[0][ROBUST].max() < 3 < found[0]["dm"]
    np.testing.assert_allclose(found[1:], [found[0]] * 2)
    with warnings_given() as notes:
        study_of(frame.assign(chance=0.1), propensity="chance")
    assert "miscalibrated" in notes


def test_poor_overlap_is_clipped_and_counted():
    with warnings_given() as notes:
        study_of(assigned(lambda f: expit(3 * f["x1"]), 1000), design="observational").fit()
    assert notes["clipped"].values["count"] > 0


def test_survey_weights_recover_the_populations_effect():
    population = make_trial(12000, average=0.2, slope=0.6)
    population["chance"] = expit(1.5 * population["x0"]).clip(0.1)
    sample = population[np.random.default_rng(1).random(12000) < population["chance"]]
    sample, truth = sample.assign(weight=1 / sample["chance"]), 0.2 * LOADINGS @ [*WEIGHTS.values()]
    assert errors_from_truth(sample, truth).min() > 5
    assert errors_from_truth(sample, truth, sample_weight="weight").max() < 3


@pytest.mark.parametrize("cause", ["x1", "y1"])
def test_outcomes_missing_at_random_do_not_bias_the_estimates(cause):
    frame = assigned(lambda f: 0.5, 12000)
    lost = (
        np.random.default_rng(2).random(len(frame)) < 0.7 * expit(2 * frame[cause]) * frame["arm"]
    )
    frame.loc[lost, OUTCOMES if cause == "x1" else ["y0", "y2"]] = np.nan
    assert errors_from_truth(frame, missing_outcomes="complete")["ipw"] > 5
    assert errors_from_truth(frame).max() < 3


def test_a_wrong_rank_is_caught_by_the_gap_between_dm_and_dr():
    frame = make_trial(6000, average=0, slope=0)
    frame["y2"] += 0.4 * frame["x0"] * frame["arm"]
    fit = opened(frame, priorities=from_weights({"y2": 1})).fit()

    def at(rank):
        analysis = fit.with_rank(rank).analysis
        return compare(
            analysis, threshold_policy(analysis, 0, 0.0, True, 1), blanket_policy(analysis, 0)
        )

    assert codes([at(1).model_check, at(1).agreement]) == [
        "model_bias.material",
        "agreement.model_misfits",
    ]
    assert set(at(1).dissenters) == {"rr_dm", "rr_ipw", "rr_cv"}
    assert codes([at(2).model_check, at(2).meaning]) == ["model_bias.no_sign", "compared.gain"]
    assert at(2).agreement.code in ("agreement.full", "agreement.within_chance")


def test_plain_effects_are_clustered_weighted_regression():
    frame = make_trial(900, arms=3, villages=90).assign(weight=lambda f: np.exp(f["x2"] / 2))
    frame["y0"] = frame["y0"].mask(frame["x3"] > 1) * 100
    study = study_of(frame, cluster="village", sample_weight="weight", lower_is_better=["y0"])
    ours = study.fit().effects().query("outcome == 'y0'")
    rows = frame.dropna()
    peer = smf.wls("y0 ~ C(arm)", rows, weights=rows["weight"]).fit(
        cov_type="cluster", cov_kwds={"groups": rows["village"], "use_correction": False}
    )
    np.testing.assert_allclose(ours["estimate"], peer.params[1:])
    np.testing.assert_allclose(ours["std_error"], peer.bse[1:] * np.sqrt(90 / 89))
    assert (abs(ours["adjusted_estimate"] - ours["estimate"]) < 2 * ours["std_error"]).all()
