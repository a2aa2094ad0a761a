"""The answer. The app, the brief, the terminal and the API all show this, and add nothing to it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis, Policy, estimates_table
from rrpolicy.arrays import Progress
from rrpolicy.notes import Note
from rrpolicy.policy.simple_rules import reach
from rrpolicy.results.caveats import alerts, limitations
from rrpolicy.results.checks import open_problems
from rrpolicy.results.comparison import Comparison, compare
from rrpolicy.results.contest import close_second, detectable_gain, hold_contest, reading_of
from rrpolicy.results.policies import NamedPolicy, blanket_policy
from rrpolicy.scores.jackknife import INTERVAL_COLUMNS, Interval
from rrpolicy.settings.options import Budget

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


class Recommendation:
    """What to do, for the request in an analysis's settings. The verdict is reached at once, and
    the rest when it is first read."""

    def __init__(self, analysis: Analysis, progress: Progress | None = None) -> None:
        self.analysis, self.setup, self.request = analysis, analysis.setup, analysis.setup.request
        self.learned = learned = analysis.learned(progress)
        self.contest = hold_contest(
            analysis, learned.assignment, learned.constraints, analysis.mixing
        )
        self.verdict, self.targets = self.contest.verdict, self.contest.targets
        self.open_problems = [check.code for check in open_problems(analysis)]
        self.rule = replace(learned.rule, verdict=self.verdict, synthetic=self.setup.synthetic)
        arms, best = analysis.study.arms, self.contest.best
        self.gain = self.contest.gains[best]
        self.alternative = dict(zip(arms.values, best.shares, strict=True))
        self.shares = dict(zip(arms.values, self.contest.shares, strict=True))
        self.alternative_name, self.reach = best.name(arms), reach(arms, self.contest.shares)

    @cached_property
    def detectable_gain(self) -> float:
        return detectable_gain(self.analysis, self.contest)

    @cached_property
    def outcomes(self) -> pd.DataFrame:
        """Flags mark intervals that lie wholly on the bad side."""
        analysis, outcomes = self.analysis, self.analysis.study.outcomes
        policies: list[Policy] = [self.learned.assignment, self.contest.best, analysis.nobody]
        learned, simple, nobody = map(analysis.outcome_values, policies)
        rounding = 1e-9 * analysis.fitted.untransformed.sample.y_scale
        table: dict[str, Any] = {}
        changes = (learned - simple, learned - nobody, simple - nobody)
        for contrast, change in zip(self._all_contrasts(), changes, strict=True):
            columns = change.columns()
            table |= {contrast.prefix + name: column for name, column in columns.items()}
            best_case = np.where(outcomes.sign > 0, columns["ci_high"], -columns["ci_low"])
            table[contrast.flag] = best_case < -rounding
        return pd.DataFrame(table, index=pd.Index(outcomes.names, name="outcome"))

    def _all_contrasts(self) -> list[Contrast]:
        simple, nobody, targets = self.alternative_name, Note("policy.nobody"), self.targets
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

    @property
    def headline(self) -> Note:
        if self.open_problems:
            return Note("headline.withheld", topics=[c.topic for c in open_problems(self.analysis)])
        return Note(f"headline.{self.verdict}", reach=self.reach, simple=self.alternative_name)

    @cached_property
    def findings(self) -> list[list[Note]]:
        """Paragraphs: the verdict, then what following it gains. `harms` come next.

        An open problem takes the place of both.
        """
        if self.open_problems:
            stands = [Note("as_it_stands", simple=self.alternative_name, gain=self.gain)]
            return [
                *(check.findings for check in open_problems(self.analysis)),
                [Note("how_to_settle", codes=self.open_problems)],
                *[stands] * (reading_of(self.gain, self.analysis.mixing) != "same"),
            ]
        analysis, worth = self.analysis, []
        if self.contest.best != analysis.nobody:
            # "Do not target" must not be read as "the programme does not work".
            gain = analysis.gain(self.contest.winner, analysis.nobody, analysis.mixing)
            worth.append(Note("gain_over_control", gain=gain.interval()))
        if isinstance(budget := self.request.budget, Budget):
            size = budget.size(len(analysis.study.arm))
            worth.append(Note("budget.total", total=budget.total, size=size))
        else:
            worth.append(Note("budget.none" if budget is None else "budget.share", share=budget))
        if not self.targets:
            return [self._why_not(), worth]
        beats = Note(
            "targeting_pays", simple=self.alternative_name, reach=self.reach, gain=self.gain
        )
        chances = self.learned.assignment.final_chances
        tied = np.average(chances.max(axis=0) < 1, weights=analysis.sample.weight)
        return [[beats, *[Note("lots.share", share=tied)] * bool(tied)], worth]

    def _why_not(self) -> list[Note]:
        arms, simple, unbeaten = (
            self.analysis.study.arms,
            self.alternative_name,
            self.contest.unbeaten,
        )
        notes = [Note("unsupported", simple=simple)]
        if second := close_second(self.analysis, self.contest):
            notes = [Note("unsupported_and_close", simple=simple, second=second.name(arms))]
        same = reading_of(self.gain, self.analysis.mixing) == "same"
        notes.append(Note("same_choice" if same else "learned_gain", simple=simple, gain=self.gain))
        if not unbeaten:
            notes.append(Note("one_arm_for_all"))
        elif self.contest.best not in unbeaten:
            notes.append(Note("unbeaten", rival=unbeaten[0].name(arms)))
        return [*notes, Note("detectable", gain=self.detectable_gain)]

    @cached_property
    def harms(self) -> list[Note]:
        """The outcomes that following the recommendation makes clearly worse."""
        labels = np.array(self.analysis.study.outcomes.labels, dtype=object)
        return [
            Note("harm", policy=contrast.policy, baseline=contrast.baseline, outcomes=worse)
            for contrast in self.contrasts
            if contrast.recommended and (worse := labels[self.outcomes[contrast.flag]].tolist())
        ]

    @property
    def paragraphs(self) -> list[list[Note]]:
        """The summary."""
        lead = [[self.headline]] if self.open_problems else []
        return [*lead, *self.findings, *([harm] for harm in self.harms)]

    @cached_property
    def alerts(self) -> list[Note]:
        """The caveats to read before acting."""
        return alerts(self.analysis, self.learned, self.gain)

    @cached_property
    def limitations(self) -> list[Note]:
        """The other caveats."""
        return limitations(self.analysis, self.learned, self.targets)

    def estimates(self) -> pd.DataFrame:
        """The ten estimates of `gain`."""
        return estimates_table(self.analysis.estimates(self.learned.assignment, self.contest.best))

    def against_control(self) -> Comparison:
        """The ten estimates of the learned rule's gain over treating nobody."""
        nobody = blanket_policy(self.analysis, 0)
        return compare(self.analysis, NamedPolicy(self.learned.assignment, LEARNED_RULE), nobody)

    def against_rule(self, **changes: Any) -> Interval:
        """The learned rule's paired gain over the one that other options give."""
        other = self.analysis.learned(**changes).assignment
        return self.analysis.gain(self.learned.assignment, other, self.analysis.mixing).interval()

    def outcome_changes(self, contrast: Contrast) -> pd.DataFrame:
        """By outcome: the `change` in its own units, or None if there is none. `scaled` and
        `margin` give it in standard deviations, with higher better, to share an axis."""
        outcomes = self.analysis.study.outcomes
        own = self.outcomes[[contrast.prefix + column for column in INTERVAL_COLUMNS]].to_numpy()
        scale = self.analysis.fitted.untransformed.sample.y_scale
        moved = zip(own.tolist(), own[:, 1] > 1e-9 * scale, strict=True)
        return pd.DataFrame(
            {
                "label": outcomes.labels,
                "change": [Interval(*row) if changes else None for row, changes in moved],
                "scaled": own[:, 0] * outcomes.sign / scale,
                "margin": (own[:, 3] - own[:, 0]) / scale,
                "worse": self.outcomes[contrast.flag].to_numpy(),
            }
        )
