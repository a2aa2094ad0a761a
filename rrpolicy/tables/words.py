"""Answers given in words, and the order they stand in."""

import re
import unicodedata
from collections.abc import Collection
from functools import cache

import pandas as pd

_YES_NO = "no|n|false|f|non|não|faux|falso|nein < yes|y|true|t|oui|sí|sim|vrai|verdadero|ja"
_NEUTRAL = "neutral|neither|undecided"

# Each scale runs from low to high; `|` separates wordings of one step. A star marks the steps of
# its customary form.
_LIKERT = (
    "*strongly disagree|completely disagree|totally disagree < *disagree"
    " < somewhat disagree|slightly disagree|tend to disagree"
    f" < *{_NEUTRAL}|neither agree nor disagree|neither disagree nor agree"
    " < somewhat agree|slightly agree|tend to agree < *agree"
    " < *strongly agree|completely agree|totally agree",
    "*never|none of the time < almost never|very rarely|hardly ever"
    " < *rarely|seldom|a little of the time < occasionally < *sometimes|some of the time"
    " < about half the time < *often|frequently < very often|very frequently"
    " < usually|most of the time < almost always < *always|all of the time|all the time",
    "*never < yearly|once a year < *monthly|once a month < *weekly|once a week < *daily|every day",
    "*not at all < *several days < *more than half the days < *nearly every day",
    "extremely dissatisfied < *very dissatisfied|very unsatisfied|not at all satisfied"
    " < *dissatisfied|unsatisfied|not satisfied < somewhat dissatisfied|slightly dissatisfied"
    f" < *{_NEUTRAL}|neither satisfied nor dissatisfied|neither dissatisfied nor satisfied"
    " < slightly satisfied < somewhat satisfied|fairly satisfied < *satisfied < *very satisfied"
    " < extremely satisfied|completely satisfied",
    "terrible < *very poor|very bad < *poor|bad < *fair|average|acceptable|neither good nor bad"
    " < *good < *very good < excellent",
    "extremely difficult < *very difficult|very hard < *difficult|hard < somewhat difficult"
    f" < *{_NEUTRAL}|neither easy nor difficult|neither difficult nor easy"
    " < somewhat easy < *easy < *very easy < extremely easy",
    "*no difficulty < *some difficulty < *a lot of difficulty < *cannot do at all",
    "*much worse < *worse < somewhat worse < *same|the same|about the same|no change"
    " < somewhat better < *better < *much better",
    f"*very unlikely < *unlikely < somewhat unlikely < *{_NEUTRAL}"
    " < somewhat likely < *likely < *very likely",
    "none < *very low < *low < *medium|moderate < *high < *very high",
    "*not at all < *slightly|a little < *somewhat|moderately < *very|a lot < *extremely",
)

_COUNT = re.compile(r"(\d{1,15}(?:\.\d+)?) ?(\+|or more)?")


def fold_text(text: str) -> str:
    """The spelling under which categories are compared, as SQL's ``LOWER(TRIM(text))``."""
    return text.strip(" ").lower()


def bare_text(text: str) -> str:
    """Text in lower case, without accents, and with single spaces between its words."""
    letters = unicodedata.normalize("NFKD", text.lower())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def word_scale(series: pd.Series) -> dict[str, float] | None:
    """Scores for a column of answers in words, lowest first, or None if they have no known order.

    Keys are the column's answers after `fold_text`. Yes and no score 1 and 0, and a count such as
    ``10+`` scores 10. The steps of a Likert scale score 1, 2, 3 and so on: those that occur in the
    column and, on a scale with two poles, their opposites.
    """
    if pd.api.types.is_numeric_dtype(series):
        return None
    answers = {fold_text(str(value)) for value in series.dropna().unique()} - {""}
    if not answers:
        return None
    scores = _counts(answers) or _steps(answers, _YES_NO)
    for scale in _LIKERT:
        if scores is None and (steps := _steps(answers, scale)):
            used = _counted_steps(set(steps.values()), scale)
            scores = {answer: used.index(step) + 1.0 for answer, step in steps.items()}
    return dict(sorted(scores.items(), key=lambda item: item[::-1])) if scores else None


def skipped_steps(answers: Collection[str]) -> list[str]:
    """Customary steps between these answers, for which `word_scale` leaves no room."""
    for scale in _LIKERT:
        if steps := _steps(set(answers), scale):
            used, usual = _counted_steps(set(steps.values()), scale), _customary(scale)
            lacking = (step for step in usual if used[0] < step < used[-1] and step not in used)
            return [usual[step] for step in lacking] if set(used) <= set(usual) else []
    return []


def off_scale(answers: Collection[str]) -> list[str]:
    """The few answers, such as "don't know", that keep the rest from forming a known scale."""
    strays = min(
        ([a for a in answers if _steps({a}, scale) is None] for scale in (_YES_NO, *_LIKERT)),
        key=len,
    )
    return strays if len(answers) - len(strays) >= max(len(strays), 2) else []


def _customary(scale: str) -> dict[float, str]:
    steps = enumerate(scale.split(" < "))
    return {step: wordings[1:].split("|")[0] for step, wordings in steps if wordings[0] == "*"}


def _counted_steps(present: set[float], scale: str) -> list[float]:
    """A questionnaire that offered "agree" offered "disagree" too, even if nobody chose it."""
    usual = list(_customary(scale))
    if _NEUTRAL in scale and present <= set(usual):
        present = present | {usual[-1 - usual.index(step)] for step in present}
    return sorted(present)


@cache
def _places(scale: str) -> dict[str, float]:
    return {
        bare_text(wording): float(step)
        for step, wordings in enumerate(scale.split(" < "))
        for wording in wordings.lstrip("*").split("|")
    }


def _steps(answers: set[str], scale: str) -> dict[str, float] | None:
    place = _places(scale)
    steps = {}
    for answer in answers:
        wording = bare_text(re.sub(r"[_-]", " ", answer))
        if wording not in place:
            return None
        steps[answer] = place[wording]
    # A column of nothing but "f" or "n" is as likely to mean female or north.
    return None if len(answers) == 1 and len(wording) == 1 else steps


def _counts(answers: set[str]) -> dict[str, float] | None:
    scores = {}
    open_ended = False
    for answer in answers:
        match = _COUNT.fullmatch(answer)
        if match is None:
            return None
        scores[answer] = float(match[1])
        open_ended |= match[2] is not None
    return scores if open_ended else None
