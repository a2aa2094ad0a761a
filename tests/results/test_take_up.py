"""Effects on those who joined, against two-stage least squares. All data are synthetic."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

import rrpolicy as rr
from rrpolicy.results.effects import take_up_notes
from tests.said import refused, warnings_given
from tests.trials import OUTCOMES, WEIGHTS, codes, make_trial, study_of


def offered(rows=1500, keen=0.6, always=0.1, **design):
    """Joining adds 1 to every outcome, and the keen are better off anyway."""
    frame, rng = make_trial(rows, average=0, slope=0, **design), np.random.default_rng(7)
    reluctance = rng.random(rows)
    frame["joined"] = (reluctance < np.where(frame["arm"] > 0, keen, always)).astype(float)
    frame[OUTCOMES] = frame[OUTCOMES].add(frame["joined"] - reluctance, axis=0)
    return frame.assign(w=rng.uniform(0.5, 2, rows))


def two_stage(frame, outcome):
    """The estimate, and its error from the residuals at the true take-up."""
    weights, groups = frame["w"], frame["village"]
    first = sm.WLS(frame["joined"], sm.add_constant(frame["arm"]), weights).fit().fittedvalues
    design = sm.add_constant(first)
    level, effect = sm.WLS(frame[outcome], design, weights).fit().params
    residual = frame[outcome] - level - effect * frame["joined"]
    second = sm.WLS(residual, design, weights).fit(cov_type="cluster", cov_kwds={"groups": groups})
    return effect, second.bse.iloc[1]


@pytest.mark.parametrize("arms", [2, 3])
def test_the_effect_on_joiners_is_that_of_two_stage_least_squares(arms):
    frame = offered(arms=arms, villages=150)
    frame.loc[::7, "y1"] = np.nan
    study = study_of(frame, take_up="joined", cluster="village", sample_weight="w")
    for row in study.fit().effects().itertuples():
        pair = frame[frame["arm"].isin([0, row.arm])].dropna(subset=row.outcome)
        effect, error = two_stage(pair.assign(arm=pair["arm"].clip(0, 1)), row.outcome)
        assert row.complier_estimate == pytest.approx(effect)
        assert row.complier_std_error == pytest.approx(error, rel=0.01)
        assert row.complier_ci_low < effect < row.complier_ci_high


def test_the_interval_ends_where_the_offer_would_leave_a_clear_residue():
    frame = offered(keen=0.25)
    row = study_of(frame, take_up="joined").fit().effects().iloc[0]
    for end in row["complier_ci_low"], row["complier_ci_high"]:
        rest = sm.OLS(frame["y0"] - end * frame["joined"], sm.add_constant(frame["arm"]))
        assert abs(rest.fit(cov_type="HC1").tvalues["arm"]) == pytest.approx(2.0, abs=0.06)


@pytest.mark.parametrize(
    ("keen", "doubts"), [(0.6, []), (0.18, ["take_up.weak"]), (0.1, ["take_up.none"])]
)
def test_an_offer_that_did_little_is_warned_of(keen, doubts):
    with warnings_given() as notes:
        fit = study_of(offered(keen=keen), take_up="joined").fit()
    assert codes(take_up_notes(fit.analysis.models)) == ["take_up.rates", *doubts]
    assert [code for code in notes if code.startswith("take_up")] == doubts
    assert fit.effects()["complier_estimate"].isna().all() == (doubts == ["take_up.none"])


def test_the_ways_of_recording_take_up_agree():
    frame = offered(always=0)
    expected = study_of(frame, take_up="joined").fit().effects()
    for joined, doubts in (
        (frame["joined"].where(frame["arm"] > 0), []),
        (frame["joined"].map({0: "No", 1: "Yes"}), []),
        (frame["joined"].replace(0, np.nan), ["take_up.blank_is_no"]),
    ):
        with warnings_given() as notes:
            found = study_of(frame.assign(joined=joined), take_up="joined").fit().effects()
        pd.testing.assert_frame_equal(found, expected)
        assert [*notes] == doubts


def test_take_up_changes_no_rule_and_is_not_needed_to_apply_one():
    frame = offered()
    frame["y0"] += frame["arm"] * frame["x0"]
    plain, told = (study_of(frame, **more).fit() for more in ({}, {"take_up": "joined"}))
    arms = told.learn(WEIGHTS, 0.3).predict(frame.drop(columns="joined"))
    assert np.array_equal(arms, plain.learn(WEIGHTS, 0.3).predict(frame))
    assert "complier_estimate" not in plain.effects()


@pytest.mark.parametrize(
    ("roles", "code"),
    [
        ({"take_up": "w"}, "study.take_up_not_yes_no"),
        ({"take_up": "joined", "covariates": ["joined"]}, "bad_setting.take_up_decides"),
    ],
)
def test_a_column_that_cannot_be_take_up_is_refused(roles, code):
    with refused(code):
        study_of(offered(), **roles)


def test_take_up_is_guessed_only_where_one_column_stands_out():
    frame = offered(always=0).drop(columns="w").rename(columns={"arm": "treatment"})
    assert rr.suggest_roles(frame).take_up == "joined"
    unnamed = frame.assign(q7=frame["joined"].where(frame["treatment"] > 0)).drop(columns="joined")
    assert rr.suggest_roles(unnamed).take_up == "q7"
    assert rr.suggest_roles(unnamed.assign(q8=1 - unnamed["q7"])).take_up is None
