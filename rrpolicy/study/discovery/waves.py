"""The round in which a column was measured, as its name, its label or its file shows it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from rrpolicy.notes import Note
from rrpolicy.study.discovery.names import (
    ARM,
    CHANCE,
    ID,
    OPAQUE,
    PLACE,
    STRATA,
    TRAIT,
    spaced,
    whole_words,
)

BEFORE = whole_words(
    "bsl|base|baseline|bl|pre|pretest|before|prior|initial|lag|lagged|avant|antes|ini[ct]iale?"
)
AFTER = re.compile(
    r"\b(end|endline|el|final|post|posttest|after|fup|fu|follow ?up|midline|mid|outcome"
    r"|apres|despues)\b( \d+)?"
)
_LABEL_BEFORE = whole_words("baseline|pre (treatment|programme|program|intervention)")
_LABEL_AFTER = re.compile(
    r"\b(endline|midline|follow ?up|post (?:treatment|intervention))\b( \d+)?"
)
_NO_TIME = whole_words(
    r"(pre|before) (tax|school|primary|natal|term|paid)|prior (day|week|month)"
    "|base (salary|pay|wage)"
)
_CHANGE = whole_words("change|diff|delta|growth|gain|since")
MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
_SURVEYS = ("wave", "round", "time", "visit", "w", "r", "t")
_UNITS = "|".join([*_SURVEYS, "year", "yr", "month", "week", "y", "m", "q", *MONTHS])
# A number at the end or at the start, with any unit before it or after it.
_NUMBERED = (
    re.compile(r"(?P<stem>.+?_?)(?P<number>\d{1,3})_?(?P<unit>m|mo|months?|wk|weeks?|yrs?|years?)"),
    re.compile(rf"(?P<stem>.+?)(?P<unit>{_UNITS})?_?(?P<number>\d{{1,6}})"),
    re.compile(rf"(?P<unit>{'|'.join(_SURVEYS)}|y)_?(?P<number>\d{{1,4}})(?P<stem>_.+)"),
)
_BASELINE_FILE = whole_words("base ?line|bsl|bl")
_LATER_FILE = whole_words("(end|mid) ?line|follow ?up|outcomes|results")
_MERGED_FILE = whole_words("merged?|combined|with|and|panel|el|fup?|post")
_MOST_ROUNDS = 6
_OF_DESIGN = (ID, ARM, STRATA, CHANCE)
_OWN_NAMES = {
    "baseline": "wave.baseline",
    "midline": "wave.midline",
    "endline": "wave.endline",
    "follow up": "wave.follow_up",
    "first file": "wave.first_file",
    "second file": "wave.second_file",
    "change": "wave.change",
    "outcome": "wave.outcome",
}
_Timing = Literal["before", "first", "unknown", "after"]


@dataclass(frozen=True)
class Wave:
    """`timing` is "before" or "after" the programme began, where the names show that. Otherwise
    it is "first" for a survey that no other precedes, and else "unknown". Rounds that are numbered
    in the same way share a `scheme`, and have an `order` in it."""

    name: str
    timing: _Timing
    scheme: str = ""
    order: int = 0

    @property
    def title(self) -> Note:
        """Its name for a reader. One that the columns' own names gave stays as it is."""
        if self.name in _OWN_NAMES:
            return Note(_OWN_NAMES[self.name])
        if numbered := re.fullmatch(r"(?:round|time) (\d+)", self.name):
            return Note("wave.numbered", number=numbered[1])
        return Note("verbatim", name=self.name)

    @property
    def early(self) -> bool:
        return self.timing in ("before", "first")

    @property
    def by_file(self) -> bool:
        """Whether nothing but the file that a column came from suggests it."""
        return self.scheme == "file"

    @property
    def for_sure(self) -> "Wave":
        """The same round, for a column that both files have."""
        return replace(self, scheme="files") if self.by_file else self


BASELINE = Wave("baseline", "before")
_ALONE = Wave("first file", "first", "file"), Wave("second file", "after", "file", 1)


