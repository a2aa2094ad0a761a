"""Need against gain: whom a policy reaches, and what reaching the neediest gives up."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats
from rrpolicy.errors import InputError
from rrpolicy.estimators.jackknife import critical_value, stack
from rrpolicy.estimators.plain import differences
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.folds import held_out_default
from rrpolicy.policy.options import Option
from rrpolicy.progress import Progress, silent
from rrpolicy.study.selection import label_of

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
    notes = [Note("left_out.by_need", measure=need_measure(analysis))]
    if option.kind == "present" and settings.present is not None:
        ranking, limits = option.limits.present, analysis.limits
        order = ranked_by(analysis, settings.present, settings.highest_first)
        waiting = np.average(limits.eligible * (1 - option.policy.reached), weights=limits.weight)
        notes = [Note("left_out.by_present", share=float(waiting), order=order)]
    if ranking is not None and (last := last_served(analysis, option)) is not None:
        notes.append(Note("need.line", at=Rounded(last, float(np.nanstd(ranking.values)))))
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
        raise InputError("Say what need is first: give the option need a Need, or a column.")
    priorities = sorted({*_PRIORITIES.tolist(), round(need.priority, 9)})
    extremes, mixing, gains, reached = extremes_of(analysis), analysis.mixing, [], []
    judged = analysis.judged_folds(progress)
    for done, priority in enumerate(priorities):
        progress(done / len(priorities), "Weighing need against gain")
        system = replace(judged[-1].system, priority=priority)
        policy = held_out_default([replace(fold, system=system) for fold in judged], mixing)
        gains.append(analysis.net_gain(policy))
        reached.append(extremes.reached(policy.final_chances)[0])
    given_up = stack([gains[0] - gain for gain in gains]).columns()
    columns = {"neediest_reached": reached, "gain": stack(gains).value, **given_up}
    return pd.DataFrame(columns, pd.Index(priorities, name="priority"))
