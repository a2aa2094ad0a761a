import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.export.batches import Batch
from rrpolicy.export.budget_holding import held_cut_off
from rrpolicy.export.lists import study_list, uploaded_list
from rrpolicy.export.spreadsheets import arrow_table
from rrpolicy.policy.allocation import allocate
from rrpolicy.policy.options import SimpleRule
from tests.export import rules
from tests.export.rules import ARMS, INCOME, PLACE


def advice_of(name, lottery=None):
    advice = rules.fit().recommend(rules.WEIGHTS, **rules.REQUESTS[name])
    if lottery:
        shares = tuple(lottery[ARMS.index(arm)] for arm in advice.rule.arms.values)
        advice.contest = replace(advice.contest, best=SimpleRule(shares))
    return advice


def scored(frame, advice, method, seed=0):
    advice.setup = advice.setup.with_fitting(seed=seed)
    vars(advice).pop("simple_rule", None)
    return uploaded_list(frame.to_csv(index=False).encode(), {}, advice, method)


def arms_by_id(result):
    return dict(zip(result.table["id"], result.table["assigned_arm"], strict=True))


def held(rule, frame, size=250):
    parts = [frame[start : start + size] for start in range(0, len(frame), size)]
    batches = [Batch(rule, arrow_table(part), part) for part in parts]
    return np.concatenate(list(map(held_cut_off(rule, batches).choose, batches)))


@pytest.mark.parametrize("name", ["share", "costs", "logistic"])
@pytest.mark.parametrize("shift", [-1, 1.5])
def test_holding_the_budget_matches_the_allocation_in_memory(name, shift):
    rule, frame = rules.rule_of(name), rules.households(1000, seed=3)
    frame[INCOME] += shift
    x = rule.features_of(frame)
    points, costs = rule.decision.model.points(x), rule.decision.costs.of(x)
    best = allocate(points, costs, rule.training.spend_limit, np.ones(1000), np.arange(1000.0)).arm
    ours, rows = held(rule, frame), np.arange(1000)
    assert costs[rows, ours].mean() <= rule.training.spend_limit
    assert points[rows, ours].sum() == pytest.approx(points[rows, best].sum(), rel=1e-6)


@pytest.mark.parametrize("name", ["ties", "exact tree"])
def test_ties_at_the_cut_off_are_drawn_whatever_the_order(name):
    rule, frame = rules.rule_of(name), rules.households(3000, seed=3)
    frame = frame.assign(**{INCOME: 3.0, PLACE: "ÉST", "owns": False, "mood": "Never"})
    arm = held(rule, frame)
    assert (arm > 0).sum() == 900
    assert (held(rule, frame[::-1], size=700)[::-1] == arm).all()


def test_a_stated_total_is_not_exceeded_by_a_longer_list():
    rule = rules.fit().learn(rules.WEIGHTS, rr.Budget(1000, 10, households=500))
    assert (held(rule, rules.households(2000)) > 0).sum() == 100


@pytest.mark.parametrize(("name", "message"), [("default", "no budget"), ("floor", "groups")])
def test_some_rules_cannot_be_held(name, message):
    with pytest.raises(rr.InputError, match=message):
        held(rules.rule_of(name), rules.households(10))


def test_the_lottery_is_exact_seeded_and_free_of_row_order():
    advice = advice_of("share", lottery=(0.7, 0.0, 0.3))
    frame = rules.households(1001)[["id"]]
    drawn = arms_by_id(scored(frame, advice, "simple"))
    assert list(drawn.values()).count(ARMS[2]) == 300
    assert arms_by_id(scored(frame[::-1], advice, "simple")) == drawn
    assert arms_by_id(scored(frame, advice, "simple", seed=1)) != drawn
    early = np.mean([drawn[name] == ARMS[2] for name in frame["id"][:500]])
    assert 0.25 < early < 0.35


def test_the_lottery_stays_within_the_budget_when_costs_are_higher():
    advice = advice_of("costs", lottery=(0.72, 0.28, 0.0))
    table = scored(rules.households(500).assign(cost=100), advice, "simple").table
    assert (table["assigned_arm"] == ARMS[1]).sum() == 50


def test_the_lottery_gives_limited_groups_equal_rates():
    advice = advice_of("equal", lottery=(0.7, 0.3, 0.0))
    table = scored(rules.households(900), advice, "simple").table
    rates = (table["assigned_arm"] != ARMS[0]).groupby(table["ward"]).mean()
    assert np.abs(rates - 0.3).max() < 0.005


@pytest.mark.parametrize("save", [pd.DataFrame.to_csv, pd.DataFrame.to_parquet])
def test_true_and_false_are_groups_in_any_format(save):
    frame, advice, stream = rules.trial(), advice_of("boolean groups"), io.BytesIO()
    save(frame, stream, index=False)
    result = uploaded_list(stream, {}, advice, "learned")
    rates = (result.table["assigned_arm"] != ARMS[0]).groupby(frame["owns"]).mean()
    assert np.abs(rates - 0.3).max() < 0.01
    assert not result.warnings


def test_the_studys_list_has_ids_as_given_and_the_rules_arms():
    advice = advice_of("share")
    result = study_list(advice, "learned")
    assert arms_by_id(result) == dict(
        zip(rules.trial()["id"], rules.predict(advice.rule, rules.trial()), strict=True)
    )
    assert list(result.table) == ["id", "assigned_arm"]
    assert not result.warnings


def test_without_ids_the_list_numbers_the_files_rows():
    frame = rules.trial()
    fit = rules.fit_of(frame, id=None, filters=[("age", ">", 40)])
    table = study_list(fit.recommend(rules.WEIGHTS, 0.2), "simple").table
    assert table["data_row"].tolist() == (pd.RangeIndex(900)[frame["age"] > 40] + 1).tolist()