def find_waves(
    names: Sequence[str],
    labels: Mapping[str, str],
    second_file: Mapping[str, str] | None = None,
    file_of: Mapping[str, str] | None = None,
) -> dict[str, Wave]:
    """The round of each column, by its name or label, or else by its file's name or place.

    `second_file` has that file's columns, each with its namesake in the first, or "".
    """
    second_file = second_file or {}
    twins = {new: old for new, old in second_file.items() if old}
    named = _by_name([name for name in names if name not in twins], labels)
    titled = _by_title(names, file_of or {}, named, bool(second_file))
    if any(wave.early == (name in second_file) for name, wave in titled.items()):
        return titled | named  # The files' names say that they are no baseline and endline.
    found = dict(_by_file(names, second_file, named)) | titled | named
    for new, old in twins.items():
        worded, later = _worded(spaced(old), ""), titled.get(new, _ALONE[1])
        found |= {old: worded or BASELINE, new: worded or later.for_sure}
    return found


def _by_title(
    names: Sequence[str], file_of: Mapping[str, str], named: Mapping[str, Wave], is_joined: bool
) -> dict[str, Wave]:
    """Of files that are called one round, and hold no other. A lone endline has covariates too."""
    found: dict[str, Wave] = {}
    for title in {*file_of.values()}:
        words = spaced(title)
        before, after = _BASELINE_FILE.search(words), _LATER_FILE.search(words)
        if bool(before) == bool(after) or _MERGED_FILE.search(words) or (after and not is_joined):
            continue
        wave = Wave(after[0], "after", "file") if after else Wave("baseline", "before", "file")
        own = [name for name in _asked(names) if file_of.get(name) == title]
        if all(named[name].early == wave.early for name in own if name in named):
            found |= {name: wave for name in own if before or not TRAIT.search(spaced(name))}
    return found


def _by_file(
    names: Sequence[str], second_file: Mapping[str, str], named: Mapping[str, Wave]
) -> Iterator[tuple[str, Wave]]:
    """Only if each file is one survey, and neither a list of assignments nor several rounds."""
    if not second_file:
        return
    asked = _asked(names)
    first = [name for name in asked if name not in second_file]
    second = [n for n in asked if n in second_file and not TRAIT.search(spaced(n))]
    # One column that no name explains may be the arm.
    fewest = 1 if any(ARM.search(spaced(name)) for name in names) else 2
    timings = [{named[n].timing for n in part if n in named} for part in (first, second)]
    several = "after" in timings[0] or "before" in timings[1]
    if any(map(second_file.get, second)) or (
        min(len(first), len(second)) >= fewest and not several
    ):
        yield from ((name, _ALONE[0]) for name in first)
        yield from ((name, _ALONE[1]) for name in second)


def _asked(names: Sequence[str]) -> list[str]:
    """Those that a survey may have asked, as it did not the ids and the arm."""
    words = {name: spaced(name) for name in names}
    return [
        n
        for n, w in words.items()
        if not (PLACE.fullmatch(w) or any(p.search(w) for p in _OF_DESIGN))
    ]


def topic_of(words: str) -> str:
    """A name without its round, which is the same for one measure in every round."""
    marks = rf"{BEFORE.pattern}|{AFTER.pattern}|\b(\d+|[befm]|{_UNITS})\b"
    return " ".join(re.sub(marks, "", words).split()) or words.rstrip("0123456789 ")


def _by_name(names: Sequence[str], labels: Mapping[str, str]) -> dict[str, Wave]:
    lower = _with_centuries({name.lower(): name for name in names if len(name) <= 100})
    worded = {n: w for n in names if (w := _worded(spaced(n), spaced(str(labels.get(n, "")))))}
    from_zero = dict(_from_zero(lower)) | dict(_lettered(lower))
    marked = BASELINE in worded.values() or bool(from_zero)
    found = dict(_numbered(lower, marked)) | from_zero
    # A lone x or y stands for a covariate or an outcome, unless its number is a round's.
    return dict(_follow_ups(lower, found | worded)) | dict(_generic(names)) | found | worded


def _with_centuries(lower: dict[str, str]) -> dict[str, str]:
    """``food_00`` follows ``food_98``. But 96 is as often a week, after week 00."""
    ends = {key: match for key in lower if (match := re.fullmatch(r"(.*\D)([09])(\d)", key))}
    old = {match[1] for match in ends.values() if match[2] == "9" and match[3] != "6"}
    both = old & {match[1] for match in ends.values() if match[2] == "0"}
    century = {"9": "19", "0": "20"}
    dated = {k: m[1] + century[m[2]] + k[-2:] for k, m in ends.items() if m[1] in both}
    return {dated.get(key, key): name for key, name in lower.items()}


