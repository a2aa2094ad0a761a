"""Lots fall in SQL as they do in Python. All data are synthetic."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.export.sql import rule_to_sql
from rrpolicy.policy.lots import TieDraw
from rrpolicy.settings.methods import LEARNERS
from tests.engines.cases import assert_agrees, bands
from tests.export import rules
from tests.policy.test_lots import advice_of, trial
from tests.said import refused

FROZEN = Path(__file__).parents[1] / "frozen" / "version_2"
NUMBERS = [*range(-20, 60), *range(12_000_000, 12_000_030), None]


def lottery(*id_columns):
    """Half of those whose `x` is 0 get arm 1."""
    rule, draw = bands(0), TieDraw(1, 0, 0.5, start=123_456_789, leaf=0)
    decision = replace(rule.data.decision, draws=(draw,))
    return rules.altered(rule, decision=decision, id_columns=id_columns)


def assert_draws_alike(database, frame, types=(), standard=True):
    rule, frame = lottery(*frame), frame.assign(x=0)
    assert 0.3 < np.mean(rules.predict(rule, frame, reviewed=True)) < 0.7
    assert_agrees(database, rule, frame, types, standard)


@pytest.mark.parametrize("learner", LEARNERS)
def test_a_learned_rule_draws_the_same_lots(database, learner):
    assert advice_of(learner).rule.data.decision.draws
    assert_agrees(database, advice_of(learner).rule, trial()[:400])


@pytest.mark.parametrize("name", ["lots_groups", "lots_tree"])
def test_a_frozen_rule_draws_the_same_lots(database, name):
    frame = rr.read_table(FROZEN / "lots_synthetic.csv")
    assert_agrees(database, rr.load_rule(FROZEN / f"{name}.json"), frame)


@pytest.mark.parametrize("kind", ["BIGINT", "DOUBLE", "FLOAT", "DECIMAL(12,2)", "TEXT", "CHAR(20)"])
def test_an_id_has_the_same_luck_in_any_type_of_column(database, kind):
    assert_draws_alike(database, pd.DataFrame({"id": pd.array(NUMBERS, "Int64")}), {"id": kind})


def test_long_numbers(database):
    steps = np.arange(60) * 7
    assert_draws_alike(database, pd.DataFrame({"id": 2**62 + steps}))
    assert_draws_alike(database, pd.DataFrame({"id": 2e15 + steps}), standard=False)
    assert_draws_alike(database, pd.DataFrame({"id": (steps / 100).round(2)}))


@pytest.mark.parametrize("kind", ["TEXT", "LAX"])
def test_ids_in_text(database, kind):
    shapes = ["00{}", " {} ", "{}.", "{}.00", "{}.50", "-{}.0", ".{}0", "-.{}0", "1.{}.0", "a{}.0"]
    shapes += [
        "HH-{}/0",
        "hh-{}/0",
        "é{}😀",
        "{}\\'",
        "\xa0{}",
        "{}e5",
        "{}" + "ab" * 19,
        "{}" * 50,
    ]
    ids = [shape.replace("{}", str(n)) for shape in shapes for n in range(8)]
    frame = pd.DataFrame({"id": [*ids, "", " ", None, "NaN", "0"]})
    assert_draws_alike(database, frame, {"id": kind})


def test_an_id_in_two_columns(database):
    villages = np.resize(["north", "south", "", "east", "west", "hill", "lake"], len(NUMBERS))
    frame = pd.DataFrame({"village": villages, "house": pd.array(NUMBERS, "Int64")})
    assert_draws_alike(database, frame)


def test_with_no_id_a_query_draws_in_the_order_of_what_it_keeps(database):
    frame = pd.DataFrame({"x": np.resize([0, 0, 1], 300), "name": [f"n{i}" for i in range(300)]})
    query, given = rule_to_sql(lottery().data, database.dialect, "people", ["name"]), []
    for rows in (frame, frame.sample(frac=1, random_state=0)):
        database.load(rows)
        given.append(dict(database.run(query)))
    assert given[0] == given[1] and 90 < [*given[0].values()].count(1) < 110
    if database.dialect == "mysql":
        with refused("sql.lots_need_query"):
            lottery().to_sql("mysql")
