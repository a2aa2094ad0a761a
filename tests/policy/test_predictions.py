"""The default learner answers for the population that the survey weights stand for."""

import numpy as np
import pytest

from tests.trials import COVARIATES, OUTCOMES, WEIGHTS, make_trial, study_of


def test_a_kind_of_row_that_the_survey_under_counts_decides_the_rule():
    """Three rows in four lose with x0. The fourth gains, and stands for 90% of the population."""
    frame = make_trial(4000, average=0, slope=0)
    rare = np.random.default_rng(1).random(4000) < 0.25
    frame[OUTCOMES] += (frame["arm"] * np.where(rare, 1, -1) * frame["x0"]).to_numpy()[:, None]
    frame["w"] = np.where(rare, 27.0, 1.0)
    for settings, gainers in (({}, frame["x0"] < 0), ({"sample_weight": "w"}, frame["x0"] > 0)):
        arm = study_of(frame, **settings).fit().learn(WEIGHTS).predict(frame)
        assert (arm == gainers).mean() > 0.85


def test_the_average_effect_and_its_main_direction_are_weighted():
    """Effects on y0 vary in most rows, but those on y1 in the rows that count for most."""
    frame = make_trial(4000, average=0, slope=0)
    heavy = frame["x2"] > 1
    frame["w"] = np.where(heavy, 30.0, 1.0)
    frame["y0"] += frame["arm"] * frame["x2"].clip(upper=1)
    frame["y1"] += frame["arm"] * 2 * frame["x3"] * heavy
    final = study_of(frame, sample_weight="w").fit().analysis.folds()[-1].effects
    predicted = final.model.predict(frame[COVARIATES].to_numpy())[:, 1]
    assert final.mean[1] == pytest.approx(np.average(predicted, axis=0, weights=frame["w"]))
    main = np.linalg.eigh(np.cov(predicted.T, aweights=frame["w"]))[1][:, -1]
    assert abs(main @ final.axes[1][:, -1]) == pytest.approx(1)
    assert abs(main[1]) > 0.9
