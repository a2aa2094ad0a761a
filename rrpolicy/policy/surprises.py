"""What a new list holds that a rule never saw: a warning if it is little, and else a refusal."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Floats
from rrpolicy.cache import cached_property
from rrpolicy.notes import Note
from rrpolicy.policy.rule import RuleData
from rrpolicy.study.features import Feature
from rrpolicy.study.selection import column_of
from rrpolicy.tables import values
from rrpolicy.tables.codes import codes_among, is_customary
from rrpolicy.tables.words import means_no_answer, scores_of

# In a shorter list, an age of 66 may stand apart by chance, and so may a run of blanks.
_ENOUGH_ROWS = 30
_FEW_ROWS = 5
_MOST_NAMED = 5
# Both a mean and an SD this many times the study's, or this much less, suggest another unit.
_UNIT_RATIO, _ROWS_FOR_UNIT, _LONGEST_TAIL = 8.0, 10, 30
# So do a mean and an SD that have moved less far, but in step, over enough rows.
_STEP_RATIO, _IN_STEP, _ROWS_IN_STEP = 2.5, 1.25, 100
# Stands for the unknown answers that are too many to count one by one.
_MORE = "..."


class Surprises:
    """Counts of the answers in the columns that a rule reads, over any number of batches."""

    def __init__(self, rule: RuleData) -> None:
        self.rule, self.rows = rule, 0
        self._blank: Counter[str] = Counter()
        self._negative: Counter[str] = Counter()
        self._known: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._sums: defaultdict[str, Floats] = defaultdict(lambda: np.zeros(4))
        self._unknown: defaultdict[str, Counter[str]] = defaultdict(Counter)

    def add(self, frame: pd.DataFrame) -> "Surprises":
        """The rows must be `in_own_codes`."""
        self.rows += len(frame)
        for name in self.rule.answer_columns:
            feature = next(f for f in self.rule.features if f.column == name)
            if answers := self.rule.answers_in(name):
                self._count_answers(column_of(frame, name), feature, {*answers})
            elif feature.kind == "number":
                self._count_amounts(column_of(frame, name), feature)
        return self

    def _count_answers(self, column: pd.Series, feature: Feature, answers: set[str]) -> None:
        name, unknown = feature.column, self._unknown[feature.column]
        cells, keys = values.categories(column, feature.missing_codes)
        blank, *sizes = np.bincount(cells + 1, minlength=len(keys) + 1).tolist()
        self._blank[name] += blank
        numbers = {values.as_number(a): a for a in answers if feature.numeric}
        for key, size in zip(keys, sizes, strict=True):
            if (own := numbers.get(values.as_number(key), key)) in answers:
                self._known[name][own] += size
            else:
                room = key in unknown or len(unknown) < capacity.CATEGORIES
                unknown[key if room else _MORE] += size

    def _count_amounts(self, column: pd.Series, feature: Feature) -> None:
        name, amounts = feature.column, values.numbers(column, feature.missing_codes)
        self._blank[name] += int(np.isnan(amounts).sum())
        if name in self._cost_columns:
            self._negative[name] += int((amounts < 0).sum())
        mean, spread = self._in_study(name)
        # A queue puts its blanks at one end, and the study's figures count them there.
        at_end = abs(feature.fill - mean) > spread
        given = np.nan_to_num(amounts, nan=feature.fill) if at_end else amounts[~np.isnan(amounts)]
        large = np.sign(np.abs(given[given != 0]) - abs(mean) - spread)
        self._sums[name] += len(given), given.sum(), given @ given, large.sum()
        for code in codes_among(*np.unique(amounts, return_counts=True), {}):
            if code < 0 or len(amounts) >= _ENOUGH_ROWS:
                self._unknown[name][str(code)] += int((amounts == code).sum())

    def notes(self) -> list[Note]:
        return [note for name in self.rule.answer_columns for note in self._notes_on(name)]

    def _notes_on(self, name: str) -> Iterator[Note]:
        own = [feature for feature in self.rule.features if feature.column == name]
        scored, blank = any(feature.scale for feature in own), self._blank[name]
        if unknown := self._unknown[name]:
            code = "unscored_values" if scored else "unseen_values"
            if answers := self.rule.answers_in(name):
                yield from self._mismatch(name, answers, scored)
            if name not in self.rule.training.categories:
                code = "codes_in_list"
            labels = self.rule.training.value_labels.get(name, {})
            bare = (values.as_number(key) for key in unknown if key not in labels)
            grave = code == "codes_in_list" and any(self._is_new_code(name, each) for each in bare)
            unseen = tuple(unknown)
            if len(unseen) > _MOST_NAMED:
                unseen = (*unseen[:_MOST_NAMED], _MORE)
            about = {"column": name, "rows": unknown.total(), "unseen": unseen}
            yield Note(code, "warning", grave=grave, **about)
        if name in self._sums:
            yield from self._other_unit(name)
        if blank:
            yield from self._blanks(name, blank)
        if self._negative[name]:
            yield Note("list.negative_cost", "error", column=name, rows=self._negative[name])

    def _blanks(self, name: str, blank: int) -> Iterator[Note]:
        rule, about = self.rule, {"column": name, "rows": blank}
        marks = [f.column == name and f.kind == "missing" for f in rule.features]
        need = rule.request.need if rule.kind in ("learned", "neediest") else None
        queued_by = rule.request.present if rule.kind == "present" else need and need.column
        if name in self._cost_columns:
            yield Note("list.blank_cost", "warning", grave=True, **about)
        elif name == queued_by and not np.any(rule.training.mean, where=marks):
            yield Note("list.blank_need", "warning", grave=True, **about)
        elif not any(marks):
            if blank >= _ENOUGH_ROWS and 2 * blank > self.rows:
                yield Note("list.mostly_blank", "error", size=self.rows, **about)
            else:
                yield Note("unseen_holes", "warning", unseen=(), **about)

    @cached_property
    def _cost_columns(self) -> set[str]:
        features = self.rule.decision.costs.feature
        return {self.rule.features[j].column for j in features if j is not None}

    def _is_new_code(self, name: str, value: float) -> bool:
        """Unlike a value that the study held too, or one well within its range."""
        mean, spread = self._in_study(name)
        usual = value > 0 and abs(value - mean) < 2 * spread
        known = self.rule.training.real_codes.get(name, ())
        return is_customary(value) and not (usual or value in known)

    def _in_study(self, name: str) -> tuple[float, float]:
        """An amount's mean and SD."""
        at = [feature.column for feature in self.rule.features].index(name)
        return self.rule.training.mean[at], self.rule.training.spread[at]

    def _other_unit(self, name: str) -> Iterator[Note]:
        rows, total, squares, large = self._sums[name]
        if rows < _ROWS_FOR_UNIT:
            return
        mean = total / rows
        study_mean, study_spread = self._in_study(name)
        now = np.array([abs(mean), max(squares / rows - mean**2, 0) ** 0.5])
        before = np.array([abs(study_mean), study_spread])
        if not (now.all() and before.all()):
            return
        ratios = now / before
        in_step = rows >= _ROWS_IN_STEP and ratios.max() < _IN_STEP * ratios.min()
        bar = _STEP_RATIO if in_step else _UNIT_RATIO
        grown = (ratios > bar).all() and (large > 0 or in_step)  # Not by a few wild values.
        # With a long tail, the study's figures may rest on one household that the list lacks.
        tail = np.clip(study_spread / abs(study_mean), 1, _LONGEST_TAIL)
        shrunk = (ratios * bar * tail < 1).all()
        if grown or shrunk:
            yield Note("list.unit", "warning", column=name, grave=True, now=mean, then=study_mean)

    def _mismatch(self, name: str, answers: tuple[str, ...], scored: bool) -> Iterator[Note]:
        """Refuse what is likelier the study's answers in other words than a few new ones."""
        rule, known = self.rule, self._known[name]
        labels = rule.training.value_labels.get(name, {})
        # A code that the study labelled, though nobody chose it, is no other spelling.
        unknown = {k: n for k, n in self._unknown[name].items() if k not in labels}
        new = rule.matching.answers.get(name, {})
        unknown = {k: n for k, n in unknown.items() if not (means_no_answer(k) or k in new)}
        lost, gone = sum(unknown.values()), [key for key in answers if key not in known]
        means = zip(rule.features, rule.training.mean, strict=True)
        shares = {f.level: mean for f, mean in means if f.column == name and f.level}
        usual = 1 / len(answers) if scored or not shares else 0
        expected = (lost + known.total()) * max((shares.get(k, usual) for k in gone), default=0)
        if (
            (lost > known.total() and lost >= (_FEW_ROWS if gone else _ENOUGH_ROWS))
            or (len(unknown) > 1 and not known)
            or (lost and gone and len(answers) == 2 and self.rows > 1)
            or (lost >= max(_FEW_ROWS, known.total() / 100) and expected >= 2 * _FEW_ROWS)
            # A step that the study lacks is no blank: it may lie at either end of the scale.
            or (scored and any(scores_of({*answers, key}) for key in unknown))
        ):
            ours = [f"{key} = {labels[key]}" if key in labels else key for key in answers]
            about = {"column": name, "rows": lost, "size": self.rows}
            yield Note("list.mismatch", "error", unknown=[*unknown], known=ours, **about)
