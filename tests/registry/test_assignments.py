"""A rule keeps its limits on the list in hand. All data are synthetic."""

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

import rrpolicy as rr
from rrpolicy.export.rule_file import rule_to_json
from rrpolicy.registry import batches
from rrpolicy.registry.lists import study_list
from tests.export import rules
from tests.export.rules import ARMS, INCOME, PLACE, predict, scored
from tests.policy.test_options import WORLDS, advice_for, broken, random_settings, world
from tests.said import codes_in, refused, warnings_given
from tests.trials import WEIGHTS, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")


def positions(rule, frame, **options):
    return np.array([*map(rule.data.arms.values.index, predict(rule, frame, **options))])


def most_points(points, costs, funds, floored=None, floor=0):
    """The linear programme's optimum, with each row's chances as the unknowns."""
    rows, arms = points[:, 1:].shape
    once = np.kron(np.eye(rows), np.ones(arms))
    limits, bounds = [costs[:, 1:].ravel(), *once], [funds, *np.ones(rows)]
    if floored is not None:
        limits, bounds = [*limits, -floored @ once], [*bounds, -floor * floored.sum()]
    return -linprog(-points[:, 1:].ravel(), np.array(limits), bounds).fun


@pytest.mark.parametrize("name", ["share", "costs", "logistic", "floor"])
@pytest.mark.parametrize("shift", [-1, 1.5])
def test_the_places_gain_what_a_linear_programme_would_but_for_its_split_row(name, shift):
    rule, frame = rules.rule_of(name), rules.households(400, seed=3)
    frame[INCOME] += shift
    x, decision = rule.data.features_of(frame), rule.data.decision
    points, costs, funds = (
        decision.model.points(x),
        decision.costs.of(x),
        rule.data.limits.funds(400),
    )
    east = (frame[PLACE] == "ÉST").to_numpy() * 1.0 if name == "floor" else None
    arm, rows = positions(rule, frame), np.arange(400)
    assert costs[rows, arm].sum() <= funds
    best = most_points(points, costs, funds, east, 0.7)
    assert best * 0.99 < points[rows, arm].sum() <= best * (1 + 1e-9)


@pytest.mark.usefixtures("one_split")
@pytest.mark.parametrize("seed", range(100, 116))
def test_every_option_keeps_every_limit_on_another_list_in_any_order(seed):
    kind = WORLDS[seed % len(WORLDS)]
    settings = random_settings(np.random.default_rng(seed), kind[0])
    advice, frame = advice_for(world(*kind)[1], settings), world(*kind, seed=1)[0]
    frame = frame.assign(x0=frame["x0"] + 0.8, wealth=frame["wealth"] / 2, w=1)[:400]
    shuffled = frame.sample(frac=1, random_state=seed)
    for name in advice.options().query("breaks == ''").index:
        arm = pd.Series(advice.rule_for(name).predict(frame))
        missed = broken(frame, arm, settings)
        assert not missed or (name, missed) in [("nobody", ["floor"]), ("present", ["level"])], name
        again = advice.rule_for(name).predict(shuffled.reset_index(drop=True))
        assert again.tolist() == arm[shuffled.index].tolist()


@pytest.mark.parametrize("rows", [300, 4000])
@pytest.mark.parametrize("households", [None, 1000])
def test_a_total_stays_the_total_that_was_typed(rows, households):
    fit = study_of(make_trial(average=2)).fit()
    rule = fit.learn(WEIGHTS, rr.Budget(6000, 30, households))
    with warnings_given() as notes:
        assert rule.predict(make_trial(rows, seed=1)).sum() == 200
    assert notes["list.other_size"].values["planned"] == (households or 600)


def test_control_is_paid_for_out_of_the_total():
    rule = study_of(make_trial(average=2)).fit().learn(WEIGHTS, 9000, cost={0: 5, 1: 25})
    assert rule.predict(make_trial(1000, seed=1)).sum() == (9000 - 5 * 1000) / 20
    with refused("list.control_over_budget", cost=10_000):
        rule.predict(make_trial(2000, seed=1), reviewed=True)


@pytest.mark.parametrize("name", ["ties", "exact tree"])
@pytest.mark.parametrize("id_column", ["id", "serial"])
def test_ties_are_drawn_whatever_the_order_the_file_and_its_batches(name, id_column, monkeypatch):
    monkeypatch.setattr(batches, "_MOST_ROWS", 700)
    rule, frame = rules.rule_of(name), rules.households(3000, seed=3)
    frame = frame.assign(**{INCOME: 3.0, PLACE: "ÉST", "owns": False, "mood": "Never"})
    frame = frame.rename(columns={"id": id_column})
    arms = predict(rule, frame, reviewed=True)
    assert 3000 - arms.count(ARMS[0]) == 900
    for save in (pd.DataFrame.to_csv, pd.DataFrame.to_parquet):
        assert scored(frame[::-1], rule, save, reviewed=True)["assigned_arm"].tolist() == arms[::-1]


