"""Which option is recommended, and on what evidence, in synthetic worlds whose truth is known."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import rrpolicy as rr
from rrpolicy.estimators.heterogeneity import EqualEffectsTest
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.notes import Note
from rrpolicy.policy.folds import held_out_default
from rrpolicy.report.summary import short_answer
from rrpolicy.results.caveats import alerts
from rrpolicy.results.recommendation import Contrast, Recommendation
from tests.report.test_brief import Brief
from tests.said import codes_in, found, warnings_given
from tests.trials import WEIGHTS, codes, make_trial, study_of, true_effect

# `listed` is unrelated to who gains. The lowest `x1` are the worst off without the programme.
PRESENT, NEED = {"present": "listed", "highest_first": True}, {"need": "x1"}


@cache
def world(average, slope, rows=1500, seed=0, **roles):
    """The one outcome keeps its own units, so a row's true gain is `average` + `slope` x0."""
    frame = make_trial(rows, seed, average=average, slope=slope)
    frame = frame.assign(
        id=frame.index,
        listed=(frame["x2"].rank(pct=True) > 0.7).astype(int),
        side=np.where(frame["x2"] < -0.8, "west", "east"),
        caste=np.where(frame["x0"] < -0.5, "low", "high"),
    )
    return frame, study_of(frame, outcomes=["y0"], standardize=False, id="id", **roles).fit()


@cache
def three_outcomes():
    return study_of(make_trial()).fit()


def marked(advice, column="recommended"):
    (name,) = advice.options().query(column).index
    return name


@pytest.mark.parametrize(
    ("average", "options", "default"),
    [
        (0.8, PRESENT | NEED, "present"),
        (0.8, NEED, "neediest"),
        (0.8, {}, "lottery"),
        (-0.8, {}, "nobody"),
    ],
)
def test_where_nothing_is_learned_the_default_stands(average, options, default):
    advice = world(average, 0)[1].recommend(budget=0.3, use=[], **options)
    assert marked(advice, "default") == marked(advice) == advice.recommended_rule.kind == default
    assert advice.evidence == "none"


@pytest.mark.parametrize(("options", "default"), [(PRESENT, "present"), (NEED, "neediest")])
def test_a_chance_lead_does_not_displace_the_default(options, default):
    kept = []
    for seed in range(8):
        advice = world(0.8, 0, 400, seed)[1].recommend(budget=0.3, **options)
        lead, high = advice.options().loc["learned", ["over_default", "over_default_ci_high"]]
        # Ahead, but by less than one standard error.
        if 0 < lead < (high - lead) / 2:
            kept.append(marked(advice))
    assert len(kept) >= 2 and set(kept) == {default}


@pytest.mark.parametrize(("options", "default"), [(PRESENT, "present"), (NEED, "neediest")])
def test_a_clear_lead_does(options, default):
    frame, fit = world(0.4, 1)
    advice = fit.recommend(budget=0.3, **options)
    assert (marked(advice, "default"), marked(advice)) == (default, "learned")
    change = advice.recommended_rule.predict(frame) - advice.rule_for(default).predict(frame)
    row = advice.options().loc["learned"]
    truth = np.mean(change * true_effect(frame, 0.4, 1))
    assert 0 < row["over_default_ci_low"] < truth < row["over_default_ci_high"]
    assert found(short_answer(advice.recommendation).parts, "why.beats")


@pytest.mark.parametrize("seed", range(4))
def test_no_recommendation_is_estimated_to_lose_or_to_trail_the_default(seed):
    """Effects and costs are near enough to each other for the estimates to fall on either side."""
    fit = world(0.2, 0.15, 400, seed)[1]
    for options in ({}, PRESENT, NEED):
        for limits in ({"budget": 0.3}, {"budget": 0.3, "cost": 0.2}, {"cost": 0.2}):
            advice = fit.recommend(learner="logistic", **options, **limits)
            row = advice.options().loc[marked(advice)]
            assert min(row["value"], row["over_default"]) > -1e-9


def test_the_neediest_are_not_served_at_a_loss_though_a_lottery_would_pay():
    advice = world(0.8, 1)[1].recommend(budget=0.3, cost=0.4, need="x0", use=[])
    assert advice.options().at["neediest", "ci_high"] < 0
    assert (marked(advice, "default"), marked(advice)) == ("neediest", "lottery")
    assert found(
        short_answer(advice.recommendation).parts, "why.beats", rival=Note("policy.neediest")
    )


def test_a_default_without_places_is_called_by_its_own_name():
    advice = world(0.8, 0)[1].recommend(budget=0, use=[], **PRESENT)
    assert found(
        short_answer(advice.recommendation).parts, "why.serves_nobody", rival=Note("policy.present")
    )


