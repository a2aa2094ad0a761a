"""Missing codes, labels and scales, against the same study with plain numbers."""

import shlex

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.text.wording import say
from tests import said, trials
from tests.said import warnings_given
from tests.trials import COVARIATES, WEIGHTS, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
SEVERITY = np.array(["None", "Mild", "Moderate", "Severe"])
STEPS = np.random.default_rng(0).integers(0, 4, 300)


@pytest.fixture
def frame():
    return make_trial(300).assign(age=np.random.default_rng(1).integers(18, 70, 300))


def warnings_of(frame, **settings):
    return [note for note in study_of(frame, **settings).prepared.notes if note.level == "warning"]


def labelled(frame, name, cells, labels):
    frame = frame.assign(**{name: cells})
    frame.attrs["value_labels"] = {name: labels}
    return frame


def assert_same(study, expected):
    np.testing.assert_allclose(study.prepared.outcomes.raw, expected.prepared.outcomes.raw)
    np.testing.assert_allclose(study.prepared.covariates.x, expected.prepared.covariates.x)


@pytest.mark.parametrize("dtype", [float, "Float64", object, "str", "category"])
@pytest.mark.parametrize("code", [-3, 99.9, -5555])
def test_a_code_is_found_however_it_is_stored_and_its_fix_removes_it(frame, dtype, code):
    clean = frame.assign(y0=(10 + frame["y0"]).round(2).mask(frame.index < 12))
    coded = clean.fillna({"y0": code}).astype({"y0": dtype})
    (note,) = warnings_of(coded)
    assert (note.code, note.values["codes"], note.rows) == ("codes_left", [code], 12)
    assert not warnings_of(coded, **note.values["fix"])
    assert_same(study_of(coded, **note.values["fix"]), study_of(clean))


@pytest.mark.parametrize(
    "role",
    [
        {"covariates": ["age"]},
        {"sample_weight": "age"},
        {"filters": [("age", ">", 18)]},
        {"outcomes": ["age"]},
    ],
)
def test_a_file_is_warned_of_once_in_any_role(frame, role):
    frame.loc[:5, "age"] = 999
    (note,) = warnings_of(rr.read_table(frame.to_csv(index=False).encode()), **role)
    assert (note.column, note.values["codes"]) == ("age", [999])


def test_codes_that_do_not_reach_the_study_are_not_warned_of(frame):
    unused = {f"unused{j}": frame["age"].mask(frame.index < 6, -99) for j in range(12)}
    read = rr.read_table(frame.assign(**unused).to_csv(index=False).encode())
    assert not warnings_of(read)
    assert not warnings_of(read, covariates=["unused0"], filters=[("unused0", ">", 0)])


def test_a_declared_word_does_not_hide_a_code(frame):
    frame["y0"] = frame["y0"].mask(frame.index < 9, -99).astype(object)
    frame.loc[9:11, "y0"] = "refused"
    read = rr.read_table(frame.to_csv(index=False).encode())
    (note,) = warnings_of(read, missing_codes={"y0": ["refused"]})
    assert note.values["fix"] == {"missing_codes": {"y0": ("refused", -99)}}
    assert np.isnan(study_of(read, **note.values["fix"]).prepared.outcomes.raw[:, 0]).sum() == 12


@pytest.mark.parametrize(("word", "doubts"), [("Refused", []), ("ask Bo", ["stray_text"])])
def test_a_word_among_ages_is_a_missing_age(frame, word, doubts):
    settings = {"covariates": [*COVARIATES, "age"]}
    holed = frame.assign(age=frame["age"].mask(frame.index < 3))
    worded = frame.assign(age=frame["age"].astype(object).mask(frame.index < 3, word))
    notes = warnings_of(worded, **settings)
    assert [(note.code, note.rows, note.is_grave) for note in notes] == [
        (d, 3, False) for d in doubts
    ]
    assert not any(warnings_of(worded, **settings, **note.values["private_fix"]) for note in notes)
    study = study_of(worded, **settings)
    assert_same(study, study_of(holed, **settings))
    advice = study.fit().recommend(WEIGHTS)
    assert (advice.rule.predict(worded) == advice.rule.predict(holed)).all()
    assert "ask bo" not in " ".join(advice.caveats).lower()