def test_a_lottery_with_no_id_is_fair_and_the_same_in_any_order():
    rule = study_of(make_trial(average=1)).fit().recommend(WEIGHTS, 0.3).rule_for("lottery")
    frame = pd.DataFrame({"a": np.arange(6000) % 2, "b": np.arange(6000) // 2 % 3})
    arm = pd.Series(rule.predict(frame))
    rates = arm.groupby([frame["a"], frame["b"]]).mean()
    assert arm.sum() == 1800 and (rates - 0.3).abs().max() < 0.05
    assert rule.predict(frame[::-1]).tolist() == arm[::-1].tolist()
    turned = frame[::-1].reset_index(drop=True)
    assert pd.Series(rule.predict(turned)).groupby([turned["a"], turned["b"]]).mean().equals(rates)


def test_the_lottery_is_exact_and_seeded():
    rule, frame = rules.advice_of("share").rule_for("lottery"), rules.households(1001)[["id"]]
    treated = positions(rule, frame) > 0
    assert treated.sum() == 300 and 0.25 < treated[:500].mean() < 0.35
    study = rr.Study(rules.trial(), **rules.ROLES | {"covariates": ["ward"]})
    other = study.fit(seed=1).recommend(rules.WEIGHTS, 0.3, use=[]).rule_for("lottery")
    assert (treated != (positions(other, frame) > 0)).any()


def test_the_lottery_stays_within_the_budget_when_costs_are_higher():
    advice = rules.fit().recommend(rules.WEIGHTS, rr.Budget(9000, "cost"), use=[])
    frame = rules.households(500).assign(cost=100)
    assert (positions(advice.rule_for("lottery"), frame) > 0).sum() == 90


@pytest.mark.parametrize("save", [pd.DataFrame.to_csv, pd.DataFrame.to_parquet])
def test_true_and_false_are_groups_in_any_format(save):
    frame = rules.trial()
    given = scored(frame, rules.rule_of("boolean groups"), save)["assigned_arm"]
    assert ((given != ARMS[0]).groupby(frame["owns"]).mean() - 0.3).abs().max() < 0.01


def test_a_floor_for_every_group_covers_one_that_the_study_lacked():
    frame = make_trial(900).assign(zone=lambda f: np.where(f["x1"] > 0, "a", "b"))
    rule = study_of(frame).fit().learn(WEIGHTS, 0.3, group="zone", floor=0.2)
    frame.loc[frame["x0"] < -1, "zone"] = "new"
    assert 0.2 <= rule.predict(frame)[frame["zone"] == "new"].mean() < 0.21


def test_floors_that_a_total_cannot_meet_are_a_problem_and_then_fall_short_alike():
    frame = make_trial(3000, seed=1).assign(zone=lambda f: np.where(f["x0"] > 0.5, "a", "b"))
    rule = study_of(frame[:600]).fit().learn(WEIGHTS, 3000, cost=10, group="zone", floor=0.25)
    with refused(
        "list.floor_missed", floor=0.25, group="zone: a", rate=pytest.approx(0.1, abs=0.005)
    ):
        rule.predict(frame)
    arm = pd.Series(rule.predict(frame, reviewed=True))
    assert arm.sum() == 300 and (arm.groupby(frame["zone"]).mean() - 0.1).abs().max() < 0.002


def test_a_present_rule_that_kept_to_the_eligible_by_luck_is_held_to_them():
    frame = make_trial(average=1).assign(score=lambda f: f["x1"])
    advice = (
        study_of(frame).fit().recommend(WEIGHTS, 0.2, present="score", eligible=[("x1", "<", 1)])
    )
    assert "present_within_limits" not in advice.options().index
    turned = frame.assign(score=-frame["x1"])
    arm = advice.rule_for("present").predict(turned)
    assert arm.sum() == 120 and not arm[frame["x1"] >= 1].any()


def test_one_applicant_is_scored_only_when_asked_for_by_name():
    frame, rule = rules.trial(), rules.rule_of("share")
    with refused("list.how_one_at_a_time"):
        rule.predict(frame[:1])
    alone = [predict(rule, frame[n : n + 1], one_at_a_time=True)[0] for n in range(30)]
    assert alone == predict(rule, frame)[:30] and len(set(alone)) > 1


@pytest.mark.parametrize(
    ("change", "code", "values"),
    [
        (
            lambda f: f.assign(id=f["id"].mask(f.index == 7, "00002")),
            "list.repeated_id",
            {"first": 3, "second": 8},
        ),
        (
            lambda f: f.assign(cost=f["cost"].mask(f.index < 2)),
            "list.blank_cost",
            {"column": "cost", "rows": 2},
        ),
        (lambda f: f.assign(cost=f["cost"] * 3.7), "list.unit", {"column": "cost"}),
    ],
)
def test_what_could_cost_a_place_is_refused_until_reviewed(change, code, values):
    rule, frame = rules.rule_of("costs"), change(rules.households())
    for score in (rule.predict, lambda frame: scored(frame, rule)):
        with refused(code, **values):
            score(frame)
    assert len(rule.predict(frame, reviewed=True)) == len(frame)


def test_a_negative_cost_is_beyond_review():
    frame = rules.households().assign(cost=lambda f: f["cost"].mask(f.index == 0, -5))
    with refused("list.negative_cost", rows=1):
        rules.rule_of("costs").predict(frame, reviewed=True)


def test_an_id_that_the_study_itself_repeats_is_no_problem():
    frame = make_trial(villages=200)
    assert study_of(frame, id="village").fit().learn(WEIGHTS, 0.3).predict(frame).sum() == 180


def test_an_empty_list_gets_no_arms():
    assert rules.rule_of("floor").predict(rules.households()[:0]).tolist() == []


def test_the_studys_list_has_ids_as_given_and_the_rules_arms():
    rule = rules.rule_of("share")
    listed = study_list(rules.fit().analysis.study, rule.data)
    assert listed.table["id"].tolist() == rules.trial()["id"].tolist()
    assert listed.table["assigned_arm"].tolist() == predict(rule, rules.trial())
    assert not listed.assignment.warnings and listed.table["outside_study"].isna().all()


def test_a_sample_does_not_take_the_whole_budget():
    fit = study_of(make_trial(average=2)).fit()
    rule = fit.learn(WEIGHTS, rr.Budget(6000, 10, households=6000))
    assert study_list(fit.analysis.study, rule.data).table["assigned_arm"].sum() == 60


def test_without_ids_the_list_numbers_the_files_rows():
    frame = rules.trial()
    fit = rules.fit_of(frame, id=None, covariates=["owns"], filters=[("age", ">", 40)])
    table = study_list(fit.analysis.study, fit.learn(rules.WEIGHTS, 0.2).data).table
    assert table["data_row"].tolist() == (pd.RangeIndex(900)[frame["age"] > 40] + 1).tolist()


@pytest.mark.parametrize("highest_first", [False, True])
@pytest.mark.parametrize("budget", [0.02, 0.98])
def test_a_queue_keeps_its_order_beyond_the_studys_range(highest_first, budget):
    frame = make_trial(average=1).assign(need=np.linspace(40, 60, 600))
    need = rr.Need("need", highest_first=highest_first)
    rule = study_of(frame).fit().recommend(WEIGHTS, budget, need=need).rule_for("neediest")
    listed = pd.DataFrame({"need": np.linspace(25, 75, 500)})
    expected = listed["need"].rank(ascending=not highest_first) <= 500 * budget
    assert rule.predict(listed, reviewed=True).tolist() == expected.tolist()


def test_a_cluster_that_holds_up_the_whole_queue_is_a_problem():
    frame = make_trial(villages=60)
    rule = study_of(frame, cluster="village").fit().learn(WEIGHTS, 0.3, level="cluster")
    frame.loc[frame["x0"] > 0, "village"] = -1
    with refused("list.unspent", share=1):
        rule.predict(frame)


def test_every_problem_is_shown_before_one_review_lifts_them_all():
    frame = make_trial(3000).assign(id=range(3000), zone=lambda f: (f["x0"] > 0.5) * 1)
    fit = study_of(frame[:600], id="id").fit()
    rule = fit.learn(WEIGHTS, 3000, cost=10, group="zone", floor=0.25)
    with refused("list.repeated_id", names=["id"]) as caught:
        rule.predict(frame.assign(id=frame["id"].clip(1)))
    assert "list.floor_missed" in codes_in(caught.value)


def test_a_rule_file_keeps_no_answer_of_a_column_that_it_does_not_read():
    frame = make_trial().assign(wealth=lambda f: np.where(f.index == 0, 98765.0, f["x1"]))
    rule = study_of(frame).fit().recommend(WEIGHTS, 0.3, need="wealth").rule_for("lottery")
    assert "98765" not in rule_to_json(rule.data)
