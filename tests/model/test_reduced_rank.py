import numpy as np
import pandas as pd
import pytest
from scipy import linalg
from sklearn.linear_model import LinearRegression
from sklearn.utils.estimator_checks import parametrize_with_checks
from statsmodels.multivariate.cancorr import CanCorr

import rrpolicy as rr
from tests.said import refused


def low_rank_data(rows=500, covariates=6, outcomes=5, rank=2, seed=0):
    rng = np.random.default_rng(seed)
    x = rng.normal(size=(rows, covariates)) * rng.uniform(0.5, 20, covariates) + 3
    slopes = rng.normal(size=(covariates, rank)) @ rng.normal(size=(rank, outcomes))
    noise = rng.normal(size=(rows, outcomes)) * rng.uniform(0.7, 1.4, outcomes)
    return x, (x / x.std(axis=0)) @ slopes + noise + 7


def textbook_slopes(x, y, rank, weighting):
    """Reinsel and Velu's estimator, with the symmetric eigenproblem."""
    x, y = x - x.mean(axis=0), y - y.mean(axis=0)
    ols = np.linalg.lstsq(x, y)[0]
    residual = y - x @ ols
    gamma = np.linalg.inv(residual.T @ residual) if weighting == "likelihood" else np.eye(len(y.T))
    root = linalg.sqrtm(gamma)
    vectors = np.linalg.eigh(root @ y.T @ x @ ols @ root)[1][:, ::-1][:, :rank]
    return np.linalg.inv(root) @ vectors @ vectors.T @ root @ ols.T


@pytest.mark.parametrize("shape", [(6, 5), (3, 7)])
@pytest.mark.parametrize("weighting", ["likelihood", "identity"])
def test_full_rank_is_weighted_ols(shape, weighting):
    x, y = low_rank_data(covariates=shape[0], outcomes=shape[1])
    weight = np.random.default_rng(1).uniform(0.2, 3, len(x))
    ours = rr.ReducedRankRegression(None, weighting).fit(x, y, weight)
    ols = LinearRegression().fit(x, y, weight)
    np.testing.assert_allclose(ours.coef_, ols.coef_, atol=1e-8)
    np.testing.assert_allclose(ours.intercept_, ols.intercept_, atol=1e-7)


@pytest.mark.parametrize("rank", [1, 2, 4])
@pytest.mark.parametrize("weighting", ["likelihood", "identity"])
def test_each_rank_is_the_textbook_estimator(rank, weighting):
    x, y = low_rank_data()
    fitted = rr.ReducedRankRegression(rank, weighting).fit(x, y)
    np.testing.assert_allclose(fitted.coef_, textbook_slopes(x, y, rank, weighting), atol=1e-7)
    assert np.linalg.matrix_rank(fitted.coef_, 1e-9) == rank


def test_canonical_correlations_match_statsmodels():
    x, y = low_rank_data()
    found = rr.ReducedRankRegression().fit(x, y).canonical_correlations_
    np.testing.assert_allclose(found, CanCorr(y, x).cancorr, atol=1e-8)


def two_arm_fit(rank, rows=1500, seed=0):
    x, y = low_rank_data(rows, 8, 7, rank, seed)
    frame = pd.DataFrame(np.column_stack([x, y]), columns=list("abcdefghPQRSTUV"))
    frame["arm"] = np.arange(rows) % 2
    return frame, rr.Study(frame, "arm", 0, list("PQRSTUV"), list("abcdefgh")).fit()


@pytest.mark.parametrize("rank", [1, 2, 3])
def test_every_criterion_finds_a_planted_rank(rank):
    frame, fit = two_arm_fit(rank)
    criteria = fit.rank_table()[["cv_error", "bic", "bunea_she_wegkamp"]]
    assert fit.rank == rank
    assert criteria["bic"].idxmin() == rank
    assert criteria["bunea_she_wegkamp"].idxmin() in (rank, rank + 1)
    assert (
        rr.ReducedRankRegression().fit(frame[list("abcdefgh")], frame[list("PQRSTUV")]).rank_
        == rank
    )


def test_bic_is_the_gaussian_likelihood_plus_its_penalty():
    frame, fit = two_arm_fit(2, rows=400)
    naive = np.zeros(8)
    for _, rows in frame.groupby("arm"):
        x, y = (rows[list(names)].to_numpy() for names in ("abcdefgh", "PQRSTUV"))
        for rank in range(8):
            residual = y - x @ textbook_slopes(x, y, rank, "likelihood").T
            fit_term = len(x) * np.linalg.slogdet(np.cov(residual.T))[1]
            naive[rank] += fit_term + np.log(len(x)) * rank * (8 + 7 - rank)
    np.testing.assert_allclose(fit.rank_table()["bic"], naive - naive[0], atol=1e-4)


def test_an_outcome_that_is_a_sum_changes_no_prediction():
    x, y = low_rank_data()
    widened = np.column_stack([y, y[:, 0] + y[:, 1]])
    plain, wide = (rr.ReducedRankRegression(2).fit(x, t).predict(x) for t in (y, widened))
    np.testing.assert_allclose(wide[:, :5], plain, atol=1e-4)


@pytest.mark.parametrize("rank", [0, 6, 1.5, "two", True])
def test_an_impossible_rank_is_refused(rank):
    with refused("rank.out_of_range", least=1, most=5):
        rr.ReducedRankRegression(rank).fit(*low_rank_data())


@parametrize_with_checks([rr.ReducedRankRegression()])
def test_scikit_learn_conventions(estimator, check):
    check(estimator)
