"""Repeated units and assigned clusters are found, and nothing else is taken for them."""

import numpy as np
import pandas as pd
import pytest

from tests.said import warnings_given
from tests.study import hidden
from tests.trials import OUTCOMES, WEIGHTS, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.errors.DataWarning")


def same_sets(first, second):
    pairs = pd.DataFrame({"a": first, "b": second}).drop_duplicates()
    return pairs["a"].is_unique and pairs["b"].is_unique


def share_kept_whole(study, truth):
    return (pd.Series(study.prepared.cluster).groupby(truth).transform("nunique") == 1).mean()


@pytest.fixture(params=range(3))
def rng(request):
    return np.random.default_rng(request.param)


def test_a_row_for_each_member_gives_what_naming_the_household_gives(rng):
    frame, household = hidden.members(rng)
    order = rng.permutation(len(frame))
    with warnings_given() as notes:
        found = study_of(frame.iloc[order])
    assert notes["kept_together"].values["evidence"].code == "evidence.answers"
    assert same_sets(found.prepared.cluster, household[order])
    told = study_of(frame.assign(home=household), cluster="home")
    ours, theirs = (study.fit().recommend(WEIGHTS, 0.3).gain for study in (found, told))
    assert [*ours] == pytest.approx([*theirs])


@pytest.mark.parametrize(
    "spoil",
    [
        lambda frame, rng: hidden.coarse(frame, 2),
        lambda frame, rng: hidden.coarse(frame, 5).round(),
        lambda frame, rng: frame.assign(**{y: frame[y].clip(0).round(2) for y in OUTCOMES}),
        lambda frame, rng: frame.mask(rng.random(frame.shape) < 0.1 * frame.columns.isin(OUTCOMES)),
    ],
    ids=["yes or no", "scales", "many zeros", "holes"],
)
def test_members_are_found_behind_untidy_outcomes(rng, spoil):
    frame, household = hidden.members(rng, spoil(hidden.plain(rng, 400), rng))
    assert share_kept_whole(study_of(frame), household) > 0.8


def test_members_are_found_with_one_outcome_or_one_of_their_own(rng):
    frame, household = hidden.members(rng)
    assert same_sets(study_of(frame, outcomes=["y0"], covariates=[]).prepared.cluster, household)
    assert same_sets(
        study_of(frame.assign(y2=rng.normal(size=len(frame)))).prepared.cluster, household
    )


def test_rows_that_a_merge_doubled_are_found(rng):
    frame = hidden.plain(rng)
    rows = np.append(np.arange(800), np.arange(60))
    assert same_sets(study_of(frame.iloc[rows]).prepared.cluster, rows)


@pytest.mark.parametrize(("count", "arms"), [(10, 2), (40, 2), (60, 3), (300, 2)])
@pytest.mark.parametrize("written", [lambda v: v, lambda v: [f"V-{n}" for n in v], lambda v: v / 8])
def test_villages_are_found_under_any_name(rng, count, arms, written):
    frame, village = hidden.villages(rng, count, arms)
    study = study_of(frame.assign(q7=written(village)))
    if count > 10 or not isinstance(written(village)[0], float):
        assert same_sets(study.prepared.cluster, village)
        assert study.prepared.signs.together.columns == ("q7",)


@pytest.mark.parametrize("names", [("district", "village_no"), ("q7", "q8"), ("dist", "vnum")])
@pytest.mark.parametrize("per_district", [2, 8])
def test_an_id_in_two_columns(rng, names, per_district):
    frame, village = hidden.villages(rng)
    frame[list(names)] = np.column_stack(np.divmod(village, per_district))
    assert same_sets(study_of(frame).prepared.cluster, village)
    with warnings_given() as notes:
        assert same_sets(study_of(frame, cluster=names).prepared.cluster, village)
    assert "kept_together" not in notes


