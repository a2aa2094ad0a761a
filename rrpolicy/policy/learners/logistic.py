"""The paper's Algorithm 1: a logistic policy that maximises the mean of row scores."""

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from rrpolicy.arrays import Floats, one_hot
from rrpolicy.estimators.scorer import Index
from rrpolicy.model.effects import EffectModel
from rrpolicy.policy.blanks import as_if_answered
from rrpolicy.policy.decision import Formula, straight_lines
from rrpolicy.policy.folds import Fold
from rrpolicy.settings.methods import Request
from rrpolicy.study.covariates import Covariates

# The objective keeps rising as the policy saturates; this gives it a finite optimum.
PENALTY = 1e-4
_STARTING_SPREAD = 3.0


def learn_logistic(fold: Fold, index: Index, request: Request, covariates: Covariates) -> Formula:
    sample, limits = fold.training.scorer.sample, fold.training_limits()
    wanted = fold.system.wanted
    usable = np.flatnonzero(np.isin(covariates.independent, wanted.features))
    design = sample.design[fold.training.rows[fold.learns_from]][:, [0, *(1 + usable)]]
    scores = fold.training_scores(request.estimator, index, request.rank)
    logits = fit_logistic_policy(design, scores, limits.weight)
    chosen = one_hot((design @ logits).argmax(axis=1), sample.arms)
    if limits.costs.pooled or limits.groups or not limits.affords(chosen):
        # Logits are tuned only at the boundary between arms, and limits move that boundary.
        logits = linear_start(design, scores - scores[:, :1], limits.weight)
    terms = straight_lines(covariates.x, covariates.independent[usable], sample.x_mean[usable])
    lines = EffectModel(terms, logits[0], logits[1:] / sample.x_scale[usable, None])
    lines = as_if_answered(lines, wanted.blanks)
    return Formula(lines.terms, lines.intercept, lines.coefficients)


def linear_start(design: Floats, gains: Floats, weight: Floats) -> Floats:
    """The regression (q, arms) of gains on the design: the best rule, if gains are linear."""
    weighted = design.T * weight
    return np.linalg.lstsq(weighted @ design, weighted @ gains, rcond=1e-10)[0]


def ascend(design: Floats, gains: Floats, share: Floats, start: Floats) -> Floats:
    """Logit coefficients (q, arms) at a local optimum of the soft policy's value.

    `gains` (n, arms) are over control and of unit size; `share` (n,) adds up to one.
    """
    weighted = gains * share[:, None]

    def loss(flat: Floats) -> tuple[float, Floats]:
        slopes = flat.reshape(design.shape[1], -1)
        chance = softmax(np.pad(design @ slopes, ((0, 0), (1, 0))), axis=1)
        value = (chance * weighted).sum(axis=1, keepdims=True)
        gradient = design.T @ (chance * (weighted - value))[:, 1:]
        return PENALTY * flat @ flat / 2 - value.sum(), PENALTY * flat - gradient.ravel()

    options = {"maxiter": 300, "ftol": 1e-9, "gtol": 1e-6}
    found = minimize(loss, start[:, 1:].ravel(), jac=True, method="L-BFGS-B", options=options)
    return np.pad(found.x.reshape(design.shape[1], -1), ((0, 0), (1, 0)))


def fit_logistic_policy(design: Floats, scores: Floats, weight: Floats) -> Floats:
    """Logit coefficients (q, arms) for `scores` (n, arms). `design` (n, q) starts with a constant.

    The rule gives each row its most likely arm. The objective is not concave, so the ascent
    starts from the closed form, and the closed form is kept unless the ascent beats it.
    """
    gains, share = scores - scores[:, :1], weight / weight.sum()
    gains = gains / (np.sqrt(share @ (gains**2).max(axis=1)) or 1.0)
    start = linear_start(design, gains, share)
    start *= _STARTING_SPREAD / (np.sqrt(share @ ((design @ start) ** 2).max(axis=1)) or 1.0)

    def value(coefficients: Floats) -> float:
        return share @ gains[np.arange(len(gains)), (design @ coefficients).argmax(axis=1)]

    climbed = ascend(design, gains, share, start)
    return climbed if value(climbed) > value(start) + 1e-12 else start
