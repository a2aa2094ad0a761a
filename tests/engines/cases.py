"""Small written rules, and the check that every form of a rule's SQL gives the right arms."""

from dataclasses import replace

import pandas as pd

from rrpolicy.errors import InputError
from rrpolicy.export.sql import rule_to_sql
from rrpolicy.policy.decision import Costs, Decision
from rrpolicy.policy.learners import Branch, Leaf, PolicyTree
from rrpolicy.policy.rule import ListLimits
from rrpolicy.registry.assignment import Assignment
from rrpolicy.registry.batches import ListFrame
from rrpolicy.study.arms import Arms
from rrpolicy.study.features import Feature
from rrpolicy.tables.values import category_key
from tests.export import rules
from tests.said import codes_in

STANDARD_RUNS_ON = ("sqlite", "duckdb")


def queries(rule, dialect):
    """Some limits are beyond one expression."""
    try:
        yield "expression", f"SELECT n, {rule_to_sql(rule.data, dialect)} AS arm FROM people"
    except InputError as error:
        assert rule.data.limits.binding and codes_in(error) == ["sql.needs_query"]
    yield "whole query", rule_to_sql(rule.data, dialect, "people", ["n"])


def assert_gives(database, rule, expected, standard=True):
    """In both forms, and in standard SQL too where that is claimed."""
    dialects = [database.dialect] + ["standard"] * (
        standard and database.dialect in STANDARD_RUNS_ON
    )
    for dialect in dialects:
        for form, query in queries(rule, dialect):
            found = database.stored(query)
            wrong = [
                (n, a, b) for n, (a, b) in enumerate(zip(found, expected, strict=True)) if a != b
            ]
            assert not wrong, (dialect, form, wrong[:10])


def assert_never_differs(database, rule, frame, types=(), sure=0):
    """A row may get no arm, unless it is among the first `sure`."""
    database.load(frame, types)
    expected = []
    for n in range(len(frame)):
        try:
            expected += arms_of(rule, frame[n : n + 1])
        except InputError:
            expected.append(None)
    for dialect in {database.dialect, *["standard"] * (database.dialect in STANDARD_RUNS_ON)}:
        for form, query in queries(rule, dialect):
            pairs = enumerate(zip(database.stored(query), expected, strict=True))
            wrong = [(n, a, b) for n, (a, b) in pairs if a != b and (a is not None or n < sure)]
            assert not wrong, (dialect, form, [(*frame.iloc[n], a, b) for n, a, b in wrong])


def arms_of(rule, frame):
    """As `predict` gives them, though it would refuse a list with so many unknown answers."""
    return rule.data.arms.stored(Assignment(rule.data, ListFrame(frame)).arm).tolist()


def assert_agrees(database, rule, frame, types=(), standard=True):
    database.load(frame, types)
    assert_gives(database, rule, arms_of(rule, frame), standard)


def rule_with(features, model, arms, seen=None):
    """A rule that is written rather than learned, whose arms are 0, 1, 2 and so on."""
    rule = rules.rule_of("blind")
    return rules.altered(
        rule,
        arms=Arms(tuple(range(arms)), tuple(map(str, range(arms)))),
        features=tuple(features),
        limits=ListLimits(),
        decision=Decision(model, Costs((0.0,) * arms, (None,) * arms)),
        training=replace(
            rule.data.training,
            mean=(0.0,) * len(features),
            spread=(0.0,) * len(features),
            categories=seen or {},
            counts={},
            reach={},
        ),
    )


def first_to_exceed(features, thresholds, seen=None):
    """The arm tells which feature is the first to exceed its threshold, counting from 1."""
    node = Leaf(0)
    for j in reversed(range(len(features))):
        node = Branch(j, thresholds[j], node, Leaf(j + 1))
    return rule_with(features, PolicyTree(node, len(features)), len(features) + 1, seen)


def bands(*thresholds, codes=()):
    """Arm 1 where `x` is missing, and later arms for its bands, from the highest."""
    number = Feature("x", "number", "x", missing_codes=codes)
    features = [replace(number, kind="missing"), *[number] * len(thresholds)]
    return first_to_exceed(features, [0.5, *sorted(thresholds, reverse=True)])


def categories(*levels, numeric=False, codes=()):
    """Arm 1 where `x` is missing, a later arm for each level, and 0 for the unseen."""
    keys = tuple(map(category_key, levels))
    flag = Feature("x", "missing", "x", numeric, missing_codes=codes)
    features = [flag, *(replace(flag, kind="level", level=key) for key in keys)]
    return first_to_exceed(features, [0.5] * len(features), {"x": keys})


def column(cells, dtype=None):
    return pd.DataFrame({"x": pd.Series(cells, dtype=dtype)})
