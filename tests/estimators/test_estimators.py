import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from rrpolicy.estimators.jackknife import holm
from rrpolicy.model.propensity import fit_logit, logit_probabilities
from rrpolicy.results.sensitivity import sensitivity
from tests.estimators.naive import ten_estimates
from tests.said import refused
from tests.trials import COVARIATES, OUTCOMES, WEIGHTS, make_trial, study_of

RHO = np.array(list(WEIGHTS.values()))


def threshold(frame):
    return np.where(frame["x0"] > 0.2, 1, np.where(frame["x1"] > 0, frame["arm"].max(), 0))


def weighted_trial(arms=2, rows=400):
    frame = make_trial(rows, arms=arms)
    frame[OUTCOMES] += 3
    frame["weight"] = np.random.default_rng(1).uniform(0.3, 3, rows)
    return frame


def naive(frame, rank=1, propensity=None, centre=None, **options):
    weight, arm = frame["weight"].to_numpy(), frame["arm"].to_numpy()
    x = frame[COVARIATES].to_numpy()
    x = x - (np.average(x, axis=0, weights=weight) if centre is None else centre)
    if propensity is None:
        propensity = np.tile(np.bincount(arm, weight) / weight.sum(), (len(arm), 1))
    y = frame[OUTCOMES].to_numpy()
    return pd.Series(
        ten_estimates(x, arm, y, weight, propensity, threshold(frame), RHO, rank, **options)
    )


@pytest.mark.parametrize("arms", [2, 3])
@pytest.mark.parametrize("rank", [1, 2])
def test_each_estimator_is_its_formula(arms, rank):
    frame = weighted_trial(arms)
    fit = study_of(frame, sample_weight="weight", standardize=False).fit(rank)
    found = fit.evaluate(threshold, WEIGHTS)["value"]
    pd.testing.assert_series_equal(found, naive(frame, rank), check_names=False, atol=1e-7)


@pytest.mark.parametrize(
    ("coefficient", "basis"),
    [
        ("printed", "factors"),
        ("optimal", "mean"),
        ("optimal", "pooled_outcomes"),
        ("optimal", "pooled_index"),
        ("optimal", "arm_outcomes"),
        ("printed", "pooled_outcomes"),
        ("printed", "pooled_index"),
        ("printed", "arm_outcomes"),
    ],
)
def test_the_papers_control_variate_options_are_their_formulas(coefficient, basis):
    frame = weighted_trial()
    fit = study_of(frame, sample_weight="weight", standardize=False).fit(1)
    found = fit.evaluate(threshold, WEIGHTS, cv_coefficient=coefficient, cv_basis=basis)["value"]
    expected = naive(frame, coefficient=coefficient, basis=basis)
    np.testing.assert_allclose(found, expected, atol=1e-6)


def test_standardising_is_done_over_all_arms_and_after_the_sign_flip():
    frame = weighted_trial()
    fit = study_of(frame, sample_weight="weight", lower_is_better=["y1"]).fit(1)
    by_hand = frame.assign(y1=-frame["y1"])
    for name in OUTCOMES:
        centred = by_hand[name] - np.average(by_hand[name], weights=frame["weight"])
        by_hand[name] = centred / np.sqrt(np.average(centred**2, weights=frame["weight"]))
    np.testing.assert_allclose(fit.evaluate(threshold, WEIGHTS)["value"], naive(by_hand), atol=1e-7)


@pytest.mark.parametrize("known", [False, True])
def test_errors_are_those_of_refitting_without_each_cluster(known):
    frame = make_trial(480, villages=40).assign(chance=0.5)
    frame["weight"] = np.random.default_rng(1).uniform(0.3, 3, len(frame))
    settings = {"cluster": "village", "sample_weight": "weight", "standardize": False}
    fit = study_of(frame, propensity="chance" if known else None, **settings).fit(1)

    def estimate(rows):
        return naive(rows, propensity=np.full((len(rows), 2), 0.5) if known else None)

    gaps = pd.DataFrame([estimate(frame[frame["village"] != v]) for v in range(40)]) - estimate(
        frame
    )
    expected = np.sqrt(39 / 40 * (gaps**2).sum())
    # With estimated shares, the CV coefficient is refitted at the full sample's shares.
    tolerance = np.where(expected.index.str.endswith("cv") & (not known), 0.05, 1e-6)
    found = fit.evaluate(threshold, WEIGHTS)["std_error"]
    assert (np.abs(found / expected - 1) < tolerance).all()


