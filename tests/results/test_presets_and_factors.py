import numpy as np
import pandas as pd
import pytest
from scipy.linalg import eigh
from sklearn.decomposition import PCA
from statsmodels.multivariate.factor_rotation import rotate_factors

from rrpolicy.results.factors import PRESETS, shared_factors, varimax
from rrpolicy.settings.priorities import renamed
from tests.said import refused
from tests.trials import COVARIATES, OUTCOMES, make_trial, study_of

SIX = [f"y{j}" for j in range(6)]
PLANTED = np.array([[1.0, 0], [0.9, 0], [0.8, 0], [0, 0.9], [0, 0.7], [0, 0.6]])


def two_factor_trial(rows=6000, seed=0):
    """Covariates drive the first factor. The second differs only between the arms' means."""
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(rng.normal(size=(rows, 4)), columns=COVARIATES)
    frame["arm"] = rng.integers(2, size=rows)
    first = np.where(frame["arm"], frame["x0"], frame["x1"])
    frame[SIX] = np.column_stack([first, 2 * frame["arm"]]) @ PLANTED.T + rng.normal(size=(rows, 6))
    return frame


def shares(vector):
    return vector / np.abs(vector).sum()


def test_presets_match_their_closed_forms():
    frame = make_trial()
    frame["y2"] = frame["y0"] + frame["y1"] + 0.7 * frame["y2"]
    fit, y = study_of(frame).fit(), frame[OUTCOMES]
    anderson = list(fit.preset_weights("inverse_covariance").values())
    assert anderson == pytest.approx(shares(np.linalg.solve(y.corr(), np.ones(3))))
    assert anderson[2] < 0
    component = PCA(1).fit((y - y.mean()) / y.std()).components_[0]
    assert list(fit.preset_weights("principal_component").values()) == pytest.approx(
        shares(np.abs(component))
    )
    with refused("not_one_of", choices=[*map(repr, PRESETS)]):
        fit.preset_weights("anderson")


@pytest.mark.filterwarnings("ignore::rrpolicy.errors.DataWarning")
def test_a_repeated_outcome_shares_its_weight_and_a_constant_gets_none():
    frame = make_trial().assign(copy=lambda f: 3 * f["y0"], flat=1.0)
    plain = study_of(frame).fit().preset_weights("inverse_covariance")
    fit = study_of(frame, outcomes=[*OUTCOMES, "copy", "flat"]).fit()
    half = plain["y0"] / 2
    expected = plain | {"y0": half, "copy": half, "flat": 0}
    assert fit.preset_weights("inverse_covariance") == pytest.approx(expected)
    assert not fit.factors().loc["flat"].any()


def test_presets_respect_survey_weights_and_holes():
    frame = make_trial(3000).assign(w=lambda f: 1 + (f["y0"] > 1) * 2)
    repeated = frame.loc[frame.index.repeat(frame["w"])]
    expected = shares(np.linalg.solve(repeated[OUTCOMES].corr(), np.ones(3)))
    for tolerance in (1e-9, 0.02):
        found = study_of(frame, sample_weight="w").fit().preset_weights("inverse_covariance")
        assert list(found.values()) == pytest.approx(expected, abs=tolerance)
        frame.loc[::7, "y1"] = np.nan


def test_own_units_give_the_same_indices():
    frame = two_factor_trial(800)
    frame["y1"] *= 1000
    scaled, own = (study_of(frame, outcomes=SIX, standardize=s).fit(2) for s in (True, False))
    spread = frame[SIX].std(ddof=0)
    pd.testing.assert_frame_equal(own.factors().mul(spread, axis=0), scaled.factors())
    for name in ("inverse_covariance", "principal_component"):
        found = shares(pd.Series(own.preset_weights(name)) * spread)
        assert found.to_dict() == pytest.approx(scaled.preset_weights(name))


def test_planted_loadings_are_recovered_with_the_arms_mean_difference():
    frame = two_factor_trial()
    fit = study_of(frame, outcomes=SIX).fit(rank=2)
    found = shared_factors(fit.analysis)
    expected = PLANTED / frame[SIX].std().to_numpy()[:, None]
    unit = found.loadings / np.linalg.norm(found.loadings, axis=0)
    np.testing.assert_allclose(unit, expected / np.linalg.norm(expected, axis=0), atol=0.04)
    np.testing.assert_allclose(found.weights.T @ found.loadings, np.eye(2), atol=1e-8)
    scores = (frame[SIX] / frame[SIX].std()) @ found.weights
    np.testing.assert_allclose(scores.std(), 1)
    effects = [fit.evaluate(1, mix, baseline=0).loc["rr_dr"] for _, mix in fit.factors().items()]
    assert abs(effects[0]["value"]) < 0.1 and effects[1]["ci_low"] > 1


def test_factors_span_the_canonical_variates_of_a_naive_stacked_regression():
    frame = make_trial(arms=3)
    y = ((frame[OUTCOMES] - frame[OUTCOMES].mean()) / frame[OUTCOMES].std()).to_numpy()
    x = np.column_stack([np.ones(len(frame)), frame[COVARIATES]])
    design = np.hstack([x * (frame[["arm"]].to_numpy() == arm) for arm in range(3)])
    fitted = design @ np.linalg.lstsq(design, y)[0]
    naive = eigh(fitted.T @ fitted, y.T @ y)[1][:, -2:]
    found = study_of(frame).fit(rank=2).factors().to_numpy()
    np.testing.assert_allclose(naive @ np.linalg.lstsq(naive, found)[0], found, atol=1e-7)


def test_factors_ignore_the_order_of_rows_and_columns():
    frame = two_factor_trial(800)
    found = study_of(frame, outcomes=SIX).fit(rank=3).factors()
    again = study_of(frame[::-1], outcomes=SIX[::-1]).fit(rank=3).factors()
    pd.testing.assert_frame_equal(again.loc[SIX], found, atol=1e-7)


@pytest.mark.parametrize("factors", [2, 3, 4, 5])
def test_varimax_does_as_well_as_statsmodels(factors):
    loadings = np.random.default_rng(factors).normal(size=(12, factors))
    rotation = varimax(loadings)
    np.testing.assert_allclose(rotation.T @ rotation, np.eye(factors), atol=1e-10)
    theirs = rotate_factors(loadings, "varimax")[0]
    assert ((loadings @ rotation) ** 2).var(axis=0).sum() >= (theirs**2).var(axis=0).sum() - 1e-8


def test_factor_sliders_are_known_to_be_stale_at_another_rank():
    fit = study_of(two_factor_trial(800), outcomes=SIX).fit(rank=2)
    sliders = renamed(shared_factors(fit.analysis).sliders(), 0, "Food").at([10, 90])
    assert shared_factors(fit.analysis).defines(sliders)
    assert not shared_factors(fit.with_rank(3).analysis).defines(sliders)
    other = study_of(two_factor_trial(800, seed=1), outcomes=SIX).fit(rank=2)
    assert not shared_factors(other.analysis).defines(sliders)


@pytest.mark.filterwarnings("ignore::rrpolicy.errors.DataWarning")
def test_without_covariates_the_arms_give_the_factor():
    assert study_of(make_trial(), covariates=[]).fit().factors().shape == (3, 1)
