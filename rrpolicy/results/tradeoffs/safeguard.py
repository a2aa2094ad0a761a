"""The best rule that does not lower one outcome: the sliders, with just enough weight added."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, require
from rrpolicy.estimators.jackknife import Interval
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.policy.folds import Fold
from rrpolicy.policy.options import Option
from rrpolicy.progress import step
from rrpolicy.results.tradeoffs import Explorer
from rrpolicy.results.weights import as_offered
from rrpolicy.settings.priorities import Priorities, blended, sliders_for

_HALVINGS = 10
_ONE_SIDED = 1.645
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Safeguard:
    """`priorities` give the safe `rule`; they are None when the current rule is already safe.

    `shares` are the outcome's part of the weight now and under those sliders.
    `before` and `after` are the outcome's gain over the baseline, in SDs, before and after the
    change. `cost` is the paired loss on the user's own index. The rule is `held_out` unless it
    had to be picked on the outcomes that score it.
    """

    priorities: Priorities | None
    shares: tuple[float, float]
    rule: Note
    baseline: Note
    before: Interval
    after: Interval
    cost: Interval
    held_out: bool
    outcomes: dict[Note, pd.DataFrame]

    def findings(self, label: str) -> list[list[Note]]:
        same = self.after.std_error < _ROUNDING and abs(self.after.value) < _ROUNDING
        code = "safeguard.same" if same else "safeguard.gain"
        rest = [Note(code, baseline=self.baseline, gain=self.after)]
        if self.priorities is None:
            code = "safeguard.kept" if self.after.value >= -_ROUNDING else "safeguard.predicted"
            first = Note(code, label=label, rule=self.rule)
        else:
            old, new = self.shares
            about = {"label": label, "rule": self.rule, "cost": self.cost}
            first = Note("safeguard.raise", old=old, new=new, **about)
            rest.append(Note("safeguard.without", gain=self.before))
        if not self.held_out:
            rest.append(Note("safeguard.not_held_out"))
        if self.after.ci_low < -_ROUNDING:
            failed = self.after.ci_high < -_ROUNDING
            rest.append(Note("safeguard.failed" if failed else "safeguard.unsure"))
        return [[first], rest]


def best_with_safeguard(
    explorer: Explorer,
    priorities: Priorities,
    outcome: str,
    baseline: Option,
    cautious: bool = False,
) -> Safeguard:
    """`cautious` aims above the baseline by enough to be about 95% sure of reaching it."""
    require([outcome], explorer.analysis.study.outcomes.names, "outcome")
    only = sliders_for([outcome])
    own, alone = explorer.mixing(priorities), explorer.mixing(only)
    standard = alone / alone.sum()
    # As large as the user's index, so that the search does not depend on the outcome's units.
    size = np.abs(own).sum()
    guarded = size * standard

    def change(choice: Choice) -> Interval:
        return explorer.analysis.gain(choice.winner.policy, baseline.policy, standard).interval()

    def at(tilt: float) -> Floats:
        return (1 - tilt) * own + tilt * guarded

    def keeps(choice: Choice, tilt: float) -> bool:
        if choice.targets and np.isfinite(tilts[-1]):
            return tilt >= tilts[-1]
        found = change(choice)
        return found.value - errors * found.std_error >= -_ROUNDING

    now, errors = explorer.choice(own), _ONE_SIDED if cautious else 0.0
    margin = errors * change(replace(now, winner=now.learned)).std_error * size
    folds = explorer.steps(explorer.folds, step("safeguard.seeking"))
    tilts = [least_tilt(explorer, fold, own, guarded, baseline, margin) for fold in folds]
    choice, applied, tilt, held_out = now, now, 0.0, True
    if not keeps(now, 0.0):
        tilt = min(tilts[-1], 1.0)
        choice = explorer.choice(*[at(min(found, 1.0)) for found in tilts])
        scored = tilts[-1] <= 1 and choice.targets
        held_out = scored and (applied := explorer.choice(at(tilt))).targets
    if not held_out:
        for tilt in explorer.steps(np.linspace(0.05, 1, 20).tolist(), step("safeguard.trying")):
            cancels = np.abs(at(tilt)).sum() <= _ROUNDING * size
            if not cancels and keeps(choice := explorer.choice(at(tilt)), tilt):
                break
        else:
            raise InputError(Note("safeguard.none"))
    sliders = blended([priorities, only], [1 - tilt, tilt * size / alone.sum()])
    old, new = (each.outcome_shares().get(outcome, 0.0) for each in (priorities, sliders))
    choices = {Note("safeguard.before"): now}
    if tilt:
        choices[Note("safeguard.after")] = choice
    was, becomes = (explorer.analysis.net_gain(c.winner.policy, own) for c in (now, choice))
    return Safeguard(
        priorities=as_offered(explorer.analysis, sliders) if tilt else None,
        shares=(old, new),
        rule=explorer.name(applied if held_out else choice),
        baseline=baseline.name,
        before=change(now),
        after=change(choice),
        cost=(was - becomes).interval(),
        held_out=held_out,
        outcomes={name: explorer.outcome_gains(c, baseline.policy) for name, c in choices.items()},
    )


def least_tilt(
    explorer: Explorer,
    fold: Fold,
    own: Floats,
    guarded: Floats,
    baseline: Option,
    margin: float = 0.0,
) -> float:
    """The least part of the weight to move from `own` to `guarded` for the predicted change in
    that outcome to reach the baseline's plus `margin`; infinite if none does."""
    # The learner shrinks average effects towards zero, which would hide part of any harm.
    shift = fold.shrinkage(guarded)
    level = fold.predicted(baseline.policy.chances[:, fold.rows], guarded, shift)
    least = level + margin - _ROUNDING * guarded.sum()

    def enough(tilt: float) -> bool:
        chances = explorer.chances_in(fold, (1 - tilt) * own + tilt * guarded)
        return fold.predicted(chances, guarded, shift) >= least

    if enough(0.0):
        return 0.0
    if not enough(1.0):
        return np.inf
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS if explorer.request.learner == "default" else _HALVINGS // 2):
        middle = (low + high) / 2
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high
