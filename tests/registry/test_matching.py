"""A list's own names and words. All data are synthetic."""

import numpy as np
import pytest

import rrpolicy as rr
from rrpolicy.registry.batches import ListFile
from tests.export.rules import scored
from tests.export.test_sql import on_duckdb, on_sqlite
from tests.registry.people import (
    REGIONS,
    SPANISH,
    WEIGHTS,
    advice,
    fit_of,
    in_spanish,
    people,
    trial,
)
from tests.said import refused

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
ANSWERS = {"region": {theirs: ours for ours, theirs in REGIONS.items()}}


def test_a_matched_rule_gives_the_same_arms_everywhere(tmp_path):
    frame, expected = in_spanish(people()), advice().project(people())
    projection = advice().project(frame, SPANISH, answers=ANSWERS)
    assert projection.gain == expected.gain
    rr.save_rule(projection.rule, tmp_path / "rule.json")
    rule = rr.load_rule(tmp_path / "rule.json")
    given = [
        projection.arms.tolist(),
        rule.predict(frame).tolist(),
        scored(frame, rule)["assigned_arm"].tolist(),
    ]
    given += [
        on_duckdb(rule.to_sql("duckdb", table="people", keep="n"), frame),
        on_sqlite(rule.to_sql(), frame),
    ]
    assert given == [expected.arms.tolist()] * 5 and "destreza" in rule.columns


def test_matches_are_suggested_from_names_and_values():
    suggested = advice().suggest_matches(in_spanish(people(shift=0.2)).iloc[:, ::-1])
    assert suggested["columns"] == SPANISH
    assert suggested["answers"] == {"region": {"norte": "north", "sur": "south", "este": "east"}}


def test_two_columns_that_are_equally_alike_get_no_suggestion():
    frame = people().assign(first=lambda f: f["skill"], other=lambda f: -f["skill"])
    assert not advice().suggest_matches(frame.drop(columns="skill"))["columns"]


def test_another_case_of_a_name_needs_no_matching():
    frame = people()
    assert np.array_equal(
        advice().rule.predict(frame.rename(columns=str.upper)), advice().rule.predict(frame)
    )


def test_a_match_beats_a_column_of_the_studys_name():
    frame = people()
    swapped = frame.rename(columns={"skill": "land", "land": "skill"})
    rule = advice().rule.matched({"skill": "land", "land": "skill"})
    assert np.array_equal(rule.predict(swapped), advice().rule.predict(frame))


def test_codes_are_matched_by_their_labels_or_by_number():
    frame, codes = people(), {"North": 3, "South": 1, "East": 2}
    coded, expected = frame.assign(region=frame["region"].map(codes)), advice().rule.predict(frame)
    by_number = advice().rule.matched(answers={"region": {n: word for word, n in codes.items()}})
    assert np.array_equal(by_number.predict(coded), expected)
    coded.attrs["value_labels"] = {"region": {n: REGIONS[word] for word, n in codes.items()}}
    assert np.array_equal(advice().rule.matched(answers=ANSWERS).predict(coded), expected)


def test_unknown_answers_are_a_problem_until_matched_or_called_new():
    frame = people().replace({"region": {"East": "Islands"}})
    assert advice().project(frame, reviewed=True).open_problems == ["mismatch"]
    projection = advice().project(frame, answers={"region": {"Islands": None}})
    assert projection.outside[frame["region"] == "Islands"].all() and projection.arms.any()


