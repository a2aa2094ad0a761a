"""Rows that tie for the last places draw lots. All data are synthetic."""

import json
import warnings
from functools import cache

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.policy.decision import Costs, Question, Scorecard
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.lots import TieDraw, lot_numbers
from rrpolicy.policy.pricing import priced
from rrpolicy.registry.lists import study_list
from rrpolicy.report.blocks import Text
from rrpolicy.report.sections import rule_blocks
from rrpolicy.report.summary import short_answer
from rrpolicy.settings.methods import LEARNERS
from tests.said import found, refused, warned

Y = {"y": 1}


def trial(rows=2000, seed=1, women=1.0, men=-0.5):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame({name: rng.integers(0, 2, rows) for name in ("arm", "female", "rural")})
    frame["effect"] = np.where(frame["female"] == 1, women, men)
    frame["y"] = frame["arm"] * frame["effect"] + rng.normal(size=rows)
    return frame.assign(id=rng.permutation(10 * rows)[:rows] + 1, half=0.5)


def fit_of(frame, covariates=("female", "rural"), **settings):
    return rr.Study(frame, "arm", 0, ["y"], covariates, standardize=False, **settings).fit()


@cache
def advice_of(learner):
    return fit_of(trial(), id="id").recommend(Y, 0.2, learner=learner)


@pytest.mark.parametrize("learner", LEARNERS)
def test_lots_among_women_spend_the_budget_and_beat_the_lottery(learner):
    frame, advice = trial(), advice_of(learner)
    arm = advice.rule.predict(frame)
    assert advice.verdict == "target"
    assert [note.code for note in advice.recommendation.alerts] == ["shut_out.groups"]
    assert 399 <= arm.sum() <= 400 and frame["female"][arm == 1].all()
    assert advice.shares[1] == pytest.approx(0.2, abs=0.001)
    truth = 0.2 * (1 - frame["effect"].mean())
    assert advice.gain.value == pytest.approx(truth, abs=3 * advice.gain.std_error)
    assert found(short_answer(advice.recommendation).notes, "lots.share")
    drawn_by = advice.recommendation.setup.wording("lots.drawn_by", names=["id"])
    assert drawn_by in str(advice.rule)
    assert "id" in advice.rule.columns
    blocks = rule_blocks(advice.recommendation, advice.recommendation.winner)
    shown = [block.text for block in blocks if isinstance(block, Text)]
    assert any(drawn_by in text for text in shown)


def test_the_brief_says_who_draws_lots():
    advice = fit_of(trial(), ["female"], id="id").recommend(Y, 0.2)
    assert "households where “female” is 1 (yes)" in advice.to_html()


def test_lots_are_scored_by_their_chances_not_by_their_luck():
    frame = trial()
    rule = fit_of(trial(seed=2), ["female"]).learn(Y, 0.2)
    (draw,) = rule.data.decision.draws
    chance, treated = draw.chance * frame["female"], frame["arm"] == 1
    fit = fit_of(frame, propensity="half")
    found, women = (fit.evaluate(p, Y, baseline=0) for p in (rule, lambda rows: rows["female"]))
    naive = (chance * np.where(treated, 2, -2) * frame["y"]).mean()
    assert found.value["ipw"] == pytest.approx(naive)
    assert found.value["dr"] == pytest.approx(draw.chance * women.value["dr"])
    assert found.std_error["dr"] == pytest.approx(draw.chance * women.std_error["dr"])
    assert found.value["cv"] == pytest.approx(found.value["dr"], abs=0.01)


def test_the_curve_rises_in_a_straight_line_through_a_tied_set():
    curve = fit_of(trial(), ["female"]).qini(Y).query("rule == 'targeted' and 0 < budget < 0.45")
    slopes = curve["value"] / curve["budget"]
    assert np.ptp(slopes) < 0.02 and slopes.mean() == pytest.approx(1, abs=0.25)


def test_lots_among_everyone_are_not_targeting():
    advice = fit_of(trial(women=0.5, men=0.5), id="id").recommend(Y, 0.3, use=[])
    assert advice.verdict == "blanket" and advice.gain.value == pytest.approx(0, abs=1e-3)
    assert advice.rule.predict(trial()).sum() == 600


