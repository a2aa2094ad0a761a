"""Settings and codings that would give a wrong number unless they were handled or warned of."""

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from tests import trials
from tests.said import refused
from tests.trials import COVARIATES, WEIGHTS, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
AGREEMENT = np.array(["", "Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"])


@pytest.fixture
def frame():
    return make_trial(300)


def doubts(frame, **settings):
    """The values of each warning, by its code."""
    return {
        n.code: n.values for n in study_of(frame, **settings).prepared.notes if n.level == "warning"
    }


def gains(frame, **settings):
    return study_of(frame, **settings).fit(1).evaluate(1, WEIGHTS, baseline=0)


@pytest.mark.parametrize("steps", [[2, 3, 4, 5], [1, 3, 4, 5], [1, 2, 3, 5]])
def test_a_likert_step_that_nobody_chose_keeps_its_place(frame, steps):
    scores = np.random.default_rng(0).choice(steps, 300)
    worded, scored = (study_of(frame.assign(y0=y)).fit() for y in (AGREEMENT[scores], scores))
    pd.testing.assert_frame_equal(worded.effects(), scored.effects())
    assert not doubts(frame.assign(y0=AGREEMENT[scores]))


def test_a_step_that_may_or_may_not_have_been_offered_is_named(frame):
    worded = frame.assign(y0=np.resize(AGREEMENT[[1, 2, 4, 5]], 300))
    assert doubts(worded) == {"skipped_steps": {"column": "y0", "steps": ["neutral"]}}
    assert not doubts(worded, scales={"y0": dict(zip(AGREEMENT, range(6), strict=True))})
    often = frame.assign(y0=np.resize(["never", "sometimes", "often"], 300))
    assert doubts(often)["skipped_steps"]["steps"] == ["rarely"]


def test_the_answer_that_spoils_a_scale_is_the_one_named(frame):
    with refused("study.off_scale", words=["other"]):
        study_of(frame.assign(y0=np.resize([*AGREEMENT[1:], "Other"], 300)))


def test_a_scale_coded_against_the_order_of_its_labels_is_warned_of(frame):
    coded = frame.assign(y0=1 + np.arange(300) % 3)
    coded.attrs["value_labels"] = {"y0": {1: "Always", 2: "Sometimes", 3: "Never"}}
    assert doubts(coded)["against_codes"]["best"] == "Always"
    coded.attrs["value_labels"] = {"y0": {1: "Never", 2: "Sometimes", 3: "Always"}}
    assert not doubts(coded)


def test_codes_of_groups_are_not_silently_used_as_amounts(frame):
    coded = frame.assign(x3=np.arange(300) % 4)
    (note,) = study_of(coded.astype({"x3": "category"})).prepared.notes
    assert (note.code, note.values["count"]) == ("categories", 4)
    coded.attrs["value_labels"] = {"x3": {0: "Farm", 1: "Shop", 2: "Office"}}
    assert doubts(coded) == {"partly_labelled": {"column": "x3"}}
    assert not doubts(coded, kinds={"x3": "number"})


def test_declaring_one_missing_code_does_not_hide_another(frame):
    frame.loc[:4, "y0"], frame.loc[5:9, "y0"] = -99, -888
    assert doubts(frame, missing_codes={"y0": [-99]})["codes_left"]["codes"] == [-888]
    assert not doubts(frame, missing_codes={"y0": [-99, -888]})


def test_words_declared_missing_are_no_longer_warned_of(frame):
    frame["x3"] = frame["x3"].round().astype("str").mask(frame.index < 3, "ask")
    read = rr.read_table(frame.to_csv(index=False).encode())
    assert not doubts(read, missing_codes={"x3": ["ask"]})
    assert doubts(read, missing_codes={"x3": ["unsure"]})
    assert doubts(read, missing_codes={"x33": ["refused"]})["no_such_column"]["names"] == ["x33"]


def test_a_missing_code_typed_as_text_is_no_cluster(frame):
    frame.loc[:4, "village"] = -99
    with refused("sampling.no_cluster", rows=5):
        study_of(frame, cluster="village", missing_codes={"village": ["-99"]})


def test_clusters_that_differ_only_in_spelling_are_warned_of():
    frame = make_trial(400, villages=40).astype({"village": "str"})
    frame["village"] = np.where(frame.index < 3, "V", "v") + frame["village"]
    assert doubts(frame, cluster="village")["respelt_clusters"] == {"count": 3, "column": "village"}


def test_filters_match_numbers_however_typed_and_name_values_that_never_occur(frame):
    frame["wave"] = np.arange(300) % 3
    expected = gains(frame[frame["wave"] != 2])
    pd.testing.assert_frame_equal(gains(frame, filters=[("wave", "!=", "2.0")]), expected)
    assert "no_such_value" not in doubts(frame, filters=[("wave", "!=", "2.0")])
    assert doubts(frame, filters=[("wave", "!=", "two")])["no_such_value"]["absent"] == ["two"]


