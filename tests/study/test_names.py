"""The user's names are shown everywhere, and change no number, guess or check."""

import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from babel import Locale

import rrpolicy as rr
from rrpolicy.export.rule_file import rule_from_json, rule_to_json
from rrpolicy.notes import Note
from rrpolicy.registry.suggestions import suggested_columns
from rrpolicy.results.weights import counted_twice
from rrpolicy.settings.link import query_of, with_query
from rrpolicy.settings.money import Money
from rrpolicy.settings.study_file import study_from_toml, study_to_toml
from rrpolicy.study.features import answer_label, column_label
from rrpolicy.study.selection import label_of, own_label, shown_answers, value_labels_of
from rrpolicy.text.audience import addressing
from rrpolicy.text.wording import say
from tests.said import codes_in, refused
from tests.trials import COVARIATES, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
FRENCH = Locale("fr")
ROLES = {
    "outcomes": ["y0", "y1", "fed"],
    "covariates": [*COVARIATES, "zone", "poor", "health"],
    "filters": [("poor", "in", ["Yes", "No"]), ("health", "!=", "Refused")],
}
HOSTILE = {
    "labels": {
        "x0": "Income at endline",
        "x1": "Treatment received, follow-up",
        "x2": "Sex of head { $unit } {0} %s",
        "x3": "<b>Village id</b> **x**",
        "y0": "Deaths at baseline",
        "y1": "Deaths at baseline",
        "zone": "x0",
        "arm": "Survey round",
    },
    "value_labels": {
        "arm": {0: "1", 1: "Cash", 2: "Cash"},
        "fed": {"Yes": "No", "No": "Yes"},
        "poor": {1: "No", 2: "Yes"},
        "health": {"Good": "Refused", "Refused": "Good", 3: "Don't know"},
        "zone": {"Coast": "Hills", "Hills": "missing"},
    },
}


def survey(arms=3):
    frame, rng = make_trial(arms=arms), np.random.default_rng(1)
    frame["zone"] = rng.choice(["Coast", "Hills", "Plain"], len(frame))
    frame["poor"], frame["fed"] = 1 + (frame["x3"] + frame["y2"] > 0), 1 + (frame["y2"] < 0)
    frame["health"] = rng.choice([1, 2, 3, 9], len(frame), p=[0.3, 0.3, 0.35, 0.05])
    frame.loc[:40, "x1"] = np.nan
    yes_no = {1: "Yes", 2: "No"}
    frame.attrs = {
        "labels": {"x0": "Land: hectares", "poor": "Is poor"},
        "value_labels": {
            "poor": yes_no,
            "fed": yes_no,
            "health": {1: "Good", 2: "Fair", 3: "Bad", 9: "Refused"},
        },
    }
    return frame


def saved(rule):
    return rr.Rule(rule_from_json(rule_to_json(rule.data)))


def test_names_are_shown_over_the_files_labels():
    frame = survey()
    study = study_of(
        frame,
        **ROLES,
        title=" Cash\nstudy ",
        labels={"y0": "Food", "poor": "Poverty", "x0": " "},
        value_labels={"arm": {1.0: "Cash"}, "poor": {"yes": "Poor"}, "zone": {"coast": "Shore"}},
    )
    assert study.setup.title == "Cash study"
    assert study.prepared.outcomes.labels == ("Food", "y1", "fed")
    assert study.prepared.arms.labels == ("Control", "Cash", "Programme 2")
    assert [label_of(study.frame, name) for name in ("poor", "x0")] == ["Poverty", "Land: hectares"]
    assert shown_answers(study.frame, "poor") == {"1": "Poor", "2": "No"}
    assert "zone: Shore" in [feature.label for feature in study.prepared.covariates.features]
    assert own_label(study.frame, "poor") == "Is poor"
    assert value_labels_of(study.frame, "poor") == {"1": "Yes", "2": "No"}
    assert frame.attrs == survey().attrs
    assert label_of(study_of(study.frame, **ROLES).frame, "y0") == "y0"


def test_hostile_names_change_no_number_and_no_check():
    def results(**names):
        study = study_of(survey(), **ROLES, **names)
        fit = study.fit()
        limits = {"budget": 0.4, "group": "poor", "floor": {"Yes": 0.5}}
        advice = fit.recommend(
            **limits, cost={1: 0.01, 2: 0.02}, eligible=[("zone", "!=", "Hills")]
        )
        rule = advice.rule_for("learned")
        assert str(advice) and str(saved(rule)) == str(rule)
        return [
            codes_in(study.prepared.notes),
            study.prepared.covariates.x.tolist(),
            study.prepared.outcomes.y.tolist(),
            study.prepared.waves,
            fit.effects().select_dtypes("number").to_numpy().tolist(),
            fit.checks()["status"].tolist(),
            advice.verdict,
            saved(rule).predict(study.frame).tolist(),
        ]

    plain = results()
    assert results(**HOSTILE) == plain
    with addressing(FRENCH):
        assert results() == plain


def test_no_two_things_go_by_one_name():
    study = study_of(survey(), **ROLES, **HOSTILE).prepared
    assert study.arms.labels == ("1", "Cash (1)", "Cash (2)")
    assert study.arms.index(1) == study.arms.index("1") == study.arms.index("Cash (1)") == 1
    assert len({*study.outcomes.labels}) == 3
    labels = [feature.label for feature in study.covariates.features]
    assert len({*labels}) == len(labels)