@pytest.mark.parametrize("rows", [3, 30])
def test_no_fix_in_the_advice_quotes_stray_text(frame, rows):
    age = (
        frame["age"].mask(frame.index > 290, -99).astype(object).mask(frame.index < rows, "ask Bo")
    )
    fit = study_of(frame.assign(age=age), covariates=["age"]).fit()
    advice = fit.recommend(WEIGHTS)
    text = " ".join([advice.summary, *advice.caveats, *fit.checks()["verdict"]])
    assert "-99" in text and "ask bo" not in text.lower()


def test_much_stray_text_is_a_problem_with_a_fix(frame):
    age = frame["age"].astype(object).mask(frame.index < 30, "ask Bo")
    fit = trials.quiet_fit(frame.assign(age=age), covariates=["age"])
    assert trials.problems_of(fit) == ["stray_text"]
    assert trials.problems_of(trials.after_fix(fit)) == []


def test_a_word_among_a_few_codes_is_one_more_group(frame):
    study = study_of(frame.assign(x3=np.array(["1", "2", "3", "other"])[STEPS]))
    assert [f.level for f in study.prepared.covariates.features if f.column == "x3"][-1] == "other"


@pytest.mark.parametrize(
    ("labels", "scores"),
    [
        ({1: "Oui", 2: "Non"}, [1, 0]),
        ({0: "Ndiyo", 1: "Hapana"}, [1, 0]),
        ({1: "Y", 5: "N", 8: "DK", 9: "Refused"}, [1, 0, np.nan, np.nan]),
        ({1: "No", 2: "Yes"}, [0, 1]),
        ({0: "Never", 50: "Sometimes", 100: "Always"}, [0, 50, 100]),
        ({1: "1. Yes", 2: "2. No"}, [1, 0]),
        ({1: "Yes, always", 2: "No, never"}, [1, 0]),
        ({1: "Sí", 2: "No", 9: "No sabe"}, [1, 0, np.nan]),
        ({1: "Strongly agree", 2: "Agree", 3: "Disagree", 4: "Strongly disagree"}, [4, 3, 2, 1]),
        ({1: "Very satisfied", 2: None, 3: None, 4: "Not at all satisfied"}, [4, 3, 2, 1]),
        ({1: "Always", 2: "2", 3: "Never", 4: "Refused"}, [3, 2, 1, np.nan]),
        ({1: "Always", 2: "Never", 3: "Sometimes"}, [3, 1, 2]),
    ],
)
def test_labelled_codes_are_scored_by_their_meaning(frame, labels, scores):
    step = STEPS % len(labels)
    cells = np.array([*labels])[step]
    coded = labelled(frame, "y0", cells, {code: text for code, text in labels.items() if text})
    assert not any(note.is_grave for note in warnings_of(coded))
    assert_same(study_of(coded), study_of(frame.assign(y0=np.array(scores)[step])))


