"""The limits that the settings state, read from the study's columns, or refused."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from rrpolicy.arrays import Floats
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.decision import Condition, Costs, meets, with_clusters
from rrpolicy.policy.limits import FEWEST_UNITS, MOST_GROUPS, Limits
from rrpolicy.policy.lots import lot_numbers, lot_shares
from rrpolicy.policy.need import ranking, serves_highest
from rrpolicy.policy.rule import cluster_codes
from rrpolicy.policy.stated_costs import costs_beyond_control, joiners, left_after_control
from rrpolicy.settings.methods import Budget, RuleSettings
from rrpolicy.settings.spec import ORDERINGS, Filter
from rrpolicy.study.covariates import level_features
from rrpolicy.study.discovery.groups import constant_within, groups_per_arm
from rrpolicy.study.features import Feature, encode_column, indicator, level_label
from rrpolicy.study.prepare import Prepared, cluster_columns, households_covered, own_parts
from rrpolicy.study.selection import file_label_of, label_of, shown_answers, value_labels_of
from rrpolicy.study.timing import refuse_late_role, require_earlier
from rrpolicy.tables.values import as_number, categories, category_key, keys_in


def limits_of(study: Prepared, settings: RuleSettings) -> Limits:
    """For all of the study's rows, in its order."""
    features, budget = list(study.covariates.features), settings.budget
    households, prices = households_covered(study, budget), None
    costs, limit = Costs.of_places(len(study.arms)), None if isinstance(budget, Budget) else budget
    if isinstance(budget, Budget):
        prices = costs_beyond_control(study, budget.cost, features)
        # What a cheaper arm saves is not spent again, and any offer may be taken up.
        costs = replace(prices, fixed=tuple(max(cost, 0.0) for cost in prices.fixed))
        limit = left_after_control(study, budget, households) / households
    groups, floors = range(0), None
    if settings.constrains_groups and settings.group is not None:
        require_earlier(study, settings.group)
        levels = group_features(study, settings.group)
        groups = range(len(features), len(features) + len(levels))
        features += levels
        floors = _floors(study, settings, levels)
    if settings.cost not in (None, settings.own_cost_of_budget):
        prices = costs_beyond_control(study, settings.cost, features)
    conditions = tuple(c for each in settings.eligible for c in _conditions(study, each, features))
    need = present = None
    if (asked := settings.need) is not None and asked.column is not None:
        need = ranking(study, asked.column, asked.highest_first, asked.blank, features)
    if settings.present is not None:
        present = ranking(
            study, settings.present, serves_highest(study, settings), "last", features
        )

    x, source = study.covariates.x, study.source()
    if extra := features[x.shape[1] :]:
        x = np.column_stack([x, *(encode_column(source.column(f.column), [f]) for f in extra)])
    clusters = _cluster_columns(study, settings.level)
    ids = clusters or own_parts(study, study.spec.id)
    if need is not None and need.lot_feature is not None:
        blank = np.flatnonzero(x[:, need.lot_feature])
        lots = lot_numbers(study.frame.iloc[study.rows[blank]], ids)
        x[blank, need.lot_feature] = lot_shares(lots)
    if clusters:
        x = with_clusters(x, cluster_codes(study.used_frame(), clusters), conditions)
    limits = Limits(
        tuple(features),
        x,
        study.weight,
        replace(costs, pooled=bool(clusters)),
        limit,
        households,
        meets(conditions, x),
        conditions,
        tuple(groups),
        floors,
        settings.equal_rates,
        clusters,
        ids,
        prices,
        settings.cost is not None,
        joiners(study) if settings.cost_per == "joiner" else None,
        need,
        present,
    )
    _check_together(study, limits)
    return limits


def _check_together(study: Prepared, limits: Limits) -> None:
    rows = limits.eligible
    units = np.arange(len(rows)) if study.cluster is None else study.cluster
    if not rows.all() and (
        len(set(study.arm[rows])) < len(study.arms)
        or groups_per_arm(units[rows], study.arm[rows]).min() < FEWEST_UNITS
    ):
        raise InputError(Note("stated_limit.few_eligible", rows=rows.sum(), fewest=FEWEST_UNITS))
    pooled = limits.groups and limits.costs.pooled
    if pooled and not constant_within(limits.group()[rows], limits.x[rows, -1].astype(int)):
        raise InputError(Note("stated_limit.split_clusters", names=limits.cluster_columns))
    if limits.costs.pooled and limits.spend_limit and limits.least_place() > limits.spend_limit:
        raise InputError(Note("stated_limit.dear_clusters", names=limits.cluster_columns))
    if limits.floors is not None and (limit := limits.spend_limit) is not None:
        needed = limits.least_spend(limits.floors)
        if needed > 0 and not limit:
            raise InputError(Note("stated_limit.floors_no_budget"))
        if needed > limit * (1 + 1e-9):
            raise InputError(Note("stated_limit.floors_over_budget", times=needed / limit))


