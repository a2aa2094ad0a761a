"""The arms of a study: what they are called, which row is in which, and who took up the offer."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.settings.declared import in_english
from rrpolicy.settings.spec import NO_ARM, StudySpec
from rrpolicy.study.answers import Answers
from rrpolicy.study.selection import (
    Source,
    answer_names,
    spellings,
    told_apart,
    value_labels_of,
)
from rrpolicy.tables.values import as_number, category_key, distinct
from rrpolicy.tables.words import bare_text
from rrpolicy.text.wording import Label

_MANY_BLANK = 0.2
# A CSV file has as words the true and false that Parquet and Stata have as numbers.
_TRUTH = {"false": 0, "0": 0, "true": 1, "1": 1}


@dataclass(frozen=True)
class Arms:
    """Arms as stored in the data, with the `labels` that are shown and the file's `own_labels`.
    Control is first."""

    values: tuple[Any, ...]
    labels: tuple[str, ...]
    own_labels: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "own_labels", self.own_labels or self.labels)

    def __len__(self) -> int:
        return len(self.values)

    def index(self, arm: Any) -> int:
        """The position of an arm named by its stored value, the file's label or, last, its name."""
        key, number = category_key(in_english(arm)), as_number(arm)
        for matches in (
            [category_key(value) == key for value in self.values],
            [as_number(value) == number for value in self.values],
            [category_key(label) == key for label in self.own_labels],
            [_TRUTH.get(category_key(value), "") == _TRUTH.get(key) for value in self.values],
            [category_key(in_english(label)) == key for label in self.labels],
        ):
            if any(matches):
                return matches.index(True)
        named = [
            value if str(value) == label else told_apart(str(value), label)
            for value, label in zip(self.values, self.labels, strict=True)
        ]
        raise InputError(Note("study.no_such_arm", name=str(arm), known=named))

    def indices(self, arms: Any) -> Ints:
        """Positions (n,) for a sequence of arms."""
        codes, given = distinct(pd.Series(arms, name="arm"))
        if (codes < 0).any():
            raise InputError(Note("study.rows_without_arm"))
        return np.array([self.index(arm) for arm in given])[codes]

    def stored(self, indices: Ints) -> np.ndarray:
        """Arms as stored in the data, for positions (n,)."""
        text = any(isinstance(value, str) for value in self.values)
        return np.array(self.values, dtype=object if text else None)[indices]


def arms_in(source: Source) -> Arms:
    """Every arm that occurs in the rows in use, in sorted order and in the file's words."""
    name = source.spec.treatment
    _, keys = source.categories(name)
    if len(keys) > 100 * capacity.ARMS:
        raise _too_many(name, len(keys))
    keys.sort(key=lambda key: (np.nan_to_num(as_number(key), nan=np.inf), key))
    stored = spellings(source.column(name))
    found = [stored[key][0] for key in keys]
    labels = value_labels_of(source.frame, name)
    shown = [labels.get(key, str(value).strip()) for key, value in zip(keys, found, strict=True)]
    pairs = zip(shown, found, strict=True)
    apart = tuple(text if shown.count(text) == 1 else f"{text} ({value})" for text, value in pairs)
    return Arms(tuple(found), apart)


def named_arms(
    values: Sequence[Any], own_labels: Sequence[str], names: Mapping[str, str], spec: StudySpec
) -> Arms:
    """With the user's `names` by category key, and with words in place of bare numbers."""

    def name(position: int, own: str) -> str:
        bare = np.isfinite(as_number(own)) or category_key(own) in _TRUTH
        if not position:
            unmarked = own == NO_ARM and re.search("[+,]", spec.treatment)
            return Label(Note("label.control")) if bare or unmarked else own
        if not bare:
            return own
        one_of_several = len(values) > 2 or spec.arms is not None
        return Label(
            Note("label.numbered", name=own) if one_of_several else Note("label.programme")
        )

    shown = [names.get(category_key(v)) or name(t, own_labels[t]) for t, v in enumerate(values)]
    pairs = zip(shown, values, strict=True)
    apart = (text if shown.count(text) == 1 else told_apart(text, value) for text, value in pairs)
    return Arms(tuple(values), tuple(apart), tuple(own_labels))