@pytest.mark.parametrize("learner", LEARNERS)
def test_an_id_has_the_same_luck_on_every_list(learner, tmp_path):
    frame, advice = trial(), advice_of(learner)
    arms = pd.Series(advice.rule.predict(frame), frame["id"])
    listed = study_list(advice.recommendation.analysis.study, advice.rule.data).table
    assert listed["assigned_arm"].tolist() == arms.tolist()

    rr.save_rule(advice.rule, rule := tmp_path / "rule.json")
    part = frame.sample(700, random_state=0).reset_index(drop=True)
    arms[:] = advice.rule.predict(frame, one_at_a_time=True)
    assert (
        rr.load_rule(rule).predict(part, one_at_a_time=True).tolist() == arms[part["id"]].tolist()
    )
    part.assign(id=part["id"].map("{:08d}".format)).to_csv(tmp_path / "a.csv", index=False)
    part.astype(float).to_parquet(tmp_path / "a.parquet")
    for name in ("a.csv", "a.parquet"):
        assert (
            main(
                [
                    "apply",
                    *map(str, (rule, tmp_path / name, "--output", tmp_path / "b.csv")),
                    "--one-at-a-time",
                ]
            )
            == 0
        )
        assert pd.read_csv(tmp_path / "b.csv")["assigned_arm"].tolist() == arms[part["id"]].tolist()


@pytest.mark.parametrize("learner", ["default", "tree"])
def test_holding_the_budget_only_adds_winners_or_takes_some_away(learner, tmp_path):
    rule = fit_of(trial(), ["female"], id="id").learn(Y, 0.2, learner=learner)
    rr.save_rule(rule, tmp_path / "rule.json")
    trial(3000, 5).to_csv(tmp_path / "new.csv", index=False)
    command = ["apply", *map(str, (tmp_path / "rule.json", tmp_path / "new.csv", "--output"))]
    arms = []
    for flags in (["--one-at-a-time"], []):
        assert main([*command, str(tmp_path / "out.csv"), *flags]) == 0
        arms.append(pd.read_csv(tmp_path / "out.csv")["assigned_arm"])
    plain, held = arms
    assert held.sum() == 600 and (plain != held).sum() == abs(plain.sum() - 600)


def test_a_held_budget_is_spent_on_identical_rows_with_no_id(tmp_path):
    rr.save_rule(fit_of(trial(), ["female"]).learn(Y, 0.6), tmp_path / "rule.json")
    pd.DataFrame({"female": [1] * 500, "rural": 0}).to_csv(tmp_path / "new.csv", index=False)
    files = [str(tmp_path / name) for name in ("rule.json", "new.csv", "out.csv")]
    assert main(["apply", *files[:2], "--hold-budget", "--output", files[2]]) == 0
    assert 298 <= pd.read_csv(files[2])["assigned_arm"].sum() <= 300


def test_rows_with_no_id_to_draw_by_are_warned_of():
    frame, rule = trial(), advice_of("tree").rule
    with warned("lots.id_absent", names=["id"]):
        assert rule.predict(frame.drop(columns="id")).mean() == pytest.approx(0.2, abs=0.03)
    with refused("lots.id_blank", names=["id"]):
        rule.predict(frame.assign(id=np.nan))
    advice = fit_of(frame).recommend(Y, 0.2)
    assert "lots.no_id" in [note.code for note in advice.recommendation.limitations]
    with warned("lots.by_cells"):
        whole, part = (advice.rule.predict(f, one_at_a_time=True) for f in (frame, frame[500:]))
    assert 350 < whole.sum() < 450 and np.array_equal(whole[500:], part)


