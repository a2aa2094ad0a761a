"""What one column's values mean: their order, and which of them are no answer at all."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.tables import values, words
from rrpolicy.tables.codes import codes_among
from rrpolicy.tables.numerals import written_codes
from rrpolicy.tables.words import Scores

# With more different numbers than this, a column is an amount, whatever words stand in it.
_MOST_GROUP_CODES = 10
_CHANGE = re.compile(
    r"chang|chg|cambio|mudan|delta|diff(?!ic)|trend|worse|better|(?<![a-z])net(?![a-z])"
)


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
        """Scores for codes, in the order of their labels. A suspect code stays what it is."""
        if not self.labels or self.words or len(self.keys) > capacity.CATEGORIES + 1:
            return None
        suspects = values.keys_in(self.column, self.suspects) & {*self.keys}
        skipped = suspects | values.keys_in(self.column, self.missing)
        chosen = {*self.keys} - skipped
        offered = {key for key, label in self.labels.items() if not words.means_no_answer(label)}
        for keys in (chosen | offered - skipped, chosen):
            codes = _in_order(keys)
            usable = len(codes) > 1 and not np.isnan([*codes.values()]).any()
            if usable and (scores := words.coded_scores(codes, self.labels)):
                return {key: scores[key] for key in codes} | _in_order(suspects)
        return None

    @property
    def scores(self) -> Scores | None:
        """By what the answers mean, or None where the numbers stand as they are."""
        coded = self.scale_by_labels or {}
        return self.scale or (coded if coded != _in_order(coded) else None)

    def labels_in_use(self) -> list[str]:
        return [self.labels[key] for key in self.keys if key in self.labels] if self.labels else []

    def direction(self) -> int:
        """1 if the scores rise with the answers' codes, numbers or categories, -1 if they fall, and
        0 if they do neither."""
        if not (scores := self.scale or self.scale_by_labels):
            return 1
        keys = {*scores} - values.keys_in(self.column, self.suspects)
        numbered = sorted((key for key in keys if not np.isnan(_number_of(key))), key=_number_of)
        steps = np.diff([scores[key] for key in numbered or self.declared_order if key in keys])
        return 1 if (steps >= 0).all() else -1 if (steps <= 0).all() else 0

    def names_groups(self) -> bool:
        """Text on no scale does, as do codes that are declared unordered or labelled on none."""
        if self.words or (self.column.dtype == "category" and not self.declared_order):
            return not self.scale
        # As numbers, the codes 1.1 and 1.10 would be one.
        cells = {} if values.holds_numbers(self.column) else dict.fromkeys(self.keys, True)
        if written_codes(str(self.column.name), cells):
            return True
        labels = self.labels_in_use()
        labelled = bool(labels) and 2 < len(labels) == len(self.keys)
        return labelled and not (self.scale_by_labels or words.scores_of({*map(str.lower, labels)}))

    @cached_property
    def answered(self) -> "Answers":
        """With all missing that a label or the words call no answer. Beside a single other answer,
        "refused" may be one."""
        worded = self.words if len(self.words) <= capacity.CATEGORIES else []
        texts = {word: word for word in worded} | {**self.labels}
        blank = {key for key, text in texts.items() if words.means_no_answer(text)}
        blank -= values.keys_in(self.column, self.missing)
        if not blank or len({*self.keys, *self.labels} - blank) < 2:
            return self
        codes = (
            k if np.isnan(n := values.as_number(k)) else values.plain(n) for k in sorted(blank)
        )
        return replace(self, missing=(*self.missing, *codes))

    def stray_words(self) -> list[str]:
        """The few words that keep the rest from being numbers or counts."""
        strays = [word for word in self.words if not words.scores_of([word, "0"])]
        numbers = len(self.keys) - len(strays)
        few = len(strays) < numbers and 2 * self.rows_of(strays) < self.rows_of(self.keys)
        return (
            strays if few and numbers > _MOST_GROUP_CODES and not words.scores_of(self.keys) else []
        )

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
            return self._suspect_numbers()
        blank = []
        if len(self.words) <= capacity.CATEGORIES:
            blank = [word for word in self.words if words.means_no_answer(word)]
        if len(self.keys) > 2 * len(self.words) or len(blank) == len(self.words):
            return [*self._suspect_numbers(), *blank]
        ordered = self.declared_order or words.scores_of({*self.keys} - {*blank})
        return blank if ordered and not words.scores_of(self.keys) else []

    def _suspect_numbers(self) -> list[Any]:
        numbers = self._numbers[0][~np.isnan(self._numbers[0])]
        if len(numbers) == 2 and np.ptp(numbers) == 1:
            return []
        found = codes_among(*self._numbers, self.labels)
        sides = [k for k, label in self.labels.items() if words.yes_or_no(label) is not None]
        # A count sometimes carries the labels of a yes/no question.
        closed = len(sides) == 2 and len(numbers) <= 4 and numbers.tolist() != [0, 1, 2, 3]
        steps = [k for k, label in self.labels.items() if not words.means_no_answer(label)]
        if len(steps) > 2 and len(numbers) <= len(self.labels) + 2:
            sides, closed = steps, bool(words.scores_of({self.labels[k].lower() for k in steps}))
        if closed:
            low, *_, high = _in_order(sides).values()
            beyond = map(values.plain, numbers[(numbers < low) | (numbers > high)])
            found = sorted({*found, *(n for n in beyond if str(n) not in self.labels)})
        return [] if found == [-1] and self.may_fall else found

    @property
    def may_fall(self) -> bool:
        """Whether its label or the column's name explains a -1."""
        if "-1" in self.labels:
            return not words.means_no_answer(self.labels["-1"])
        return bool(_CHANGE.search(str(self.column.name).lower()))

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


def _in_order(keys: Iterable[str]) -> Scores:
    return {key: values.as_number(key) for key in sorted(keys, key=values.as_number)}


def _number_of(answer: str) -> float:
    stated = words.number_in(answer)
    return values.as_number(answer) if stated is None else stated