def choose_arms(source: Source) -> Arms:
    """The arms to compare, control first. Rows in no such arm are left out of `source`."""
    spec, name = source.spec, source.spec.treatment
    has_arm = source.categories(name)[0] >= 0
    surveyed = _surveyed(source)
    source.keep(has_arm, "no_arm", column=name)
    if (lost := (surveyed & ~has_arm).sum()) > _MANY_BLANK * surveyed.sum():
        source.warn("outcomes_without_arm", column=name, rows=lost, grave=True)
    found = arms_in(source)
    control = found.index(spec.control)
    chosen = range(len(found)) if spec.arms is None else {found.index(arm) for arm in spec.arms}
    order = [control, *sorted(set(chosen) - {control})]
    if len(order) < 2:
        raise InputError(Note("study.only_control", arm=found.labels[control], column=name))
    if len(order) > capacity.ARMS:
        raise _too_many(name, len(order))
    for variants in spellings(source.column(name)).values():
        if len(variants) > 1:
            rows = source.column(name).isin(variants[1:]).sum()
            source.note("merged_spellings", spellings=variants, rows=rows, column=name)
    bare = {
        text: re.sub("[’`´]", "'", bare_text(text)) for text in (found.labels[i] for i in order)
    }
    if alike := [text for text in bare if [*bare.values()].count(bare[text]) > 1]:
        source.warn("arms_spelt_alike", column=name, arms=alike, grave=True)
    compared = np.isin(found.indices(source.column(name)), order)
    source.other_arms = np.append(source.other_arms, source.rows[~compared])
    source.keep(compared, "other_arms", column=name)
    values, own = [found.values[i] for i in order], [found.labels[i] for i in order]
    return named_arms(values, own, answer_names(source.frame, name), spec)


def _surveyed(source: Source) -> Bools:
    return np.any([source.column(name).notna() for name in source.spec.outcomes], axis=0)


def _too_many(name: str, count: int) -> InputError:
    return InputError(Note("study.many_arms", column=name, count=count, most=capacity.ARMS))


def read_take_up(source: Source, arm: Ints, arms: Arms) -> Floats | None:
    """1, 0 or NaN for each row (n,)."""
    name = source.spec.take_up
    if name is None:
        return None
    answers = source.answers(name)
    scale = source.scale(name)
    if answers.words and not scale:
        raise _not_yes_or_no(name, answers)
    joined = source.numbers(name, scale).copy()
    blank, offered = np.isnan(joined), arm > 0
    if not np.isin(joined[~blank], (0, 1)).all():
        raise _not_yes_or_no(name, answers)
    # Control often has nothing to join, and then the question is not put to it.
    if len(np.unique(joined[~offered & ~blank])) < 2:
        joined[~offered & blank] = 0
    if (offered & blank).any() and not (joined[offered] == 0).any():
        joined[offered & blank] = 0
        source.warn("take_up.blank_is_no", column=name, rows=(offered & blank).sum())
    if unknown := int(np.isnan(joined).sum()):
        many = np.bincount(arm, _surveyed(source) * (np.isnan(joined) - _MANY_BLANK)).max() > 0
        source.warn("take_up.unknown", column=name, rows=unknown, grave=bool(many))
    known = np.bincount(arm, ~np.isnan(joined))
    if not known.all():
        raise InputError(Note("study.blank_take_up", column=name, arm=arms.labels[known.argmin()]))
    return joined


def _not_yes_or_no(name: str, answers: Answers) -> InputError:
    return InputError(
        Note("study.take_up_not_yes_no", column=name, answers=[*map(answers.shown, answers.keys)])
    )
