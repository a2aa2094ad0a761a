"""The answer. The app, the brief, the terminal and the API all show this, and add nothing to it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis, AnyPolicy, estimates_table
from rrpolicy.arrays import Bools
from rrpolicy.estimators.jackknife import Interval, Replicated
from rrpolicy.notes import Note
from rrpolicy.policy.options import SimpleRule, reach
from rrpolicy.policy.rule import RuleData
from rrpolicy.progress import Progress, silent
from rrpolicy.results.caveats import alerts, limitations
from rrpolicy.results.checks import open_problems
from rrpolicy.results.choice import (
    NextTrial,
    close_second,
    detectable_gain,
    hold_contest,
    next_trial,
)
from rrpolicy.results.comparison import Comparison, NamedPolicy, blanket_policy, compare
from rrpolicy.results.present import switch_from_present
from rrpolicy.results.sensitivity import WorstCase, worst_case

LEARNED_RULE = Note("policy.learned")


@dataclass(frozen=True)
class Contrast:
    """One of the comparisons in `Recommendation.outcomes`, by the prefix of its columns and the
    name of its flag. It is `recommended` if its policy is the one to follow."""

    policy: Note
    baseline: Note
    prefix: str
    flag: str
    recommended: bool


@dataclass(frozen=True)
class OutcomeChange:
    """The `change` in an outcome's own units, or None if there is none. `scaled` and `margin`
    give it in standard deviations, with higher better, to share an axis."""

    label: str
    change: Interval | None
    scaled: float
    margin: float
    worse: bool


class Recommendation:
    """What to do, for the request in an analysis's settings. The verdict is reached at once, and
    the rest when it is first read."""

    def __init__(self, analysis: Analysis, progress: Progress = silent) -> None:
        self.analysis, self.setup, self.request = analysis, analysis.setup, analysis.setup.request
        self.open_problems = [check.code for check in open_problems(analysis, progress)]
        self.learned = learned = analysis.learned(progress)
        progress(1.0, "Setting the rule against the simple ones")
        self.contest = hold_contest(
            analysis, learned.assignment, learned.constraints, analysis.mixing
        )
        progress(1.0, "Writing out the advice")
        self.verdict, self.evidence = self.contest.verdict, self.contest.evidence
        self.targets = self.contest.targets
        self.rule = self._judged(learned.rule)
        arms, best = analysis.study.arms, self.contest.best
        self.gain = self.contest.gains[best]
        self.alternative = dict(zip(arms.values, best.shares, strict=True))
        self.shares = dict(zip(arms.values, self.contest.shares, strict=True))
        self.alternative_name, self.reach = best.name(arms), reach(arms, self.contest.shares)
        self.simple_name = self.contest.simple_name(arms)
        self.switch = switch_from_present(analysis, self.contest)

    def _judged(self, rule: RuleData) -> RuleData:
        synthetic = self.setup.synthetic
        return replace(rule, verdict=self.verdict, evidence=self.evidence, synthetic=synthetic)

    @cached_property
    def simple_rule(self) -> RuleData:
        """The best simple rule, in the form that lists, files and SQL take."""
        if neediest := self.contest.neediest:
            constraints, decision = neediest.constraints, neediest.decision()
        else:
            constraints = self.analysis.learning.aims(self.request).constraints
            decision = self.contest.best.decision(constraints, self.setup.fitting.seed)
        rule = self.analysis.learning.records.rule(self.request, constraints, decision)
        return replace(self._judged(rule), simple=True)

    @cached_property
    def detectable_gain(self) -> float:
        return detectable_gain(self.analysis, self.contest)

    @cached_property
    def close_second(self) -> SimpleRule | None:
        return None if self.targets else close_second(self.analysis, self.contest)

    @cached_property
    def next_trial(self) -> NextTrial | None:
        return next_trial(self.analysis, self.contest, self.close_second)

    @cached_property
    def worst_case(self) -> WorstCase | None:
        return worst_case(self.analysis, self.contest)

    @cached_property
    def net_benefit(self) -> Interval:
        return self.analysis.net_gain(self.contest.winner, self.analysis.nobody).interval()

    @property
    def gain_over_present(self) -> Interval | None:
        return self.switch.gain if self.switch else None

    @cached_property
    def changes(self) -> dict[str, Replicated]:
        """By a contrast's prefix: the change in each outcome (k,), in its own units."""
        analysis = self.analysis
        policies: list[AnyPolicy] = [self.learned.assignment, self.contest.simple, analysis.nobody]
        learned, simple, nobody = map(analysis.outcome_values, policies)
        changes = (learned - simple, learned - nobody, simple - nobody)
        return dict(zip((each.prefix for each in self._all_contrasts()), changes, strict=True))

    def _clearly_worse(self, contrast: Contrast) -> Bools:
        """The outcomes (k,) whose intervals lie wholly on the bad side."""
        analysis, ends = self.analysis, self.changes[contrast.prefix].columns()
        best_case = np.where(analysis.study.outcomes.sign > 0, ends["ci_high"], -ends["ci_low"])
        return best_case < -1e-9 * analysis.models.untransformed.sample.y_scale

    @cached_property
    def outcomes(self) -> pd.DataFrame:
        table: dict[str, Any] = {}
        for contrast in self._all_contrasts():
            columns = self.changes[contrast.prefix].columns()
            table |= {contrast.prefix + name: column for name, column in columns.items()}
            table[contrast.flag] = self._clearly_worse(contrast)
        return pd.DataFrame(table, pd.Index(self.analysis.study.outcomes.names, name="outcome"))

    def _all_contrasts(self) -> list[Contrast]:
        simple, nobody, targets = self.simple_name, Note("policy.nobody"), self.targets
        return [
            Contrast(LEARNED_RULE, simple, "", "worse", targets),
            Contrast(LEARNED_RULE, nobody, "over_control_", "worse_than_control", targets),
            Contrast(simple, nobody, "alternative_", "alternative_worse_than_control", not targets),
        ]

    @property
    def contrasts(self) -> list[Contrast]:
        """Those worth showing, the recommended rule's first."""
        if self.contest.best == self.analysis.nobody:
            return self._all_contrasts()[1:2]
        return sorted(self._all_contrasts(), key=lambda contrast: not contrast.recommended)

    @cached_property
    def harms(self) -> list[Note]:
        """The outcomes that following the recommendation makes clearly worse."""
        labels = np.array(self.analysis.study.outcomes.labels, dtype=object)
        return [
            Note("harm", policy=contrast.policy, baseline=contrast.baseline, outcomes=worse)
            for contrast in self.contrasts
            if contrast.recommended and (worse := labels[self._clearly_worse(contrast)].tolist())
        ]

    @cached_property
    def alerts(self) -> list[Note]:
        """The caveats to read before acting."""
        return alerts(self.analysis, self.learned, self.contest)

    @cached_property
    def limitations(self) -> list[Note]:
        """The other caveats."""
        return limitations(self.analysis, self.learned, self.contest)

    def estimates(self) -> pd.DataFrame:
        """The ten estimates of `gain`."""
        analysis, policy, best = self.analysis, self.learned.assignment, self.contest.best
        dearer = analysis.charge(policy) - analysis.charge(best)
        return estimates_table(analysis.estimates(policy, best) - dearer[None])

    def against_control(self) -> Comparison:
        """The ten estimates of the learned rule's gain over treating nobody, before costs."""
        nobody = blanket_policy(self.analysis, 0)
        return compare(self.analysis, NamedPolicy(self.learned.assignment, LEARNED_RULE), nobody)

    def against_rule(self, **changes: Any) -> Interval:
        """The learned rule's paired gain over the one that other options give."""
        other = self.analysis.learned(**changes).assignment
        return self.analysis.net_gain(self.learned.assignment, other).interval()

    def outcome_changes(self, contrast: Contrast) -> list[OutcomeChange]:
        outcomes, found = self.analysis.study.outcomes, []
        own = self.changes[contrast.prefix].cells().tolist()
        scales = self.analysis.models.untransformed.sample.y_scale.tolist()
        about = outcomes.labels, outcomes.sign.tolist(), self._clearly_worse(contrast).tolist()
        for figures, scale, label, sign, worse in zip(own, scales, *about, strict=True):
            change = Interval(*figures)
            scaled, margin = change.value * sign / scale, change.margin / scale
            moves = change.std_error > 1e-9 * scale
            found.append(OutcomeChange(label, change if moves else None, scaled, margin, worse))
        return found
