"""Assignment lists held in memory: for the study's own households, or for an uploaded list."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy import limits
from rrpolicy.arrays import Ints
from rrpolicy.design.split import scramble
from rrpolicy.errors import InputError
from rrpolicy.notes import Note
from rrpolicy.policy.rule import Decision, Formula, LearnedRule
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.scoring.batches import ARM_COLUMN, Batch, ListFile
from rrpolicy.scoring.budget_holding import ROUNDING, funds_for, held_cut_off
from rrpolicy.scoring.scored_file import list_workbook, with_arms
from rrpolicy.scoring.spreadsheets import arrow_table
from rrpolicy.scoring.tally import Tally
from rrpolicy.tables.source import FileInput
from rrpolicy.tables.values import categories

LABEL_COLUMN, ROW_COLUMN = "assigned_arm_label", "data_row"


@dataclass(frozen=True)
class AssignmentList:
    table: pd.DataFrame
    summary: Note
    warnings: list[Note]
    id_column: str | None

    def excel(self) -> bytes:
        return list_workbook(arrow_table(self.table), self.id_column)

    def preview(self, rows: int) -> pd.DataFrame:
        """The first rows as text, so that long ids keep their digits, with the arm first."""
        first = self.table.head(rows).astype(str)
        return first[sorted(first, key=lambda name: name not in (ARM_COLUMN, LABEL_COLUMN))]


def study_list(advice: Recommendation, method: str) -> AssignmentList:
    """The id, or else the row number, and the arm of each household in the study.

    `method` is "simple" for the best simple rule, "learned" for the learned rule as it is, and
    "held" for that with its cut-off moved to fit the budget.
    """
    study = advice.analysis.study
    frame, name = study.used_frame(), study.spec.id
    frame.attrs = {}
    cells = arrow_table(frame if name is None else frame[[name]])
    batch = Batch(_rule_for(advice, method), cells, frame)
    shown = pa.table({ROW_COLUMN: study.rows + 1}) if name is None else cells
    table, tally = _assigned([batch], shown, advice, method)
    return AssignmentList(table, tally.summary(), [*tally.overspend(), *tally.lots()], name)


def uploaded_list(
    source: FileInput, options: dict[str, Any], advice: Recommendation, method: str
) -> AssignmentList:
    """Every column of a file of new households, and each one's arm."""
    file, batches = ListFile(_rule_for(advice, method), source, options), []
    for batch in file:
        batches.append(batch)
        if sum(len(batch.cells) for batch in batches) > limits.ROWS:
            raise InputError(
                f"The list has more than {limits.ROWS:,} rows. Download the rule, and use "
                "'rrpolicy apply', which takes any number."
            )
    cells = pa.concat_tables(batch.cells for batch in batches)
    table, tally = _assigned(batches, cells, advice, method)
    warnings = [*tally.overspend(), *tally.lots(), *tally.differences(), *file.warnings]
    return AssignmentList(table, tally.summary(), warnings, advice.rule.spec.id)


def _rule_for(advice: Recommendation, method: str) -> LearnedRule:
    """A simple rule reads only the costs, so a list need not hold the learned rule's answers."""
    rule, arms = advice.rule, len(advice.rule.arms)
    if method != "simple":
        return rule
    indifferent = Formula((), np.zeros(arms), np.zeros((0, arms)))
    return replace(rule, decision=Decision(indifferent, rule.decision.costs), id_columns=())


def _assigned(
    batches: Sequence[Batch], shown: pa.Table, advice: Recommendation, method: str
) -> tuple[pd.DataFrame, Tally]:
    rule = batches[0].rule
    if method == "simple":
        drawn = lottery(
            batches,
            [advice.alternative[arm] for arm in rule.arms.values],
            advice.setup.fitting.seed,
        )
        chosen = np.split(drawn, np.cumsum([len(batch.cells) for batch in batches])[:-1])
    elif method == "held":
        chosen = list(map(held_cut_off(rule, batches).choose, batches))
    else:
        chosen = [batch.arms() for batch in batches]
    tally, arm = Tally(rule), np.concatenate(chosen)
    for batch, part in zip(batches, chosen, strict=True):
        tally.add(batch, part)
    table = with_arms(shown, rule.arms, arm)
    labelled = rule.arms.labels != tuple(map(str, rule.arms.values))
    if labelled and LABEL_COLUMN not in table.column_names:
        table = table.append_column(LABEL_COLUMN, pa.array(rule.arms.labels).take(arm))
    return table.to_pandas(types_mapper=pd.ArrowDtype), tally


def lottery(batches: Sequence[Batch], shares: Sequence[float], seed: int) -> Ints:
    """Arms (n,) in these shares and within the budget, whatever the order of the rows."""
    costs = np.vstack([batch.costs for batch in batches])
    rows, order = len(costs), _queue(batches, seed)
    # Dearest first, so that rounding to whole households can only save money.
    arms = np.argsort(-costs.mean(axis=0), kind="stable")
    ends = np.floor(np.cumsum(np.asarray(shares)[arms]) * rows + 1e-4)
    queued = arms[np.searchsorted(ends, np.arange(rows), side="right")]
    if (funds := funds_for(batches[0].rule, rows)) is not None:
        paid = costs[order, queued]
        queued[(np.cumsum(paid) > funds * (1 + 1000 * ROUNDING)) & (paid > 0)] = 0
    return queued[np.argsort(order)]


def _queue(batches: Sequence[Batch], seed: int) -> Ints:
    """The rows in the order drawn. Groups with limits on their rates are spread evenly along it."""
    tickets = pd.Series(np.concatenate([batch.tickets(seed) for batch in batches]))
    # Rows that nothing tells apart still get a ticket each.
    tickets = pd.Series(
        scramble(tickets.to_numpy() + tickets.groupby(tickets).cumcount().to_numpy(np.uint64))
    )
    request, group = batches[0].rule.request, np.zeros(len(tickets), dtype=int)
    if request.constrains_groups and all(request.group in batch.answers for batch in batches):
        group = categories(pd.concat([batch.answers[request.group] for batch in batches]))[0]
    place = (tickets.groupby(group).rank() - 0.5) / tickets.groupby(group).transform("size")
    return np.lexsort((tickets, place))
