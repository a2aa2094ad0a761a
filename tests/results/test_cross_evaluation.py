"""The cross-evaluation table agrees with learning and evaluating one rule at a time."""

import pytest

from tests.said import refused
from tests.trials import WEIGHTS, make_trial, study_of


@pytest.fixture(scope="module")
def fit():
    return study_of(make_trial(400)).fit()


def test_cells_match_learn_and_evaluate_at_each_rank(fit):
    table = fit.cross_evaluate(WEIGHTS, ranks=[1, 3])
    cells = table.set_index(["rank", "trained_on", "scored_by"])
    assert len(cells) == 2 * 10 * 4
    for rank, key in [(1, "rr_cv"), (3, "rr_dm"), (3, "ipw")]:
        ranked = fit.with_rank(rank)
        rule = ranked.learn(WEIGHTS, learner="logistic", estimator=key)
        expected = ranked.evaluate(rule, WEIGHTS, baseline=0)
        for judge, row in (("self", key), ("rr_dm", "rr_dm"), ("ipw", "ipw"), ("dr", "dr")):
            assert cells.loc[rank, key, judge].tolist() == pytest.approx(expected.loc[row].tolist())


@pytest.mark.parametrize(
    ("ranks", "code"),
    [
        (2, "rank.not_a_list"),
        ([], "rank.not_a_list"),
        ([9], "rank.out_of_range"),
        ("12", "expected.rank"),
    ],
)
def test_bad_ranks_are_refused(fit, ranks, code):
    with refused(code):
        fit.cross_evaluate(WEIGHTS, ranks=ranks)
