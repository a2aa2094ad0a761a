"""Likely matches for a list's columns and answers. None is used until the user accepts it."""

import math
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.errors import InputError
from rrpolicy.policy.rule import RuleData
from rrpolicy.registry.matching import bare_name, list_columns, matched, study_answers
from rrpolicy.study.covariates import ID_NAME
from rrpolicy.study.features import meaning_of
from rrpolicy.study.selection import column_of, own_label, value_labels_of
from rrpolicy.tables import values
from rrpolicy.tables.words import bare_text, means_no_answer, yes_or_no

# Likeness runs from 0 to 1. A suggestion must have this much, and lead the next by a margin.
_ALIKE, _MARGIN = 0.5, 0.08
# An id that a few rows repeat is still the id, and must be found for them to be noticed.
_NEARLY_ALL = 0.8


def suggested_matches(rule: RuleData, frame: pd.DataFrame) -> dict[str, Any]:
    """The arguments of `matched`, as far as they can be guessed."""
    columns = suggested_columns(rule, frame)
    unknown = unknown_answers(matched(rule, columns), frame)
    answers = {name: {a: w for a, w in pairs.items() if w} for name, pairs in unknown.items()}
    return {
        "columns": columns,
        "answers": {name: pairs for name, pairs in answers.items() if pairs},
        "id": None if rule.spec.id else suggested_id(frame),
    }


def suggested_columns(rule: RuleData, frame: pd.DataFrame) -> dict[str, str]:
    """For the rule's columns that the list lacks, any of its own that is clearly the most alike,
    by name, label and values."""
    wanted = [*dict.fromkeys([*rule.columns, *rule.limits.unique_columns])]
    have = list_columns(rule, frame.columns, wanted)
    ours = [name for name in wanted if name not in have]
    spare = frame.columns[~frame.columns.duplicated(keep=False)]
    theirs = [name for name in spare if isinstance(name, str) and name not in have.values()]
    likeness = np.zeros((len(ours) + 1, len(theirs) + 1))
    for j, other in enumerate(theirs):
        with suppress(InputError):  # A column of lists is like no other.
            likeness[:-1, j] = _likeness(rule, ours, frame, other)
    found = {}
    while likeness.max() >= _ALIKE:
        i, j = divmod(int(likeness.argmax()), likeness.shape[1])
        best, likeness[i, j] = likeness[i, j], 0
        if best - max(likeness[i].max(), likeness[:, j].max()) >= _MARGIN:
            found[ours[i]] = theirs[j]
        likeness[i], likeness[:, j] = 0, 0
    return found


def _likeness(rule: RuleData, names: list[str], frame: pd.DataFrame, other: str) -> list[float]:
    column, labels = column_of(frame, other), value_labels_of(frame, other)
    codes, stored = values.distinct(column)
    few = stored if len(stored) <= capacity.CATEGORIES else []
    words = {meaning_of(labels.get(key, key)) for key in map(values.category_key, few)}
    amounts = values.floats_of(column)[codes >= 0] if values.holds_numbers(column) else np.zeros(0)
    yes_no = words and all(word in ("0", "1") or yes_or_no(word) is not None for word in words)
    unique, found = len(stored) >= _NEARLY_ALL * len(column), []
    for name in names:
        at = [j for j, feature in enumerate(rule.features) if feature.column == name]
        spelt = [name, *(rule.features[j].own_label.rpartition(": ")[0] for j in at[:1])]
        spelt += [rule.features[j].own_label for j in at if rule.features[j].kind == "number"]
        by_name = max(_alike(a, b) for a in spelt for b in (other, own_label(frame, other)))
        by_values = 0.0
        if not at:
            whole = not (amounts % 1).any()
            by_values = unique * whole * (name in rule.limits.unique_columns) * 0.9
        elif ours := {*map(meaning_of, study_answers(rule, name))}:
            by_values = len(ours & words) / len(ours | words)
            if len(ours) == len(words) and not len(amounts):
                nearest = [max(_alike(word, other) for other in words) for word in ours]
                by_values = 0.6 + 0.4 * sum(nearest) / len(ours)
        if at and len(amounts) and rule.features[at[0]].kind == "number":
            by_values = max(by_values * 0.8, _amounts_alike(rule, at[0], amounts))
        # Any yes/no column looks like any other.
        by_values *= 0.7 if yes_no else 1
        found.append(0.6 * by_values + 0.6 * by_name * (by_name >= _ALIKE))
    return found


def _amounts_alike(rule: RuleData, j: int, amounts: np.ndarray) -> float:
    mean, spread = rule.training.mean[j], rule.training.spread[j]
    if not (spread and amounts.std()) or rule.features[j].whole == bool((amounts % 1).any()):
        return 0.0
    gap = abs(amounts.mean() - mean) / spread / 4 + abs(math.log(amounts.std() / spread))
    return math.exp(-gap / 2)


def _alike(first: str, second: str) -> float:
    first, second = bare_name(first), bare_name(second)
    within = min(len(first), len(second)) >= 3 and (first in second or second in first)
    return max(SequenceMatcher(None, first, second).ratio() if first else 0.0, 0.9 * within)


def suggested_id(frame: pd.DataFrame) -> str | None:
    """A column that is named as an id is, and differs in nearly every row."""
    named = (n for n in frame.columns if isinstance(n, str) and ID_NAME.search(n))
    return next(
        (name for name in named if frame[[name]].duplicated().mean() < 1 - _NEARLY_ALL), None
    )


def unknown_answers(rule: RuleData, frame: pd.DataFrame) -> dict[str, dict[str, str | None]]:
    """By the study's column, the list's answers that it never had, each with the likeliest of its
    own or None."""
    found = {}
    for name, own in list_columns(rule, frame.columns, rule.answer_columns).items():
        coding = next(coding for coding in rule.codings if coding.column == name)
        if not (ours := study_answers(rule, name)):
            continue
        labels = value_labels_of(frame, own)
        keys = values.categories(column_of(frame, own), coding.missing)[1]
        known, unknown = set(), []
        said = rule.matching.answers.get(name, {})
        for text in (labels.get(key, key) for key in keys[: capacity.CATEGORIES]):
            text = said.get(values.category_key(text), text)
            code = next(iter(coding.spellings.get(meaning_of(text), ())), coding.key(text))
            if code in coding.words or code in coding.labels:
                known.add(coding.labels.get(code, code))
            elif not (means_no_answer(text) or text in said):
                unknown.append(text)
        if unknown:
            found[name] = _paired(unknown, [word for word in ours if word not in known])
    return found


def _paired(theirs: list[str], ours: list[str]) -> dict[str, str | None]:
    found: dict[str, str | None] = dict.fromkeys(theirs)
    spelt = ((a, b, bare_text(a), bare_text(b)) for a in theirs for b in ours)
    pairs = [(SequenceMatcher(None, first, second).ratio(), a, b) for a, b, first, second in spelt]
    for likeness, answer, word in sorted(pairs, reverse=True):
        free = found[answer] is None and word not in found.values()
        # Numbers that look alike say nothing of what they mean.
        if free and likeness >= _ALIKE and math.isnan(values.as_number(answer)):
            found[answer] = word
    return found
