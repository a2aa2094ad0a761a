"""SQL chooses the same whole clusters as Python. All data are synthetic."""

from functools import cache

import pytest

import rrpolicy as rr
from tests.engines.cases import assert_agrees
from tests.policy.test_aims import extended
from tests.trials import WEIGHTS, make_trial, study_of

OPTIONS = {
    "formula": {"budget": 0.3},
    "scorecard": {"budget": 0.3, "learner": "scorecard"},
    "cost and need": {"budget": 0.4, "cost": "price", "need": rr.Need("wealth", 0.5)},
}


@cache
def fit_of(arms):
    frame = extended(make_trial(600, arms=arms, average=0.5, villages=60))
    return study_of(frame, cluster="village", id="id").fit()


@pytest.mark.parametrize("arms", [2, 3])
@pytest.mark.parametrize("name", OPTIONS)
def test_whole_clusters_get_the_same_arms(database, name, arms):
    fit = fit_of(arms)
    rule = fit.learn(WEIGHTS, level="cluster", **OPTIONS[name])
    assert len(set(rule.predict(fit.study.frame))) > 1
    assert_agrees(database, rule, fit.study.frame)
