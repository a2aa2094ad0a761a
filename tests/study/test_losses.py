"""Losing many rows is a warning, with the counts."""

import numpy as np
import pandas as pd
import pytest

from tests.trials import WEIGHTS, make_trial, study_of

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
ROW = np.arange(400)


def losses(study):
    return {note.code: note for note in study.prepared.notes if note.code.startswith("lost.")}


def holed(**blank):
    frame = make_trial(400, arms=3).assign(weight=1.0, row=ROW)
    return frame.assign(**{name: frame[name].mask(rows) for name, rows in blank.items()})


@pytest.mark.parametrize(
    ("column", "settings"),
    [
        ("arm", {}),
        ("arm", {"filters": [("arm", "present")]}),
        ("weight", {"sample_weight": "weight"}),
        ("y0", {"missing_outcomes": "complete"}),
        ("row", {"filters": [("row", ">=", 0)]}),
    ],
)
def test_each_way_to_lose_rows(column, settings):
    assert not losses(study_of(holed(**{column: ROW < 20}), **settings))
    (note,) = losses(study_of(holed(**{column: ROW < 100}), **settings)).values()
    assert (note.level, note.rows, note.values["used"]) == ("warning", 100, 300)


def test_small_losses_add_up_and_reach_the_caveats():
    frame = holed(weight=ROW < 20, arm=(ROW >= 20) & (ROW < 40), y0=ROW >= 380)
    study = study_of(frame, sample_weight="weight", missing_outcomes="complete")
    assert losses(study)["lost.many"].values["share"] == 60 / 400
    (caveat,) = (text for text in study.fit().recommend(WEIGHTS).caveats if "340 remain" in text)
    assert all(f"20 of {among}" in caveat for among in (400, 380, 360))


def test_a_filter_narrows_the_results_and_a_choice_of_arms_does_not():
    assert not losses(study_of(holed(), filters=[("row", ">=", 60)]))
    assert [*losses(study_of(holed(), filters=[("row", ">=", 200)]))] == ["lost.by_choice"]
    assert not losses(study_of(holed(), arms=[1]))
    assert not losses(study_of(holed(), filters=[("arm", "!=", 2)]))


def test_reshaping_counts_rows_with_no_id_and_ids_with_no_follow_up():
    frame = holed()
    stacked = pd.concat(
        [frame.assign(wave=0), frame.assign(wave=1, row=np.where(ROW < 200, np.nan, ROW))]
    )
    study = study_of(stacked, id="row", rounds="wave", baseline=0, filters=[("row", "present")])
    assert losses(study)["lost.many"].values["share"] == 200 / 800
    (absent,) = (note for note in study.prepared.notes if note.code == "absent_from_round")
    assert (absent.level, absent.values["count"], absent.values["size"]) == ("warning", 200, 400)
