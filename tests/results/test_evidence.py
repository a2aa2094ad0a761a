"""Grades of evidence, and what the held-out figure describes. All data are synthetic."""

from dataclasses import replace

import numpy as np
import pytest

import rrpolicy as rr
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.policy.evidence import Proof
from rrpolicy.policy.options import SimpleRule
from rrpolicy.results.statement import statement
from tests.trials import WEIGHTS, codes, make_trial, study_of, true_effect, warned


@pytest.mark.parametrize(
    ("pooled", "counted", "share", "grades"),
    [
        (0.01, 0.01, 0.3, "none promising promising clear clear"),
        (0.01, 0.01, 1.0, "none none promising clear clear"),
        (0.01, 0.3, 0.3, "none none none clear clear"),
        (0.1, 0.1, 0.3, "none none promising promising clear"),
        (0.5, 0.5, 0.3, "none none none promising clear"),
        (0.01, 0.5, 0.3, "none none none promising clear"),
    ],
)
def test_the_pooled_test_sets_the_bars(pooled, counted, share, grades, monkeypatch):
    advice = study_of(make_trial()).fit().recommend(WEIGHTS, 0.3)
    monkeypatch.setattr(Proof, "p_value", lambda _, mix=None: pooled if mix is None else counted)
    given, rival = (
        (advice.learned.constraints, advice.analysis.mixing),
        SimpleRule((1 - share, share)),
    )
    found = [
        advice.analysis.learning.proof.grade({rival: Interval(z, 1, z - 2, z + 2)}, *given).evidence
        for z in (-1.5, -0.3, 0.3, 2.4, 3.5)
    ]
    assert found == grades.split()


def test_following_promising_rules_gains_and_says_what_is_at_stake():
    leads = []
    for seed in range(10):
        frame = make_trial(600, seed, slope=0.22)
        advice = study_of(frame).fit().recommend(WEIGHTS, 0.3)
        if advice.evidence == "promising":
            effect, rule = true_effect(frame, slope=0.22), advice.recommended_rule
            leads.append(np.mean(effect * rule.predict(frame)) - 0.3 * effect.mean())
            assert advice.verdict == "blanket" and rule is advice.rule
            assert codes(rule.cautions()) == ["unproven_rule"]
            said = statement(advice)
            stakes = dict(said.parts)["part.certainty"][0]
            assert said.headline.code == "headline.unproven"
            if stakes.code == "evidence.promising":
                assert stakes.values["gain"].value == pytest.approx(advice.gain.ci_high, abs=0.02)
                assert stakes.values["loss"].value == pytest.approx(-advice.gain.ci_low, abs=0.02)
    # Perfect targeting adds 0.22 times the normal density at the 70th percentile.
    assert len(leads) >= 3 and np.mean(leads) > 0.6 * 0.22 * 0.348


def test_differences_in_one_outcome_do_not_make_another_promising():
    hopeful = []
    for seed in range(12):
        frame = make_trial(400, seed, slope=1.0)
        frame["y2"] = 0.3 * frame["arm"] + np.random.default_rng(seed + 99).normal(size=len(frame))
        hopeful.append(study_of(frame).fit().recommend({"y2": 1}, 0.3).evidence != "none")
    assert np.mean(hopeful) <= 0.25


def test_close_results_are_averaged_over_splits_and_move_less_with_the_seed():
    study = study_of(make_trial(600, 3, slope=0.22))
    averaged, once = [], []
    for seed in range(6):
        advice = study.fit(seed=seed).recommend(WEIGHTS, 0.3)
        fit, arms = advice.analysis, advice.learned.assignment
        averaged.append(advice.gain.value)
        once.append(fit.gain(arms.first_split, advice.contest.best, fit.mixing).value)
        assert advice.estimates().loc["rr_dr", "value"] == pytest.approx(advice.gain.value)
    assert np.std(averaged) < 0.75 * np.std(once)


@pytest.mark.parametrize("arms", [2, 3])
def test_held_out_rules_give_each_arm_the_share_that_the_final_rule_does(arms):
    for seed in range(5):
        frame = make_trial(1200, seed, arms, average=0.15, slope=0.1, villages=30)
        held_out = study_of(frame, cluster="village").fit().recommend(WEIGHTS).learned.assignment
        assert held_out.share() == pytest.approx(held_out.final.share(), abs=0.02)


def test_a_tree_unlike_the_ones_that_were_scored_says_so():
    advice = study_of(make_trial()).fit().recommend(WEIGHTS, learner="tree", depth=1)
    assert "unlike_its_twins" not in codes(advice.alerts)
    everyone = advice.analysis.scorer.blankets[1]
    scored = replace(advice.learned.assignment, final=everyone)
    advice.learned = replace(advice.learned, assignment=scored)
    del advice.alerts
    assert "unlike_its_twins" in codes(advice.alerts)


@pytest.mark.parametrize("learner", ["default", "tree", "scorecard", "logistic"])
def test_the_automatic_rank_gives_the_rule_of_its_number(learner):
    study = rr.load_sample("rand_hie")
    automatic = study.fit()
    fits = automatic, automatic.with_rank(automatic.rank)
    with warned():
        one, other = (fit.learn(None, 0.3, learner=learner).predict(study.frame) for fit in fits)
    assert np.array_equal(one, other)