def test_declared_strata_can_be_half_of_the_id(rng):
    village = rng.integers(0, 40, 1000)
    frame = hidden.trial(rng, (village + village // 4) % 2).assign(
        site=village // 4, q8=village % 4
    )
    assert same_sets(study_of(frame, strata="site").prepared.cluster, village)


def test_an_id_in_three_columns(rng):
    frame, village = hidden.villages(rng, 48)
    frame = frame.assign(district=village // 12, ward=village // 3 % 4, village=village % 3)
    assert same_sets(study_of(frame).prepared.cluster, village)


@pytest.mark.parametrize("name", ["village", "treatment_village", "assignment_unit"])
def test_villages_are_found_though_the_ineligible_are_coded_as_control(rng, name):
    frame, village = hidden.villages(rng, rows=1500)
    frame["arm"] *= rng.random(1500) > 0.12
    study = study_of(frame.assign(**{name: village}))
    assert same_sets(study.prepared.cluster, village)
    assert name not in [odds.column for odds in study.prepared.signs.odds]


def test_three_treated_villages_of_fifty_are_found(rng):
    village = rng.integers(0, 50, 1000)
    frame = hidden.trial(rng, (village % 20 == 5) * 1).assign(village=village)
    assert same_sets(study_of(frame).prepared.cluster, village)


def test_a_few_mistyped_arms_and_blank_ids_do_not_hide_villages(rng):
    frame, village = hidden.villages(rng)
    frame.loc[:14, "arm"] = 1 - frame.loc[:14, "arm"]
    frame["q7"] = pd.Series(village).mask(frame.index >= 980)
    assert same_sets(study_of(frame).prepared.cluster[:980], village[:980])


@pytest.mark.parametrize("declared", [{}, {"cluster": "hhid"}, {"id": "hhid"}])
def test_households_within_villages_are_kept_by_village(rng, declared):
    frame, village = hidden.villages(rng, rows=500)
    frame, household = hidden.members(rng, frame.assign(q7=village))
    assert same_sets(
        study_of(frame.assign(hhid=household), **declared).prepared.cluster, frame["q7"]
    )


def test_declining_is_obeyed_and_said(rng):
    frame, village = hidden.villages(rng)
    with warnings_given() as notes:
        study = study_of(frame.assign(q7=village), keep_together=False)
    assert study.prepared.cluster is None and not notes
    assert "design.declined" in [
        note.code for note in study.fit().recommend().recommendation.alerts
    ]


@pytest.mark.parametrize(
    "change",
    [
        lambda frame, rng: frame,
        lambda frame, rng: hidden.coarse(frame, 2),
        lambda frame, rng: hidden.coarse(frame, 5).round(),
        lambda frame, rng: frame.assign(y0=(frame["y0"] + 20 * frame["arm"]).round(1)),
        lambda frame, rng: frame.assign(y0=frame["q2"], y1=frame["y1"].round(1), y2=frame["mood"]),
        lambda frame, rng: frame.assign(
            **{y: (frame[y] + 2 * frame["arm"]).round() for y in OUTCOMES}
        ),
        lambda frame, rng: frame.assign(q9=3 * frame["arm"] + rng.integers(0, 3, 800)),
        lambda frame, rng: frame.assign(ipw=1 + frame["arm"] / 3 + frame["enumerator"]),
        lambda frame, rng: frame.assign(block=frame.groupby("arm").cumcount() // 2),
        lambda frame, rng: frame.assign(age=20 + frame["enumerator"] + 20 * frame["arm"]),
        lambda frame, rng: frame.assign(arm=(rng.random(800) < 0.06) * 1, q9=np.arange(800) // 2),
    ],
    ids=[
        *("bystanders", "yes or no", "scales", "a huge effect", "a dose as an outcome"),
        *("large effects", "finer arms", "weights", "blocks", "a cut-off", "a rare arm"),
    ],
)
def test_nothing_is_kept_together_in_a_lottery_among_rows(rng, change):
    study = study_of(change(hidden.plain(rng), rng))
    assert study.prepared.cluster is None
    assert not {"q1", "q2", "q3", "q9", "group_id"} & {
        odds.column for odds in study.prepared.signs.odds
    }
