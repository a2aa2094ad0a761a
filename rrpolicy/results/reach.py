"""Who is reached: how the chosen differ from the rest, and how each group fares."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats
from rrpolicy.errors import InputError
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Replicated
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note
from rrpolicy.policy.limits import FEWEST_UNITS, group_features
from rrpolicy.study.features import encode_column, level_label
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.split import leave_one_out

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


def gives_rows_away(policy: Policy) -> bool:
    """Whether too few are chosen, or left out, to be described in what others will read."""
    return bool(0 < min(policy.reached.sum(), (1 - policy.reached).sum()) < FEWEST_SHOWN)


def profile(analysis: Analysis, policy: Policy, arm: int | None = None) -> list[Gap]:
    """`side_by_side` for those given `arm` (by default, any but control) and the rest."""
    chosen = 1.0 * (policy.reached if arm is None else policy.final_chances[arm])
    return side_by_side(analysis, chosen, 1 - chosen)


def side_by_side(analysis: Analysis, chosen: Floats, rest: Floats, fewest: int = 0) -> list[Gap]:
    """Each covariate's weighted mean on two sides, given as each row's part (n,) in the sample's
    order. Missing answers are left out, as is a covariate with under `fewest` answers on a side.
    Largest difference first. Empty when all rows have the same part."""
    study, parts = analysis.study, np.empty((2, len(chosen)))
    parts[:, analysis.sample.split.order] = chosen, rest
    if (complete := _sides(study.weight, parts, fewest)) is None:
        return []
    x, gaps = study.covariates.x, []
    columns = analysis.models.results.get("profiled", lambda: _columns(study))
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


class Group(NamedTuple):
    """Those who gave one answer to a `column`. `inside` (n,) is in the sample's order."""

    column: str
    answer: str
    label: str
    inside: Bools


def groups_of(analysis: Analysis, column: str) -> list[Group]:
    def make() -> list[Group]:
        study, levels = analysis.study, group_features(analysis.study, column)
        x = encode_column(study.source().column(column), levels)[analysis.sample.split.order]
        return [
            Group(column, level_label(study.frame, level), level.label, inside)
            for level, inside in zip(levels, x.T > 0, strict=True)
        ]

    return analysis.models.groups.get(column, make)


def groups_among(analysis: Analysis, columns: Iterable[str | None]) -> Iterator[Group]:
    """Of those columns that have few enough values to make groups."""
    for column in filter(None, dict.fromkeys(columns)):
        with suppress(InputError):
            yield from groups_of(analysis, column)


def rate_in(analysis: Analysis, inside: Bools, policy: Policy) -> float:
    """The share treated of some rows' eligible. NaN if none is."""
    weight = analysis.limits.eligible_weight * inside
    return float(weight @ policy.reached / weight.sum()) if weight.any() else np.nan


def groups(analysis: Analysis, policy: Policy, column: str) -> pd.DataFrame:
    """By group: its `rows` and `share`, the `rate` at which the rule treats it, and the rule's
    held-out gain over control per household of the group. Where `too_few` is set, the trial has
    too little of that group to estimate a gain, which is left missing."""
    sample, mixing, found = analysis.sample, analysis.mixing, groups_of(analysis, column)
    control = analysis.value(analysis.nobody, mixing)
    nobody = analysis.nobody.chances

    def sums(rows: Floats) -> Floats:
        return np.bincount(sample.split.group, sample.weight * rows)

    records = []
    for *_, inside in found:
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
            final = Policy(sample, np.where(inside, policy.final_chances, nobody))
            within = Policy(sample, np.where(inside, policy.chances, nobody), final)
            gain = (analysis.value(within, mixing) - control) * (policy.totals / size)
            record |= {"rate_ci_low": max(rate.ci_low, 0), "rate_ci_high": min(rate.ci_high, 1)}
            record |= vars(replace(gain, freedom=freedom).interval())
        records.append(record)
    columns = ["rows", "share", "rate", "rate_ci_low", "rate_ci_high", *INTERVAL_COLUMNS, "too_few"]
    names = pd.Index([group.answer for group in found], name="group")
    return pd.DataFrame(records, names, columns)


def group_refusal(analysis: Analysis) -> list[Note]:
    """A warning if the settings' group column, which constrains nothing, cannot be reported on."""
    settings = analysis.setup.targeting
    if settings.group is not None and not settings.constrains_groups:
        try:
            group_features(analysis.study, settings.group)
        except InputError as error:
            return [Note("unusable_group", "warning", why=str(error))]
    return []


def _too_few(analysis: Analysis, inside: Bools, policy: Policy) -> bool:
    sample = analysis.sample
    return any(
        len(np.unique(sample.split.unit[inside & (sample.arm == arm)])) < FEWEST_UNITS
        for arm in {0, *np.flatnonzero(policy.chances[:, inside].any(axis=1)).tolist()}
    )
