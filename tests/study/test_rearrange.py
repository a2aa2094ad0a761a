"""Arms stated once, arms in several columns, and stacked rounds give what the tidy table gives."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.study.rearrange import combined
from tests.said import refused, warnings_given
from tests.study import hidden
from tests.trials import COVARIATES, OUTCOMES, codes, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.errors.DataWarning")


def effects(study):
    return study.fit().effects().select_dtypes("number").drop(columns="arm", errors="ignore")


@pytest.fixture
def by_village():
    frame, village = hidden.villages(np.random.default_rng(0), rows=600)
    frame = frame[["arm", *COVARIATES, *OUTCOMES]].assign(village=village)
    return frame.sort_values("village", ignore_index=True)


@pytest.mark.parametrize("blank", [["arm"], ["arm", "village"]])
def test_an_arm_on_the_first_row_is_carried_down(by_village, blank):
    given = by_village.copy()
    given[blank] = given[blank].mask(by_village["village"].duplicated(), axis=0)
    with warnings_given() as notes:
        study = study_of(given, cluster="village")
    assert notes["carried_down"].rows == 560
    assert given["arm"].count() == 40
    pd.testing.assert_frame_equal(effects(study), effects(study_of(by_village, cluster="village")))
    assert len(study_of(given, filters=[("arm", "present")]).prepared.arm) == 40


def test_rows_outside_the_trial_get_no_arm(by_village):
    outside = np.random.default_rng(0).random(600) < 0.6
    outside[0] = False
    given = by_village.assign(number=np.arange(600))
    given[["arm", "number"]] = given[["arm", "number"]].mask(pd.Series(outside), axis=0)
    with warnings_given() as notes:
        assert len(study_of(given, id="number").prepared.arm) == (~outside).sum()
    assert notes["outcomes_without_arm"].rows == outside.sum()


@pytest.mark.parametrize("offset", [0, 2])
def test_merged_cells_are_read_as_they_look(by_village, offset):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for i, row in enumerate([list(by_village), *by_village.to_numpy().tolist()], 1 + offset):
        for j, value in enumerate(row, 1 + offset):
            book.active.cell(i, j, value)
    for rows in by_village.groupby("village").groups.values():
        first, last = (int(row) + 2 + offset for row in (rows[0], rows[-1]))
        book.active.merge_cells(None, first, 1 + offset, last, 1 + offset)
    book.save(content)
    read = rr.read_table(content.getvalue(), name="trial.xlsx")
    assert read["arm"].tolist() == by_village["arm"].tolist()


def test_arms_in_several_columns_are_combined():
    rng = np.random.default_rng(0)
    frame = hidden.trial(rng, rng.integers(0, 3, 900))
    marks = {
        f"treat_{name}": (frame["arm"] == t) * 1 for t, name in enumerate(["control", "a", "b"])
    }
    given = frame.drop(columns="arm").assign(**marks)
    roles = rr.suggest_roles(given)
    assert (roles.treatment, roles.control) == ("treat_a + treat_b", "none")
    for treatment in (["treat_a", "treat_b"], roles.treatment, "treat_a,treat_b"):
        study = study_of(given, treatment=treatment)
        assert study.prepared.arms.values == ("none", "treat_a", "treat_b")
        pd.testing.assert_frame_equal(effects(study), effects(study_of(frame)))
    assert study_of(given, treatment="treat_a").prepared.signs.other_arms == ["treat_b"]
    given.loc[:49, ["treat_a", "treat_b"]] = 1
    assert "treat_a + treat_b" in study_of(given, treatment=roles.treatment).prepared.arms.values


@pytest.mark.parametrize("rounds", [(0, 1), ("Baseline", "Midline", "Endline")])
def test_reshaping_gives_the_table_that_pandas_makes(rounds):
    rng = np.random.default_rng(0)
    frame = hidden.stacked(rng, rounds).drop(columns="mood")
    later = frame["wave"] != rounds[0]
    frame.loc[later, "x0"] += frame["arm"]  # The programme changed it.
    frame.loc[later, ["arm", "x1"]] = np.nan  # These were asked once.
    frame = frame[~(later & (frame["person"] < 40))].sample(frac=1, random_state=0)
    before, after = (frame[frame["wave"] == rounds[i]].set_index("person") for i in (0, -1))
    wide = before.rename(columns={y: f"{y}_baseline" for y in OUTCOMES}).join(after[OUTCOMES])
    expected = study_of(wide, covariates=[*COVARIATES, *(f"{y}_baseline" for y in OUTCOMES)])

    study = study_of(frame, id="person", rounds="wave", baseline=rounds[0])
    pd.testing.assert_frame_equal(effects(study), effects(expected))
    assert codes(study.prepared.own_notes)[0] == "reshaped" and len(study.prepared.given) == len(
        frame
    )
    assert set(study.fit().checks().set_index("check").loc[["Design"], "status"]) == {"ok"}
    rule = study.fit().learn(budget=0.3, use=["y0_baseline"], learner="tree", depth=1)
    assert rule.columns == ["y0_baseline", "person"] and len(rule.predict(wide)) == 500


def test_without_a_baseline_nothing_that_changes_is_a_covariate():
    frame = hidden.stacked(np.random.default_rng(0), (1, 2))
    frame["x0"] += frame["wave"]
    study = study_of(frame, id="person", rounds="wave", follow_up=1)
    assert {feature.column for feature in study.prepared.covariates.features} == {"x1", "x2", "x3"}
    assert study.prepared.outcomes.raw == pytest.approx(frame.loc[:499, OUTCOMES].to_numpy())


@pytest.mark.parametrize(
    ("settings", "code"),
    [
        ({"id": None}, "bad_setting.rounds_need_id"),
        ({"id": "enumerator"}, "study.id_twice_in_round"),
        ({"id": "q3"}, "study.rows_without_id"),
        ({"rounds": "x0"}, "study.not_rounds"),
        ({"baseline": 7}, "study.no_such_round"),
        ({"baseline": 1}, "study.one_round_twice"),
    ],
)
def test_rounds_that_cannot_be_matched_are_refused(settings, code):
    frame = hidden.stacked(np.random.default_rng(0))
    with refused(code):
        study_of(frame, **{"id": "person", "rounds": "wave", "baseline": 0} | settings)


def test_reshaping_takes_places_from_baseline_and_keeps_those_who_left():
    frame = hidden.stacked(np.random.default_rng(0))
    later = frame["wave"] == 1
    frame.loc[later, "province"] = 3 * frame["arm"]
    frame.loc[999, "arm"] = 1 - frame.loc[999, "arm"]
    frame.loc[998, "arm"] = -99
    frame = frame[~(later & (frame["person"] < 200) & (frame["arm"] == 1))]
    settings = {"id": "person", "rounds": "wave", "baseline": 0, "missing_codes": {"arm": [-99]}}
    with warnings_given() as notes:
        study = study_of(frame, **settings)
    assert study.frame["province"].tolist() == frame["province"][:500].tolist()
    assert (len(study.prepared.arm), notes["arm_changes"].values["count"]) == (500, 1)
    assert study.fit().recommend().open_problems == ["attrition"]
    assert "wave" not in [odds.column for odds in study.prepared.signs.odds]


def test_rows_without_an_id_can_be_left_out_of_a_reshaping():
    frame = hidden.stacked(np.random.default_rng(0))
    frame["person"] = frame["person"].mask(frame["person"] == 7)
    assert (
        len(
            study_of(
                frame, id="person", rounds="wave", filters=[("person", "present")]
            ).prepared.arm
        )
        == 499
    )


def test_a_rule_from_an_id_in_two_columns_scores_a_new_list(tmp_path):
    frame = hidden.plain(np.random.default_rng(0)).assign(
        a=np.arange(800) // 9, b=np.arange(800) % 9
    )
    rule = study_of(frame, id=["a", "b"]).fit().learn(budget=0.3)
    rr.save_rule(rule, tmp_path / "rule.json")
    frame.to_csv(tmp_path / "new.csv", index=False)
    paths = [str(tmp_path / name) for name in ("rule.json", "new.csv", "out.csv")]
    assert main(["apply", *paths[:2], "--output", paths[2]]) == 0
    assert pd.read_csv(paths[2])["assigned_arm"].tolist() == rule.predict(frame).tolist()


def test_an_arm_stated_in_one_round_is_carried_in_any_order():
    frame = hidden.stacked(np.random.default_rng(0)).sample(frac=1, random_state=0)
    given = frame.assign(arm=frame["arm"].where(frame["wave"] == 0))
    assert study_of(given).prepared.arm.tolist() == frame["arm"].tolist()


def test_a_blank_beside_zeros_is_no_control():
    marks = pd.DataFrame({"a": [1, 0, 0, None, 1, -99], "b": [0, 1, 0, 0, None, 0]})
    arms = combined(marks, ["a", "b"], {"a": [-99]})
    assert arms.fillna("?").tolist() == ["a", "b", "none", "?", "a", "?"]
