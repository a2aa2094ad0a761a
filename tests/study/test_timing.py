"""Only a column from before the programme may decide who gets it."""

import numpy as np
import pytest

from rrpolicy.study.timing import is_earlier, require_earlier, timing_doubts
from tests.said import refused
from tests.study import hidden
from tests.trials import COVARIATES, codes, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.errors.DataWarning")


@pytest.fixture(scope="module")
def frame():
    frame, rng = make_trial(1000), np.random.default_rng(1)
    arm, noise = frame["arm"], rng.normal(size=(10, 1000))
    return frame.assign(
        joined=arm * (noise[0] > 0),
        letter=np.where(arm, "sent", None),
        income_endline=noise[1],
        cons0=noise[2],
        cons1=noise[3],
        q1=noise[4],
        mood=np.exp(3 * (noise[5] + 0.5 * arm)),
        job=np.where(noise[6] + 0.6 * arm > 0, "farm", "none"),
        rating=np.where(arm, noise[7], np.nan),
        wealth=np.exp(2 * frame["y2"]),
        land_bl=np.where(arm | (noise[8] > 0), noise[9], np.nan),
        cows_bl=np.where(arm, rng.poisson(3, 1000), rng.poisson(3, 1000) * (noise[8] > 0)),
        post_code=rng.integers(1000, 1010, 1000),
    )


def study_with(frame, **settings):
    frame = frame.copy()
    frame.attrs = {"labels": {"q1": "Assets at follow-up"}}
    return study_of(frame, take_up="joined", **settings).prepared


@pytest.mark.parametrize(
    ("column", "cause"),
    [("arm", "arm"), ("letter", "copy"), ("joined", "take_up"), ("y1", "outcome")],
)
def test_what_is_surely_late_cannot_be_overruled(frame, column, cause):
    study = study_with(frame, reviewed=["timing"], covariates=[*COVARIATES, "letter"])
    with refused("late.surely", column=column, role=cause):
        require_earlier(study, column)


@pytest.mark.parametrize(
    ("column", "sign"),
    [
        ("income_endline", "name"),
        ("cons1", "name"),
        ("q1", "name"),
        ("mood", "gap"),
        ("job", "gap"),
        ("rating", "gap"),
        ("cows_bl", "baseline_gap"),
        ("wealth", "copy"),
    ],
)
def test_a_doubt_refuses_until_it_is_reviewed(frame, column, sign):
    study, reviewed = study_with(frame), study_with(frame, reviewed=["timing"])
    assert f"late_sign.{sign}" in codes(timing_doubts(study, column))
    with refused("late.maybe", column=column, fix={"reviewed": ("timing",)}):
        require_earlier(study, column)
    assert is_earlier(study, column) == (sign != "name")
    require_earlier(reviewed, column)
    assert is_earlier(reviewed, column)


def test_baseline_columns_and_covariates_pass(frame):
    study = study_with(frame, covariates=[*COVARIATES, "job"])
    for column in ("cons0", "land_bl", "post_code", "x0", "job"):
        require_earlier(study, column)
        assert is_earlier(study, column)
    assert not any(is_earlier(study, column) for column in ("arm", "joined", "y0"))
    with refused("no_such.column", name="land"):
        require_earlier(study, "land")


def test_a_follow_up_column_is_no_earlier_for_being_a_covariate(frame):
    study = study_with(frame, covariates=[*COVARIATES, "cons1"])
    assert codes(timing_doubts(study, "cons1")) == ["late_sign.name"]
    assert not is_earlier(study, "cons1")


def test_without_a_lottery_a_gap_is_no_sign(frame):
    require_earlier(study_with(frame, design="observational"), "mood")


def test_clusters_and_strata_explain_a_gap():
    rng = np.random.default_rng(0)
    frame, village = hidden.villages(rng)
    shared = {f"fact {i} here": rng.normal(size=40)[village] for i in range(50)}
    frame = frame.assign(village=village, school_id=village + 100 * frame["arm"], **shared)
    study = study_of(frame, cluster="village").prepared
    assert not [name for name in (*shared, "village", "school_id") if timing_doubts(study, name)]
    unclustered = study_of(frame, keep_together=False).prepared
    assert sum(bool(timing_doubts(unclustered, name)) for name in shared) > 10

    frame, site = hidden.lotteries(rng)
    frame = frame.assign(site=site, rain=site + rng.normal(size=len(site)))
    assert timing_doubts(study_of(frame).prepared, "rain")
    assert not timing_doubts(study_of(frame, strata="site").prepared, "rain")


def test_reshaping_keeps_the_follow_up_out_of_other_columns():
    rng = np.random.default_rng(0)
    frame = hidden.stacked(rng)
    first = frame["wave"] == 0
    frame["assets"] = rng.normal(size=len(frame))
    frame.loc[first & (frame["person"] < 100), "assets"] = np.nan
    frame["savings"] = np.where(first, np.nan, rng.normal(size=len(frame)))
    study = study_of(frame, id="person", rounds="wave", baseline=0).prepared
    np.testing.assert_array_equal(study.frame["assets"], frame.loc[first, "assets"])
    for column in ("assets", "province", "y0_baseline"):
        require_earlier(study, column)
    assert codes(timing_doubts(study, "savings")) == ["late_sign.round"]
    assert not is_earlier(study, "savings")

    no_baseline = study_of(frame, id="person", rounds="wave").prepared
    assert not is_earlier(no_baseline, "assets")
    assert is_earlier(no_baseline, "province")
