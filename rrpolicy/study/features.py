"""Numeric features made from covariates. A rule stores them, to prepare new rows identically.

Two files may number or spell the same answers differently, so a new list is first put in the
study's own codes and words.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats
from rrpolicy.cache import cached_property
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.study.selection import column_of, file_label_of, value_labels_of
from rrpolicy.tables import fold_text, values
from rrpolicy.tables.words import bare_text, means_no_answer, number_in, yes_or_no
from rrpolicy.text.wording import Label

_NUMBERING = re.compile(r"^[\[(]?-?\d+(?:[\]).:=] ?| [-=:] )(?=[^\W\d])")
TRUTH = {"true": "1", "false": "0"}
# Plain words, and not the patterns of the vocabulary, so that SQL can know just the same.
_NO_AND_YES = (
    "no|non|nao|nein|false|faux|falso|unchecked|unselected|unticked|not checked|not selected",
    "yes|oui|si|sim|ja|true|vrai|verdadero|verdadeiro|checked|selected|ticked",
)
_INITIALS = ("nf", "ytosjv")


@dataclass(frozen=True)
class Feature:
    """One number per row, from one column.

    `kind` is "number" (the value, or its score on `scale`, or `fill` where missing), "level"
    (1 where the category key is `level`) or "missing" (1 where the cell is missing).
    `numeric` says that the study stored the column as numbers, not as text, and `whole` that none
    had a fraction. `label` is shown. `own_label` has the file's words alone, in English.
    """

    column: str
    kind: str
    label: str
    numeric: bool = True
    level: str | None = None
    fill: float = 0.0
    missing_codes: tuple[Any, ...] = ()
    scale: tuple[tuple[str, float], ...] = ()
    whole: bool = False
    own_label: str = ""


def encode(frame: pd.DataFrame, features: Sequence[Feature], used: Sequence[int]) -> Floats:
    """The features (n, p) of a frame whose columns are matched by name; zero where not `used`."""
    encoded = np.zeros((len(frame), len(features)), order="F")
    for name, run in groupby(used, key=lambda j: features[j].column):
        own = list(run)
        encoded[:, own] = encode_column(column_of(frame, name), [features[j] for j in own])
    return encoded


def encode_column(column: pd.Series, features: Sequence[Feature]) -> Floats:
    """Features (n, m) that all come from `column`.

    An unseen category is in no level. An answer that is not on the scale counts as missing.
    """
    runs = groupby(features, key=lambda f: (f.numeric, f.scale, f.missing_codes))
    encoded = [cells for _, run in runs for cells in _encode_alike(column, list(run))]
    return np.column_stack(encoded).astype(float, copy=False)


def _encode_alike(column: pd.Series, features: Sequence[Feature]) -> list[Floats]:
    first = features[0]
    if first.numeric or first.scale:
        scale = dict(first.scale)
        cells = values.numbers(column, first.missing_codes, scale, strict=not scale)
        missing = np.isnan(cells)
        level = {f.level: values.as_number(f.level) for f in features}
    else:
        cells, keys = values.categories(column, first.missing_codes)
        missing = cells < 0
        position = {key: index for index, key in enumerate(keys)}
        level = {f.level: position.get(f.level or "", np.nan) for f in features}

    def one(feature: Feature) -> Floats:
        if feature.kind == "number":
            return np.where(missing, feature.fill, cells)
        return missing if feature.kind == "missing" else cells == level[feature.level]

    return [one(feature) for feature in features]


def indicator(base: Feature, level: str, answer: str, own_answer: str) -> Feature:
    """Of one answer, from a feature that is labelled as its column is."""
    label = Label(Note("label.answer", label=base.label, answer=answer))
    own = f"{base.own_label}: {own_answer}"
    return replace(base, kind="level", level=level, label=label, own_label=own)


def missing_flag(base: Feature) -> Feature:
    flag = indicator(base, "", Label(Note("label.missing")), "missing")
    return replace(flag, kind="missing", level=None)


def column_label(feature: Feature) -> str:
    """As shown, without any answer."""
    return _parts(feature).get("label", feature.label)


def answer_label(feature: Feature) -> str:
    """An indicator's answer as shown, without its column."""
    return _parts(feature).get("answer", feature.label)


