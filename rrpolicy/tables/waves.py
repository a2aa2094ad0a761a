"""Tell from names and labels when each column of a survey was measured."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from rrpolicy.tables.words import bare_text

BASELINE = "baseline"

_BEFORE = re.compile(r"\b(bsl|base|baseline|bl|pre|pretest|before|prior|initial|lag|lagged)\b")
_AFTER = re.compile(
    r"\b(end|endline|el|final|post|posttest|after|fup|fu|follow ?up|midline|mid|outcome)\b( \d+)?"
)
_LABEL_BEFORE = re.compile(r"\b(baseline|pre (treatment|programme|program|intervention))\b")
_LABEL_AFTER = re.compile(
    r"\b(endline|midline|follow ?up|post (?:treatment|intervention))\b( \d+)?"
)
_CHANGE = re.compile(r"\b(change|diff|delta|growth|gain|since)\b")
_NUMBERED = re.compile(r"(.+?)_?((?:year|wave|round|month)_?|yr|[ywrtmq_])(\d{1,4})")


def spaced(name: str) -> str:
    """A name as words in lower case: ``hhSize_bsl2`` gives ``hh size bsl 2``."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\d)(?=\D)|(?<=\D)(?=\d)", " ", name)
    return bare_text(re.sub(r"[\W_]+", " ", name))


def find_waves(names: Sequence[str], labels: Mapping[str, str]) -> dict[str, str]:
    """`BASELINE` or the name of a later wave, for each column whose name or label shows it."""
    waves = _numbered_waves(names)
    for name in names:
        words, label = spaced(name), spaced(labels.get(name, ""))
        if re.fullmatch(r"x( \d+)?", words):
            waves[name] = BASELINE
        elif re.fullmatch(r"(y|outcome)( \d+)?", words):
            waves[name] = "outcome"
        elif _CHANGE.search(words):
            waves[name] = "change"
        elif after := _AFTER.search(words):
            waves[name] = after[0]
        elif _BEFORE.search(words):
            waves[name] = BASELINE
        elif after := _LABEL_AFTER.search(label):
            waves[name] = after[0]
        elif _LABEL_BEFORE.search(label):
            waves[name] = "change" if _CHANGE.search(label) else BASELINE
    return waves


def _numbered_waves(names: Sequence[str]) -> dict[str, str]:
    """Waves from families such as ``earn_y2, earn_y3`` or ``score, score12, score24``."""
    lower = {name.lower(): name for name in names if len(name) <= 100}
    families: dict[tuple[str, str], dict[str, int]] = defaultdict(dict)
    waves = {}
    for key, name in lower.items():
        if match := _NUMBERED.fullmatch(key):
            families[match[1], match[2]][name] = int(match[3])
        if match := re.fullmatch(r"(.*?)(\d+)", key):
            for cut in range(max(len(match[1]), 2), len(key) - 1):
                stem, time = key[:cut], key[cut:]
                # Counting on by one, as in q10 and q11, numbers questions rather than waves.
                if stem + "0" in lower and stem + "1" not in lower and int(time):
                    waves[name], waves[lower[stem + "0"]] = f"time {time}", BASELINE
                elif stem in lower and not stem[-1].isdigit():
                    waves[name] = f"time {time}"
    stems = Counter(unit for (_, unit), members in families.items() if 1 < len(members) <= 6)
    for (stem, unit), members in families.items():
        is_family = len(members) <= 6 and (stems[unit] > 1 or (len(members) > 1 and unit != "_"))
        for name, number in members.items():
            set_off = unit not in "_q" and name.lower().startswith(f"{stem}_{unit}")
            if is_family or stem in lower or set_off:
                waves[name] = f"{unit} {number}" if number else BASELINE
    return waves
