"""What did each arm do to each outcome, on average?"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.notes import Note
from rrpolicy.results.checks.check import Check
from rrpolicy.results.effects import effects_table

_LEVEL = 0.05
_PARTS = ("estimate", "std_error", "ci_low", "ci_high", "p_holm")


@dataclass(frozen=True, eq=False)
class Effects(Check):
    """`table` has a row for each outcome and arm, by label, in the outcome's own units.

    Its estimate, std_error, ci_low, ci_high and p_holm are the doubly robust ones if `adjusted`,
    and otherwise the plain ones; `other` is the estimate not led with. `spread` is the outcome's
    standard deviation, and `finding` is "better", "worse" or "unclear".
    """

    code = "effects"
    arms: tuple[str, ...]
    adjusted: bool
    table: pd.DataFrame


def check_effects(analysis: Analysis, unlike: bool, selective: bool) -> Effects:
    """`unlike` says that a check found the comparison of arms to be unfair, and `selective`
    that they lose different kinds of row."""
    study, full = analysis.study, effects_table(analysis)
    spec, outcomes, others = study.spec, study.outcomes, study.arms.labels[1:]
    # Where chances differ between rows, the plain difference compares unlike groups.
    adjusted = selective or spec.design == "observational" or bool(spec.strata or spec.propensity)
    lead, other = ("adjusted_", "") if adjusted else ("", "adjusted_")
    table = pd.DataFrame(
        {
            # As objects, since plain text would not follow a change of language.
            "outcome": pd.Series([o for o in outcomes.labels for _ in others], dtype=object),
            "arm": pd.Series(others * len(outcomes.labels), dtype=object),
            **{part: full[lead + part] for part in _PARTS},
            "other": full[f"{other}estimate"],
            "control_mean": full["control_mean"],
            "spread": np.repeat([np.nanstd(y) or 1.0 for y in outcomes.raw.T], len(others)),
        }
    )
    better = table["estimate"] * np.repeat(outcomes.sign, len(others)) > 0
    direction = np.where(better, "better", "worse")
    table["finding"] = np.where(table["p_holm"] < _LEVEL, direction, "unclear")
    findings = _findings(table)
    if unlike:
        findings.insert(0, Note("effects.may_mislead"))
    if adjusted:
        findings.append(Note("effects.adjusted"))
    doubtful = unlike or (table["finding"] == "worse").any()
    return Effects("caution" if doubtful else "ok", findings, study.arms.labels, adjusted, table)


def _findings(table: pd.DataFrame) -> list[Note]:
    allowing = [Note("effects.allowing", count=len(table))] if len(table) > 1 else []
    clear = table[table["finding"] != "unclear"]
    if clear.empty:
        return [Note("effects.none"), *allowing]
    better = list(clear.loc[clear["finding"] == "better", "outcome"].unique())
    worse = list(clear.loc[clear["finding"] == "worse", "outcome"].unique())
    notes = [Note("effects.better", better=len(better))] if better else []
    if worse:
        notes.append(Note("effects.worse", worse=worse))
    top = clear.loc[clear["p_holm"].idxmin()]
    clearest = "effects.clearest_in_arm" if table["arm"].nunique() > 1 else "effects.clearest"
    change = Interval(*top[list(_PARTS[:4])])
    return [
        *notes,
        *allowing,
        Note(clearest, label=top["outcome"], arm=top["arm"], change=change),
    ]
