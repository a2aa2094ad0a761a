"""A rule matches answers by their labels, however a list numbers them. All data are synthetic."""

import warnings
from functools import cache

import numpy as np
import pandas as pd
import pyreadstat
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.text.wording import say
from tests import trials
from tests.said import warned

DISTRICTS = {1: "East", 2: "North", 3: "West", 99: "Refused"}
HEALTH = {1: "Very poor", 2: "Poor", 3: "Fair", 4: "Good", 5: "Very good"}
ENDS = {1: "Not at all", 5: "Very much"}


def labelled(codes, labels, **others):
    frame = pd.DataFrame({"answer": codes, **others})
    frame.attrs["value_labels"] = {"answer": labels} if labels else {}
    return frame


def rule_for(answers, gaining, labels=None, learner="tree", **settings):
    """It treats those whose answer is among `gaining`."""
    rng = np.random.default_rng(0)
    frame = labelled(rng.choice(answers, 600), labels, arm=rng.integers(0, 2, 600), wave=1)
    frame["y"] = frame["arm"] * np.where(frame["answer"].isin(gaining), 3, -3) + rng.normal(
        size=600
    )
    with warnings.catch_warnings(action="ignore"):
        return rr.Study(frame, "arm", 0, ["y"], ["answer"], **settings).fit().learn(learner=learner)


@cache
def north(learner="tree"):
    return rule_for([*DISTRICTS], [2], DISTRICTS, learner, missing_codes={"answer": [99]})


def arms(rule, frame):
    with warnings.catch_warnings(action="error"):
        return rule.predict(frame).tolist()


@pytest.mark.parametrize("learner", ["default", "tree", "scorecard", "logistic"])
@pytest.mark.parametrize(
    "labels",
    [
        {3: "East", 1: "North", 2: "West", -9: "Refused"},
        {10: "EAST ", 20: "north", 30: "Wést", 2: "refused"},
        {4: "4. East", 5: "5. North", 6: "6. West", 7: "7. Refused"},
        {"E": "East", "N": "North", "W": "West", "X": "Refused"},
    ],
)
def test_renumbered_labels_and_words_get_the_studys_arms(labels, learner):
    expected = arms(north(learner), labelled([*DISTRICTS], DISTRICTS))
    assert expected[:3] == [0, 1, 0]
    assert arms(north(learner), labelled([*labels], labels)) == expected
    words = pd.DataFrame({"answer": [*labels.values()]})
    assert arms(north(learner), words) == arms(north(learner), words.astype("category")) == expected


@pytest.mark.parametrize("suffix", [".dta", ".sav", ".parquet", ".csv"])
def test_a_saved_rule_does_the_same_on_a_file(suffix, tmp_path, capsys):
    rr.save_rule(north(), tmp_path / "rule.json")
    names, path = {1: "Coast", 2: "East", 3: "North"}, tmp_path / f"list{suffix}"
    frame = labelled([1, 2, 3, 3], names)
    if suffix == ".csv":
        frame.replace({"answer": names}).to_csv(path, index=False)
    elif suffix == ".parquet":
        frame.to_parquet(path)
    else:
        write = pyreadstat.write_dta if suffix == ".dta" else pyreadstat.write_sav
        write(frame, path, variable_value_labels={"answer": names})
    output = tmp_path / "out.csv"
    assert main(["apply", str(tmp_path / "rule.json"), str(path), "--output", str(output)]) == 0
    scored = pd.read_csv(output)
    assert scored["assigned_arm"].tolist() == [0, 0, 1, 1]
    assert scored["answer"].tolist() == rr.read_table(path)["answer"].tolist()
    assert (
        say("unseen_values", column="answer", rows=1, unseen=["coast"]) in capsys.readouterr().err
    )


def test_a_rule_learned_on_words_reads_a_labelled_file():
    rule = rule_for(["East", "North", "West"], ["North"])
    assert arms(rule, labelled([1, 2, 3], {1: "North", 2: "West", 3: "East"})) == [1, 0, 0]


def test_a_scale_that_runs_the_other_way_is_turned_round():
    rule = rule_for([*HEALTH], [4, 5], HEALTH)
    turned = {6 - code: label for code, label in HEALTH.items()}
    assert arms(rule, labelled([1, 2, 3, 4, 5], turned)) == [1, 1, 0, 0, 0]