def test_a_present_rule_that_breaks_a_floor_is_offered_within_the_limits():
    frame, fit = world(0.8, 0)
    advice = fit.recommend(budget=0.3, group="side", floor={"west": 0.4}, use=[], **PRESENT)
    assert marked(advice, "default") == marked(advice) == "present_within_limits"
    (breaks,) = found(advice.recommendation.alerts, "breaks.limits", option=Note("policy.present"))
    (floor,) = found(breaks, "breaks.floor", group="side: west", rate=0, floor=0.4)
    broken = fit.setup.wording(floor)
    assert advice.options().query("breaks != ''")["breaks"].to_dict() == {"present": broken}
    assert fit.setup.wording(breaks) in advice.caveats
    assert codes_in(short_answer(advice.recommendation).headline) == [
        "headline.sure",
        "do.present_within_limits",
    ]
    assert np.array_equal(advice.rule_for("present").predict(frame), frame["listed"])
    treated = frame.assign(arm=advice.recommended_rule.predict(frame))
    assert treated.query("side == 'west'")["arm"].mean() == pytest.approx(0.4, abs=0.01)
    assert treated["arm"].mean() == pytest.approx(0.3, abs=0.002)
    assert not treated.query("side == 'east' and listed == 0")["arm"].any()


def test_the_summary_and_the_brief_describe_the_recommended_option():
    """The present rule knows who gains, and the learned one may not."""
    frame, fit = world(0.8, 1)
    advice = fit.recommend(budget=0.3, cost=0.5, present="x0", highest_first=True, use=["x1"])
    assert marked(advice) == "present"
    chosen = frame["x0"].rank(pct=True) > 0.7
    row = fit.evaluate(lambda _: chosen.astype(int), baseline=0).loc["rr_dr"]
    gain = row["value"]
    assert gain == pytest.approx(np.mean(chosen * true_effect(frame, 0.8, 1)), abs=0.1)
    assert advice.net_benefit.value == pytest.approx(gain - 0.3 * 0.5)
    assert advice.net_benefit.ci_low > advice.options().at["learned", "ci_high"]

    say, brief = fit.setup.wording, Brief(advice.to_html()).text
    for note in (
        Note("headline.sure", action=Note("do.present")),
        Note("gain_over_control", gain=advice.net_benefit),
        Note("worth.back", ratio=gain / (0.3 * 0.5)),
    ):
        assert say(note) in f"{advice.summary} {advice.details}" and say(note) in brief
    returns = advice.value_for_money().set_index("policy")["gain_per_cost"]
    assert returns["recommended"] == pytest.approx(gain / (0.3 * 0.5))
    (change,) = short_answer(advice.recommendation).parts[0][1][0].values["changes"]
    assert change.values["after"].value - change.values["before"].value == pytest.approx(gain)
    assert say("change.some", change=Interval(*row)) in brief
    assert say("formula.not_causes") not in brief


@pytest.mark.parametrize(
    ("roles", "options"), [({"protected": ("caste",)}, {}), ({}, {"group": "caste"})]
)
def test_a_group_that_is_all_but_shut_out_is_named(roles, options):
    frame, fit = world(0.4, 1, **roles)
    advice = fit.recommend(budget=0.3, **options)
    rates = frame.assign(arm=advice.recommended_rule.predict(frame)).groupby("caste")["arm"].mean()
    own, rest = (pytest.approx(rates[caste], abs=0.005) for caste in ("low", "high"))
    (alert,) = found(advice.recommendation.alerts, "shut_out.groups")
    assert len(alert.values["groups"]) == 1 and fit.setup.wording(alert) in advice.caveats
    assert found(alert, "shut_out.group", group="caste: low", own=own, rest=rest)
    for fair in ({"use": []}, {"group": "caste", "equal_rates": True}):
        alerted = fit.recommend(budget=0.3, **options | fair).recommendation.alerts
        assert not found(alerted, "shut_out.groups")


def test_no_recommendation_is_said_to_shut_anyone_out_while_it_is_withheld():
    frame = world(0.4, 1)[0].assign(x3=lambda f: f["x3"] + f["arm"])
    advice = study_of(frame, id="id").fit().recommend(budget=0.3, group="side", **PRESENT)
    assert advice.open_problems and not found(advice.recommendation.alerts, "shut_out.groups")


def test_the_ineligible_and_those_whom_the_present_rule_leaves_out_are_counted_once():
    frame, fit = world(0.8, 0)
    advice = fit.recommend(eligible=[("x3", ">", 0)], use=[], budget=0.1, **PRESENT)
    said = {
        n.code: n.values for n in dict(short_answer(advice.recommendation).parts)["part.losers"]
    }
    shares = [said[f"left_out.{why}"]["share"] for why in ("ineligible", "by_present")]
    assert shares[0] == pytest.approx(np.mean(frame["x3"] <= 0))
    assert sum(shares) == pytest.approx(
        1 - advice.recommended_rule.predict(frame).mean(), abs=0.002
    )


