"""What the experiments measure on one data set.

Each function gives, for each method, its `error` against the truth and other figures by name.
"""

import numpy as np
from scipy.special import ndtri

from rrpolicy.arrays import Floats
from rrpolicy.lab.trial import POSITION, Trial
from rrpolicy.lab.worlds import Draw, World
from rrpolicy.scores.jackknife import Replicated
from rrpolicy.settings.estimators import CV_BASES, ESTIMATORS, VariateOptions

Measured = dict[str, dict[str, float]]

# The paper compares each denoised objective with a plain one.
PAIRINGS = {"rr_dm": "dm", "rr_ipw": "ipw", "rr_cv": "dr"}
VARIATES = {f"cv_{basis}": VariateOptions(basis=basis) for basis in CV_BASES} | {
    "cv_printed": VariateOptions(coefficient="printed")
}
BOUNDED = ("ipw", "cv", "rr_cv")
BOUND_FAILS = 0.05


def average_effect(world: World, draw: Draw, trial: Trial) -> Measured:
    measured = _against(trial.average_effect(), world.average_effect)
    for key, figures in measured.items():
        figures |= _spread(trial.row_scores(key) @ [-1, 1], figures["error"])
    return measured


def oracle_value(world: World, draw: Draw, trial: Trial) -> Measured:
    treated = draw.x @ world.effect_slopes > 0
    measured = _against(trial.value(trial.assign(treated)), world.best_value)
    for key, figures in measured.items():
        figures |= _spread(_policy_scores(trial, key, treated), figures["error"])
    return measured


def learned_policies(world: World, draw: Draw, trial: Trial) -> Measured:
    """The error is the learned rule's exact value on new rows, less the oracle's."""
    keys = [key for denoised, plain in PAIRINGS.items() for key in (plain, denoised)]
    values = {key: world.value(*trial.logistic_rule(key)) for key in keys}
    return {key: {"error": v - world.best_value, "value": v} for key, v in values.items()}


def control_variates(world: World, draw: Draw, trial: Trial) -> Measured:
    policy = trial.assign(draw.x @ world.effect_slopes > 0)
    by_choice = {
        name: _against(trial.value(policy, options), world.best_value)
        for name, options in VARIATES.items()
    }
    others = {key: by_choice["cv_factors"][key] for key in ("ipw", "dr")}
    return others | {name: measured["cv"] for name, measured in by_choice.items()}


def bound(world: World, draw: Draw, trial: Trial) -> Measured:
    treated = draw.x @ world.effect_slopes > 0
    measured = _against(trial.value(trial.assign(treated)), world.best_value)
    for key in BOUNDED:
        term = bernstein_term(_policy_scores(trial, key, treated))
        size = abs(measured[key]["error"])
        measured[key] |= {"absolute_error": size, "bernstein": term, "within_bound": size <= term}
    return {key: measured[key] for key in BOUNDED}


def bernstein_term(scores: Floats, fails: float = BOUND_FAILS) -> float:
    """The computable part of the paper's bound, from row scores (n,).

    Normal outcomes have no upper limit, so the largest score stands in for one.
    """
    rate = np.log(2 / fails) / len(scores)
    return float(np.sqrt(2 * rate * scores.var(ddof=1)) + 2 / 3 * rate * np.abs(scores).max())


def spread_half_width(scores: Floats) -> float:
    """Half of the 95% interval that treats row scores (n,) as independent observations."""
    return float(ndtri(0.975) * scores.std(ddof=1) / np.sqrt(len(scores)))


def _against(estimates: Replicated, truth: float) -> Measured:
    columns = estimates.columns()
    errors = columns["value"] - truth
    covered = (columns["ci_low"] <= truth) & (truth <= columns["ci_high"])
    return {
        key: {"error": errors[POSITION[key]], "coverage": covered[POSITION[key]]}
        for key in ESTIMATORS
    }


def _policy_scores(trial: Trial, estimator: str, treated: Floats) -> Floats:
    control, treatment = trial.row_scores(estimator).T
    return np.where(treated, treatment, control)


def _spread(scores: Floats, error: float) -> dict[str, float]:
    return {
        "score_variance": scores.var(ddof=1),
        "spread_coverage": abs(error) <= spread_half_width(scores),
    }
