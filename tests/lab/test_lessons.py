"""Each lesson makes its point, and says what its run shows."""

import json

import pytest

from rrpolicy.lab.lessons import LESSONS, estimates, false_gains


def run(name, *settings):
    """Not the seed that the page starts with: the point must not hang on one lucky draw."""
    shares = []
    result = LESSONS[name].run(1, *settings, progress=lambda share, step: shares.append(share))
    assert len(shares) > 5 and max(shares) == 1
    for figure, _ in LESSONS[name].charts(result):
        assert json.loads(figure.to_json())["data"]
    return result


def test_the_true_rank_beats_lower_and_higher_ones():
    low, high = run("denoising", 1, "Medium"), run("denoising", 8, "Medium")
    error = low.summary["mse"]
    assert error.idxmin() == 3 == low.summary["chosen_by_cross_validation"].idxmax()
    assert error[3] < 0.7 * error[12] < error[12] < error[1]
    assert "more than with no denoising" in low.answer
    assert "throws away real signal" in low.detail
    assert "less than with no denoising" in high.answer
    assert "fits noise" in high.detail


@pytest.mark.parametrize(
    ("break_outcomes", "break_propensity", "unbiased", "says"),
    [
        (False, False, ["DM", "IPW", "DR", "CV"], "All four methods centre"),
        (True, False, ["IPW", "DR", "CV"], "IPW, DR and CV still centre"),
        (False, True, ["DM", "DR"], "DM and DR still centre"),
        (True, True, [], "No method survives"),
    ],
)
def test_who_survives_a_broken_model(break_outcomes, break_propensity, unbiased, says):
    result = run("robustness", break_outcomes, break_propensity)
    summary = result.summary
    assert list(summary.index[summary["bias"].abs() < 4 * summary["bias_se"]]) == unbiased
    assert result.answer.startswith(says)


def test_control_variates_recover_part_of_what_poor_overlap_costs():
    full, poor = (run("overlap", level).summary["median_error"] for level in ("Full", "Very poor"))
    assert poor["IPW"] > 2 * full["IPW"]
    assert full["CV"] < poor["CV"] < 0.6 * poor["IPW"]


def test_the_quoted_miss_grows_as_overlap_worsens_on_an_axis_that_stays_put():
    quoted, axes = [], set()
    for level in estimates.SELECTION:
        result = LESSONS["overlap"].run(0, level)
        drawn = LESSONS["overlap"].charts(result)[0][0].to_dict()
        quoted.append(result.summary.at["IPW", "90th_percentile_error"])
        assert sum(abs(dot - 1) > quoted[-1] for dot in drawn["data"][0]["x"]) == 20
        assert f"{quoted[-1]:.2f}" in result.detail
        axes.add(tuple(drawn["layout"]["xaxis"]["range"]))
    assert quoted == sorted(quoted) and len(axes) == 1


def test_intervals_from_the_spread_miss_unless_scores_carry_the_noise():
    denoised, robust = (run("intervals", m, 500) for m in ("DM, denoised", "DR, denoised"))
    covered = denoised.summary["coverage"]
    assert covered[estimates.SPREAD] < 0.7 < 0.9 < covered[estimates.JACKKNIFE]
    assert "too narrow" in denoised.detail
    assert robust.summary["coverage"].min() > 0.9
    assert "a fair guide" in robust.detail


def test_only_new_villages_keep_a_useless_rule_from_looking_good():
    shared, alone = (run("held_out", 5, luck) for luck in ("Much", "None"))
    alarms = shared.summary["false_finding"]
    assert alarms[false_gains.SAME_ROWS] > alarms[false_gains.NEW_ROWS] > 0.5
    assert alarms[false_gains.NEW_VILLAGES] < 0.1
    assert "not enough" in shared.detail
    alarms = alone.summary["false_finding"]
    assert alarms[false_gains.NEW_ROWS] < 0.1 < 0.3 < alarms[false_gains.SAME_ROWS]
    assert "not enough" not in alone.detail


def test_weights_matter_most_when_goals_conflict():
    conflict, agree = (run("weights", 50, goals) for goals in ("Often conflict", "Mostly agree"))
    assert conflict.summary["income_gain"].is_monotonic_increasing
    assert conflict.summary["health_gain"].is_monotonic_decreasing
    assert conflict.facts["in_common"] < 0.2 < 0.5 < agree.facts["in_common"]
    assert conflict.facts["right"] > 0.75
    assert conflict.draws["chosen"].mean() == pytest.approx(0.3, abs=0.06)


@pytest.mark.parametrize("rows_are", false_gains.SHARED_LUCK)
def test_rows_taken_as_separate_fake_a_gain(rows_are):
    alarms = run("repeats", rows_are, 8).summary["false_finding"]
    assert alarms[false_gains.TOGETHER] < 0.1 < 0.4 < alarms[false_gains.APART]
