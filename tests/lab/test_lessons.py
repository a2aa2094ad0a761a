"""Each lesson makes its point, and says what its run shows."""

import json

import pytest
from babel import Locale

from rrpolicy.lab.findings import heading
from rrpolicy.lab.lessons import LESSONS, estimates, false_gains
from rrpolicy.text.audience import addressing, language_names
from rrpolicy.text.wording import say
from tests.said import codes_in, found


def run(name, *settings):
    """Not the seed that the page starts with: the point must not hang on one lucky draw."""
    shares = []
    result = LESSONS[name].run(1, *settings, progress=lambda share, step: shares.append(share))
    assert len(shares) > 5 and max(shares) == 1
    # One run serves visitors of every language.
    answers = set()
    for language in language_names():
        with addressing(Locale(language)):
            answers.add(say([result.answer, *result.detail]))
            assert len({*map(heading, result.summary)}) == len(result.summary.columns)
            for figure, alt in LESSONS[name].charts(result):
                assert json.loads(figure.to_json())["data"] and alt
    assert len(answers) == len(language_names())
    return result


def test_the_true_rank_beats_lower_and_higher_ones():
    low, high = run("denoising", 1, "medium"), run("denoising", 8, "medium")
    error = low.summary["mse"]
    assert error.idxmin() == 3 == low.summary["chosen_by_cross_validation"].idxmax()
    assert error[3] < 0.7 * error[12] < error[12] < error[1]
    assert found(low.answer, "lesson.denoising_answer", rank=1, less=False)
    assert found(low.detail, "lesson.denoising_too_low", best=3)
    assert found(high.answer, "lesson.denoising_answer", rank=8, less=True)
    assert found(high.detail, "lesson.denoising_too_high", best=3)


@pytest.mark.parametrize(
    ("break_outcomes", "break_propensity", "unbiased", "says"),
    [
        (False, False, ["DM", "IPW", "DR", "CV"], "lesson.robustness_all"),
        (True, False, ["IPW", "DR", "CV"], "lesson.robustness_some"),
        (False, True, ["DM", "DR"], "lesson.robustness_some"),
        (True, True, [], "lesson.robustness_none"),
    ],
)
def test_who_survives_a_broken_model(break_outcomes, break_propensity, unbiased, says):
    result = run("robustness", break_outcomes, break_propensity)
    summary = result.summary
    assert list(summary.index[summary["bias"].abs() < 4 * summary["bias_se"]]) == unbiased
    assert result.answer.code == says
    assert result.answer.values.get("right", [*summary.index]) == unbiased


def test_control_variates_recover_part_of_what_poor_overlap_costs():
    full, poor = (run("overlap", level).summary["median_error"] for level in ("full", "very_poor"))
    assert poor["IPW"] > 2 * full["IPW"]
    assert full["CV"] < poor["CV"] < 0.6 * poor["IPW"]


def test_the_quoted_miss_grows_as_overlap_worsens_on_an_axis_that_stays_put():
    quoted, axes = [], set()
    for level in estimates.SELECTION:
        result = LESSONS["overlap"].run(0, level)
        drawn = LESSONS["overlap"].charts(result)[0][0].to_dict()
        quoted.append(result.summary.at["IPW", "90th_percentile_error"])
        assert sum(abs(dot - 1) > quoted[-1] for dot in drawn["data"][0]["x"]) == 20
        assert found(result.detail, "lesson.overlap_detail", miss=quoted[-1])
        axes.add(tuple(drawn["layout"]["xaxis"]["range"]))
    assert quoted == sorted(quoted) and len(axes) == 1


def test_intervals_from_the_spread_miss_unless_scores_carry_the_noise():
    denoised, robust = (run("intervals", m, 500) for m in ("rr_dm", "rr_dr"))
    covered = denoised.summary["coverage"]
    assert covered[estimates.SPREAD] < 0.7 < 0.9 < covered[estimates.JACKKNIFE]
    assert found(denoised.detail, "lesson.intervals_predicted", enough=False)
    assert robust.summary["coverage"].min() > 0.9
    assert found(robust.detail, "lesson.intervals_robust", enough=True)


def test_only_new_villages_keep_a_useless_rule_from_looking_good():
    shared, alone = (run("held_out", 5, luck) for luck in ("much", "none"))
    alarms = shared.summary["false_finding"]
    assert alarms[false_gains.SAME_ROWS] > alarms[false_gains.NEW_ROWS] > 0.5
    assert alarms[false_gains.NEW_VILLAGES] < 0.1
    assert "lesson.held_out_not_enough" in codes_in(shared.detail)
    alarms = alone.summary["false_finding"]
    assert alarms[false_gains.NEW_ROWS] < 0.1 < 0.3 < alarms[false_gains.SAME_ROWS]
    assert "lesson.held_out_not_enough" not in codes_in(alone.detail)


def test_weights_matter_most_when_goals_conflict():
    conflict, agree = (run("weights", 50, goals) for goals in ("conflict", "agree"))
    assert conflict.summary["income_gain"].is_monotonic_increasing
    assert conflict.summary["health_gain"].is_monotonic_decreasing
    assert conflict.facts["in_common"] < 0.2 < 0.5 < agree.facts["in_common"]
    assert conflict.facts["right"] > 0.75
    assert conflict.draws["chosen"].mean() == pytest.approx(0.3, abs=0.06)


@pytest.mark.parametrize("rows_are", false_gains.SHARED_LUCK)
def test_rows_taken_as_separate_fake_a_gain(rows_are):
    alarms = run("repeats", rows_are, 8).summary["false_finding"]
    assert alarms[false_gains.TOGETHER] < 0.1 < 0.4 < alarms[false_gains.APART]
