"""Predicted gains, before any budget or cost: the average effect, which the default learner would
shrink, plus how far that learner sets each row from the average."""

import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.surprises import surprises
from rrpolicy.notes import Note
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.rule import Decision, Formula
from rrpolicy.settings.options import Request


def gains_by_fold(analysis: Analysis) -> list[tuple[Ints | slice, Floats]]:
    """Each fold's rows, with their gains (rows, arms) from the model that did not see them. Then
    all rows, with the final model's."""
    mixing = analysis.mixing
    return [(fold.rows, fold.gains(mixing) + fold.shrinkage(mixing)) for fold in _folds(analysis)]


def predicted_gains(analysis: Analysis, frame: pd.DataFrame) -> tuple[pd.DataFrame, list[Note]]:
    """The final model's gains for any rows, by arm other than control, and doubts on the rows."""
    final = _folds(analysis)[-1]
    formula = final.formula(analysis.mixing) + Formula.constant(final.shrinkage(analysis.mixing))
    # As a rule with no limits, the formula reads new rows just as any other rule does.
    free = final.aims.constraints
    rule = analysis.learning.records.rule(_request(analysis), free, Decision(formula, free.costs))
    answers, doubts = rule.in_own_codes(frame)
    gains = formula.points(rule.features_of(answers))[:, 1:]
    found = surprises(answers, rule.answer_columns, rule.features, rule.training.categories)
    table = pd.DataFrame(gains, frame.index, pd.Index(analysis.study.arms.values[1:], name="arm"))
    return table, [*doubts, *(surprise.note() for surprise in found)]


def _request(analysis: Analysis) -> Request:
    setup = analysis.setup
    return Request(weights=setup.weights(), use=setup.targeting.use, rank=analysis.rank)


def _folds(analysis: Analysis) -> list[Fold]:
    request = _request(analysis)
    return analysis.learning.folds(request)
