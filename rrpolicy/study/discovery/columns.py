"""A table's columns as evidence: what each is called, its role, and how it groups the rows."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.notes import Note
from rrpolicy.study.discovery import names
from rrpolicy.study.discovery.waves import Wave, find_waves
from rrpolicy.study.selection import Source, attribute
from rrpolicy.tables.values import (
    LARGEST_NUMBER,
    blanked,
    category_key,
    file_of,
    holds_numbers,
    plain,
    without_attrs,
)
from rrpolicy.text.wording import say

_MOST_SPELLINGS, _LONG, _SAMPLE = 2_000, 1_000, 50_000
_DATE = re.compile(r"\d{4}-\d\d|\d\d?[/.-]\d\d?[/.-]\d\d")
# Text of these patterns describes the arm or what came of it, and so nothing of the design.
_FOLLOWS_ARM = (names.TAKE_UP, names.WEIGHT, names.ARM)


@dataclass(frozen=True)
class Roles:
    """Columns for each role: None or empty where there are none.

    `reshaping` holds `rounds`, `baseline` and `follow_up`, where rounds are stacked in rows.
    `evidence` is by column. `traits` holds that for `protected`, which comes on top of a role.
    """

    treatment: str | None = None
    control: Any = None
    outcomes: tuple[str, ...] = ()
    covariates: tuple[str, ...] = ()
    id: str | None = None
    cluster: str | None = None
    sample_weight: str | None = None
    strata: str | None = None
    take_up: str | None = None
    protected: tuple[str, ...] = ()
    reshaping: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)
    evidence: Mapping[str, Note] = field(default_factory=dict, compare=False, repr=False)
    traits: Mapping[str, Note] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def among(cls, settings: Mapping[str, Any]) -> "Roles":
        return cls(**{role: settings[role] for role in cls().keys()})  # noqa: SIM118

    @property
    def reasons(self) -> dict[str, str]:
        notes: dict[str, list[Note]] = {}
        for name, note in (*self.evidence.items(), *self.traits.items()):
            notes.setdefault(name, []).append(note)
        return {name: say(each) for name, each in notes.items()}

    # These two let `**roles` stand among the arguments of `Study`.
    def keys(self) -> Iterable[str]:
        return [each.name for each in fields(self) if each.compare]

    def __getitem__(self, role: str) -> Any:
        return vars(self)[role]


@dataclass(frozen=True, eq=False)
class Profile:
    """One column. `words` and `label` are its name and label, `spaced`."""

    name: str
    words: str
    label: str
    wave: Wave | None
    values: pd.Series
    value_labels: Mapping[Any, str]

    @cached_property
    def _factorised(self) -> tuple[Ints, pd.Index]:
        if self.values.dtype == np.float64 and len(self.values) > _LONG:
            # Where nothing repeats, sorting shows that much sooner than hashing does.
            ordered = np.sort(self.values)
            if (ordered[1:] > ordered[:-1]).all():
                return np.arange(len(ordered), dtype=np.int32), pd.Index(self.values)
        try:
            codes, stored = pd.factorize(self.values)
        except TypeError:  # Nested cells group nothing.
            return np.full(len(self.values), -1), pd.Index([])
        if not self.numeric and len(stored) <= _MOST_SPELLINGS:
            keys = pd.Series([category_key(value) or None for value in stored], dtype=object)
            merged = pd.factorize(keys)[0]
            found, first = np.unique(merged, return_index=True)
            codes, stored = np.append(merged, -1)[codes], stored[first[found >= 0]]
        return codes.astype(np.min_scalar_type(-len(stored) - 1)), stored

    @property
    def codes(self) -> Ints:
        """A number (n,) for each row's value, whatever its spelling, and -1 where it is missing."""
        return self._factorised[0].astype(int)

    @property
    def stored(self) -> pd.Index:
        """The value that each code stands for."""
        return self._factorised[1]

    @property
    def levels(self) -> int:
        return len(self.stored)

    @cached_property
    def sizes(self) -> Ints:
        """The number of rows (levels,) that hold each value."""
        return np.bincount(self.codes + 1, minlength=self.levels + 1)[1:]

    @cached_property
    def missing(self) -> float:
        return float((self._factorised[0] < 0).mean())

    @cached_property
    def unique(self) -> bool:
        return self.levels == (self._factorised[0] >= 0).sum()

    @cached_property
    def numeric(self) -> bool:
        return holds_numbers(self.values)

    @property
    def numbers(self) -> Floats:
        """Its values (n,), NaN where unknown. Of words: whether a row gave the commonest."""
        if self.numeric:
            values = self.values.to_numpy(dtype=float, na_value=np.nan)
            return np.where(np.abs(values) < LARGEST_NUMBER, values, np.nan)
        commonest = self.sizes.argmax() if self.levels else 0
        return np.where(self.codes < 0, np.nan, self.codes == commonest)

    @cached_property
    def sample(self) -> pd.Series:
        """`numbers` on enough rows to show a correlation, the same rows for every column."""
        if (size := len(self.values)) <= _SAMPLE:
            return pd.Series(self.numbers)
        return pd.Series(self.numbers[np.random.default_rng(0).integers(0, size, _SAMPLE)])

    @cached_property
    def is_code(self) -> bool:
        """Whether it holds text or whole numbers."""
        if self.values.dtype.kind != "f":
            return True
        numbers = self.stored.to_numpy(dtype=float)
        return bool((numbers == np.round(numbers)).all())

    @cached_property
    def is_dummy(self) -> bool:
        return self.numeric and self.levels == 2 and set(self.stored) == {0, 1}

    @property
    def is_amount(self) -> bool:
        """Whether it holds more different numbers than a rating or a small count has."""
        return self.numeric and self.levels >= 15

    @property
    def is_period(self) -> bool:
        return self.is_called(names.ROUND) or self.is_called(names.CALENDAR)

    @cached_property
    def is_date(self) -> bool:
        written = not self.numeric and self.levels > 0 and _DATE.match(str(self.stored[0]))
        return bool(written or names.DATE.search(self.words))

    @property
    def is_site(self) -> bool:
        """Whether it is named for where, when or by whom a row was surveyed."""
        return any(map(self.is_called, (names.PLACE, names.BATCH))) or self.says(names.FIELDWORK)

    @property
    def early(self) -> bool:
        return self.wave is not None and self.wave.early

    @property
    def later(self) -> bool:
        return self.wave is not None and not self.wave.early

    def is_trait(self, pattern: re.Pattern[str] = names.TRAIT) -> bool:
        """Children in school are a result, though children are a trait."""
        return self.says(pattern) and not re.search(r"\b(exp|in|biz)\b", self.words)

    @cached_property
    def names_a_group(self) -> bool:
        named = self.is_called(names.PLACE) or self.is_called(names.FAMILY) or self.says(names.ID)
        return named or bool(names.CODE.match(self.words) and self.is_code and self.levels > 2)

    @cached_property
    def named_after_arm(self) -> bool:
        return not self.names_a_group and any(p.search(self.words) for p in _FOLLOWS_ARM)

    def says(self, pattern: re.Pattern[str]) -> bool:
        return bool(pattern.search(self.words) or pattern.search(self.label))

    def is_called(self, pattern: re.Pattern[str]) -> bool:
        return bool(pattern.fullmatch(self.words) or pattern.fullmatch(self.label))

    def holds(self, value: Any) -> Bools:
        return np.isin(self.codes, [code for code, v in enumerate(self.stored) if v == value])

    def value(self, code: int) -> Any:
        return plain(self.stored[code])

    def shown(self, code: int) -> str:
        """A value by its label."""
        return str(self.value_labels.get(self.value(code), self.value(code)))


