"""Untidy columns give the tidy table's numbers, or an error that names the cause."""

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.study.outcomes import suggest_transform
from tests.said import refused, warnings_given
from tests.trials import COVARIATES, OUTCOMES, WEIGHTS, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")


@pytest.fixture
def frame():
    return make_trial(300)


def gains(study, treated=1, control=0):
    return study.fit(1).evaluate(treated, WEIGHTS, baseline=control)


def log_of(study):
    return {(note.code, note.column): note for note in study.prepared.notes}


def test_spellings_of_an_arm_are_merged_and_rules_use_the_commonest(frame):
    names = np.array(["Control", "Control", "control ", "CONTROL"])[np.arange(300) % 4]
    study = study_of(frame.assign(arm=np.where(frame["arm"], "Cash", names)), control="control")
    pd.testing.assert_frame_equal(gains(study, "cash", "Control"), gains(study_of(frame)))
    assert ("merged_spellings", "arm") in log_of(study)
    assert set(study.fit().learn(WEIGHTS).predict(frame)) == {"Cash", "Control"}


@pytest.mark.parametrize("control", [9, "9", "9.0", "no programme"])
def test_control_is_named_by_code_or_label_and_need_not_be_lowest(frame, control):
    coded = frame.assign(arm=np.where(frame["arm"], 2.0, 9.0))
    coded.attrs["value_labels"] = {"arm": {2: "Cash", 9: "No programme"}}
    study = study_of(coded, control=control)
    pd.testing.assert_frame_equal(gains(study, "Cash", 9), gains(study_of(frame)))


def test_rows_with_no_arm_other_arms_and_other_waves_are_counted(frame):
    extra = make_trial(60, seed=1)
    parts = [
        frame,
        extra[:10].assign(arm=np.nan),
        extra[10:30].assign(arm=2),
        extra[30:].assign(wave=1),
    ]
    untidy = pd.concat(parts).fillna({"wave": 2})
    study = study_of(untidy, arms=[1], filters=[("wave", "==", 2)])
    pd.testing.assert_frame_equal(gains(study), gains(study_of(frame)))
    assert study.log["rows"].tolist() == [30, 10, 20]


@pytest.mark.parametrize(
    ("row_filter", "kept"),
    [
        (("size", ">=", 2), [1, 2]),
        (("size", "<", "2"), [0]),
        (("size", "in", [1, 3]), [0, 2]),
        (("size", "==", "large"), [2]),
        (("size", "!=", 1), [1, 2, 3]),
        (("size", "missing"), [3]),
        (("place", "not in", ["NORTH"]), [1, 3]),
        (("place", "==", "__import__('os')"), [3]),
    ],
)
def test_filters_compare_values_and_labels(frame, row_filter, kept):
    kind = np.arange(300) % 4
    frame["size"] = np.array([1, 2, 3, np.nan])[kind]
    frame["place"] = np.array(["North", "South", "north ", "__import__('os')"])[kind]
    frame.attrs["value_labels"] = {"size": {3: "Large"}}
    expected = study_of(frame[np.isin(kind, kept)])
    pd.testing.assert_frame_equal(gains(study_of(frame, filters=[row_filter])), gains(expected))


def test_answers_in_words_are_scored_in_order(frame):
    words = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]
    scored = frame.assign(y0=pd.qcut(frame["y0"], 5, labels=False), y1=(frame["y1"] > 0) * 1)
    worded = scored.assign(y0=np.array(words)[scored["y0"]], y1=np.where(scored["y1"], "Yes", "no"))
    study = study_of(worded)
    pd.testing.assert_frame_equal(gains(study), gains(study_of(scored)))
    assert ["no = 0", "yes = 1"] in [note.values.get("scores") for note in study.prepared.notes]
    own = study_of(worded, scales={"y1": {"YES": 0, "No": 1}}, lower_is_better=["y1"])
    pd.testing.assert_frame_equal(gains(own), gains(study))


def test_a_count_with_an_open_top_is_a_number_or_a_category(frame):
    frame["rooms"] = np.arange(300) % 11
    worded = frame.assign(rooms=frame["rooms"].astype(str).replace("10", "10+"))
    for kinds in ({}, {"rooms": "category"}):
        pair = (study_of(f, covariates=["x1", "rooms"], kinds=kinds) for f in (worded, frame))
        np.testing.assert_allclose(*(gains(study)["value"] for study in pair), atol=1e-8)


def test_declared_codes_are_missing(frame):
    holed = frame.assign(
        x0=frame["x0"].mask(frame.index < 20), y0=frame["y0"].mask(frame.index > 280)
    )
    coded = holed.fillna({"x0": -99}).assign(y0=holed["y0"].astype(object).fillna("Refused"))
    study = study_of(coded, missing_codes={"x0": [-99], "y0": ["refused"]})
    pd.testing.assert_frame_equal(gains(study), gains(study_of(holed)))
    assert log_of(study)["made_missing", "x0"].rows == 20


