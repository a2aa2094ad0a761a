"""Who is treated and who gains, by group, and what holding groups to a rate costs."""

from dataclasses import replace

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats
from rrpolicy.design.features import encode_column, level_label
from rrpolicy.design.split import leave_one_out
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.constraints import group_features
from rrpolicy.results.contest import reading_of
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.scores.jackknife import INTERVAL_COLUMNS, Replicated
from rrpolicy.scores.moments import Assignment

# Rows, or clusters where there are any, in control and in each arm that the rule gives.
FEWEST_UNITS = 5


def groups(advice: Recommendation, column: str) -> pd.DataFrame:
    """By group: its `rows` and `share`, the `rate` at which the rule treats it, and the rule's
    held-out gain over control per household of the group. Where `too_few` is set, the trial has
    too little of that group to estimate a gain, which is left missing."""
    analysis, policy = advice.analysis, advice.learned.assignment
    study, sample, mixing = analysis.study, analysis.sample, analysis.mixing
    levels = group_features(study, column)
    control = analysis.value(analysis.nobody, mixing)
    source, nobody = study.source(), analysis.scorer.blankets[0].chances

    def sums(rows: Floats) -> Floats:
        return np.bincount(sample.split.group, sample.weight * rows)

    records = []
    for level in levels:
        inside = encode_column(source.column(column), [level])[sample.split.order, 0] > 0
        parts = sums(inside)
        size, treated = leave_one_out(parts), leave_one_out(sums(inside * policy.reached))
        record = {
            "rows": int(inside.sum()),
            "share": size[0] / policy.totals[0],
            "rate": treated[0] / size[0],
            "too_few": _too_few(analysis, inside, policy) or np.count_nonzero(parts) < 2,
        }
        if not record["too_few"]:
            # A group that sits in a few clusters has few degrees of freedom.
            freedom = min(control.freedom, max(parts.sum() ** 2 / (parts @ parts) - 1, 1))
            rate = Replicated(treated / size, np.zeros_like(size), freedom).interval()
            final = Assignment(sample, np.where(inside, policy.final_chances, nobody))
            within = Assignment(sample, np.where(inside, policy.chances, nobody), final)
            gain = (analysis.value(within, mixing) - control) * (policy.totals / size)
            record |= {"rate_ci_low": max(rate.ci_low, 0), "rate_ci_high": min(rate.ci_high, 1)}
            record |= vars(replace(gain, freedom=freedom).interval())
        records.append(record)
    columns = ["rows", "share", "rate", "rate_ci_low", "rate_ci_high", *INTERVAL_COLUMNS, "too_few"]
    names = pd.Index([level_label(study.frame, level) for level in levels], name="group")
    return pd.DataFrame(records, names, columns)


def cost_of_constraints(advice: Recommendation) -> Note:
    """The rule's held-out gain over the same rule without its floor or equal rates."""
    gain = advice.against_rule(floor=None, equal_rates=False)
    constraint = Note(
        "constraint.equal_rates" if advice.request.equal_rates else "constraint.floor"
    )
    reading = reading_of(gain, advice.analysis.mixing)
    return Note(f"constraint_cost.{reading}", constraint=constraint, gain=gain)


def group_refusal(analysis: Analysis) -> list[Note]:
    """A warning if the settings' group column, which constrains nothing, cannot be reported on."""
    options = analysis.setup.targeting
    if options.group is not None and not options.constrains_groups:
        try:
            group_features(analysis.study, options.group)
        except InputError as error:
            return [Note("unusable_group", "warning", why=str(error))]
    return []


def _too_few(analysis: Analysis, inside: Bools, policy: Assignment) -> bool:
    sample = analysis.sample
    return any(
        len(np.unique(sample.split.unit[inside & (sample.arm == arm)])) < FEWEST_UNITS
        for arm in {0, *np.flatnonzero(policy.chances[:, inside].any(axis=1)).tolist()}
    )
