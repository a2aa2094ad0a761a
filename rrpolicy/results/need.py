"""Need against gain: whom a policy reaches, and what reaching the neediest gives up."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis
from rrpolicy.arrays import Bools, Floats
from rrpolicy.errors import InputError
from rrpolicy.estimators.jackknife import critical_value, stack
from rrpolicy.estimators.plain import differences
from rrpolicy.estimators.policy import Policy
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.folds import held_out, matched_points
from rrpolicy.policy.neediest import NeediestFirst
from rrpolicy.progress import Progress, silent
from rrpolicy.results.choice import Contest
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
        """The share of each that gets a place, under chances (arms, n) or (arms, 1)."""
        reached = np.broadcast_to(1.0 - chances[0], self.neediest.shape)
        low, high = (float(w @ reached / w.sum()) for w in (self.neediest, self.best_off))
        return low, high


def need_measure(analysis: Analysis) -> Note:
    need = analysis.setup.targeting.need
    if need is None or need.column is None:
        return Note("need.predicted")
    code = "need.highest" if need.highest_first else "need.lowest"
    return Note(code, label=label_of(analysis.study.frame, need.column))


def who_waits(analysis: Analysis, neediest: NeediestFirst) -> list[Note]:
    """With the value of need at which places run out, if one value draws that line."""
    notes = [Note("left_out.by_need", measure=need_measure(analysis))]
    constraints, chances = neediest.constraints, neediest.assignment.final_chances[neediest.arm]
    if constraints.need is None or chances.min() == chances.max():
        return notes
    need = constraints.x[analysis.sample.split.order, constraints.need]
    served, rest = need[chances > 0], need[chances < 1]
    if served.max() <= rest.min() or served.min() >= rest.max():
        last = served.max() if served.max() <= rest.min() else served.min()
        notes.append(Note("need.line", at=Rounded(float(last), float(need.std()))))
    return notes


def extremes_of(analysis: Analysis) -> Extremes:
    """By the settings' measure of need, or else by predicted outcomes. Tied rows count in part."""
    need = analysis.setup.targeting.need
    if need is None or need.column is None:
        return _extremes(analysis)
    key = ("extremes", need.column, need.highest_first)
    return analysis.models.results.get(key, lambda: _extremes(analysis))


def _extremes(analysis: Analysis) -> Extremes:
    learning, weight = analysis.learning, analysis.sample.weight
    aims = learning.aims(analysis.setup.targeting)
    need = aims.need_of(learning.sets[-1], analysis.mixing).points(aims.constraints.x)[:, 0]
    place = np.unique(need.round(12), return_inverse=True)[1][analysis.sample.split.order]
    share = np.bincount(place, weight) / weight.sum()
    above, below = 1 - share.cumsum(), share.cumsum() - share
    low, high = (((FIFTH - beyond) / share).clip(0, 1)[place] * weight for beyond in (above, below))
    return Extremes(need_measure(analysis), low, high)


def need_alerts(analysis: Analysis, contest: Contest) -> list[Note]:
    """That need may be upside down or noise, or that the rule favours the better-off."""
    need, winner = analysis.setup.targeting.need, contest.winner
    if not isinstance(winner, Policy):
        return []
    predicted, extremes = need is None or need.column is None, extremes_of(analysis)
    upside_down = not predicted and _lead_without(analysis, extremes.neediest > 0) > 0
    notes = [Note("need.upside_down", measure=extremes.measure)] * upside_down
    reached = 1.0 - winner.chances[0]
    picked = reached > np.average(reached, weights=analysis.sample.weight)
    if contest.neediest is not None:
        blind = predicted and _lead_without(analysis, picked) >= 0
        return notes + [Note("need.unpredictable")] * blind
    neediest, best_off = extremes.reached(winner.final_chances)
    if best_off < max(neediest + _FAVOURED_POINTS, neediest * _FAVOURED_RATIO):
        return notes
    # A forecast that is only noise can still run with the rule.
    if predicted and _lead_without(analysis, picked) <= 0:
        return notes
    favours = Note("need.favours", neediest=neediest, best_off=best_off, measure=extremes.measure)
    return [*notes, favours]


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
        aims = replace(judged[-1].aims, need=replace(need, priority=priority))
        folds = [replace(fold, aims=aims) for fold in judged]
        points = matched_points(folds, [mixing] * len(folds))
        policy = held_out(folds, [f.chances(own) for f, own in zip(folds, points, strict=True)])
        gains.append(analysis.net_gain(policy, analysis.nobody))
        reached.append(extremes.reached(policy.final_chances)[0])
    given_up = stack([gains[0] - gain for gain in gains]).columns()
    columns = {"neediest_reached": reached, "gain": stack(gains).value, **given_up}
    return pd.DataFrame(columns, pd.Index(priorities, name="priority"))