@pytest.mark.parametrize(
    ("cells", "labels", "lower", "doubt", "best"),
    [
        ([1, 2], {}, [], "two_codes", "1"),
        ([1, 5], {}, ["y0"], "two_codes", "5"),
        ([1, 2], {1: "Yes", 2: "No"}, ["y0"], "against_codes", "No"),
        ([1, 2, 3], {1: "Good", 2: "Fair", 3: "Poor"}, ["y0"], "against_codes", "Poor"),
        (["1. Good", "2. Fair", "3. Poor"], {}, ["y0"], "against_codes", "3. poor"),
        ([0, 1], {0: "Sick", 1: "Not sick"}, [], "against_codes", "Sick"),
        ([1, 2], {1: "Employed", 2: "Jobless"}, [], "unknown_order", "Jobless"),
        ([1, 2, 3], {1: "Yes", 2: "No", 3: "Other"}, [], "unknown_order", "Other"),
        ([1, 2, 3, 4], {1: "Thriving", 4: "Struggling"}, [], "unknown_order", "Struggling"),
    ],
)
def test_a_sign_in_doubt_is_grave_until_confirmed(frame, cells, labels, lower, doubt, best):
    coded = labelled(frame, "y0", np.resize(cells, 300), labels)
    (note,) = warnings_of(coded, lower_is_better=lower)
    assert (note.code, note.is_grave, note.values["best"]) == (doubt, True, best)
    assert not warnings_of(coded, lower_is_better=lower, **note.values["fix"])


@pytest.mark.parametrize(
    ("cells", "labels"),
    [
        ([0, 1], {0: "Accepted", 1: "Refused"}),
        ([1, 2, 3], {}),
        ([1, 2, 3], {1: "1 meal", 2: "2 meals", 3: "3 or more meals"}),
        ([-1, 0, 0, 1], {}),
        ([-1, *[0, 1] * 7], {-1: "Worse", 0: "Same", 1: "Better"}),
    ],
)
def test_codes_that_speak_for_themselves_stand(frame, cells, labels):
    coded = labelled(frame, "y0", np.resize(cells, 300), labels)
    assert not warnings_of(coded)
    assert (study_of(coded).prepared.outcomes.raw[:, 0] == coded["y0"]).all()


@pytest.mark.parametrize(
    ("name", "control", "treated", "doubted"),
    [
        ("saves", [0.05, 0.55, 0.4], [0.05, 0.45, 0.5], True),
        ("saves", [0.08, 0.55, 0.37], [0.28, 0.36, 0.36], True),
        ("saves", [0.28, 0.43, 0.29], [0.08, 0.55, 0.37], True),
        ("saves", [0.18, 0.49, 0.33], [0.04, 0.48, 0.48], True),
        ("mood", [0.15, 0.5, 0.35], [0.08, 0.42, 0.5], False),
        ("mood", [0.3, 0.4, 0.3], [0.15, 0.35, 0.5], False),
        ("mood", [0.2, 0.55, 0.25], [0.2, 0.35, 0.45], False),
        ("change_in_herd", [0.05, 0.55, 0.4], [0.05, 0.45, 0.5], False),
    ],
)
def test_minus_one_among_yes_and_no(name, control, treated, doubted):
    frame, rng = make_trial(2000), np.random.default_rng(0)
    draws = [rng.choice([-1, 0, 1], 2000, p=shares) for shares in (control, treated)]
    frame[name] = np.choose(frame["arm"], draws)
    notes = warnings_of(frame, outcomes=[name])
    assert [note.values["codes"] for note in notes if note.is_grave] == [[-1]] * doubted


@pytest.mark.parametrize("name", ["arm", "y0", "x0", "age"])
def test_a_labelled_non_answer_is_missing_and_a_bare_one_is_grave(frame, name):
    holed = frame.assign(**{name: frame[name].mask(frame.index < 9)})
    bare = holed.fillna(999)
    coded = labelled(bare, name, bare[name], {999: "Ne sait pas"})
    assert_same(study_of(coded, sample_weight="age"), study_of(holed, sample_weight="age"))
    grave = [note for note in warnings_of(bare, sample_weight="age") if note.is_grave]
    assert ("codes_left", name) in [(note.code, note.column) for note in grave]


