"""Who is treated and who gains, by group, and what holding groups to a rate costs."""

from dataclasses import replace

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats
from rrpolicy.design.features import encode_column
from rrpolicy.design.source import label_of
from rrpolicy.design.split import leave_one_out
from rrpolicy.policy.constraints import group_features
from rrpolicy.policy.learning import Learned
from rrpolicy.scores.jackknife import COLUMNS, Replicated
from rrpolicy.scores.moments import Assignment
from rrpolicy.text.numbers import index_unit, number, percent, with_interval

# Households, or clusters where there are any, in control and in each arm that the rule gives.
FEWEST_UNITS = 5


def groups(analysis: Analysis, learned: Learned, column: str) -> pd.DataFrame:
    """By group: its `rows` and `share`, the `rate` at which the rule treats it, and the rule's
    held-out gain over control per household of the group. Where `too_few` is set, the trial has
    too little of that group to estimate a gain, which is left missing."""
    study, sample, policy = analysis.study, analysis.sample, learned.assignment
    final = policy.final or policy
    levels = group_features(study, column)
    index = analysis.index(learned.rule.training.request.weights)
    control = analysis.value(analysis.scorer.blankets[0], index)
    prefix, source = f"{label_of(study.frame, column)}: ", study.source()

    def sums(rows: Bools) -> Floats:
        return np.bincount(sample.split.group, sample.weight * rows)

    records = []
    for level in levels:
        inside = encode_column(source.column(column), [level])[sample.split.order, 0] > 0
        parts = sums(inside)
        size, treated = leave_one_out(parts), leave_one_out(sums(inside & (final.arm > 0)))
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
            within = Assignment(sample, policy.arm * inside, Assignment(sample, final.arm * inside))
            gain = (analysis.value(within, index) - control) * (policy.totals / size)
            record |= {"rate_ci_low": max(rate.ci_low, 0), "rate_ci_high": min(rate.ci_high, 1)}
            record |= vars(replace(gain, freedom=freedom).interval())
        records.append(record)
    columns = ["rows", "share", "rate", "rate_ci_low", "rate_ci_high", *COLUMNS, "too_few"]
    names = pd.Index([level.label.removeprefix(prefix) for level in levels], name="group")
    return pd.DataFrame(records, names, columns)


def group_rows(table: pd.DataFrame) -> list[tuple[str, str, str, str]]:
    """`groups` as text: the group, its rows, its rate and its gain."""
    rows = []
    for name, row in zip(table.index, table.to_dict("records"), strict=True):
        rate, gain = percent(row["rate"]), "too few to tell"
        if not row["too_few"]:
            rate += f" ({percent(row['rate_ci_low'])} to {percent(row['rate_ci_high'])})"
            ends = (number(row[c], row["std_error"], True) for c in ("value", "ci_low", "ci_high"))
            gain = "{} ({} to {})".format(*ends)
        rows.append((name, f"{row['rows']:,}", rate, gain))
    return rows


def cost_of_limits(analysis: Analysis, learned: Learned) -> Replicated:
    """The held-out value of the rule, less that of the same rule without its group limits."""
    request = learned.rule.training.request
    free = analysis.learn(replace(request, floor=None, equal_rates=False))
    index = analysis.index(request.weights)
    return analysis.value(learned.assignment, index) - analysis.value(free.assignment, index)


def cost_sentence(analysis: Analysis, learned: Learned) -> str:
    request, gap = learned.rule.training.request, cost_of_limits(analysis, learned).interval()
    limit = "Requiring equal rates" if request.equal_rates else "The floor"
    if gap.std_error <= 1e-9 * np.abs(analysis.index(request.weights).mixing).sum():
        return f"{limit} costs nothing: the rule makes the same choices without it."
    reading = "a clear cost" if gap.ci_high < 0 else "no clear cost"
    return (
        f"{limit} changes the overall gain by {with_interval(gap, index_unit(analysis.study))}: "
        f"{reading}."
    )


def _too_few(analysis: Analysis, inside: Bools, policy: Assignment) -> bool:
    sample = analysis.sample
    return any(
        len(np.unique(sample.split.unit[inside & (sample.arm == arm)])) < FEWEST_UNITS
        for arm in {0, *np.unique(policy.arm[inside]).tolist()}
    )
