"""What did each arm do to each outcome, on average?"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.results.checks.balance import Balance
from rrpolicy.results.checks.check import Check, Status, named
from rrpolicy.results.effects import effects_table
from rrpolicy.scores.jackknife import Interval
from rrpolicy.tables.log import counted
from rrpolicy.text.numbers import with_interval

_LEVEL = 0.05
_PARTS = ("estimate", "std_error", "ci_low", "ci_high", "p_holm")


@dataclass(frozen=True, eq=False)
class Effects(Check):
    """`table` has a row for each outcome and arm, by label, in the outcome's own units.

    Its estimate, std_error, ci_low, ci_high and p_holm are the doubly robust ones if `adjusted`,
    and otherwise the plain ones; `other` is the estimate not led with. `spread` is the outcome's
    standard deviation, and `finding` is "better", "worse" or "unclear".
    """

    title = "Effects"
    arms: tuple[str, ...]
    adjusted: bool
    table: pd.DataFrame


def effects(analysis: Analysis, balanced: Balance) -> Effects:
    study, full = analysis.study, effects_table(analysis)
    spec, outcomes, others = study.spec, study.outcomes, study.arms.labels[1:]
    # Where chances differ between rows, the plain difference compares unlike groups.
    adjusted = spec.design == "observational" or bool(spec.strata or spec.propensity)
    lead, other = ("adjusted_", "") if adjusted else ("", "adjusted_")
    table = pd.DataFrame(
        {
            "outcome": np.repeat(outcomes.labels, len(others)),
            "arm": np.tile(others, len(outcomes.labels)),
            **{part: full[lead + part] for part in _PARTS},
            "other": full[f"{other}estimate"],
            "control_mean": full["control_mean"],
            "spread": np.repeat([np.nanstd(y) or 1.0 for y in outcomes.raw.T], len(others)),
        }
    )
    better = table["estimate"] * np.repeat(outcomes.sign, len(others)) > 0
    table["finding"] = np.where(
        table["p_holm"] < _LEVEL, np.where(better, "better", "worse"), "unclear"
    )
    status: Status = "caution" if (table["finding"] == "worse").any() else "ok"
    verdict = _verdict(table, adjusted)
    if balanced.status == "problem":
        status, verdict = "caution", f"The arms were not alike, so these may mislead. {verdict}"
    return Effects(status, verdict, study.arms.labels, adjusted, table)


def _verdict(table: pd.DataFrame, adjusted: bool) -> str:
    allowing = f"Allowing for {len(table)} comparisons, " if len(table) > 1 else "On average, "
    clear = table[table["finding"] != "unclear"]
    if clear.empty:
        text = f"{allowing}no outcome clearly changed. Small effects may have gone undetected."
    else:
        better, worse = (
            list(clear.loc[clear["finding"] == finding, "outcome"].unique())
            for finding in ("better", "worse")
        )
        parts = [f"{counted(len(better), 'outcome')} clearly improved"] if better else []
        parts += [f"{named(worse)} clearly got worse"] if worse else []
        top = clear.loc[clear["p_holm"].idxmin()]
        arm = f" in arm '{top['arm']}'" if table["arm"].nunique() > 1 else ""
        text = (
            f"{allowing}{', and '.join(parts)}. The clearest change is in '{top['outcome']}'{arm}: "
            f"{with_interval(Interval(*top[list(_PARTS[:4])]))}."
        )
    if adjusted:
        text += " Effects are adjusted, since the chance of each arm can differ between rows."
    return text