def test_a_non_answer_that_a_setting_names_stays_an_answer(frame):
    coded = labelled(frame, "y0", STEPS % 3 + 1, {1: "Yes", 2: "No", 3: "Not sure"})
    scored = study_of(coded, scales={"y0": {"Yes": 2, "Not sure": 1, "No": 0}})
    assert_same(scored, study_of(frame.assign(y0=np.array([2, 0, 1])[STEPS % 3])))
    kept = study_of(coded, filters=[("y0", "!=", "Not sure")]).prepared.rows
    assert len(kept) == (STEPS % 3 < 2).sum()


def test_an_outcome_with_one_answer_and_blanks_is_grave(frame):
    notes = warnings_of(frame.assign(y0=np.where(STEPS < 2, "Yes", None)))
    assert "constant_outcome" in [note.code for note in notes if note.is_grave]


def test_the_flags_in_a_warning_settle_it(frame, tmp_path, capsys):
    path = tmp_path / "trial.dta"
    labels = {"y0": {-1: "Thriving", 2: "Struggling", 9: "Refused"}}
    coded = frame.assign(y0=np.array([-1, 2, 2, 9])[STEPS])
    coded.to_stata(path, write_index=False, value_labels=labels)
    command = ["analyze", str(path), "--treatment", "arm", "--control", "0", "--outcomes", "y0"]
    assert main([*command, "--covariates", "x0"]) == 3
    line = capsys.readouterr().err.splitlines()[-1]
    flags = shlex.split(line[line.index("--") :])
    assert main([*command, "--covariates", "x0", *flags]) == 0
    assert "y0" not in capsys.readouterr().err


@pytest.mark.parametrize("codes", [[0, 1, 2, 3], [3, 1, 2, 4]])
def test_a_labelled_covariate_is_ordered_by_its_words(frame, codes):
    coded = labelled(frame, "x3", np.array(codes)[STEPS], dict(zip(codes, SEVERITY, strict=True)))
    study = study_of(coded)
    assert np.ptp(study.prepared.covariates.x[:, 3] - STEPS) == 0
    assert study.prepared.covariates.x.shape[1] == 4


@pytest.mark.parametrize("as_labels", [True, False])
def test_no_answer_among_a_covariates_scale_is_missing(frame, as_labels):
    words = np.array(["Never", "Sometimes", "Often", "Don't know"])
    coded = frame.assign(x3=words[STEPS])
    if as_labels:
        coded = labelled(frame, "x3", STEPS + 1, dict(enumerate(words, 1)))
    assert not warnings_of(coded)
    expected = study_of(frame.assign(x3=np.where(STEPS < 3, STEPS + 1, np.nan)))
    assert_same(study_of(coded), expected)
    assert_same(study_of(coded, missing_codes={"x3": ["Don't know"]}), expected)


def test_scales_name_answers_by_label_or_by_code(frame):
    coded = labelled(frame, "y0", STEPS + 1, {1: "Étain", 2: "2. Bronze", 3: "Silver"})
    study = study_of(coded, scales={"y0": {"etain": 0, "Bronze": 1, "SILVER": 5, 4.0: 9}})
    assert_same(study, study_of(frame.assign(y0=np.array([0, 1, 5, 9])[STEPS])))


def test_an_ordered_categorical_keeps_its_order_and_its_gaps(frame):
    order = ["Tin", "Bronze", "Silver", "Gold", "Platinum"]
    steps = np.array([0, 1, 2, 4])[STEPS]
    medals = pd.Categorical.from_codes(steps, order, ordered=True)
    expected = study_of(frame.assign(y0=steps + 1, x3=steps + 1))
    assert_same(study_of(frame.assign(y0=medals, x3=medals)), expected)


def test_known_words_overrule_a_categoricals_order(frame):
    worded = frame.assign(y0=pd.Categorical.from_codes(STEPS % 2, ["Yes", "No"], ordered=True))
    assert not warnings_of(worded)
    assert_same(study_of(worded), study_of(frame.assign(y0=1 - STEPS % 2)))
    (note,) = warnings_of(frame.assign(y0=pd.Categorical.from_codes(STEPS, SEVERITY[::-1], True)))
    assert (note.code, note.is_grave) == ("against_codes", True)


