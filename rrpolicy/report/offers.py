"""Effects on those who joined, and bounds for those who stopped answering, for page and brief."""

import math
from itertools import product

from rrpolicy.analysis import Analysis
from rrpolicy.notes import Note, Rounded
from rrpolicy.report.blocks import Block, Table, Text
from rrpolicy.results.bounds import bounds_table
from rrpolicy.results.take_up import complier_table, take_up_notes
from rrpolicy.text.numbers import percent, with_range


def take_up_blocks(analysis: Analysis) -> list[Block]:
    say, table = analysis.setup.wording, complier_table(analysis.fitted)
    if table.empty:
        return []
    blocks: list[Block] = [Text(say(take_up_notes(analysis.fitted)))]
    cells = [
        [] if math.isnan(effect[0]) else [with_range(effect)]
        for effect in table.filter(like="complier_").to_numpy()
    ]
    if any(cells):
        blocks += [Text(say("take_up.lead")), _by_outcome(analysis, ["take_up.heading"], cells)]
        blocks += [Text(say("take_up.assumes"), "note")]
    return blocks


def bounds_blocks(analysis: Analysis) -> list[Block]:
    say, cells = analysis.setup.wording, []
    for missing, low, high, *ends in bounds_table(analysis).to_numpy():
        precision = (ends[1] - ends[0]) / 4
        low, high, *ends = (Rounded(end, precision) for end in (low, high, *ends))
        ranges = (
            Note("bounds.ends", low=low, high=high),
            Note("bounds.span", low=ends[0], high=ends[1]),
        )
        cells.append([percent(missing), *map(say, ranges)] if missing else [])
    if not any(cells):
        return []
    table = _by_outcome(analysis, ["bounds.missing", "bounds.range", "bounds.interval"], cells)
    return [Text(say("bounds.lead")), table, Text(say("bounds.assumes"), "note")]


def _by_outcome(analysis: Analysis, headings: list[str], cells: list[list[str]]) -> Table:
    """`cells` are for each outcome and arm. Those that have none are left out."""
    study, say = analysis.study, analysis.setup.wording
    named = 1 + (len(study.arms) > 2)
    names = product(study.outcomes.labels, study.arms.labels[1:])
    rows = [[*name[:named], *own] for name, own in zip(names, cells, strict=True) if own]
    return Table([*map(say, [*["heading.outcome", "heading.arm"][:named], *headings])], rows)
