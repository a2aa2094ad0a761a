"""Who a rule reaches and who gains: the chosen against the rest, groups, and fifths."""

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.figures.rules import MOST_BARS, horizontal_bars, horizontal_intervals, labelled_rows
from rrpolicy.results.gainers import Fifths
from rrpolicy.results.profile import Gap
from rrpolicy.scores.jackknife import INTERVAL_COLUMNS
from rrpolicy.text.numbers import with_range
from rrpolicy.text.wording import Wording


def profile_figure(gaps: list[Gap], say: Wording) -> go.Figure:
    """The largest differences in a `profile`."""
    top = gaps[:MOST_BARS]
    labels = [(gap.label, say("mean.both", **gap.means)) for gap in top]
    bars = horizontal_bars([gap.difference for gap in top])
    return labelled_rows(bars, labels, "Difference (SD)")


def groups_figure(table: pd.DataFrame, say: Wording) -> go.Figure:
    """The gain in each of `groups`, with its 95% interval."""
    labels = [
        (name, say("axis.rate_of_few" if too_few else "axis.rate", rate=rate))
        for name, rate, too_few in zip(table.index, table["rate"], table["too_few"], strict=True)
    ]
    points = horizontal_intervals(table["value"].tolist(), table["ci_high"].tolist(), style.ACCENT)
    return labelled_rows(points, labels, say("axis.gain"))


def fifths_figure(fifths: Fifths, say: Wording) -> go.Figure:
    """The effect in each fifth with its 95% interval, the most predicted gain on top."""
    table = fifths.table[::-1]
    points = horizontal_intervals(table["value"].tolist(), table["ci_high"].tolist(), style.ACCENT)
    title = say("axis.gain" if fifths.outcome is None else "gainers.axis")
    return labelled_rows(points, fifth_captions(fifths, say)[::-1], style.text(title))


def fifth_captions(fifths: Fifths, say: Wording) -> list[tuple[str, str]]:
    effects = fifths.table[list(INTERVAL_COLUMNS)]
    return [(say(f"fifth.{fifth}"), with_range(row)) for fifth, row in effects.iterrows()]