def confounded(rows=1500, seed=0):
    rng = np.random.default_rng(seed)
    frame = make_trial(rows, seed, average=0, slope=0)
    frame["arm"] = (rng.random(rows) < expit(0.8 * frame["x1"])).astype(int)
    frame[OUTCOMES] += 0.3 * frame[["arm"]].to_numpy()
    return frame


def test_errors_count_the_estimation_of_propensities():
    frame = confounded().assign(village=lambda f: np.arange(len(f)) % 50, weight=1.0)
    frame[OUTCOMES] += 3 * frame[["x1"]].to_numpy()

    def estimate(rows):
        design = np.column_stack([np.ones(len(rows)), rows[COVARIATES]])
        fitted = fit_logit(design, rows["arm"].to_numpy(), np.ones(len(rows)), 2)
        return naive(rows, propensity=logit_probabilities(design, fitted))

    gaps = pd.DataFrame([estimate(frame[frame["village"] != v]) for v in range(50)]) - estimate(
        frame
    )
    study = study_of(frame, cluster="village", design="observational", standardize=False)
    found = study.fit(1).evaluate(threshold, WEIGHTS)["std_error"]
    np.testing.assert_allclose(found, np.sqrt(49 / 50 * (gaps**2).sum()), rtol=0.12)


def test_the_propensity_model_is_scikit_learns():
    from sklearn.linear_model import LogisticRegression

    frame = confounded()
    design = np.column_stack([np.ones(len(frame)), frame[COVARIATES]])
    weight = np.random.default_rng(0).uniform(0.5, 2, len(frame))
    ours = logit_probabilities(design, fit_logit(design, frame["arm"].to_numpy(), weight, 2))
    peer = LogisticRegression(tol=1e-10).fit(design[:, 1:], frame["arm"], weight)
    np.testing.assert_allclose(ours, peer.predict_proba(design[:, 1:]), atol=1e-5)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("model", ["logistic", "boosting"])
def test_dr_and_its_sensitivity_agree_with_doubleml_on_the_same_fits(model):
    import doubleml
    from doubleml.utils import DMLDummyClassifier, DMLDummyRegressor
    from sklearn.linear_model import LinearRegression

    frame = confounded(3000)
    fit = study_of(frame, design="observational", standardize=False, propensity_model=model).fit(3)
    sample = fit.analysis.sample
    rows = frame.iloc[sample.split.order].assign(index=lambda f: f[OUTCOMES] @ RHO)
    fits = {"ml_m": sample.propensity.of_arm[:, [1]]}
    for arm, own in rows.groupby("arm"):
        regression = LinearRegression().fit(own[COVARIATES], own[["index"]])
        fits[f"ml_g{arm}"] = regression.predict(rows[COVARIATES])
    data = doubleml.DoubleMLData(rows, "index", "arm", COVARIATES)
    peer = doubleml.DoubleMLIRM(data, DMLDummyRegressor(), DMLDummyClassifier())
    peer.fit(external_predictions={"arm": fits})

    ours = fit.evaluate(1, WEIGHTS, baseline=0).loc["dr"]
    assert ours["value"] == pytest.approx(peer.coef[0], abs=1e-6)
    assert ours["std_error"] == pytest.approx(peer.se[0], rel=0.2)
    assert ours["ci_low"] < 0.3 < ours["ci_high"]
    peer.sensitivity_analysis()
    found = sensitivity(
        fit.recommend(WEIGHTS).recommendation.analysis, *fit.analysis.scorer.blankets[::-1]
    )
    assert found.to_erase == pytest.approx(peer.sensitivity_params["rv"][0], rel=0.1)
    assert 0 < found.to_doubt < found.to_erase
    assert found.benchmark[0] == "x1"


