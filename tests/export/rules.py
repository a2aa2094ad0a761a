"""A synthetic trial with awkward names, holes and words, and every kind of rule learned on it."""

import io
import warnings
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

import rrpolicy as rr
from rrpolicy.registry.assignment import Assignment
from rrpolicy.registry.batches import ListFile
from rrpolicy.registry.lists import ScoredList

INCOME, PLACE = 'in"come `$\\ <b>x</b>', "=place's *name*"
PLACES = ["Côte d'Or", "ÉST", "back\\slash", "=1+1", '<img src=x> "q"']
MOODS = ["Never", "Sometimes", "Always"]
ARMS = ["none", "cash's", "=coach\\"]
COVARIATES = [INCOME, PLACE, "select", "mood", "owns", "ward"]
WEIGHTS = {"y0": 1.0, "y1": 0.5}
REQUESTS = {
    "default": {},
    "share": {"budget": 0.3},
    "nothing": {"budget": 0.0},
    "costs": {"budget": rr.Budget(9000, {ARMS[1]: "cost", ARMS[2]: 25})},
    "floor": {"budget": 0.4, "group": PLACE, "floor": {"ÉST": 0.7}},
    "equal": {"budget": 0.3, "group": "ward", "equal_rates": True},
    "boolean groups": {"budget": 0.3, "group": "owns", "equal_rates": True},
    "ties": {"budget": 0.3, "use": [PLACE, "owns"]},
    "limits": {
        "budget": 0.3,
        "eligible": [(PLACE, "not in", ["ÉST", "=1+1"]), ("select", ">", 3e8), ("mood", "present")],
        "need": INCOME,
        "group": "ward",
        "floor": 0.3,
        "learner": "tree",
        "max_bins": 4,
    },
    "blind": {"use": []},
    "logistic": {"learner": "logistic", "budget": 0.5},
    "tree": {"learner": "tree", "depth": 3, "max_bins": 4},
    "exact tree": {"learner": "tree", "depth": 1, "max_bins": None, "budget": 0.3},
    "scorecard": {"learner": "scorecard"},
    "priced scorecard": {"learner": "scorecard", "budget": 0.3, "group": "ward", "floor": 0.2},
}


def households(rows=900, seed=0):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {
            "id": [f"{i:05d}" for i in range(rows)],
            INCOME: rng.normal(size=rows).round(3),
            PLACE: rng.choice(PLACES, rows),
            "select": rng.integers(1, 9, rows) * 250_000_000,
            "mood": rng.choice(MOODS, rows),
            "owns": rng.random(rows) < 0.4,
            "ward": rng.integers(1, 4, rows),
            "cost": rng.integers(10, 60, rows),
            "age": rng.integers(18, 80, rows),
        }
    )
    frame.loc[rng.random(rows) < 0.1, INCOME] = np.nan
    frame.loc[rng.random(rows) < 0.1, PLACE] = np.nan
    frame.loc[rng.random(rows) < 0.1, "mood"] = np.nan
    frame.loc[rng.random(rows) < 0.05, "select"] = -99
    return frame


def trial(rows=900, seed=0, arms=ARMS):
    rng, frame = np.random.default_rng(seed + 1), households(rows, seed)
    arm = rng.permutation(rows) % len(arms)
    first = frame[INCOME].fillna(1) + 2 * (frame[PLACE] == "ÉST") - 1.5 * frame["owns"]
    second = (frame["select"] > 1e9) * frame[INCOME].fillna(0) + 2 * (frame["mood"] == "Never")
    second += (frame["ward"] == 2) * 1.5 - 1.5 * (frame[PLACE] == PLACES[2]) - 0.8
    effect = (arm > 0) * (np.cos(arm - 1) * first + np.sin(arm - 1) * second).to_numpy()
    frame[["y0", "y1"]] = effect[:, None] + 0.5 * rng.normal(size=(rows, 2))
    return frame.assign(arm=np.array(arms)[arm])


ROLES = {
    "treatment": "arm",
    "control": ARMS[0],
    "outcomes": ["y0", "y1"],
    "covariates": COVARIATES,
    "id": "id",
    "missing_codes": {"select": [-99], "mood": ["Refused"]},
    "kinds": {"ward": "category"},
    "filters": [("age", ">=", 18)],
}


def fit_of(frame, **settings):
    with warnings.catch_warnings(action="ignore", category=rr.DataWarning):
        return rr.Study(frame, **ROLES | settings).fit()


@cache
def fit():
    return fit_of(trial())


@cache
def advice_of(name):
    return fit().recommend(WEIGHTS, **REQUESTS[name])


def rule_of(name):
    return advice_of(name).rule


def altered(rule, **changes):
    """`changes` are fields of `RuleData`."""
    return rr.Rule(replace(rule.data, **changes))


def predict(rule, frame, **options):
    with warnings.catch_warnings(action="ignore", category=rr.DataWarning):
        return rule.predict(frame, **options).tolist()


def scored(frame, rule, save=pd.DataFrame.to_csv, **options):
    """As the app scores an upload."""
    save(frame, stream := io.BytesIO(), index=False)
    assignment = Assignment(rule.data, ListFile(stream, {}), **options)
    assignment.refuse_problems("list.pass_reviewed")
    return ScoredList(assignment).table
