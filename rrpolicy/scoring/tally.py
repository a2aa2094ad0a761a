"""What a list of households was given, and how it differs from the study that made the rule."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rrpolicy.arrays import Ints
from rrpolicy.design.surprises import Surprise, surprises
from rrpolicy.errors import InputError
from rrpolicy.policy.rule import Rule
from rrpolicy.scoring.batches import Batch
from rrpolicy.scoring.budget_holding import funds_for
from rrpolicy.settings.options import Budget
from rrpolicy.tables.log import counted
from rrpolicy.text.numbers import in_words, number, percent

# A difference must be this large in the study's SDs, and this many standard errors, to be named.
_LARGE_SHIFT, _BEYOND_CHANCE = 0.25, 4.0
_SPREAD_RATIO, _ROWS_FOR_SPREAD = 3.0, 200
_MOST_NAMED = 5


def rule_cautions(rule: Rule) -> Iterator[str]:
    """What anyone about to use the rule should know."""
    if rule.verdict == "blanket":
        yield (
            "The study did not support targeting (verdict: blanket). This rule was not shown to "
            "beat giving everyone the same arm, or a lottery of the same cost."
        )
    if rule.synthetic:
        yield "This rule was learned from synthetic data. Do not use it on real households."


class Tally:
    """Running totals, whose size does not depend on the number of rows."""

    def __init__(self, rule: Rule) -> None:
        self.rule, self.used = rule, rule.decision.features_used()
        self.counts, self.spend = np.zeros(len(rule.arms), dtype=np.int64), 0.0
        self._sums = np.zeros((2, len(self.used)))
        self._surprises: dict[tuple[str, bool], Surprise] = {}
        self._failing: Counter[str] = Counter()
        self._unchecked: dict[str, None] = {}

    @property
    def rows(self) -> int:
        return int(self.counts.sum())

    def add(self, batch: Batch, arm: Ints) -> None:
        rule = self.rule
        self.counts += np.bincount(arm, minlength=len(self.counts))
        self.spend += float(batch.costs[np.arange(len(arm)), arm].sum())
        for i, j in enumerate(self.used):
            gap = batch.x[:, j] - rule.training.mean[j]
            self._sums[:, i] += gap.sum(), gap @ gap
        for new in surprises(batch.answers, rule.columns, rule.features, rule.training.categories):
            old = self._surprises.get(key := (new.column, bool(new.unseen)), Surprise("", 0))
            examples = tuple(dict.fromkeys(old.unseen + new.unseen))[: _MOST_NAMED + 1]
            self._surprises[key] = replace(new, rows=old.rows + new.rows, unseen=examples)
        for test in rule.training.spec.filters:
            codes = rule.training.spec.missing_codes.get(test.column, ())
            try:
                self._failing[str(test)] += int(
                    (~test.keeps(batch.answers[test.column], codes)).sum()
                )
            except (KeyError, InputError):
                self._unchecked[str(test)] = None

    def summary(self) -> str:
        parts = [
            f"“{label}” to {count:,} ({percent(count / self.rows)})"
            for label, count in zip(self.rule.arms.labels, self.counts, strict=True)
            if count
        ]
        text = f"Of {counted(self.rows, 'household')}, this gives {in_words(parts)}."
        if isinstance(self.rule.training.request.budget, Budget):
            text += f" That costs {number(self.spend)}, of a budget of {number(self._funds())}."
        return text

    def overspend(self) -> str | None:
        if self.rule.training.spend_limit is None or self.spend <= self._funds() * (1 + 1e-9):
            return None
        if isinstance(self.rule.training.request.budget, Budget):
            over = number(self.spend - self._funds())
            return f"This list is over budget by {over}: its budget is {number(self._funds())}."
        places = int(self._funds() * (1 + 1e-9))
        return f"This list is over budget: it treats {self.spend:,.0f}, with places for {places:,}."

    def differences(self) -> Iterator[str]:
        """Ways in which the list is not what the rule was learned on."""
        for surprise in self._surprises.values():
            if len(surprise.unseen) > _MOST_NAMED:
                surprise = replace(surprise, unseen=(*surprise.unseen[:_MOST_NAMED], "..."))
            yield str(surprise)
        for test, rows in self._failing.items():
            if rows:
                yield (
                    f"{rows:,} rows fail the study's filter {test}. They were given an arm, "
                    "but the study says nothing about households like them."
                )
        for test in self._unchecked:
            yield f"The study kept only rows where {test}. That cannot be checked on this list."
        if shifts := sorted(self._shifts(), reverse=True):
            named = "; ".join(text for _, text in shifts[:_MOST_NAMED])
            more = f"; and {len(shifts) - _MOST_NAMED} more" if len(shifts) > _MOST_NAMED else ""
            yield (
                f"This population is unlike the study's, so its gains may differ: {named}{more}. "
                "Check the units and the coding."
            )

    def _funds(self) -> float:
        return funds_for(self.rule, self.rows) or 0.0

    def _shifts(self) -> Iterator[tuple[float, str]]:
        training = self.rule.training
        chance = _BEYOND_CHANCE * np.sqrt(1 / self.rows + 1 / training.rows)
        for j, (gap, square) in zip(self.used, (self._sums / self.rows).T, strict=True):
            feature, mean, spread = self.rule.features[j], training.mean[j], training.spread[j]
            ours, numeric = np.sqrt(max(square - gap**2, 0.0)), feature.kind == "number"
            if abs(gap) > spread * max(_LARGE_SHIFT, chance) > 0:
                now, then = (number(v, gap) if numeric else percent(v) for v in (mean + gap, mean))
                verb = "averages" if numeric else "is"
                yield abs(gap) / spread, f"'{feature.label}' {verb} {now}, against {then}"
            elif (
                numeric
                and self.rows >= _ROWS_FOR_SPREAD
                and not spread / _SPREAD_RATIO <= ours <= spread * _SPREAD_RATIO
            ):
                yield (
                    0.0,
                    f"'{feature.label}' has an SD of {number(ours)}, against {number(spread)}",
                )
