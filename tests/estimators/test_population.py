"""Whom the effects are about, when arms or strata are left out. All data are synthetic."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

import rrpolicy as rr
from tests.said import refused
from tests.trials import make_trial, problems_of, quiet_fit

ARMS = ["none", "grant", "advice"]
ROLES = {"control": "none", "outcomes": ["y"], "covariates": ["x"], "standardize": False}
DESIGNS = {
    "strata": {"strata": "town"},
    "known": {"propensity": {arm: f"p_{arm}" for arm in ARMS}},
    "estimated": {"design": "observational", "covariates": ["x", "town"]},
}
# The grant gains 1.5 in towns and loses 0.5 elsewhere, plus half of x.
FOR_ALL, WHERE_X_IS_POSITIVE = 0.5, 0.25 + 0.5 / np.sqrt(2 * np.pi)


def three_arms(seed, weighted=False, size=1, lost=0.0, rows=3000):
    """Most of those in towns got advice."""
    rng, village = np.random.default_rng(seed), np.arange(rows) // size
    town, x = (rng.random(rows) < 0.5)[village], rng.normal(size=rows)
    chances = np.where(town[:, None], [0.12, 0.18, 0.7], [0.55, 0.35, 0.1])
    arm = (rng.random(rows)[village, None] > chances.cumsum(axis=1)).sum(axis=1)
    y = x + town + (arm == 1) * (2 * town - 0.5 + x / 2) + 0.5 * rng.normal(size=rows)
    sampled = 0.4 + 0.6 * expit(2 * x) * (1 - town / 2) if weighted else np.ones(rows)
    frame = pd.DataFrame(chances, columns=[f"p_{name}" for name in ARMS]).assign(
        village=village, town=town * 1, x=x, arm=np.array(ARMS)[arm], code=arm, w=1 / sampled
    )
    frame["y"] = np.where(rng.random(rows) < lost, np.nan, y)
    return frame[rng.random(rows) < sampled]


@pytest.mark.parametrize("design", DESIGNS)
def test_effects_are_for_everyone_without_one_arm(design):
    cases = [(False, 1, "keep"), (True, 3, "keep"), (True, 1, "complete"), (False, 3, "complete")]
    for seed, (weighted, size, missing) in enumerate(cases):
        frame = three_arms(seed, weighted, size, lost=0.15)
        roles = {"sample_weight": "w", "cluster": "village", "missing_outcomes": missing}
        fit = quiet_fit(frame, **ROLES | roles | DESIGNS[design], arms=["grant"])
        rule = fit.evaluate(lambda f: np.where(f["x"] > 0, "grant", "none"), {"y": 1}, "none")
        everyone = fit.evaluate("grant", {"y": 1}, "none")
        for found, truth in ((rule, WHERE_X_IS_POSITIVE), (everyone, FOR_ALL)):
            errors = (found["value"] - truth) / found["std_error"]
            assert errors[["ipw", "dr", "cv"]].abs().max() < 3.5
        assert everyone.loc["dr", "std_error"] < 0.12  # The rows in use alone would give 0.


@pytest.mark.parametrize(
    "choice",
    [
        {"arms": ["grant"]},
        {"filters": [("arm", "!=", "advice")]},
        {"filters": [("code", "<", 2)]},
        {"filters": [("advice", "==", 0)], "treatment": ["grant", "advice"]},
    ],
)
def test_every_way_to_leave_out_an_arm_keeps_the_effects(choice):
    frame = three_arms(0).assign(
        grant=lambda f: 1 * (f["code"] == 1), advice=lambda f: f["code"] // 2
    )
    narrowed = [("x", ">", -1)]
    whole = quiet_fit(frame, **ROLES, strata="town", filters=narrowed).effects().set_index("arm")
    choice = choice | {"filters": choice.get("filters", []) + narrowed}
    part = quiet_fit(frame, **ROLES | choice, strata="town").effects().iloc[0]
    assert part["estimate"] == pytest.approx(whole.loc["grant", "estimate"])
    assert part["adjusted_estimate"] == pytest.approx(whole["adjusted_estimate"]["grant"], abs=0.02)


def test_rows_stand_for_an_arm_that_was_chosen_along_a_curve():
    rng = np.random.default_rng(0)
    x = rng.normal(size=6000)
    arm = np.where(
        rng.random(6000) < 0.05 + 0.7 * expit(2 * x**2 - 2), 2, rng.integers(2, size=6000)
    )
    frame = pd.DataFrame({"x": x, "arm": np.array(ARMS)[arm], "y": rng.normal(size=6000)})
    study = rr.Study(frame, "arm", **ROLES, design="observational", arms=["grant"]).prepared
    kept = x[study.rows] ** 2
    assert kept.mean() < 0.7 and np.average(kept, weights=study.weight) == pytest.approx(1, abs=0.1)


def pairs(size=1, count=200):
    """Of rows or of villages. The programme adds 0.5, and the poorest controls are lost."""
    rng, village = np.random.default_rng(0), np.arange(2 * count * size) // size
    frame = pd.DataFrame({"village": village, "pair": village // 2, "arm": village % 2})
    level = rng.normal(size=count)[frame["pair"]]
    frame["x"] = rng.normal(size=len(frame))
    frame["y"] = level + 0.5 * frame["arm"] + 0.3 * rng.normal(size=len(frame))
    return frame, (level < -0.7) & (frame["arm"] == 0)


PAIRED = {"outcomes": ["y"], "covariates": ["x"], "strata": "pair", "cluster": "village"}


@pytest.mark.parametrize("size", [1, 20])
def test_broken_pairs_are_left_out(size):
    frame, lost = pairs(size)
    fit = quiet_fit(frame[~lost], **PAIRED)
    assert len(fit.analysis.study.rows) == len(frame) - 2 * lost.sum()
    assert fit.effects()["adjusted_estimate"][0] == pytest.approx(0.5, abs=0.08)
    assert not problems_of(fit)


def test_pairs_that_a_missing_outcome_broke_still_show_their_losses():
    frame, lost = pairs()
    fit = quiet_fit(frame.assign(y=frame["y"].mask(lost)), **PAIRED, missing_outcomes="complete")
    assert "attrition.uneven" in problems_of(fit)
    assert fit.effects()["missing"][0] == pytest.approx(lost.mean())


def test_mostly_broken_pairs_are_a_problem_and_wholly_broken_ones_are_refused():
    frame, _ = pairs()
    halves = frame[frame["arm"] == frame["pair"] % 2]
    with refused("sampling.no_whole_stratum", column="pair"):
        quiet_fit(halves, **PAIRED)
    mostly = pd.concat([halves, frame[:80]]).drop_duplicates()
    assert "mostly_broken_strata" in problems_of(quiet_fit(mostly, **PAIRED))


def test_the_refusal_of_large_strata_carries_a_filter_for_all_of_them():
    frame = make_trial(1200).assign(site=lambda f: "site " + (f.index % 40).astype(str))
    frame.loc[frame.index % 40 < 12, "arm"] = 0
    with refused("sampling.strata_lack_arm") as caught:
        quiet_fit(frame, strata="site")
    fix = caught.value.notes[0].values["fix"]
    assert len(quiet_fit(frame, strata="site", **fix).analysis.study.rows) == 28 * 30


def test_a_village_spelt_two_ways_is_one_cluster_unless_its_arms_differ():
    frame = make_trial(400, villages=40)
    frame["name"] = np.where(frame.index < 200, "V", "v") + frame["village"].astype(str)
    order = frame.groupby("arm")["village"].rank(method="dense").astype(str)
    frame["code"] = np.where(frame["arm"], "A", "a") + order
    for name in ("name", "code"):
        study = quiet_fit(frame, cluster=name, keep_together=False).analysis.study
        assert study.cluster.max() + 1 == 40


def test_wrong_chances_are_a_problem_but_not_a_subsampled_arm():
    frame = make_trial(2000).assign(p=0.5, w=lambda f: 3 - 2 * f["arm"])
    frame = frame[(frame["arm"] == 1) | (frame.index % 3 == 0)]
    assert "miscalibrated" in problems_of(quiet_fit(frame, propensity="p"))
    assert not problems_of(quiet_fit(frame, propensity="p", sample_weight="w"))


def test_many_blanks_in_the_arm_or_the_take_up_are_a_problem():
    frame = make_trial().assign(joined=lambda f: f["arm"] * (f["x2"] > 0))
    blank = frame["x3"] > 0.3
    for column, code in (("arm", "outcomes_without_arm"), ("joined", "take_up.unknown")):
        fit = quiet_fit(frame.assign(**{column: frame[column].mask(blank)}), take_up="joined")
        assert code in problems_of(fit)
    frame.loc[blank, ["joined", "y0", "y1", "y2"]] = np.nan
    assert not problems_of(quiet_fit(frame, take_up="joined"))
