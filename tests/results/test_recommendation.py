"""The verdict, in worlds where the right answer is known."""

import numpy as np
import pytest

import rrpolicy as rr
from rrpolicy.notes import Note
from rrpolicy.report.summary import short_answer
from rrpolicy.results.instructions import instructions
from rrpolicy.results.recommendation import Contrast
from tests.trials import LOADINGS, WEIGHTS, codes, make_trial, study_of, true_effect


@pytest.fixture(scope="module")
def frame():
    return make_trial(1500, seed=1)


@pytest.fixture(scope="module")
def fit(frame):
    return study_of(frame, standardize=False).fit()


@pytest.mark.parametrize("budget", [None, 0.3])
def test_real_differences_give_target_and_the_true_gain(fit, frame, budget):
    advice, effect = fit.recommend(WEIGHTS, budget), true_effect(frame)
    share = budget or 1
    lead = np.mean(effect * advice.rule.predict(frame)) - share * effect.mean()
    assert (advice.verdict, advice.rule.verdict) == ("target", "target")
    assert advice.alternative == pytest.approx({0: 1 - share, 1: share})
    truth = lead * LOADINGS @ list(WEIGHTS.values())
    assert advice.gain.ci_low < truth < advice.gain.ci_high
    errors = (advice.outcomes["value"] - lead * LOADINGS) / advice.outcomes["std_error"]
    assert errors.abs().max() < 3


def test_the_gain_is_the_paired_difference_that_evaluate_gives(fit):
    advice = fit.recommend(WEIGHTS)
    row = fit.evaluate(advice.rule, WEIGHTS, baseline=1).loc["rr_dr"]
    assert list(vars(advice.gain).values()) == pytest.approx(row.tolist())


def test_equal_effects_rarely_give_target():
    verdicts = [
        fit.recommend(
            WEIGHTS, budget, learner=learner, **{"depth": 1} if learner == "tree" else {}
        ).verdict
        for fit in (
            study_of(make_trial(300, s, slope=0, villages=60), cluster="village").fit()
            for s in range(10)
        )
        for budget in (None, 0.4)
        for learner in ("default", "logistic", "tree")
    ]
    assert verdicts.count("target") <= 3


@pytest.mark.parametrize(
    ("average", "arms", "budget", "simple"),
    [
        (0.8, 2, None, {0: 0, 1: 1}),
        (-0.8, 2, 0.5, {0: 1, 1: 0}),
        (0.8, 2, 0.25, {0: 0.75, 1: 0.25}),
        (-0.8, 3, None, {0: 0, 1: 0, 2: 1}),
        (0.8, 4, rr.Budget(1, {1: 10, 2: 1, 3: 1}, 2), {0: 0.5, 1: 0, 2: 0, 3: 0.5}),
    ],
)
def test_a_blanket_verdict_names_the_best_simple_rule_first(average, arms, budget, simple):
    fit = study_of(make_trial(500, 1, arms, average, slope=0)).fit()
    advice = fit.recommend(WEIGHTS, budget, use=[])
    found = advice.recommendation
    said = short_answer(found)
    first = dict(said.parts)["part.certainty"][0]
    assert advice.alternative == simple and advice.evidence == "none"
    assert first.values["simple"] == found.winner.name
    assert found.winner.shares == [*simple.values()]
    sizes = {"detectable": advice.detectable_gain, "gain": advice.next_trial.gain}
    assert Note("trial.targeting_sized_for", **sizes) in said.notes
    assert advice.detectable_gain > 0
    assert [*instructions(advice.rule.data)][-1][1].code == "not_shown_to_beat"


def test_the_detectable_gain_halves_with_four_times_the_rows():
    small, large = (
        study_of(make_trial(rows, slope=0, average=0.8)).fit().recommend(WEIGHTS).detectable_gain
        for rows in (500, 2000)
    )
    assert small / large == pytest.approx(2, rel=0.25)


@pytest.mark.parametrize("slope", [0, 0.6])
def test_a_rise_in_an_outcome_where_lower_is_better_is_flagged(slope):
    frame = make_trial(1500, slope=slope, average=0.5 - slope / 2)
    frame["y2"] *= 100
    fit = study_of(frame, lower_is_better=["y2"]).fit()
    advice = fit.recommend({"y0": 1})
    found = advice.recommendation
    assert advice.outcomes["worse_than_control"].tolist() == [False, False, True]
    assert [harm.values["outcomes"] for harm in found.harms] == [["y2"]] * (2 if slope else 1)
    shown = found.outcome_changes(Contrast(found.choice.learned, found.nobody))[2]
    assert shown.change.value > 0
    expected = -advice.outcomes.at["y2", "over_control_value"] / frame["y2"].std()
    assert shown.scaled == pytest.approx(expected, rel=0.01)
    assert "“y2”" in advice.summary


def test_weights_that_are_not_shares_are_never_called_standard_deviations(frame):
    fit = study_of(frame).fit()
    shares, large = (fit.recommend({"y0": 2 * size, "y1": size}) for size in (1 / 3, 100))
    scales = [each.recommendation.setup.wording.scale for each in (shares, large)]
    assert scales == ["sd", "as_given"]
    assert large.gain.value == pytest.approx(300 * shares.gain.value)
    assert not shares.recommendation.alerts and " SD" not in large.summary
    (alert,) = large.recommendation.alerts
    assert alert.code == "weights_as_given" and [*alert.values["gain"]] == pytest.approx(
        [*shares.net_benefit]
    )


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_caveats_hold_failed_checks_first_and_the_datas_warnings():
    frame = make_trial().assign(x3=np.arange(600) % 2, flat=1)
    frame["arm"] = (np.random.default_rng(0).random(600) < 0.3 + 0.4 * frame["x3"]).astype(int)
    advice = (
        study_of(frame, covariates=["x0", "x3", "flat"]).fit().recommend({"y0": 0.9, "y1": -0.1})
    )
    assert advice.recommendation.alerts[0].values["topic"] == Note("check_topic.balance")
    assert {"negative_weights", "left_out.constant", "many_tries"} <= set(
        codes(advice.recommendation.limitations)
    )
    assert advice.caveats[0] == advice.recommendation.setup.wording(advice.recommendation.alerts[0])
