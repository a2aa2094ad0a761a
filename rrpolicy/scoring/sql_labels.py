"""SQL that knows a column's value labels when a table holds them as words, as `relabel` does."""

import math
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from rrpolicy.design.relabel import TRUTH, Coding, meaning_of
from rrpolicy.errors import InputError
from rrpolicy.scoring.sql_cells import Cells
from rrpolicy.scoring.sql_steps import Steps, any_of
from rrpolicy.tables import fold_text
from rrpolicy.tables.values import as_number
from rrpolicy.tables.words import bare_text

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
        text, letters = (
            steps.part(sql.without_numbering(self._text)),
            [*self._plain_letters.items()],
        )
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
