"""Each row's reason agrees with its arm, as someone who appeals would read it. Synthetic data."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from babel import Locale

import rrpolicy as rr
from rrpolicy.export.spreadsheets import csv_bytes
from rrpolicy.text.audience import addressing
from rrpolicy.text.wording import Wording, say
from tests.export import rules
from tests.registry.people import WEIGHTS, advice, fit, people

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")


def read(reasons):
    said = pd.Series(reasons, dtype="str")
    numbers = {
        "points": r"[Pp]oints[^:]*: (\S+)\.(?: |$)",
        "cut_off": r"Cut-off.*?: (-?[\d.e+]+)\.(?: |$)",
    }
    found = {name: said.str.extract(form)[0].astype(float) for name, form in numbers.items()}
    return pd.DataFrame(found).assign(
        said=said, won=said.str.contains("Won"), lost=said.str.contains("Lost")
    )


@pytest.mark.parametrize("alone", [False, True])
@pytest.mark.parametrize("name", [name for name in rules.REQUESTS if "tree" not in name])
def test_points_lie_on_the_side_of_the_cut_off_that_the_arm_says(name, alone):
    rule = rr.Rule(rules.rule_of(name).data.one_at_a_time()) if alone else rules.rule_of(name)
    table = rules.scored(rules.households(600, seed=5), rule)
    rows, chosen = read(table["assigned_reason"]), (table["assigned_arm"] != "none").to_numpy(bool)
    assert rows["said"].str.startswith("In.").tolist() == chosen.tolist()
    assert chosen[rows["points"] > rows["cut_off"]].all()
    assert not chosen[rows["points"] < rows["cut_off"]].any()
    assert chosen[rows["won"]].all()
    if not alone:
        level = (rows["points"] == rows["cut_off"]) & (rows["cut_off"] != 0) & ~chosen
        assert level.equals(rows["lost"])


def test_the_answers_named_are_those_that_moved_the_points_most():
    listed = people()
    listed.loc[0, ["skill", "region"]], listed.loc[1, ["skill", "region"]] = (
        (2.4, "South"),
        (-2.4, "North"),
    )
    first, second = advice().project(listed).reasons[:2]
    assert first.endswith("“skill” (2.4) counted in favour. “region” (South) counted against.")
    assert second.endswith("“skill” (-2.4) counted against. “region” (North) counted in favour.")


def test_a_scorecards_points_are_those_added_up_by_hand():
    own, listed = fit().recommend(WEIGHTS, 0.3, learner="scorecard"), people()
    card, x = own.rule.data.decision.model, own.rule.data.features_of(listed)
    rows = read(own.project(listed, option="learned").reasons)
    assert rows["points"].tolist() == (card.points(x)[:, 1] - card.base[1]).tolist()
    assert rows["won"].any() and rows["lost"].any()


def test_the_first_condition_that_fails_is_named():
    own = fit().recommend(WEIGHTS, 0.2, eligible=[("age", ">=", 30), ("region", "!=", "East")])
    said = pd.Series(own.project(listed := people()).reasons)
    young, east = listed["age"] < 30, listed["region"] == "East"
    assert said.str.contains("Not eligible.*“age” is at least 30").equals(young)
    assert said.str.contains("Not eligible.*“region” is not east").equals(east & ~young)


def test_a_group_under_its_floor_is_told_its_own_cut_off():
    own = fit().recommend(WEIGHTS, 0.3, group="region", floor={"South": 0.4})
    said = pd.Series(own.project(listed := people(), option="learned").reasons)
    assert said.str.contains("rate for “region: South”").equals(listed["region"] == "South")


def test_a_lottery_and_a_tree_say_who_won():
    projection = advice().project(people(), option="lottery")
    rows = read(projection.reasons)
    assert np.array_equal(rows["won"], projection.arms) and rows["lost"].equals(~rows["won"])
    tree = fit().recommend(WEIGHTS, 0.3, learner="tree", depth=1)
    projection = tree.project(people(shift=0.6), option="learned")
    rows = read(projection.reasons)
    assert rows["said"].str.contains("“skill” is over").equals(rows["won"] | rows["lost"])
    assert np.array_equal(rows["won"], projection.arms)


def test_a_cost_does_not_turn_what_need_counts_for():
    own = fit().recommend(WEIGHTS, rr.Budget(4000, "price"), need="land")
    said = pd.Series(own.project(listed := people(), option="neediest").reasons)
    favoured = said.str.contains("counted in favour")
    assert listed["land"][favoured].max() < listed["land"][~favoured].min()
    listed.loc[0, ["price", "skill"]] = 0, 2
    first, second = own.project(listed, option="learned").reasons[:2]
    assert say("reason.free") in first and f"Its place costs {listed.at[1, 'price']}." in second


def test_under_floors_and_unequal_costs_each_kind_of_points_has_its_own_cut_off():
    own = fit().recommend(WEIGHTS, rr.Budget(8000, "price"), group="region", floor=0.2)
    projection = own.project(people(shift=0.4), option="learned")
    rows = read(projection.reasons).assign(arm=projection.arms)
    kinds = rows["said"].str.extract(r"(Points [^:]*):.*?(Cut-off[^:]*):")
    assert kinds[0].nunique() == 2
    for _, alike in rows.groupby([kinds[0], kinds[1]]):
        assert alike["cut_off"].min() == pytest.approx(
            alike["points"][alike["arm"] == 1].min(), abs=0.01
        )


def test_a_blank_answer_is_named():
    listed = people().assign(skill=lambda f: f["skill"].mask(f.index % 10 == 0))
    said = pd.Series(advice().project(listed).reasons)
    assert said.str.contains("“skill” has no answer").equals(listed["skill"].isna())


@pytest.mark.parametrize("language", ["fr", "es"])
def test_reasons_and_names_follow_the_language_and_stored_values_do_not(language):
    projection = advice().project(people(300))
    scored, english, sql = projection.listed.scored, projection.reasons, projection.rule.to_sql()
    before, summary = scored.table, projection.summary
    with addressing(Locale(language)):
        after = pd.read_csv(io.BytesIO(csv_bytes(scored.table)))
        assert after["assigned_reason"].tolist() == projection.reasons.tolist()
        assert projection.summary != summary and projection.rule.to_sql() == sql
        chosen = after["assigned_reason"].str.startswith(fit().setup.wording("reason.in"))
        assert {*after["assigned_arm_label"][chosen]} == {say("label.programme")}
    assert chosen.tolist() == (before["assigned_arm"] == 1).tolist()
    assert after["assigned_arm"].tolist() == before["assigned_arm"].tolist()
    assert after["skill"].tolist() == before["skill"].tolist()
    for ours, theirs in zip(english, after["assigned_reason"], strict=True):
        figures = re.findall(r"-?\d+(?:\.\d+)?", ours)
        assert re.findall(r"-?\d+(?:,\d+)?", theirs) == [n.replace(".", ",") for n in figures]
    assert projection.reasons.tolist() == english.tolist()


def test_no_sentence_is_worded_once_a_row(monkeypatch):
    worded, fill = [], Wording._fill
    monkeypatch.setattr(Wording, "_fill", lambda *given: worded.append(1) or fill(*given))
    projection = advice().project(people(3000))
    worded.clear()
    assert len(projection.reasons) == 3000 and len(worded) < 100
