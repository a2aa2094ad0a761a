"""Score, transform, orient and standardise the outcomes, and raise doubts about their coding."""

import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError, listing
from rrpolicy.notes import Note
from rrpolicy.settings.spec import StudySpec, parts_of
from rrpolicy.study.answers import Answers
from rrpolicy.study.arms import Arms
from rrpolicy.study.selection import Source, answers_of, label_of
from rrpolicy.tables import values
from rrpolicy.tables.words import (
    WIDEST_RATING,
    means_no_answer,
    off_scale,
    scores_of,
    skipped_steps,
    words_in,
)
from rrpolicy.text.wording import Wording

WINSOR_TAIL = 0.01

# The settings, by column, that would settle a doubt about coding. A note holds them as `fix`, for
# the app to apply, and as `how`, in the words of Python and the terminal.
Fix = Mapping[str, Mapping[str, Any]]


def set_aside_stray_words(frame: pd.DataFrame, spec: StudySpec) -> tuple[StudySpec, list[Note]]:
    """Make a word among a covariate's numbers missing, or each number would become a category."""
    groups = filter(None, (spec.id, spec.cluster, spec.strata, spec.treatment))
    settled = {part for name in groups for part in parts_of(name, frame.columns)}
    settled |= {*spec.kinds, *spec.scales, *(f.column for f in spec.filters if f.named())}
    missing, notes = dict(spec.missing_codes), []
    for name in (name for name in spec.covariates if name not in settled):
        answers = answers_of(frame, name, missing.get(name, ()))
        grouped = answers.column.dtype == "category" and not answers.declared_order
        if grouped or not answers.words or len(answers.keys) > capacity.CATEGORIES:
            continue
        if strays := answers.stray_words():
            missing[name] = (*answers.missing, *strays)
            # A warning reaches the brief, which must not quote what one person said.
            stock = [word for word in strays if means_no_answer(word)]
            about = {"column": name, "rows": answers.rows_of(strays)}
            fix = {"missing_codes": {name: missing[name]}}
            if stock == strays:
                notes.append(Note("stray_words", "warning", words=stock, **about, **_with(fix)))
            else:
                notes.append(Note("stray_text", "warning", fix=fix, **about))
    return replace(spec, missing_codes=missing), notes


def unmarked_codes(source: Source, names: Iterable[str]) -> list[Note]:
    """A warning for each of these columns whose rows in use hold what looks like a missing code."""
    spec, notes = source.spec, []
    for name in dict.fromkeys(names):
        if name in spec.scales or spec.kinds.get(name) == "category":
            continue
        used = source.answers(name)
        codes = used.suspects
        if len(source.rows) < len(source.frame):  # The other rows are evidence too.
            codes = [*codes, *answers_of(source.frame, name, used.missing).suspects]
        if name == spec.treatment:
            codes = [code for code in codes if not _names_arm(used, code, spec)]
        rows = {code: used.rows_holding(code) for code in codes}
        if found := [code for code, count in rows.items() if count]:
            fix = {"missing_codes": {name: (*used.missing, *found)}}
            about = {"column": name, "codes": found, "rows": sum(rows.values())}
            shown = [*map(used.shown, found)]
            notes.append(Note("codes_left", "warning", shown=shown, **about, **_with(fix)))
    return notes


def doubtful_order(name: str, answers: Answers, lower_is_better: bool) -> list[Note]:
    """Surveys often code yes as 1 and no as 2, which turns the sign of every effect.

    Where the labels have no known order, the fix confirms that of the codes.
    """
    known = answers.scale_by_labels
    scale = known or _named_codes(answers)
    if not scale or (known and answers.direction() > 0):
        return []
    fix: dict[str, Any] = {"scales": {name: scale}}
    if answers.suspects:
        fix["missing_codes"] = {name: (*answers.missing, *answers.suspects)}
    best = min if lower_is_better else max
    now, then = best(scale, key=values.as_number), best(scale, key=scale.__getitem__)
    about = {"now": answers.labels.get(now, now), "then": answers.labels.get(then, then)}
    doubt, codes = "reversed_codes" if known else "unknown_order", as_coded(answers, scale)
    return [Note(doubt, "warning", column=name, codes=codes, **about, **_with(fix))]


