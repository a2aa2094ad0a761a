import numpy as np
import pytest

from rrpolicy.policy.learners.scorecard import fit_scorecard

ROWS = 3000
EVERY_COLUMN = range(8)
EQUAL = np.ones(ROWS)


def households(seed):
    """Age, income, household size, a yes/no answer and its opposite, then three of noise."""
    rng = np.random.default_rng(seed)
    female = rng.random(ROWS) < 0.4
    answers = [rng.integers(18, 80, ROWS), rng.lognormal(7, 0.6, ROWS), rng.integers(1, 9, ROWS)]
    return np.column_stack([*answers, female, ~female, rng.normal(size=(ROWS, 3))])


def smooth_gains(x, arms):
    cash = -np.log(x[:, 1] / 1100) + 0.15 * (x[:, 2] - 5) + 0.6 * x[:, 3] - 0.3
    training = 0.4 - ((x[:, 0] - 35) / 25) ** 2 + 0.3 * x[:, 3]
    return np.column_stack([np.zeros(len(x)), cash, training][:arms])


@pytest.mark.parametrize("arms", [2, 3])
@pytest.mark.parametrize("seed", range(3))
def test_a_card_keeps_most_of_the_attainable_gain_on_new_households(seed, arms):
    x, new = households(seed), households(seed + 10)
    card = fit_scorecard(x, smooth_gains(x, arms), EQUAL, EVERY_COLUMN)
    gains = smooth_gains(new, arms)
    blanket = gains.mean(axis=0).max()
    earned = gains[np.arange(ROWS), card.points(new).argmax(axis=1)].mean()
    assert earned - blanket > 0.9 * (gains.max(axis=1).mean() - blanket)
    # Even the best four bands miss 12% of the variance of a normal variable.
    assert np.mean((card.points(new) * card.unit - gains) ** 2) < 0.16 * gains.var(axis=0).mean()
    assert {question.column for question in card.questions} <= {0, 1, 2, 3}
    for question in card.questions:
        assert 2 <= len(question.points) == len(question.thresholds) + 1 <= 4
        assert all(band[0] == 0 and 0 <= min(band) <= max(band) <= 10 for band in question.points)
        assert all(value == int(value) for value in question.thresholds)
        assert question.column != 1 or all(value % 10 == 0 for value in question.thresholds)


def test_a_planted_card_is_recovered():
    x = households(0)
    points = 10 * (x[:, 1] <= 1000) + 3 * (x[:, 2] > 2) + 3 * (x[:, 2] > 6) + 4 * x[:, 3] - 11
    card = fit_scorecard(x, np.column_stack([0 * points, 2.5 * points]), EQUAL, EVERY_COLUMN)
    assert [(q.column, q.thresholds) for q in card.questions] == [
        (1, (1000,)),
        (2, (2, 6)),
        (3, (0,)),
    ]
    assert card.unit == 2.5
    assert (card.points(x)[:, 1] == points).all()
    assert (card.points(x).argmax(axis=1) == (points > 0)).all()


def test_only_so_many_questions_are_asked_and_only_allowed_ones():
    x = households(1)
    card = fit_scorecard(x, smooth_gains(x, 2), EQUAL, [0, 2, 4, 5], questions=2)
    assert sorted(question.column for question in card.questions) == [2, 4]


@pytest.mark.parametrize("seed", range(5))
def test_row_order_changes_nothing_and_a_weight_is_a_repeated_row(seed):
    x, rng = households(seed), np.random.default_rng(seed)
    gains, weight = smooth_gains(x, 3), rng.integers(1, 4, ROWS)
    repeated = rng.permutation(np.repeat(np.arange(ROWS), weight))
    assert fit_scorecard(x, gains, 0.1 * weight, EVERY_COLUMN) == fit_scorecard(
        x[repeated], gains[repeated], np.ones(len(repeated)), EVERY_COLUMN
    )


@pytest.mark.parametrize("scale", [1e-9, -1e-3, 1e12])
def test_thresholds_are_round_at_any_scale(scale):
    x = households(2)[:, 1:2] * scale
    gains = np.column_stack([np.zeros(ROWS), np.log(np.abs(x[:, 0]))])
    (question,) = fit_scorecard(x, gains, EQUAL, [0]).questions
    assert len(question.thresholds) == 3
    assert all(value == float(f"{value:.2g}") for value in question.thresholds)


@pytest.mark.parametrize(("gain", "arm"), [(0.3, 1), (0.0, 0), (-2.0, 0)])
@pytest.mark.parametrize("allowed", [EVERY_COLUMN, []])
def test_a_gain_shared_by_all_needs_no_questions(gain, arm, allowed):
    x = households(0)
    card = fit_scorecard(x, np.tile([0, gain], (ROWS, 1)), EQUAL, allowed)
    assert card.questions == ()
    assert (card.points(x).argmax(axis=1) == arm).all()