@pytest.mark.parametrize(
    ("pooled", "counted", "budget", "grades"),
    [
        (0.01, 0.01, 0.3, "none promising promising clear clear"),
        (0.01, 0.3, 0.3, "none none promising clear clear"),
        (0.1, 0.1, 0.3, "none promising promising promising clear"),
        (0.5, 0.5, None, "none none none promising clear"),
        (0.01, 0.5, 0.3, "none none none promising clear"),
    ],
)
def test_the_pooled_test_sets_the_bars(pooled, counted, budget, grades, monkeypatch):
    """`pooled` is the p-value for all three outcomes, and `counted` for the one with weight."""
    fit, found = three_outcomes(), []
    monkeypatch.setattr(
        EqualEffectsTest, "p_value", lambda _, outcomes: pooled if len(outcomes) == 3 else counted
    )
    analysis = fit.recommend({"y0": 1}, budget, learner="logistic").recommendation.analysis
    for lead in (-0.3, 0.3, 1.0, 2.4, 3.5):
        monkeypatch.setattr(Interval, "lead", lambda *_, lead=lead: lead)
        found.append(Recommendation(analysis).choice.evidence)
    assert found == grades.split()


def test_following_promising_rules_gains_and_says_what_is_at_stake():
    leads = []
    for seed in range(6):
        frame = make_trial(600, seed, slope=0.22)
        advice = study_of(frame).fit().recommend(WEIGHTS, 0.3)
        if advice.evidence == "promising":
            effect, rule = true_effect(frame, slope=0.22), advice.recommended_rule
            leads.append(np.mean(effect * rule.predict(frame)) - 0.3 * effect.mean())
            assert advice.verdict == "blanket" and rule is advice.rule
            assert codes(rule.data.cautions()) == ["unproven_rule"]
            said = short_answer(advice.recommendation)
            stakes = dict(said.parts)["part.certainty"][0]
            assert said.headline.code == "headline.unproven"
            if stakes.code == "evidence.promising":
                assert stakes.values["gain"].value == pytest.approx(advice.gain.ci_high, abs=0.02)
                assert stakes.values["loss"].value == pytest.approx(-advice.gain.ci_low, abs=0.02)
    # Perfect targeting adds 0.22 times the normal density at the 70th percentile.
    assert len(leads) >= 3 and np.mean(leads) > 0.6 * 0.22 * 0.348


def test_differences_in_one_outcome_do_not_make_another_promising():
    hopeful = []
    for seed in range(8):
        frame = make_trial(400, seed, slope=1.0)
        frame["y2"] = 0.3 * frame["arm"] + np.random.default_rng(seed + 99).normal(size=len(frame))
        hopeful.append(study_of(frame).fit().recommend({"y2": 1}, 0.3).evidence != "none")
    assert np.mean(hopeful) <= 0.25


def test_close_results_are_averaged_over_splits_and_move_less_with_the_seed():
    study = study_of(make_trial(600, 3, slope=0.22))
    averaged, once = [], []
    for seed in range(4):
        advice = study.fit(seed=seed).recommend(WEIGHTS, 0.3)
        found, choice = advice.recommendation, advice.recommendation.choice
        first = found.analysis.net_gain(choice.learned.policy.first_split)
        averaged.append(advice.gain.value)
        once.append((first - choice.gains[choice.simple]).value)
        estimates = found.estimates(Contrast(choice.learned, choice.simple))
        assert estimates.loc["rr_dr", "value"] == pytest.approx(advice.gain.value)
    assert np.std(averaged) < 0.75 * np.std(once)


@pytest.mark.parametrize("arms", [2, 3])
def test_held_out_rules_give_each_arm_the_share_that_the_final_rule_does(arms):
    for seed in range(5):
        frame = make_trial(1200, seed, arms, average=0.15, slope=0.1, villages=30)
        analysis = study_of(frame, cluster="village").fit().analysis
        held_out = held_out_default(analysis.folds(), analysis.mixing)
        assert held_out.share() == pytest.approx(held_out.final.share(), abs=0.02)


def test_a_tree_unlike_the_ones_that_were_scored_says_so():
    advice = three_outcomes().recommend(WEIGHTS, learner="tree", depth=1).recommendation
    assert advice.choice.targets and "unlike_its_folds" not in codes(advice.alerts)
    everyone = advice.analysis.scorer.blankets[1]
    other = replace(advice.winner, policy=replace(advice.winner.policy, final=everyone))
    choice = replace(advice.choice, options={"learned": other}, winner=other)
    assert "unlike_its_folds" in codes(alerts(advice.analysis, choice))


@cache
def real_trial():
    study = rr.load_sample("rand_hie")
    return study.frame, study.fit()


@pytest.mark.parametrize("learner", ["default", "tree", "scorecard", "logistic"])
def test_the_automatic_rank_gives_the_rule_of_its_number(learner):
    frame, automatic = real_trial()
    fits = automatic, automatic.with_rank(automatic.rank)
    with warnings_given():
        one, other = (fit.learn(None, 0.3, learner=learner).predict(frame) for fit in fits)
    assert np.array_equal(one, other)
