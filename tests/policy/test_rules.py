"""Learned rules: what they may use, what they may see, and that they find what was planted."""

import numpy as np
import pytest

import rrpolicy as rr
from rrpolicy.policy.learners import Branch, Leaf
from rrpolicy.policy.learners.budgeted_tree import Ledger, best_nearby
from rrpolicy.policy.learners.logistic import ascend, fit_logistic_policy
from rrpolicy.settings.methods import LEARNERS
from tests.said import refused
from tests.trials import OUTCOMES, WEIGHTS, make_trial, study_of, true_effect

pytestmark = pytest.mark.usefixtures("one_split")

KINDS = [{"learner": kind} for kind in LEARNERS] + [
    {"learner": "tree", "scores": "plain", "depth": 1},
    {"learner": "logistic", "estimator": "cv"},
]


@pytest.fixture(scope="module")
def frame():
    return make_trial(800)


@pytest.fixture(scope="module")
def fit(frame):
    return study_of(frame).fit()


@pytest.mark.parametrize("options", KINDS)
def test_each_kind_captures_most_of_the_attainable_gain(fit, options):
    fresh = make_trial(4000, seed=9).clip(-2.5, 2.5)
    effect = true_effect(fresh)
    arm = fit.learn(WEIGHTS, **options).predict(fresh)
    assert effect @ arm > 0.85 * effect.clip(0).sum()


@pytest.mark.parametrize("options", KINDS)
@pytest.mark.parametrize("budget", [None, 0.3])
def test_a_rule_reads_only_the_covariates_it_may_use(fit, frame, options, budget):
    rule = fit.learn(WEIGHTS, budget, use=["x1", "x2"], **options)
    assert set(rule.columns) <= {"x1", "x2"}
    assert np.array_equal(rule.predict(frame[["x1", "x2"]]), rule.predict(frame))


@pytest.mark.parametrize("learner", LEARNERS)
def test_with_no_covariates_to_use_everyone_gets_the_better_arm(fit, frame, learner):
    assert set(fit.learn(WEIGHTS, use=[], learner=learner).predict(frame)) == {1}


@pytest.mark.parametrize("learner", ["default", "logistic"])
def test_at_rank_one_all_weights_order_households_alike(frame, learner):
    """Arm 1 moves y0 with x0 and y1 with x2, so that the truth has two factors."""
    two = frame.assign(y1=frame["y1"] + frame["arm"] * (1.5 * frame["x2"] - 0.48 * frame["x0"]))
    two["y0"] += two["arm"] * two["x0"]
    # With nothing to predict under control, one factor is all that the logistic rule sees too.
    two.loc[two["arm"] == 0, OUTCOMES] = np.random.default_rng(1).normal(size=(400, 3))
    fit = study_of(two).fit()

    def overlap(rank):
        rules = (fit.with_rank(rank).learn({y: 1}, 0.2, learner=learner) for y in ("y0", "y1"))
        first, second = (
            rule.data.decision.model.points(two.iloc[:, :4].to_numpy()) for rule in rules
        )
        return abs(np.corrcoef(first[:, 1], second[:, 1])[0, 1])

    assert overlap(1) > 0.98
    assert overlap(3) < 0.8


def test_a_folds_held_out_arms_ignore_its_own_outcomes(frame):
    def held_out(table):
        fit = study_of(table).fit()
        learned = [
            fit.analysis.learned(budget=b, **options) for options in KINDS for b in (None, 0.3)
        ]
        once = [option.policy.first_split or option.policy for option in learned]
        return fit.analysis.sample.split, np.array([policy.chances[1] for policy in once])

    split, before = held_out(frame)
    fold = split.fold_rows(0)
    rows, changed = split.order[fold], frame.copy()
    # Swapping outcomes among the fold's rows keeps the scale on which the index is defined.
    changed.loc[rows, OUTCOMES] = frame.loc[rows[::-1], OUTCOMES].to_numpy()
    same_split, after = held_out(changed)
    assert np.array_equal(split.order, same_split.order)
    # A rule that overspends on held-out rows is scaled back as a whole.
    one, other = (arms[1:, fold] / arms[1:, fold].max(axis=1)[:, None] for arms in (before, after))
    np.testing.assert_allclose(one, other, rtol=1e-12)
    # With no budget, the default rule's share is the final rule's. The order is the fold's own.
    moved = 1.0 * after[0, fold] - before[0, fold]
    assert moved.min() >= 0 or moved.max() <= 0
    assert (before != after).any(axis=1).mean() > 0.7


@pytest.mark.parametrize("arms", [2, 3])
def test_the_optimiser_reaches_the_closed_form_from_zero(arms):
    rng = np.random.default_rng(arms)
    design = np.column_stack([np.ones(1500), rng.normal(size=(1500, 5))])
    gains = design @ np.pad(rng.normal(size=(6, arms - 1)) / 2.5, ((0, 0), (1, 0)))
    found = ascend(design, gains, np.full(1500, 1 / 1500), np.zeros((6, arms)))
    arm = (design @ found).argmax(axis=1)
    assert (arm == gains.argmax(axis=1)).mean() > 0.98
    assert gains[np.arange(1500), arm].sum() > 0.999 * gains.max(axis=1).sum()
    kept = fit_logistic_policy(design, gains, np.ones(1500))
    assert np.array_equal((design @ kept).argmax(axis=1), gains.argmax(axis=1))


def test_tightening_a_stump_matches_brute_force():
    rng = np.random.default_rng(0)
    x = rng.integers(0, 12, size=(80, 3)).astype(float)
    gain, cost = rng.normal(0.5, 1, 80), rng.uniform(1, 2, 80)
    gains, costs = (np.column_stack([0 * gain, column]) for column in (gain, cost))
    ledger = Ledger(x, gains, costs, 40.0, np.arange(3), 5)
    sides = [side for j in range(3) for c in range(12) for side in (x[:, j] <= c, x[:, j] > c)]
    best = max(gain @ side for side in sides if cost @ side <= 40 and 5 <= side.sum() <= 75)
    found = best_nearby(Leaf(0), Leaf(1), ledger, 1)
    assert isinstance(found, Branch)
    assert ledger.totals(found, np.arange(80))[0] == pytest.approx(best)


@pytest.mark.parametrize(
    ("options", "code", "values"),
    [
        ({"budget": 30}, "expected.budget", {}),
        ({"budget": rr.Budget(10, "nowhere")}, "no_such.column", {"name": "nowhere"}),
        ({"budget": rr.Budget(10, "x0")}, "stated_cost.negative", {"column": "x0"}),
        ({"budget": rr.Budget(10, {0: "x0", 1: 1})}, "stated_cost.control_not_free", {}),
        ({"use": ["y0"]}, "no_such.covariate", {"name": "y0"}),
        ({"depth": 4}, "bad_setting.must_be", {"place": "depth"}),
        ({"floor": 0.1}, "bad_setting.no_group", {}),
        ({"floor": 0.1, "group": "x0"}, "stated_limit.group_count", {"count": 800}),
        ({"floor": 0.1, "group": "y0"}, "late.surely", {"column": "y0"}),
    ],
)
def test_bad_settings_say_what_to_change(fit, options, code, values):
    with refused(code, **values):
        fit.learn(WEIGHTS, **options)
