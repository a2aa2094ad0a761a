"""How the rows that a rule chooses differ from the rest."""

from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.notes import Note
from rrpolicy.results.recommendation import Recommendation

# An average over fewer rows could give one of them away.
FEWEST_SHOWN = 10


def gives_rows_away(advice: Recommendation) -> bool:
    """Whether too few are chosen, or left out, to be described in what others will read."""
    chosen = advice.learned.assignment.reached
    return bool(0 < min(chosen.sum(), (1 - chosen).sum()) < FEWEST_SHOWN)


def profile(advice: Recommendation, arm: int | None = None) -> pd.DataFrame:
    """`side_by_side` for those given `arm` (by default, any but control) and the rest."""
    policy = advice.learned.assignment
    chosen = 1.0 * (policy.reached if arm is None else policy.final_chances[arm])
    return side_by_side(advice.analysis, chosen, 1 - chosen)


def side_by_side(analysis: Analysis, chosen: Floats, rest: Floats, fewest: int = 0) -> pd.DataFrame:
    """Each covariate's weighted mean on two sides, given as each row's part (n,) in the sample's
    order. Missing answers are left out, as is a covariate with under `fewest` answers on a side.
    Largest `difference`, in standard deviations, first. Empty when all rows have the same part."""
    study, parts = analysis.study, np.empty((2, len(chosen)))
    parts[:, analysis.sample.split.order] = chosen, rest
    features, x = study.covariates.features, study.covariates.x
    flags = {f.column: j for j, f in enumerate(features) if f.kind == "missing"}
    rows, complete = [], _sides(study.weight, parts, fewest)
    for feature, values in zip(features, x.T, strict=True):
        sides, values = complete, np.ascontiguousarray(values)
        if feature.kind == "number" and feature.column in flags:
            sides = _sides(study.weight * (1 - x[:, flags[feature.column]]), parts, fewest)
        if sides is None:
            continue
        inside, outside, mean = sides @ values
        spread = np.sqrt(sides[2] @ (values - mean) ** 2) or 1.0
        is_share = bool(((values == 0) | (values == 1)).all())
        rows.append((feature.label, is_share, inside, outside, (inside - outside) / spread))
    rows.sort(key=lambda row: -round(abs(row[-1]), 9))
    return pd.DataFrame(rows, columns=["label", "is_share", "chosen", "rest", "difference"])


def _sides(weight: Floats, parts: Floats, fewest: int) -> Floats | None:
    """Each row's share (3, n) of each side, and of all. None where they cannot be compared."""
    answers = (parts @ (weight > 0)).min()
    if not (np.ptp(parts[0]) and answers) or answers < fewest:
        return None
    weights = np.vstack([weight * parts, weight])
    return weights / weights.sum(axis=1, keepdims=True)


def means(row: Any) -> dict[str, Note]:
    """The two means in a row of a `profile`."""
    code = "mean.share" if row.is_share else "mean.amount"
    return {"chosen": Note(code, mean=row.chosen), "rest": Note(code, mean=row.rest)}


def profile_finding(table: pd.DataFrame) -> Note:
    if table.empty:
        return Note("profile.undivided")
    top = table.iloc[0]
    return Note(
        "profile.share" if top.is_share else "profile.amount", label=top.label, **means(top)
    )
