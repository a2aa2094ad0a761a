"""A rule file and its SQL quote no respondent. All data are synthetic."""

import warnings

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.export.rule_file import rule_from_json, rule_to_json
from rrpolicy.export.sql import doubts_on_sql, rule_to_sql
from tests.export import rules
from tests.export.test_sql import on_sqlite

SECRET = "Sells pills, ask for Placeholder"
ROWS = 300


def survey(answers, secret=SECRET):
    """The first of the `answers` gains, and row 7 holds the secret."""
    rng = np.random.default_rng(0)
    frame = pd.DataFrame({"arm": np.arange(ROWS) % 2, "x": rng.normal(size=ROWS)})
    frame["answer"] = rng.choice(answers, ROWS)
    gain = np.where(frame["answer"] == answers[0], 2, -2) + frame["x"]
    frame["y"] = frame["arm"] * gain + rng.normal(size=ROWS)
    frame.loc[7, "answer"] = secret
    return frame


def handed_on(frame, study=(), **options):
    """The rule and its copy from a file, which gives the same arms with the same warnings."""
    with warnings.catch_warnings(action="ignore"):
        fit = rr.Study(
            frame, "arm", 0, ["y"], **{"covariates": ["x", "answer"], **dict(study)}
        ).fit()
        rule = fit.learn(**{"learner": "tree"} | options)
    text = rule_to_json(rule.data)
    assert "placeholder" not in (text + rule_to_sql(rule.data, table="people")).lower()
    loaded, results = rr.Rule(rule_from_json(text)), []
    for each in (rule, loaded):
        with warnings.catch_warnings(record=True, action="always") as heard:
            results.append((each.predict(frame).tolist(), len(heard)))
    assert results[0] == results[1]
    return fit, rule, loaded


@pytest.mark.parametrize("use", [["x"], ["x", "answer"]])
def test_a_rare_category(use):
    frame = survey(["farmer", "trader"])
    _, rule, _ = handed_on(frame, use=use)
    assert ("answer" in rule.columns) == ("answer" in use)
    assert on_sqlite(rule_to_sql(rule.data), frame) == rules.predict(rule, frame)


def test_a_phone_number_among_categories():
    frame = survey(["farmer", "trader"], "+254700000009")
    rule = rr.Study(frame, "arm", 0, ["y"], ["answer"]).fit().learn()
    loaded = rr.Rule(rule_from_json(rule_to_json(rule.data)))
    assert loaded.data.training.categories["answer"] == ("farmer", "trader")
    assert rules.predict(loaded, frame) == rules.predict(rule, frame)


def test_a_column_of_mostly_rare_answers_is_still_known():
    frame = survey(["farmer", "trader"])
    frame.loc[100:, "answer"] = [f"Placeholder's lodger {n // 4}" for n in range(200)]
    assert "answer" in handed_on(frame)[1].columns


def test_a_remark_among_numbers_is_still_missing():
    frame = survey(["120"] * 40 + [str(n) for n in range(40)])
    fit, rule, loaded = handed_on(frame)
    expected = rules.predict(rule, frame)
    assert on_sqlite(rule_to_sql(rule.data), frame) == [*expected[:7], None, *expected[8:]]
    assert [note.values["columns"] for note in doubts_on_sql(rule.data)] == [["answer"]]
    pd.testing.assert_frame_equal(fit.evaluate(loaded), fit.evaluate(rule))
    with pytest.raises(rr.InputError, match="1,200 or so"):
        loaded.predict(frame.replace(SECRET, "1,200 or so"))


@pytest.mark.parametrize(
    "study",
    [
        {"missing_codes": {"answer": [SECRET]}},
        {"scales": {"answer": {"farmer": 1, "trader": 2, SECRET: 1}}},
    ],
)
def test_an_answer_named_in_a_setting(study):
    frame = survey(["farmer", "trader"])
    _, rule, _ = handed_on(frame, study, learner="logistic")
    expected = rules.predict(rule, frame)
    assert on_sqlite(rule_to_sql(rule.data), frame) == [*expected[:7], None, *expected[8:]]


def test_a_rare_step_of_a_known_scale_is_nobodys_own_words():
    frame = survey(["good", "poor", "fair"], "very good")
    _, rule, loaded = handed_on(frame)
    assert loaded.data.features == rule.data.features


def test_a_group_of_one():
    handed_on(
        survey(["farmer", "trader"]), learner="default", budget=0.3, group="answer", floor=0.2
    )


def test_labels_made_of_free_answers():
    frame = survey([1, 2, 3], 4)
    labels = {1: "Farmer", 2: "Trader", 3: "Fisher", 4: SECRET, 5: "Placeholder's sister"}
    frame.attrs["value_labels"] = {"answer": labels}
    _, rule, loaded = handed_on(frame, {"kinds": {"answer": "category"}})
    words = frame.assign(answer=frame["answer"].map(labels))
    assert "answer" in rule.columns and rules.predict(loaded, words) == rules.predict(rule, frame)


def test_filters_keep_only_what_many_rows_hold():
    frame = survey(["farmer", "trader", "fisher"])
    frame["phone"] = 254_700_000 + np.arange(ROWS)
    filters = [
        ("answer", "not in", ["fisher", SECRET]),
        ("phone", "!=", 254_700_009),
        ("x", "<", 2),
    ]
    _, _, loaded = handed_on(frame, {"filters": filters, "covariates": ["x"]})
    assert loaded.data.spec.filters == (("answer", "not in", ("fisher",)), ("x", "<", 2))


def test_a_list_of_the_eligible_names_nobody_else():
    frame = survey(["farmer", "trader"])
    frame["name"] = ["Struck off", *(f"Placeholder {n}" for n in range(1, ROWS))]
    _, _, loaded = handed_on(frame, eligible=[("name", "not in", ["Struck off"])])
    assert "name" not in loaded.data.training.categories
