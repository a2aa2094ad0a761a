"""Rules that choose whole clusters: in the library, in files, in lists and in SQL."""

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.registry import batches
from rrpolicy.registry.lists import study_list
from rrpolicy.report.summary import short_answer
from rrpolicy.results.instructions import instructions
from tests.policy.test_aims import same_everywhere
from tests.said import found, refused
from tests.trials import LOADINGS, OUTCOMES, WEIGHTS, codes, make_trial, study_of

VILLAGES = 100
pytestmark = pytest.mark.filterwarnings("ignore:This SQL averages")


@pytest.fixture(scope="module")
def frame():
    frame, rng = (
        make_trial(2000, average=0.0, slope=0.0, villages=VILLAGES),
        np.random.default_rng(3),
    )
    frame["x0"] = 0.6 * frame["x0"] + rng.normal(size=VILLAGES)[frame["village"]]
    frame[OUTCOMES] += np.outer(frame["arm"] * (0.4 + frame["x0"]), LOADINGS)
    frame["region"] = np.where(frame["village"] < 40, "north", "south")
    frame["price"] = rng.uniform(1, 3, len(frame))
    # Unequal clusters, whose rows lie scattered through the table.
    return frame.sample(frac=0.8, random_state=0).reset_index(drop=True)


@pytest.fixture(scope="module")
def fit(frame):
    return study_of(frame, cluster="village").fit()


def is_whole(arms, frame):
    return pd.Series(np.asarray(arms)).groupby(frame["village"]).nunique().max() == 1


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"budget": 0.3},
        {"budget": 0.3, "learner": "scorecard"},
        {"budget": 0.3, "learner": "logistic"},
        {"budget": 0.3, "learner": "tree"},
        {"budget": rr.Budget(900, "price"), "need": rr.Need("x1", 0.3)},
        {"budget": 0.3, "group": "region", "floor": 0.2, "cost": 0.1},
    ],
)
def test_a_cluster_gets_one_arm_within_the_budget(fit, frame, options, tmp_path):
    rule = fit.learn(WEIGHTS, level="cluster", **options)
    arms = same_everywhere(rule, frame, tmp_path)
    assert is_whole(arms, frame) and "village" in rule.columns
    means = frame.groupby("village")["x0"].transform("mean")
    if isinstance(budget := options.get("budget"), rr.Budget):
        assert 800 < frame["price"] @ arms <= 900
    elif budget:
        assert 0.27 < arms.mean() <= 0.3
    assert np.mean(arms == (means >= means.quantile(1 - arms.mean()))) > 0.85


def test_splitting_is_pointed_out_and_gains_more_if_nothing_spills_over(fit):
    split, whole = (fit.recommend(WEIGHTS, 0.3, level=level) for level in ("row", "cluster"))
    assert "splits_clusters" in set(codes(split.recommendation.limitations)) - set(
        codes(whole.recommendation.limitations)
    )
    assert whole.verdict == "target" and whole.gain.value < split.gain.value
    assert found(short_answer(whole.recommendation).headline, "do.whole_clusters")


@pytest.mark.parametrize("need", [None, "x1"])
def test_the_simple_rule_keeps_clusters_whole_too(fit, frame, need, tmp_path):
    advice = fit.recommend(WEIGHTS, 0.3, level="cluster", use=[], need=need)
    listed = study_list(fit.analysis.study, advice.recommended_rule.data).table["assigned_arm"]
    for arms in (same_everywhere(advice.recommended_rule, frame, tmp_path), listed):
        assert is_whole(arms, frame) and 0.27 < arms.mean() <= 0.3


@pytest.mark.parametrize("hold", [[], ["--one-at-a-time"]])
def test_a_list_that_is_read_in_parts_keeps_clusters_whole(fit, frame, hold, tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "_MOST_ROWS", 300)
    rr.save_rule(rule := fit.learn(WEIGHTS, 0.3, level="cluster"), tmp_path / "rule.json")
    frame.to_csv(tmp_path / "list.csv", index=False)
    files = [str(tmp_path / name) for name in ("rule.json", "list.csv", "out.csv")]
    assert main(["apply", *files[:2], "--output", files[2], *hold]) == 0
    assert np.array_equal(pd.read_csv(files[2])["assigned_arm"], rule.predict(frame))


def test_refusals_name_the_fix(fit, frame):
    with refused("stated_limit.no_clusters"):
        study_of(make_trial(200)).fit().learn(level="cluster")
    sided = study_of(frame.assign(side=frame["x1"] > 0), cluster="village").fit()
    with refused("stated_limit.split_clusters", names=("village",)):
        sided.learn(budget=0.3, level="cluster", group="side", equal_rates=True)
    rule = fit.learn(level="cluster")
    with refused("stated_limit.blank_cluster", rows=1):
        rule.predict(frame.assign(village=frame["village"].mask(frame.index == 0)))
    with pytest.raises(rr.InputError, match="village"):
        rule.predict(frame.drop(columns="village"))


def test_every_rule_in_words_opens_with_its_clusters_and_a_card_works_by_hand(fit, frame):
    for learner, need in [("default", rr.Need()), ("tree", "x1"), ("scorecard", "x1")]:
        advice = fit.recommend(WEIGHTS, 0.3, level="cluster", learner=learner, need=need)
        for name in ("lottery", "neediest", "learned"):
            rule = advice.rule_for(name).data
            first, *rest = (line for _, line in instructions(rule))
            assert first.code == "whole_clusters" and first.values["names"] == ("village",)
            assert any("_whole" in code for code in codes(rest))
    card, said = rule.decision.model, {line.code: line.values for line in rest}
    totals = pd.Series(card.points(x := rule.features_of(frame))[:, 1] - card.base[1])
    average = totals.groupby(frame["village"]).transform("mean").round(5)
    bar = said["card.over_whole"]["needs"].values["bar"]
    by_hand = (average > bar) + (average == bar) * said.get("lots.draw_whole", {}).get("chance", 0)
    assert np.array_equal(by_hand, rule.decision.chances(x)[1])
