"""Answers given in words, and the order they stand in.

Scores come from the numbers that answers carry, and from placing their wordings on one of the
known scales in `scales.toml`.
"""

import re
import tomllib
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from itertools import pairwise
from typing import Any

import pandas as pd

Scores = dict[str, float]
_Poles = tuple[str, str]

_LONGEST_WORDING = 12  # In words.
_NEGATIVE_PREFIXES = ("un", "dis")

_MOST_STEPS = 101
WIDEST_RATING = 10
_COUNT = re.compile(r"(\d{1,15}(?:\.\d+)?) ?(\+|or more|ou plus|o m[aá]s|ou mais)?")
_NUMBER, _WORDS = r"(?P<number>[-+]?\d{1,4})", r"(?P<words>[^\W\d_].*?)"
_NUMBERED = [
    re.compile(pattern, re.DOTALL)
    for pattern in (
        r"\(?(?P<number>0|[-+]?[1-9]\d{0,3})(\.0)?[.)]?(?P<words>)",
        rf"[(\[]?{_NUMBER}(?P<mark>\s*[-–—.:,=_)\]]+\s*|\s+){_WORDS}",
        rf"{_NUMBER}(?P<mark>\s*\(){_WORDS}\)",
        rf"{_WORDS}(?P<mark>\s*[(\[=:]\s*|\s+[-–—]\s+){_NUMBER}[)\]]?",
    )
]
_LETTERED = re.compile(r"\(?[a-j][.)]\s+")
_QUALIFIED = re.compile(r"(\w{2,})(?:\s*[,:;]|\s+[-–—])\s*(.+)")
SPACES = " \t\n\r\xa0\u2009\u202f"
_GAP = re.compile(f"[{SPACES}]+")


def tidy_text(text: str) -> str:
    """Text that looks the same, with each accent and each gap between words typed one way."""
    return _GAP.sub(" ", unicodedata.normalize("NFC", text)).strip(" ")


def fold_text(text: str) -> str:
    """The spelling under which categories are compared."""
    return tidy_text(text.lower())


def bare_text(text: str) -> str:
    """Text in lower case, without accents, and with single spaces between its words."""
    letters = unicodedata.normalize("NFKD", text.lower())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def word_scale(series: pd.Series) -> Scores | None:
    """Scores for a column of answers in words, lowest first, or None if they have no known order.

    Keys are the column's answers after `fold_text`. Yes and no score 1 and 0, and a count such as
    ``10+`` scores 10. The steps of a Likert scale score 1, 2, 3 and so on: those that occur in the
    column and, on a scale with two poles, their opposites. Numbered steps keep their spacing.
    """
    if pd.api.types.is_numeric_dtype(series):
        return None
    return scores_of({fold_text(str(value)) for value in series.dropna().unique()} - {""})


def scores_of(answers: Collection[str]) -> Scores | None:
    """As `word_scale`, for distinct answers that are already folded."""
    scores = _counts(answers) or (_rating(answers) if 0 < len(answers) <= _MOST_STEPS else None)
    return dict(sorted(scores.items(), key=lambda item: item[::-1])) if scores else None


def coded_scores(codes: Mapping[str, float], labels: Mapping[str, str]) -> Scores | None:
    """Scores in the order of the words, for codes of which all or only some have labels.

    The codes themselves are the scores, or their mirror image, wherever the words allow that.
    """
    words = {key: text for key in codes if (text := words_in(labels.get(key, "")))}
    low, high = min(codes.values()), max(codes.values())
    if not (scores := _by_words(words) or _by_ends(words, codes)):
        return None
    words = {key: words[key] for key in scores}
    order = [scores[key] for key in sorted(words, key=codes.__getitem__)]
    rising, falling = (all(a < b for a, b in pairwise(o)) for o in (order, order[::-1]))
    if len(words) == len(codes):
        if 0 in order or rising == falling or (falling and high - low > WIDEST_RATING):
            return scores
    elif len(words) == 1:
        ((key, text),) = words.items()
        placing = _place(frozenset([_wording_of(text)]))
        if not placing or codes[key] not in (low, high) or high - low > WIDEST_RATING:
            return None
        rising = (2 * max(placing.steps.values()) > placing.ladder.top) == (codes[key] == high)
    elif rising == falling or not {low, high} & {codes[key] for key in words}:
        return None
    return {key: float(code if rising else low + high - code) for key, code in codes.items()}


def words_in(answer: str) -> str:
    """An answer without its number or letter."""
    match = _numbered(answer)
    return match["words"] if match else _LETTERED.sub("", answer.strip().lower(), count=1)


def number_in(answer: str) -> float | None:
    """The 5 of "5 - Very much"."""
    match = _numbered(answer)
    return float(match["number"]) if match else None


def yes_or_no(answer: str) -> int | None:
    """1 for yes and 0 for no, in any language that is known."""
    steps = _ladders()[0].steps({answer: _wording_of(words_in(answer))})
    return steps[answer] if steps else None


