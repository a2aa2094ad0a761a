"""Doubts about how answers are coded, each with the settings that would settle it.

A note's `fix` holds those settings by column, for the app to apply. Its `how` says them as Python
and the terminal do.
"""

import shlex
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from rrpolicy import limits
from rrpolicy.design.answers import Answers
from rrpolicy.design.source import Source, answers_of
from rrpolicy.notes import Note
from rrpolicy.settings.spec import StudySpec, parts_of
from rrpolicy.tables import values
from rrpolicy.tables.words import WIDEST_RATING, means_no_answer, scores_of, words_in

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
        if grouped or not answers.words or len(answers.keys) > limits.CATEGORIES:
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
