"""The shipped real trial, the RAND experiment, against statsmodels."""

import numpy as np
import pytest
import statsmodels.formula.api as smf
from statsmodels.multivariate.cancorr import CanCorr

import rrpolicy as rr

OUTCOMES = ["mdvis", "notmdvis", "outpdol", "drugdol"]
COMPLETE = ["xage", "female", "child", "num", "disea"]


@pytest.fixture(scope="module")
def frame():
    return rr.load_sample("rand_hie").frame


@pytest.mark.parametrize("design", [{}, {"sample_weight": "w", "cluster": "block"}])
def test_plain_effects_match_survey_regression(frame, design):
    if design:  # The extract has no weights or clusters, so these stand in for them.
        frame = frame.assign(w=1 / frame["num"], block=frame["zper"] // 40)
    effects = rr.Study(frame, "free_care", 0, OUTCOMES, COMPLETE, **design).fit().effects()
    groups = frame["block"] if design else frame["zper"]
    for row in effects.itertuples():
        model = smf.wls(f"{row.outcome} ~ free_care", frame, weights=frame["w"] if design else 1)
        peer = model.fit(cov_type="cluster", cov_kwds={"groups": groups, "use_correction": False})
        correction = np.sqrt(groups.nunique() / (groups.nunique() - 1))
        expected = (peer.params["free_care"], peer.bse["free_care"] * correction)
        assert (row.estimate, row.std_error) == pytest.approx(expected, rel=1e-8)


def test_adjusted_effects_at_full_rank_match_regression_with_interactions(frame):
    effects = rr.Study(frame, "free_care", 0, OUTCOMES, COMPLETE).fit(rank=4).effects()
    centred = frame.assign(**(frame[COMPLETE] - frame[COMPLETE].mean()))
    for row in effects.itertuples():
        formula = f"{row.outcome} ~ free_care * ({' + '.join(COMPLETE)})"
        peer = smf.ols(formula, centred).fit(cov_type="HC3")
        assert row.adjusted_estimate == pytest.approx(peer.params["free_care"], rel=1e-6)
        assert row.adjusted_std_error == pytest.approx(peer.bse["free_care"], rel=0.2)


def test_canonical_correlations_match(frame):
    found = rr.Study(frame, "free_care", 0, OUTCOMES, COMPLETE).fit().canonical_correlations()
    for arm, rows in frame.groupby("free_care"):
        np.testing.assert_allclose(
            found[arm], CanCorr(rows[OUTCOMES], rows[COMPLETE]).cancorr, atol=1e-8
        )


def test_the_sites_unequal_lotteries_are_a_problem_until_they_are_declared(frame):
    def balance(**design):
        study = rr.Study(frame, "free_care", 0, OUTCOMES, ["site"], **design)
        return study.fit().checks().set_index("check").at["Balance", "status"]

    sites = smf.logit("free_care ~ C(site)", frame).fit(disp=False)
    assert sites.llr_pvalue < 0.001
    assert balance() != "ok" == balance(strata="site")


def test_guessed_roles_make_a_study_as_they_stand():
    study = rr.load_sample("anti_poverty_synthetic")
    roles = rr.suggest_roles(study.frame)
    assert (roles.treatment, roles.control, roles.cluster) == ("programme", 0, "village")
    assert not set(roles.covariates) & set(study.prepared.spec.outcomes)
    assert dict(roles)["id"] == "household"
