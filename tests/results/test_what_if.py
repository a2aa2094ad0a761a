"""One advice against another, checked against the two rules' own lists."""

from dataclasses import replace

import numpy as np
import pytest

from rrpolicy.results.what_if import consequences, outcome_shifts, what_changed
from tests.trials import WEIGHTS, codes, make_trial, study_of


@pytest.fixture(scope="module")
def fit():
    frame = make_trial(2000)
    frame["y2"] += frame["arm"] * 2 * frame["x3"]
    return study_of(frame).fit()


def test_places_and_gains_are_those_of_the_two_rules(fit):
    before, now = fit.recommend({"y0": 1}, 0.3), fit.recommend({"y2": 1}, 0.4)
    old, new = (
        advice.recommended_rule.predict(fit.analysis.study.frame) for advice in (before, now)
    )
    pair = before.recommendation, now.recommendation
    places, apart, gain = (note.values for note in consequences(*pair))
    assert places == pytest.approx({"gained": np.mean(new > old), "lost": np.mean(new < old)})
    assert apart["label"] == "x3"
    paired = fit.evaluate(now.rule, {"y2": 1}, baseline=before.rule).loc["rr_dr", "value"]
    assert gain["gain"].value == pytest.approx(paired)
    shift = now.outcomes["over_control_value"] - before.outcomes["over_control_value"]
    assert [each.value for each in outcome_shifts(*pair).values()] == pytest.approx([*shift])
    assert codes(what_changed(*(each.setup for each in pair))) == [
        "what_if.priorities",
        "what_if.budget",
    ]


def test_a_larger_lottery_only_adds_places():
    fit = study_of(make_trial(800, average=1, slope=0)).fit()
    small, large = (fit.recommend(WEIGHTS, budget, use=[]).recommendation for budget in (0.2, 0.5))
    assert consequences(small, large)[0].values == pytest.approx({"gained": 0.3, "lost": 0})
    assert codes(consequences(small, small)) == ["what_if.same_places"]


def test_a_new_title_or_label_is_a_change_of_names_and_not_of_roles(fit):
    setup = fit.setup
    labelled = replace(setup, spec=replace(setup.spec, labels={"y0": "Income"}))
    for now in (replace(setup, title="Cash"), labelled):
        assert codes(what_changed(setup, now)) == ["what_if.names"]
