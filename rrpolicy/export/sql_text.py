"""SQL that compares text by its spelling or its meaning, whatever the database's collation."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from rrpolicy.cache import cached_property
from rrpolicy.export.sql_standard import Dialect
from rrpolicy.export.sql_steps import Steps, any_of
from rrpolicy.tables.words import SPACES, bare_text

# Python lowers a dotted capital I to two characters.
_DOTTED_I = "İ".lower()
_COMMONEST = "éÉíÍãÃ\táóèúñ\nçüöä\r"
_USUAL = {*map(chr, range(0xC0, 0x180)), *SPACES, *"\u0300\u0301\u0302\u0303\u0308\u0327"}
# Blocks of 128 characters with Latin letters, accents, spaces and wide forms.
_LATIN_BLOCKS = (*range(1, 7), 60, 61, 64, 66, 96, 502, 510)


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Without case or accents, and with Korean in whole syllables, as databases hold it."""
    return unicodedata.normalize("NFC", bare_text(text)).replace("ς", "σ")


def is_spelt(sql: Dialect, text: str, keys: Iterable[str]) -> str:
    """Whether the text, in lower case, is one of these."""
    keys = list(dict.fromkeys(keys))
    foreign = [k for k in keys if _DOTTED_I in k or any(c > "~" and c.upper() != c for c in k)]
    tests = [_letter_by_letter(sql, text, key) for key in foreign]
    if simple := [key for key in keys if key not in foreign]:
        lowered = sql.lowered(text) if "i" in "".join(simple) else f"LOWER({text})"
        tests.insert(0, f"{lowered} IN ({', '.join(map(sql.spelling, simple))})")
    return any_of(tests)


def _letter_by_letter(sql: Dialect, text: str, key: str) -> str:
    """Databases disagree on the lower case of all but A to Z."""
    if _DOTTED_I in key:
        text = f"REPLACE({text}, {sql.text('İ')}, {sql.text(_DOTTED_I)})"
    tests = [f"{sql.length}({text}) = {len(key)}"]
    for run in re.finditer(r"(?s)[\x00-\x7f]+|.", key):
        part, (start, end) = run[0], run.span()
        found = f"SUBSTR({text}, {start + 1}, {len(part)})"
        if part.isascii():
            tests.append(is_spelt(sql, found, [part]))
        else:
            forms = dict.fromkeys([part, part.upper(), part.title(), "ẞ"])
            cases = [c for c in forms if (key[:start] + c + key[end:]).lower() == key]
            tests.append(f"{found} IN ({', '.join(map(sql.spelling, cases or [part]))})")
    return f"({' AND '.join(tests)})"


@dataclass(frozen=True)
class TextCell:
    """A cell that may hold one of some `words`, whose `meanings` are `plain`. Up to `most`
    characters are made plain in it."""

    cell: str
    words: Sequence[str]
    meanings: Sequence[str]
    most: int | None
    steps: Steps

    def is_spelt(self, words: Sequence[str]) -> str:
        """With accents typed either way, and any of the commoner gaps between words."""
        sql = self.steps.sql
        text = self._spaced(sql.translated(self.cell, dict.fromkeys("\xa0\t\n", " ")), words)
        apart = [unicodedata.normalize("NFD", word) for word in words]
        return is_spelt(sql, self.steps.part(text), [*words, *apart])

    def means(self, meanings: Sequence[str]) -> str:
        return f"{self._meaning} IN ({', '.join(map(self.steps.sql.text, meanings))})"

    def doubts(self) -> list[str]:
        """Tests of whether all that keeps it from a meaning may be characters not made plain."""
        sql, known = self.steps.sql, "".join(sorted(self._alphabet))
        left = "".join(c for c in self._look_alikes if c not in self._replaced)
        sure, alike = (sql.has_only(self._meaning, letters) for letters in (known, known + left))
        return [f"NOT ({sure}) AND {alike}", *sql.beyond_reach(self.cell)]

    def _spaced(self, text: str, words: Sequence[str]) -> str:
        text = self.steps.sql.trimmed(text)
        return self.steps.sql.single_spaced(text) if " " in "".join(words) else text

    @cached_property
    def _meaning(self) -> str:
        sql, part, text = self.steps.sql, self.steps.part, self.cell
        letters = [*self._replaced.items()]
        # Taking off a code repeats the text, so an expression does it while that is still short.
        if early := self.steps.inline and sql.most_replacements:
            text = sql.without_numbering(sql.trimmed(sql.translated(text, dict([letters.pop(0)]))))
        size = 2 * (sql.most_replacements or len(letters))
        for start in range(0, len(letters), size):
            text = part(sql.translated(text, dict(letters[start : start + size])))
        text = part(f"LOWER({self._spaced(text, self.meanings)})")
        return text if early else part(sql.without_numbering(text))

    @cached_property
    def _alphabet(self) -> set[str]:
        return {*"".join(self.meanings), *" 0123456789[]().:=-"}

    @cached_property
    def _own(self) -> str:
        words = "".join(self.words)
        forms = words + words.upper() + unicodedata.normalize("NFD", words)
        return "".join(c for c in dict.fromkeys(forms + "".join(self.meanings).upper()) if c > "~")

    @cached_property
    def _look_alikes(self) -> dict[str, str]:
        """The plain form of each character that may be part of an answer, likeliest first."""
        alphabet = self._alphabet
        blocks = sorted({*_LATIN_BLOCKS, *(ord(c) // 128 for c in alphabet)} - {0})
        near = "".join(chr(128 * block + n) for block in blocks for n in range(128))
        letters = (c for c in "\xa0" + self._own + _COMMONEST + near if c not in alphabet)
        found = {c: " " if c.isspace() else plain(c) for c in letters}
        return {c: to for c, to in found.items() if c in self._own or {*to} <= alphabet}

    @cached_property
    def _replaced(self) -> dict[str, str]:
        pairs = ((c, to) for c, to in self._look_alikes.items() if c != to and len(to) < 2)
        return dict([(c, to) for c, to in pairs if c in _USUAL or c in self._own][: self.most])
