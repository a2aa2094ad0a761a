import io

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.export.batches import Batch
from rrpolicy.export.lists import held_cut_off, study_list, uploaded_list
from rrpolicy.export.spreadsheets import arrow_table
from rrpolicy.policy.allocation import allocate
from tests.export import rules
from tests.export.rules import ARMS, INCOME, PLACE


def scored(frame, rule, hold=True):
    return uploaded_list(frame.to_csv(index=False).encode(), {}, rule.data, hold)


def arms_by_id(result):
    return dict(zip(result.table["id"], result.table["assigned_arm"], strict=True))


def held(rule, frame, size=250):
    rule = rule.data
    parts = [frame[start : start + size] for start in range(0, len(frame), size)]
    batches = [Batch(rule, arrow_table(part), part) for part in parts]
    return np.concatenate(list(map(held_cut_off(rule, batches).choose, batches)))


@pytest.mark.parametrize("name", ["share", "costs", "logistic"])
@pytest.mark.parametrize("shift", [-1, 1.5])
def test_holding_the_budget_matches_the_allocation_in_memory(name, shift):
    rule, frame = rules.rule_of(name), rules.households(1000, seed=3)
    frame[INCOME] += shift
    x, decision = rule.data.features_of(frame), rule.data.decision
    points, costs, limit = (
        decision.model.points(x),
        decision.costs.of(x),
        rule.data.training.spend_limit,
    )
    best = allocate(points, costs, limit, np.ones(1000), np.arange(1000.0)).arm
    ours, rows = held(rule, frame), np.arange(1000)
    assert costs[rows, ours].mean() <= limit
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
    rule, frame = rules.advice_of("share").rule_for("lottery"), rules.households(1001)[["id"]]
    drawn = arms_by_id(scored(frame, rule))
    treated = [drawn[name] != ARMS[0] for name in frame["id"]]
    assert sum(treated) == 300 and 0.25 < np.mean(treated[:500]) < 0.35
    assert arms_by_id(scored(frame[::-1], rule)) == drawn
    other = (
        rr.Study(rules.trial(), **rules.ROLES | {"covariates": ["ward"]})
        .fit(seed=1)
        .recommend(rules.WEIGHTS, 0.3, use=[])
        .rule_for("lottery")
    )
    assert arms_by_id(scored(frame, other)) != drawn


def test_the_lottery_stays_within_the_budget_when_costs_are_higher():
    advice = rules.fit().recommend(rules.WEIGHTS, rr.Budget(9000, "cost"), use=[])
    table = scored(rules.households(500).assign(cost=100), advice.rule_for("lottery")).table
    assert (table["assigned_arm"] != ARMS[0]).sum() == 50


def test_the_lottery_gives_limited_groups_equal_rates():
    table = scored(rules.trial(), rules.advice_of("equal").rule_for("lottery"), hold=False).table
    rates = (table["assigned_arm"] != ARMS[0]).groupby(table["ward"]).mean()
    assert np.abs(rates - 0.3).max() < 0.005


@pytest.mark.parametrize("save", [pd.DataFrame.to_csv, pd.DataFrame.to_parquet])
def test_true_and_false_are_groups_in_any_format(save):
    frame, rule, stream = rules.trial(), rules.rule_of("boolean groups"), io.BytesIO()
    save(frame, stream, index=False)
    result = uploaded_list(stream, {}, rule.data, False)
    rates = (result.table["assigned_arm"] != ARMS[0]).groupby(frame["owns"]).mean()
    assert np.abs(rates - 0.3).max() < 0.01
    assert not result.warnings


def test_the_studys_list_has_ids_as_given_and_the_rules_arms():
    rule = rules.rule_of("share")
    result = study_list(rules.fit().analysis.study, rule.data, False)
    assert arms_by_id(result) == dict(
        zip(rules.trial()["id"], rules.predict(rule, rules.trial()), strict=True)
    )
    assert list(result.table) == ["id", "assigned_arm"]
    assert not result.warnings


def test_without_ids_the_list_numbers_the_files_rows():
    frame = rules.trial()
    fit = rules.fit_of(frame, id=None, covariates=["owns"], filters=[("age", ">", 40)])
    table = study_list(fit.analysis.study, fit.learn(rules.WEIGHTS, 0.2).data, False).table
    assert table["data_row"].tolist() == (pd.RangeIndex(900)[frame["age"] > 40] + 1).tolist()
