"""Codes that are no answer, and doubts about the order of answers, each with its fix."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from rrpolicy import capacity
from rrpolicy.arrays import Floats, Ints
from rrpolicy.notes import Note
from rrpolicy.settings.spec import ORDERINGS, StudySpec, parts_of
from rrpolicy.study.answers import Answers
from rrpolicy.study.discovery import names
from rrpolicy.study.features import meaning_of
from rrpolicy.study.selection import Source, answers_of, label_of
from rrpolicy.tables import values
from rrpolicy.tables.codes import is_customary
from rrpolicy.tables.words import (
    WIDEST_RATING,
    words_in,
    yes_or_no,
)

# A share of the rows that is too small to move the results.
FEW = 0.05
_COUNT = re.compile(r"\d{1,15}")

# The settings, by column, that would settle a doubt about coding.
Fix = Mapping[str, Mapping[str, Any]]


def set_aside_non_answers(frame: pd.DataFrame, spec: StudySpec) -> tuple[StudySpec, list[Note]]:
    """Make missing what a label or the words call no answer, unless a setting names it. So too any
    word among a covariate's numbers, or each number would become a category."""
    groups = filter(None, (spec.id, spec.cluster, spec.strata))
    settled = {part for name in groups for part in parts_of(name, frame.columns)}
    missing, notes = dict(spec.missing_codes), []
    for name in _measures(spec):
        if name in settled or spec.kinds.get(name) == "category":
            continue
        given = answers_of(frame, name, missing.get(name, ()))
        answers, named = given.answered, _named_in(spec, name)
        detected = name in spec.covariates and name not in {*spec.kinds, *spec.scales}
        grouped = given.column.dtype == "category" and not given.declared_order
        few = answers.words and len(answers.keys) <= capacity.CATEGORIES
        strays = answers.stray_words() if detected and few and not (grouped or named) else []
        if answers is not given and not (detected and not strays and answers.names_groups()):
            kept = {key for answer in named for key in given.keys_named(answer)}
            added = (code for code in answers.missing if values.category_key(code) not in kept)
            missing[name] = tuple(dict.fromkeys([*given.missing, *added]))
        if strays:
            missing[name] = (*answers.missing, *strays)
            rows, fix = answers.rows_of(strays), {"missing_codes": {name: missing[name]}}
            about = {"column": name, "label": label_of(frame, name), "rows": rows, "words": strays}
            grave = rows > FEW * len(frame)
            # A `fix` is printed with the advice, which must not quote what one person said.
            notes.append(Note("stray_text", "warning", grave=grave, private_fix=fix, **about))
    return replace(spec, missing_codes=missing), notes


def _measures(spec: StudySpec) -> list[str]:
    """The columns in which a code that counts as an answer moves the results."""
    compared = (each.column for each in spec.filters if each.comparison in ORDERINGS)
    read = [spec.treatment, *spec.outcomes, *spec.covariates, spec.sample_weight, spec.take_up]
    return [*filter(None, dict.fromkeys([*read, *spec.propensity_columns(), *compared]))]


def _named_in(spec: StudySpec, name: str) -> list[Any]:
    """The column's values that the settings give a meaning."""
    arms = (spec.control, *(spec.arms or ())) if name == spec.treatment else ()
    filtered = (value for each in spec.filters if each.column == name for value in each.named())
    return [*arms, *filtered, *spec.scales.get(name, ())]


def unmarked_codes(source: Source, columns: Iterable[str]) -> list[Note]:
    """A warning for each of these columns whose rows in use hold what looks like a missing code."""
    spec, notes = source.spec, []
    measures = {*_measures(spec)}
    for name in dict.fromkeys(columns):
        if name in spec.scales or spec.kinds.get(name) == "category":
            continue
        used = source.answers(name)
        codes = used.suspects
        if len(source.rows) < len(source.frame):  # The other rows are evidence too.
            codes = [*codes, *answers_of(source.frame, name, used.missing).suspects]
        if name == spec.treatment:
            arms = {key for arm in _named_in(spec, name) for key in used.keys_named(arm)}
            codes = [code for code in codes if values.category_key(code) not in arms]
        if found := [code for code in dict.fromkeys(codes) if used.rows_holding(code)]:
            grouped = name in spec.covariates and name not in spec.kinds and used.names_groups()
            # In a covariate, a heap that no survey uses as a code is likelier one place's value.
            odd = name in spec.covariates and not any(map(_is_stock, found))
            grave = name in measures and not (grouped or odd)
            notes.append(_codes_left(source, used, found, grave))
    return notes


def _is_stock(code: Any) -> bool:
    return isinstance(code, str) or code < 100 or is_customary(code)


def _codes_left(source: Source, answers: Answers, codes: list[Any], grave: bool) -> Note:
    name, rows = str(answers.column.name), sum(map(answers.rows_holding, codes))
    about = {"column": name, "codes": codes, "rows": rows, "shown": [*map(answers.shown, codes)]}
    label, fix = label_of(source.frame, name), marking_missing(source, name, codes)
    return Note("codes_left", "warning", grave=grave, label=label, fix=fix, **about)


def marking_missing(source: Source, name: str, codes: Iterable[Any]) -> Fix:
    """With the codes that the column has already, but not its stray text, which may be personal."""
    told = (note for note in source.notes if (note.code, note.column) == ("stray_text", name))
    strays = {word for note in told for word in note.values["words"]}
    kept = (code for code in source.answers(name).missing if code not in strays)
    return {"missing_codes": {name: (*kept, *codes)}}


