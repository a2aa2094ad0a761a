"""Gain against spend, beside the true curve and the verdict."""

import numpy as np
import pytest
from scipy.stats import norm

import rrpolicy as rr
from rrpolicy.notes import Note
from rrpolicy.report.summary import short_answer
from rrpolicy.results.qini import lead_over_lottery
from tests.said import found, refused
from tests.trials import make_trial, study_of, with_targeting

FIRST = {"y0": 1}


@pytest.fixture(scope="module")
def fit():
    frame = make_trial(3000, seed=5)
    frame["half"] = (frame["x0"] > 0).astype(int)
    frame["holes"] = frame["x0"].where(frame["x0"] > 0)
    return study_of(frame, standardize=False).fit()


def curve(table, rule):
    return table[table["rule"] == rule].set_index("budget")


def test_each_curve_follows_its_closed_form(fit):
    """The effect is 0.2 + 0.6 x0, with x0 standard normal."""
    table = fit.qini(FIRST, present="x0")
    share = np.linspace(0, 1, 21)
    worthwhile = np.minimum(share, norm.cdf(0.2 / 0.6))
    truths = {
        "targeted": 0.2 * worthwhile + 0.6 * norm.pdf(norm.ppf(worthwhile)),
        "lottery": 0.2 * share,
        "present": 0.2 * share - 0.6 * norm.pdf(norm.ppf(share)),
    }
    truths["targeted - present"] = truths["targeted"] - truths["present"]
    for rule, truth in truths.items():
        found = curve(table, rule)
        assert (abs(found["value"] - truth) <= 3 * found["std_error"] + 1e-12).all()
        assert found["std_error"].max() < 0.05


def test_ties_in_the_present_rule_draw_lots_and_holes_come_last(fit):
    tied = curve(fit.qini(FIRST, present="half", highest_first=True), "present")["value"]
    assert tied.iloc[8] == pytest.approx(2 * tied.iloc[4])
    # A yes/no column serves only those flagged. A score goes on, to its blanks.
    flagged, share = tied.iloc[-1], fit.analysis.study.frame["half"].mean()
    assert tied.iloc[12] == pytest.approx(flagged)
    holes = curve(fit.qini(FIRST, present="holes"), "present")["value"]
    assert holes.iloc[12] == pytest.approx(np.interp(0.6, [share, 1], [flagged, holes.iloc[-1]]))


@pytest.mark.parametrize("budget", [0.33, rr.Budget(2500, {1: "cost", 2: 3}, 1000)])
def test_at_the_budget_the_curve_gives_the_verdicts_gain(budget):
    frame = make_trial(900, arms=3, average=0.3)
    frame["cost"], frame["w"] = np.random.default_rng(0).uniform(1, 9, (2, 900))
    fit = study_of(frame, sample_weight="w").fit()
    table, gain = fit.qini(FIRST, budget), fit.recommend(FIRST, budget).gain
    row = curve(table, "targeted - lottery").loc[getattr(budget, "total", budget)]
    assert (row["value"], row["std_error"]) == pytest.approx((gain.value, gain.std_error), rel=0.02)


def test_notes_give_the_paired_differences(fit):
    worst, best = (fit.recommend(FIRST, 0.3, present="x0", highest_first=top) for top in (0, 1))
    assert worst.gain_over_present.reading == "gain" != best.gain_over_present.reading
    assert found(
        short_answer(worst.recommendation).parts, "why.beats", rival=Note("policy.present")
    )
    paired = curve(fit.qini(FIRST, 0.3, present="x0"), "targeted - present").loc[0.3, "value"]
    assert worst.gain_over_present.value == pytest.approx(paired)
    assert lead_over_lottery(fit.qini(FIRST), None).values["budget"] == 0.5


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"present": "y0"}, "late.surely"),
        ({"present": "income"}, "no_such.column"),
        ({"present": "x0", "present_arm": 0}, "stated_limit.present_is_control"),
    ],
)
def test_a_bad_present_rule_is_refused(fit, options, code):
    with refused(code):
        fit.qini(FIRST, **options)


def test_a_present_rule_that_does_better_is_kept_and_a_flag_is_taken_as_it_is():
    frame = make_trial(1500, average=0.0).assign(eligible=lambda f: (f["x0"] > 0).astype(int))
    fit = study_of(frame, covariates=["x1", "x2"]).fit()
    advice = fit.recommend(FIRST, present="eligible", highest_first=True)
    assert found(short_answer(advice.recommendation).headline, "do.present")
    present = fit.evaluate(lambda rows: rows["eligible"], FIRST, baseline=0).at["rr_dr", "value"]
    assert advice.net_benefit.value == pytest.approx(present)
    assert np.array_equal(advice.recommended_rule.predict(frame), frame["eligible"])


@pytest.mark.parametrize("limits", [{"eligible": [("x1", ">", 0)]}, {"cost": 0.1}])
def test_at_the_budget_each_curve_gives_its_row_of_the_options(fit, limits):
    limited = with_targeting(fit, budget=0.2, present="x0", highest_first=True, **limits)
    table, options = limited.qini(), limited.recommend().options()
    for rule, row in {"targeted": "learned", "lottery": "lottery", "present": "present"}.items():
        assert curve(table, rule).at[0.2, "value"] == pytest.approx(options.at[row, "value"])
