"""SQL that makes a rule's features from its cells, as `design.features` does."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd

from rrpolicy.design.features import Feature, encode_column
from rrpolicy.policy.rule import LearnedRule
from rrpolicy.scoring.sql_cells import Cells
from rrpolicy.scoring.sql_labels import Labels
from rrpolicy.scoring.sql_steps import Steps, case
from rrpolicy.tables.values import LARGEST_NUMBER, as_number, category_key

_MISSING_NUMBERS = ("", ".", "na", "n/a", "nan", "-nan", "null")

Known = list[tuple[str, float]]


@dataclass(frozen=True)
class Features:
    rule: LearnedRule
    steps: Steps

    @cached_property
    def cells(self) -> Cells:
        codes = {coding.column: tuple(coding.labels) for coding in self.rule.codings}
        return Cells(self.rule.training.categories, codes, self.steps)

    @cached_property
    def _labels(self) -> dict[str, Labels]:
        return {c.column: Labels(c, self.cells) for c in self.rule.codings if c.labels}

    def faults(self) -> list[str]:
        """Tests of whether a row holds a cell that `predict` would refuse."""
        used = [self._as_read(j) for j in self.rule.decision.features_used()]
        numeric = {f.column: f for f in used if f.numeric and not f.scale}
        labelled = [self._labels[n] for n in self.rule.answer_columns if n in self._labels]
        unclear = [test for labels in labelled for test in labels.unclear()]
        return [*map(self._is_unreadable, numeric.values()), *unclear]

    def known(self, position: int) -> Known:
        """Tests to be tried in order, each with the value that it gives the feature."""
        feature = self._as_read(position)
        by_word = self._by_word(feature, self.otherwise(position))
        return by_word + self._by_value(feature)

    def otherwise(self, position: int) -> float | None:
        """The feature's value where no known test holds; None where it is the cell's own number."""
        feature = self.rule.features[position]
        if feature.scale:
            return _encoded(feature, math.nan)
        return None if feature.kind == "number" else 0.0

    def _as_read(self, position: int) -> Feature:
        """Among labelled categories, other text is a new category and no fault."""
        feature = self.rule.features[position]
        labels = self._labels.get(feature.column)
        return replace(feature, numeric=False) if labels and labels.coding.categorical else feature

    def _by_word(self, feature: Feature, otherwise: float | None) -> Known:
        if not (labels := self._labels.get(feature.column)):
            return []
        codes = pd.Series([*labels.codes.values()], dtype="str", name=feature.column)
        words = pd.Series([*labels.codes], dtype="str")
        given = encode_column(codes, [feature])[:, 0]
        if feature.numeric and not feature.scale:
            needed = words.notna()
        else:
            # The rest would come to the same as any other text.
            as_text = encode_column(words, [feature])[:, 0]
            needed = (given != otherwise) | (as_text != otherwise)
        groups = words[needed].groupby(given[needed])
        return [(labels.is_one_of([*alike]), value) for value, alike in groups]

    def _by_value(self, feature: Feature) -> Known:
        name, cells = feature.column, self.cells
        codes = {category_key(code) for code in feature.missing_codes}
        if feature.scale:
            return [
                (cells.is_in(name, [category_key(answer)]), _encoded(feature, score))
                for answer, score in feature.scale
                if answer and answer not in codes
            ]
        if not feature.numeric:
            keys = ["", *sorted(codes)] if feature.kind == "missing" else [feature.level or ""]
            return [(cells.is_in(name, keys), 1.0)]
        missing = [self._lacks_number(feature)]
        if numbers := _codes(feature):
            missing.append(cells.equals(name, numbers))
        known = [(test, _encoded(feature, math.nan)) for test in missing]
        if feature.kind == "level" and math.isfinite(level := as_number(feature.level)):
            known.append((cells.equals(name, [level]), 1.0))
        return known

    def _is_unreadable(self, feature: Feature) -> str:
        """Whether the cell holds neither a number, a label nor a sign that it is missing."""
        cell, number = self.cells.read(feature.column), self.steps.sql.number
        readable = [f"ABS({cell}) <= {number(LARGEST_NUMBER)}", self._is_blank(feature)]
        readable += [f"{cell} = {number(c)}" for c in _codes(feature) if abs(c) > LARGEST_NUMBER]
        if (labels := self._labels.get(feature.column)) and labels.codes:
            readable.append(labels.is_one_of([*labels.codes]))
        return case([f"WHEN {test} THEN 0" for test in readable], "1") + " = 1"

    def _lacks_number(self, feature: Feature) -> str:
        """An expression has already turned away the rows that are unreadable."""
        if self.steps.inline:
            return self._is_blank(feature)
        cell = self.cells.read(feature.column)
        return f"{cell} IS NULL OR ABS({cell}) > {self.steps.sql.number(LARGEST_NUMBER)}"

    def _is_blank(self, feature: Feature) -> str:
        words = [category_key(c) for c in feature.missing_codes if not math.isfinite(as_number(c))]
        return self.cells.is_spelt(self.cells.text(feature.column), [*_MISSING_NUMBERS, *words])


def _encoded(feature: Feature, number: float) -> float:
    if feature.kind == "number":
        return feature.fill if math.isnan(number) else number
    return float(
        math.isnan(number) if feature.kind == "missing" else number == as_number(feature.level)
    )


def _codes(feature: Feature) -> list[float]:
    return sorted(filter(math.isfinite, map(as_number, feature.missing_codes)))
