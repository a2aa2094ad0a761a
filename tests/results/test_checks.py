"""Each check finds what is planted, and stays quiet on a clean trial."""

import json

import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression

from rrpolicy.notes import Note
from rrpolicy.report.study_charts import check_figure
from rrpolicy.results.checks import all_checks
from rrpolicy.text.wording import Wording
from tests.trials import COVARIATES, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.errors.DataWarning")
SAY = Wording()


def checked(frame, **settings):
    analysis = study_of(frame, **settings).fit().analysis
    return {check.code: check for check in all_checks(analysis)}


def statuses(found):
    return {name: check.status for name, check in found.items()}


def selected(strength, rows=3000):
    """No lottery: x1 raises the outcomes and the chance of treatment, which has no effect."""
    frame = make_trial(rows, average=0, slope=0)
    frame["chance"] = 1 / (1 + np.exp(-strength * frame["x1"]))
    frame["arm"] = (np.random.default_rng(1).random(rows) < frame["chance"]).astype(int)
    return frame


def test_a_clean_trial_passes_every_check():
    table = study_of(make_trial(villages=60), cluster="village").fit().checks()
    assert list(table.columns) == ["check", "status", "verdict"]
    assert table["status"].tolist() == ["ok"] * 7


def test_standardised_differences_match_their_definition():
    frame = make_trial(arms=3).assign(w=lambda f: np.exp(f["x0"] / 2))
    groups = [group for _, group in frame.groupby("arm")]
    means = np.array([np.average(g[COVARIATES], axis=0, weights=g["w"]) for g in groups])
    variances = [np.diag(np.cov(g[COVARIATES].T, aweights=g["w"], ddof=0)) for g in groups]
    expected = (means[1:] - means[0]) / np.sqrt(np.mean(variances, axis=0))
    np.testing.assert_allclose(checked(frame, sample_weight="w")["balance"].after, expected)


def test_selection_is_caught_in_a_supposed_trial_and_undone_by_weighting():
    frame = selected(0.8)
    as_trial = checked(frame)
    assert as_trial["balance"].status == "problem"
    assert as_trial["balance"].findings[0].values["label"] == "x1"
    assert as_trial["effects"].table["finding"].eq("better").all()
    for settings in ({"design": "observational"}, {"propensity": "chance"}):
        found = checked(frame, **settings)
        assert set(statuses(found).values()) == {"ok"}
        assert found["balance"].before.max() > 0.6 > 0.1 > np.abs(found["balance"].after).max()
        assert found["effects"].adjusted
        assert found["effects"].table["finding"].eq("unclear").all()


def test_a_wrong_propensity_model_leaves_a_gap_that_a_flexible_one_closes():
    frame = selected(0).assign(x2=lambda f: np.exp(f["x1"]), x1=0.0)
    chance = np.where(frame["x2"] > 1, 0.9, 0.1)
    frame["arm"] = (np.random.default_rng(2).random(len(frame)) < chance).astype(int)
    logistic = LogisticRegression().fit(frame[["x2"]], frame["arm"]).predict_proba(frame[["x2"]])
    frame["smooth"] = logistic[:, 1].clip(0.01, 0.99)
    assert checked(frame, design="observational", propensity="smooth")["balance"].status != "ok"
    assert checked(frame, design="observational")["balance"].status == "ok"


def test_effective_rows_are_kish_s_and_poor_overlap_is_reported():
    frame = selected(1.0)
    weight = 1 / frame.loc[frame["arm"] == 1, "chance"]
    effective = checked(frame, propensity="chance")["overlap"].effective[1]
    assert effective == pytest.approx(weight.sum() ** 2 / (weight**2).sum())
    poor = checked(selected(5), design="observational")["overlap"]
    assert poor.status == "problem"
    assert poor.clipped > 600
    assert Note("overlap.clipped", count=poor.clipped, share=poor.clipped / 3000) in poor.findings


def test_a_cut_off_rule_has_no_overlap():
    frame = make_trial().assign(arm=lambda f: (f["x1"] > 0).astype(int))
    found = checked(frame, design="observational")["overlap"]
    assert found.status == "problem"
    assert found.findings == [Note("overlap.separated", labels=["x1"])]


