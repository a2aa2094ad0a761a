"""Who is reached: how the chosen differ from the rest, and how groups and the neediest fare."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats
from rrpolicy.errors import InputError
from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Replicated, critical_value, stack
from rrpolicy.estimators.plain import differences
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.folds import held_out_default
from rrpolicy.policy.limits import FEWEST_UNITS
from rrpolicy.policy.need import serves_highest
from rrpolicy.policy.options import Option
from rrpolicy.policy.stated_limits import group_features
from rrpolicy.progress import Progress, silent, step
from rrpolicy.study.features import answer_label, encode_column, level_label
from rrpolicy.study.prepare import Prepared
from rrpolicy.study.selection import answer_names, label_of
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
    """Those who gave one answer to a `column`. Tables go by the `answer` in the file's words. The
    `name` is shown in its place, or the `label`, which names the column too. `inside` (n,) is in
    the sample's order."""

    column: str
    answer: str
    name: str
    label: str
    inside: Bools


def groups_of(analysis: Analysis, column: str) -> list[Group]:
    def make() -> list[Group]:
        study, levels = analysis.study, group_features(analysis.study, column)
        x = encode_column(study.source().column(column), levels)[analysis.sample.split.order]
        return [
            Group(column, level_label(study.frame, level), answer_label(level), level.label, inside)
            for level, inside in zip(levels, x.T > 0, strict=True)
        ]

    return analysis.models.by_column.get(column, make)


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
            return [Note("unusable_group", "warning", why=error.notes)]
    return []


def _too_few(analysis: Analysis, inside: Bools, policy: Policy) -> bool:
    sample = analysis.sample
    return any(
        len(np.unique(sample.split.unit[inside & (sample.arm == arm)])) < FEWEST_UNITS
        for arm in {0, *np.flatnonzero(policy.chances[:, inside].any(axis=1)).tolist()}
    )


FIFTH = 0.2
# How far the best-off fifth's chance of a place must exceed the neediest's, to be worth a warning.
_FAVOURED_POINTS, _FAVOURED_RATIO = 0.05, 1.25
_PRIORITIES = np.linspace(0, 1, 11).round(9)


@dataclass(frozen=True)
class Extremes:
    """The weights (n,) of the neediest and the best-off fifth, by the `measure` of need."""

    measure: Note
    neediest: Floats
    best_off: Floats

    def reached(self, chances: Floats) -> tuple[float, float]:
        """The share of each that gets a place, under chances (arms, n)."""
        reached = 1.0 - chances[0]
        low, high = (float(w @ reached / w.sum()) for w in (self.neediest, self.best_off))
        return low, high


def need_measure(analysis: Analysis) -> Note:
    need = analysis.setup.targeting.need
    if need is None or need.column is None:
        return Note("need.predicted")
    return ranked_by(analysis, need.column, need.highest_first)


def ranked_by(analysis: Analysis, column: str, highest_first: bool) -> Note:
    label = label_of(analysis.study.frame, column)
    answers = analysis.study.source().answers(column).answered
    # With codes that run against their labels, "highest" could mean either.
    if column not in analysis.study.spec.scales and answers.labels and (scores := answers.scores):
        first = (max if highest_first else min)(scores, key=scores.__getitem__)
        names = {**answers.labels, **answer_names(analysis.study.frame, column)}
        return Note("need.answer", label=label, answer=names.get(first, first))
    return Note("need.highest" if highest_first else "need.lowest", label=label)


def last_served(analysis: Analysis, option: Option) -> float | None:
    """The value of need, or of the present rule's column, at which places run out, if one value
    draws that line."""
    ranking = option.limits.present if option.kind == "present" else option.limits.need
    if ranking is None or option.places is None:
        return None
    values = ranking.values[analysis.sample.split.order]
    known = option.limits.eligible[analysis.sample.split.order] & ~np.isnan(values)
    chances = option.policy.final_chances[option.places.arm]
    served, rest = values[known & (chances > 0)], values[known & (chances < 1)]
    if not (len(served) and len(rest)) or ranking.divide is not None:
        return None
    if served.max() <= rest.min():
        return float(served.max())
    return float(served.min()) if served.min() >= rest.max() else None