def test_estimates_are_linear_in_the_weights_and_contrasts_are_differences():
    fit = study_of(make_trial()).fit()
    parts = sum(w * fit.evaluate(threshold, {name: 1})["value"] for name, w in WEIGHTS.items())
    np.testing.assert_allclose(fit.evaluate(threshold, WEIGHTS)["value"], parts, atol=1e-10)
    paired = fit.evaluate(threshold, WEIGHTS, baseline=1)
    np.testing.assert_allclose(
        paired["value"], parts - fit.evaluate(1, WEIGHTS)["value"], atol=1e-10
    )
    assert (fit.evaluate(threshold, WEIGHTS, baseline=threshold) == 0).all(axis=None)


def test_at_full_rank_denoising_changes_nothing():
    table = study_of(make_trial()).fit(3).evaluate(threshold, WEIGHTS, baseline=0)
    for plain, denoised in [
        ("dm", "rr_dm"),
        ("ols_ipw", "rr_ipw"),
        ("dr", "rr_dr"),
        ("ols_cv", "rr_cv"),
    ]:
        np.testing.assert_allclose(table.loc[plain], table.loc[denoised], atol=1e-9)


def test_a_new_rank_gives_what_a_new_fit_does():
    study = study_of(make_trial())
    switched, direct = study.fit().with_rank(2), study.fit(2)
    pd.testing.assert_frame_equal(
        *(f.evaluate(f.learn(WEIGHTS), WEIGHTS) for f in (switched, direct))
    )


def test_a_weight_of_two_is_a_repeated_row():
    frame = make_trial().assign(weight=lambda f: 1 + (f["x0"] > 0.5))
    repeated = frame.loc[frame.index.repeat(frame["weight"])]
    weighted = study_of(frame, sample_weight="weight").fit(1).evaluate(threshold, WEIGHTS)
    np.testing.assert_allclose(
        weighted["value"],
        study_of(repeated).fit(1).evaluate(threshold, WEIGHTS)["value"],
        atol=1e-8,
    )


def test_holm_matches_statsmodels():
    from statsmodels.stats.multitest import multipletests

    p_values = np.random.default_rng(0).uniform(0, 0.2, 12)
    np.testing.assert_allclose(holm(p_values), multipletests(p_values, method="holm")[1])


@pytest.mark.parametrize(
    ("policy", "weights", "code", "values"),
    [
        (7, WEIGHTS, "study.no_such_arm", {"name": "7"}),
        (None, WEIGHTS, "given_policy.unknown", {}),
        (lambda f: [0, 1], WEIGHTS, "given_policy.shape", {"rows": 100}),
        (lambda f: np.full(len(f), np.nan), WEIGHTS, "study.rows_without_arm", {}),
        (lambda f: np.full(len(f), 0.5), WEIGHTS, "given_policy.chances", {}),
        (1, {"y9": 1}, "no_such.outcome", {"name": "y9"}),
        (1, {"y0": np.nan}, "bad_setting.must_be", {"place": "weights.y0"}),
        (1, {"y0": 0}, "bad_setting.zero_weights", {}),
        (1, [1, 2, 3], "bad_setting.weights_by_name", {}),
    ],
)
def test_bad_policies_and_weights_are_named(policy, weights, code, values):
    with refused(code, **values):
        study_of(make_trial(100)).fit().evaluate(policy, weights)


@pytest.mark.parametrize("batch_rows", [1, 7, 50])
def test_control_variates_do_not_depend_on_how_unequal_groups_are_batched(monkeypatch, batch_rows):
    frame = make_trial(600, villages=60)
    frame = frame[np.random.default_rng(0).random(600) < (frame["village"] + 6) / 60]
    study = study_of(frame, cluster="village")
    whole = study.fit().evaluate(threshold, WEIGHTS)
    monkeypatch.setattr("rrpolicy.estimators.scorer._BATCH_ROWS", batch_rows)
    pd.testing.assert_frame_equal(study.fit().evaluate(threshold, WEIGHTS), whole)
