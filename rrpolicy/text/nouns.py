"""What a row is called, with the grammar that a sentence needs to agree with it."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from rrpolicy.text.catalogue import folders


@dataclass(frozen=True)
class Noun:
    singular: str
    plural: str
    feminine: bool
    opens_with_vowel: bool


@cache
def noun_rules(language: str) -> dict[str, Any]:
    return tomllib.loads((folders()[language] / "nouns.toml").read_text("utf-8"))


@lru_cache(256)
def noun_in(language: str, given: str) -> Noun:
    """`given` is "singular", "singular/plural" or "singular/plural/f", with "m" for masculine.
    A common English noun by itself is translated. Any other stays as the user wrote it."""
    rules = noun_rules(language)
    parts = [part.strip() for part in rules["common"].get(given, given).split("/")]
    singular = parts[0]
    common = (entry.split("/") for entry in rules["common"].values())
    known: list[str] = next((entry for entry in common if entry[0] == singular.lower()), [])
    plural = parts[1] if parts[1:] else _plural(singular, rules)
    gender = parts[2:] or known[2:]
    return Noun(
        singular,
        plural,
        gender == ["f"] if gender else bool(re.search(rules["feminine"], singular.lower())),
        bool(re.search(rules["vowel"], singular.lower())),
    )


def _plural(singular: str, rules: dict[str, Any]) -> str:
    def of_word(word: re.Match[str]) -> str:
        ending = next(ending for ending in rules["plurals"] if re.search(ending, word[0]))
        return re.sub(ending, rules["plurals"][ending], word[0], count=1)

    return re.sub(rules["inflected"], lambda part: re.sub(r"\S+", of_word, part[0]), singular)
