"""Assignment lists held in memory: for the study's own households, or for an uploaded list."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from rrpolicy.arrays import Ints
from rrpolicy.design.split import scramble
from rrpolicy.notes import Note
from rrpolicy.policy.allocation import ROUNDING
from rrpolicy.policy.lots import lot_numbers
from rrpolicy.policy.rule import LearnedRule
from rrpolicy.results.recommendation import Recommendation
from rrpolicy.scoring.batches import ARM_COLUMN, Batch, ListFile, gathered
from rrpolicy.scoring.budget_holding import cannot_hold, funds_for, held_cut_off
from rrpolicy.scoring.scored_file import list_workbook, with_arms
from rrpolicy.scoring.spreadsheets import arrow_table
from rrpolicy.scoring.tally import Tally
from rrpolicy.tables.source import FileInput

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
    batch = Batch(rule_for(advice, method), cells, frame)
    shown = pa.table({ROW_COLUMN: study.rows + 1}) if name is None else cells
    table, tally = _assigned([batch], shown, advice, method)
    return AssignmentList(
        table, tally.summary(), [*tally.overspend(), *_doubts_on_lots(tally)], name
    )


def uploaded_list(
    source: FileInput, options: dict[str, Any], advice: Recommendation, method: str
) -> AssignmentList:
    """Every column of a file of new households, and each one's arm."""
    file = ListFile(rule_for(advice, method), source, options)
    batches = gathered(file, "Download the rule, and use 'rrpolicy apply', which takes any number.")
    cells = pa.concat_tables(batch.cells for batch in batches)
    table, tally = _assigned(batches, cells, advice, method)
    warnings = [*tally.overspend(), *_doubts_on_lots(tally), *tally.differences(), *file.warnings]
    return AssignmentList(table, tally.summary(), warnings, advice.rule.spec.id)


def rule_for(advice: Recommendation, method: str) -> LearnedRule:
    return advice.simple_rule if method == "simple" else advice.rule


def _doubts_on_lots(tally: Tally) -> list[Note]:
    """With no id, a lottery's list goes by the cells, and not by row number as its rule does."""
    by_cells = tally.rule.simple and not tally.rule.serves_neediest
    return [note for note in tally.lots() if not by_cells or note.code != "lots.by_row"]


def _assigned(
    batches: Sequence[Batch], shown: pa.Table, advice: Recommendation, method: str
) -> tuple[pd.DataFrame, Tally]:
    rule = batches[0].rule
    if method == "simple" and not rule.serves_neediest:
        drawn = lottery(batches, advice.contest.best.shares, advice.setup.fitting.seed)
        chosen = np.split(drawn, np.cumsum([len(batch.cells) for batch in batches])[:-1])
    elif method != "learned" and not cannot_hold(rule):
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
    if (rule := batches[0].rule).request.level == "cluster" and rule.decision.draws:
        # The cluster at which the places run out goes without.
        numbers = np.concatenate([lot_numbers(batch.answers, rule.id_columns) for batch in batches])
        queued = pd.Series(queued).groupby(numbers[order]).transform("last").to_numpy()
    return queued[np.argsort(order)]


def _queue(batches: Sequence[Batch], seed: int) -> Ints:
    """The rows in the order drawn. Groups with limits on their rates are spread evenly along it."""
    rule, draws = batches[0].rule, batches[0].rule.decision.draws
    group = np.concatenate([rule.decision.entries(batch.x) for batch in batches])
    if draws and rule.id_columns:
        # The rule's own order, so that its file and its SQL pick the same rows.
        numbers = np.concatenate([lot_numbers(batch.answers, rule.id_columns) for batch in batches])
        tickets = pd.Series(np.choose(group, [draw.places(numbers) for draw in draws]))
    else:
        tickets = pd.Series(np.concatenate([batch.tickets(seed) for batch in batches]))
        # Rows that nothing tells apart still get a ticket each.
        repeats = tickets.groupby(tickets).cumcount().to_numpy(np.uint64)
        tickets = pd.Series(scramble(tickets.to_numpy() + repeats))
    place = (tickets.groupby(group).rank() - 0.5) / tickets.groupby(group).transform("size")
    return np.lexsort((tickets, place))
