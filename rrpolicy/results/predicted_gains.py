"""The default learner's predicted gains, before any budget, cost or other aim of a rule."""

import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats, Ints
from rrpolicy.design.surprises import surprises
from rrpolicy.notes import Note
from rrpolicy.policy.constraints import constraints_of
from rrpolicy.policy.rule import Decision
from rrpolicy.settings.options import Request


def gains_by_fold(analysis: Analysis) -> list[tuple[Ints | slice, Floats]]:
    """Each fold's rows, with their gains (rows, arms) from the model that did not see them. Then
    all rows, with the final model's."""
    learning = analysis.learning
    effects = learning.effects(analysis.setup.targeting.use)
    return [
        (training.scored_rows, fitted.gains(analysis.mixing, _rank_cut(analysis)))
        for training, fitted in zip(learning.sets, effects, strict=True)
    ]


def predicted_gains(analysis: Analysis, frame: pd.DataFrame) -> tuple[pd.DataFrame, list[Note]]:
    """The final model's gains for any rows, by arm other than control, and doubts on the rows."""
    study, setup = analysis.study, analysis.setup
    final = analysis.learning.effects(setup.targeting.use)[-1]
    formula = final.formula(analysis.mixing, _rank_cut(analysis))
    # As a rule with no limits, the formula reads new rows just as any other rule does.
    request = Request(weights=setup.weights(), use=setup.targeting.use)
    free = constraints_of(study, request)
    rule = analysis.learning.records.rule(request, free, Decision(formula, free.costs))
    answers, doubts = rule.in_own_codes(frame)
    gains = formula.points(rule.features_of(answers))[:, 1:]
    found = surprises(answers, rule.answer_columns, rule.features, rule.training.categories)
    table = pd.DataFrame(gains, frame.index, pd.Index(study.arms.values[1:], name="arm"))
    return table, [*doubts, *(surprise.note() for surprise in found)]


def _rank_cut(analysis: Analysis) -> int | None:
    """As for a rule, only a rank below the automatic one cuts the learner's factors."""
    return analysis.rank if analysis.rank < analysis.automatic_rank else None
