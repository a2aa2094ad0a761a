"""A rule as it is handed on, in a file or as SQL: with the same arms, and quoting no respondent.

What the rule can do without is left out. What it must recognise becomes a digest.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from rrpolicy.policy.digests import digest_of
from rrpolicy.policy.rule import RuleData
from rrpolicy.settings.spec import Filter, StudySpec, baseline_name
from rrpolicy.study.covariates import SMALLEST_CATEGORY
from rrpolicy.study.features import Feature, meaning_of
from rrpolicy.tables.values import as_number, category_key
from rrpolicy.tables.words import means_no_answer, scores_of

# One person may have answered twice.
_ONE_PERSON = 2
_LONGEST_CODE = 6


def shareable(rule: RuleData) -> RuleData:
    """A rule that came from a file has no counts to go by, and keeps its answers as they are."""
    # What stands in for a blank can be one household's answer.
    used = set(rule.features_used)
    filled = (f if j in used else replace(f, fill=0.0) for j, f in enumerate(rule.features))
    rule = replace(rule, features=tuple(filled))
    rule = replace(rule, spec=_with_needed_names(rule))
    if not rule.training.counts:
        return rule
    answers, spec, training = _Answers(rule), rule.spec, rule.training
    spec = replace(
        spec,
        filters=tuple(answers.filters()),
        missing_codes={
            name: answers.missing_codes(name, codes) for name, codes in spec.missing_codes.items()
        },
        scales={
            name: {answers.concealed(name, answer): score for answer, score in scale.items()}
            for name, scale in spec.scales.items()
        },
        value_labels={name: answers.names(name) for name in spec.value_labels},
    )
    read = {*rule.answer_columns, *(test.column for test in spec.filters)}
    training = replace(
        training,
        categories={name: answers.categories(name) for name in training.categories},
        value_labels={name: answers.labels(name) for name in training.value_labels if name in read},
        counts={},
    )
    features = tuple(map(answers.feature, rule.features))
    return replace(rule, features=features, spec=spec, training=training)


def _with_needed_names(rule: RuleData) -> StudySpec:
    """Those of its arms and of the columns that it reads. A baseline is named after its outcome."""
    spec, read = rule.spec, {*rule.answer_columns}
    labels = {n: text for n, text in spec.labels.items() if read & {n, baseline_name(n)}}
    arms = {*map(category_key, rule.arms.values)}
    answers = {
        name: {key: text for key, text in names.items() if name in read or key in arms}
        for name, names in spec.value_labels.items()
        if name in (*read, spec.treatment)
    }
    return replace(spec, labels=labels, value_labels=answers)


class _Answers:
    def __init__(self, rule: RuleData) -> None:
        self.rule, self.labelled = rule, rule.training.value_labels
        request = rule.request
        # Whom the user named in a limit is part of the rule, and nobody's answer.
        self.named = {(t.column, category_key(v)) for t in request.eligible for v in t.named()}
        if request.group and isinstance(request.floor, Mapping):
            self.named |= {(request.group, category_key(group)) for group in request.floor}

    def rows(self, column: str, answer: Any) -> int:
        return self.rule.training.counts.get(column, {}).get(category_key(answer), 0)

    def concealed(self, column: str, answer: Any, most: int = _ONE_PERSON) -> Any:
        """A digest in place of one person's own words."""
        key = category_key(answer)
        personal = 0 < self.rows(column, key) <= most and (column, key) not in self.named
        return digest_of(key) if personal and _is_own_words(key) else answer

    def missing_codes(self, column: str, codes: Iterable[Any]) -> tuple[Any, ...]:
        """A remark may have been copied to each member of a household."""
        return tuple(self.concealed(column, code, SMALLEST_CATEGORY - 1) for code in codes)

    def feature(self, feature: Feature) -> Feature:
        name = feature.column
        level = feature.level and self.concealed(name, feature.level)
        if level != feature.level:
            feature = replace(feature, label=f"{name}: {level}", own_label=f"{name}: {level}")
        return replace(
            feature,
            level=level,
            missing_codes=self.missing_codes(name, feature.missing_codes),
            scale=tuple((self.concealed(name, answer), score) for answer, score in feature.scale),
        )

    def categories(self, column: str) -> tuple[str, ...]:
        keys = self.rule.training.categories[column]
        rare = self._rare(column, {key: key for key in keys})
        if column in self.rule.answer_columns:
            # A long number may be an id, which a digest would not hide.
            unneeded = {key for key in rare if _is_number(key) and len(key) > _LONGEST_CODE}
        else:
            unneeded = rare
        return tuple(
            digest_of(key) if key in rare and _is_own_words(key) else self.concealed(column, key)
            for key in keys
            if key not in unneeded
        )

    def labels(self, column: str) -> dict[str, str]:
        """Stata's `encode` makes a label of each free answer. Among amounts, each label counts."""
        labels, own = self.labelled[column], [f for f in self.rule.features if f.column == column]
        amounts = any(f.kind == "number" for f in own) and column in self.rule.answer_columns
        rare = set() if amounts else self._rare(column, labels)
        return {
            code: digest_of(label) if code in rare and _is_own_words(label) else label
            for code, label in labels.items()
        }

    def names(self, column: str) -> dict[str, str]:
        """The user's, for answers that are common, or that the rule asks about openly."""
        names = self.rule.spec.value_labels[column]
        if column == self.rule.spec.treatment:
            return names
        used = (self.rule.features[j] for j in self.rule.features_used)
        own = [feature for feature in used if feature.column == column]
        asked = {f.level for f in own} | {answer for f in own for answer, _ in f.scale}
        amounts = any(f.kind == "number" and f.numeric for f in own)
        asked |= {*self.labelled.get(column, ())} if amounts else set()
        return {
            key: name
            for key, name in names.items()
            if self.rows(column, key) >= SMALLEST_CATEGORY
            or (key in asked and self.concealed(column, key) == key)
        }

    def filters(self) -> Iterator[Filter]:
        """Without the values that few rows hold, and so without any list of ids or names."""
        for test in self.rule.spec.filters:
            labels = self.labelled.get(test.column, {})
            codes = {category_key(label): code for code, label in labels.items()}
            common = tuple(
                value
                for value in test.named()
                if self.rows(test.column, codes.get(category_key(value), value))
                >= SMALLEST_CATEGORY
            )
            if common == test.named():
                yield test
            elif common:
                yield test._replace(value=common)

    def _rare(self, column: str, texts: Mapping[str, str]) -> set[str]:
        """The keys whose text says something that no common or needed answer does."""
        own = [feature for feature in self.rule.features if feature.column == column]
        needed = {f.level for f in own} | {answer for f in own for answer, _ in f.scale}
        needed |= set(map(category_key, self.rule.spec.missing_codes.get(column, ())))
        needed |= {key for key in texts if self.rows(column, key) >= SMALLEST_CATEGORY}
        said = {meaning_of(texts[key]) for key in texts if key in needed}
        return {key for key in texts if meaning_of(texts[key]) not in said}


def _is_own_words(answer: str) -> bool:
    """Unlike a number, a letter or two, or a stock answer such as "very good" or "don't know"."""
    key = category_key(answer)
    # The vocabulary passes over whatever is in brackets.
    stock = "(" not in key and (means_no_answer(key) or scores_of({key}))
    return not stock and len(key.encode()) > 2 and not _is_number(key)


def _is_number(key: str) -> bool:
    return math.isfinite(as_number(key))
