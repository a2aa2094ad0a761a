"""Answers given in words, and the order they stand in."""

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise

import pandas as pd

from rrpolicy.tables.vocabulary import bare_text as bare_text
from rrpolicy.tables.vocabulary import is_negative, is_no_answer, place, wording_of

Scores = dict[str, float]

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


def fold_text(text: str) -> str:
    """The spelling under which categories are compared, as SQL's ``LOWER(TRIM(text))``."""
    return text.strip(" ").lower()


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
        if 0 in order or high - low > WIDEST_RATING or rising == falling:
            return scores
    elif len(words) == 1:
        ((key, text),) = words.items()
        placing = place(frozenset([wording_of(text)]))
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


def means_no_answer(answer: str) -> bool:
    return is_no_answer(wording_of(words_in(answer)))


def skipped_steps(answers: Collection[str]) -> list[str]:
    """Customary steps between these answers, for which `word_scale` leaves no room."""
    placing = None if any(map(_numbered, answers)) else place(frozenset(map(wording_of, answers)))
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
    wordings = {key: wording_of(answer) for key, answer in answers.items()}
    glossed = {answer: wordings[key] for key, answer in answers.items() if "(" in answer}
    if len({*glossed.values()}) < len(glossed):  # "Low (urban)" and "Low (rural)" are two answers.
        return None
    if placing := place(frozenset(wordings.values())):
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
        if not scores or (
            side == 0 and len(rests) > 1 and not all(map(is_negative, rests.values()))
        ):
            return None
        start = max(order.values(), default=0) + 1 - min(scores.values())
        order |= {key: start + score for key, score in scores.items()}
    return order


def _counts(answers: Iterable[str]) -> Scores | None:
    scores = {}
    open_ended = False
    for answer in answers:
        match = _COUNT.fullmatch(answer)
        if match is None:
            return None
        scores[answer] = float(match[1])
        open_ended |= match[2] is not None
    return scores if open_ended else None
