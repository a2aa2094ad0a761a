"""Every option is a rule that the field can use, in every form. All data are synthetic."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.registry.lists import study_list
from tests.engines import databases
from tests.engines.cases import assert_agrees
from tests.export.rules import predict, scored
from tests.said import warnings_given
from tests.trials import WEIGHTS, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
ROWS = 900
LIMITS = {
    "eligible": [("age", ">=", 25), ("zone", "!=", "Coast")],
    "level": "family",
    "group": "ward",
    "floor": {2: 0.6},
}
CASES = {
    "budget": {"budget": 0.3, "need": "wealth", "present": "age"},
    "limits": {"budget": 0.3, "need": "wealth", "present": "x2", **LIMITS},
    "tree": {"budget": 0.3, "learner": "tree", "depth": 1, "need": rr.Need(), **LIMITS},
    "words and costs": {
        "budget": rr.Budget(3000, "price"),
        "need": rr.Need("health", blank="first"),
        "present": "listed",
        "highest_first": True,
        "eligible": [
            ("owns", "==", False),
            ("wealth", "present"),
            ("zone", "in", ["Hill", "Coast"]),
        ],
    },
}
KINDS = {"present_within_limits": "present"}


def people(rows=ROWS, seed=1, arms=2, average=0.8, slope=2):
    rng = np.random.default_rng(seed)
    frame = make_trial(rows, seed, arms, average, slope).drop(columns="village")
    family = np.arange(rows) // 3
    return frame.assign(
        id=rng.permutation(10 * rows)[:rows],
        family=family + 1000 * seed,
        ward=family % 3,
        age=rng.integers(18, 80, rows),
        zone=rng.choice(["Hill", "Coast", "Plain", "Plain"], rows),
        wealth=np.exp(3 * frame["x1"]).round(4).mask(rng.random(rows) < 0.1),
        health=pd.Series(rng.choice(["Poor", "Fair", "Good"], rows)).mask(rng.random(rows) < 0.1),
        listed=rng.choice(["yes", "no"], rows),
        flag=(rng.random(rows) < 0.2) * 1,
        owns=rng.random(rows) < 0.3,
        price=rng.integers(5, 30, rows),
    )


@cache
def fit_of(arms=2, average=0.8, slope=2, id="id"):
    return study_of(people(arms=arms, average=average, slope=slope), id=id).fit()


@cache
def advice_of(case):
    return fit_of().recommend(WEIGHTS, **CASES[case])


def test_the_cases_reach_every_option():
    assert {name for case in CASES for name in advice_of(case).options().index} == {
        *("learned", "present", "present_within_limits", "neediest", "lottery", "nobody")
    }


@pytest.mark.parametrize("case", CASES)
def test_each_option_gives_the_same_arms_from_its_file_as_a_list_and_in_sql(case, tmp_path):
    advice, new = advice_of(case), people(300, seed=2).drop(columns=["arm", "y0", "y1", "y2"])
    for name, row in advice.options().iterrows():
        rr.save_rule(advice.rule_for(name), tmp_path / "rule.json")
        rule = rr.load_rule(tmp_path / "rule.json")
        assert (rule.kind, rule.data.recommended) == (KINDS.get(name, name), row["recommended"])
        assert str(rule) == str(advice.rule_for(name))
        own = study_list(fit_of().analysis.study, rule.data).table["assigned_arm"]
        assert own.tolist() == predict(rule, people())
        assert own.mean() == pytest.approx(row["treated"], abs=0.015), name
        given = predict(rule, new[rule.columns])
        assert given == predict(advice.rule_for(name), new) == predict(rule, new[::-1])[::-1]
        assert scored(new, rule)["assigned_arm"].tolist() == given
        assert len(set(given)) == (1 if name == "nobody" else 2), name
        for start in (databases.sqlite, databases.duck):
            with start() as database:
                assert_agrees(database, rule, new, standard=False)


@pytest.mark.parametrize("case", ["limits", "tree"])
def test_a_new_list_keeps_to_the_eligible_and_gives_families_one_answer(case):
    advice, new = advice_of(case), people(seed=3)
    eligible = (new["age"] >= 25) & (new["zone"] != "Coast")
    for name in advice.options().index.drop("present", errors="ignore"):
        arm = pd.Series(predict(advice.rule_for(name), new))
        assert not arm[~eligible].any(), name
        assert "unless “age” is at least 25 and “zone” is not coast." in str(advice.rule_for(name))
        assert arm[eligible].groupby(new["family"]).nunique().max() == 1, name
        assert arm[eligible & (new["ward"] == 2)].mean() > 0.45, name


def test_blank_needs_draw_by_their_cells_where_there_is_no_id():
    rule = fit_of(id=None).recommend(WEIGHTS, 0.3, need="wealth").rule_for("neediest")
    with warnings_given() as notes:
        arm = rule.predict(new := people())
    assert "lots.by_cells" in notes and 0.2 < arm[new["wealth"].isna()].mean() < 0.4
    assert predict(rule, new[::-1].reset_index(drop=True))[::-1] == arm.tolist()


@pytest.mark.parametrize("name", ["learned", "present", "neediest", "lottery", "nobody"])
def test_each_option_can_hold_its_budget_on_a_needier_list(name):
    new = people(600, seed=4)
    new = new.assign(x0=new["x0"] + 1, wealth=new["wealth"] / 4, age=new["age"] - 10)
    served = scored(new, advice_of("budget").rule_for(name))["assigned_arm"] == 1
    assert served.sum() == (0 if name == "nobody" else 180)
    if column := {"present": "age", "neediest": "wealth"}.get(name):
        known = new[column].clip(people()[column].min())
        assert known[served].max() <= known[~served].min()


def test_holding_a_budget_splits_no_family_where_the_study_had_places_for_all():
    advice = fit_of().recommend(WEIGHTS, 0.5, eligible=[("age", ">", 60)], level="family")
    new = people(300, seed=5).assign(age=70)
    arm = scored(new, advice.rule_for("lottery"))["assigned_arm"]
    assert arm.sum() == 150 and arm.groupby(new["family"]).nunique().max() == 1


@pytest.mark.parametrize(
    ("arms", "average", "options"),
    [
        (2, 0.8, {}),
        (2, -0.8, {"budget": 0.3}),
        (2, 0.8, {"budget": 0.3, "group": "ward", "equal_rates": True}),
        (4, 0.8, {"budget": rr.Budget(4500, {1: 10, 2: 1, 3: 1})}),
    ],
    ids=["everyone", "nobody", "groups", "two programmes"],
)
def test_a_simple_rule_gives_its_shares_and_gain(arms, average, options):
    fit = fit_of(arms, average, 0)
    advice, frame = fit.recommend(WEIGHTS, use=[], **options), fit.analysis.study.frame
    name = "nobody" if average < 0 else "lottery"
    with warnings_given() as notes:
        given = (rule := advice.rule_for(name)).predict(frame[rule.columns])
    assert not notes and set(rule.columns) <= {"id", "ward"}
    shares = np.bincount(given, minlength=arms) / ROWS
    assert shares == pytest.approx([*advice.alternative.values()], abs=0.002)
    if "group" in options:
        assert np.ptp(pd.Series(given).groupby(frame["ward"]).mean()) == 0
    gain = fit.evaluate(rule, WEIGHTS, baseline=0).loc["rr_dr", "value"]
    assert gain == pytest.approx(advice.options().loc[name, "value"])
    with databases.sqlite() as database:
        assert_agrees(database, rule, frame)


def by_hand(line, cells):
    """Each row's chance of being treated, as a clerk would read one line of a queue's rule."""
    signs = {"under": "lt", "at most": "le", "over": "gt", "at least": "ge", "exactly": "eq"}
    chance = pd.Series(np.nan, cells.index)
    for test, action in re.findall(
        r"(If .*?|Whatever .*?|Beyond that): (Do not treat|Treat.*?)\.(?: |$)", line
    ):
        asked = test.partition(" is ")[2]
        sign, _, bound = asked.replace(",", "").replace("−", "-").rpartition(" ")
        if sign in signs:
            rows = getattr(cells, signs[sign])(float(bound))
        elif asked in ("", "blank"):
            rows = cells.isna() == bool(asked)
        else:
            rows = cells.astype(str).str.lower().isin(asked.split(" or "))
        share = re.search(r"(\d+)%", action)
        chance[rows & chance.isna()] = int(share[1]) / 100 if share else float(action == "Treat")
    return chance


@pytest.mark.parametrize(
    ("name", "column", "options"),
    [
        ("neediest", "wealth", {"need": "wealth"}),
        ("neediest", "wealth", {"need": rr.Need("wealth", highest_first=True, blank="first")}),
        ("neediest", "wealth", {"need": rr.Need("wealth", blank="first"), "budget": 0.05}),
        ("neediest", "health", {"need": rr.Need("health", blank="last"), "budget": 0.5}),
        ("neediest", "x2", {"need": "x2", "budget": rr.Budget(3000, "price")}),
        ("neediest", "age", {"need": "age", "group": "ward", "floor": {2: 0.6}}),
        ("present", "price", {"present": "price", "highest_first": True}),
        ("present", "flag", {"present": "flag", "highest_first": True}),
        ("present", "listed", {"present": "listed", "highest_first": True}),
    ],
)
def test_a_clerk_who_follows_the_words_gives_the_rules_arms(name, column, options):
    rule = fit_of().recommend(WEIGHTS, **{"budget": 0.3, "use": []} | options).rule_for(name)
    frame, lines = people(), str(rule).splitlines()
    for ward, rows in frame.groupby("ward" if "group" in options else np.zeros(ROWS)):
        starts = (f"In “ward: {ward}”", "In any other", "If ", "Whatever")
        line = next(line for line in lines if line.startswith(starts))
        chance, arm = (
            by_hand(line, rows[column]),
            pd.Series(predict(rule, rows, one_at_a_time=True), rows.index),
        )
        assert chance.notna().all() and chance.nunique() > 1, line
        for share, given in arm.groupby(chance):
            luck = 3 * (share * (1 - share) / len(given)) ** 0.5
            assert given.mean() == pytest.approx(share, abs=luck), line


def test_the_words_name_the_arm_and_the_flag():
    options = {"present": "flag", "highest_first": True, "present_arm": 3, "need": rr.Need()}
    advice = fit_of(4, 0.8, 0).recommend(WEIGHTS, 0.3, learner="scorecard", **options)
    flagged = "If “flag” is 1: Give “Programme 3”. If “flag” is 0: Leave in “Control”."
    assert flagged in str(advice.rule_for("present"))
    ends = "queue: Give “Programme 1”. At the back: Leave in “Control”."
    assert ends in str(advice.rule_for("neediest"))


def test_a_lotterys_words_give_each_groups_chance_or_the_one_that_they_share():
    floored, equal = (
        str(fit_of().recommend(WEIGHTS, 0.3, use=[], group="ward", **limit).rule_for("lottery"))
        for limit in ({"floor": {2: 0.6}}, {"equal_rates": True})
    )
    assert "In “ward: 1”: Treat 15%, by lots.\nIn “ward: 2”: Treat 60%, by lots." in floored
    assert equal.startswith("In each group: Treat 30%, by lots.\nLots are drawn by 'id'")


@pytest.mark.parametrize(("comparison", "said"), [("in", "is"), ("not in", "is not")])
def test_the_words_do_not_print_a_list_of_ids(comparison, said):
    eligible = [("id", comparison, people()["id"][:60].tolist())]
    rule = fit_of().learn(WEIGHTS, eligible=eligible, learner="scorecard")
    first = str(rule).splitlines()[0]
    assert first == f"Treat nobody unless “id” {said} on the list given in the settings."


def test_a_queue_says_so_if_its_groups_cut_offs_move_with_the_cost():
    limits = {"need": "age", "group": "ward", "equal_rates": True}
    rule = fit_of().recommend(WEIGHTS, rr.Budget(3000, "price"), **limits).rule_for("neediest")
    assert "move with the cost" not in str(rule)
    # Files up to version 3 give such a queue a price.
    priced = replace(rule.data, decision=replace(rule.data.decision, price=0.001))
    assert "move with the cost" in str(rr.Rule(priced))
