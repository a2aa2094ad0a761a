"""Zeros that stand for lost rows, and blanks that stand for zeros. All data are synthetic."""

import numpy as np
import pandas as pd
import pytest

from tests.said import refused
from tests.trials import after_fix, problems_of, quiet_fit

AMOUNTS = ["food", "transport", "assets"]


def survey(rows=1200, names=AMOUNTS):
    """No effect, and a tenth lost at random."""
    rng = np.random.default_rng(0)
    frame = pd.DataFrame({"arm": np.arange(rows) % 2, "x": rng.normal(size=rows)})
    frame[names] = rng.lognormal(4, 0.4, (rows, len(names))).round(1)
    return frame, rng.random(rows) < 0.1


def effects(frame, outcomes, **settings):
    return quiet_fit(frame, outcomes=outcomes, covariates=["x"], **settings).effects()


@pytest.mark.parametrize(
    ("marker", "reached", "lost"),
    [
        ("endlinedate", "2013-05-02", None),
        ("Date of interview", "2013-05-02", None),
        ("fecha_entrevista", 41000, None),
        ("surveyed", 1, 0),
        ("attrited_el", "No", "Yes"),
        ("interview_result", "Completed", "Moved away"),
    ],
)
@pytest.mark.parametrize("outcomes", [AMOUNTS, ["employed", "food"]])
def test_zeros_of_rows_that_gave_no_interview_count_as_missing(marker, reached, lost, outcomes):
    frame, gone = survey()
    frame["employed"] = (frame["food"] > 50) * 1
    frame[marker] = pd.Series([lost if each else reached for each in gone])
    blank, filled = (
        frame.assign(**{name: frame[name].mask(gone, filler) for name in outcomes})
        for filler in (np.nan, 0)
    )
    pd.testing.assert_frame_equal(effects(filled, outcomes), effects(blank, outcomes))
    assert effects(filled, outcomes, lost=[])["control_mean"][0] == pytest.approx(
        filled.loc[filled["arm"] == 0, outcomes[0]].mean()
    )


@pytest.mark.parametrize(
    ("outcomes", "marker"),
    [
        (AMOUNTS, None),
        (["food"], None),
        (["v1", "v2"], None),
        (["haemoglobin"], None),
        (["wages"], ("responded", 1, 0)),
        (["hired"], ("interview_date", "2020-01-02", None)),
        (["wages"], ("result", "Completed", "Moved away")),
        (["wages"], ("SubmissionDate", "2020-01-02", None)),
    ],
)
def test_zeros_that_may_be_lost_rows_are_a_problem_whose_fix_blanks_them(outcomes, marker):
    frame, gone = survey(names=outcomes)
    if "haemoglobin" in frame:
        frame["haemoglobin"] = 110 + frame["haemoglobin"] / 3
    if "hired" in frame:
        frame["hired"] = (frame["hired"] > 50) * 1
    if marker:
        frame[marker[0]] = [marker[1 + each] for each in gone]
    blank = frame.assign(**{name: frame[name].mask(gone) for name in outcomes})
    fit = quiet_fit(blank.fillna(dict.fromkeys(outcomes, 0)), outcomes=outcomes, covariates=["x"])
    assert problems_of(fit) == ["zeros.marked" if marker else "zeros.unlikely"]
    mended = after_fix(fit)
    assert problems_of(mended) == []
    pd.testing.assert_frame_equal(mended.effects(), effects(blank, outcomes))


@pytest.mark.parametrize(
    ("outcomes", "other", "answers"),
    [
        (["earnings", "hours"], "job_start_date", ("2020-01-01", None)),
        (["earnings", "hours"], "found_job", (1, 0)),
        (["v1", "v2"], "has_farm", ("Yes", "No")),
        (["v1"], "notes", ("a", "a")),
        (["clinic_visits", "medicines"], "notes", ("a", "a")),
    ],
)
def test_real_zeros_are_left_alone(outcomes, other, answers):
    frame, none = survey(names=outcomes)
    frame.loc[none, outcomes] = 0
    frame[other] = [answers[int(each)] for each in none]
    fit = quiet_fit(frame, outcomes=outcomes, covariates=["x"])
    assert problems_of(fit) == []
    assert not np.isnan(fit.analysis.study.outcomes.raw).any()


