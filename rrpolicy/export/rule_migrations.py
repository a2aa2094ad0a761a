"""Bring a rule file of an earlier version up to date, with the same cut-offs and limits."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rrpolicy.export.rule_keys import (
    FeatureEntry,
    FeatureKey,
    FormulaEntry,
    NodeEntry,
    RuleFile,
    ScorecardEntry,
    TreeEntry,
)
from rrpolicy.policy.stated_costs import control_cost
from rrpolicy.policy.stated_limits import other_floor
from rrpolicy.settings.methods import Budget
from rrpolicy.settings.spec import joined_parts
from rrpolicy.study.arms import Arms
from rrpolicy.tables.values import as_typed, category_key

_FLOOR_ROUNDED_UP = 0.05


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
    if version < 7:
        _state_limits(rule)


def _state_limits(rule: RuleFile) -> None:
    """Earlier files left them implicit in the cut-offs, beside the settings that made those."""
    asked, study, limits = rule.targeting, rule.study, rule.limits
    limits.unique_columns = joined_parts(study.id)
    shared = {"row": study.id, "cluster": study.cluster}.get(asked.level, asked.level)
    rule.id_columns = rule.id_columns or rule.cluster_columns or joined_parts(shared)
    if rule.kind == "nobody":
        return
    if isinstance(budget := asked.budget, Budget):
        arms = Arms(*zip(*((arm.value, arm.label) for arm in rule.arms), strict=True))
        limits.total, limits.households = budget.total, budget.households or rule.training.rows
        limits.control_cost = control_cost(arms, budget)
    else:
        limits.share = rule.training.spend_limit
    by_group = rule.bonuses or any(draw.group is not None for draw in rule.draws)
    # A present rule as it stands heeds no group.
    if asked.constrains_groups and (rule.kind != "present" or by_group or rule.recommended):
        _state_groups(rule)


def _state_groups(rule: RuleFile) -> None:
    asked, limits = rule.targeting, rule.limits
    groups: dict[str | None, int] = {}
    # The cut-offs' own features first, since a covariate or a condition may repeat a group's.
    for j in [*(b.feature for b in rule.bonuses), *range(len(rule.features))]:
        feature = rule.features[j] if j < len(rule.features) else None
        if feature and feature.column == asked.group and feature.kind != "number":
            groups.setdefault(feature.level, j)
    limits.groups = tuple(groups.values())
    if rule.kind != "learned" and not rule.price and isinstance(rule.model, FormulaEntry):
        rule.bar = 0.0 if any(isinstance(arm.cost, FeatureKey) for arm in rule.arms) else None
    if asked.floor is None:
        return
    stated = asked.floor if isinstance(asked.floor, Mapping) else {}
    floors = dict.fromkeys(groups, other_floor(asked))
    for name, floor in ((category_key(name), floor) for name, floor in stated.items()):
        labels = ((level, category_key(rule.features[j].label)) for level, j in groups.items())
        labelled = [level for level, label in labels if label.endswith(f": {name}")]
        floors |= dict.fromkeys([name] if name in groups else labelled, floor)
    limits.floors = (*floors.values(), other_floor(asked))
    of_feature: dict[int | None, float] = {
        j: floors.get(f.level, 0.0) for j, f in enumerate(rule.features)
    }
    beyond = [d.chance - of_feature.get(d.group, limits.floors[-1]) for d in rule.draws]
    limits.floors_only = rule.kind == "lottery" and max(beyond, default=1.0) < _FLOOR_ROUNDED_UP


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
