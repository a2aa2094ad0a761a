"""How the rows that a rule chooses differ from the rest."""

from typing import NamedTuple

import numpy as np

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Floats
from rrpolicy.design.prepare import Prepared
from rrpolicy.notes import Note
from rrpolicy.results.recommendation import Recommendation

# An average over fewer rows could give one of them away.
FEWEST_SHOWN = 10


class Gap(NamedTuple):
    """One covariate's means on two sides, and their `difference` in standard deviations."""

    label: str
    is_share: bool
    chosen: float
    rest: float
    difference: float

    @property
    def means(self) -> dict[str, Note]:
        code = "mean.share" if self.is_share else "mean.amount"
        return {"chosen": Note(code, mean=self.chosen), "rest": Note(code, mean=self.rest)}


def gives_rows_away(advice: Recommendation) -> bool:
    """Whether too few are chosen, or left out, to be described in what others will read."""
    chosen = advice.learned.assignment.reached
    return bool(0 < min(chosen.sum(), (1 - chosen).sum()) < FEWEST_SHOWN)


def profile(advice: Recommendation, arm: int | None = None) -> list[Gap]:
    """`side_by_side` for those given `arm` (by default, any but control) and the rest."""
    policy = advice.learned.assignment
    chosen = 1.0 * (policy.reached if arm is None else policy.final_chances[arm])
    return side_by_side(advice.analysis, chosen, 1 - chosen)


def side_by_side(analysis: Analysis, chosen: Floats, rest: Floats, fewest: int = 0) -> list[Gap]:
    """Each covariate's weighted mean on two sides, given as each row's part (n,) in the sample's
    order. Missing answers are left out, as is a covariate with under `fewest` answers on a side.
    Largest difference first. Empty when all rows have the same part."""
    study, parts = analysis.study, np.empty((2, len(chosen)))
    parts[:, analysis.sample.split.order] = chosen, rest
    if (complete := _sides(study.weight, parts, fewest)) is None:
        return []
    x, gaps = study.covariates.x, []
    columns = analysis.fitted.results.get("profiled", lambda: _columns(study))
    # Not a matrix product: waking BLAS's threads takes longer than this does.
    by_column = np.einsum("sn,np->ps", complete, x).tolist()
    for j, (column, means) in enumerate(zip(columns, by_column, strict=True)):
        if column.flag is not None:
            if (sides := _sides(study.weight * (1 - x[:, column.flag]), parts, fewest)) is None:
                continue
            means = (sides @ x[:, j]).tolist()
        inside, outside = means
        difference = (inside - outside) / column.spread
        gaps.append(Gap(column.label, column.is_share, inside, outside, difference))
    return sorted(gaps, key=lambda gap: -round(abs(gap.difference), 9))


class _Column(NamedTuple):
    """`flag` is the position of the feature that marks its missing answers."""

    label: str
    is_share: bool
    spread: float
    flag: int | None


def _columns(study: Prepared) -> list[_Column]:
    features, x, found = study.covariates.features, study.covariates.x, []
    flags = {f.column: j for j, f in enumerate(features) if f.kind == "missing"}
    for feature, values in zip(features, x.T, strict=True):
        flag = flags.get(feature.column) if feature.kind == "number" else None
        weight = study.weight if flag is None else study.weight * (1 - x[:, flag])
        share = weight / (weight.sum() or 1.0)
        spread = float(share @ (values - share @ values) ** 2) ** 0.5 or 1.0
        is_share = bool(((values == 0) | (values == 1)).all())
        found.append(_Column(feature.label, is_share, spread, flag))
    return found


def _sides(weight: Floats, parts: Floats, fewest: int) -> Floats | None:
    """Each row's share (2, n) of each side. None where they cannot be compared."""
    answers = (parts @ (weight > 0)).min()
    if not (np.ptp(parts[0]) and answers) or answers < fewest:
        return None
    weights = weight * parts
    return weights / weights.sum(axis=1, keepdims=True)


def profile_finding(gaps: list[Gap]) -> Note:
    if not gaps:
        return Note("profile.undivided")
    top = gaps[0]
    return Note("profile.share" if top.is_share else "profile.amount", label=top.label, **top.means)
