"""What an option would gain on a list, in words, tables and one chart."""

import math
from collections.abc import Sequence

import pandas as pd

from rrpolicy.estimators.jackknife import INTERVAL_COLUMNS, Interval
from rrpolicy.notes import Note
from rrpolicy.report.blocks import Block, Row, RowChart, Table, Text
from rrpolicy.report.option_sections import option_label
from rrpolicy.results.transport import Transport
from rrpolicy.text.numbers import number
from rrpolicy.text.phrases import amount_with_range, sentence_case, with_range

_MOST_DIFFERENCES = 8


def gain_notes(transport: Transport, applied: str) -> list[Note]:
    advice, carried = transport.advice, transport.carried(applied)
    if carried.withheld is not None:
        return [Note("project.withheld"), carried.withheld]
    assert carried.gain is not None
    notes, option = [], advice.choice.options[applied]
    if transport.listed.arms[applied].any():
        code = "project.net_gain" if advice.request.cost is not None else "project.gain"
        notes.append(Note(code, gain=carried.gain.interval()))
        if advice.setup.money:
            total = (carried.gain * transport.listed.rows).interval()
            notes.append(Note("project.total", total=amount_with_range(total, True)))
        studied = advice.choice.gains[option].interval()
        notes.append(Note("project.studied", gain=studied, share=option.treated))
    if leader := transport.leader(applied):
        notes.append(Note("project.leader", option=option_label(advice, leader)))
    return notes


def projection_blocks(transport: Transport, applied: str, options: pd.DataFrame) -> list[Block]:
    """`options` is the `transport`'s table of them."""
    say, blocks = transport.advice.setup.wording, [_options(transport, applied, options)]
    outcomes = transport.outcomes(applied)
    if outcomes is not None and (treated := options.at[applied, "treated"]):
        labels = transport.analysis.outcome_labels
        rows = [
            [str(labels[str(name)]), with_range(change), with_range(change / treated)]
            for name, change in outcomes.iterrows()
        ]
        header = [say(f"project.{name}") for name in ("outcome", "each_listed", "each_place")]
        blocks.append(Table(header, rows, alt=say("project.outcomes")))
    if differences := transport.differences()[:_MOST_DIFFERENCES]:
        bars = [Row(str(each.label), say(each.note), each.gap) for each in differences]
        blocks.append(RowChart(bars, say("project.axis")))
    return [*blocks, Text(say("project.assumption"), "note")]


def _options(transport: Transport, applied: str, table: pd.DataFrame) -> Block:
    advice, say = transport.advice, transport.advice.setup.wording
    heads = [sentence_case(say(option_label(advice, name))) for name in table.index]
    recommended = zip(heads, table["recommended"], strict=True)
    heads = [say("option.recommended", name=name) if is_it else name for name, is_it in recommended]
    kind = "net" if advice.request.cost is not None else "gain"
    size = transport.listed.rows if advice.setup.money else 1

    def gain(cells: Sequence[float]) -> str:
        if math.isnan(cells[0]):
            return say("project.no_figure")
        return amount_with_range(Interval(*cells), True) if size > 1 else with_range(cells)

    records = table.to_dict("records")
    columns = {
        say(f"axis.{kind}_total" if size > 1 else f"axis.{kind}_each"): [
            *map(gain, table[[*INTERVAL_COLUMNS]].to_numpy() * size)
        ],
        say("option.places"): [
            say("option.place_count", places=r["places"], share=r["treated"]) for r in records
        ],
    }
    if table["total_cost"].notna().any():
        columns[say("option.total_cost")] = [
            say("project.no_figure") if math.isnan(cost) else number(cost, 10)
            for cost in table["total_cost"]
        ]
    rows = [*zip(heads, *columns.values(), strict=True)]
    marked = [*table.index].index(applied)
    return Table([say("option.heading"), *columns], rows, marked, say("section.options"))
