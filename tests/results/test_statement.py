"""What the recommendation says, against the table that it came from. All data are synthetic."""

import pytest

from rrpolicy.results.statement import statement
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
    said, say = statement(advice.recommendation), advice.recommendation.setup.wording
    assert said.headline.values["action"].code == action
    assert len(say("headline.unproven", **said.headline.values).split()) < 15
    order = ["part.changes", "part.worth", "part.certainty", "part.losers"]
    order = order[::2] if action == "do.nobody" else order
    assert [code for code, _ in said.parts] == order
    assert "SD" not in say(said.parts[0][1]) and "SD" in say(said.figures)


@pytest.mark.parametrize("settings", [{}, {"lower_is_better": ["y0"]}, {"standardize": False}])
def test_changes_run_from_the_control_mean_in_the_files_own_units(settings):
    frame = make_trial(4000, 2, average=0.8, slope=0)
    frame["y0"] = 500 + 100 * frame["y0"] * (-1 if "lower_is_better" in settings else 1)
    advice = study_of(frame, **settings).fit().recommend({"y0": 1})
    (change,) = statement(advice.recommendation).parts[0][1][0].values["changes"]
    ends = [change.values[end].value for end in ("before", "after")]
    assert ends == pytest.approx(frame.groupby("arm")["y0"].mean().tolist(), abs=4)


def test_a_handful_of_rows_is_not_described():
    fit = study_of(make_trial(900, slope=3)).fit()
    few, many = (
        dict(statement(fit.recommend(WEIGHTS, b).recommendation).parts) for b in (0.009, 0.3)
    )
    assert codes(many["part.losers"])[-2:] == ["left_out.by_rule", "profile.amount"]
    assert codes(few["part.losers"])[-1] == "left_out.by_rule"
