"""Bring a rule file of an earlier version up to date, so that it gives the same arms."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from rrpolicy.export.rule_keys import FeatureEntry, NodeEntry, RuleFile, ScorecardEntry, TreeEntry
from rrpolicy.tables.values import as_typed, category_key


def migrate(rule: RuleFile, version: int) -> None:
    if version == 1:
        _retype(rule)
    _rekey(rule)
    if version < 6:
        rule.targeting = replace(rule.targeting, use_blanks=True)
        if rule.study.sample_weight:
            rule.targeting = rule.targeting.covering(rule.training.rows)
    if version < 4 and rule.simple:
        rule.kind = "neediest"
        if isinstance(rule.model, TreeEntry):
            rule.kind = "lottery" if rule.draws or rule.model.root.arm else "nobody"


def _rekey(rule: RuleFile) -> None:
    """Earlier releases told apart spellings that are now one. The key that is still good wins."""

    def key(column: str, stored: str) -> str:
        now = category_key(stored)
        return stored if now in rule.categories.get(column, ()) else now

    for f in rule.features:
        f.level = f.level and key(f.column, f.level)
        f.scale = {key(f.column, answer): score for answer, score in f.scale.items()}
    for name, labels in rule.value_labels.items():
        rule.value_labels[name] = {key(name, code): label for code, label in labels.items()}
    for name, keys in rule.categories.items():
        rule.categories[name] = tuple(key(name, stored) for stored in keys)


def _retype(rule: RuleFile) -> None:
    """For a rule that was learned when Stata's 4-byte 0.3 was read as 0.30000001192092896. Such
    values are now read as typed, so its numbers move with them."""
    four_byte = any(_was_widened(feature, rule.training.rows) for feature in rule.features)

    def cut(feature: int | None, threshold: float) -> float:
        if feature is None or feature >= len(rule.features):
            return threshold
        fill = rule.features[feature].fill
        if _typed(threshold) == threshold and not (four_byte and float(_single(fill)) == fill):
            return threshold
        below = _single(threshold)
        below = np.nextafter(below, np.float32(-np.inf)) if float(below) > threshold else below
        last_in, first_out = map(_typed, (below, np.nextafter(below, np.float32(np.inf))))
        return threshold if last_in <= threshold < first_out else last_in

    if isinstance(model := rule.model, TreeEntry):
        for node in _nodes(model.root):
            node.threshold = node.threshold and cut(node.feature, node.threshold)
    elif isinstance(model, ScorecardEntry):
        for question in model.questions:
            question.thresholds = tuple(cut(question.feature, t) for t in question.thresholds)
    else:
        for piece in (p for term in model.terms for p in term.pieces if p.kind == "step"):
            piece.knot = cut(piece.feature, piece.knot)
    for feature in rule.features:
        feature.fill = _typed(feature.fill)
        feature.missing_codes = tuple(map(_cell, feature.missing_codes))
    for arm in rule.arms:
        arm.value = _cell(arm.value)


def _was_widened(feature: FeatureEntry, rows: int) -> bool:
    """Shown by the median, or by a total that misses a short decimal by a hair."""
    if _typed(feature.fill) != feature.fill:
        return True
    total, size = feature.mean * rows, (abs(feature.mean) + feature.spread) * rows
    if float(_single(feature.fill)) != feature.fill or not 0 < size < 1e5:
        return False
    # With more places, some decimal would lie that near by chance.
    miss = abs(total - round(total, int(np.log10(1e5 / size))))
    return 1e-13 < miss / size < 6e-8


def _single(value: float) -> np.float32:
    return np.float32(np.clip(value, -1e38, 1e38))


def _typed(value: Any) -> float:
    return float(as_typed([value])[0])


def _cell(value: Any) -> Any:
    return _typed(value) if isinstance(value, float) else value


def _nodes(node: NodeEntry | None) -> Iterator[NodeEntry]:
    if node is not None:
        yield node
        yield from _nodes(node.at_most)
        yield from _nodes(node.above)