def test_categories_and_holes_are_encoded_as_by_hand(frame):
    frame["region"] = np.array(["NA", "None", "West", None])[np.arange(300) % 4]
    frame["x0"] = frame["x0"].mask(np.arange(300) % 7 == 0)
    by_hand = (
        pd.get_dummies(frame, columns=["region"])
        .assign(hole=frame["x0"].isna())
        .fillna({"x0": 123})
    )
    columns = [*COVARIATES, "hole", "region_NA", "region_None", "region_West"]
    ours = gains(study_of(frame, covariates=[*COVARIATES, "region"]))
    np.testing.assert_allclose(
        ours["value"], gains(study_of(by_hand, covariates=columns))["value"], atol=1e-7
    )


@pytest.mark.parametrize(
    ("make", "why"),
    [
        (lambda f: 4, "constant"),
        (lambda f: f["x0"] + f["x1"], "computable"),
        (lambda f: np.arange(len(f)) + 100, "like_id"),
        (lambda f: "hh" + f.index.astype(str), "like_id"),
        (lambda f: f["arm"] * (1 + f["x0"] ** 2), "after_arm"),
        (lambda f: (2 * f["arm"] + (f["x0"] > 0)).map(dict(enumerate("abcd"))), "after_arm"),
        (lambda f: f["x0"].mask(f["arm"] == 0) ** 2, "after_arm"),
        (lambda f: np.nan, "empty"),
    ],
)
def test_a_useless_covariate_is_left_out_by_name(frame, make, why):
    with warnings_given() as notes:
        study = study_of(frame.assign(extra=make(frame)), covariates=[*COVARIATES, "extra"])
    assert notes[f"left_out.{why}"].column == "extra"
    pd.testing.assert_frame_equal(gains(study), gains(study_of(frame)))


def test_transforms_change_the_index_but_not_the_units_of_effects(frame):
    money = frame.assign(y0=np.exp(2 * frame["y0"]))
    assert [
        suggest_transform(money[name] - shift) for name, shift in (("y0", 0), ("y0", 1), ("y1", 0))
    ] == ["log", "asinh", None]
    logged = study_of(money, transforms={"y0": "log"})
    pd.testing.assert_frame_equal(gains(logged), gains(study_of(frame)))
    columns = ["estimate", "adjusted_estimate"]
    np.testing.assert_allclose(*(s.fit(3).effects()[columns] for s in (logged, study_of(money))))
    clipped = money.assign(y0=money["y0"].clip(*money["y0"].quantile([0.01, 0.99])))
    winsorised = study_of(money, transforms={"y0": "winsorize"})
    pd.testing.assert_frame_equal(gains(winsorised), gains(study_of(clipped)))


def test_incomplete_rows_are_kept_unless_asked(frame):
    holed = frame.assign(y0=frame["y0"].mask(frame.index < 50))
    assert log_of(study_of(holed))["incomplete_kept", None].rows == 50
    complete = study_of(holed, missing_outcomes="complete")
    pd.testing.assert_frame_equal(gains(complete), gains(study_of(frame[50:])))


def test_repeated_ids_are_warned_of_and_kept_together(frame):
    twice = pd.concat([frame, frame])
    with warnings_given() as notes:
        study = study_of(twice, id="village")
    assert notes["ids_as_clusters"].rows == 300
    pd.testing.assert_frame_equal(gains(study), gains(study_of(twice, cluster="village")))


@pytest.mark.parametrize(
    ("settings", "rewrite", "note"),
    [
        ({}, lambda f: f.assign(y2=f["y0"] + f["y1"]), None),
        ({}, lambda f: f.assign(y2=f["y2"] * f["arm"]), None),
        ({}, lambda f: f.assign(y2=f["x0"]), None),
        ({}, lambda f: f.assign(y2=3), "constant_outcome"),
        ({}, lambda f: f.groupby("arm").head(4), "regularised"),
        ({"covariates": []}, lambda f: f, "no_covariates"),
        ({"outcomes": ["y0"]}, lambda f: f, None),
        (
            {"cluster": "village"},
            lambda f: f.assign(village=2 * (f.index % 2) + f["arm"]),
            "few_clusters",
        ),
    ],
)
def test_awkward_studies_give_finite_answers_and_say_so(frame, settings, rewrite, note, recwarn):
    fit = study_of(rewrite(frame), **settings).fit()
    weights = dict.fromkeys(settings.get("outcomes", OUTCOMES), 1)
    for learner in ("default", "logistic"):
        advice = fit.recommend(weights, learner=learner)
        assert np.isfinite(fit.evaluate(advice.rule, weights, baseline=0)).all(axis=None)
    assert np.isfinite(fit.effects().drop(columns="outcome").astype(float)).all(axis=None)
    assert np.isfinite(fit.rank_table()).all(axis=None)
    assert all(issubclass(w.category, rr.DataWarning) for w in recwarn)
    assert note is None or note in [w.message.note.code for w in recwarn]