def test_a_tiny_arm_is_a_problem():
    frame = make_trial().assign(arm=lambda f: (f.index < 8).astype(int))
    assert checked(frame)["overlap"].status == "problem"


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"missing_outcomes": "complete"},
        {"missing_outcomes": "complete", "cluster": "village", "strata": "half"},
        {"sample_weight": "weight_if_answered"},
    ],
)
def test_attrition_counts_rows_that_the_analysis_leaves_out(settings):
    frame = make_trial(1200, villages=120).assign(half=lambda f: f["village"] % 2)
    lost = np.random.default_rng(0).random(1200) < np.where(frame["arm"] == 1, 0.3, 0.05)
    frame.loc[lost, "y1"] = -99
    frame["weight_if_answered"] = np.where(lost, np.nan, 1.0)
    found = checked(frame, missing_codes={"y1": [-99]}, **settings)["attrition"]
    assert found.status == "problem"
    assert (found.findings[0].code, found.findings[0].values["label"]) == ("attrition.uneven", "y1")
    shares = [lost[frame["arm"] == arm].mean() for arm in (0, 1)]
    np.testing.assert_allclose(found.missing[:, 1], shares, atol=0.01)


@pytest.mark.parametrize(("share", "status"), [(0.05, "ok"), (0.4, "caution")])
def test_even_attrition_matters_only_when_large(share, status):
    frame = make_trial(1200)
    frame.loc[np.random.default_rng(0).random(1200) < share, "y1"] = np.nan
    assert checked(frame)["attrition"].status == status


def test_late_covariates_are_known_by_name_label_and_evidence():
    frame, noise = make_trial(), np.random.default_rng(5).normal(size=(7, 600))
    added = {
        "assets_endline": noise[0] + frame["arm"],
        "q7": noise[1],
        "loan": noise[2] + frame["arm"],
        "twin": frame["y0"] + 0.01 * noise[3],
        "assets_baseline": noise[4],
        "income_w1": noise[5],
        "income_w2": noise[6],
    }
    frame = frame.assign(**added)
    frame.attrs["labels"] = {"q7": "Savings at follow-up"}
    found = checked(frame, covariates=[*COVARIATES, *added])["timing"]
    assert found.status == "problem"
    assert {label: len(signs) for label, signs in found.signs.items()} == {
        "assets_endline": 2,
        "Savings at follow-up": 1,
        "loan": 1,
        "twin": 1,
        "income_w2": 1,
    }


def test_effects_keep_their_own_sign_and_flag_harm():
    frame = make_trial(2000, average=0.5)
    found = checked(frame, lower_is_better=["y2"])["effects"]
    assert found.table["finding"].tolist() == ["better", "better", "worse"]
    assert found.status == "caution"
    means = frame.groupby("arm")["y2"].mean()
    assert found.table["estimate"].iloc[2] == pytest.approx(means[1] - means[0])


def test_order_and_units_change_no_test():
    frame = make_trial(villages=50).assign(w=lambda f: 1 + f["x3"].abs())
    frame.loc[::9, "y0"] = np.nan
    other = frame.sample(frac=1, random_state=0).assign(
        w=lambda f: f.w * 70, x0=lambda f: f.x0 * 1e6
    )
    first, second = (checked(f, cluster="village", sample_weight="w") for f in (frame, other))
    np.testing.assert_allclose(first["balance"].std_error, second["balance"].std_error)
    assert [SAY(c.findings) for c in first.values()] == [SAY(c.findings) for c in second.values()]


@pytest.mark.parametrize(
    "settings",
    [
        {"covariates": []},
        {"covariates": [], "design": "observational"},
        {"outcomes": ["flat"]},
        {"covariates": ["pair"], "strata": "half"},
        {"design": "observational", "propensity_model": "boosting"},
    ],
)
def test_odd_studies_give_finite_charts_with_labels_as_text(settings):
    frame = make_trial(200, arms=4).assign(flat=1.0, pair=lambda f: f["arm"] // 2)
    frame["half"] = frame.index % 2
    frame.attrs["labels"] = dict.fromkeys(frame, "<b>%{x}</b>")
    for check in checked(frame, **settings).values():
        assert "nan" not in SAY(check.findings)
        if figure := check_figure(check, SAY):
            drawn = json.dumps(figure.to_dict(), allow_nan=False)
            assert "<b>" not in drawn