def test_a_word_and_a_number_declared_together_spare_answers_with_a_point(frame):
    frame["town"] = np.array(["St. Louis", "Dakar", "-99", "refused"])[STEPS]
    study = study_of(frame, covariates=["town"], missing_codes={"town": [-99, "refused"]})
    assert [f.level for f in study.prepared.covariates.features] == ["dakar", "st. louis", None]


@pytest.mark.parametrize("code", [99, "Refused", "99. Refused"])
def test_a_numbered_answer_is_missing_by_its_number_or_its_words(frame, code):
    worded = frame.assign(y0=np.array(["2. No", "1. Yes", "1. Yes", "99. Refused"])[STEPS])
    plain = frame.assign(y0=np.array([0, 1, 1, np.nan])[STEPS])
    assert_same(study_of(worded, missing_codes={"y0": [code]}), study_of(plain))


@pytest.mark.parametrize(
    ("answers", "code"), [(["1 - Not at all", "2", "3", "4", "5 - Very much"], 9), ([1], -99)]
)
def test_a_code_is_found_beside_worded_ends_or_a_lone_tick(frame, answers, code):
    (note,) = warnings_of(frame.assign(y0=np.resize([*answers, code], 300)))
    assert note.values["codes"] == [code]


def test_codes_that_are_one_number_stay_two_categories(frame):
    frame["ward"] = np.array(["1.1", "1.2", "1.10", "2.1"])[STEPS]
    features = study_of(frame, covariates=["ward"]).prepared.covariates.features
    assert [f.level for f in features] == ["1.1", "1.10", "1.2", "2.1"]


def test_a_code_in_a_list_to_score_is_refused_until_reviewed(frame, tmp_path, capsys):
    rule = study_of(frame).fit().learn(WEIGHTS)
    rr.save_rule(rule, tmp_path / "rule.json")
    frame.loc[:4, "x0"] = -99
    about = {"column": "x0", "unseen": ("-99",), "rows": 5}
    with pytest.raises(rr.InputError) as caught:
        rule.predict(frame)
    assert say("codes_in_list", **about) in str(caught.value)
    with said.warned("codes_in_list", **about):
        rule.predict(frame, reviewed=True)
    frame.to_csv(tmp_path / "list.csv", index=False)
    paths = [str(tmp_path / name) for name in ("rule.json", "list.csv", "arms.csv")]
    assert main(["apply", *paths[:2], "--output", paths[2]]) == 2
    assert say("codes_in_list", **about) in capsys.readouterr().err


def test_a_zero_that_starts_with_yes_is_doubted():
    frame = make_trial(200)
    frame["y0"] = (frame["y0"] > 0).astype(int)
    for labels, doubted in (
        (["Yes enrolled", "No not enrolled"], True),
        (["No not enrolled", "Yes enrolled"], False),
    ):
        frame.attrs["value_labels"] = {"y0": dict(enumerate(labels))}
        with warnings_given() as notes:
            study_of(frame)
        assert ("unknown_order" in notes) == doubted


@pytest.mark.parametrize(
    ("answers", "code", "labelled"),
    [([1, 2], 3, False), ([1, 2, 3, 4, 5], 7, False), ([1, 2, 3, 4, 5], 0, True)],
)
def test_a_code_right_beside_the_answers_is_a_problem_whose_fix_blanks_it(answers, code, labelled):
    frame = trials.make_trial()
    frame["y0"] = np.where(frame.index < 20, code, np.resize(answers, len(frame)))
    steps = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]
    frame.attrs["value_labels"] = {"y0": dict(enumerate(steps, 1))} if labelled else {}
    mended = trials.after_fix(trials.quiet_fit(frame))
    assert np.isnan(mended.analysis.study.outcomes.raw[:, 0]).sum() == 20
    assert trials.problems_of(mended) == []