@pytest.mark.parametrize(
    ("settings", "columns", "code", "values"),
    [
        ({"outcomes": ["y00"]}, {}, "did_you_mean", {"name": "y0"}),
        ({"outcomes": []}, {}, "bad_setting.no_outcome", {}),
        ({"covariates": ["y0"]}, {}, "bad_setting.two_roles", {"other": "covariate"}),
        ({"lower_is_better": ["x0"]}, {}, "bad_setting.not_an_outcome", {"column": "x0"}),
        ({"control": 5}, {}, "study.no_such_arm", {"name": "5", "known": [0, 1]}),
        ({"design": "rct"}, {}, "expected.one_of", {"choices": ["'trial'", "'observational'"]}),
        ({"filters": ["x0 > 1"]}, {}, "bad_setting.filter_form", {}),
        ({"filters": [("x0", ">", 99)]}, {}, "study.no_row_left", {}),
        ({"transforms": {"y0": "log"}}, {}, "study.negative_log", {}),
        ({}, {"arm": 0}, "study.only_control", {}),
        ({}, {"arm": np.arange(300) % 11}, "study.many_arms", {"count": 11, "most": 10}),
        ({}, {"arm": np.arange(300) < 2}, "study.small_arm", {"count": 2}),
        ({}, {"y0": "plenty"}, "study.unknown_order", {"column": "y0", "words": ["plenty"]}),
        ({}, {"y0": np.inf}, "cells.too_large", {"column": "y0"}),
        (
            {},
            {"y0": lambda f: f["y0"].mask(f["arm"] == 1)},
            "study.few_values",
            {"count": 0, "arm": "Programme"},
        ),
        (
            {},
            {"x0": [f"c{i % 150}" for i in range(300)]},
            "study.many_categories",
            {"count": 150, "most": 100},
        ),
        ({}, {"x0": pd.Timestamp("2020-01-01")}, "study.dates", {}),
        ({"cluster": "arm"}, {}, "sampling.one_cluster", {}),
        (
            {"propensity": "p"},
            {"p": np.where(np.arange(300) < 3, 1, 0.5)},
            "sampling.bad_propensity",
            {"column": "p", "rows": 3},
        ),
    ],
)
def test_bad_input_is_named(frame, settings, columns, code, values):
    with refused(code, **values):
        study_of(frame.assign(**columns), **settings)


@pytest.mark.parametrize(
    ("role", "make", "code", "values"),
    [
        (
            "strata",
            lambda f: np.where((f.index < 20) & (f["arm"] == 1), "Hill", "Plain"),
            "sampling.strata_lack_arm",
            {"strata": ("hill",)},
        ),
        (
            "sample_weight",
            lambda f: np.where(f.index < 2, -1, 1),
            "sampling.negative_weight",
            {"rows": 2},
        ),
        ("cluster", lambda f: f["village"].mask(f.index < 5), "sampling.no_cluster", {"rows": 5}),
    ],
)
def test_bad_rows_come_with_the_filter_that_removes_them(frame, role, make, code, values):
    frame["column"] = make(frame)
    with refused(code, **values) as caught:
        study_of(frame, **{role: "column"})
    assert len(gains(study_of(frame, filters=[caught.value.fix], **{role: "column"}))) == 10


def test_new_rows_are_matched_by_name_and_surprises_are_reported():
    frame = make_trial(1500)
    frame["region"] = pd.qcut(frame["x0"], 3, labels=["Low", "Mid", "High"]).astype(str)
    rule = study_of(frame, covariates=["region", "x1"]).fit().learn(WEIGHTS)
    expected = rule.predict(frame)
    assert pd.Series(expected).groupby(frame["region"]).mean()[
        ["Low", "High"]
    ].round().tolist() == [0, 1]
    rewritten = frame[["x1", "region"]].assign(region=frame["region"].str.upper() + " ")
    assert (rule.predict(rewritten) == expected).all()
    with warnings_given() as notes:
        rule.predict(pd.DataFrame({"region": ["Coast", "coast", "Low"], "x1": 0.0}))
    assert (notes["unseen_values"].rows, notes["unseen_values"].values["unseen"]) == (2, ("coast",))
    with pytest.raises(rr.InputError, match="'region'"):
        rule.predict(frame[["x1"]])


def test_the_callers_frame_is_neither_changed_nor_followed(frame):
    frame.attrs["labels"] = {"y0": "Income"}
    before = frame.copy()
    study = study_of(frame)
    pd.testing.assert_frame_equal(frame, before)
    assert frame.attrs == before.attrs
    frame["y0"] = 0.0
    pd.testing.assert_frame_equal(gains(study), gains(study_of(before)))