def who_waits(analysis: Analysis, option: Option) -> list[Note]:
    """Under the present rule, or with the neediest first."""
    settings, ranking = analysis.setup.targeting, option.limits.need
    measure = need_measure(analysis)
    notes = [Note("left_out.by_need", measure=measure)]
    if option.kind == "present" and settings.present is not None:
        ranking, limits = option.limits.present, analysis.limits
        measure = ranked_by(analysis, settings.present, serves_highest(analysis.study, settings))
        waiting = np.average(limits.eligible * (1 - option.policy.reached), weights=limits.weight)
        notes = [Note("left_out.by_present", share=float(waiting), order=measure)]
    if ranking is not None and (last := last_served(analysis, option)) is not None:
        at = Rounded(last, float(np.nanstd(ranking.values)))
        notes.append(Note("need.line", at=at, measure=measure))
    return notes


def extremes_of(analysis: Analysis) -> Extremes:
    """By the settings' measure of need, or else by predicted outcomes. Tied rows count in part, and
    those whose need is blank do not count."""
    whole, order = analysis.simple_options.whole, analysis.sample.split.order
    limits, weight = whole.system.limits, analysis.sample.weight
    if limits.need is not None:
        weight = weight * ~np.isnan(limits.need.values[order])
    need = whole.system.need(whole.training, analysis.mixing).points(limits.x)[:, 0]
    place = np.unique(need.round(12), return_inverse=True)[1][order]
    share = np.bincount(place, weight) / weight.sum()
    above, below = 1 - share.cumsum(), share.cumsum() - share
    parts = ((FIFTH - beyond) / np.where(share > 0, share, 1) for beyond in (above, below))
    low, high = (part.clip(0, 1)[place] * weight for part in parts)
    return Extremes(need_measure(analysis), low, high)


def need_alerts(analysis: Analysis, winner: Option) -> Iterator[Note]:
    """That need may be upside down or noise, or that the rule favours the better-off."""
    if winner.kind in ("lottery", "nobody") or winner.is_blanket:
        return
    need, extremes = analysis.setup.targeting.need, extremes_of(analysis)
    predicted = need is None or need.column is None
    if not predicted and _lead_without(analysis, extremes.neediest > 0) > 0:
        yield Note("need.upside_down", measure=extremes.measure)
    reached = 1.0 - winner.policy.chances[0]
    picked = reached > np.average(reached, weights=analysis.sample.weight)
    if winner.kind == "neediest":
        if predicted and _lead_without(analysis, picked) >= 0:
            yield Note("need.unpredictable")
        return
    neediest, best_off = extremes.reached(winner.policy.final_chances)
    favoured = best_off >= max(neediest + _FAVOURED_POINTS, neediest * _FAVOURED_RATIO)
    # A forecast that is only noise can still run with the rule.
    if favoured and not (predicted and _lead_without(analysis, picked) <= 0):
        yield Note("need.favours", neediest=neediest, best_off=best_off, measure=extremes.measure)


def _lead_without(analysis: Analysis, some: Bools) -> int:
    """In control, are some rows (n,) clearly better off (1) or worse off (-1) than the rest?"""
    sample = analysis.sample
    rows = sample.arm == 0
    picked = some[rows].astype(int)
    if np.bincount(picked, minlength=2).min() < 2:
        return 0
    weight = (sample.weight / sample.propensity.received)[rows]
    gap = differences(sample.y[rows] @ analysis.mixing, picked, weight, sample.split.unit[rows])
    clear = abs(gap.estimate[0]) > critical_value(gap.freedom) * gap.std_error[0]
    return int(np.sign(gap.estimate[0])) * int(clear)


def need_curve(analysis: Analysis, progress: Progress = silent) -> pd.DataFrame:
    """By `priority`: the share of the neediest fifth that the default rule reaches, its held-out
    net `gain` over treating nobody, and the gain given up against a priority of 0, as `value`."""
    need = analysis.setup.targeting.need
    if need is None:
        raise InputError(Note("need.unset"))
    priorities = sorted({*_PRIORITIES.tolist(), round(need.priority, 9)})
    extremes, mixing, gains, reached = extremes_of(analysis), analysis.mixing, [], []
    judged = analysis.judged_folds(progress)
    for done, priority in enumerate(priorities):
        progress(done / len(priorities), step("fit_step.need"))
        system = replace(judged[-1].system, priority=priority)
        policy = held_out_default([replace(fold, system=system) for fold in judged], mixing)
        gains.append(analysis.net_gain(policy))
        reached.append(extremes.reached(policy.final_chances)[0])
    given_up = stack([gains[0] - gain for gain in gains]).columns()
    columns = {"neediest_reached": reached, "gain": stack(gains).value, **given_up}
    return pd.DataFrame(columns, pd.Index(priorities, name="priority"))
