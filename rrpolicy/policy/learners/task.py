"""The logistic rule and the scorecard, each learned from one training set."""

from dataclasses import dataclass

import numpy as np

from rrpolicy.arrays import Floats, Ints, one_hot
from rrpolicy.estimators.scorer import Index
from rrpolicy.estimators.training import TrainingSet
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.learners.card_budget import fitted_to_budget
from rrpolicy.policy.learners.logistic import fit_logistic_policy, linear_start
from rrpolicy.policy.learners.scorecard import Scorecard, fit_scorecard
from rrpolicy.policy.limits import Limits
from rrpolicy.policy.rule import Formula, straight_lines
from rrpolicy.settings.methods import Request
from rrpolicy.study.prepare import Prepared


@dataclass(frozen=True)
class Task:
    """`allowed` lists the features that the rule may use."""

    study: Prepared
    request: Request
    index: Index
    constraints: Limits
    allowed: Ints

    def rows_of(self, training: TrainingSet) -> Limits:
        return self.constraints.on(training.scorer.sample.split.order[training.rows])


def training_scores(task: Task, fold: Fold, estimator: str, rank: int | None) -> Floats:
    """The training rows' scores (rows, arms), with any cost and need weighed."""
    scores = fold.training.scores(estimator, task.index, rank)
    if fold.aims.gain_alone:
        return scores
    return fold.weighed(scores, fold.training.rows, task.index.mixing)


def learn_logistic(task: Task, fold: Fold) -> Formula:
    training = fold.training
    sample, covariates, rows = training.scorer.sample, task.study.covariates, training.rows
    usable = np.flatnonzero(np.isin(covariates.independent, task.allowed))
    design = sample.design[rows][:, [0, *(1 + usable)]]
    scores = training_scores(task, fold, task.request.estimator, task.request.rank)
    logits = fit_logistic_policy(design, scores, sample.weight[rows])
    chosen = one_hot((design @ logits).argmax(axis=1), sample.arms)
    averaged_or_limited = task.constraints.costs.pooled or task.constraints.groups
    if averaged_or_limited or not task.rows_of(training).affords(chosen):
        # Logits are tuned only at the boundary between arms, and limits move that boundary.
        logits = linear_start(design, scores - scores[:, :1], sample.weight[rows])
    terms = straight_lines(covariates.x, covariates.independent[usable], sample.x_mean[usable])
    return Formula(terms, logits[0], logits[1:] / sample.x_scale[usable, None])


def learn_scorecard(task: Task, fold: Fold) -> Scorecard:
    rows = task.rows_of(fold.training)
    gains = fold.formula(task.index.mixing).points(rows.x)
    card = fit_scorecard(rows.x, gains, rows.weight, task.allowed, task.request.questions)
    spare = np.setdiff1d(task.allowed, [question.column for question in card.questions])
    room = len(card.questions) < task.request.questions
    return fitted_to_budget(card, gains, rows, spare if room else spare[:0])