def _parts(feature: Feature) -> Mapping[str, str]:
    note = feature.label.note if isinstance(feature.label, Label) else None
    return note.values if note and note.code == "label.answer" else {}


def level_label(frame: pd.DataFrame, feature: Feature) -> str:
    """An indicator's answer in the file's words, by which a setting may name it."""
    return feature.own_label.removeprefix(f"{file_label_of(frame, feature.column)}: ")


@dataclass(frozen=True)
class Coding:
    """How the study stored a column. `labels` are by category key. `words` are its categories, or
    its two numbers. A `categorical` column can take an answer that the study never saw."""

    column: str
    labels: Mapping[str, str]
    words: Sequence[str]
    missing: frozenset[str]
    categorical: bool

    @cached_property
    def spellings(self) -> dict[str, list[str]]:
        """The study's keys that a cell may stand for, by the `meaning_of` the cell."""
        texts = self.labels or {key: key for key in (*self.words, *sorted(self.missing))}
        found: dict[str, list[str]] = {}
        for key, text in texts.items():
            found.setdefault(meaning_of(text), []).append(key)
        numbered = [key for key in texts if not self.labels and meaning_of(key) != bare_text(key)]
        for key in numbered:
            found.setdefault(values.category_key(number_in(key)), []).append(key)
        return self._yes_and_no(texts, found) | found

    def _yes_and_no(
        self, texts: Mapping[str, str], found: Mapping[str, list[str]]
    ) -> dict[str, list[str]]:
        real = [k for k in texts if k not in self.missing and not means_no_answer(texts[k])]
        if {*real} == {"0", "1"} and not self.labels:
            texts = {"0": "no", "1": "yes"}
        sides = {yes_or_no(texts[key]): key for key in real} if len(real) <= 6 else {}
        if not {0, 1} <= {*sides}:
            return {}
        spelt = {word: [sides[side]] for side in (0, 1) for word in _NO_AND_YES[side].split("|")}
        if None not in sides:  # Beside a third answer, a letter may stand for anything.
            spelt |= {letter: [sides[side]] for side in (0, 1) for letter in _INITIALS[side]}
            taken = {n: [n] if n in texts else found.get(n) for n in "01"}
            if all(taken[n] in (None, [sides[int(n)]]) for n in "01"):
                spelt |= {n: [sides[int(n)]] for n in "01"}
        return spelt

    @property
    def may_be_renumbered(self) -> bool:
        """Whether bare codes could mean something else in another file."""
        answers = set(self.labels) - self.missing
        return len(answers) > 1 and answers != {"0", "1"}

    def key(self, stored: str) -> str:
        """Where they stand for an answer, "2.0" and "02" are both 2."""
        number = values.as_number(stored)
        if stored in self.labels or stored in self.words or not np.isfinite(number):
            return stored
        key = values.category_key(number)
        return key if self.labels or self.spellings.get(key, [key]) != [key] else stored

    def refuse_retyped(self, numbers: Sequence[str]) -> None:
        """Once read as a number, the code 1.10 is 1.1, which is or could be another code."""
        for word in self.words:
            key = values.category_key(number := values.as_number(word))
            if number % 1 > 0 and key != word and key in numbers:
                raise InputError(
                    Note("study.retyped_code", column=self.column, number=key, code=word)
                )

    def from_labelled(self, keys: Sequence[str], theirs: Mapping[str, str]) -> list[str]:
        """The study's code for each of `keys`, which this file labels in its own way."""
        matches = {code: self.code_of(label, code) for code, label in theirs.items()}
        moved = [c for c, ours in matches.items() if ours not in (None, c, *self.missing)]
        if not self.categorical:  # Whatever its code, no answer is no number.
            matches |= {c: "" for c in matches if not matches[c] and means_no_answer(theirs[c])}
        if not self.labels:
            worded = {k: theirs[k] for k in theirs if self.words and k not in self.words}
            return [worded.get(k, k) if (code := matches.get(k)) is None else code for k in keys]
        found = []
        for key in keys:
            if (code := matches.get(key)) is not None:
                found.append(code)
            elif key in theirs and self._is_new_answer(key, moved, matches):
                # In brackets if need be, or a label such as "2" would pass for a code.
                bare = np.isnan(values.as_number(label := theirs[key]))
                found.append(label if bare and label.lower() not in self.labels else f"({label})")
            elif moved or (key in theirs and key in self.labels):
                raise self._conflict(key if key in theirs else moved[0], theirs)
            else:
                found.append(key)
        return found

    def from_words(self, keys: Sequence[str]) -> list[str]:
        """The study's key for each of `keys`, or none if they are all its own or unknown."""
        own = self.labels or {*self.words, *self.missing}
        codes = [self.code_of(key) if self.labels or key not in own else key for key in keys]
        if not any(code and key not in own for key, code in zip(keys, codes, strict=True)):
            return []
        truth = TRUTH if self.labels else {}
        return [code or truth.get(key, key) for key, code in zip(keys, codes, strict=True)]

    def code_of(self, label: str, their_code: str | None = None) -> str | None:
        codes = self.spellings.get(meaning_of(label), [])
        if their_code in codes:
            return their_code
        spelt_alike = [c for c in codes if fold_text(self.labels.get(c, c)) == fold_text(label)]
        codes = spelt_alike or codes
        if len(codes) > 1 and not set(codes) <= self.missing:
            raise InputError(
                Note("study.ambiguous_answer", column=self.column, answer=label, codes=codes)
            )
        return codes[0] if codes else None

    def _is_new_answer(self, key: str, moved: list[str], matches: Mapping[str, str | None]) -> bool:
        """It may instead be the study's answer under a new name, unless that is found elsewhere."""
        if key in self.labels:
            return self.categorical and key in matches.values()
        unknown = bool(moved) or key not in self.words
        return self.categorical and key not in self.missing and unknown

    def _conflict(self, key: str, theirs: Mapping[str, str]) -> InputError:
        meanings = {"theirs": theirs[key], "ours": [self.labels[key]] if key in self.labels else []}
        return InputError(Note("study.labels_differ", column=self.column, code=key, **meanings))


