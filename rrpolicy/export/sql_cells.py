"""SQL that reads cells of any type, knows their labels, and makes a rule's features of them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import pandas as pd

from rrpolicy.cache import cached_property
from rrpolicy.export.sql_standard import Dialect
from rrpolicy.export.sql_steps import Steps, any_of, case
from rrpolicy.export.sql_text import TextCell, is_spelt, plain
from rrpolicy.policy.digests import is_digest
from rrpolicy.policy.rule import RuleData
from rrpolicy.study.features import TRUTH, Coding, Feature, encode_column, meaning_of
from rrpolicy.tables.values import LARGEST_NUMBER, as_number, category_key

# Below this, a 4-byte float holds every quarter and is written with all its digits.
_EXACT_QUARTERS = 2**19


@dataclass(frozen=True)
class Cells:
    """By column, `seen` are the study's categories and `labelled` the codes that had labels."""

    seen: Mapping[str, Sequence[str]]
    labelled: Mapping[str, Sequence[str]]
    steps: Steps

    @property
    def sql(self) -> Dialect:
        return self.steps.sql

    def cell(self, column: str) -> str:
        return self.steps.part(self.sql.answer(self.steps.column(column)))

    def text(self, column: str) -> str:
        text = self.sql.trimmed(self.sql.as_text(self.cell(column)))
        return self.steps.part(f"COALESCE({text}, '')")

    def read(self, column: str) -> str:
        """The cell's number, or NULL."""
        return self.steps.part(self.sql.read(self.cell(column)))

    def stored(self, column: str) -> str:
        """The number in a cell that is known to hold one."""
        # A step is worked out for every row; an expression only where it is reached.
        return self.sql.as_number(self.cell(column)) if self.steps.inline else self.read(column)

    def number(self, column: str, compared_with: Sequence[float] = ()) -> str:
        """The `stored` number as it was typed, unless that cannot change the comparisons."""
        stored = self.stored(column)
        if compared_with and all(n % 0.25 == 0 and abs(n) < _EXACT_QUARTERS for n in compared_with):
            return stored
        return self.steps.part(self.sql.as_typed(self.cell(column), stored))

    def equals(self, column: str, numbers: Sequence[float]) -> str:
        return f"{self.number(column, numbers)} IN ({', '.join(map(self.sql.number, numbers))})"

    def is_spelt(self, column: str, keys: Iterable[str]) -> str:
        return is_spelt(self.sql, self.text(column), keys)

    def is_in(self, column: str, keys: list[str], loosely: bool = False) -> str:
        """Whether the cell is in one of these categories, be it text or a number of any type.
        Taken `loosely`, or among labelled codes, the text "2.0" is 2 as well."""
        codes, text = self.labelled.get(column, ()), self.text(column)
        seen = [*self.seen.get(column, ()), *codes]
        named = [key for key in keys if _is_numeral(key)]
        if not codes:
            named += [TRUTH[key] for key in keys if key in TRUTH and TRUTH[key] not in seen]
        # Where the study told 7.0 from 7, a stored number is 7 however the database writes it.
        variants = [key for key in seen if not _is_numeral(key) and _as_numeral(key) in seen]
        stores_number = self.sql.stores_number(self.cell(column))
        spelt = self.is_spelt(column, keys + named)
        if stores_number is None:
            if "" in keys and "nan" not in seen and any(map(_is_numeral, seen)):
                spelt = self.is_spelt(column, [*keys, *named, "nan"])
        else:
            if set(keys) & set(variants):
                spelt = f"({spelt} AND NOT ({stores_number}))"
            if "" in keys:
                spelt = f"({spelt} OR {stores_number} AND {self.is_spelt(column, ['nan'])})"
        if not named:
            return spelt
        no_variant = f" AND NOT ({self.is_spelt(column, variants)})" if variants else ""
        is_number = f"{self.read(column)} IS NOT NULL"
        if codes or loosely:
            is_number += no_variant
        elif stores_number:
            is_number = f"{stores_number} AND {is_number}"
        else:
            is_number = f"({text} LIKE '%.%' OR {text} LIKE '%e+%'){no_variant} AND {is_number}"
        equal = self.equals(column, [*map(as_number, named)])
        if_number = f"CASE WHEN {equal} THEN 1 END"
        return f"CASE WHEN {spelt} THEN 1 WHEN {is_number} THEN {if_number} END = 1"


def _as_numeral(key: str) -> str | None:
    return category_key(number) if math.isfinite(number := as_number(key)) else None


def _is_numeral(key: str) -> bool:
    """Whether this is the key that a stored number would have."""
    return _as_numeral(key) == key