def test_an_id_of_several_columns_needs_only_those_columns():
    frame = trial().assign(village=np.arange(2000) // 20, house=np.arange(2000) % 20)
    rule = fit_of(frame, id=["village", "house"]).learn(Y, 0.2)
    with warnings.catch_warnings(action="error"):
        arm = rule.predict(frame[rule.columns][::-1].reset_index(drop=True))[::-1]
    assert 399 <= arm.sum() <= 400 and np.array_equal(arm, rule.predict(frame))


@pytest.mark.parametrize("form", ["{}", "HH-{:06d}-A", "{}000", "ก{}", "{}.5"])
def test_neighbouring_ids_do_not_share_their_luck(form):
    numbers = lot_numbers(pd.DataFrame({"id": [*map(form.format, range(1, 20_001))]}), ["id"])
    won = TieDraw(1, 0, 0.3, start=12345).wins(numbers)
    assert won.mean() == pytest.approx(0.3, abs=0.01)
    for blocks in (won.reshape(-1, 100), won.reshape(-1, 100).T):
        assert blocks.mean(axis=1).std() < np.sqrt(0.3 * 0.7 / blocks.shape[1])


def test_a_rule_file_with_an_impossible_draw_is_refused(tmp_path):
    rr.save_rule(advice_of("tree").rule, path := tmp_path / "rule.json")
    sound = json.loads(path.read_text())
    for change in ({"leaf": 9}, {"arm": 2}, {"chance": 1.5}, {"group": 99}):
        path.write_text(json.dumps(sound | {"draws": [sound["draws"][0] | change]}))
        with refused("saved.invalid") as caught:
            rr.load_rule(path)
        assert caught.value.notes[0].values["place"].startswith(("draws", "features"))


def best_by_linear_programme(points, limits):
    rows, arms = points.shape
    share, costs = limits.weight / limits.weight.sum(), limits.costs.of(limits.x)
    members = limits.x[:, list(limits.groups)].T * share
    rates = np.repeat(members / members.sum(axis=1, keepdims=True), arms - 1, axis=1)
    upper = [np.kron(np.eye(rows), np.ones(arms - 1)), [(costs * share[:, None])[:, 1:].ravel()]]
    bounds = [np.ones(rows), [limits.spend_limit]]
    if limits.floors is not None:
        upper, bounds = [*upper, -rates], [*bounds, -limits.floors]
    equal = rates[1:] - rates[:1] if limits.equal_rates else None
    return -linprog(
        -(points * share[:, None])[:, 1:].ravel(),
        np.vstack(upper),
        np.concatenate(bounds),
        equal,
        None if equal is None else np.zeros(len(equal)),
    ).fun


@pytest.mark.parametrize("limit", ["budget", "floor", "equal"])
@pytest.mark.parametrize("seed", range(12))
def test_lots_reach_the_optimum_of_the_linear_programme(seed, limit):
    rng, rows, arms = np.random.default_rng(seed), 600, 2 + seed % 2
    answers, group = rng.integers(0, 2, (rows, 2)), np.eye(3)[rng.integers(0, 3, rows)]
    x = np.column_stack([answers, rng.choice([1, 2], rows), group]).astype(float)
    bands = rng.integers(0, 5, (2, 2, arms)) * (np.arange(arms) > 0)
    questions = [Question(j, (0.5,), tuple(map(tuple, bands[j].tolist()))) for j in range(2)]
    card = Scorecard(tuple(questions), (0, *[-1] * (arms - 1)), 1.0)
    limits = Limits(
        (),
        x,
        rng.uniform(0.5, 2, rows) if seed % 3 else np.ones(rows),
        Costs((0.0, 1.0, 2.0)[:arms], (None, 2 if seed % 4 == 0 else None, None)[:arms]),
        rng.uniform(0.35, 0.9),
        rows,
        np.ones(rows, dtype=bool),
        groups=() if limit == "budget" else (3, 4, 5),
        floors=np.array([0.3, 0.1, 0.0]) if limit == "floor" else None,
        equal_rates=limit == "equal",
    )
    chances, points = priced(card, limits).chances(x), card.points(x)
    gain = np.average((chances.T * points).sum(axis=1), weights=limits.weight)
    assert gain == pytest.approx(best_by_linear_programme(points, limits), rel=0.025)
    assert limits.affords(chances)
    if limit == "floor":
        assert (limits.rates(chances) >= limits.floors - 0.005).all()
    if limit == "equal":
        assert np.ptp(limits.rates(chances)) < 0.015
