"""Who a rule reaches and who gains: the chosen against the rest, groups, and fifths."""

import pandas as pd

from rrpolicy.figures.row_chart import Row, RowChart
from rrpolicy.figures.rules import MOST_BARS
from rrpolicy.results.gainers import Fifths
from rrpolicy.results.profile import Gap
from rrpolicy.text.numbers import with_range
from rrpolicy.text.wording import Wording


def profile_chart(gaps: list[Gap], say: Wording) -> RowChart:
    """The largest differences in a `profile`."""
    rows = [Row(g.label, say("mean.both", **g.means), g.difference) for g in gaps[:MOST_BARS]]
    return RowChart(rows, "Difference (SD)")


def groups_chart(table: pd.DataFrame, say: Wording) -> RowChart:
    """The gain in each of `groups`, with its 95% interval."""
    rows = []
    for group in table.itertuples():
        rate = say("axis.rate_of_few" if group.too_few else "axis.rate", rate=group.rate)
        rows.append(Row(str(group.Index), rate, group.value, group.ci_high - group.value))
    return RowChart(rows, say("axis.gain"))


def fifths_chart(fifths: Fifths, say: Wording) -> RowChart:
    """The effect in each fifth with its 95% interval, the most predicted gain on top."""
    rows = [
        Row(say(f"fifth.{place}"), with_range(effect), effect.value, effect.margin)
        for place, effect in enumerate(fifths.effects, 1)
    ]
    return RowChart(rows[::-1], say("axis.gain" if fifths.outcome is None else "gainers.axis"))
