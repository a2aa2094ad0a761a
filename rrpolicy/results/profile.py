"""How the households that a rule chooses differ from the rest."""

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Ints
from rrpolicy.policy.learning import Learned
from rrpolicy.text.numbers import number, percent

COLUMNS = ["label", "is_share", "chosen", "rest", "difference"]


def given_arms(analysis: Analysis, learned: Learned) -> Ints:
    """The arm (n,) that the rule itself gives each row, in the study's order."""
    arm = np.empty_like(learned.assignment.arm)
    arm[analysis.sample.split.order] = (learned.assignment.final or learned.assignment).arm
    return arm


def profile(analysis: Analysis, learned: Learned, arm: int | None = None) -> pd.DataFrame:
    """Each covariate's weighted mean among those given `arm` (by default, any but control) and
    among the rest, leaving out missing answers. Largest `difference`, in standard deviations,
    first. Empty when the rule chooses everyone or nobody."""
    study, given = analysis.study, given_arms(analysis, learned)
    chosen = given > 0 if arm is None else given == arm
    features, x = study.covariates.features, study.covariates.x
    flags = {f.column: j for j, f in enumerate(features) if f.kind == "missing"}
    rows = []
    for feature, values in zip(features, x.T, strict=True):
        weight = study.weight
        if feature.kind == "number" and feature.column in flags:
            weight = weight * (1 - x[:, flags[feature.column]])
        sides = weight * chosen, weight * ~chosen
        if not all(side.any() for side in sides):
            continue
        inside, outside, mean = (w @ values / w.sum() for w in (*sides, weight))
        spread = np.sqrt(weight @ (values - mean) ** 2 / weight.sum()) or 1.0
        is_share = bool(((values == 0) | (values == 1)).all())
        rows.append((feature.label, is_share, inside, outside, (inside - outside) / spread))
    rows.sort(key=lambda row: -round(abs(row[-1]), 9))
    return pd.DataFrame(rows, columns=COLUMNS)


def shown(value: float, is_share: bool) -> str:
    return percent(value) if is_share else number(value)


def profile_sentence(table: pd.DataFrame) -> str:
    if table.empty:
        return "The rule does not divide the households, so there is nobody to compare."
    label, is_share, chosen, rest, _ = table.iloc[0]
    return (
        f"The chosen differ most in “{label}”: {shown(chosen, is_share)}"
        f"{'' if is_share else ' on average'}, against {shown(rest, is_share)} for the rest."
    )