def relabelled(frame: pd.DataFrame, codings: Sequence[Coding]) -> tuple[pd.DataFrame, list[Note]]:
    """The frame with these columns as the study stored them, and with no labels left on it.

    The notes tell of bare codes, which can only be taken to be the study's.
    """
    labels = {coding.column: value_labels_of(frame, coding.column) for coding in codings}
    frame, assumed = values.without_attrs(frame), []
    for coding in codings:
        name, theirs = coding.column, labels[coding.column]
        if name not in frame.columns or not (coding.labels or coding.words or theirs):
            continue
        column = column_of(frame, name)
        as_numbers = column.dtype.kind in "iuf" and (coding.labels or not coding.categorical)
        if theirs == coding.labels and as_numbers:
            continue
        cells, stored = values.categories(column)
        keys = [*map(coding.key, stored)]
        if column.dtype.kind == "f" and not coding.labels:
            coding.refuse_retyped(stored)
        # A column that was decoded into words may still carry the labels of its old codes.
        if theirs and (set(keys) & set(theirs) or values.holds_numbers(column)):
            codes = coding.from_labelled(keys, theirs)
        elif not (codes := coding.from_words(keys)):
            codes = [TRUTH.get(key, key) for key in keys] if coding.labels else stored
            if keys:
                assumed.append(coding)
        if (
            {*codes} <= {*coding.words} == {*TRUTH}
        ):  # A boolean may be a number and a group at once.
            frame[name] = pd.array([*(code == "true" for code in codes), None], "boolean")[cells]
        elif codes != stored:
            frame[name] = pd.Series(np.array([*codes, None])[cells], frame.index, "str")
    return frame, assumed_codes(assumed)


def assumed_codes(codings: Sequence[Coding]) -> list[Note]:
    """A warning that bare codes in these columns are taken to mean what they did in the study."""
    columns = [
        Note("codes_of", column=c.column, codes=[f"{k} = {v}" for k, v in c.labels.items()])
        for c in codings
        if c.may_be_renumbered
    ]
    return [Note("codes_assumed", "warning", columns=columns)] if columns else []


def meaning_of(label: str) -> str:
    """A label without case, accents, or a code in front, as in "2. North"."""
    return _NUMBERING.sub("", bare_text(label))
