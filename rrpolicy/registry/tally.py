"""How a list differs from the study, counted a batch at a time."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from rrpolicy.arrays import Ints
from rrpolicy.notes import Note, Rounded
from rrpolicy.policy.rule import RuleData
from rrpolicy.policy.strangers import Cloud, strangers
from rrpolicy.registry.batches import Batch

# A difference must be this large in the study's SDs, and this many standard errors, to be named.
_LARGE_SHIFT, _BEYOND_CHANCE = 0.25, 4.0
_SPREAD_RATIO, _ROWS_FOR_SPREAD = 3.0, 200
_MOST_NAMED = 5


class Tally:
    """`reasons` are those found so far for a row to be unlike anyone in the study. `unchecked`
    tells of what the list lacks the columns to show."""

    def __init__(self, rule: RuleData, cloud: Cloud | None) -> None:
        self.rule, self.cloud, self.rows = rule, cloud, 0
        self.reasons: list[Note] = []
        self._strangers: Counter[int] = Counter()
        self._sums = np.zeros((2, len(rule.features_used)))
        self.unchecked: list[Note] = []

    def add(self, batch: Batch) -> Ints:
        """Each row's (n,) first reason to be a stranger, counted from 1, or else 0."""
        rule, self.rows = self.rule, self.rows + len(batch.x)
        for i, j in enumerate(rule.features_used):
            gap = batch.x[:, j] - rule.training.mean[j]
            self._sums[:, i] += gap.sum(), gap @ gap
        absent = [test for test in rule.spec.filters if test.column not in batch.answers]
        self.unchecked = [Note("list.unchecked", "warning", filter=test.label) for test in absent]
        if (ids := rule.limits.unique_columns) and not {*ids} <= {*batch.names}:
            self.unchecked.append(Note("list.no_id", "warning", names=ids))
        why = np.zeros(len(batch.x), np.int16)
        for reason, rows in strangers(rule, batch.answers, batch.x, self.cloud):
            if (rows := rows & (why == 0)).any():
                if "column" in reason.values:
                    reason = Note(reason.code, column=batch.names[reason.values["column"]])
                self.reasons += [] if reason in self.reasons else [reason]
                why[rows] = number = self.reasons.index(reason) + 1
                self._strangers[number] += int(rows.sum())
        return why

    def strangers(self) -> list[Note]:
        """How many there are and why, if there are any."""
        whys = [
            Note("outside.count", rows=rows, why=self.reasons[number - 1])
            for number, rows in self._strangers.most_common()
        ]
        count = self._strangers.total()
        about = {"count": count, "share": count / max(self.rows, 1), "whys": _first_few(whys)}
        return [Note("outside.all", "warning", **about)] if count else []

    def differences(self) -> list[Note]:
        shifts = [note for _, note in sorted(self._shifts(), key=lambda pair: -pair[0])]
        return [Note("list.unlike", "warning", shifts=_first_few(shifts))] if shifts else []

    def _shifts(self) -> Iterator[tuple[float, Note]]:
        training = self.rule.training
        chance = _BEYOND_CHANCE * np.sqrt(1 / self.rows + 1 / training.rows)
        for j, (gap, square) in zip(
            self.rule.features_used, (self._sums / self.rows).T, strict=True
        ):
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


def _first_few(notes: list[Note]) -> list[Note]:
    more = len(notes) - _MOST_NAMED
    return [*notes[:_MOST_NAMED], Note("list.more", count=more)] if more > 0 else notes
