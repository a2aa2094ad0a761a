"""The size of a next trial, against the textbook formula. All data are synthetic."""

import pytest
from statsmodels.stats.power import TTestIndPower

from tests.trials import make_trial, study_of


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize("villages", [None, 100])
def test_a_close_call_needs_the_size_that_a_power_calculation_gives(villages):
    frame = make_trial(1000, 3, average=0.03, slope=0, villages=villages)
    roles = {"covariates": [], "standardize": False, "cluster": villages and "village"}
    plan = study_of(frame, **roles).fit().recommend({"y0": 1}).next_trial
    spread = frame.groupby("village")["y0"].mean().std()
    needed = 2 * TTestIndPower().solve_power(plan.gain / spread, alpha=0.05, power=0.8)
    assert plan.question == "simple" and (plan.clusters is None) == (villages is None)
    # The jackknife's own error in a standard error is about a tenth, and sizes go by its square.
    assert (plan.clusters or plan.rows) == pytest.approx(needed, rel=0.35)


def test_clear_evidence_needs_no_trial():
    advice = study_of(make_trial(2000)).fit().recommend(budget=0.3)
    assert advice.evidence == "clear" and advice.next_trial is None