def unlikely_minus_one(source: Source, name: str, cells: Floats, arm: Ints) -> list[Note]:
    """A warning if an outcome's -1s shift between the arms far more than its higher answers do, or
    against them. The steps of a real scale shift together, on the normal curve."""
    if cells.min() != -1 or (cells % 1).any() or cells.max() < 1 or (cells < 0).mean() > 0.25:
        return []
    answers = source.answers(name)
    if name in source.spec.scales or answers.may_fall or answers.scores or -1 in answers.suspects:
        return []
    size = np.bincount(arm)
    cuts = (-1, min(np.median(cells[cells >= 0]), cells.max() - 1))
    share = np.array([(np.bincount(arm, cells > cut) + 0.5) / (size + 1) for cut in cuts])
    place = ndtri(share)
    variance = share * (1 - share) / size * 2 * np.pi * np.exp(place**2)
    low, high = place - place[:, :1]
    # The rarer it is, the less likely is it a step, and the less leeway it gets.
    reach = high * (1.25 if (cells < 0).mean() < 0.15 else 2)
    gap = low - low.clip(np.minimum(0, reach), np.maximum(0, reach))
    apart = gap**2 > 3**2 * (variance + variance[:, :1]).sum(axis=0)
    return [_codes_left(source, answers, [-1], grave=True)] if apart.any() else []


def doubtful_order(
    name: str, answers: Answers, lower_is_better: bool, was_as_coded: bool = False
) -> list[Note]:
    """A warning if an outcome's sign could be the opposite of what the user means. It
    `was_as_coded` when its study was saved."""
    if scale := answers.scale or answers.scale_by_labels or {}:
        if answers.direction() > 0:
            return []
        plain = all(yes_or_no(answers.labels.get(key, key)) is not None for key in scale)
        # "Lower" may have meant the codes. A 1 against a 0, or a Categorical, may be meant too.
        chosen = {*scale} == {"0", "1"} or (answers.declared_order and len(scale) > 2)
        doubt, grave = (
            "against_codes",
            lower_is_better or was_as_coded or bool(chosen and not plain),
        )
        if plain and not grave:
            return []
    elif scale := _named_codes(answers):
        doubt, grave = "unknown_order", True
    elif scale := _two_codes(answers):
        doubt, grave = "two_codes", True
    else:
        return []
    fix: dict[str, Any] = {"scales": {name: scale}}
    third = [3] if doubt == "two_codes" and "3" in {*answers.keys} - {*scale} else []
    if codes := [*dict.fromkeys([*answers.suspects, *third])]:
        blank = values.keys_in(answers.column, codes)
        scale = fix["scales"][name] = {key: scale[key] for key in scale if key not in blank}
        fix["missing_codes"] = {name: (*answers.missing, *codes)}
    best = (min if lower_is_better else max)(scale, key=scale.__getitem__)
    about: dict[str, Any] = {"column": name, "best": answers.labels.get(best, best)}
    about |= {"action": Note("confirm_order", **about), "codes": as_coded(answers, scale)}
    return [Note(doubt, "warning", grave=grave, fix=fix, **about)]


def _real_codes(answers: Answers) -> dict[str, float]:
    keys = {*answers.keys} - values.keys_in(answers.column, answers.suspects)
    return {key: values.as_number(key) for key in sorted(keys, key=values.as_number)}


def _named_codes(answers: Answers) -> dict[str, float]:
    """The codes, if each or both ends of a rating have names. A 1 against a 0 speaks for itself,
    unless the 0 starts with a yes, and so do labels that count upwards."""
    if answers.words or not answers.labels or len(codes := _real_codes(answers)) < 2:
        return {}
    labels = [answers.labels.get(key, "") for key in codes]
    worded = [*map(words_in, labels)]
    if not all([worded[0], worded[-1]] if len(codes) <= WIDEST_RATING + 1 else worded):
        return {}
    if [*codes] == ["0", "1"]:
        return codes if [yes_or_no(name.split()[0]) for name in worded] == [1, 0] else {}
    counts = [int(found[0]) for text in labels if (found := _COUNT.search(meaning_of(text)))]
    counting = len({*counts}) >= max(3, len(codes) - 1) and counts == sorted(counts)
    return {} if counting else codes


def _two_codes(answers: Answers) -> dict[str, float]:
    """Surveys code a yes as 1 and a no as 2 or 5, but also a no as 1 and a yes as 2."""
    if answers.words or answers.column.nunique() > WIDEST_RATING:
        return {}
    if names.COUNT.search(names.spaced(str(answers.column.name))):
        return {}
    codes = [*_real_codes(answers)]
    if codes == ["1", "2", "3"] and answers.rows_of(["3"]) < FEW * answers.rows_of(codes):
        codes.pop()  # For "don't know".
    paired = len(codes) == 2 and codes[0] == "1" and codes[1] in ("2", "3", "4", "5")
    return {codes[0]: 1.0, codes[1]: 0.0} if paired else {}


def as_coded(answers: Answers, keys: Iterable[str]) -> list[str]:
    labelled = sorted((key for key in keys if key in answers.labels), key=values.as_number)
    return [f"{key} = {answers.labels[key]}" for key in labelled[:12]]