@pytest.mark.parametrize("subset", [{"arms": [1]}, {"filters": [("arm", "!=", 2)]}])
def test_propensities_for_a_subset_of_the_arms(subset):
    frame = make_trial(600, arms=3).assign(p=1 / 3, never=0.0)
    with refused("sampling.one_propensity"):
        study_of(frame, propensity="p", **subset)
    expected = gains(frame[frame["arm"] < 2].assign(p=0.5), propensity="p")
    found = gains(frame, propensity={0: "p", 1: "p", 2: "never"}, **subset)
    pd.testing.assert_frame_equal(found, expected)


def test_propensities_are_checked_in_clustered_trials_by_cluster():
    frame = make_trial(4000, villages=200)
    assert "miscalibrated" in doubts(frame.assign(p=0.2), propensity="p", cluster="village")
    assert not doubts(frame.assign(p=0.55), propensity="p", cluster="village")


def test_the_chance_of_the_arm_received_is_no_covariate():
    frame, rng = make_trial(2000), np.random.default_rng(1)
    chance = rng.uniform(0.1, 0.6, 2000)
    frame["arm"] = (rng.random(2000) < chance).astype(int)
    settings = {"propensity": "p", "covariates": [*COVARIATES, "p"]}
    assert not doubts(frame.assign(p=chance), **settings)
    received = frame.assign(p=np.where(frame["arm"], chance, 1 - chance))
    assert doubts(received, **settings) == {"left_out.propensity": {"column": "p"}}


@pytest.mark.parametrize("otherwise", [0, np.nan])
def test_a_question_put_only_to_some_of_the_treated_is_warned_of(frame, otherwise):
    frame["x3"] = frame["x3"].where((frame["arm"] == 1) & (frame["x2"] > 0), otherwise)
    assert doubts(frame)["one_sided"] == {"column": "x3"}


def test_a_trait_of_a_few_villages_in_one_arm_is_put_down_to_chance():
    frame = make_trial(2000, villages=40)
    frame["x3"] = frame["village"].isin(frame.loc[frame["arm"] == 1, "village"].iloc[:3])
    assert not doubts(frame, cluster="village")


def test_true_and_false_in_words_are_arms_1_and_0(frame):
    worded = frame.assign(arm=np.where(frame["arm"], "True", "False"))
    pd.testing.assert_frame_equal(gains(worded), gains(frame))


def test_numpy_scalars_and_other_libraries_attrs_are_accepted(frame, tmp_path):
    frame.attrs = {"labels": ["a"], "log": "cleaned by hand", "value_labels": None}
    fit = study_of(frame, standardize=np.True_).fit()
    rule = fit.learn(WEIGHTS, learner="tree", depth=np.int64(1))
    rr.save_rule(rule, tmp_path / "rule.json")
    assert (rr.load_rule(tmp_path / "rule.json").predict(frame) == rule.predict(frame)).all()


def test_refusals_point_to_the_likely_slip(frame):
    with refused("did_you_mean", name="ARM"):
        study_of(frame.rename(columns={"arm": "ARM"}))
    with refused("study.words_among_numbers", column="x3", words=["tbc"]):
        study_of(frame.assign(x3=frame["x3"].astype("str").mask(frame.index == 0, "tbc")))


def test_many_arms_with_many_columns_are_refused_before_the_fit():
    columns = [f"c{j}" for j in range(317)]
    wide = pd.DataFrame(np.random.default_rng(0).normal(size=(400, 317)), columns=columns)
    wide["arm"] = np.arange(400) % 10
    with refused("study.large_model", count=317, arms=10, most=316):
        study_of(wide, outcomes=columns[:200], covariates=columns[200:])


def test_variables_that_share_a_label_are_told_apart_by_name(frame):
    frame.attrs["labels"] = {"y0": "Income", "x0": "Income", "y1": "Assets", "x1": "x2"}
    study = study_of(frame)
    assert study.prepared.outcomes.labels[:2] == ("Income (y0)", "Assets")
    assert [f.label for f in study.prepared.covariates.features[:3]] == [
        "Income (x0)",
        "x2 (x1)",
        "x2",
    ]


@pytest.mark.parametrize(
    ("value", "problems"), [("Nort", ["no_such_value"]), ("Islands", []), ("Zone 9", [])]
)
def test_a_filter_that_misspells_a_value_is_a_problem(value, problems):
    frame = trials.make_trial().assign(zone=np.resize(["North", "South", "Zone 1"], 600))
    fit = trials.quiet_fit(frame, filters=[("zone", "in", ["South", value])])
    assert trials.problems_of(fit) == problems
