"""What a rule gives a list, and how the list differs from the study."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from rrpolicy.arrays import Ints
from rrpolicy.errors import InputError
from rrpolicy.export.batches import Batch, ListFile
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.rule import RuleData
from rrpolicy.settings.methods import Budget
from rrpolicy.text.wording import Wording

# A difference must be this large in the study's SDs, and this many standard errors, to be named.
_LARGE_SHIFT, _BEYOND_CHANCE = 0.25, 4.0
_SPREAD_RATIO, _ROWS_FOR_SPREAD = 3.0, 200
_MOST_NAMED = 5


def funds_for(rule: RuleData, rows: int) -> float | None:
    """The budget per household times the rows, but no more than a stated population's total."""
    limit, budget = rule.training.spend_limit, rule.request.budget
    if limit is not None and isinstance(budget, Budget) and budget.households:
        return min(limit * rows, budget.total)
    return None if limit is None else limit * rows


class Tally:
    """Running totals, whose size does not depend on the number of rows."""

    def __init__(self, rule: RuleData) -> None:
        self.rule, self.used = rule, rule.decision.features_used()
        self.counts, self.spend = np.zeros(len(rule.arms), dtype=np.int64), 0.0
        self._sums = np.zeros((2, len(self.used)))
        self._without_id: Counter[str] = Counter()
        self._failing: Counter[str] = Counter()
        self._unchecked: dict[str, None] = {}

    @property
    def rows(self) -> int:
        return int(self.counts.sum())

    def add(self, batch: Batch, arm: Ints) -> None:
        rule, training = self.rule, self.rule.training
        self.counts += np.bincount(arm, minlength=len(self.counts))
        self.spend += float(batch.costs[np.arange(len(arm)), arm].sum())
        for i, j in enumerate(self.used):
            gap = batch.x[:, j] - training.mean[j]
            self._sums[:, i] += gap.sum(), gap @ gap
        for note in rule.doubts_on_lots(batch.answers, batch.x):
            self._without_id[note.code] += note.rows
        for test in rule.spec.filters:
            codes = rule.spec.missing_codes.get(test.column, ())
            try:
                kept = test.keeps(batch.answers[test.column], codes)
                self._failing[str(test)] += int((~kept).sum())
            except (KeyError, InputError):
                self._unchecked[str(test)] = None

    def summary(self) -> Note:
        arms = [
            Note("list.arm", arm=label, count=count, share=count / self.rows)
            for label, count in zip(self.rule.arms.labels, self.counts, strict=True)
            if count
        ]
        code = "list.gives_for" if isinstance(self.rule.request.budget, Budget) else "list.gives"
        funds = funds_for(self.rule, self.rows) or 0.0
        return Note(code, size=self.rows, arms=arms, spend=self.spend, funds=funds)

    def overspend(self) -> list[Note]:
        funds = funds_for(self.rule, self.rows)
        if funds is None or self.spend <= funds * (1 + 1e-9):
            return []
        if isinstance(self.rule.request.budget, Budget):
            return [Note("list.over_total", over=self.spend - funds, funds=funds)]
        return [Note("list.over_places", spend=self.spend, places=int(funds * (1 + 1e-9)))]

    def doubts(self, file: ListFile, reviewed: bool) -> list[Note]:
        """Every warning. A grave one refuses the list, unless the user has `reviewed` it."""
        used = (None, *self.rule.columns)
        grave = [note for note in file.warnings if note.is_grave and note.column in used]
        if grave and not reviewed:
            raise InputError(Wording(self.rule.spec.unit)([*grave, Note("list.withheld")]))
        return [*file.warnings, *self.lots(), *self.differences()]

    def lots(self) -> list[Note]:
        """Warnings on rows that drew lots with no id."""
        names = self.rule.id_columns
        return [Note(code, names=names, rows=rows) for code, rows in self._without_id.items()]

    def differences(self) -> Iterator[Note]:
        """Ways in which the list is not what the rule was learned on."""
        yield from (Note("list.filtered", filter=f, rows=n) for f, n in self._failing.items() if n)
        yield from (Note("list.unchecked", filter=test) for test in self._unchecked)
        if shifts := [note for _, note in sorted(self._shifts(), key=lambda pair: -pair[0])]:
            if len(shifts) > _MOST_NAMED:
                shifts[_MOST_NAMED:] = [Note("list.more", count=len(shifts) - _MOST_NAMED)]
            yield Note("list.unlike", shifts=shifts)

    def _shifts(self) -> Iterator[tuple[float, Note]]:
        training = self.rule.training
        chance = _BEYOND_CHANCE * np.sqrt(1 / self.rows + 1 / training.rows)
        for j, (gap, square) in zip(self.used, (self._sums / self.rows).T, strict=True):
            feature, mean, spread = self.rule.features[j], training.mean[j], training.spread[j]
            ours, numeric = np.sqrt(max(square - gap**2, 0.0)), feature.kind == "number"
            if abs(gap) > spread * max(_LARGE_SHIFT, chance) > 0:
                now, then = (Rounded(v, gap) if numeric else v for v in (mean + gap, mean))
                code = "list.mean" if numeric else "list.share"
                if j == self.rule.lot_feature:
                    code = "list.blanks"  # Lots blur its mean, which is no share.
                yield abs(gap) / spread, Note(code, label=feature.label, now=now, then=then)
            elif (
                numeric
                and self.rows >= _ROWS_FOR_SPREAD
                and not spread / _SPREAD_RATIO <= ours <= spread * _SPREAD_RATIO
            ):
                yield 0.0, Note("list.spread", label=feature.label, now=ours, then=spread)
