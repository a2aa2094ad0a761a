"""A rule's description must lead a reader to the same arms as the rule."""

import re

import numpy as np
import pytest

from rrpolicy.results import describe
from rrpolicy.settings.options import Request
from tests.trials import COVARIATES, OUTCOMES, make_trial, study_of, true_effect

FIRST = {"y0": 1}


@pytest.fixture(scope="module")
def frame():
    frame, rng = make_trial(2000, seed=2), np.random.default_rng(0)
    frame["roof"], frame["side"] = rng.integers(0, 2, 2000), rng.choice(["a", "b"], 2000)
    frame["effect"] = true_effect(frame) - 0.7 * frame["roof"]
    frame[OUTCOMES] -= np.outer(0.7 * frame["roof"] * frame["arm"], [1, 0.8, 0.6])
    frame.attrs = {
        "labels": {"x0": "Schooling", "roof": "Roof"},
        "value_labels": {"roof": {0: "Thatch", 1: "Metal"}},
    }
    return frame


@pytest.fixture(scope="module")
def analysis(frame):
    return study_of(frame, covariates=[*COVARIATES, "roof"], standardize=False).fit()._analysis


def fits(frame, question, answer):
    """The rows that a reader would count under an answer, going by its text alone."""
    values = frame[{"Schooling": "x0", "Roof": "roof"}.get(question, question)].to_numpy()
    if question == "Roof":
        return values == ["Thatch", "Metal"].index(answer)
    ends = {
        word: float(n) for word, n in re.findall(r"(over|to) (-?[\d.]+)", answer.replace("−", "-"))
    }
    return (values > ends.get("over", -np.inf)) & (values <= ends.get("to", np.inf))


@pytest.mark.parametrize(
    "limits", [{}, {"budget": 0.25}, {"budget": 0.3, "group": "side", "floor": {"a": 0.45}}]
)
def test_adding_up_the_scorecard_by_hand_gives_the_rules_arms(analysis, frame, limits):
    learned = analysis.learn(Request(FIRST, learner="scorecard", **limits))
    card = describe.describe(analysis, learned)
    total = sum(
        points * fits(frame, q.question, answer)
        for q in card.questions
        for answer, (points,) in zip(q.answers, q.points, strict=True)
    )
    bar = np.full(len(frame), int(re.search(r"is (\d+) or more", card.cut_offs[0])[1]))
    for side, own in re.findall(r"“side: (\w)”, the cut-off is instead (\d+)", str(card.cut_offs)):
        bar[frame["side"] == side] = int(own)
    assert np.array_equal(total >= bar, learned.rule.predict(frame))
    assert card.cut_offs[0] in str(learned.rule)


def test_following_the_tree_gives_its_arms_sizes_and_true_gains(analysis, frame):
    learned = analysis.learn(Request(FIRST, learner="tree"))
    found, arm = describe.leaves(describe.describe(analysis, learned)), learned.rule.predict(frame)
    assert len(found) == 4
    for path, leaf in found:
        steps = (re.fullmatch("“(.*)” is (.*)", step).groups() for step in path)
        rows = np.all([fits(frame, *step) for step in steps], axis=0)
        assert (set(arm[rows]), rows.sum()) == ({leaf.arm}, leaf.rows)
        assert leaf.gain == pytest.approx(frame["effect"][rows].mean(), abs=0.2)
    assert "If “Schooling” is up to" in str(learned.rule)


def test_a_tree_fitted_to_noise_shows_no_large_gains():
    analysis = study_of(make_trial(1000, average=0, slope=0)).fit()._analysis
    learned = analysis.learn(Request(FIRST, learner="tree", scores="plain"))
    treated = [
        leaf for _, leaf in describe.leaves(describe.describe(analysis, learned)) if leaf.arm
    ]
    scores = analysis.learning.sets[-1].scores("rr_dr", analysis.index(FIRST), analysis.rank)
    in_sample = (scores[:, 1] - scores[:, 0])[learned.assignment.final.arm == 1].mean()
    assert max(leaf.gain for leaf in treated) < in_sample / 2


@pytest.mark.parametrize("learner", ["default", "logistic"])
def test_drivers_are_the_planted_covariates_with_their_true_shares(analysis, learner):
    first, second, *_ = describe.describe(analysis, analysis.learn(Request(FIRST, learner=learner)))
    assert (first.label, first.direction) == ("Schooling", "higher favours treatment")
    assert (second.label, second.direction) == ("Roof", "“Thatch” favours treatment")
    assert first.share == pytest.approx(0.6**2 / (0.6**2 + 0.35**2), abs=0.12)


def test_one_question_clearly_loses_against_the_full_rule(analysis):
    learned = analysis.learn(Request(FIRST, 0.3, "scorecard", questions=1))
    assert "in place of the full rule changes the gain by −" in describe.against_full_rule(
        analysis, learned
    )


@pytest.mark.parametrize(
    ("options", "why"),
    [
        ({"budget": 0.9}, "no gain from spending more"),
        ({"budget": 0.2, "use": ["roof"]}, "same score"),
    ],
)
def test_an_unspent_budget_is_reported_with_its_cause(analysis, frame, options, why):
    learned = analysis.learn(Request(FIRST, **options))
    left = 1 - learned.rule.predict(frame).mean() / options["budget"]
    (note,) = describe.limit_notes(learned)
    assert f"leaves {left:.0%} of the budget" in note
    assert why in note
    assert not describe.limit_notes(analysis.learn(Request(FIRST, 0.2)))
