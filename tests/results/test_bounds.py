"""Lee bounds, against trimming by hand. All data are synthetic."""

import numpy as np
import pandas as pd
import pytest

from rrpolicy.estimators.plain import lee_bounds
from rrpolicy.report.summary import short_answer
from rrpolicy.results.statement import survival
from tests.trials import OUTCOMES, WEIGHTS, codes, make_trial, study_of


def with_losses(frame, arm, share):
    """The worst-off `share` of one arm do not answer."""
    own = frame[frame["arm"] == arm]
    lost = own[OUTCOMES].sum(axis=1).nsmallest(round(share * len(own))).index
    return frame.assign(**frame[OUTCOMES].drop(lost))


def by_hand(frame, outcome):
    """For arms of the same size."""
    treated, control = (np.sort(frame.loc[frame["arm"] == t, outcome].dropna()) for t in (1, 0))
    kept = min(len(treated), len(control))
    return (
        treated[:kept].mean() - control[-kept:].mean(),
        treated[-kept:].mean() - control[:kept].mean(),
    )


@pytest.mark.parametrize("arm", [0, 1])
@pytest.mark.parametrize("missing_outcomes", ["keep", "complete"])
def test_the_arm_that_answered_more_is_trimmed(arm, missing_outcomes):
    frame = with_losses(make_trial(800), arm, 0.2)
    for row in study_of(frame, missing_outcomes=missing_outcomes).fit().effects().itertuples():
        assert (row.lee_low, row.lee_high) == pytest.approx(by_hand(frame, row.outcome))
        assert row.lee_ci_low < row.lee_low < row.lee_high < row.lee_ci_high
        assert row.missing == pytest.approx(0.1)


def test_without_holes_the_bounds_meet_at_the_effect():
    table = study_of(make_trial(), lower_is_better=["y1"]).fit().effects()
    assert np.allclose(table[["lee_low", "lee_high"]].T, table["estimate"])
    assert study_of(make_trial()).fit().recommend().recommendation.worst_case is None


def test_a_weight_counts_as_so_many_rows():
    frame = with_losses(make_trial(200), 0, 0.3).assign(w=np.resize([1, 2, 3], 200))
    copies = frame.loc[frame.index.repeat(frame["w"])].assign(w=1)
    weighted, repeated = map(bounds_of, (frame, copies))
    for end in ("low", "high"):
        assert vars(weighted)[end].value == pytest.approx(vars(repeated)[end].value)
        assert vars(weighted)[end].std_error == pytest.approx(vars(repeated)[end].std_error)


def bounds_of(frame):
    sides = (1.0 * (frame["w"] * (frame["arm"] == t)).to_numpy() for t in (1, 0))
    return lee_bounds(frame["y0"].to_numpy(), *sides, frame["village"].to_numpy())


def test_the_error_of_a_bound_is_its_spread_over_trials():
    rng, found = np.random.default_rng(0), []
    for _ in range(300):
        arm = np.arange(1000) % 2
        y = np.where(rng.random(1000) < 0.7 + 0.2 * arm, rng.normal(size=1000), np.nan)
        frame = pd.DataFrame({"arm": arm, "y0": y, "w": 1, "village": range(1000)})
        found.append(bounds_of(frame).low)
    spread = np.std([each.value for each in found])
    assert np.mean([each.std_error for each in found]) == pytest.approx(spread, rel=0.12)


@pytest.mark.parametrize(("average", "said"), [(0.0, "bounds.loss"), (1.5, "bounds.gain")])
def test_advice_that_only_the_losses_made_does_not_survive(average, said):
    frame = with_losses(make_trial(1500, average=average, slope=0), 1, 0.25)
    advice = study_of(frame, reviewed=["attrition"]).fit().recommend(WEIGHTS)
    assert advice.alternative == {0: 0, 1: 1} and advice.net_benefit.ci_low > 0
    assert codes(survival(advice.recommendation))[0] == said
    assert said in codes(dict(short_answer(advice.recommendation).parts)["part.certainty"])
