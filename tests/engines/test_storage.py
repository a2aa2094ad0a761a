"""Collations, encodings and odd types of column change no arm. All data are synthetic."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import rrpolicy as rr
from rrpolicy.export.sql import rule_to_sql
from rrpolicy.model.effects import Piece, Term
from rrpolicy.policy.decision import Formula
from rrpolicy.study.arms import Arms
from rrpolicy.study.features import Feature
from tests.engines.cases import (
    arms_of,
    assert_agrees,
    bands,
    categories,
    column,
    queries,
    rule_with,
)
from tests.engines.test_lots import lottery
from tests.export import rules

FROZEN = Path(__file__).parents[1] / "frozen" / "version_4"


def only_on(database, dialect):
    if database.dialect != dialect:
        pytest.skip(f"Only {dialect} has these")


@pytest.mark.parametrize(
    ("kind", "villages"),
    [
        ("LAX", ["Peña", "Pena", "pena", "pena ", "PEÑA", "Pen\u0303a"]),
        ("FLOAT", [12_000_001, 12_000_002, 12_000_003, 12_000_004]),
    ],
)
def test_clusters_stay_apart_whatever_the_column(database, kind, villages):
    line = Formula((Term((Piece(0, "clip", -9, 9),)),), np.zeros(2), np.array([[0, 1.0]]))
    rule = rule_with([Feature("x", "number", "x")], line, 2)
    decision = replace(rule.data.decision, costs=replace(rule.data.decision.costs, pooled=True))
    rule = rules.altered(rule, decision=decision, cluster_columns=("village",))
    frame = pd.DataFrame({"village": villages * 2, "x": [3, -1] * len(villages)})
    assert arms_of(rule, frame) == [1, 0] * len(villages)
    assert_agrees(database, rule, frame, {"village": kind})


@pytest.mark.parametrize("name", ["learned", "present_within_limits", "neediest", "lottery"])
@pytest.mark.server
def test_eligibility_levels_queues_and_lots(database, name):
    frame = pd.read_csv(FROZEN / "families_synthetic.csv")
    assert_agrees(database, rr.load_rule(FROZEN / f"{name}.json"), frame, {"zone": "LAX"})


@pytest.mark.parametrize(
    ("kind", "cells"),
    [
        ("ENUM('1','0','49')", ["0", "1", "49"]),
        ("SET('49','1','0')", ["0", "1", "49"]),
        ("BIT(1)", [0, 1]),
        ("BIT(8)", [0, 1, 49]),
        ("VARBINARY(9)", ["0", "1", "49"]),
        ("INT(5) ZEROFILL", [0, 1, 49]),
    ],
)
@pytest.mark.server
def test_mysql_types_are_read_by_their_values(database, kind, cells):
    only_on(database, "mysql")
    frame = column([*cells, None], object)
    for rule in (bands(0.5, 10), categories(0, 1, 49, numeric=True), categories("0", "1", "49")):
        assert_agrees(database, rule, frame, {"x": kind})


@pytest.mark.parametrize("kind", ["ENUM('Quibdó','Bogotá','Cali')", "TEXT CHARACTER SET latin1"])
@pytest.mark.server
def test_mysql_text_in_any_character_set(database, kind):
    only_on(database, "mysql")
    frame = column(["Bogotá", "Quibdó", "Cali"])
    assert_agrees(database, categories("Bogotá", "Quibdó"), frame, {"x": kind})


@pytest.mark.parametrize("dialect", ["postgresql", "mysql"])
def test_no_client_encoding_can_change_the_text(dialect):
    rule = rules.altered(categories("Bogotá", "😀"), arms=Arms((*"abéü",), (*"abéü",)))
    assert all(query.isascii() for _, query in queries(rule, dialect))


@pytest.mark.parametrize("encoding", ["LATIN1", "WIN1252", "SQL_ASCII"])
@pytest.mark.server
def test_postgresql_in_another_encoding(database, encoding):
    only_on(database, "postgresql")
    database.run(f"CREATE DATABASE {encoding} ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0")
    with database.another(encoding.lower()) as other:
        assert_agrees(other, categories("Lima", "Piura"), column(["LIMA", "Piura ", "Cusco", None]))
        rule, frame = categories("Bogotá", "Cali"), column(["BOGOTÁ", "bogota", "Cali", "Pasto"])
        if encoding == "SQL_ASCII":
            with pytest.raises(Exception, match="not supported"):
                assert_agrees(other, rule, frame)
        else:
            assert_agrees(other, rule, frame)
        # It cannot tell that the first is Lima, nor number the letters of the last id.
        other.load(pd.DataFrame({"x": ["Líma", "Lima"]}))
        assert other.stored(rule_to_sql(categories("Lima").data, "postgresql", "people", "n")) == [
            None,
            2,
        ]
        other.load(pd.DataFrame({"id": ["Peña"], "x": [0]}))
        assert other.stored(rule_to_sql(lottery("id").data, "postgresql", "people", "n")) == [None]
