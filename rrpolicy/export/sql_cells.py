"""SQL that reads cells of any type, knows their labels, and makes a rule's features of them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.export.sql_dialects import Dialect
from rrpolicy.export.sql_steps import Steps, any_of, case
from rrpolicy.policy.rule import RuleData
from rrpolicy.study.features import TRUTH, Coding, Feature, encode_column, meaning_of
from rrpolicy.tables import fold_text
from rrpolicy.tables.values import LARGEST_NUMBER, as_number, category_key
from rrpolicy.tables.words import bare_text

# Python lowers a dotted capital I to two characters.
_DOTTED_I = "İ".lower()
# Capitals that are not the upper case of their own lower case.
_OTHER_CAPITALS = "\u1e9e\u2126\u212b\u03f4"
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

    def text(self, column: str) -> str:
        return self.steps.part(f"COALESCE({self.sql.trimmed(self.steps.column(column))}, '')")

    def read(self, column: str) -> str:
        """The cell's number, or NULL."""
        return self.steps.part(self.sql.read(self.steps.column(column)))

    def stored(self, column: str) -> str:
        """The number in a cell that is known to hold one."""
        # A step is worked out for every row; an expression only where it is reached.
        return self.sql.as_number(self.sql.name(column)) if self.steps.inline else self.read(column)

    def number(self, column: str, compared_with: Sequence[float] = ()) -> str:
        """The `stored` number as it was typed, unless that cannot change the comparisons."""
        stored = self.stored(column)
        if compared_with and all(n % 0.25 == 0 and abs(n) < _EXACT_QUARTERS for n in compared_with):
            return stored
        return self.steps.part(self.sql.as_typed(self.steps.column(column), stored))

    def equals(self, column: str, numbers: Sequence[float]) -> str:
        return f"{self.number(column, numbers)} IN ({', '.join(map(self.sql.number, numbers))})"

    def is_in(self, column: str, keys: list[str]) -> str:
        """Whether the cell is in one of these categories, be it text or a number of any type."""
        codes, text = self.labelled.get(column, ()), self.text(column)
        seen = [*self.seen.get(column, ()), *codes]
        named = [key for key in keys if _is_numeral(key)]
        if not codes:
            named += [TRUTH[key] for key in keys if key in TRUTH and TRUTH[key] not in seen]
        # Where the study told 7.0 from 7, a stored number is 7 however the database writes it.
        variants = [key for key in seen if not _is_numeral(key) and _as_numeral(key) in seen]
        stores_number = self.sql.stores_number(self.steps.column(column))
        spelt = self.is_spelt(text, keys + named)
        if stores_number is None:
            if "" in keys and "nan" not in seen and any(map(_is_numeral, seen)):
                spelt = self.is_spelt(text, [*keys, *named, "nan"])
        else:
            if set(keys) & set(variants):
                spelt = f"({spelt} AND NOT ({stores_number}))"
            if "" in keys:
                spelt = f"({spelt} OR {stores_number} AND {self.is_spelt(text, ['nan'])})"
        if not named:
            return spelt
        no_variant = f" AND NOT ({self.is_spelt(text, variants)})" if variants else ""
        is_number = f"{self.read(column)} IS NOT NULL"
        if codes:  # Among labelled codes, the text "2.0" is 2 as well.
            is_number += no_variant
        elif stores_number:
            is_number = f"{stores_number} AND {is_number}"
        else:
            is_number = f"({text} LIKE '%.%' OR {text} LIKE '%e+%'){no_variant} AND {is_number}"
        equal = self.equals(column, [*map(as_number, named)])
        if_number = f"CASE WHEN {equal} THEN 1 END"
        return f"CASE WHEN {spelt} THEN 1 WHEN {is_number} THEN {if_number} END = 1"

    def is_spelt(self, text: str, keys: Iterable[str]) -> str:
        """Whether the text, in lower case, is one of these."""
        keys = list(dict.fromkeys(keys))
        tests = [self._letter_by_letter(text, key) for key in keys if _has_foreign_case(key)]
        if simple := [key for key in keys if not _has_foreign_case(key)]:
            tests.insert(0, self._lowers_to(text, simple))
        return any_of(tests)

    def _lowers_to(self, text: str, keys: list[str]) -> str:
        if any("i" in key for key in keys):  # Some databases lower İ to a plain i.
            text = f"REPLACE({text}, {self.sql.text('İ')}, {self.sql.text(_DOTTED_I)})"
        return f"LOWER({text}) IN ({', '.join(map(self.sql.text, keys))})"

    def _letter_by_letter(self, text: str, key: str) -> str:
        """Databases disagree on the lower case of all but A to Z."""
        if _DOTTED_I in key:
            text = f"REPLACE({text}, {self.sql.text('İ')}, {self.sql.text(_DOTTED_I)})"
        tests = [f"{self.sql.length}({text}) = {len(key)}"]
        for run in re.finditer(r"(?s)[\x00-\x7f]+|.", key):
            part, (start, end) = run[0], run.span()
            found = f"SUBSTR({text}, {start + 1}, {len(part)})"
            if part.isascii():
                tests.append(self._lowers_to(found, [part]))
            else:
                forms = dict.fromkeys([part, part.upper(), part.title(), *_OTHER_CAPITALS])
                cases = [c for c in forms if (key[:start] + c + key[end:]).lower() == key]
                tests.append(f"{found} IN ({', '.join(map(self.sql.text, cases or [part]))})")
        return f"({' AND '.join(tests)})"