def test_what_is_not_there_cannot_be_named():
    with refused("no_such.column", name="x9"):
        study_of(survey(), labels={"x9": "Age"})
    with refused("no_such.column", name="zones"):
        study_of(survey(), value_labels={"zones": {"Coast": "Shore"}})
    with refused("no_such.answer", column="arm", name="3"):
        study_of(survey(), value_labels={"arm": {3: "Food"}})
    for names in ({"labels": {"x0": 3}}, {"value_labels": {"arm": "Cash"}}, {"title": None}):
        with pytest.raises(rr.InputError):
            study_of(survey(), **names)


@pytest.mark.parametrize("stored", [(0, 1), (False, True), ("2", "1"), ("false", "TRUE")])
def test_a_bare_arm_has_a_name_in_each_language(stored):
    frame = make_trial()
    frame["arm"] = frame["arm"].map(dict(enumerate(stored)))
    study = study_of(frame, control=stored[0])
    rule = study.fit().recommend().rule_for("learned")
    for arms in (study.prepared.arms, saved(rule).data.arms):
        assert [label.note for label in arms.labels] == [
            Note("label.control"),
            Note("label.programme"),
        ]
        with addressing(FRENCH):
            assert str(arms.labels[0]) == say("label.control") != "Control"
            assert [*map(arms.index, (*stored, *arms.labels))] == [0, 1, 0, 1]
    assert {*rule.predict(frame).tolist()} == {*stored}


def test_composed_names_follow_the_language_even_from_a_file():
    after = survey(arms=2).assign(id=range(600), wave=2)
    before = after.assign(wave=1, y0=after["x0"] + after["y2"], y1=after["y2"])
    frame = pd.concat([before, after], ignore_index=True)
    study = study_of(
        frame,
        outcomes=["y0", "y1"],
        covariates=["x1", "zone"],
        **{"id": "id", "rounds": "wave", "baseline": 1},
        labels={"y0": "Food"},
        value_labels={"wave": {1: "Before"}},
    )
    rule = study.fit().recommend(learner="tree", depth=1).rule_for("learned")
    assert own_label(study.frame, "y0_baseline") == "y0 at baseline"
    for features in (rule.data.features, saved(rule).data.features):
        by_kind = {(f.column, f.level or f.kind): f for f in features}
        with addressing(FRENCH):
            assert str(by_kind["y0_baseline", "number"].label) == say(
                "label.at_baseline", label="Food"
            )
            assert str(answer_label(by_kind["x1", "missing"])) == say("label.missing") != "missing"
            coast = by_kind["zone", "coast"]
            assert (column_label(coast), answer_label(coast)) == ("zone", "Coast")


def test_a_rule_file_has_only_the_names_that_it_needs():
    frame = survey(arms=2)
    frame.loc[0, "zone"] = "The house by Ana's well"
    names = {
        "labels": {"x0": "Acres", "zone": "Area", "x2": "Secret", "y0": "Secret too"},
        "value_labels": {
            "arm": {1: "Cash"},
            "zone": {"Coast": "Shore", "The house by Ana's well": "Secret place"},
            "poor": {"Yes": "Secret answer"},
        },
    }
    fit = study_of(frame, **ROLES, **names).fit()
    advice = fit.recommend(learner="tree", depth=1, eligible=[("zone", "==", "Coast")], use=["x0"])
    rule = advice.rule_for("learned")
    text = rule_to_json(rule.data)
    assert "Secret" not in text + rule.to_sql() and "ana's" not in text.lower()
    assert json.loads(text)["study"]["labels"] == {"x0": "Acres", "zone": "Area"}
    assert "Shore" in str(saved(rule)) and rule_to_json(saved(rule).data) == text


def test_names_are_in_the_study_file_and_not_in_a_link():
    sample = rr.load_sample("rand_hie").setup
    names = {"labels": {"xage": "Years"}, "value_labels": {"free_care": {True: "Free", 0.0: "Fee"}}}
    named = replace(sample, spec=replace(sample.spec, **names), title="Ours")
    assert study_from_toml(study_to_toml(named)) == named
    assert query_of("rand_hie", named, sample) == {"sample": "rand_hie"}
    assert not with_query(sample, {"study.labels": '{"xage": "Income"}'}).spec.labels


def test_names_sway_no_guess_at_money_or_at_a_lists_columns():
    frame = survey(arms=2)
    listed = frame[["x1"]].assign(hectares=frame["x0"] * 50, roof=frame["x2"] * 50)
    listed.attrs = {"labels": {"hectares": "Land: hectares"}}

    def guesses(**names):
        fit = study_of(frame, outcomes=["y0", "y1"], **names).fit()
        money = Money("pesos", {"y0": 2, "y1": 3})
        priced = replace(fit.setup, priorities=replace(fit.setup.priorities, money=money))
        rule = fit.recommend().rule_for("learned").data
        return codes_in(counted_twice(fit.analysis.with_setup(priced))), suggested_columns(
            rule, listed
        )

    plain = guesses()
    assert not plain[0] and plain[1]["x0"] == "hectares"
    assert guesses(labels={"x0": "Roof", "y0": "Income", "y1": "Consumption"}) == plain


def test_a_brief_calls_groups_by_their_names():
    study = study_of(survey(arms=2), **ROLES, value_labels={"zone": {"Coast": "Shore"}})
    brief = study.fit().recommend(group="zone", budget=0.4).to_html()
    assert "Shore" in brief and "Coast" not in brief