def _named_codes(answers: Answers) -> dict[str, float]:
    """The codes, if each or both ends of a rating have names. A 1 against a 0 speaks for itself,
    unless the 0 starts with a yes."""
    if answers.words or not answers.labels:
        return {}
    keys = {*answers.keys} - values.keys_in(answers.column, answers.suspects)
    order = sorted(keys, key=values.as_number)
    needed = order[:1] + order[-1:] if len(order) <= WIDEST_RATING + 1 else order
    named = all(words_in(answers.labels.get(key, "")) for key in needed)
    codes = {key: values.as_number(key) for key in order}
    if not named or len(keys) < 2:
        return {}
    if keys != {"0", "1"}:
        return codes
    zero, one = (words_in(answers.labels[key]).split()[0] for key in order)
    return codes if scores_of({zero, one}) == {zero: 1, one: 0} else {}


def as_coded(answers: Answers, keys: Iterable[str]) -> list[str]:
    labelled = sorted((key for key in keys if key in answers.labels), key=values.as_number)
    return [f"{key} = {answers.labels[key]}" for key in labelled[:12]]


def how_to(fix: Fix) -> Note:
    arguments, flags = [], []
    for name, scale in fix.get("scales", {}).items():
        arguments.append(f"scales={ {name: {a: values.plain(s) for a, s in scale.items()}} }")
        # A word that starts with a minus sign would be taken for a flag.
        pairs = sorted((f"{a}={score:g}" for a, score in scale.items()), key=lambda p: p[0] == "-")
        flags += ["--scale", name, _commas(pairs)]
    for name, codes in fix.get("missing_codes", {}).items():
        arguments.append(f"missing_codes={ {name: list(codes)} }")
        flags += ["--missing-codes", _commas(f"{name}={code}" for code in codes)]
    return Note("how_to", python=", ".join(arguments), terminal=shlex.join(flags))


def _with(fix: Fix) -> dict[str, Any]:
    return {"fix": fix, "how": how_to(fix)}


def _commas(items: Iterable[str]) -> str:
    return ",".join('"{}"'.format(i.replace('"', '""')) if "," in i else i for i in items)


def _names_arm(answers: Answers, code: Any, spec: StudySpec) -> bool:
    named = (spec.control, *(spec.arms or ()))
    return any(values.category_key(code) in answers.keys_named(arm) for arm in named)


@dataclass(frozen=True)
class Outcomes:
    """`raw` (n, k) is in the file's units and sign; `y` is transformed, and higher is better.

    Both are NaN where missing. `sign` (k,) is -1 where lower is better.
    """

    names: tuple[str, ...]
    labels: tuple[str, ...]
    raw: Floats
    y: Floats
    sign: Floats


def read_outcomes(source: Source) -> Floats:
    """The outcomes (n, k) as numbers. Incomplete rows leave `source` if the study says so."""
    names = source.spec.outcomes
    raw = np.column_stack([_scored(source, name) for name in names])
    for name, column in zip(names, raw.T, strict=True):
        if np.isnan(column).all():
            raise InputError(f"Outcome '{name}' has no values in the rows in use. Leave it out.")
    incomplete = np.isnan(raw).any(axis=1)
    if source.spec.missing_outcomes == "complete":
        source.keep(~incomplete, "incomplete_left_out")
        return raw[~incomplete]
    if incomplete.any():
        source.note("incomplete_kept", rows=incomplete.sum())
    return raw


def _scored(source: Source, name: str) -> Floats:
    scale, answers = source.scale(name), source.answers(name)
    if name in source.spec.scales:
        return source.numbers(name, scale)
    if scale:
        _check_scale(source, name, answers, scale)
    elif answers.words:
        raise _unscored(name, answers)
    elif doubts := doubtful_order(name, answers, name in source.spec.lower_is_better):
        source.notes += doubts
    elif answers.labels and (codes := as_coded(answers, answers.keys)):
        source.note("as_coded", column=name, codes=codes, rows=len(source.rows))
    return source.numbers(name, scale)


