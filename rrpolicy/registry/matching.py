"""A list's own names and words for the study's, as the user matches them."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.errors import InputError, nearest, require
from rrpolicy.notes import Note
from rrpolicy.policy.digests import is_digest
from rrpolicy.policy.rule import Matching, RuleData
from rrpolicy.study.features import meaning_of
from rrpolicy.study.selection import attribute, column_of, value_labels_of
from rrpolicy.tables import values
from rrpolicy.tables.words import bare_text


def matched(
    rule: RuleData,
    columns: Mapping[str, str] | None = None,
    answers: Mapping[str, Mapping[Any, Any]] | None = None,
    id: str | None = None,
) -> RuleData:
    """The rule for a list with these words, beside any that it was matched to before."""
    columns, answers = as_table(columns, "columns"), as_table(answers, "answers")
    spec = rule.spec
    known = {*rule.columns, *rule.id_columns, *rule.limits.unique_columns, *spec.covariates}
    known |= {f.column for f in rule.features} | {test.column for test in spec.filters}
    known |= {*filter(None, (spec.id, spec.cluster))}
    for name, own in columns.items():
        if name not in known and own in known:
            raise InputError(Note("match.reversed", ours=own, theirs=name))
        if own is None:
            raise InputError(Note("match.needed", name=name))
        if not (isinstance(own, str) and own):
            raise InputError(Note("match.not_a_name", name=name, given=repr(own)))
    columns = {**rule.matching.columns, **columns}
    ours = {own: name for name, own in columns.items() if own not in known}
    answers = {ours.get(name, name): each for name, each in answers.items()}
    require([*columns, *answers], sorted(known), "study_column")
    if twice := [own for own, count in Counter(columns.values()).items() if count > 1]:
        raise InputError(Note("match.twice", names=twice))
    words = {name: dict(each) for name, each in rule.matching.answers.items()}
    for name, each in answers.items():
        words[name] = words.get(name, {}) | _own_words(rule, name, as_table(each, name))
    rule = replace(rule, matching=Matching(columns, {n: w for n, w in words.items() if w}))
    if id is None:
        return rule
    if not (isinstance(id, str) and id):
        raise InputError(Note("match.not_an_id", given=repr(id)))
    # A name of its own, since the list's may be what the study calls something else.
    name = spec.id or ("id_" if any(feature.column == "id" for feature in rule.features) else "id")
    rule = replace(rule, matching=replace(rule.matching, columns={**columns, name: id}))
    lots_by = (name,) if rule.request.level == "row" else rule.id_columns
    return replace(rule, id_columns=lots_by, limits=replace(rule.limits, unique_columns=(name,)))


def as_table(given: Any, what: str) -> dict[Any, Any]:
    if not isinstance(given, Mapping | None):
        raise InputError(Note("match.not_a_table", name=what, given=repr(given)))
    return dict(given or {})


def _own_words(rule: RuleData, name: str, given: Mapping[Any, Any]) -> dict[str, str]:
    """None stands for an answer that is really new."""
    ours = {values.category_key(word): word for word in study_answers(rule, name)}
    labels = rule.training.value_labels.get(name, {})
    ours = {**labels, **ours}
    found = {}
    for answer, word in given.items():
        key = values.category_key(answer)
        if word is not None and ours and (meant := values.category_key(word)) not in ours:
            unknown = Note("no_such.answer", column=name, name=meant)
            raise InputError(unknown, nearest(meant, [*ours]))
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
        free = [(bare_name(n), n) for n in names if isinstance(n, str) and n not in taken]
        for name, bare in ((name, bare_name(own[name])) for name in absent):
            if len(alike := [other for spelt, other in free if spelt == bare]) == 1:
                found[name] = alike[0]
    return found


def bare_name(name: str) -> str:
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
