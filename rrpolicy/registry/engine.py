"""Who is served when a whole list queues. DuckDB runs the query that the rule's SQL holds."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa

from rrpolicy.arrays import Bools, Floats, Ints
from rrpolicy.cache import cached_property
from rrpolicy.export.sql_dialects import DIALECTS
from rrpolicy.export.sql_queue import QueueWriter, RowSql
from rrpolicy.export.sql_steps import Steps, case
from rrpolicy.policy.decision import meets
from rrpolicy.policy.list_queue import NOT_OFFERED, ListQueue
from rrpolicy.policy.lots import turns
from rrpolicy.policy.rule import RuleData

_MEMORY, _THREADS = "600MB", 4


def needs_queue(rule: RuleData) -> bool:
    """Whether a row's arm turns on rows that may lie anywhere in the list."""
    decision = rule.decision
    has_cut_offs = decision.price or decision.bar or decision.bonus or decision.draws
    return rule.limits.binding or (bool(rule.cluster_columns) and not has_cut_offs)


def entrants(rule: RuleData, queue: ListQueue, x: Floats, clusters: Ints | None) -> pa.Table:
    """All that the queue needs of some rows, but for their lots. It holds no answer."""
    points, costs = queue.model.points(x), queue.costs.of(x)
    columns = {f"points_{t}": points[:, t].astype(float) for t in queue.offered}
    columns |= {
        f"cost_{t}": costs[:, t] for t in queue.offered if queue.costs.feature[t] is not None
    }
    columns["takes_part"] = meets(rule.decision.eligible, x).astype(np.int8)
    columns["group"] = rule.limits.group_of(x).astype(np.int8)
    return pa.table(columns | ({} if clusters is None else {"cluster": clusters}))


@dataclass(frozen=True, eq=False)
class Served:
    """For each of the `rows`: its `arm`, and its `worth` and `merit` and whether it was `owed` a
    place, as `QueueWriter` has them."""

    rule: RuleData
    queue: ListQueue
    rows: pa.Table
    arm: Ints
    worth: Floats
    merit: Floats
    owed: Bools

    @cached_property
    def takes_part(self) -> Bools:
        return self.rows["takes_part"].to_numpy() > 0

    @cached_property
    def group(self) -> Ints:
        return self.rows["group"].to_numpy()

    @cached_property
    def spend(self) -> float:
        """Beyond control."""
        total, costs = 0.0, self.queue.costs
        for t in self.queue.offered:
            given, fixed = self.arm == t, costs.feature[t] is None
            own = (
                costs.fixed[t] * given.sum() if fixed else self.rows[f"cost_{t}"].to_numpy() @ given
            )
            total += float(own)
        return total

    def last_step(self) -> tuple[Ints, Ints]:
        """Under a tree: the arm (n,) that each row would get with money for all, and its points."""
        arm, least = np.zeros_like(self.arm), np.full(len(self.arm), 3, np.int8)
        for t in self.queue.offered:
            points = self.rows[f"points_{t}"].to_numpy()
            later = (points > NOT_OFFERED) & (points < least)
            arm[later], least[later] = t, points[later]
        return arm, least


def serve(
    rule: RuleData, queue: ListQueue, rows: pa.Table, lots: Ints, scratch: Path | None = None
) -> Served:
    """`rows` are `entrants`. With a `scratch` folder, what does not fit in memory goes there."""
    steps, size = Steps(DIALECTS["duckdb"], inline=False), len(rows)
    column, fixed = steps.column, queue.costs.fixed
    row = RowSql(
        {t: column(f"points_{t}") for t in queue.offered},
        {
            t: column(name)
            if (name := f"cost_{t}") in rows.column_names
            else steps.sql.number(fixed[t])
            for t in queue.offered
        },
        [f"{column('takes_part')} = 0"],
        column("group"),
        column("lot"),
        [column("cluster")] if rule.cluster_columns else [],
    )
    writer = QueueWriter(queue, rule.limits, row, steps)
    found: dict[str, np.ndarray] = {"arm": np.zeros(size, np.int8), "worth": np.zeros(size)}
    if rule.limits.groups:
        found["owed"] = np.zeros(size, bool)
        found |= {} if queue.price is None else {"merit": np.zeros(size)}
    outputs = {name: getattr(writer, name) for name in found if name != "arm"}
    query = steps.query("entrants", {"n": column("n"), **outputs, "arm": case(*writer.arm())})
    order = turns(lots, rule.decision.first_lot).astype(np.int32)
    table = rows.append_column("lot", [order]).append_column(
        "n", [np.arange(size, dtype=np.uint32)]
    )
    with _results(query, table, scratch) as results:
        for part in results:
            for name, whole in found.items():
                whole[part["n"].to_numpy()] = part[name].to_numpy(zero_copy_only=False)
    merit, owed = found.get("merit", found["worth"]), found.get("owed", np.zeros(size, bool))
    return Served(rule, queue, rows, found["arm"], found["worth"], merit, owed)


@contextmanager
def _results(
    query: str, table: pa.Table, scratch: Path | None
) -> Iterator[Sequence[pa.RecordBatch]]:
    # Imported on use, since a rule without limits needs no engine.
    import duckdb

    settings = {
        "temp_directory": str(scratch or ""),
        "preserve_insertion_order": False,
        "autoinstall_known_extensions": False,
        "threads": min(pa.cpu_count(), _THREADS),
        **({"memory_limit": _MEMORY} if scratch else {}),
    }
    try:
        with duckdb.connect(config=settings) as engine:
            engine.execute("SET enable_progress_bar = false")
            engine.register("entrants", table)
            yield engine.sql(query).to_arrow_reader()
    except duckdb.OutOfMemoryException:
        raise MemoryError from None
    except duckdb.InterruptException:
        raise KeyboardInterrupt from None