def _as_numeral(key: str) -> str | None:
    return category_key(number) if math.isfinite(number := as_number(key)) else None


def _is_numeral(key: str) -> bool:
    """Whether this is the key that a stored number would have."""
    return _as_numeral(key) == key


def _has_foreign_case(key: str) -> bool:
    return _DOTTED_I in key or any(not c.isascii() and c.upper() != c for c in key)


# The vocabulary is made of patterns, so SQL is given the plain words. `Coding` says what each is.
_YES_AND_NO = (
    *("yes", "no", "oui", "non", "si", "sim", "nao", "ja", "nein", "true", "false", "vrai", "faux"),
    *("verdadero", "verdadeiro", "falso", "checked", "unchecked", "selected", "unselected"),
)
_COMMONEST_MARKS = "éÉ\xa0íÍãÃ\táóèúñçüöä"
_LATIN = "".join(map(chr, range(0xC0, 0x180)))
_OTHER_MARKS = _LATIN + "\n\r\u0300\u0301\u0302\u0303\u0308\u0327"


@dataclass(frozen=True)
class Labels:
    coding: Coding
    cells: Cells

    @cached_property
    def codes(self) -> dict[str, str]:
        """The study's code for each word that stands for one."""
        found = {word: code for word, code in TRUTH.items() if word not in self.coding.labels}
        return found | {w: code for w, code in self._readings.items() if code and code != w}

    def is_one_of(self, words: list[str]) -> str:
        """Whether the cell is one of these `codes`, however it is spelt."""
        clashing = [word for word in words if word in self.coding.labels]
        tests = self._tests([word for word in words if word not in clashing])
        if clashing:
            tests.append(f"{self._holds_words()} AND {any_of(self._tests(clashing))}")
        return any_of(tests)

    def unclear(self) -> list[str]:
        """A test for the labels that several codes share, if there are any."""
        shared = [word for word, code in self._readings.items() if code is None]
        if not shared:
            return []
        exact = [w for w, code in self._readings.items() if code and meaning_of(w) in shared]
        spelt = f" AND NOT ({self.cells.is_spelt(self._text, exact)})" if exact else ""
        return [self._means(shared) + spelt]

    @cached_property
    def _readings(self) -> dict[str, str | None]:
        """Codes by word, and None for a word that could be several. A word is a label's bare
        meaning, and also the label as it is spelt where the meaning would not find it."""
        found: dict[str, str | None] = {}
        labels = [fold_text(label) for label in self.coding.labels.values()]
        for word in dict.fromkeys([*map(meaning_of, labels), *labels, *_YES_AND_NO]):
            try:
                if code := self.coding.code_of(word):
                    found[word] = code
            except InputError:
                found[word] = None
        return {word: code for word, code in found.items() if word}

    def _tests(self, words: list[str]) -> list[str]:
        numerals = [word for word in words if math.isfinite(as_number(word))]
        meanings = [w for w in words if self._stands_alone(w) and w not in numerals]
        exact = [w for w in words if not self._is_found_by(w, meanings)]
        tests = [self._means(meanings)] if meanings else []
        return tests + ([self.cells.is_in(self.coding.column, exact)] if exact else [])

    def _stands_alone(self, word: str) -> bool:
        """Whether it is a meaning, and all labels with that meaning have its code."""
        return word == meaning_of(word) and word not in self._split_meanings

    @cached_property
    def _split_meanings(self) -> set[str]:
        readings = self._readings
        return {meaning_of(w) for w in readings if readings.get(meaning_of(w)) != readings[w]}

    def _is_found_by(self, word: str, meanings: list[str]) -> bool:
        spellings = word + word.upper() + unicodedata.normalize("NFC", word.upper())
        foreign = {c for c in spellings if not c.isascii() and bare_text(c) != c}
        return meaning_of(word) in meanings and foreign <= set(self._plain_letters)

    def _means(self, meanings: list[str]) -> str:
        sql, steps = self.cells.sql, self.cells.steps
        text = steps.part(sql.without_numbering(self._text))
        letters = [*self._plain_letters.items()]
        size = sql.most_replacements or len(letters)
        for start in range(0, len(letters), size):
            text = steps.part(sql.translated(text, dict(letters[start : start + size])))
        text = steps.part(f"LOWER({sql.single_spaced(text)})")
        wanted = dict.fromkeys(meaning.replace("ς", "σ") for meaning in meanings)
        return f"{text} IN ({', '.join(map(sql.text, wanted))})"

    @cached_property
    def _plain_letters(self) -> dict[str, str]:
        """What to put for accented letters, foreign capitals and odd spaces, likeliest first."""
        words = "".join(self._readings)
        alphabet = {*words.replace("ς", "σ"), " ", ""}
        own = chain.from_iterable(c + c.upper() for c in words if not c.isascii())
        letters = {}
        for c in chain(own, _COMMONEST_MARKS, _OTHER_MARKS):
            plain = " " if c.isspace() else bare_text(c).replace("ς", "σ")
            if plain in alphabet and plain != c and not (c.isascii() and c.isalpha()):
                letters[c] = plain
        most = self.cells.sql.most_replacements if self.cells.steps.inline else None
        return dict([*letters.items()][:most])

    def _holds_words(self) -> str:
        """A label such as "2" may also be a code. The other cells of the column tell which."""
        steps = self.cells.steps
        whole = Labels(self.coding, replace(self.cells, steps=Steps(steps.sql, inline=True)))
        sure = [w for w, code in self._readings.items() if code and w not in self.coding.labels]
        test = any_of(whole._tests(sure)) if sure else "1 = 0"
        return steps.part(f"MAX(CASE WHEN {test} THEN 1 ELSE 0 END) OVER ()") + " = 1"

    @property
    def _text(self) -> str:
        return self.cells.text(self.coding.column)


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
    def _labels(self) -> dict[str, Labels]:
        return {c.column: Labels(c, self.cells) for c in self.rule.codings if c.labels}

    def faults(self) -> list[str]:
        """Tests of whether a row holds a cell that `predict` would refuse."""
        used = [self._as_read(j) for j in self.rule.decision.features_used()]
        numeric = {f.column: f for f in used if f.numeric and not f.scale}
        labelled = [self._labels[n] for n in self.rule.answer_columns if n in self._labels]
        unclear = [test for labels in labelled for test in labels.unclear()]
        return [*map(self._is_unreadable, numeric.values()), *unclear]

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
        labels = self._labels.get(feature.column)
        return replace(feature, numeric=False) if labels and labels.coding.categorical else feature

    def _by_word(self, feature: Feature, otherwise: float | None) -> Known:
        if not (labels := self._labels.get(feature.column)):
            return []
        codes = pd.Series([*labels.codes.values()], dtype="str", name=feature.column)
        words = pd.Series([*labels.codes], dtype="str")
        given = encode_column(codes, [feature])[:, 0]
        if feature.numeric and not feature.scale:
            needed = words.notna()
        else:
            # The rest would come to the same as any other text.
            as_text = encode_column(words, [feature])[:, 0]
            needed = (given != otherwise) | (as_text != otherwise)
        groups = words[needed].groupby(given[needed])
        return [(labels.is_one_of([*alike]), value) for value, alike in groups]

    def _by_value(self, feature: Feature) -> Known:
        name, cells = feature.column, self.cells
        codes = {category_key(code) for code in feature.missing_codes}
        if feature.scale:
            return [
                (cells.is_in(name, [category_key(answer)]), _encoded(feature, score))
                for answer, score in feature.scale
                if answer and answer not in codes
            ]
        if not feature.numeric:
            keys = ["", *sorted(codes)] if feature.kind == "missing" else [feature.level or ""]
            return [(cells.is_in(name, keys), 1.0)]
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
        if (labels := self._labels.get(feature.column)) and labels.codes:
            readable.append(labels.is_one_of([*labels.codes]))
        return case([f"WHEN {test} THEN 0" for test in readable], "1") + " = 1"

    def _lacks_number(self, feature: Feature) -> str:
        """An expression has already turned away the rows that are unreadable."""
        if self.steps.inline:
            return self._is_blank(feature)
        cell = self.cells.read(feature.column)
        return f"{cell} IS NULL OR ABS({cell}) > {self.steps.sql.number(LARGEST_NUMBER)}"

    def _is_blank(self, feature: Feature) -> str:
        words = [category_key(c) for c in feature.missing_codes if not math.isfinite(as_number(c))]
        return self.cells.is_spelt(self.cells.text(feature.column), [*_MISSING_NUMBERS, *words])


def _encoded(feature: Feature, number: float) -> float:
    if feature.kind == "number":
        return feature.fill if math.isnan(number) else number
    if feature.kind == "missing":
        return float(math.isnan(number))
    return float(number == as_number(feature.level))


def _codes(feature: Feature) -> list[float]:
    return sorted(filter(math.isfinite, map(as_number, feature.missing_codes)))
