"""Score, transform and orient the outcomes."""

import shlex
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.study.answers import Answers
from rrpolicy.study.arms import Arms
from rrpolicy.study.miscoding import FEW, as_coded, doubtful_order, unlikely_minus_one
from rrpolicy.study.selection import Source, label_of, own_label
from rrpolicy.tables import values
from rrpolicy.tables.words import (
    off_scale,
    skipped_steps,
)

WINSOR_TAIL = 0.01


@dataclass(frozen=True)
class Outcomes:
    """`raw` (n, k) is in the file's units and sign; `y` is transformed, and higher is better.

    Both are NaN where missing. `sign` (k,) is -1 where lower is better. `labels` are shown, and
    `own_labels` are the file's.
    """

    names: tuple[str, ...]
    labels: tuple[str, ...]
    raw: Floats
    y: Floats
    sign: Floats
    own_labels: tuple[str, ...] = ()


def read_outcomes(source: Source) -> Floats:
    """The outcomes (n, k) as numbers. Incomplete rows leave `source` if the study says so."""
    names = source.spec.outcomes
    raw = np.column_stack([_scored(source, name) for name in names])
    for name, column in zip(names, raw.T, strict=True):
        if np.isnan(column).all():
            raise InputError(Note("study.empty_outcome", column=name))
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
    if answers.words and not scale:
        raise _unscored(name, answers)
    source.notes += doubtful_order(name, answers, name in source.spec.lower_is_better)
    if answers.scale:
        offered_no_more = answers.declared_order and {*answers.declared_order} <= {*answers.scale}
        if not offered_no_more and (skipped := skipped_steps(answers.scale)):
            source.warn("skipped_steps", column=name, steps=skipped)
    elif not scale and answers.labels and (codes := as_coded(answers, answers.keys)):
        source.note("as_coded", column=name, codes=codes, rows=len(source.rows))
    return source.numbers(name, scale)


def _unscored(name: str, answers: Answers) -> InputError:
    def to_mark(code: str, strays: list[str]) -> Note:
        fix = {"missing_codes": {name: (*answers.missing, *strays[:8])}}
        return Note(code, column=name, words=strays, fix=fix)

    to_score = Note("study.or_score", python=repr(name), terminal=shlex.quote(name))
    if strays := answers.stray_words():
        return InputError(to_mark("study.words_in_outcome", strays))
    if strays := off_scale(answers.keys) or [s for s in answers.suspects if s in answers.words]:
        return InputError(to_mark("study.off_scale", strays), to_score)
    return InputError(Note("study.unknown_order", column=name, words=answers.words), to_score)


def prepare_outcomes(source: Source, raw: Floats, arm: Ints, arms: Arms) -> Outcomes:
    spec = source.spec
    sign = np.array([-1.0 if name in spec.lower_is_better else 1.0 for name in spec.outcomes])
    y = raw.copy() if spec.rescales or spec.lower_is_better else raw
    for j, name in enumerate(spec.outcomes):
        present = ~np.isnan(raw[:, j])
        counts = np.bincount(arm[present], minlength=len(arms))
        if counts.min() < 2:
            raise InputError(
                Note(
                    "study.few_values",
                    column=name,
                    count=counts.min(),
                    arm=arms.labels[counts.argmin()],
                )
            )
        if name in spec.transforms:
            y[present, j] = _transformed(source, name, raw[present, j])
        if name in spec.times_column:
            y[:, j] *= _household_sizes(source, name)
        if np.ptp(y[present, j]) == 0:
            grave = np.ptp(raw[present, j]) > 0 or present.mean() < 1 - FEW
            source.warn("constant_outcome", column=name, grave=bool(grave))
        source.notes += unlikely_minus_one(source, name, raw[present, j], arm[present])
    y *= sign
    labels = [label_of(source.frame, name) for name in spec.outcomes]
    own = [own_label(source.frame, name) for name in spec.outcomes]
    return Outcomes(spec.outcomes, tuple(labels), raw, y, sign, tuple(own))


def _household_sizes(source: Source, outcome: str) -> Floats:
    """(n,), with the mean for a blank."""
    name = source.spec.times_column[outcome]
    sizes = source.measuring(name).numbers(name)
    blank = np.isnan(sizes)
    if (empty := blank if blank.all() else sizes <= 0).any():
        raise InputError(Note("study.empty_household", column=name, where=source.naming(empty)))
    mean = sizes[~blank].mean()
    source.note("times_size", column=outcome, size=name, mean=mean, rows=len(sizes))
    if blank.any():
        source.warn("blank_size", column=name, mean=mean, rows=blank.sum())
    return np.where(blank, mean, sizes)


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
        raise InputError(Note("study.negative_log", column=name))
    if transform == "log" and cells.min() > 0:
        source.note("log", column=name, rows=len(cells))
        return np.log(cells)
    # Measured in a small amount of its own, so that the currency unit changes nothing.
    small = np.quantile(np.abs(cells[cells != 0]), 0.1) if cells.any() else 1.0
    code, function = ("log1p", np.log1p) if transform == "log" else ("asinh", np.arcsinh)
    source.note(code, column=name, small=small, rows=len(cells))
    return function(cells / small)
