"""The quick ways through large problems, against the full ones."""

import numpy as np
import pytest

from rrpolicy.policy import fold_effects
from rrpolicy.policy.learners import budgeted_tree
from tests.trials import WEIGHTS, make_trial, study_of


def test_a_shortlist_finds_the_tree_that_all_features_would(monkeypatch):
    frame, rng = make_trial(1500, slope=0.1), np.random.default_rng(1)
    spare = [f"z{j}" for j in range(16)]
    frame[spare] = rng.normal(size=(len(frame), len(spare)))
    # Neither of the pair goes along with the gain by itself.
    frame["y0"] += frame["arm"] * 2 * np.sign(frame["z3"] * frame["z9"])
    study = study_of(frame, covariates=["x0", "x1", *spare])
    quick = study.fit().learn(WEIGHTS, 0.3, learner="tree")
    monkeypatch.setattr(budgeted_tree, "_SHORTLISTED_PER_LEVEL", 99)
    assert (
        quick.data.decision.model
        == study.fit().learn(WEIGHTS, 0.3, learner="tree").data.decision.model
    )
    assert set(quick.data.answer_columns) == {"z3", "z9"}


@pytest.mark.parametrize(("slope", "thinned"), [(2.0, True), (0.05, False)])
def test_rows_are_spared_only_where_the_effects_are_plain_to_see(slope, thinned, monkeypatch):
    frame = make_trial(12_000, slope=slope)
    study = study_of(frame)
    full = study.fit().predict_effects(frame)[1]
    monkeypatch.setattr(fold_effects, "_FEW_ROWS", 3_000)
    quick = study.fit().predict_effects(frame)[1]
    assert np.array_equal(quick, full) != thinned and np.corrcoef(quick, full)[0, 1] > 0.99
