"""Arm 1 moves y0 by 0.6 x0 and y1 by 0.6 x1 - 0.2, so the truth is known for any weights."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from babel import Locale
from scipy.stats import norm

import rrpolicy as rr
from rrpolicy.notes import Note
from rrpolicy.results.tradeoffs import TARGETING, Explorer, winner_name
from rrpolicy.results.tradeoffs.frontier import Pair, current_point, frontier
from rrpolicy.results.tradeoffs.robustness import (
    STATUSES,
    robustness,
    status_list,
    tipping_points,
    with_share,
)
from rrpolicy.results.tradeoffs.safeguard import best_with_safeguard, least_tilt
from rrpolicy.results.tradeoffs.scenarios import compare_scenarios, minimax_blend
from rrpolicy.settings.priorities import Dial, Priorities, from_weights, sliders_for
from rrpolicy.text.audience import addressing
from rrpolicy.text.phrases import percent
from rrpolicy.text.wording import say
from tests.said import refused
from tests.trials import COVARIATES, OUTCOMES, codes, make_trial, study_of, with_targeting

SLIDERS = sliders_for(OUTCOMES)
NOBODY = Note("policy.nobody")
FIRST, SECOND = SLIDERS.at([100, 0, 0]), SLIDERS.at([0, 100, 0])


def effects_of(frame):
    return np.column_stack([0.6 * frame["x0"], 0.6 * frame["x1"] - 0.2, -0.4 * frame["x0"]])


def opposed_trial(rows=4000, seed=0, effects=effects_of):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(rng.normal(size=(rows, 4)), columns=COVARIATES)
    frame["arm"] = rng.integers(2, size=rows)
    frame["id"] = [f"{i:05d}" for i in rng.permutation(rows)]
    frame[OUTCOMES] = frame[["arm"]].to_numpy() * effects(frame) + rng.normal(size=(rows, 3))
    return frame


@cache
def opposed():
    frame = opposed_trial()
    return frame, study_of(frame, id="id").fit()


@cache
def uniform():
    """Everyone gains on y0 and loses on y1, and nobody differs."""
    frame = opposed_trial(2000, 2, lambda frame: np.array([0.5, -0.25, 0.3]))
    return frame, study_of(frame).fit()


def explorer_of(fit, **targeting):
    return Explorer(with_targeting(fit, **targeting).analysis)


def nobody(explorer):
    return explorer.simple_rules()[0]


def in_sds(frame):
    return effects_of(frame) / frame[OUTCOMES].std().to_numpy()


@cache
def awkward(arms):
    frame = make_trial(900, arms=arms, villages=90)
    frame = frame.assign(w=1 + frame.index % 3, cost=1 + frame["x2"].abs(), sex=frame["x0"] > 0.3)
    frame.loc[::9, "y1"] = np.nan
    settings = {"cluster": "village", "sample_weight": "w", "lower_is_better": ["y2"]}
    return study_of(frame, standardize=arms == 2, **settings).fit()


@pytest.mark.parametrize(
    ("arms", "rank", "targeting"),
    [
        (2, "auto", {}),
        (3, 1, {"budget": 0.3}),
        (3, 2, {"budget": rr.Budget(500, "cost"), "group": "sex", "equal_rates": True}),
        (2, 1, {"budget": 0.4, "group": "sex", "floor": 0.25, "learner": "tree", "depth": 1}),
        (2, 2, {"budget": rr.Budget(500, "cost"), "learner": "scorecard", "use": ["x0", "x3"]}),
        (2, 1, {"cost": 0.1, "learner": "logistic", "eligible": [("x3", "<", 1)]}),
        (2, 2, {"budget": 0.3, "present": "x0", "highest_first": True, "level": "village"}),
        (2, 2, {"budget": 0.3, "need": rr.Need(None, 0.5)}),
    ],
)
def test_any_weights_get_the_advice_that_recommend_gives(arms, rank, targeting):
    fit, weights = awkward(arms).with_rank(rank), {"y0": 1, "y1": 0.3, "y2": 0.2}
    theirs = fit.recommend(weights, **targeting).recommendation.choice
    ours = explorer_of(fit, **targeting).choice(fit.analysis.index(weights).mixing)
    assert np.array_equal(ours.learned.policy.chances, theirs.learned.policy.chances)
    assert np.array_equal(ours.winner.policy.final_chances, theirs.winner.policy.final_chances)
    assert ours.evidence == theirs.evidence


def test_group_floors_beyond_the_budget_are_refused():
    with refused("stated_limit.floors_over_budget"):
        explorer_of(awkward(2), budget=0.2, group="sex", floor=0.5)


@pytest.mark.parametrize("budget", [None, 0.2])
def test_the_frontier_follows_the_true_one(budget):
    frame, fit = opposed()
    truth = in_sds(frame)[:, :2]
    for split, point in fit.frontier("y0", "y1", budget).iterrows():
        gain = truth @ [split, 1 - split]
        best = gain > max(0, np.quantile(gain, 1 - (budget or 1)))
        for axis, expected in zip("ab", best @ truth / len(frame), strict=True):
            assert abs(point[f"gain_{axis}"] - expected) < 3 * point[f"std_error_{axis}"]
        assert point["treated"] <= (budget or 1) and point["verdict"] == "target"


def test_the_frontier_says_which_priority_improves_and_which_worsens():
    found = frontier(explorer_of(opposed()[1]), Pair(SLIDERS, 0, 1))
    moved = next(note for note in found.findings("a", "b")[1] if note.code == "frontier.moved")
    assert moved.values["first_up"] is True and moved.values["second_up"] is False
    assert moved.values["second"].ci_low == -found.change[1].ci_high > 0


def test_a_frontier_point_is_what_evaluate_gives():
    _, fit = opposed()
    point = fit.frontier("y0", "y1").loc[0.3]
    found = fit.evaluate(fit.learn({"y0": 0.3, "y1": 0.7}), {"y1": 1}, baseline=0).loc["rr_dr"]
    assert point[["gain_b", "std_error_b", "ci_low_b", "ci_high_b"]].tolist() == pytest.approx(
        found.tolist()
    )
    for a, b, options in [("y0", "y0", {}), ("y0", "z", {}), ("y0", "y1", {"lerner": "tree"})]:
        with pytest.raises(rr.InputError):
            fit.frontier(a, b, **options)


def test_a_pair_can_leave_the_other_sliders_alone():
    sliders = SLIDERS.at([10, 30, 60])
    assert Pair(sliders, 0, 1, True).at(0.75).shares() == pytest.approx([0.3, 0.1, 0.6])
    assert Pair(sliders, 0, 1).at(0.75).shares() == pytest.approx([0.75, 0.25, 0])


def test_always_and_never_hold_for_weights_that_were_not_tried():
    frame, fit = opposed()
    found = robustness(explorer_of(fit), SLIDERS.at([60, 30, 10]), 0.25)
    listed = status_list(fit.analysis, found)
    assert listed["id"].tolist() == frame["id"].tolist()
    spread = np.vstack([np.eye(3), np.random.default_rng(5).dirichlet([0.3] * 3, 40)])
    tried = 0.75 * np.array([0.6, 0.3, 0.1]) + 0.25 * spread
    chosen = np.array(
        [fit.learn(dict(zip(OUTCOMES, w, strict=True))).predict(frame) for w in tried]
    )
    assert np.array_equal(listed["chosen"] == "always", chosen.all(axis=0))
    assert np.array_equal(listed["chosen"] == "never", ~chosen.any(axis=0))
    truly = (in_sds(frame) @ tried.T > 0).all(axis=1).mean()
    assert found.shares["always"] == pytest.approx(truly, abs=0.06)


def test_without_targeting_households_follow_the_simple_rule():
    _, fit = uniform()
    near = robustness(explorer_of(fit, budget=0.3, use=[]), FIRST, 0.25)
    assert near.shares["by lottery"] == 1 and near.chance == pytest.approx(0.3)
    assert codes(near.findings()[1]) == ["chosen.unsupported"]
    anywhere = robustness(explorer_of(fit), FIRST, 1.0)
    assert set(codes(anywhere.kinds)) == {"policy.everyone", "policy.nobody"}
    assert anywhere.shares["depends on priorities"] == 1


def test_with_several_arms_priorities_can_change_only_the_arm():
    found = robustness(explorer_of(awkward(3)), sliders_for(["y0", "y2"]), 1.0, learned_only=True)
    assert found.shares[STATUSES[1]] > 0.5 and sum(found.shares.values()) == pytest.approx(1)


def test_a_simple_rule_tips_where_the_average_effect_changes_sign():
    _, fit = uniform()
    rise, fall = (fit.evaluate(1, {y: 1}, baseline=0).loc["rr_dr", "value"] for y in ("y0", "y1"))
    explorer, sliders = explorer_of(fit), sliders_for(["y0", "y1"]).at([80, 20])
    found = tipping_points(explorer, sliders).ranges[0]
    assert 0 <= found.low.share - fall / (fall - rise) <= 0.01
    assert (found.low.becomes, found.high.becomes) == (NOBODY, None)
    span = frontier(explorer, Pair(sliders, 0, 1)).findings("a", "b")[1][0].values["spans"][0]
    assert (span.values["kind"], span.values["low"]) == (NOBODY, 0)


def test_a_targeted_rule_tips_where_a_tenth_of_its_places_move():
    frame, fit = opposed()
    sliders = SLIDERS.at([60, 30, 10])
    now = fit.learn(sliders.weights(), 0.3).predict(frame)

    def lost(share):
        then = fit.learn(with_share(sliders, 1, share).weights(), 0.3).predict(frame)
        return (now > then).sum() / now.sum()

    found = tipping_points(explorer_of(fit, budget=0.3), sliders).ranges[1]
    assert lost(found.high.share) <= 0.1 < lost(found.high.share + 0.011)
    assert lost(found.low.share) <= 0.1 < lost(found.low.share - 0.011)


def test_scenarios_losses_and_overlap_match_the_truth_and_evaluate():
    frame, fit = opposed()
    found = compare_scenarios(explorer_of(fit), {"A": FIRST, "B": SECOND})
    a, b = fit.learn({"y0": 1}), fit.learn({"y1": 1})
    loss = found.losses["A"]["B"]
    paired = fit.evaluate(a, {"y0": 1}, baseline=b).loc["rr_dr"]
    assert [loss.value, loss.std_error] == pytest.approx([paired["value"], paired["std_error"]])
    assert loss.ci_low < 0.6 * norm.pdf(0) / frame["y0"].std() < loss.ci_high
    assert found.both.loc["A", "B"] == pytest.approx((a.predict(frame) * b.predict(frame)).mean())
    assert found.alike.loc["A", "B"] == pytest.approx((a.predict(frame) == b.predict(frame)).mean())

    truth = in_sds(frame)[:, :2]

    def worst(chosen):
        return (truth.clip(0).mean(axis=0) - chosen @ truth / len(frame)).max()

    least = min(worst(truth @ [s, 1 - s] > 0) for s in np.linspace(0, 1, 101))
    assert found.compromise.held_out
    assert worst(fit.learn(found.compromise.priorities.weights()).predict(frame)) < least + 0.015


@pytest.mark.parametrize("budget", [None, 0.3])
def test_the_compromise_matches_a_grid_search(budget):
    fold, mixings = explorer_of(opposed()[1], budget=budget).folds[0], np.eye(3) + 0.2

    def values(blend):
        arms = fold.limits.chances(fold.gains(mixings @ blend))
        return np.array([fold.predicted(arms, mixing) for mixing in mixings.T])

    best = np.array([values(alone) for alone in np.eye(3)]).diagonal()
    grid = [np.array([i, j, 25 - i - j]) / 25 for i in range(26) for j in range(26 - i)]
    least = min((best - values(blend)).max() for blend in grid)
    assert (best - values(minimax_blend(fold, mixings))).max() <= least * 1.02


@pytest.mark.parametrize("budget", [None, 0.1, 0.3, 0.6])
def test_no_rule_in_the_table_has_a_smaller_worst_loss_than_the_compromise(budget):
    explorer, random = explorer_of(opposed()[1], budget=budget), np.random.default_rng(0)
    for _ in range(4):
        near = {name: SLIDERS.at(random.uniform(30, 70, 3).tolist()) for name in "AB"}
        found = compare_scenarios(explorer, near)
        worst = {rule: found.worst(rule)[1].value for rule in found.rules}
        assert not found.compromise or worst["Compromise"] == min(worst.values())


def test_scenarios_without_targeting():
    explorer = explorer_of(uniform()[1])
    agreed = compare_scenarios(explorer, {"A": FIRST, "B": SLIDERS})
    assert agreed.compromise is None and codes(agreed.findings()) == ["scenarios.agree"]
    split = compare_scenarios(explorer, {"A": FIRST, "Compromise": SECOND})
    assert not split.compromise.held_out
    assert split.rules[split.compromise.name].code == "policy.everyone"
    with addressing(Locale("fr")):
        assert [say(split.title(rule)) for rule in split.rules] == ["A", "Compromise", "Compromis′"]
    opposites = compare_scenarios(explorer, {"A": FIRST, "B": from_weights({"y0": -1.0})})
    assert any(opposites.compromise.priorities.weights().values())


def test_the_safeguard_finds_the_true_constrained_best():
    frame, fit = opposed()
    explorer, truth = explorer_of(fit), in_sds(frame)
    found = best_with_safeguard(explorer, FIRST, "y1", nobody(explorer))
    assert (
        found.held_out and found.before.ci_high < 0 and found.after.ci_low < 0 < found.after.ci_high
    )
    rules = np.array([truth[:, :2] @ [1 - tilt, tilt] > 0 for tilt in np.linspace(0, 1, 201)])
    values = rules @ truth / len(frame)
    reached = fit.learn(found.priorities.weights()).predict(frame) @ truth / len(frame)
    assert reached[0] == pytest.approx(values[values[:, 1] >= 0, 0].max(), abs=0.015)
    assert reached[1] == pytest.approx(0, abs=0.03)
    assert best_with_safeguard(explorer, SECOND, "y1", nobody(explorer)).priorities is None


def test_a_safety_margin_aims_above_the_safeguard():
    frame, fit = opposed()
    explorer = explorer_of(fit)
    bare, safe = (
        best_with_safeguard(explorer, FIRST, "y1", nobody(explorer), c) for c in (False, True)
    )
    assert (
        safe.shares[1] > bare.shares[1] > bare.shares[0] == 0 and safe.cost.value > bare.cost.value
    )
    assert fit.learn(safe.priorities.weights()).predict(frame) @ in_sds(frame)[:, 1] > 0


def test_a_safeguard_is_set_on_average_effects_that_are_not_shrunk():
    fit = study_of(opposed_trial(600)).fit(rank=3)
    fold, outcome = explorer_of(fit).folds[-1], np.eye(3)[1]
    found = fold.predicted(np.tile([[0], [1]], 600), outcome, fold.shrinkage(outcome))
    assert found == pytest.approx(fit.evaluate(1, {"y1": 1}, baseline=0).loc["dr", "value"])


def test_a_folds_safeguard_and_compromise_ignore_that_folds_outcomes():
    frame, fit = opposed()
    split = fit.analysis.sample.split
    changed = study_of(frame, id="id").fit()
    sample = changed.analysis.sample
    assert np.array_equal(sample.split.order, split.order)
    sample.y[split.fold_rows(0)] *= -3
    changed.analysis.scorer.models.by_fold[0] *= 2
    (one, other), axes = (explorer_of(f) for f in (fit, changed)), np.eye(3)
    for fold, same in ((0, True), (1, False)):
        tilts = [least_tilt(e, e.folds[fold], axes[0], axes[1], nobody(e)) for e in (one, other)]
        blends = [minimax_blend(e.folds[fold], axes[:, :2]) for e in (one, other)]
        assert (tilts[0] == tilts[1]) == same and np.array_equal(*blends) == same


def test_a_safeguard_without_targeting_leads_to_a_simple_rule_that_keeps_it():
    _, fit = uniform()
    explorer = explorer_of(fit)
    found = best_with_safeguard(explorer, FIRST, "y1", nobody(explorer))
    assert found.rule == NOBODY and not found.held_out
    assert fit.recommend(found.priorities.weights()).alternative == {0: 1, 1: 0}


def test_a_safeguard_can_be_added_to_groups_and_to_factors():
    _, fit = opposed()
    explorer = explorer_of(fit)
    grouped = sliders_for(OUTCOMES, {"G": ["y1", "y2"]}).at([5, 100])
    factor = Priorities((Dial("F", "factor", {"y0": 0.9, "y1": -0.1}),))
    for sliders in (grouped, factor):
        weights = best_with_safeguard(
            explorer, sliders, "y1", nobody(explorer)
        ).priorities.weights()
        fold, protected = explorer.folds[-1], np.eye(3)[1]
        arms = fold.limits.chances(fold.gains(fit.analysis.index(weights).mixing))
        assert 0 <= fold.predicted(arms, protected, fold.shrinkage(protected)) < 0.002


@pytest.mark.filterwarnings("ignore::rrpolicy.errors.DataWarning")
@pytest.mark.parametrize("budget", [None, 0.3, 0])
def test_without_covariates_every_view_compares_simple_rules(budget):
    explorer = explorer_of(study_of(uniform()[0], covariates=[]).fit(), budget=budget)
    assert set(frontier(explorer, Pair(SLIDERS, 0, 1)).points["verdict"]) == {"blanket"}
    assert TARGETING not in robustness(explorer, SLIDERS, 1.0).kinds
    assert bool(tipping_points(explorer, SLIDERS).ranges[1].high.becomes) == (budget != 0)
    assert compare_scenarios(explorer, {"A": FIRST, "B": SECOND}).rules["B"] == NOBODY
    assert best_with_safeguard(explorer, FIRST, "y1", nobody(explorer)).rule == NOBODY


@cache
def small():
    frame = opposed_trial(1000, 1, lambda frame: 2 * effects_of(frame))
    return frame, study_of(frame, id="id").fit()


def test_with_a_tree_chosen_every_view_describes_the_tree():
    (frame, fit), tree = small(), {"learner": "tree", "depth": 1}
    explorer, sliders = explorer_of(fit, **tree), SLIDERS.at([50, 50, 0])
    advice = fit.recommend(sliders.weights(), **tree)
    treated = advice.recommended_rule.predict(frame) == 1
    assert np.mean(treated != fit.learn(sliders.weights()).predict(frame)) > 0.1
    named = winner_name(explorer.analysis, advice.recommendation.choice)
    assert named.code == "policy.targeted" and percent(treated.mean()) in fit.setup.wording(named)

    chosen = status_list(fit.analysis, robustness(explorer, sliders, 0.1))["chosen"]
    assert "never" in set(chosen[~treated]) - set(chosen[treated])
    assert "always" not in set(chosen[~treated])
    compared = compare_scenarios(explorer, {"A": sliders, "B": FIRST})
    assert say(compared.rules["A"]) == say(named)
    assert compared.both.at["A", "A"] == pytest.approx(treated.mean())
    point = fit.frontier("y0", "y1", **tree).loc[0.5]
    gain = fit.evaluate(advice.rule, {"y0": 1}, baseline=0).at["rr_dr", "value"]
    assert [point["treated"], point["gain_a"]] == pytest.approx([treated.mean(), gain])
    now = current_point(explorer, Pair(sliders, 0, 1))
    assert say(now["recommendation"]) == say(named)
    assert now["gain_a"] == pytest.approx(gain)


def test_a_switch_to_or_from_the_present_rule_is_not_for_everyone_at_once():
    frame, fit = uniform()
    explorer = explorer_of(fit, budget=0.3, present="x3", use=[])
    found = robustness(explorer, sliders_for(["y0", "y1"]).at([100, 0]), 1.0)
    assert {"policy.present", "policy.nobody"} <= set(codes(found.kinds))
    assert codes(found.findings()[0]) == ["chosen.who"]
    more_often = found.chance > found.chance.min()
    assert np.array_equal(more_often, frame["x3"].rank(pct=True) <= 0.3)
    drawn = frontier(explorer, Pair(SLIDERS, 0, 2)).simple
    assert "policy.present" in codes(drawn.index)


def test_those_who_tie_for_the_last_places_are_accounted_for():
    frame = small()[0].assign(x0=lambda f: np.sign(f["x0"]))
    found = robustness(explorer_of(study_of(frame).fit(), budget=0.2, use=["x0"]), FIRST, 0.1)
    said = {name: share for note in found.findings()[0] for name, share in note.values.items()}
    assert said["share"] > 0 and sum(said.values()) == pytest.approx(1)


def test_need_that_is_predicted_from_the_index_tips_where_its_places_move():
    frame = uniform()[0].assign(y0=lambda f: f["y0"] + f["x0"], y2=lambda f: f["y2"] + f["x1"])
    fit = study_of(frame, outcomes=["y0", "y2"]).fit()
    explorer = explorer_of(fit, budget=0.3, need=rr.Need(None, 1))
    found = tipping_points(explorer, sliders_for(["y0", "y2"]))
    assert found.recommendation.code == "policy.neediest"
    assert found.ranges[0].high.becomes == Note("tipping.new_places")


VALUES = {"y0": 300.0, "y1": 40.0}


@cache
def priced():
    return with_targeting(opposed()[1].with_money("pesos", VALUES), cost=30)


def test_with_money_values_the_frontier_and_the_scenarios_are_in_money():
    frame, fit = opposed()[0], priced()
    explorer, sliders, advice = Explorer(fit.analysis), fit.setup.priorities, fit.recommend()
    worth = effects_of(frame)[:, :2] * [*VALUES.values()]
    truth = advice.recommended_rule.predict(frame) @ worth / len(frame)
    now = current_point(explorer, Pair(sliders, 0, 1))
    for axis, expected in zip("ab", truth, strict=True):
        assert abs(now[f"gain_{axis}"] - expected) < 3 * now[f"std_error_{axis}"] < 0.2 * 300
    spent = 30 * advice.options().at["learned", "treated"]
    assert now["gain_a"] + now["gain_b"] - spent == pytest.approx(advice.net_benefit.value, abs=0.5)

    found = compare_scenarios(explorer, {"Mine": sliders, "B": SECOND})
    other = explorer.choice(explorer.mixing(SECOND)).winner.policy.final_chances[1]
    other = other[np.argsort(fit.analysis.sample.split.order)]
    lost = (advice.recommended_rule.predict(frame) - other) @ (worth.sum(axis=1) - 30) / len(frame)
    loss = found.losses["Mine"]["B"]
    assert abs(loss.value - lost) < 3 * loss.std_error < lost / 2


def test_a_safeguard_needs_the_same_weights_in_money_as_in_shares():
    fit = with_targeting(priced(), cost=None)
    sliders, explorers = fit.setup.priorities, (Explorer(fit.analysis), explorer_of(opposed()[1]))
    both = zip(explorers, (sliders, replace(sliders, total=1.0, money=None)), strict=True)
    money, shares = (best_with_safeguard(e, own, "y1", nobody(e)) for e, own in both)
    assert money.priorities.shares() == pytest.approx(shares.priorities.shares(), abs=0.002)
    assert money.cost.value == pytest.approx(sliders.total * shares.cost.value, rel=0.02)
