"""A rule's description must lead a reader to the same arms as the rule."""

import re
from dataclasses import replace

import numpy as np
import pytest

from rrpolicy.report.blocks import Table, Tree
from rrpolicy.report.sections import rule_blocks
from rrpolicy.results.describe import against_full_rule, drivers_of, leaves, outline
from rrpolicy.results.instructions import bands, cut_offs, lot_lines
from tests.said import warnings_given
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
def fit(frame):
    return study_of(frame, covariates=[*COVARIATES, "roof"], standardize=False).fit()


def fits(frame, question, answer):
    """The rows that a reader would count under an answer, going by its text alone."""
    values = frame[{"Schooling": "x0", "Roof": "roof"}.get(question, question)].to_numpy()
    if question == "Roof":
        return values == ["Thatch", "Metal"].index(answer.removesuffix(", or blank"))
    ends = {
        word: float(n) for word, n in re.findall(r"(over|to) (-?[\d.]+)", answer.replace("−", "-"))
    }
    return (values > ends.get("over", -np.inf)) & (values <= ends.get("to", np.inf))


def leaves_of(advice):
    model = advice.rule.data.decision.model
    return leaves(outline(advice.recommendation, getattr(model, "tree", model)))


@pytest.mark.parametrize(
    "options", [{}, {"budget": 0.25}, {"budget": 0.3, "group": "side", "floor": {"a": 0.45}}]
)
def test_adding_up_the_scorecard_by_hand_gives_the_rules_arms(fit, frame, options):
    advice, total, question = fit.recommend(FIRST, learner="scorecard", **options), 0, ""
    found, rule = advice.recommendation, advice.rule.data
    blocks = rule_blocks(found, found.choice.learned)
    card = next(block for block in blocks if isinstance(block, Table))
    for label, answer, points in card.rows:
        question = label or question
        total += points * fits(frame, question, answer)
    usual, *by_group = cut_offs(rule, rule.decision.model)
    bar = np.full(len(frame), usual.values["total"])
    for note in by_group:
        bar["side: " + frame["side"] == note.values["group"]] = note.values["total"]
    chance = 1.0 * (total >= bar)
    for note in lot_lines(rule)[:-1]:
        tied = note.values
        rows = "side: " + frame["side"] == tied["group"] if tied["in_group"] else True
        chance[rows & (total == tied["total"])] = tied["chance"]
    assert np.array_equal(chance, rule.decision.chances(rule.features_of(frame))[1])
    with warnings_given():
        assert np.abs(advice.rule.predict(frame) - chance).max() < 1
    assert fit.setup.wording(usual) in str(advice.rule)


def test_following_the_tree_gives_its_arms_sizes_and_true_gains(fit, frame):
    advice = fit.recommend(FIRST, learner="tree")
    found, arm, say = leaves_of(advice), advice.rule.predict(frame), fit.setup.wording
    assert len(found) == 4
    for path, leaf in found:
        steps = (fits(frame, step.values["question"], say(step.values["answer"])) for step in path)
        rows = np.all([*steps], axis=0)
        assert (set(arm[rows]), rows.sum()) == ({leaf.arm}, leaf.rows)
        assert leaf.gain == pytest.approx(frame["effect"][rows].mean(), abs=0.2)
    assert "“Schooling”" in str(advice.rule)


@pytest.mark.parametrize("level", ["row", "cluster"])
def test_with_four_arms_each_leaf_names_the_arm_that_its_gain_is_for(level):
    frame = make_trial(4000, arms=4, villages=400)
    fit = study_of(frame, cluster="village", standardize=False).fit()
    advice = fit.recommend(FIRST, 0.4, learner="tree", level=level)
    found, say = advice.recommendation, fit.setup.wording
    tree = next(b for b in rule_blocks(found, found.choice.learned) if isinstance(b, Tree))
    drawn = " ".join(box.detail for box in tree.boxes)
    for path, leaf in leaves_of(advice):
        steps = (fits(frame, step.values["question"], say(step.values["answer"])) for step in path)
        truth = np.array([0, 1, -1, 0.5]) * true_effect(frame)[np.all([*steps], axis=0)].mean()
        named = fit.analysis.study.arms.index(leaf.gain_in_words.values["arm"])
        assert named == (leaf.arm or named) > 0
        assert leaf.gain == pytest.approx(truth[named], abs=0.2)
        assert say(leaf.gain_in_words) in drawn


def test_a_tree_fitted_to_noise_shows_no_large_gains():
    fit = study_of(make_trial(1000, average=0, slope=0)).fit()
    advice = fit.recommend(FIRST, learner="tree", scores="plain")
    treated = [leaf for _, leaf in leaves_of(advice) if leaf.arm]
    scores = fit.analysis.learning.sets[-1].scores("rr_dr", fit.analysis.index(FIRST), fit.rank)
    in_sample = (scores[:, 1] - scores[:, 0])[
        advice.recommendation.choice.learned.policy.reached == 1
    ].mean()
    assert max(leaf.gain for leaf in treated) < in_sample / 2


@pytest.mark.parametrize("learner", ["default", "logistic"])
def test_drivers_are_the_planted_covariates_with_their_true_shares(fit, learner):
    formula = fit.learn(FIRST, learner=learner).data.decision.model
    first, second, *_ = drivers_of(fit.analysis, formula)
    assert (first.label, first.direction.code) == ("Schooling", "driver.higher")
    assert (second.label, second.direction.code) == ("Roof", "driver.for")
    assert second.direction.values["answer"].values["answers"] == ["Thatch"]
    assert first.share == pytest.approx(0.6**2 / (0.6**2 + 0.35**2), abs=0.12)


def test_one_question_loses_against_the_full_rule(fit):
    advice = fit.recommend(FIRST, 0.3, learner="scorecard", questions=1)
    found = against_full_rule(advice.recommendation)
    assert found.code != "against_full.same" and found.values["gain"].value < 0


def test_an_unspent_budget_is_reported_with_its_cause(fit, frame):
    advice = fit.recommend(FIRST, 0.9)
    (note,) = advice.recommendation.alerts
    assert note.code == "unspent.no_gain"
    left = 1 - advice.rule.predict(frame).mean() / 0.9
    assert note.values["amount"].values["share"] == pytest.approx(left)
    assert not fit.recommend(FIRST, 0.2).recommendation.alerts
    assert not fit.recommend(FIRST, 0.2, use=["roof"]).recommendation.alerts


@pytest.mark.parametrize(
    ("whole", "expected"),
    [
        (True, ["up to 1", "2", "3 to 5", "6 or more"]),
        (False, ["up to 1", "over 1, up to 2.5", "over 2.5, up to 5", "over 5"]),
    ],
)
def test_bands_of_whole_numbers_name_the_numbers_in_them(fit, whole, expected):
    children = replace(fit.analysis.study.covariates.features[0], whole=whole)
    assert [*map(fit.setup.wording, bands(children, [1, 2.5, 5], {}))] == expected


@pytest.mark.parametrize("budget", [0.2, 0.35, 0.5])
def test_a_scorecards_cut_offs_have_no_stray_decimals(budget):
    fit = study_of(make_trial(900, arms=3, seed=1)).fit()
    text = str(fit.learn(FIRST, budget=budget, learner="scorecard"))
    assert "points" in text and not re.search(r"\.\d*(00000|99999)", text)
