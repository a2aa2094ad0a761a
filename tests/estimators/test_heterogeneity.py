"""The pooled test, in synthetic trials where it is known whether effects differ."""

import numpy as np
import pytest

from rrpolicy.estimators.heterogeneity import EqualEffectsTest
from rrpolicy.model.sample import make_sample
from tests.trials import make_trial, study_of

ALL = np.arange(3)


def p_value(frame, outcomes=ALL, seed=0, **roles):
    sample = make_sample(study_of(frame, **roles).prepared, seed)
    return EqualEffectsTest(sample, np.ones(len(frame), dtype=bool), np.arange(4)).p_value(outcomes)


@pytest.mark.parametrize(("arms", "villages"), [(2, None), (3, None), (2, 24)])
def test_p_values_are_uniform_where_all_gain_alike(arms, villages):
    roles = {"cluster": "village"} if villages else {}
    found = np.array(
        [p_value(make_trial(240, s, arms, slope=0, villages=villages), **roles) for s in range(80)]
    )
    assert (found <= 0.05).mean() <= 0.125 and 0.38 < found.mean() < 0.62


def test_pooling_finds_a_weak_slope_more_often_than_one_outcome_does():
    frames = [make_trial(500, seed, slope=0.2) for seed in range(30)]
    pooled, alone = (
        np.mean([p_value(frame, outcomes) <= 0.05 for frame in frames])
        for outcomes in (ALL, ALL[-1:])
    )
    assert pooled >= 0.4 and pooled > alone + 0.2


def test_the_seed_of_the_folds_does_not_move_it():
    frame = make_trial(1500, slope=0.05)
    assert p_value(frame, seed=0) == pytest.approx(p_value(frame, seed=1), abs=1e-3)
