"""The answer. The app, the brief, the terminal and the API all show this, and add nothing to it."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rrpolicy.analysis import Analysis, estimates_table
from rrpolicy.arrays import Bools, Floats
from rrpolicy.cache import cached_property
from rrpolicy.errors import require
from rrpolicy.estimators.jackknife import Interval, Replicated
from rrpolicy.notes import Note
from rrpolicy.policy.choice import Choice
from rrpolicy.policy.options import Option
from rrpolicy.policy.rule import RuleData
from rrpolicy.progress import Progress, silent, step
from rrpolicy.results.caveats import alerts, limitations
from rrpolicy.results.checks import open_problems
from rrpolicy.results.comparison import Comparison, NamedPolicy, compare
from rrpolicy.results.next_trial import NextTrial, next_trial
from rrpolicy.results.sensitivity import WorstCase, worst_case


class Contrast(NamedTuple):
    option: Option
    baseline: Option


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
    """What to do, for the request in an analysis's settings. The choice is made at once, and the
    rest is worked out when it is first read."""

    def __init__(self, analysis: Analysis, progress: Progress = silent) -> None:
        self.analysis, self.setup, self.request = analysis, analysis.setup, analysis.setup.request
        self.open_problems = [check.code for check in open_problems(analysis, progress)]
        self._learned = analysis.learned(progress)
        progress(1.0, step("step.options"))
        choice = self.choice_under(analysis.mixing)
        self.choice = choice.withheld() if self.open_problems else choice
        self.winner, self.nobody = self.choice.winner, analysis.simple_options.nobody
        self._rules: dict[str, RuleData] = {}
        self._values: dict[Option, Replicated] = {}

    def choice_under(self, mixing: Floats) -> Choice:
        """With the same learned rule, whatever the index."""
        learning = self.analysis.learning
        chooser = learning.chooser(
            self.request, learning.folds(self.request), self.analysis.rank, mixing
        )
        return chooser.choose(self._learned)

    def is_recommended(self, option: Option) -> bool:
        return option is self.winner and not self.open_problems

    @property
    def recommended(self) -> str:
        """The winner's row in the table of options."""
        return self.choice.row_of(self.winner)

    @property
    def described(self) -> Option:
        """The winner or, since nothing can be said of treating nobody, the programme for all."""
        return self.choice.options["lottery"] if self.winner is self.nobody else self.winner

    def rule_for(self, name: str) -> RuleData:
        require([name], self.choice.options, "option")
        if name not in self._rules:
            option, writer = self.choice.options[name], self.analysis.learning.writer
            self._rules[name] = replace(
                writer.rule(self.request, option),
                verdict=self.choice.verdict,
                evidence=self.choice.evidence,
                recommended=self.is_recommended(option),
                synthetic=self.setup.synthetic,
            )
        return self._rules[name]

    def rule_of(self, option: Option) -> RuleData:
        return self.rule_for(self.choice.row_of(option))

    @cached_property
    def next_trial(self) -> NextTrial | None:
        return None if self.open_problems else next_trial(self.analysis, self.choice)

    @cached_property
    def worst_case(self) -> WorstCase | None:
        return None if self.open_problems else worst_case(self.analysis, self.choice)

    @cached_property
    def alerts(self) -> list[Note]:
        """The caveats to read before acting."""
        return alerts(self.analysis, self.choice)

    @cached_property
    def limitations(self) -> list[Note]:
        """The other caveats."""
        return limitations(self.analysis, self.choice)

    @property
    def main_caveats(self) -> list[Note]:
        """The three that matter most. That data are synthetic is said in every title."""
        return [n for n in (*self.alerts, *self.limitations) if n.code != "synthetic_data"][:3]

    @property
    def other_caveats(self) -> list[Note]:
        shown = {*map(id, self.main_caveats)}
        return [note for note in (*self.alerts, *self.limitations) if id(note) not in shown]

    def contrasts(self, option: Option) -> list[Contrast]:
        """Those worth showing: against treating nobody, then against what it would replace."""
        choice = self.choice
        rival = choice.default if option is self.winner else self.winner
        baselines = dict.fromkeys([self.nobody, rival])
        return [Contrast(option, baseline) for baseline in baselines if baseline is not option]

    def change(self, contrast: Contrast) -> Replicated:
        """In each outcome (k,), in its own units."""
        for option in contrast:
            if option not in self._values:
                self._values[option] = self.analysis.outcome_values(option.policy)
        return self._values[contrast.option] - self._values[contrast.baseline]

    def _clearly_worse(self, contrast: Contrast) -> Bools:
        """The outcomes (k,) whose intervals lie wholly on the bad side."""
        analysis, ends = self.analysis, self.change(contrast).columns()
        best_case = np.where(analysis.study.outcomes.sign > 0, ends["ci_high"], -ends["ci_low"])
        return best_case < -1e-9 * analysis.models.untransformed.sample.y_scale

    @cached_property
    def outcomes(self) -> pd.DataFrame:
        learned, other, table = self.choice.learned, self.choice.fallback, dict[str, Any]()
        for prefix, flag, contrast in [
            ("", "worse", Contrast(learned, other)),
            ("over_control_", "worse_than_control", Contrast(learned, self.nobody)),
            ("alternative_", "alternative_worse_than_control", Contrast(other, self.nobody)),
        ]:
            table |= {prefix + name: each for name, each in self.change(contrast).columns().items()}
            table[flag] = self._clearly_worse(contrast)
        return pd.DataFrame(table, pd.Index(self.analysis.study.outcomes.names, name="outcome"))

    @cached_property
    def harms(self) -> list[Note]:
        """The outcomes that following the recommendation makes clearly worse."""
        labels = np.array(self.analysis.study.outcomes.labels, dtype=object)
        return [
            Note("harm", policy=self.winner.name, baseline=contrast.baseline.name, outcomes=worse)
            for contrast in self.contrasts(self.winner)
            if (worse := labels[self._clearly_worse(contrast)].tolist())
        ]

    def outcome_changes(self, contrast: Contrast) -> list[OutcomeChange]:
        outcomes, found = self.analysis.study.outcomes, []
        own = self.change(contrast).cells().tolist()
        scales = self.analysis.models.untransformed.sample.y_scale.tolist()
        about = outcomes.labels, outcomes.sign.tolist(), self._clearly_worse(contrast).tolist()
        for figures, scale, label, sign, worse in zip(own, scales, *about, strict=True):
            change = Interval(*figures)
            scaled, margin = change.value * sign / scale, change.margin / scale
            moves = change.std_error > 1e-9 * scale
            found.append(OutcomeChange(label, change if moves else None, scaled, margin, worse))
        return found

    def estimates(self, contrast: Contrast) -> pd.DataFrame:
        """The ten estimates of its gain, after costs."""
        ours, theirs = (option.policy for option in contrast)
        dearer = self.analysis.accounts.charge(ours) - self.analysis.accounts.charge(theirs)
        return estimates_table(self.analysis.estimates(ours, theirs) - dearer[None])

    def against_control(self, option: Option) -> Comparison:
        """The ten estimates of its gain over treating nobody, before costs."""
        sides = (NamedPolicy(each.policy, each.name) for each in (option, self.nobody))
        return compare(self.analysis, next(sides), next(sides))

    def against_rule(self, **changes: Any) -> Interval:
        """The learned rule's paired gain over the one that other settings give."""
        other = self.analysis.net_gain(self.analysis.learned(**changes).policy)
        return (self.choice.gains[self.choice.learned] - other).interval()