def test_a_list_can_name_its_id_where_the_study_had_none():
    own = fit_of(trial().drop(columns="id"), id=None).recommend(WEIGHTS, 0.3)
    frame = people().rename(columns={"id": "hh_id"})
    assert own.suggest_matches(frame)["id"] == "hh_id"
    rule = own.rule_for("lottery").matched(id="hh_id")
    arms = rule.predict(frame).tolist()
    assert arms == rule.predict(frame[["hh_id"]]).tolist() == on_sqlite(rule.to_sql(), frame)
    assert own.project(frame.assign(hh_id=frame["hh_id"] // 2), id="hh_id").open_problems == [
        "repeated_id"
    ]


@pytest.mark.parametrize(
    ("matches", "code", "values"),
    [
        ({"columns": {"edad": "age"}}, "match.reversed", {"ours": "age"}),
        ({"columns": {"agee": "edad"}}, "did_you_mean", {"name": "age"}),
        ({"columns": {"age": "edad", "land": "edad"}}, "match.twice", {"names": ["edad"]}),
        ({"columns": {"age": "years"}}, "match.absent", {"absent": ["years"]}),
        ({"columns": ["age"]}, "match.not_a_table", {}),
        ({"answers": {"region": {"Norte": "Nrth"}}}, "did_you_mean", {"name": "north"}),
        ({"id": "serial"}, "match.absent", {"absent": ["serial"]}),
    ],
)
def test_a_bad_match_is_refused_with_its_cause(matches, code, values):
    with refused(code, **values):
        advice().project(people(), **matches)


def test_a_first_letter_is_no_reason_to_match_two_answers():
    frame = trial().assign(sex=np.resize(["Male", "Female", "Female"], 1500))
    own = fit_of(frame, covariates=["skill", "sex"]).recommend(WEIGHTS)
    listed = frame.replace({"Male": "Hombre", "Female": "Mujer"})
    assert own.suggest_matches(listed)["answers"] == {}


@pytest.mark.parametrize("option", ["learned", "lottery"])
def test_with_no_id_the_projection_and_its_rule_draw_the_same_lots(option):
    own = fit_of(trial().drop(columns="id"), id=None).recommend(
        WEIGHTS, 0.3, learner="tree", depth=1
    )
    frame, names = people().drop(columns="id").round(1), {"skill": "destreza", "age": "edad"}
    projection = own.project(renamed := frame.rename(columns=names), names, option=option)
    arms = projection.arms.tolist()
    assert (
        arms
        == own.rule_for(option).predict(frame).tolist()
        == projection.rule.predict(renamed).tolist()
    )
    assert arms == scored(renamed, projection.rule)["assigned_arm"].tolist()


def test_a_labelled_lists_codes_reach_the_sql_and_its_labels_the_guesses(tmp_path):
    frame, codes = people(), {"North": 3, "South": 1, "East": 2}
    coded = frame.assign(region=frame["region"].map(codes)).rename(columns={"region": "v3"})
    labels = {"v3": {n: "Norte" if n == 3 else word for word, n in codes.items()}}
    coded.to_stata(
        path := tmp_path / "l.dta",
        write_index=False,
        value_labels=labels,
        variable_labels={"v3": "Region"},
    )
    matches = advice().suggest_matches(ListFile(path, {}).glance())
    projection = advice().project(rr.read_table(path), **matches)
    assert (
        projection.arms.tolist()
        == advice().rule.predict(frame).tolist()
        == on_sqlite(projection.rule.to_sql(), coded.astype({"v3": float}))
    )


def test_further_matches_add_to_a_rules_own():
    rule = (
        advice()
        .rule.matched(SPANISH)
        .matched({"age": "years"}, answers={"zona": ANSWERS["region"]})
    )
    frame = in_spanish(people()).rename(columns={"edad": "years"})
    assert np.array_equal(rule.predict(frame), advice().rule.predict(people()))


def test_text_among_a_lists_numbers_is_mended_in_the_list():
    listed = people().astype({"skill": object}).rename(columns={"skill": "destreza"})
    listed.loc[4, "destreza"] = "mucha"
    rule = advice().rule.matched({"skill": "destreza"})
    for score in (rule.predict, lambda frame: scored(frame, rule)):
        with refused("list.words_from_row", column="destreza", words=["mucha"], row=5) as caught:
            score(listed)
        assert caught.value.notes[-1].code == "list.mend_words"
