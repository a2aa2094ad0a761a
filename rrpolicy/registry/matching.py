"""A list's own names and words for the study's: those that the user gives, and likely ones."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from difflib import SequenceMatcher
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.errors import InputError, listing, require
from rrpolicy.policy.digests import is_digest
from rrpolicy.policy.rule import Matching, RuleData
from rrpolicy.study.covariates import ID_NAME
from rrpolicy.study.features import meaning_of
from rrpolicy.study.selection import attribute, column_of, own_label, value_labels_of
from rrpolicy.tables import values
from rrpolicy.tables.words import bare_text, means_no_answer, yes_or_no

# Likeness runs from 0 to 1. A suggestion must have this much, and lead the next by a margin.
_ALIKE, _MARGIN = 0.5, 0.08
# An id that a few rows repeat is still the id, and must be found for them to be noticed.
_NEARLY_ALL = 0.8


def matched(
    rule: RuleData,
    columns: Mapping[str, str] | None = None,
    answers: Mapping[str, Mapping[Any, Any]] | None = None,
    id: str | None = None,
) -> RuleData:
    """The rule for a list with these words, beside any that it was matched to before."""
    columns, answers = _checked(columns, "columns"), _checked(answers, "answers")
    spec = rule.spec
    known = {*rule.columns, *rule.id_columns, *rule.limits.unique_columns, *spec.covariates}
    known |= {f.column for f in rule.features} | {test.column for test in spec.filters}
    known |= {*filter(None, (spec.id, spec.cluster))}
    for name, own in columns.items():
        if name not in known and own in known:
            raise InputError(f"Give the study's name first: '{own}', then the list's '{name}'.")
        if own is None:
            raise InputError(
                f"A saved rule cannot do without '{name}'. To learn it again, project the study's "
                "advice to the list (advice.project, rrpolicy project)."
            )
        if not (isinstance(own, str) and own):
            raise InputError(f"The list's column for '{name}' must be a name, not {own!r}.")
    columns = {**rule.matching.columns, **columns}
    ours = {own: name for name, own in columns.items() if own not in known}
    answers = {ours.get(name, name): each for name, each in answers.items()}
    require([*columns, *answers], sorted(known), "column of the study")
    if twice := [own for own, count in Counter(columns.values()).items() if count > 1]:
        raise InputError(f"The list's {listing(twice)} is matched twice. Give it to one column.")
    words = {name: dict(each) for name, each in rule.matching.answers.items()}
    for name, each in answers.items():
        words[name] = words.get(name, {}) | _own_words(rule, name, _checked(each, name))
    rule = replace(rule, matching=Matching(columns, {n: w for n, w in words.items() if w}))
    if id is None:
        return rule
    if not (isinstance(id, str) and id):
        raise InputError(f"The id must be the name of a column of the list, not {id!r}.")
    # A name of its own, since the list's may be what the study calls something else.
    name = spec.id or "id" + "_" * any(feature.column == "id" for feature in rule.features)
    rule = replace(rule, matching=replace(rule.matching, columns={**columns, name: id}))
    lots_by = (name,) if rule.request.level == "row" else rule.id_columns
    return replace(rule, id_columns=lots_by, limits=replace(rule.limits, unique_columns=(name,)))


def _checked(given: Any, what: str) -> dict[Any, Any]:
    if not isinstance(given, Mapping | None):
        raise InputError(f"Give the matches for {what} as a dictionary, not {given!r}.")
    return dict(given or {})


def _own_words(rule: RuleData, name: str, given: Mapping[Any, Any]) -> dict[str, str]:
    """None stands for an answer that is really new."""
    ours = {values.category_key(word): word for word in study_answers(rule, name)}
    labels = rule.training.value_labels.get(name, {})
    ours = {**labels, **ours}
    found = {}
    for answer, word in given.items():
        key = values.category_key(answer)
        if word is not None and ours:
            require([values.category_key(word)], ours, f"answer to '{name}' in the study")
        found[key] = key if word is None else ours.get(values.category_key(word), str(word))
    return found


def study_answers(rule: RuleData, name: str) -> list[str]:
    """In words. An amount has none."""
    labels = rule.training.value_labels.get(name, {})
    return [w for key in rule.answers_in(name) if not is_digest(w := labels.get(key, key))]


def list_columns(rule: RuleData, names: Collection[Any], wanted: Iterable[str]) -> dict[str, str]:
    """The list's column for each of those `wanted` that it has: as matched, or else of the same
    name, in whatever case."""
    own = {name: rule.matching.columns.get(name, name) for name in wanted}
    exact, taken = values.as_named(names, [*own.values()]), {*rule.matching.columns.values()}
    found = {
        name: exact[asked]
        for name, asked in own.items()
        if asked in exact and (name in rule.matching.columns or asked not in taken)
    }
    if absent := [name for name in own if name not in found]:
        taken |= {*own.values()}
        free = [(_bare_name(n), n) for n in names if isinstance(n, str) and n not in taken]
        for name, bare in ((name, _bare_name(own[name])) for name in absent):
            if len(alike := [other for spelt, other in free if spelt == bare]) == 1:
                found[name] = alike[0]
    return found


def _bare_name(name: str) -> str:
    return bare_text(name.replace("_", " "))


def in_study_words(frame: pd.DataFrame, matching: Matching) -> pd.DataFrame:
    """With the study's word for each answer that was matched, be it a cell or a cell's label."""
    recoded = [name for name in matching.answers if name in frame.columns]
    labels, result = attribute(frame, "value_labels"), values.without_attrs(frame)
    for name in recoded:
        codes, keys = values.categories(column_of(frame, name))
        theirs, words = value_labels_of(frame, name), matching.answers[name]
        texts = [theirs.get(key, key) for key in keys]
        pairs = zip((re.sub(r"^(-?\d+)\.00?$", r"\1", key) for key in keys), texts, strict=True)
        texts = [words.get(values.category_key(text), words.get(key, text)) for key, text in pairs]
        result[name] = pd.Series(np.array([*texts, None])[codes], frame.index, "str")
    result.attrs["value_labels"] = {n: each for n, each in labels.items() if n not in recoded}
    return result


def label_matches(rule: RuleData, frame: pd.DataFrame) -> dict[str, dict[str, str]]:
    """The study's word for each of the list's labelled codes, since a database has no labels."""
    found: dict[str, dict[str, str]] = {}
    for name, own in list_columns(rule, frame.columns, rule.answer_columns).items():
        coding = next(coding for coding in rule.codings if coding.column == name)
        said, ours = rule.matching.answers.get(name, {}), study_answers(rule, name)
        labels = value_labels_of(frame, own)
        for code, label in labels.items() if labels != coding.labels else ():
            keys = coding.spellings.get(meaning_of(label), ())
            meant = coding.labels.get(keys[0], keys[0]) if len(keys) == 1 else None
            if (word := said.get(values.category_key(label), said.get(code, meant))) in ours:
                # The label too, which counts first on a list that numbers it otherwise.
                found.setdefault(name, {}).update({code: word, label: word})
    return found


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
        spelt = [name, *(rule.features[j].label.rpartition(": ")[0] for j in at[:1])]
        spelt += [rule.features[j].label for j in at if rule.features[j].kind == "number"]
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
    first, second = _bare_name(first), _bare_name(second)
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
