"""SQL chooses the same whole clusters as Python. All data are synthetic."""

from functools import cache

import numpy as np
import pytest

import rrpolicy as rr
from tests.engines.cases import assert_agrees
from tests.trials import OUTCOMES, WEIGHTS, make_trial, study_of

OPTIONS = {
    "formula": {"budget": 0.3},
    "scorecard": {"budget": 0.3, "learner": "scorecard"},
    "tree": {"budget": 0.3, "learner": "tree", "depth": 1, "eligible": [("x2", ">", -1)]},
    "cost and need": {"budget": 0.4, "cost": "price", "need": rr.Need("wealth", 0.5)},
}


@cache
def fit_of(arms):
    frame = make_trial(600, arms=arms, average=0.5, villages=60)
    frame["x3"] = np.cos(frame["village"])
    frame[OUTCOMES] += np.outer(6 * frame["x3"] * (frame["arm"] == 1), np.ones(3))
    price = np.random.default_rng(1).uniform(0.1, 0.9, 600)
    frame = frame.assign(id=frame.index, wealth=np.exp(frame["x1"]), price=price)
    return study_of(frame, cluster="village", id="id").fit()


@cache
def rule_of(name, arms):
    return fit_of(arms).learn(WEIGHTS, level="cluster", **OPTIONS[name])


@pytest.mark.parametrize("arms", [2, 3])
@pytest.mark.parametrize("name", OPTIONS)
def test_whole_clusters_get_the_same_arms(database, name, arms):
    rule, frame = rule_of(name, arms), fit_of(arms).analysis.study.frame
    assert len(set(rule.predict(frame))) > 1
    assert_agrees(database, rule, frame)