def business(gate, yes, no, amount):
    """The arm starts small businesses. Some were lost, and answered neither question."""
    frame, gone = survey()
    skill = np.random.default_rng(1).normal(size=len(frame))
    runs = skill + 0.8 * frame["arm"] > 0.5
    frame[gate] = pd.Series(np.where(runs, yes, no)).mask(gone)
    frame[amount] = (100 * np.exp(0.5 * skill)).round()
    truth = frame.assign(**{amount: frame[amount].where(runs, 0).mask(gone)})
    return frame.assign(**{amount: frame[amount].where(runs & ~gone)}), truth


@pytest.mark.parametrize(
    "names",
    [
        ("has_business", 1, 0, "profit"),
        ("commerce", "Oui", "Non", "bénéfice"),
        ("owns_cattle", 1, 2, "litres"),
        ("q12", "yes", "no", "q13"),
    ],
)
def test_a_skipped_amount_is_a_problem_whose_fix_makes_it_zero(names):
    frame, truth = business(*names)
    fit = quiet_fit(frame, outcomes=[names[-1]], covariates=["x"])
    assert problems_of(fit)[0] == "skips.found"
    mended = after_fix(fit)
    assert problems_of(mended) == []
    pd.testing.assert_frame_equal(mended.effects(), effects(truth, [names[-1]]))
    assert mended.effects()["estimate"][0] > 0 > fit.effects()["estimate"][0]


@pytest.mark.parametrize("flag", ["surveyed", "profit_missing", "consent"])
def test_a_record_of_who_answered_is_no_skip(flag):
    frame, gone = survey(names=["profit"])
    frame = frame.assign(profit=frame["profit"].mask(gone), **{flag: gone * 1})
    assert problems_of(quiet_fit(frame, outcomes=["profit"], covariates=["x"])) == []


def test_a_measure_of_what_some_lack_is_not_zero_for_them():
    frame, none = survey(names=["v1"])
    frame = frame.assign(has_child=1 - none, height=(100 + frame["v1"] / 5).mask(none))
    assert problems_of(quiet_fit(frame, outcomes=["height"], covariates=["x"])) == []


@pytest.mark.parametrize(("yes", "no", "unsure"), [("Yes", "No", "Don't know"), (1, 0, -99)])
def test_an_amount_stays_missing_where_its_question_had_no_answer(yes, no, unsure):
    frame, truth = business("has_business", yes, no, "profit")
    frame["has_business"] = frame["has_business"].fillna(unsure)
    found = effects(frame, ["profit"], skipped_by={"profit": "has_business"})
    pd.testing.assert_frame_equal(found, effects(truth, ["profit"]))


def test_a_question_that_skips_nobody_is_refused():
    frame, _ = business("has_business", 1, 0, "profit")
    with refused("skips.no_gate", gate="arm"):
        effects(frame, ["profit"], skipped_by={"profit": "arm"})


def test_lost_rows_add_up_and_are_named_by_label():
    frame, gone = survey()
    frame["v9"] = np.where(frame.index < 40, 2, 1)
    frame["surveyed"] = 1 - gone
    frame.loc[gone | (frame["v9"] == 2), AMOUNTS] = 0
    frame.loc[np.flatnonzero(gone)[-1], "food"] = 50
    frame.attrs["value_labels"] = {"v9": {1: "Done", 2: "Untraced"}}
    settings = {"outcomes": AMOUNTS, "covariates": ["x"]}
    study = quiet_fit(frame, lost=[("v9", "==", "Untraced")], **settings).analysis.study
    assert (np.isnan(study.outcomes.raw[:, 0]) == (gone | (frame["v9"] == 2))).all()
    assert "zeros.none" in problems_of(quiet_fit(frame, lost=[("v9", "==", "Gone")], **settings))


def test_a_lost_row_stays_missing_though_its_question_was_filled_with_a_no():
    frame, truth = business("has_business", 1, 0, "profit")
    frame = frame.assign(surveyed=frame["has_business"].notna() * 1).fillna({"has_business": 0})
    found = effects(frame, ["profit"], skipped_by={"profit": "has_business"})
    pd.testing.assert_frame_equal(found, effects(truth, ["profit"]))


def test_each_stacked_round_has_its_own_lost_rows():
    frame, gone = survey(names=["food"])
    before = frame.assign(id=range(len(frame)), wave=0, surveyed=1)
    after = before.assign(
        wave=1, surveyed=1 - gone, food=(frame["food"] + frame["x"]).mask(gone, 0)
    )
    settings = {"outcomes": ["food"], "covariates": ["x"], "id": "id", "rounds": "wave"}
    study = quiet_fit(pd.concat([before, after]), baseline=0, **settings).analysis.study
    assert (np.isnan(study.outcomes.raw[:, 0]) == gone).all()
