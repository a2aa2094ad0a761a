"""Find the scale on which some wordings stand. `scales.toml` has the vocabulary."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

Poles = tuple[str, str]
_LONGEST_WORDING = 12  # In words.
_NEGATIVE_PREFIXES = ("un", "dis")


@dataclass(frozen=True, eq=False)
class Ladder:
    """A known scale. Each of `rungs` is a step's number, with a pattern for wordings of it."""

    rungs: tuple[tuple[int, re.Pattern[str]], ...]
    customary: dict[int, str]
    poles: tuple[Poles, ...]
    prefixed: bool
    mirrored: bool
    whole: bool
    first: int | None

    @property
    def top(self) -> int:
        return self.rungs[-1][0]

    def steps(self, wordings: Mapping[str, str]) -> dict[str, int] | None:
        """The step of each wording, under its key. None unless all have one, in a sure order."""
        found = {}
        for key, wording in wordings.items():
            found[key] = next((rung for rung in self.rungs if rung[1].fullmatch(wording)), None)
            if found[key] is None:
                return None
        steps = {key: rung[0] for key, rung in found.items() if rung}
        count = len({*steps.values()})
        sure = count == len({*found.values()}) and (count > self.top or not self.whole)
        return steps if sure else None


@dataclass(frozen=True)
class Placing:
    """Wordings on a ladder. `poles` holds the words that they use for "low" and "high"."""

    ladder: Ladder
    steps: dict[str, int]
    poles: dict[str, str]

    def counted(self) -> list[int]:
        """A questionnaire that offered "agree" offered "disagree" too, even if nobody chose it."""
        present, usual = set(self.steps.values()), list(self.ladder.customary)
        if self.ladder.mirrored and present <= set(usual):
            present |= {usual[-1 - usual.index(step)] for step in present}
        return sorted(present)

    def scores(self) -> dict[str, float]:
        first, counted = self.ladder.first, self.counted()
        return {
            wording: float(counted.index(step) + 1 if first is None else first + step)
            for wording, step in self.steps.items()
        }

    def skipped(self) -> list[str]:
        """Customary steps between these, for which the scores leave no room."""
        counted, usual = self.counted(), self.ladder.customary
        lacking = [s for s in usual if counted[0] < s < counted[-1] and s not in counted]
        poles = {"low": "…", "high": "…"} | self.poles
        return [usual[s].format(**poles) for s in lacking] if set(counted) <= set(usual) else []


def bare_text(text: str) -> str:
    """Text in lower case, without accents, and with single spaces between its words."""
    letters = unicodedata.normalize("NFKD", text.lower())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def wording_of(answer: str) -> str:
    """An answer as the vocabulary spells it: without punctuation, glosses or a second gender."""
    text = re.sub(
        r"(?<=\S) ?\([^()]*\)|(?<=\w)[/·.-](a|e|ne|se)\b(?<!\bn.a)", "", bare_text(answer)
    )
    return " ".join(re.sub(r"[\W_]", " ", text).split())


def is_no_answer(wording: str) -> bool:
    """Whether it says "don't know", "refused" or the like, or several of them."""
    known = _source("no_answer")
    return len(wording) < 80 and bool(re.fullmatch(f"({known})(( or| ou| o)? ({known}))*", wording))


def is_negative(wording: str) -> bool:
    return bool(re.search(rf"\b({_source('negation')})\b", wording))


@lru_cache(maxsize=1024)
def place(wordings: frozenset[str]) -> Placing | None:
    """On the first ladder that holds them all, as they are or without the words they share."""
    if not all(0 < len(wording.split()) <= _LONGEST_WORDING for wording in wordings):
        return None
    # A column of nothing but "f" or "n" is as likely to mean female or north.
    if not wordings or (len(wordings) == 1 and len(min(wordings)) == 1):
        return None
    for shortened in _shortenings(wordings):
        for ladder in _ladders():
            for reading, poles in _with_poles(shortened, ladder):
                if steps := ladder.steps(reading):
                    return Placing(ladder, steps, poles)
    return None


def _shortenings(wordings: frozenset[str]) -> Iterator[dict[str, str]]:
    """The wordings, then without a subject: "mild pain" and "no pain" are "mild" and "no"."""
    yield {wording: wording for wording in wordings}
    words = min(sorted(wordings), key=len).split() if len(wordings) > 1 else []
    for size in range(len(words), 0, -1):
        for subject in (" ".join(words[i : i + size]) for i in range(len(words) - size + 1)):
            if is_negative(subject) or not all(f" {subject} " in f" {w} " for w in wordings):
                continue
            left = {w: f" {w} ".replace(f" {subject} ", " ", 1).strip() for w in wordings}
            # "Very unsafe" may be the top of one scale or the foot of another.
            one_sided = subject.startswith(_NEGATIVE_PREFIXES) and not any(
                map(is_negative, wordings)
            )
            if not one_sided and all(len(rest) != 1 for rest in left.values()):
                yield left


def _with_poles(
    wordings: dict[str, str], ladder: Ladder
) -> Iterator[tuple[dict[str, str], dict[str, str]]]:
    """The wordings with {low} and {high} in place of each pair of poles that they mention."""
    yield wordings, {}
    text = " ".join(wordings.values())
    words = set(text.split()) if ladder.prefixed else set()
    opposed = [(p + w, w) for w in sorted(words) for p in _NEGATIVE_PREFIXES if p + w in words]
    for low, high in (*ladder.poles, *opposed):
        lows, highs = _pole_patterns(low, high)
        found = {"low": lows.search(text), "high": highs.search(text)}
        if poles := {pole: match[0] for pole, match in found.items() if match}:
            yield {k: highs.sub("{high}", lows.sub("{low}", w)) for k, w in wordings.items()}, poles


@lru_cache(maxsize=256)
def _pole_patterns(low: str, high: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    negated = f"({_source('negation')}) ({high})"
    return re.compile(rf"\b({low}|{negated})\b"), re.compile(rf"\b({high})\b")


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "scales.toml").read_text("utf-8"))


@cache
def _source(name: str) -> str:
    return _one_line(_vocabulary()[name])


def _one_line(pattern: str) -> str:
    return bare_text(re.sub(r"\n *", "", pattern))


@cache
def _ladders() -> list[Ladder]:
    return [*map(_ladder, _vocabulary()["scale"])]


def _ladder(entry: dict[str, Any]) -> Ladder:
    degrees = entry.get("degrees", [])
    lows = [degree.replace("{}", "{low}") for degree in reversed(degrees)]
    if "not_at_all" in entry:
        lowest = next(i for i, step in enumerate(lows) if step.startswith("*"))
        lows[lowest] = lows[lowest].replace("|", f"|{entry['not_at_all']}|", 1)
    steps = [
        *map(_one_line, [*lows, *entry["steps"], *(d.replace("{}", "{high}") for d in degrees)])
    ]
    return Ladder(
        rungs=tuple(
            (step, re.compile(wordings.strip().replace("{either}", "({low}|{high})")))
            for step, text in enumerate(steps)
            for wordings in text.lstrip("*").split("~")
        ),
        customary={
            step: re.split(r" ?[|~]", text[1:])[0]
            for step, text in enumerate(steps)
            if text.startswith("*")
        },
        poles=tuple((bare_text(low), bare_text(high)) for low, high in entry.get("poles", [])),
        prefixed=entry.get("prefixed", False),
        mirrored=entry.get("mirrored", False),
        whole=entry.get("whole", False),
        first=entry.get("first"),
    )