def test_yes_and_no_match_in_any_language():
    rule = rule_for([1, 2], [1], {1: "Yes", 2: "No"})
    assert arms(rule, labelled([0, 1], {0: "Non", 1: "Oui"})) == [0, 1]
    assert arms(rule, labelled([False, True], None)) == [0, 1]


def test_labels_that_are_numerals_are_not_taken_for_codes():
    rule = rule_for([1, 2, 3], [2], {1: "0", 2: "1", 3: "2 or more"})
    assert arms(rule, labelled(["0", "1", "2 or more"], None)) == [0, 1, 0]


def test_an_amount_keeps_its_values_when_only_its_missing_code_moves():
    ages, codes = [*range(20, 60), 999], {"answer": [999]}
    rule = rule_for(ages, range(45, 60), {999: "Refused"}, missing_codes=codes)
    found = arms(rule, labelled([25, 55, -9], {-9: "Refused"}))
    assert found == arms(rule, labelled([25, 55, 999], None)) and found[:2] == [0, 1]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (DISTRICTS, {1: "Est", 2: "Nord", 3: "Ouest"}),
        (DISTRICTS, {1: "East", 2: "South", 3: "West"}),
        (DISTRICTS, {1: "North", 3: "East"}),
        (ENDS, {1: "Very much", 5: "Not at all"}),
        ({1: "Other", 2: "Town", 3: "Other"}, {1: "Town", 2: "Other", 3: "Other"}),
    ],
)
def test_labels_that_cannot_be_matched_are_refused(ours, theirs):
    rule = rule_for([1, 2, 3, 4, 5][: 5 if ours is ENDS else 3], [2], ours)
    with pytest.raises(rr.InputError, match="label"):
        rule.predict(labelled([1, 2, 3], theirs))


def test_bare_codes_are_taken_as_the_studys_with_a_warning():
    with warned(
        "codes_of", column="answer", codes=["1 = East", "2 = North", "3 = West", "99 = Refused"]
    ):
        assert north().predict(labelled(["1", "2.0", "03"], None)).tolist() == [0, 1, 0]


def test_a_filter_is_checked_by_label_too(tmp_path, capsys):
    filters = [("answer", "!=", "West")]
    rr.save_rule(rule_for([1, 2, 3], [2], DISTRICTS, filters=filters), tmp_path / "rule.json")
    labelled([1, 1, 3], {1: "West", 2: "East", 3: "North"}).to_parquet(tmp_path / "a.parquet")
    files = [str(tmp_path / name) for name in ("rule.json", "a.parquet", "b.csv")]
    assert main(["apply", *files[:2], "--output", files[2]]) == 0
    assert "fails in 2 rows" in capsys.readouterr().err


def test_another_study_scores_the_rule_by_label():
    rng = np.random.default_rng(1)
    names = {1: "North", 2: "West", 3: "East"}
    frame = labelled(rng.integers(1, 4, 300), names, arm=rng.integers(0, 2, 300))
    frame["y"] = rng.normal(size=300)
    fit = rr.Study(frame, "arm", 0, ["y"], ["answer"]).fit()
    by_hand = fit.evaluate(lambda rows: (rows["answer"] == 1) * 1, {"y": 1})
    pd.testing.assert_frame_equal(fit.evaluate(north(), {"y": 1}), by_hand)


@cache
def yes_rule(yes, no, labels=()):
    return rule_for([yes, no], [yes], dict(labels))


@pytest.mark.parametrize(
    "study",
    [("Yes", "No"), ("1. Sí", "2. No"), (True, False), (1, 0), (1, 2, ((1, "Yes"), (2, "No")))],
)
def test_yes_and_no_are_known_in_any_spelling(study):
    pairs = ("Oui", "Non"), ("SÍ", "no"), ("1. Yes", "2. No"), ("Y", "N"), ("S", "N"), (1, 0)
    for pair in (*pairs, ("TRUE", "FALSE"), (True, False), ("1.0", "0.0")):
        assert arms(yes_rule(*study), labelled(pair, None)) == [1, 0], pair
    assert arms(yes_rule(*study), labelled([5, 1], {1: "Nein", 5: "Ja"})) == [1, 0]