def means_no_answer(answer: str) -> bool:
    """Whether it says "don't know", "refused" or the like, or several of them."""
    wording, known = _wording_of(words_in(answer)), _pattern("no_answer")
    return len(wording) < 80 and bool(re.fullmatch(f"({known})(( or| ou| o)? ({known}))*", wording))


def skipped_steps(answers: Collection[str]) -> list[str]:
    """Customary steps between these answers, for which `word_scale` leaves no room."""
    placing = None if any(map(_numbered, answers)) else _place(frozenset(map(_wording_of, answers)))
    return placing.skipped() if placing else []


def off_scale(answers: Collection[str]) -> list[str]:
    """The few answers, such as "don't know", that keep the rest from forming a known scale."""
    if len(answers) > _MOST_STEPS or scores_of(answers):
        return []
    blank = [answer for answer in answers if means_no_answer(answer)]
    rest = [answer for answer in answers if answer not in blank]
    odd_ones = [[answer] for answer in rest] if 2 < len(rest) <= WIDEST_RATING + 2 else []
    for odd in ([], *odd_ones):
        if len(rest) > 1 and scores_of([answer for answer in rest if answer not in odd]):
            return [*blank, *odd]
    return []


def _numbered(answer: str) -> re.Match[str] | None:
    text = answer.strip().lower()
    return next(filter(None, (pattern.fullmatch(text) for pattern in _NUMBERED)), None)


def _counts(answers: Iterable[str]) -> Scores | None:
    scores = {}
    open_ended = False
    for answer in answers:
        if not (match := _COUNT.fullmatch(answer)):
            return None
        scores[answer] = float(match[1])
        open_ended |= match[2] is not None
    return scores if open_ended else None


def _rating(answers: Collection[str]) -> Scores | None:
    numbered = {answer: match for answer in answers if (match := _numbered(answer))}
    if len(numbered) < len(answers):
        return _by_words({answer: words_in(answer) for answer in answers})
    codes = {answer: float(match["number"]) for answer, match in numbered.items()}
    worded = [answer for answer, match in numbered.items() if match["words"]]
    if scores := coded_scores(codes, {answer: answer for answer in worded}):
        return scores
    # Words of unknown order at the ends of a row of bare numbers only describe those ends.
    low, high = min(codes.values()), max(codes.values())
    describe_ends = all(
        codes[answer] in (low, (low + high) / 2, high)
        and numbered[answer]["mark"].strip()
        and not means_no_answer(answer)
        for answer in worded
    )
    unbroken = sorted({*codes.values()}) == [low + step for step in range(len(codes))]
    both_ends = {low, high} <= {codes[answer] for answer in worded} and len(worded) < len(codes)
    return codes if describe_ends and both_ends and (unbroken or high == WIDEST_RATING) else None


def _by_ends(words: Mapping[str, str], codes: Mapping[str, float]) -> Scores | None:
    """Known ends give an unbroken row of codes its direction, unless a step between defies it."""
    keys = sorted(codes, key=codes.__getitem__)
    unbroken = all(codes[b] - codes[a] == 1 for a, b in pairwise(keys))
    if not (unbroken and 2 < len(keys) <= WIDEST_RATING + 1 and {keys[0], keys[-1]} <= {*words}):
        return None
    ends = {key: words[key] for key in (keys[0], keys[-1])}
    for key, text in words.items():
        trio = _by_words({**ends, key: text})
        beyond = trio and (trio[key] - trio[keys[0]]) * (trio[key] - trio[keys[-1]]) > 0
        if beyond or means_no_answer(text):
            return None
    scores = _by_words(ends)
    # Whatever stands between a yes and a no need not lie between them.
    return scores if scores and 0 not in scores.values() else None


def _by_words(answers: Mapping[str, str]) -> Scores | None:
    wordings = {key: _wording_of(answer) for key, answer in answers.items()}
    glossed = {answer: wordings[key] for key, answer in answers.items() if "(" in answer}
    if len({*glossed.values()}) < len(glossed):  # "Low (urban)" and "Low (rural)" are two answers.
        return None
    if placing := _place(frozenset(wordings.values())):
        scores = placing.scores()
        return {key: scores[wording] for key, wording in wordings.items()}
    return _qualified(answers)