@dataclass(frozen=True)
class Words:
    """A column's answers, known as `Coding` knows them: by spelling, or else by meaning."""

    coding: Coding
    cells: Cells
    levels: Sequence[str]

    @cached_property
    def codes(self) -> dict[str, str]:
        """The study's key for each word that stands for one."""
        labels, words = self.coding.labels, self._by_meaning | self._by_spelling
        truth = {word: code for word, code in TRUTH.items() if labels and word not in labels}
        return truth | {word: code for word, code in words.items() if code is not None}

    def is_one_of(self, words: list[str]) -> str:
        """Whether the cell is one of these `codes`, however it is spelt."""
        clashing = [w for w in words if w in self.coding.labels and self.codes[w] != w]
        tests = self._tests([word for word in words if word not in clashing])
        if clashing:
            tests.append(f"{self._holds_words()} AND {any_of(self._tests(clashing))}")
        return any_of(tests)

    def is_unclear(self) -> str:
        """Whether the cell may be another spelling of an answer, and SQL cannot tell which."""
        unsure = [m for m, code in self._by_meaning.items() if code is None or self._only_spelt]
        doubt = any_of(self._text.doubts() + ([self._text.means(unsure)] if unsure else []))
        exact = [word for word in self.codes if not self._is_meant(word)]
        return f"NOT ({self._text.is_spelt(exact)}) AND {doubt}" if exact else doubt

    @cached_property
    def _by_meaning(self) -> dict[str, str | None]:
        """None where the meaning is not enough."""
        coding, found = self.coding, dict[str, str | None]()
        if not (coding.labels or coding.words):
            return dict.fromkeys(plain(meaning_of(key)) for key in self._by_spelling) | {"": ""}
        for meaning, keys in coding.spellings.items():
            sure = plain(meaning) not in found and (len(keys) == 1 or {*keys} <= coding.missing)
            found[plain(meaning)] = keys[0] if sure else None
        return {m: code for m, code in found.items() if not is_digest(m)} | {"": ""}

    @cached_property
    def _by_spelling(self) -> dict[str, str | None]:
        """None for a label that several answers have."""
        coding, found = self.coding, dict[str, str | None]()
        own = map(category_key, (*coding.words, *self.levels, *sorted(coding.missing)))
        for code, text in (coding.labels or {key: key for key in own}).items():
            word = category_key(text)
            shared = word in found and not {code, found[word]} <= coding.missing
            found[word] = None if shared else code
        return {word: code for word, code in found.items() if not is_digest(word)}

    @property
    def _only_spelt(self) -> bool:
        """An expression would work out the meaning at each use, which only labels are worth."""
        return self.cells.steps.inline and not self.coding.labels

    @cached_property
    def _text(self) -> TextCell:
        coding, steps, most = self.coding, self.cells.steps, self.cells.sql.most_replacements
        if not steps.inline and (coding.categorical or coding.labels):
            most = None
        cell = f"COALESCE({steps.sql.as_text(self.cells.cell(coding.column))}, '')"
        return TextCell(steps.part(cell), [*self._by_spelling], [*self._by_meaning], most, steps)

    def _is_meant(self, word: str) -> bool:
        """Whether its meaning finds it, on any server."""
        alike = self._by_meaning.get(meaning_of(word)) == self.codes[word]
        return alike and word.isascii() and not self._only_spelt

    def _tests(self, words: list[str]) -> list[str]:
        numerals = [w for w in words if _as_numeral(w) and self.codes[w] != w]
        # Where the study told 7.0 from 7, the cell's type decides, so it is read by value.
        rest = [w for w in words if _is_numeral(w) or _as_numeral(w) not in self.codes]
        meanings = [w for w in rest if self._by_meaning.get(w) is not None]
        exact = [word for word in rest if not self._is_meant(word)]
        tests = [self.cells.is_in(self.coding.column, numerals, loosely=True)] if numerals else []
        tests += [self._text.means(meanings)] if meanings and not self._only_spelt else []
        return tests + ([self._text.is_spelt(exact)] if exact else [])

    def _holds_words(self) -> str:
        """A label such as "2" may also be a code. The other cells of the column tell which."""
        steps = self.cells.steps
        inline = Steps(steps.sql, inline=True)
        inline.read_as[self.coding.column] = steps.column(self.coding.column)
        whole = replace(self, cells=replace(self.cells, steps=inline))
        sure = [word for word in self.codes if word and word not in (*self.coding.labels, *TRUTH)]
        test = any_of(whole._tests(sure))
        return steps.window(f"MAX(CASE WHEN {test} THEN 1 ELSE 0 END)") + " = 1"


def concealing_columns(rule: RuleData) -> list[str]:
    """Those in which a row's arm can turn on an answer that the rule holds only as a digest."""
    used = [rule.features[j] for j in rule.features_used]
    named = {f: (f.level, *f.missing_codes, *dict(f.scale)) for f in used}
    return [*dict.fromkeys(f.column for f in used if any(map(is_digest, named[f])))]


_MISSING_NUMBERS = ("", ".", "na", "n/a", "nan", "-nan", "null")

Known = list[tuple[str, float]]


