"""SQL that reads cells of any type, knows their labels, and makes a rule's features of them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import chain

import pandas as pd

from rrpolicy.export.sql_dialects import Dialect
from rrpolicy.export.sql_steps import Steps, any_of, case
from rrpolicy.policy.digests import is_digest
from rrpolicy.policy.rule import RuleData
from rrpolicy.study.features import TRUTH, Coding, Feature, encode_column, meaning_of
from rrpolicy.tables.values import LARGEST_NUMBER, as_number, category_key
from rrpolicy.tables.words import SPACES, bare_text

# Python lowers a dotted capital I to two characters.
_DOTTED_I = "İ".lower()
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
        if codes or loosely:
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
        lowered = self.sql.lowered(text) if "i" in "".join(keys) else f"LOWER({text})"
        return f"{lowered} IN ({', '.join(map(self.sql.spelling, keys))})"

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
                forms = dict.fromkeys([part, part.upper(), part.title(), "ẞ"])
                cases = [c for c in forms if (key[:start] + c + key[end:]).lower() == key]
                tests.append(f"{found} IN ({', '.join(map(self.sql.spelling, cases or [part]))})")
        return f"({' AND '.join(tests)})"


def _as_numeral(key: str) -> str | None:
    return category_key(number) if math.isfinite(number := as_number(key)) else None


def _is_numeral(key: str) -> bool:
    """Whether this is the key that a stored number would have."""
    return _as_numeral(key) == key


def _has_foreign_case(key: str) -> bool:
    return _DOTTED_I in key or any(not c.isascii() and c.upper() != c for c in key)


_COMMONEST_MARKS = "éÉíÍãÃ\táóèúñ\nçüöä"
_OTHER_MARKS = (
    "".join(map(chr, range(0xC0, 0x180))) + SPACES + "\u0300\u0301\u0302\u0303\u0308\u0327"
)
# Blocks of 128 characters with Latin letters, accents, spaces and wide forms.
_LATIN_BLOCKS = (*range(7), 60, 61, 64, 66, 96, 502, 510)


@dataclass(frozen=True)
class Words:
    """A column's answers, known as `Coding` knows them: by spelling, or else by meaning."""

    coding: Coding
    cells: Cells
    levels: Sequence[str]

    @cached_property
    def codes(self) -> dict[str, str]:
        """The study's key for each word that stands for one."""
        labels = self.coding.labels
        truth = {word: code for word, code in TRUTH.items() if labels and word not in labels}
        words = self._by_meaning | self._by_spelling
        return truth | {word: code for word, code in words.items() if code is not None}

    def is_one_of(self, words: list[str]) -> str:
        """Whether the cell is one of these `codes`, however it is spelt."""
        clashing = [w for w in words if w in self.coding.labels and self.codes[w] != w]
        tests = self._tests([word for word in words if word not in clashing])
        if clashing:
            tests.append(f"{self._holds_words()} AND {any_of(self._tests(clashing))}")
        return any_of(tests or ["1 = 0"])

    def is_unclear(self) -> str:
        """Whether the cell may be another spelling of an answer, and SQL cannot tell which."""
        sql, meanings = self.cells.sql, self._by_meaning
        # Some of its letters are in no answer, but each of those may stand for one that is.
        plain = "".join(sorted(self._alphabet))
        left = "".join(c for c in self._look_alikes if c not in self._replaced)
        alike, known = (sql.has_only(self._meaning, letters) for letters in (plain + left, plain))
        doubts = [f"NOT ({known}) AND {alike}", *sql.beyond_reach(self._text)]
        if unsure := [m for m, code in meanings.items() if code is None or self._only_spelt]:
            doubts.append(self._means(unsure))
        exact = [word for word in self.codes if not self._is_meant(word)]
        return (f"NOT ({self._is_spelt(exact)}) AND " if exact else "") + any_of(doubts)

    @cached_property
    def _by_meaning(self) -> dict[str, str | None]:
        """None where the meaning is not enough."""
        coding, found = self.coding, dict[str, set[str]]()
        if not (coding.labels or coding.words):
            return dict.fromkeys(_plain(meaning_of(key)) for key in self._by_spelling) | {"": ""}
        for meaning, keys in coding.spellings.items():
            found.setdefault(_plain(meaning), set()).update(keys)
        sure = {
            m: min(keys) for m, keys in found.items() if len(keys) == 1 or keys <= coding.missing
        }
        return {m: sure.get(m) for m in found if not is_digest(m)} | {"": ""}

    @cached_property
    def _by_spelling(self) -> dict[str, str | None]:
        """None for a label that several answers have."""
        coding, found = self.coding, dict[str, str | None]()
        own = (*coding.words, *self.levels, *sorted(coding.missing))
        for code, text in (coding.labels or {key: key for key in own}).items():
            word = category_key(text)
            shared = coding.labels and word in found and not {code, found[word]} <= coding.missing
            found[word] = None if shared else code
        return {word: code for word, code in found.items() if not is_digest(word)}

    @property
    def _only_spelt(self) -> bool:
        """An expression would work out the meaning at each use, which only labels are worth."""
        return self.cells.steps.inline and not self.coding.labels

    def _is_meant(self, word: str) -> bool:
        """Whether its meaning finds it, on any server."""
        alike = self._by_meaning.get(meaning_of(word)) == self.codes[word]
        return alike and word.isascii() and not self._only_spelt

    def _tests(self, words: list[str]) -> list[str]:
        numerals = [
            w for w in words if _as_numeral(w) and (self.coding.labels or self.codes[w] != w)
        ]
        # Where the study told 7.0 from 7, the cell's type decides, so it is read by value.
        words = [
            w
            for w in words
            if w not in numerals and (_is_numeral(w) or _as_numeral(w) not in self.codes)
        ]
        tests = [self.cells.is_in(self.coding.column, numerals, True)] if numerals else []
        if meanings := [w for w in words if self._by_meaning.get(w) is not None]:
            tests += [] if self._only_spelt else [self._means(meanings)]
        exact = [word for word in words if not self._is_meant(word)]
        return tests + ([self._is_spelt(exact)] if exact else [])

    def _is_spelt(self, words: list[str]) -> str:
        """With accents typed either way, and any of the commoner gaps between words."""
        sql, text = self.cells.sql, self._text
        text = sql.trimmed(sql.translated(text, dict.fromkeys("\xa0\t\n", " ")))
        text = sql.single_spaced(text) if " " in "".join(words) else text
        apart = [unicodedata.normalize("NFD", word) for word in words]
        return self.cells.is_spelt(self.cells.steps.part(text), [*words, *apart])

    def _means(self, meanings: list[str]) -> str:
        return f"{self._meaning} IN ({', '.join(map(self.cells.sql.text, meanings))})"

    @cached_property
    def _meaning(self) -> str:
        sql, steps, text = self.cells.sql, self.cells.steps, self._text
        letters = [*self._replaced.items()]
        # Taking off a code repeats the text, so an expression does it while that is still short.
        if early := steps.inline and sql.most_replacements:
            text = sql.without_numbering(sql.translated(text, dict([letters.pop(0)])))
        size = 2 * (sql.most_replacements or len(letters))
        for start in range(0, len(letters), size):
            text = steps.part(sql.translated(text, dict(letters[start : start + size])))
        text = sql.trimmed(text)
        text = sql.single_spaced(text) if " " in "".join(self._by_meaning) else text
        text = steps.part(f"LOWER({text})")
        return text if early else steps.part(sql.without_numbering(text))

    @cached_property
    def _alphabet(self) -> set[str]:
        return {*"".join(self._by_meaning), *" 0123456789[]().:=-"}

    @cached_property
    def _own_letters(self) -> dict[str, None]:
        words = "".join(self._by_spelling)
        return dict.fromkeys(words + words.upper() + unicodedata.normalize("NFD", words))

    @cached_property
    def _look_alikes(self) -> dict[str, str]:
        """The plain form of each character that may be part of an answer, likeliest first."""
        alphabet, own = self._alphabet, self._own_letters
        blocks = sorted({*_LATIN_BLOCKS, *(ord(c) // 128 for c in alphabet)})
        near = (chr(n) for block in blocks for n in range(128 * block, 128 * block + 128))
        letters = chain("\xa0", own, _COMMONEST_MARKS, near)
        found = {c: " " if c.isspace() else _plain(c) for c in letters if not " " <= c <= "~"}
        return {
            c: to
            for c, to in found.items()
            if c not in alphabet and (c in own or {*to} <= alphabet)
        }

    @cached_property
    def _replaced(self) -> dict[str, str]:
        """The usual look-alikes, or as many of them as an expression can take."""
        usual = {*_OTHER_MARKS, *self._own_letters, *"".join(self._alphabet).upper()}
        pairs = [
            (c, to) for c, to in self._look_alikes.items() if c in usual and c != to and len(to) < 2
        ]
        most = self.cells.sql.most_replacements
        if (self.coding.categorical or self.coding.labels) and not self.cells.steps.inline:
            most = None
        return dict(pairs[: most + 4 if most and self._only_spelt else most])

    def _holds_words(self) -> str:
        """A label such as "2" may also be a code. The other cells of the column tell which."""
        steps = self.cells.steps
        whole = replace(self, cells=replace(self.cells, steps=Steps(steps.sql, inline=True)))
        sure = [word for word in self.codes if word and word not in (*self.coding.labels, *TRUTH)]
        test = any_of(whole._tests(sure)) if sure else "1 = 0"
        return steps.part(f"MAX(CASE WHEN {test} THEN 1 ELSE 0 END) OVER ()") + " = 1"

    @property
    def _text(self) -> str:
        return self.cells.text(self.coding.column)


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    """Without case or accents, and with Korean in whole syllables, as databases hold it."""
    return unicodedata.normalize("NFC", bare_text(text)).replace("ς", "σ")


def concealing_columns(rule: RuleData) -> list[str]:
    """Those in which a row's arm can turn on an answer that the rule holds only as a digest."""
    used = [rule.features[j] for j in rule.decision.features_used()]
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
        used, found = [self.rule.features[j] for j in self.rule.decision.features_used()], {}
        for coding in self.rule.codings:
            own = [feature for feature in used if feature.column == coding.column]
            if own and (coding.labels or coding.words or not all(f.numeric for f in own)):
                found[coding.column] = Words(coding, self.cells, [f.level for f in own if f.level])
        return found

    def faults(self) -> list[str]:
        """Tests of whether a row holds a cell that `predict` would refuse, or SQL cannot read."""
        rule, cells = self.rule, self.cells
        used = [self._as_read(j) for j in rule.decision.features_used()]
        numeric = {f.column: f for f in used if f.numeric and not f.scale}
        tests = [*map(self._is_unreadable, numeric.values())]
        tests += [
            w.is_unclear()
            for name, w in self._words.items()
            if w.coding.labels or name not in numeric
        ]
        for name in (name for name in concealing_columns(rule) if name not in numeric):
            words, keys = self._words[name], [k for k in rule.answers_in(name) if not is_digest(k)]
            known = [words.is_one_of([*words.codes]), cells.is_in(name, ["", *keys])]
            tests.append(_none_of(known))
        tests += [
            test for name in rule.id_columns for test in cells.sql.beyond_reach(cells.text(name))
        ]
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
        return self.cells.is_spelt(self.cells.text(feature.column), [*_MISSING_NUMBERS, *words])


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