def _worded(words: str, label: str) -> Wave | None:
    if _CHANGE.search(words):
        return Wave("change", "after")
    # In final_grade_bl, "final" is part of what was asked.
    surveys = {*words.split()} & {"bsl", "bl", "baseline", "endline", "el", "fu", "fup", "midline"}
    if surveys and surveys <= {"bsl", "bl", "baseline"} and "follow" not in words:
        return BASELINE
    if after := AFTER.search(words):
        return Wave("outcome" if after[1] == "outcome" else after[0], "after")
    after = _LABEL_AFTER.search(label)
    # A label that opens with a later round overrules the name.
    if BEFORE.search(words) and not _NO_TIME.search(words) and not (after and not after.start()):
        return BASELINE
    if after:
        return Wave(after[0], "after")
    if _LABEL_BEFORE.search(label):
        return Wave("change", "after") if _CHANGE.search(label) else BASELINE
    return None


def _generic(names: Sequence[str]) -> Iterator[tuple[str, Wave]]:
    for name in names:
        if match := re.fullmatch(r"([xy])_?\d*", name.lower()):
            yield name, BASELINE if match[1] == "x" else Wave("outcome", "after")


def _from_zero(lower: Mapping[str, str]) -> Iterator[tuple[str, Wave]]:
    """Such as ``food0, food1``, or ``cd40, cd420``. Round 0 is the baseline."""
    families: dict[str, dict[int, str]] = defaultdict(dict)
    for key, name in lower.items():
        if match := re.fullmatch(r"(.*?\D)(\d+)", key):
            digits = match[2]
            cuts = [c for c in range(1, len(digits) - 1) if f"{match[1]}{digits[:c]}0" in lower]
            # Counting on by one, as in q10 and q11, numbers questions rather than rounds.
            cut = next((c for c in cuts if f"{match[1]}{digits[:c]}1" not in lower), 0)
            stem = match[1] + digits[:cut]
            families[stem][int(digits[cut:])] = name
            if cut:
                families[stem][0] = lower[f"{stem}0"]
    paired = {s: f for s, f in families.items() if 0 in f and 1 < len(f) <= 4 and max(f) < 1000}
    paired = {s: f for s, f in paired.items() if len(s.strip("_")) > 1 or set(f) == {0, 1}}
    if len(paired) == 1:
        paired = {s: f for s, f in paired.items() if len(s.strip("_")) > 1 and len(f) == 2}
    numbers = {number for family in paired.values() for number in family}
    for stem, family in families.items():
        # Once several columns are paired so, one that was asked in a single round counts too.
        alone = len(paired) > 1 and len(stem.strip("_")) > 1 and set(family) <= numbers
        if stem in paired or alone:
            for number, name in family.items():
                yield name, Wave(f"round {number}", "after", "0", number) if number else BASELINE


def _lettered(lower: Mapping[str, str]) -> Iterator[tuple[str, Wave]]:
    """``b_food`` beside ``e_food``, or ``food_b`` beside ``food_f``."""
    later = {"e": "endline", "f": "follow up", "m": "midline"}
    for form in (r"(?P<letter>[befm])_(?P<stem>.+)", r"(?P<stem>.+)_(?P<letter>[befm])"):
        found = [match for key in lower if (match := re.fullmatch(form, key))]
        stems = {c: {m["stem"] for m in found if m["letter"] == c} for c in "befm"}
        # Items lettered a, b, c and so on are no rounds.
        if any(re.fullmatch(form.replace("befm", "acd"), key) for key in lower):
            continue
        paired = {letter for letter in later if stems[letter] & stems["b"]}
        paired |= {"e"} if len(stems["e"]) > 2 else set()
        for match in found:
            if match["letter"] in paired:
                yield lower[match[0]], Wave(later[match["letter"]], "after")
            elif match["letter"] == "b" and (paired or len(stems["b"]) > 2):
                yield lower[match[0]], BASELINE


