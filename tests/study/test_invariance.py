"""How a table happens to be written changes no number."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

from rrpolicy.report.summary import short_answer
from tests.trials import COVARIATES, OUTCOMES, WEIGHTS, make_trial, study_of


def survey(clustered):
    rng = np.random.default_rng(5)
    frame = make_trial(800, villages=80 if clustered else None)
    frame["weight"] = rng.uniform(0.5, 2, len(frame))
    frame["region"] = np.array(["north", "south", "east"])[frame["village"] % 3]
    frame["total"] = frame["x0"] + frame["x2"]
    frame["y2"] = np.exp(frame["y2"]) * (frame["y2"] > -1)
    for name in ("y1", "x3"):
        frame.loc[rng.random(len(frame)) < 0.15, name] = np.nan
    return frame


def conclusions(frame, clustered, **changes):
    settings = {
        "covariates": [*COVARIATES, "region", "total"],
        "sample_weight": "weight",
        "strata": "region",
        "cluster": "village" if clustered else None,
        "transforms": {"y2": "log"},
    }
    fit = study_of(frame, **settings | changes).fit()
    advice, capped = fit.recommend(WEIGHTS), fit.learn(WEIGHTS, budget=0.3)
    chosen = [rule.predict(frame.sort_index()).tolist() for rule in (advice.rule, capped)]
    # The rest of the statement is in the outcomes' own units.
    stated = short_answer(advice.recommendation)
    said = fit.setup.wording([stated.headline, *dict(stated.details)["part.figures"]])
    return fit.evaluate(advice.rule, WEIGHTS, baseline=0), (fit.rank, said, chosen)


@cache
def as_first_written(clustered):
    return conclusions(survey(clustered), clustered)


CHANGES = {
    "row order": (lambda f: f.sample(frac=1, random_state=1), {}),
    "column order": (
        lambda f: f[f.columns[::-1]],
        {"outcomes": OUTCOMES[::-1], "covariates": ["total", "region", *COVARIATES[::-1]]},
    ),
    "outcome units": (lambda f: f.assign(y0=f["y0"] * 1000 + 5e4, y2=f["y2"] / 655), {}),
    "weight scale": (lambda f: f.assign(weight=f["weight"] * 12345), {}),
    "cluster names": (lambda f: f.assign(village="v" + (f["village"] * 7).astype(str)), {}),
    "sign": (lambda f: f.assign(y0=-f["y0"]), {"lower_is_better": ["y0"]}),
}


@pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")
@pytest.mark.parametrize("clustered", [False, True])
@pytest.mark.parametrize("changes", [[*CHANGES][:3], [*CHANGES][3:]], ids=", ".join)
def test_no_conclusion_depends_on(changes, clustered):
    frame, settings = survey(clustered), {}
    for rewrite, own in map(CHANGES.get, changes):
        frame, settings = rewrite(frame), settings | own
    table, decisions = as_first_written(clustered)
    other_table, other_decisions = conclusions(frame, clustered, **settings)
    pd.testing.assert_frame_equal(other_table, table, atol=1e-6)
    assert other_decisions == decisions