def _conditions(study: Prepared, test: Filter, features: list[Feature]) -> list[Condition]:
    """Those that pass the rows that `test` keeps. What they read is appended to `features`."""
    name, source, first = test.column, study.source(), len(features)
    column = source.column(name)
    label, own_label = label_of(study.frame, name), file_label_of(study.frame, name)
    require_earlier(study, name)
    if test.comparison in ORDERINGS:
        source = source.measuring(name)
    # What the condition names is an answer to it, even "don't know".
    named = {key for value in test.named() for key in source.answers(name).keys_named(value)}
    named |= set(map(category_key, test.named()))
    codes = tuple(code for code in source.missing_codes(name) if category_key(code) not in named)
    base = Feature(name, "number", label, missing_codes=codes, own_label=own_label)
    if test.comparison in ORDERINGS:
        source.numbers(name)  # Refuses words.
        bound = as_number(test.value)
        # A blank is not shown to pass, so it stands on the failing side.
        beyond = (1 + abs(bound) / 100) * (1 if "<" in test.comparison else -1)
        features.append(replace(base, fill=bound + beyond))
        return [Condition((first,), test.comparison, bound)]
    base = replace(base, numeric=column.dtype.kind in "iuf")
    if test.comparison in ("present", "missing"):
        features.append(replace(base, kind="missing"))
        return [Condition((first,), ">" if test.comparison == "missing" else "<", 0.5)]
    labels, seen = value_labels_of(study.frame, name), categories(column, codes)[1]
    keys = keys_in(column, test.with_codes(labels).named())
    if keys.isdisjoint(seen):
        raise InputError(
            Note("stated_limit.never", column=name, answers=[*test.named()]),
            Note("choose_from", names=[labels.get(key, key) for key in seen]),
        )
    # A list may hold values that the study lacks, but not other spellings of a number or a label.
    unseen = {category_key(v) for v in test.named() if keys_in(column, [v]).isdisjoint(seen)}
    unseen -= set(map(category_key, labels.values()))
    shown = shown_answers(study.frame, name)
    for key in sorted(keys & {*seen, *labels} | unseen):
        features.append(indicator(base, key, shown.get(key, key), key))
    own = tuple(range(first, len(features)))
    if test.comparison in ("==", "in"):
        return [Condition(own, ">", 0.5)]
    return [Condition((j,), "<", 0.5) for j in own]


def _cluster_columns(study: Prepared, level: str) -> tuple[str, ...]:
    if level == "row":
        return ()
    if level == "cluster" and (columns := cluster_columns(study)):
        return columns
    if level == "cluster" and level not in study.frame.columns:
        raise InputError(Note("stated_limit.no_clusters"))
    columns = own_parts(study, level)
    for name in columns:
        study.source().column(name)  # Refuses an unknown name.
        refuse_late_role(study, name)
        if name in study.spec.protected:
            raise InputError(Note("stated_limit.protected_level", column=name))
    return columns


def group_features(study: Prepared, column: str) -> list[Feature]:
    """An indicator for each value of a group column, missing included."""
    if not isinstance(column, str):
        raise InputError(Note("stated_limit.group_name", given=repr(column)))
    source = study.source()
    count = len(source.categories(column)[1])
    if not 2 <= count <= MOST_GROUPS:
        raise InputError(
            Note("stated_limit.group_count", column=column, count=count, most=MOST_GROUPS)
        )
    return level_features(source, column, smallest=1)


def _floors(study: Prepared, settings: RuleSettings, levels: list[Feature]) -> Floats | None:
    """A group is named by its stored value or its label."""
    if not isinstance(settings.floor, Mapping):
        return None if settings.floor is None else np.full(len(levels), settings.floor)
    labels = [level_label(study.frame, level) for level in levels]
    places = {category_key(label): j for j, label in enumerate(labels)}
    places |= {level.level: j for j, level in enumerate(levels) if level.level is not None}
    floors = np.zeros(len(levels))
    for group, floor in settings.floor.items():
        if category_key(group) not in places:
            raise InputError(
                Note("stated_limit.no_group", column=settings.group, group=str(group), names=labels)
            )
        floors[places[category_key(group)]] = floor
    return floors


def other_floor(settings: RuleSettings) -> float:
    """That of a group which a list has and the study did not."""
    return 0.0 if isinstance(settings.floor, Mapping) else settings.floor or 0.0