def _qualified(answers: Mapping[str, str]) -> Scores | None:
    """Answers such as "No, never" and "Yes, often": every no, then every yes, each by its words."""
    parts = {key: _QUALIFIED.fullmatch(answer) for key, answer in answers.items()}
    if not any(parts.values()):
        return None
    leads = _by_words({key: part[1] if part else answers[key] for key, part in parts.items()})
    if not leads or {*leads.values()} != {0, 1}:
        return None
    if len(answers) == 2:
        return leads
    order: Scores = {}
    for side in (0, 1):
        rests = {key: part[2] if part else "" for key, part in parts.items() if leads[key] == side}
        scores = _by_words(rests) if len(rests) > 1 else dict.fromkeys(rests, 1.0)
        # "No, not really" is above "No, not at all", but "No, definitely" is below "No, mostly".
        unsure = side == 0 and len(rests) > 1 and not all(map(_is_negative, rests.values()))
        if not scores or unsure:
            return None
        start = max(order.values(), default=0) + 1 - min(scores.values())
        order |= {key: start + score for key, score in scores.items()}
    return order


@dataclass(frozen=True, eq=False)
class _Ladder:
    """A known scale. Each of `rungs` is a step's number, with a pattern for wordings of it."""

    rungs: tuple[tuple[int, re.Pattern[str]], ...]
    customary: dict[int, str]
    poles: tuple[_Poles, ...]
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
class _Placing:
    """Wordings on a ladder. `poles` holds the words that they use for "low" and "high"."""

    ladder: _Ladder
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


def _wording_of(answer: str) -> str:
    """An answer as the vocabulary spells it: without punctuation, glosses or a second gender."""
    text = re.sub(
        r"(?<=\S) ?\([^()]*\)|(?<=\w)[/·.-](a|e|ne|se)\b(?<!\bn.a)", "", bare_text(answer)
    )
    return " ".join(re.sub(r"[\W_]", " ", text).split())


def _is_negative(wording: str) -> bool:
    return bool(re.search(rf"\b({_pattern('negation')})\b", wording))


@lru_cache(maxsize=1024)
def _place(wordings: frozenset[str]) -> _Placing | None:
    """On the first ladder that holds them all, as they are or without the words they share.

    None if another ladder holds them the other way round: "very difficult" is the foot of a scale
    of ease and the top of one of difficulty, and only the other steps can tell which.
    """
    if not all(0 < len(wording.split()) <= _LONGEST_WORDING for wording in wordings):
        return None
    # A column of nothing but "f" or "n" is as likely to mean female or north.
    if not wordings or (len(wordings) == 1 and len(min(wordings)) == 1):
        return None
    placings = [
        (_Placing(ladder, steps, poles), sure)
        for shortened, sure in _shortenings(wordings)
        for ladder in _ladders()
        for reading, poles in _with_poles(shortened, ladder)
        if (steps := ladder.steps(reading))
    ]
    first = next((placing for placing, sure in placings if sure), None)
    if first is None or (len(wordings) == 1 and {*first.poles} == {"low"}):
        return None
    order = sorted(wordings, key=first.steps.__getitem__)
    turned = any(other.steps[order[0]] > other.steps[order[-1]] for other, _ in placings)
    return None if turned else first


def _shortenings(wordings: frozenset[str]) -> Iterator[tuple[dict[str, str], bool]]:
    """The wordings, then without a subject: "mild pain" and "no pain" are "mild" and "no". With
    each, whether it may be relied on: "very unwell" may have an opposite that is not known."""
    yield {wording: wording for wording in wordings}, True
    words = min(sorted(wordings), key=len).split() if len(wordings) > 1 else []
    negated = any(map(_is_negative, wordings))
    for size in range(len(words), 0, -1):
        for subject in (" ".join(words[i : i + size]) for i in range(len(words) - size + 1)):
            if _is_negative(subject) or not all(f" {subject} " in f" {w} " for w in wordings):
                continue
            left = {w: f" {w} ".replace(f" {subject} ", " ", 1).strip() for w in wordings}
            if all(len(rest) != 1 for rest in left.values()):
                yield left, negated or not subject.startswith(_NEGATIVE_PREFIXES)


def _with_poles(
    wordings: dict[str, str], ladder: _Ladder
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
    negated = f"({_pattern('negation')}) ({high})"
    return re.compile(rf"\b({low}|{negated})\b"), re.compile(rf"\b({high})\b")


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "scales.toml").read_text("utf-8"))


@cache
def _pattern(name: str) -> str:
    return _one_line(_vocabulary()[name])


def _one_line(pattern: str) -> str:
    return bare_text(re.sub(r"\n *", "", pattern))


@cache
def _ladders() -> list[_Ladder]:
    return [*map(_ladder, _vocabulary()["scale"])]


def _ladder(entry: dict[str, Any]) -> _Ladder:
    degrees = entry.get("degrees", [])
    lows = [degree.replace("{}", "{low}") for degree in reversed(degrees)]
    if "not_at_all" in entry:
        lowest = next(i for i, step in enumerate(lows) if step.startswith("*"))
        lows[lowest] = lows[lowest].replace("|", f"|{entry['not_at_all']}|", 1)
    highs = [degree.replace("{}", "{high}") for degree in degrees]
    steps = [*map(_one_line, [*lows, *entry["steps"], *highs])]
    return _Ladder(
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