@dataclass(frozen=True)
class Features:
    rule: RuleData
    steps: Steps

    @cached_property
    def cells(self) -> Cells:
        codes = {coding.column: tuple(coding.labels) for coding in self.rule.codings}
        return Cells(self.rule.training.categories, codes, self.steps)

    @cached_property
    def _words(self) -> dict[str, Words]:
        """For each column in which `predict` reads text."""
        used, found = [self.rule.features[j] for j in self.rule.features_used], {}
        for coding in self.rule.codings:
            own = [feature for feature in used if feature.column == coding.column]
            if own and (coding.labels or coding.words or not all(f.numeric for f in own)):
                found[coding.column] = Words(coding, self.cells, [f.level for f in own if f.level])
        return found

    def faults(self) -> list[str]:
        """Tests of whether a row holds a cell that `predict` would refuse, or SQL cannot read."""
        rule, cells = self.rule, self.cells
        used = [self._as_read(j) for j in rule.features_used]
        numeric = {f.column: f for f in used if f.numeric and not f.scale}
        tests = [*map(self._is_unreadable, numeric.values())]
        for name, words in self._words.items():
            if words.coding.labels or name not in numeric:
                tests.append(words.is_unclear())
            if name in concealing_columns(rule) and name not in numeric:
                known = cells.is_in(name, ["", *words.codes.values(), *words.coding.labels])
                tests.append(_none_of([words.is_one_of([*words.codes]), known]))
        for name in rule.lot_columns:
            tests += cells.sql.beyond_reach(cells.text(name))
        if rule.limits.binding:
            costs = (self._as_read(j) for j in rule.decision.costs.feature if j is not None)
            for cost in costs:
                tests += [test for test, _ in self._by_value(cost)]
                tests.append(f"{cells.read(cost.column)} < 0")
        return tests + [f"{cells.text(name)} = ''" for name in rule.cluster_columns]

    def known(self, position: int) -> Known:
        """Tests to be tried in order, each with the value that it gives the feature."""
        feature = self._as_read(position)
        return self._by_word(feature, self.otherwise(position)) + self._by_value(feature)

    def otherwise(self, position: int) -> float | None:
        """The feature's value where no known test holds; None where it is the cell's own number."""
        feature = self.rule.features[position]
        if feature.scale:
            return _encoded(feature, math.nan)
        return None if feature.kind == "number" else 0.0

    def _as_read(self, position: int) -> Feature:
        """Among labelled categories, other text is a new category and no fault."""
        feature = self.rule.features[position]
        words = self._words.get(feature.column)
        return replace(feature, numeric=False) if words and words.coding.categorical else feature

    def _by_word(self, feature: Feature, otherwise: float | None) -> Known:
        if not (known := self._words.get(feature.column)):
            return []
        codes = pd.Series([*known.codes.values()], dtype="str", name=feature.column)
        codes = codes.replace(TRUTH) if feature.numeric else codes
        words = pd.Series([*known.codes], dtype="str")
        given = encode_column(codes, [feature])[:, 0]
        if feature.numeric and not feature.scale:
            needed = words.notna()
        else:
            # The rest would come to the same as any other text.
            as_text = encode_column(words, [feature])[:, 0]
            needed = (given != otherwise) | (as_text != otherwise)
        groups = words[needed].groupby(given[needed])
        return [(known.is_one_of([*alike]), value) for value, alike in groups]

    def _by_value(self, feature: Feature) -> Known:
        name, cells = feature.column, self.cells
        codes = {category_key(code) for code in feature.missing_codes}
        if feature.scale or not feature.numeric:
            keys = ["", *sorted(codes)] if feature.kind == "missing" else [feature.level or ""]
            scores = {a: _encoded(feature, n) for a, n in feature.scale if a and a not in codes}
            given = scores if feature.scale else dict.fromkeys(keys, 1.0)
            # The others can only be text, which is known by word.
            stored = [
                k for k in given if k in ("", *TRUTH) or cells.labelled[name] or _as_numeral(k)
            ]
            return [(cells.is_in(name, [key]), given[key]) for key in stored]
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
        if words := self._words.get(feature.column):
            readable.append(words.is_one_of([*words.codes]))
        return _none_of(readable)

    def _lacks_number(self, feature: Feature) -> str:
        """An expression has already turned away the rows that are unreadable."""
        if self.steps.inline:
            return self._is_blank(feature)
        cell = self.cells.read(feature.column)
        return f"{cell} IS NULL OR ABS({cell}) > {self.steps.sql.number(LARGEST_NUMBER)}"

    def _is_blank(self, feature: Feature) -> str:
        words = [category_key(c) for c in feature.missing_codes if not math.isfinite(as_number(c))]
        return self.cells.is_spelt(feature.column, [*_MISSING_NUMBERS, *words])


def _none_of(tests: list[str]) -> str:
    """Unlike NOT, it holds where a test is NULL."""
    return case([f"WHEN {test} THEN 0" for test in tests], "1") + " = 1"


def _encoded(feature: Feature, number: float) -> float:
    if feature.kind == "number":
        return feature.fill if math.isnan(number) else number
    if feature.kind == "missing":
        return float(math.isnan(number))
    return float(number == as_number(feature.level))


def _codes(feature: Feature) -> list[float]:
    return sorted(filter(math.isfinite, map(as_number, feature.missing_codes)))
