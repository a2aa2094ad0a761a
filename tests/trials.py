"""Small synthetic trials with known effects, and ways to read what they give."""

import warnings

import numpy as np
import pandas as pd

import rrpolicy as rr
from rrpolicy.api.study import open_study
from rrpolicy.results.checks import problems
from rrpolicy.settings.declared import changed
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec

COVARIATES = ["x0", "x1", "x2", "x3"]
OUTCOMES = ["y0", "y1", "y2"]
WEIGHTS = {"y0": 0.5, "y1": 0.3, "y2": 0.2}
LOADINGS = np.array([1.0, 0.8, 0.6])


def true_effect(frame, average=0.2, slope=0.6):
    """Arm 1's effect on the one factor behind the outcomes. Arm 2's is its negative."""
    return average + slope * frame["x0"].to_numpy()


def make_trial(rows=600, seed=0, arms=2, average=0.2, slope=0.6, villages=None):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(rng.normal(size=(rows, len(COVARIATES))), columns=COVARIATES)
    frame["village"] = np.arange(rows) % (villages or rows)
    frame["arm"] = (rng.permutation(villages or rows) % arms)[frame["village"]]
    shock = 0.4 * rng.normal(size=villages or rows)[frame["village"]]
    direction = np.array([0, 1, -1, 0.5])[frame["arm"]]
    factor = 0.7 * frame["x1"].to_numpy() + shock + direction * true_effect(frame, average, slope)
    frame[OUTCOMES] = np.outer(factor, LOADINGS) + rng.normal(size=(rows, len(OUTCOMES)))
    return frame


def study_of(frame, **settings):
    roles = {"treatment": "arm", "control": 0, "outcomes": OUTCOMES, "covariates": COVARIATES}
    return rr.Study(frame, **roles | settings)


def opened(frame, spec=None, **settings):
    """A study with what a study file could hold. `settings` are fields of `Setup`."""
    spec = spec or StudySpec("arm", 0, OUTCOMES, COVARIATES)
    return open_study(
        frame,
        Setup(DataFile("trial.csv"), spec, **{"priorities": sliders_for(spec.outcomes)} | settings),
    )


def with_targeting(fit, **options):
    return rr.Fit(fit.analysis.with_setup(fit.setup.with_targeting(**options)))


def codes(notes):
    """Of notes, or of paragraphs of them."""
    return [
        code for each in notes for code in (codes(each) if isinstance(each, list) else [each.code])
    ]


def quiet_fit(frame, **settings):
    with warnings.catch_warnings(action="ignore", category=rr.DataWarning):
        return study_of(frame, **settings).fit()


def problems_of(fit):
    """The codes of what the checks with a problem found, without their evidence."""
    found = codes([check.findings for check in problems(fit.analysis)])
    return [code for code in found if not code.startswith(("evidence.", "design.kept"))]


def after_fix(fit, code=None):
    """The fit again, after the first fix that a check with a problem offers."""
    failed = (check for check in problems(fit.analysis) if code in (None, check.code))
    fix = next(doubt.fix for check in failed for doubt in check.doubts if doubt.fix)
    return quiet_fit(fit.analysis.study.frame, **changed(fit.setup.spec) | dict(fix))
