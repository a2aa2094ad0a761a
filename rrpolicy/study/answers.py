"""What one column's values mean: their order, and which of them are no answer at all."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Floats, Ints
from rrpolicy.tables import values, words
from rrpolicy.tables.codes import codes_among
from rrpolicy.tables.words import Scores

# With more different numbers than this, a column is an amount, whatever words stand in it.
_MOST_GROUP_CODES = 10


@dataclass(frozen=True, eq=False)
class Answers:
    """A column, with its value labels by category key and its declared missing codes."""

    column: pd.Series
    labels: Mapping[str, str]
    missing: tuple[Any, ...] = ()

    @cached_property
    def _categories(self) -> tuple[Ints, list[str]]:
        return values.categories(self.column, self.missing)

    @property
    def keys(self) -> list[str]:
        return self._categories[1]

    @cached_property
    def counts(self) -> dict[str, int]:
        sizes = np.bincount(self._categories[0] + 1, minlength=len(self.keys) + 1)
        return dict(zip(self.keys, sizes[1:].tolist(), strict=True))

    @cached_property
    def words(self) -> list[str]:
        """The keys that are not numbers."""
        if values.holds_numbers(self.column):
            return []
        return [key for key in self.keys if np.isnan(values.as_number(key))]

    @cached_property
    def declared_order(self) -> list[str]:
        """The keys of an ordered Categorical, whether or not anybody chose them."""
        dtype = self.column.dtype
        if not (isinstance(dtype, pd.CategoricalDtype) and dtype.ordered):
            return []
        skipped = {"", *values.keys_in(self.column, self.missing)}
        keys = dict.fromkeys(map(values.category_key, dtype.categories))
        return [key for key in keys if key not in skipped]

    @cached_property
    def scale(self) -> Scores | None:
        """Scores for answers in words: by the words, or else by a Categorical's order."""
        if not self.words:
            return None
        if scores := words.scores_of(self.keys):
            return scores
        order = [key for key in self.declared_order if not words.means_no_answer(key)]
        all_placed = set(self.keys) <= set(order)
        if self.stray_words() or not all_placed or len(order) > capacity.CATEGORIES:
            return None
        return {key: position + float(len(order) != 2) for position, key in enumerate(order)}

    @cached_property
    def scale_by_labels(self) -> Scores | None:
        """Scores for codes, in the order of their labels. Codes for no answer have none."""
        if not self.labels or self.words or len(self.keys) > capacity.CATEGORIES + 1:
            return None
        skipped = values.keys_in(self.column, [*self.missing, *self.suspects])
        skipped |= {key for key, label in self.labels.items() if words.means_no_answer(label)}
        chosen = {*self.keys} - skipped
        odd = words.off_scale({self.labels[key] for key in chosen if key in self.labels})
        fitting = {key for key in chosen if self.labels.get(key) not in odd}
        for keys in ({*chosen, *self.labels} - skipped, chosen, fitting):
            codes = {key: values.as_number(key) for key in keys}
            if len(codes) > 1 and not np.isnan([*codes.values()]).any():
                in_order = dict(sorted(codes.items(), key=lambda item: item[1]))
                if scores := words.coded_scores(in_order, self.labels):
                    return {key: scores[key] for key in in_order}
        return None

    def labels_in_use(self) -> list[str]:
        return [self.labels[key] for key in self.keys if key in self.labels] if self.labels else []

    def direction(self) -> int:
        """1 if the codes rise with their labels, -1 if they fall, and 0 if they do neither."""
        steps = np.diff([*(self.scale_by_labels or {}).values()])
        return 1 if (steps >= 0).all() else -1 if (steps <= 0).all() else 0

    def stray_words(self) -> list[str]:
        """The few words that keep the rest from being numbers or counts."""
        strays = [word for word in self.words if not words.scores_of([word, "0"])]
        numbers = len(self.keys) - len(strays)
        if not strays or words.scores_of(self.keys):
            return []
        if numbers > 1 and all(map(words.means_no_answer, strays)):
            return strays
        few = len(strays) < numbers and 2 * self.rows_of(strays) < self.rows_of(self.keys)
        return strays if few and numbers > _MOST_GROUP_CODES else []

    def rows_of(self, keys: Iterable[str]) -> int:
        return sum(self.counts.get(key, 0) for key in keys)

    def rows_holding(self, suspect: Any) -> int:
        if isinstance(suspect, str):
            return self.rows_of([suspect])
        numbers, counts = self._numbers
        return int(counts[numbers == suspect].sum())

    @cached_property
    def _numbers(self) -> tuple[Floats, Ints]:
        """The sorted distinct numbers, however they are stored, and their rows."""
        if values.holds_numbers(self.column):
            # What is too large to be read is refused where it is used, and is no code.
            readable = self.column.mask(np.abs(self.column) > 2**53)
            return np.unique(values.numbers(readable, self.missing), return_counts=True)
        stated = map(_number_of, self.keys) if self.scale else map(values.as_number, self.keys)
        numbers, at = np.unique([*stated], return_inverse=True)
        return numbers, np.bincount(at, [*self.counts.values()]).astype(int)

    @cached_property
    def suspects(self) -> list[Any]:
        """Values that look like codes for no answer, but are not declared so."""
        if self.column.dtype.kind in "bmMc":
            return []
        if values.holds_numbers(self.column):
            return codes_among(*self._numbers, self.labels)
        blank = []
        if len(self.words) <= capacity.CATEGORIES:
            blank = [word for word in self.words if words.means_no_answer(word)]
        if len(self.keys) > 2 * len(self.words) or len(blank) == len(self.words):
            return [*codes_among(*self._numbers, self.labels), *blank]
        ordered = self.declared_order or words.scores_of({*self.keys} - {*blank})
        return blank if ordered and not words.scores_of(self.keys) else []

    def keys_named(self, answer: Any) -> list[str]:
        """The keys that a user's word stands for: a value, else a label, else either unnumbered."""
        known = {*self.keys, *self.labels}
        if own := values.keys_in(self.column, [answer]) & known:
            return sorted(own)
        wanted = words.bare_text(str(answer))
        texts = {key: self.labels.get(key, key) for key in sorted(known)}
        whole = [key for key, text in texts.items() if words.bare_text(text) == wanted]
        unnumbered = [k for k, t in texts.items() if words.bare_text(words.words_in(t)) == wanted]
        return whole or unnumbered

    def by_keys(self, scale: Mapping[str, float]) -> Scores:
        """A user's scale, whose answers may be named in any of those ways."""
        own = {values.category_key(answer): score for answer, score in scale.items()}
        named = {key: score for answer, score in scale.items() for key in self.keys_named(answer)}
        unmatched = {a: score for a, score in own.items() if not self.keys_named(a)}
        return unmatched | named | {key: score for key, score in own.items() if key in named}

    def shown(self, value: Any) -> str:
        """A value with its label."""
        label = self.labels.get(values.category_key(value))
        return f"{value} ({label})" if label else str(value)


def as_stored(
    column: pd.Series, labels: Mapping[str, str], missing: Iterable[Any]
) -> tuple[Any, ...]:
    """Missing codes, with the code of each that is a label, and "-99.0" or "-99. Refused" for
    -99 among text."""
    given = [*map(values.plain, missing)]
    numbers = {number for number in map(values.as_number, given) if not np.isnan(number)}
    named = {values.category_key(code) for code in given if np.isnan(values.as_number(code))}
    for key, label in labels.items():
        if values.category_key(label) in named:
            given.append(key if np.isnan(code := values.as_number(key)) else values.plain(code))
    if given and not values.holds_numbers(column):
        _, keys = values.categories(column, given)
        given += [key for key in keys if "." in key and values.as_number(key) in numbers]
        if len(keys) <= capacity.CATEGORIES:
            numbered = (k for k in keys if words.words_in(k) and words.number_in(k) is not None)
            given += [k for k in numbered if _number_of(k) in numbers or words.words_in(k) in named]
    return tuple(dict.fromkeys(given))


def _number_of(answer: str) -> float:
    stated = words.number_in(answer)
    return values.as_number(answer) if stated is None else stated
