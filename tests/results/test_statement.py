"""What the recommendation says, against the table that it came from. All data are synthetic."""

import numpy as np
import pytest
from babel import Locale

import rrpolicy as rr
from rrpolicy.report.summary import short_answer
from rrpolicy.text.audience import addressing
from tests.said import found
from tests.trials import WEIGHTS, codes, make_trial, study_of

WORLDS = {
    "do.target": ({}, 0.3),
    "do.target_arm": ({"arms": 3}, None),
    "do.everyone": ({"average": 0.8, "slope": 0}, None),
    "do.everyone_arm": ({"average": 0.8, "slope": 0, "arms": 3}, None),
    "do.lottery": ({"average": 0.8, "slope": 0}, 0.3),
    "do.lottery_arm": ({"average": 0.8, "slope": 0, "arms": 3}, 0.3),
    "do.nobody": ({"average": -0.8, "slope": 0}, None),
}


@pytest.mark.parametrize("action", WORLDS)
def test_it_opens_with_what_to_do_in_under_15_words(action):
    world, budget = WORLDS[action]
    fit = study_of(make_trial(900, 2, **world)).fit()
    advice = fit.recommend(WEIGHTS, budget, use=None if "target" in action else [])
    said, say = short_answer(advice.recommendation), advice.recommendation.setup.wording
    assert said.headline.values["action"].code == action
    assert len(say("headline.unproven", **said.headline.values).split()) < 15
    order = ["part.changes", "part.worth", "part.certainty", "part.losers"]
    order = order[::2] if action == "do.nobody" else [order[0], *order[2:]]
    assert [code for code, _ in said.parts] == order
    assert "SD" not in say(said.parts[0][1]) and "SD" in say(dict(said.details)["part.figures"])


@pytest.mark.parametrize("settings", [{}, {"lower_is_better": ["y0"]}, {"standardize": False}])
def test_changes_run_from_the_control_mean_in_the_files_own_units(settings):
    frame = make_trial(4000, 2, average=0.8, slope=0)
    frame["y0"] = 500 + 100 * frame["y0"] * (-1 if "lower_is_better" in settings else 1)
    advice = study_of(frame, **settings).fit().recommend({"y0": 1})
    (change,) = short_answer(advice.recommendation).parts[0][1][0].values["changes"]
    ends = [change.values[end].value for end in ("before", "after")]
    assert ends == pytest.approx(frame.groupby("arm")["y0"].mean().tolist(), abs=4)


def test_a_handful_of_rows_is_not_described():
    fit = study_of(make_trial(900, slope=3)).fit()
    few, many = (short_answer(fit.recommend(WEIGHTS, b).recommendation).notes for b in (0.009, 0.3))
    assert {"left_out.by_rule", "profile.amount"} <= {*codes(many)}
    assert "left_out.by_rule" in codes(few) and "profile.amount" not in codes(few)


def test_a_yes_or_no_outcome_moves_as_a_share():
    frame = make_trial(4000, 2, average=0.8, slope=0)
    frame["y0"] = (frame["y0"] > 0).astype(int)
    said = short_answer(study_of(frame).fit().recommend({"y0": 1}).recommendation)
    (change,) = found(said.notes, "moves.share")
    ends = [change.values[end].value for end in ("before", "after")]
    assert ends == pytest.approx(frame.groupby("arm")["y0"].mean().tolist(), abs=0.02)


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize("label_words", [1, 40])
@pytest.mark.parametrize("problem", [False, True])
def test_the_summary_has_130_words_at_most_and_nothing_is_lost(label_words, problem):
    frame = make_trial(1500, 3, arms=3, villages=150)
    frame["region"], frame["joined"] = frame["village"] % 3, (frame["arm"] > 0) * (frame["x3"] < 1)
    frame.loc[::6, "y0"] = np.nan
    frame["y2"] += 4 * (frame["arm"] > 0)
    frame["x2"] += problem * frame["arm"]
    labels = {name: " ".join([name] * label_words) for name in frame}
    arms = {"arm": {arm: " ".join(["arm"] * label_words) + str(arm) for arm in range(3)}}
    roles = {"cluster": "village", "take_up": "joined", "lower_is_better": ["y2"]}
    fit = study_of(frame, labels=labels, value_labels=arms, **roles).fit()
    limits = {"group": "region", "floor": 0.1, "eligible": [("x3", ">", -2)], "level": "cluster"}
    advice = fit.with_money("pesos", {"y0": 900, "y1": 500}).recommend(
        budget=rr.Budget(40_000), cost=100, need="x1", present="x2", present_arm=1, **limits
    )
    assert bool(advice.open_problems) == problem
    kept = []
    for language in ("en", "fr", "es"):
        with addressing(Locale(language)):
            said = short_answer(advice.recommendation)
            assert 40 < len(advice.summary.split()) <= 130
        kept.append(sorted(codes(said.notes)))
        needed = {"part.problem", "part.fix"} if problem else {"part.certainty", "part.losers"}
        assert needed <= dict(said.parts).keys()
        assert problem or found(said.paragraphs, "harm")
    assert kept[0] == kept[1] == kept[2]


def test_three_caveats_lead_and_none_is_dropped():
    advice = rr.load_sample("anti_poverty_synthetic").fit().recommend(budget=0.3).recommendation
    main, others = codes(advice.main_caveats), codes(advice.other_caveats)
    assert main == ["need.favours", "splits_clusters", "like_those_studied"]
    assert sorted(main + others) == sorted(codes([*advice.alerts, *advice.limitations]))


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
def test_a_fix_neither_names_people_nor_crowds_out_its_problem():
    frame = make_trial(1500).assign(id=[f"NIN{i:05d}" for i in range(1500)])
    frame["treat2"] = np.random.default_rng(1).integers(0, 2, 1500)
    frame["y0"] += 2 * frame["treat2"] * frame["arm"]
    named = study_of(frame, id="id", filters=[("id", "not in", ["NIN00007"])]).fit()
    assert found(short_answer(named.recommend().recommendation).paragraphs, "design.crossing")
    assert "NIN" not in named.recommend().summary + " ".join(named.checks()["verdict"])
    noise = {f"z{j}": np.random.default_rng(j).normal(size=1500) for j in range(140)}
    frame = frame.drop(columns="treat2").assign(x2=frame["x2"] + frame["arm"], **noise)
    advice = study_of(frame, covariates=["x2", *noise]).fit().recommend(use=["z0"])
    assert "part.problem" in dict(short_answer(advice.recommendation).parts)