def _check_scale(source: Source, name: str, answers: Answers, scale: dict[str, float]) -> None:
    declared = [scale[key] for key in answers.declared_order if key in scale]
    if declared != sorted(declared):
        source.warn("against_categories", column=name)
    offered_no_more = len(declared) == len(answers.declared_order) > 0
    if not offered_no_more and (skipped := skipped_steps(scale)):
        source.warn("skipped_steps", column=name, steps=skipped)


def _unscored(name: str, answers: Answers) -> InputError:
    def to_mark(strays: list[str]) -> str:
        return Wording()(how_to({"missing_codes": {name: (*answers.missing, *strays[:8])}}))

    to_score = (
        f"give each answer a score: under More settings in the app, with scales={{{name!r}: "
        f"{{ANSWER: SCORE, ...}}}} in Python, or with --scale {shlex.quote(name)} LOWEST ... "
        "HIGHEST in a terminal."
    )
    if strays := answers.stray_words():
        return InputError(
            f"Outcome '{name}' must hold numbers, but holds {listing(strays)}. Correct those "
            f"cells, or mark them as missing: {to_mark(strays)}."
        )
    if strays := off_scale(answers.keys) or [s for s in answers.suspects if s in answers.words]:
        return InputError(
            f"Outcome '{name}' has {listing(strays)} among answers that form a scale. "
            f"Mark that as missing: {to_mark(strays)}. Or {to_score}"
        )
    return InputError(
        f"Outcome '{name}' must hold numbers, but holds {listing(answers.words)}, whose order is "
        f"not known. Mark those as missing, or {to_score}"
    )


def prepare_outcomes(source: Source, raw: Floats, arm: Ints, arms: Arms) -> Outcomes:
    spec = source.spec
    sign = np.array([-1.0 if name in spec.lower_is_better else 1.0 for name in spec.outcomes])
    y = raw.copy() if spec.transforms or spec.lower_is_better else raw
    for j, name in enumerate(spec.outcomes):
        present = ~np.isnan(raw[:, j])
        counts = np.bincount(arm[present], minlength=len(arms))
        if counts.min() < 2:
            raise InputError(
                f"Outcome '{name}' has {counts.min()} values in arm "
                f"'{arms.labels[counts.argmin()]}', and needs at least 2. "
                "Leave out that outcome or that arm."
            )
        if name in spec.transforms:
            y[present, j] = _transformed(source, name, raw[present, j])
        if np.ptp(y[present, j]) == 0:
            source.warn("constant_outcome", column=name)
    y *= sign
    labels = [label_of(source.frame, name) for name in spec.outcomes]
    return Outcomes(spec.outcomes, tuple(labels), raw, y, sign)


def suggest_transform(column: pd.Series) -> str | None:
    """The transform for a long-tailed amount, or None where it is fine as it is."""
    if not values.holds_numbers(column):
        return None
    cells = column.to_numpy(dtype=float, na_value=np.nan)
    cells = cells[np.abs(cells) < values.LARGEST_NUMBER]
    if len(np.unique(cells)) < 15 or abs(pd.Series(cells).skew()) < 3:
        return None
    return "log" if cells.min() >= 0 else "asinh"


def _transformed(source: Source, name: str, cells: Floats) -> Floats:
    transform = source.spec.transforms[name]
    if transform == "winsorize":
        low, high = np.quantile(cells, [WINSOR_TAIL, 1 - WINSOR_TAIL])
        touched = ((cells < low) | (cells > high)).sum()
        source.note("winsorised", column=name, low=low, high=high, rows=touched)
        return np.clip(cells, low, high)
    if transform == "log" and cells.min() < 0:
        raise InputError(f"'{name}' has negative values, which have no log. Use asinh instead.")
    if transform == "log" and cells.min() > 0:
        source.note("log", column=name, rows=len(cells))
        return np.log(cells)
    # Measured in a small amount of its own, so that the currency unit changes nothing.
    small = np.quantile(np.abs(cells[cells != 0]), 0.1) if cells.any() else 1.0
    code, function = ("log1p", np.log1p) if transform == "log" else ("asinh", np.arcsinh)
    source.note(code, column=name, small=small, rows=len(cells))
    return function(cells / small)