def profile_columns(
    frame: pd.DataFrame,
    rows: Ints | None = None,
    only: Iterable[str] | None = None,
    missing_codes: Mapping[str, Iterable[Any]] | None = None,
) -> dict[str, Profile]:
    """By name, for some rows or all. Nothing is read from a column until it is asked about."""
    labels, value_labels = (attribute(frame, key) for key in ("labels", "value_labels"))
    bare = without_attrs(frame)
    bare = bare.loc[:, ~bare.columns.duplicated(keep=False)] if only is None else bare[[*only]]
    if rows is not None and len(rows) < len(bare):
        bare = bare.take(rows)
    columns = {name: values for name, values in bare.items() if isinstance(name, str)}
    for name, codes in (missing_codes or {}).items():
        if name in columns:
            columns[name] = blanked(columns[name], codes)
    waves = find_waves(list(columns), labels, attribute(frame, "second_file"), file_of(frame))
    return {
        name: Profile(
            name,
            names.spaced(name),
            names.spaced(str(labels.get(name, ""))),
            waves.get(name),
            values,
            value_labels.get(name, {}),
        )
        for name, values in columns.items()
    }


def source_profiles(source: Source, only: Iterable[str] | None = None) -> dict[str, Profile]:
    """Of a study's rows in use."""
    return profile_columns(source.frame, source.rows, only, source.spec.missing_codes)
