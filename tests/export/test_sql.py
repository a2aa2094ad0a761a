import sqlite3
from contextlib import closing
from dataclasses import replace

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy.export.sql import rule_to_sql
from rrpolicy.export.sql_dialects import DIALECTS
from rrpolicy.model.effects import Piece, Term
from rrpolicy.policy.decision import Formula
from tests.export import rules
from tests.export.rules import INCOME
from tests.said import refused


def in_order(run, sql):
    """The arms by an expression, or by a whole query on `people` that keeps the column `n`."""
    if sql.startswith(("WITH", "SELECT")):
        return [row[-1] for row in sorted(run(sql).fetchall(), key=lambda row: row[0])]
    return [row[0] for row in run(f"SELECT {sql} FROM people ORDER BY n").fetchall()]


def on_duckdb(sql, frame):
    with closing(duckdb.connect(config={"threads": 1})) as database:
        database.register("people", pa.table(frame.assign(n=range(len(frame)))))
        return in_order(database.sql, sql)


def on_sqlite(sql, frame):
    with closing(sqlite3.connect(":memory:")) as database:
        frame.assign(n=range(len(frame))).to_sql("people", database)
        return in_order(database.execute, sql)


def assert_agrees(rule, frame, expected=None):
    expected = rules.predict(rule, frame) if expected is None else expected
    for run, own in ((on_duckdb, "duckdb"), (on_sqlite, "sqlite")):
        for dialect in ("standard", own):
            assert run(rule_to_sql(rule.data, dialect), frame) == expected, (own, dialect)


def test_nan_is_missing():
    frame, rule = rules.households(), rules.rule_of("default")
    with_nan = pd.arrays.ArrowExtensionArray(pa.array(frame[INCOME].to_numpy(), from_pandas=False))
    assert on_duckdb(rule_to_sql(rule.data), frame.assign(**{INCOME: with_nan})) == rules.predict(
        rule, frame
    )


def test_places_in_any_script_and_case():
    places = ["İzmir", "ΟΔΟΣ", "Ярославская область", "北京", "Straße", "a\nb"]
    frame = rules.trial(arms=[0, 1]).assign(place=np.resize(places, 900))
    frame["y0"] += 5 * frame["arm"] * np.resize([1, -1, 2, -2, 3, -3], 900)
    rule = rules.fit_of(frame, control=0, covariates=["place"]).learn({"y0": 1}, learner="logistic")
    spelt = [change(place) for place in places for change in (str, str.upper, str.title)]
    assert_agrees(rule, pd.DataFrame({"place": spelt}))


def test_more_terms_than_sqlite_allows_levels():
    rule, rng = rules.rule_of("default"), np.random.default_rng(0)
    column = next(j for j, f in enumerate(rule.data.features) if f.column == INCOME)
    terms = tuple(
        Term((Piece(column, "step", knot, centre=0.5),)) for knot in rng.normal(size=1100)
    )
    formula = Formula(terms, np.zeros(3), rng.normal(size=(1100, 3)) * [0, 1, 0])
    long = rules.altered(rule, decision=replace(rule.data.decision, model=formula))
    frame = rules.households(50)
    assert on_sqlite(rule_to_sql(long.data), frame) == rules.predict(long, frame)


def test_quoting_of_postgresql_and_spark():
    assert DIALECTS["postgresql"].text("it's \\") == r"E'it''s \\'"
    assert DIALECTS["spark"].text("it's \\ ${x}") == r"'it\'s \\ $\{x}'"
    assert DIALECTS["spark"].name('a`"b') == '`a``"b`'
    with refused("sql.nul"):
        DIALECTS["standard"].text("a\0")
