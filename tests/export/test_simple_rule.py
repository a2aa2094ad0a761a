"""The field gets the simple rule where the brief recommends it. All data are synthetic."""

import json

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.cli import main
from rrpolicy.export.lists import study_list
from tests.engines import databases
from tests.engines.cases import assert_gives
from tests.trials import WEIGHTS, make_trial, study_of, warned

CASES = {
    "everyone": (0.8, 2, {}),
    "nobody": (-0.8, 2, {"budget": 0.3}),
    "lottery": (0.8, 2, {"budget": 0.3}),
    "groups": (0.8, 2, {"budget": 0.3, "group": "ward", "equal_rates": True}),
    "two programmes": (0.8, 4, {"budget": rr.Budget(6000, {1: 10, 2: 1, 3: 1})}),
}


def trial(average=0.8, arms=2):
    frame = make_trial(1200, 1, arms, average, slope=0).drop(columns="village")
    return frame.assign(id=np.random.default_rng(0).permutation(9000)[:1200], ward=frame.index % 3)


@pytest.mark.parametrize("case", CASES)
def test_the_file_the_sql_and_the_list_give_what_is_recommended(case, tmp_path):
    average, arms, options = CASES[case]
    frame = trial(average, arms)
    fit = study_of(frame, id="id").fit()
    advice = fit.recommend(WEIGHTS, **options)
    assert advice.evidence == "none"
    rr.save_rule(advice.recommended_rule, tmp_path / "rule.json")
    rule = rr.load_rule(tmp_path / "rule.json")
    with warned() as notes:
        given = rule.predict(frame[rule.columns])
        rule.to_sql()
    assert not notes and set(rule.columns) <= {"id", "ward"}
    shares = np.bincount(given, minlength=arms) / len(frame)
    assert shares == pytest.approx([*advice.alternative.values()], abs=0.002)
    assert study_list(advice, "simple").table["assigned_arm"].tolist() == given.tolist()
    with databases.sqlite() as database:
        database.load(frame)
        assert_gives(database, rule, given.tolist())
    if "group" in options:
        assert np.ptp(pd.Series(given).groupby(frame["ward"]).mean()) == 0
    gain = fit.evaluate(rule, WEIGHTS, baseline=0).loc["rr_dr", "value"]
    assert gain == pytest.approx(
        fit.gain(advice.contest.best, fit.nobody, fit.index(WEIGHTS).mixing).value
    )


def test_the_terminal_saves_and_applies_it(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    trial().to_csv("trial.csv", index=False)
    roles = "--treatment arm --control 0 --outcomes y0,y1,y2 --covariates x0,x1 --id id"
    words = f"analyze trial.csv {roles} --budget 0.3 --json --save-recommended rule.json"
    assert main(words.split()) == 0
    assert json.loads(capsys.readouterr().out)["evidence"] == "none"
    pd.DataFrame({"id": np.random.default_rng(1).permutation(10**6)[:500]}).assign(age=30).to_csv(
        "new.csv", index=False
    )
    assert main(["apply", "rule.json", "new.csv", "--output", "out.csv", "--hold-budget"]) == 0
    assert pd.read_csv("out.csv")["assigned_arm"].sum() == 150
