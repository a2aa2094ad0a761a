"""Bring the rule files of earlier versions up to date, so that they give the same arms."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rrpolicy.export import rule_schema as schema
from rrpolicy.tables.values import as_number, as_typed, category_key


def migrate(rule: schema.RuleFile, version: int) -> None:
    if version == 1:
        _retype(rule)
    if version < 4 and rule.simple:
        rule.kind = "neediest"
        if isinstance(rule.model, schema.TreeEntry):
            rule.kind = "lottery" if rule.draws or rule.model.root.arm else "nobody"


def _retype(rule: schema.RuleFile) -> None:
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

    if isinstance(model := rule.model, schema.TreeEntry):
        for node in _nodes(model.root):
            node.threshold = node.threshold and cut(node.feature, node.threshold)
    elif isinstance(model, schema.ScorecardEntry):
        for question in model.questions:
            question.thresholds = tuple(cut(question.feature, t) for t in question.thresholds)
    else:
        for piece in (p for term in model.terms for p in term.pieces if p.kind == "step"):
            piece.knot = cut(piece.feature, piece.knot)
    for feature in rule.features:
        feature.fill, feature.level = _typed(feature.fill), feature.level and _key(feature.level)
        feature.missing_codes = tuple(map(_cell, feature.missing_codes))
        feature.scale = {_key(answer): score for answer, score in feature.scale.items()}
    for arm in rule.arms:
        arm.value = _cell(arm.value)
    rule.categories = {name: tuple(map(_key, keys)) for name, keys in rule.categories.items()}


def _was_widened(feature: schema.FeatureEntry, rows: int) -> bool:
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


def _key(key: str) -> str:
    number = as_number(key)
    return category_key(_typed(number)) if np.isfinite(number) and _typed(number) != number else key


def _nodes(node: schema.NodeEntry | None) -> Iterator[schema.NodeEntry]:
    if node is not None:
        yield node
        yield from _nodes(node.at_most)
        yield from _nodes(node.above)
