"""Nouns, numbers and users' words in sentences."""

import pytest

import rrpolicy as rr
from rrpolicy.text.wording import Wording
from tests.trials import make_trial, study_of


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("pupil", "pupils"),
        ("person", "people"),
        ("older woman", "older women"),
        ("human", "humans"),
        ("child", "children"),
        ("family", "families"),
        ("boy", "boys"),
        ("business", "businesses"),
        ("mouse/mice", "mice"),
    ],
)
def test_plurals(noun, plural):
    assert Wording(noun)("repr.rule", learner="tree", size=1200).endswith(f"1,200 {plural}>")


def test_a_users_words_are_never_read_as_a_template():
    frame = make_trial(1500).rename(columns={"y2": "{gain:gain} {0}"})
    outcomes = ["y0", "{gain:gain} {0}"]
    study = study_of(frame, outcomes=outcomes, lower_is_better=outcomes[1:], unit="{x}|\\1")
    summary = study.fit().recommend({"y0": 1}).summary
    assert "“{gain:gain} {0}”" in summary and "{x}|\\1s" in summary


@pytest.mark.parametrize("unit", ["", " ", "a/b/c", "/", "two\nlines", "x" * 61, 3])
def test_a_bad_unit_is_refused(unit):
    with pytest.raises(rr.InputError, match="unit must be a noun"):
        study_of(make_trial(), unit=unit)
