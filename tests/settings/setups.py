"""A set-up that uses every part of the study file, and its data on disk."""

import hashlib
from dataclasses import replace

import rrpolicy as rr
from rrpolicy.settings.methods import FitSettings, RuleSettings
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from tests.export import rules

MARKUP = "</script><img src=x onerror=alert(1)> **b** \"q\" '{{ 7*7 }}'"


def saved_setup(folder):
    frame = rules.trial().assign(chance=1 / 3).rename(columns={"y1": MARKUP})
    files = []
    for name, part in (("it's.csv", frame.drop(columns="y0")), ("end.csv", frame[["id", "y0"]])):
        part.to_csv(folder / name, index=False, sep=";")
        digest = hashlib.sha256((folder / name).read_bytes()).hexdigest()
        files.append(DataFile(name, digest, {"delimiter": ";", "decimal": "."}))
    settings = {
        "outcomes": ["y0", MARKUP],
        "transforms": {"y0": "asinh"},
        "propensity": dict.fromkeys(rules.ARMS, "chance"),
        "scales": {"mood": {"Never": 0, "Sometimes": 1, "Always": 5}},
        "filters": [("age", ">=", 19), ("id", "not in", ["00007"]), ("cost", "present")],
        "arms": rules.ARMS,
    }
    sliders = sliders_for(settings["outcomes"], {MARKUP: ["y0"]})
    return Setup(
        files[0],
        StudySpec(**rules.ROLES | settings),
        sliders.at([70, 12.5]),
        joined=files[1],
        join_on="id",
        scenarios={MARKUP: sliders.at([100, 0]), "a.b": sliders.at([0, 100])},
        fitting=FitSettings(rank=1, seed=3, weighting="identity"),
        targeting=RuleSettings(
            budget=rr.Budget(9000, {"cash's": "cost", rules.ARMS[2]: 25}, 1000),
            max_bins=None,
            group=rules.PLACE,
            floor={"ÉST": 0.5},
        ),
        title=MARKUP,
        credit=MARKUP,
        synthetic=True,
    )


def quick_setup(folder):
    """The same, with fewer covariates to search."""
    setup = saved_setup(folder)
    spec = replace(setup.spec, covariates=("mood", "owns"), kinds={})
    return replace(setup, spec=spec).with_targeting(learner="scorecard")
