"""The best rule that does not lower one outcome: the sliders, with just enough weight added."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError, require
from rrpolicy.results.simple_rules import SimpleRule
from rrpolicy.results.tradeoffs.explorer import Choice, Explorer, Fold
from rrpolicy.results.tradeoffs.outcomes import outcome_changes
from rrpolicy.scores.jackknife import Interval
from rrpolicy.settings.priorities import Priorities, blended, sliders_for
from rrpolicy.text.numbers import index_unit, with_interval

NOW, FLOORED = "Your weights", "With the floor"
_HALVINGS = 10
_ONE_SIDED = 1.645
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Floor:
    """`priorities` give the floored `rule`; they are None when the present rule keeps the floor.

    `shares` are the outcome's part of the weight now and under those sliders.
    `before` and `after` are the outcome's gain over the baseline, in SDs, without and with the
    floor. `cost` is the paired loss on the user's own index. The rule is `held_out` unless it
    had to be picked on the outcomes that score it.
    """

    priorities: Priorities | None
    shares: tuple[float, float]
    rule: str
    baseline: str
    before: Interval
    after: Interval
    cost: Interval
    held_out: bool
    outcomes: dict[str, pd.DataFrame]
    unit: str

    def summary(self, label: str) -> list[str]:
        before, after = (with_interval(change, "SD") for change in (self.before, self.after))
        against = f"Compared with {self.baseline}, its gain on that outcome is {after}."
        if self.after.std_error < _ROUNDING and abs(self.after.value) < _ROUNDING:
            against = "That is the very rule that it is compared with."
        if self.priorities is None:
            keep = "already keep" if self.after.value >= -_ROUNDING else "are predicted to keep"
            sentences = [f"Your weights {keep} the floor on {label}, with {self.rule}.", against]
        else:
            cost = with_interval(self.cost, self.unit, False)
            old, new = (f"{share:.0%}".replace("-", "−") for share in self.shares)
            sentences = [
                f"To protect {label}, raise its weight from {old} to {new}, which leads to "
                f"{self.rule}. By your own weights, that costs {cost}.",
                f"{against} Without the floor, the gain is {before}.",
            ]
        if not self.held_out:
            sentences.append(
                "The data do not support targeting at just the weight that the floor needs, so "
                "this rule was picked on the same data that score it."
            )
        if self.after.ci_high < -_ROUNDING:
            sentences.append("On unseen households the floor clearly failed. Do not rely on it.")
        elif self.after.ci_low < -_ROUNDING:
            sentences.append("The interval reaches below zero, so some loss is still possible.")
        return sentences


def best_with_floor(
    explorer: Explorer,
    priorities: Priorities,
    outcome: str,
    baseline: SimpleRule,
    cautious: bool = False,
) -> Floor:
    """`cautious` aims above the baseline by enough to be about 95% sure of reaching it."""
    study = explorer.analysis.study
    require([outcome], study.outcomes.names, "outcome")
    own, alone = explorer.mixing(priorities), explorer.analysis.index({outcome: 1.0}).mixing
    standard = alone / alone.sum()
    # As large as the user's index, so that the search does not depend on the outcome's units.
    size = np.abs(own).sum()
    protected = size * standard

    def change(choice: Choice) -> Interval:
        return (
            explorer.value(choice.policy, standard) - explorer.value(baseline, standard)
        ).interval()

    def at(tilt: float) -> Floats:
        return (1 - tilt) * own + tilt * protected

    def keeps(choice: Choice, tilt: float) -> bool:
        if choice.targets and np.isfinite(tilts[-1]):
            return tilt >= tilts[-1]
        found = change(choice)
        return found.value - errors * found.std_error >= -_ROUNDING

    now, errors = explorer.recommend(own), _ONE_SIDED * cautious
    margin = errors * change(replace(now, targets=True)).std_error * size
    parts = explorer.steps(explorer.parts, "Finding the weight that the floor needs")
    tilts = [least_tilt(part, own, protected, baseline, margin) for part in parts]
    choice, tilt, held_out = now, 0.0, True
    if not keeps(now, 0.0):
        tilt = min(tilts[-1], 1.0)
        choice = explorer.choose([at(min(found, 1.0)) for found in tilts])
        held_out = tilts[-1] <= 1 and choice.targets and explorer.recommend(at(tilt)).targets
    if not held_out:
        for tilt in explorer.steps(np.linspace(0.05, 1, 20).tolist(), "Trying simple rules"):
            if np.abs(at(tilt)).sum() > _ROUNDING * size and keeps(
                choice := explorer.recommend(at(tilt)), tilt
            ):
                break
        else:
            raise InputError(
                "No rule was found that keeps this floor. Drop the safety margin, compare with "
                "another rule, or loosen the limits on the Targeting page."
            )
    amounts = [1 - tilt, tilt * size / alone.sum()]
    sliders = blended([priorities, sliders_for([outcome])], amounts)
    old, new = (each.outcome_shares().get(outcome, 0.0) for each in (priorities, sliders))
    choices = {NOW: now, FLOORED: choice} if tilt else {NOW: now}
    return Floor(
        priorities=sliders if tilt else None,
        shares=(old, new),
        rule=explorer.describe(choice),
        baseline=baseline.describe(study.arms),
        before=change(now),
        after=change(choice),
        cost=(explorer.value(now.policy, own) - explorer.value(choice.policy, own)).interval(),
        held_out=held_out,
        outcomes=outcome_changes(explorer, choices, baseline),
        unit=index_unit(study),
    )


def least_tilt(
    part: Fold, own: Floats, protected: Floats, baseline: SimpleRule, margin: float = 0.0
) -> float:
    """The least part of the weight to move from `own` to `protected` for the predicted change in
    that outcome to reach the baseline's plus `margin`; infinite if none does."""
    # The learner shrinks average effects towards zero, which would hide part of any harm.
    shift = part.shrinkage(protected)
    floor = part.predicted(baseline, protected, shift) + margin - _ROUNDING * protected.sum()

    def enough(tilt: float) -> bool:
        arms = part.arms((1 - tilt) * own + tilt * protected)
        return part.predicted(arms, protected, shift) >= floor

    if enough(0.0):
        return 0.0
    if not enough(1.0):
        return np.inf
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high
