"""Both forms of a five-arm formula's SQL on real engines: python -m benchmarks.sql [ROWS]

`make test-engines` installs the engines. The registry is synthetic.
"""

import sys
import time
import warnings

import numpy as np
import pandas as pd

import rrpolicy as rr
from benchmarks.targets import met
from tests.engines import databases

ROWS, DISTINCT_ROWS, FEW_ROWS = 1_000_000, 10_000, 2_000
ARMS, NUMBERS = 5, 20


def households(rows: int, rng: np.random.Generator) -> pd.DataFrame:
    frame = pd.DataFrame(rng.normal(size=(rows, NUMBERS)).round(3)).add_prefix("x")
    frame.loc[rng.random(rows) < 0.05, "x1"] = np.nan
    return frame.assign(region=rng.choice(["North", "South", "East", "West"], rows))


def five_arm_rule(rng: np.random.Generator) -> rr.Rule:
    trial = households(10_000, rng)
    covariates, x = list(trial), trial.filter(like="x").fillna(0).to_numpy()
    effects = np.column_stack([x, x > 0.5, trial["region"] == "North"])
    effects = effects @ rng.normal(size=(effects.shape[1], ARMS)) / 5
    trial["arm"] = rng.integers(0, ARMS, len(trial))
    trial["y"] = effects[trial.index, trial["arm"]] + rng.normal(size=len(trial))
    trial["id"] = trial.index
    return rr.Study(trial, "arm", 0, ["y"], covariates, id="id").fit().learn(budget=0.5)


def seconds_to_store(database: databases.Database, query: str) -> float:
    database.run("DROP TABLE IF EXISTS assigned")
    start = time.perf_counter()
    database.run(f"CREATE TABLE assigned AS {query}")
    return time.perf_counter() - start


def main(rows: int) -> None:
    warnings.simplefilter("ignore", rr.DataWarning)
    rng = np.random.default_rng(0)
    rule, frame = five_arm_rule(rng), households(DISTINCT_ROWS, rng)
    copies = rows // DISTINCT_ROWS
    whole = pd.concat([frame] * copies, ignore_index=True)
    expected = list(enumerate(rule.predict(whole.assign(id=whole.index))))
    for start in (databases.postgresql, databases.spark):
        with start() as database:
            database.load(frame)
            database.load(frame[:FEW_ROWS].assign(id=range(FEW_ROWS)), table="few")
            database.load(pd.DataFrame(index=range(copies)), table="copies")
            numbered = f"people.*, people.n + {DISTINCT_ROWS} * copies.n AS id"
            database.run(
                f"CREATE TABLE registry AS SELECT {numbered} FROM people CROSS JOIN copies"
            )
            expression = rule.to_sql(database.dialect, one_at_a_time=True)
            slow = seconds_to_store(database, f"SELECT n, {expression} AS assigned_arm FROM few")
            query = rule.to_sql(database.dialect, table="registry")
            quick = seconds_to_store(database, query)
            given = sorted(database.run("SELECT id, assigned_arm FROM assigned"))
            ratio = (slow / FEW_ROWS) / (quick / rows)
            print(
                f"{database.dialect}: the expression ({len(expression) / 1000:.0f} KB) takes "
                f"{slow:.1f} s for {FEW_ROWS:,} rows; the query ({len(query) / 1000:.0f} KB) takes "
                f"{quick:.1f} s for {rows:,}, {ratio:.0f} times as fast a row ({met(ratio > 1)}). "
                f"Same arms as predict, within the budget: {met(given == expected)}",
                flush=True,
            )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else ROWS)
