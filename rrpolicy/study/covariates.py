"""Decide how each covariate is encoded, and leave out those that would mislead the models."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rrpolicy import capacity
from rrpolicy.arrays import Floats, Ints
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.progress import Progress, step
from rrpolicy.settings.spec import StudySpec
from rrpolicy.study.answers import Answers
from rrpolicy.study.features import Feature, encode_column, indicator, missing_flag
from rrpolicy.study.selection import (
    Source,
    answer_names,
    file_label_of,
    label_of,
    spellings,
    value_labels_of,
)
from rrpolicy.tables import values
from rrpolicy.tables.words import fold_text, scores_of

_BEYOND_CHANCE = 1e-6
_GLANCE = 2_000
SMALLEST_CATEGORY = 5
_DEPENDENT = 1e-9
ID_NAME = re.compile(r"(^|[\W_])(id|uuid|key)([\W_]|$)|^(hh|p|person|row)id", re.IGNORECASE)
_ROWS_IN_CACHE = 4096


def separates(block: Floats, features: list[Feature], arm: Ints) -> bool:
    """Whether the column separates some arm from all the others without a single exception."""
    stride = len(arm) // _GLANCE
    glance = stride > 1 and features[0].kind != "level" and len({*arm[::stride]}) > arm.max()
    # Ranges that overlap in some rows overlap in all.
    if glance and not separates(block[::stride], features, arm[::stride]):
        return False
    for t in range(arm.max() + 1):
        inside, outside = block[arm == t], block[arm != t]
        if ((inside.min(0) > outside.max(0)) | (inside.max(0) < outside.min(0))).any():
            return True
        shared = (inside.max(0) > 0) & (outside.max(0) > 0)
        if features[0].kind == "level" and block.any(axis=1).mean() > 0.9 and not shared.any():
            return True
    return False


def _separation_code(spec: StudySpec, cluster: Ints | None) -> str:
    """The code for what it means that a covariate separates the arms."""
    if spec.design == "observational":
        return "left_out.decides_arm"
    return "left_out.after_arm" if cluster is None else "left_out.after_arm_or_cluster"


def is_one_sided(block: Floats, arm: Ints, cluster: Ints | None) -> bool:
    """Whether one arm has a single answer, from which too many other units differ for chance."""
    for t in range(arm.max() + 1):
        inside = arm == t
        differs = (block != block[inside.argmax()]).any(axis=1)
        if not (differs & inside).any():
            unit = np.arange(len(arm)) if cluster is None else cluster
            share = len(np.unique(unit[inside])) / (unit.max() + 1)
            if (1 - share) ** len(np.unique(unit[differs])) < _BEYOND_CHANCE:
                return True
    return False


@dataclass(frozen=True)
class Covariates:
    """`x` (n, p) holds the features; `independent` are the columns of a full-rank design."""

    features: tuple[Feature, ...]
    x: Floats
    independent: Ints


def prepare_covariates(
    source: Source,
    arm: Ints,
    cluster: Ints | None,
    known_propensity: Floats | None,
    report: Progress,
) -> Covariates:
    features: list[Feature] = []
    blocks = []
    # Sorted by name, so that the order in which the user lists them changes nothing.
    for done, name in enumerate(names := sorted(source.spec.covariates)):
        report(0.3 + 0.5 * done / len(names), step("study.step_covariates"))
        own = _features_of(source, name)
        if not own:
            continue
        block = encode_column(source.column(name), own)
        varies = np.ptp(block, axis=0) > 0
        if not varies.any():
            source.warn("left_out.constant", column=name)
        elif name == source.spec.propensity and np.all(block[:, 0] == known_propensity):
            source.warn("left_out.propensity", column=name)
        elif separates(block, own, arm):
            source.warn(_separation_code(source.spec, cluster), column=name)
        else:
            if is_one_sided(block, arm, cluster):
                source.warn("one_sided", column=name)
            features += [feature for feature, kept in zip(own, varies, strict=True) if kept]
            blocks += [block[:, j] for j in np.flatnonzero(varies)]
        if len(features) > capacity.ENCODED_COVARIATES:
            raise InputError(Note("study.many_covariates", most=capacity.ENCODED_COVARIATES))
    redundant = _redundant(features, blocks)
    for j, partners in redundant.items():
        if features[j].kind == "number":
            others = [*dict.fromkeys(features[i].column for i in partners)]
            source.warn("left_out.computable", column=features[j].column, others=others)
    # Implied indicators stay out of the regressions, but a rule may still ask about them.
    dropped = {features[j].column for j in redundant if features[j].kind == "number"}
    kept = [j for j, f in enumerate(features) if j not in redundant or f.column not in dropped]
    x = np.empty((len(arm), len(kept)))
    for start in range(0, len(x), _ROWS_IN_CACHE):
        rows = slice(start, start + _ROWS_IN_CACHE)
        for position, j in enumerate(kept):
            x[rows, position] = blocks[j][rows]
    independent = np.array([i for i, j in enumerate(kept) if j not in redundant], dtype=int)
    return Covariates(tuple(features[j] for j in kept), x, independent)


def level_features(source: Source, name: str, smallest: int = SMALLEST_CATEGORY) -> list[Feature]:
    """An indicator for each category of at least `smallest` rows, and one for missing cells."""
    column = source.column(name)
    codes, keys = source.categories(name)
    if len(keys) > capacity.CATEGORIES:
        words = [key for key in keys if np.isnan(values.as_number(key))]
        if 0 < len(words) < len(keys) / 2:
            raise InputError(Note("study.words_among_numbers", column=name, words=words))
        raise InputError(
            Note("study.many_categories", column=name, count=len(keys), most=capacity.CATEGORIES)
        )
    counts = np.bincount(codes[codes >= 0], minlength=len(keys))
    frame, stored = source.frame, spellings(column)
    own = {key: str(stored[key][0]).strip() for key in keys} | value_labels_of(frame, name)
    shown = own | answer_names(frame, name)
    base = Feature(
        name,
        "level",
        label_of(frame, name),
        numeric=column.dtype.kind in "iuf",  # The keys of a boolean are the words true and false.
        missing_codes=source.missing_codes(name),
        own_label=file_label_of(frame, name),
    )
    levels = [
        indicator(base, key, shown[key], own[key])
        for key, count in zip(keys, counts, strict=True)
        if count >= smallest
    ]
    return levels + ([missing_flag(base)] if (codes < 0).any() else [])


def _features_of(source: Source, name: str) -> list[Feature]:
    column = source.column(name)
    if column.dtype.kind in "mMc":
        raise InputError(Note("study.dates", column=name))
    kind = source.spec.kinds.get(name)
    if name == source.spec.id or (kind is None and _is_id(source, name)):
        source.warn("left_out.id" if name == source.spec.id else "left_out.like_id", column=name)
        return []
    answers, declared = source.answers(name), name in source.spec.scales
    if kind == "category" or (kind is None and not declared and answers.names_groups()):
        return _category_features(source, name)
    # Codes that run with their labels or against them tell the same about a row.
    scale = source.scale(name) if declared or answers.words or not answers.direction() else None
    if kind is None and not scale and _is_partly_labelled(answers):
        source.warn("partly_labelled", column=name)
    cells = source.numbers(name, scale)
    missing = np.isnan(cells)
    if missing.all():
        source.warn("left_out.empty", column=name)
        return []
    number = Feature(
        name,
        "number",
        label_of(source.frame, name),
        numeric=not scale,
        fill=float(np.quantile(cells[~missing], 0.5, method="lower")),
        missing_codes=source.missing_codes(name),
        scale=tuple(scale.items()) if scale else (),
        whole=bool((missing | (cells == np.rint(cells))).all()),
        own_label=file_label_of(source.frame, name),
    )
    if not missing.any():
        return [number]
    source.note("filled", column=name, median=number.fill, rows=missing.sum())
    return [number, missing_flag(number)]


def _category_features(source: Source, name: str) -> list[Feature]:
    codes, keys = source.categories(name)
    features = level_features(source, name)
    levels = sum(feature.kind == "level" for feature in features)
    if not features:
        source.warn("left_out.rare", column=name, smallest=SMALLEST_CATEGORY)
        return []
    more = []
    if levels < len(keys):
        more.append(Note("pooled", count=len(keys) - levels, smallest=SMALLEST_CATEGORY))
    if blank := (codes < 0).sum():
        more.append(Note("blank_category", count=blank))
    source.note("categories", column=name, count=len(keys), more=more, rows=len(codes))
    return features[1:] if len(features) == len(keys) == levels == 2 else features


def _is_partly_labelled(answers: Answers) -> bool:
    named = answers.labels_in_use()
    mostly = bool(named) and 2 < len(answers.keys) < 2 * len(named)
    return mostly and not (answers.scale_by_labels or scores_of({*map(fold_text, named)}))


def _is_id(source: Source, name: str) -> bool:
    column = source.column(name).dropna()
    if len(column) < 30:
        return False
    if not values.holds_numbers(column):
        sample = pd.Series(column.unique())
        mostly_words = pd.to_numeric(sample.astype("str"), errors="coerce").isna().mean() > 0.5
        return len(sample) > 0.9 * len(column) and bool(mostly_words or ID_NAME.search(name))
    cells = column.to_numpy(dtype=float)
    if (cells != np.round(cells)).any() or not column.is_unique:
        return False
    return bool(ID_NAME.search(name)) or np.ptp(cells) == len(cells) - 1


def _redundant(features: list[Feature], blocks: list[Floats]) -> dict[int, list[int]]:
    """Features that are linear combinations of others, each with those others."""
    # With so few rows every column depends on the others; the models regularise instead.
    if not features or len(blocks[0]) <= len(features):
        return {}
    strengths, axes = np.linalg.eigh(_correlation(blocks))
    null = axes[:, strengths < _DEPENDENT]
    found = {}
    while null.shape[1]:
        part = (null**2).sum(axis=1)
        involved = [int(j) for j in np.flatnonzero(part > 1e-6)]
        # A total carries the largest part of its dependency. Indicators go before numbers do.
        precedence = {
            i: (features[i].kind != "number", round(part[i], 6), len(features[i].column))
            for i in involved
        }
        j = max(involved, key=precedence.__getitem__)
        found[j] = [i for i in involved if i != j and abs(null[i] @ null[j]) > 1e-6]
        null = null @ np.linalg.svd(null[j : j + 1])[2][1:].T
    return found


def _correlation(blocks: list[Floats], stride: int = 50_000) -> Floats:
    means, spreads = np.array([[block.mean(), block.std()] for block in blocks]).T
    rows = len(blocks[0])
    total = np.zeros((len(blocks), len(blocks)))
    for start in range(0, rows, stride):
        chunk = np.column_stack([block[start : start + stride] for block in blocks])
        chunk = (chunk - means) / np.where(spreads > 0, spreads, 1)
        total += chunk.T @ chunk
    return total / rows