def test_a_number_in_front_or_a_lost_accent_is_the_same_answer():
    rule = rule_for(["1. Kayes", "2. Ségou", "3. Gao"], ["2. Ségou"])
    for answers in (["Kayes", "SEGOU", "Gao"], ["7. Kayes", "(8) Ségou", "9 - Gao"], [1, 2, 3]):
        assert arms(rule, labelled(answers, None)) == [0, 1, 0]


@pytest.mark.parametrize(
    ("study", "listed"),
    [
        (("Yes", "No"), [1] * 39 + [2]),
        ((1, 0), [1, 2]),
        ((1, 2), [0, 1]),
        (("Yes", "No"), ["Yep", "Nope"]),
        (("Yes", "No"), ["Yes"] * 5 + [None] * 40),
        (("East", "North", "West", "South"), ["East", "Nord", "West", "South"] * 15),
        (("Often", "Sometimes", "Never"), ["Often", "Sometimes", "Never", "Always"]),
    ],
)
def test_answers_that_cannot_be_matched_are_refused(study, listed):
    rule = rule_for(study, study[1:2])
    with pytest.raises(rr.InputError, match="'answer'"):
        rule.predict(labelled(listed, None))


def test_a_few_new_answers_are_only_warned_of():
    listed = labelled(["Yes", "No"] * 40 + ["Don't know"] * 30 + ["Other"] * 2, None)
    with warned("unscored_values", rows=32):
        assert yes_rule("Yes", "No").predict(listed)[:2].tolist() == [1, 0]


def test_a_lists_own_code_for_no_answer_is_no_amount():
    rule = rule_for([*range(20, 60)], range(45, 60))
    with warned("unseen_holes", rows=1):
        assert rule.predict(labelled([25, 55, 98], {98: "Don't know"})).tolist() == [0, 1, 0]


@pytest.mark.parametrize(
    ("asked", "option"),
    [
        ({"present": "answer"}, "present"),
        ({"need": rr.Need("answer", highest_first=True, blank="last"), "budget": 0.4}, "neediest"),
    ],
)
def test_a_queue_goes_by_what_its_answers_mean(asked, option):
    rng, names = np.random.default_rng(0), {1: "Yes", 2: "No", 9: "Refused"}
    frame = labelled([1, 1, 2, 2, 9] * 60, names, arm=np.arange(300) % 2, x=rng.normal(size=300))
    frame["y"] = frame["arm"] + rng.normal(size=300)
    rule = rr.Study(frame, "arm", 0, ["y"], ["x"]).fit().recommend(**asked).rule_for(option)
    assert arms(rule, labelled([1, 2, 9], names)) == [1, 0, 0]
    assert arms(rule, labelled(["Oui", "Non", "Refused"], None)) == [1, 0, 0]


def test_eligibility_may_name_a_non_answer_and_takes_none_for_an_amount():
    rng, names = np.random.default_rng(0), {1: "Yes", 2: "No", 9: "Refused"}
    frame = labelled([1, 2, 9] * 100, names, arm=np.arange(300) % 2, age=[70, 70, 70, 70, 999] * 60)
    frame["y"] = 3 * frame["arm"] + rng.normal(size=300)
    frame.attrs["value_labels"]["age"] = {999: "Don't know", 0: "Under one"}
    fit = rr.Study(frame, "arm", 0, ["y"], ["answer"]).fit()
    rule = fit.learn(eligible=[("answer", "not in", ["No", "Refused"]), ("age", ">", 65)])
    with warnings.catch_warnings(action="ignore"):
        assert (rule.predict(frame) == ((frame["answer"] == 1) & (frame["age"] == 70))).all()


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_a_heap_that_the_study_took_as_real_is_no_code_in_a_list(tmp_path):
    frame = trials.make_trial(2000)
    frame["score"] = (58 + 12 * frame["x0"]).round().clip(1, 97).mask(frame.index < 40, 98)
    rr.save_rule(trials.study_of(frame, covariates=["score"]).fit().learn(), tmp_path / "rule.json")
    rule = rr.load_rule(tmp_path / "rule.json")
    assert len(rule.predict(frame)) == len(frame)
    with pytest.raises(rr.InputError, match="999"):
        rule.predict(frame.replace({"score": {98: 999}}))
