"""The SQL keeps the limits as Python does, and fails without a column. All data are synthetic."""

import numpy as np
import pytest

from rrpolicy.export.sql import rule_to_sql
from tests.engines.cases import STANDARD_RUNS_ON, arms_of, assert_agrees, queries
from tests.export import rules
from tests.policy.test_options import WORLDS, advice_for, random_settings, world
from tests.registry.people import SPANISH, advice, in_spanish, people
from tests.registry.test_matching import ANSWERS

pytestmark = pytest.mark.filterwarnings("ignore::rrpolicy.DataWarning")


@pytest.mark.parametrize("seed", [101, 103, 106, 109, 115, 119])
def test_every_option_under_any_limits(database, seed):
    kind = WORLDS[seed % len(WORLDS)]
    own = advice_for(world(*kind)[1], random_settings(np.random.default_rng(seed), kind[0]))
    frame = world(*kind, seed=1)[0][:300]
    database.load(frame)
    for rule in map(own.rule_for, own.options().index):
        query = rule_to_sql(rule.data, database.dialect, "people", "n")
        assert database.stored(query) == arms_of(rule, frame), rule.kind


def test_a_matched_rule_reads_the_tables_own_names_and_words(database):
    assert_agrees(
        database, advice().rule.matched(SPANISH, answers=ANSWERS), in_spanish(people(300))
    )


def test_a_repeated_id_or_a_blank_cost_gets_no_arm_and_takes_no_money(database):
    rule, frame = rules.rule_of("costs"), rules.households(900).astype({"cost": float})
    frame.loc[1, "id"], frame.loc[2, "cost"], frame.loc[3, "cost"] = frame.at[0, "id"], np.nan, -5
    database.load(frame)
    given = database.stored(rule_to_sql(rule.data, database.dialect, "people", "n"))
    assert given == [None] * 4 + arms_of(rule, frame[4:])


@pytest.mark.parametrize("column", ["skill", "region", "id"])
def test_a_missing_column_is_an_error(database, column):
    database.load(people(50).drop(columns=column))
    for dialect in {database.dialect, *["standard"] * (database.dialect in STANDARD_RUNS_ON)}:
        for _, query in queries(advice().rule, dialect):
            with pytest.raises(Exception, match=column):
                database.run(query)