def _numbered(lower: Mapping[str, str], marked: bool) -> Iterator[tuple[str, Wave]]:
    """Families such as ``earn_y2, earn_y3`` or ``smokes_0716, smokes_0717``. `marked` says that
    other columns are named as the baseline, so that the earliest of these may be a follow-up."""
    schemes: dict[str, dict[str, dict[str, tuple[int, str]]]] = defaultdict(dict)
    for key, name in lower.items():
        for match in (match for form in _NUMBERED if (match := form.fullmatch(key))):
            if placed := _placed(match, name):
                scheme, stem, order, shown = placed
                schemes[scheme].setdefault(stem, {})[name] = order, shown
                break
    for scheme, families in schemes.items():
        several = {s: f for s, f in families.items() if 1 < len(f) <= _MOST_ROUNDS or s in lower}
        shared = Counter(order for family in several.values() for order, _ in family.values())
        if scheme == "_" and max(shared.values(), default=0) < 2:
            continue
        members = {
            name: time
            for stem, family in families.items()
            for name, time in family.items()
            if stem in several
            or (len(family) == 1 and (shared[time[0]] > 1 or _set_off(name, scheme, time[1])))
        }
        orders = {order for order, _ in members.values()}
        for name, (order, shown) in members.items():
            yield name, Wave(shown, _timing(scheme, order, orders, marked), scheme, order)


def _placed(match: re.Match[str], name: str) -> tuple[str, str, int, str] | None:
    """The scheme, the stem, the order in time and the round's name."""
    digits, number, unit = match["number"], int(match["number"]), match["unit"] or ""
    stem = match["stem"].strip("_")
    if OPAQUE.fullmatch(spaced(stem)) or len(stem + unit) < 2 or not stem.strip("0123456789"):
        return None
    glued = unit in ("y", "w", "q") and unit + digits in match[0]
    if unit not in spaced(name).split() and len(unit) < 4 and not glued:
        unit = ""  # The r of star1 is no round, nor the y of salary_04.
    if unit in MONTHS:
        return "month", stem, 12 * (number % 100) + MONTHS.index(unit), f"{unit} {digits}"
    if len(digits) < 4 and unit and len(stem) > 1:
        return unit, stem, number, f"{unit} {number}"
    stem = match[0].replace(digits, "").strip("_")
    if len(digits) == 4 and 1950 <= number < 2050:
        return "calendar", stem, number, digits
    if len(digits) == 2 and number >= 60 and not TRAIT.search(spaced(stem)):
        return "calendar", stem, 1900 + number, digits
    for month, year in ((digits[:2], digits[2:]), (digits[-2:], digits[:-2])):
        if len(digits) in (4, 6) and 1 <= int(month) <= 12 and (len(year) == 2 or year[:2] == "20"):
            return "month", stem, 12 * (int(year) % 100) + int(month) - 1, digits
    bare = match[0].endswith(f"_{digits}") or (len(digits) == 1 and len(stem) > 2)
    return ("_", stem, number, f"round {number}") if bare else None


def _set_off(name: str, scheme: str, shown: str) -> bool:
    """Whether the ending is plainly a round, as in ``income_w2``, with no other to pair it with."""
    return scheme not in ("_", "q", "m") and spaced(name).endswith(f" {shown}") and " " in shown


def _timing(scheme: str, order: int, orders: set[int], marked: bool) -> _Timing:
    dated = scheme in ("calendar", "month")
    if order == 0:
        return "before"
    if order == min(orders) and (order == 1 or len(orders) > 1 or dated):
        survey = dated or scheme in _SURVEYS
        return "first" if survey and len(orders) > 1 and not marked else "unknown"
    # A year does not say when the programme began, and a bare number may count something else.
    return "unknown" if scheme in ("calendar", "_") else "after"


def _follow_ups(lower: Mapping[str, str], waves: Mapping[str, Wave]) -> Iterator[tuple[str, Wave]]:
    """``food`` is the later beside ``food_bl``, and ``health12`` is beside ``health``."""
    for key, name in lower.items():
        match = re.fullmatch(r"(.*[a-z])(\d\d)", key)
        if match and match[1] in lower and not TRAIT.search(match[1]):
            yield name, Wave(f"time {match[2]}", "after", "time since", int(match[2]))
    earlier = {
        " ".join(re.sub(rf"{BEFORE.pattern}|\b0$|^b\b", "", spaced(name)).split())
        for name, wave in waves.items()
        if wave == BASELINE
    }
    for name in lower.values():
        if spaced(name) in earlier:
            yield name, Wave("follow up", "after")
