"""Who a rule reaches: the chosen against the rest, and the gain in each group."""

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.figures.rules import MOST_BARS, horizontal_bars, horizontal_intervals, labelled_rows
from rrpolicy.results.profile import means
from rrpolicy.text.wording import Wording


def profile_figure(table: pd.DataFrame, say: Wording) -> go.Figure:
    """The largest differences in a `profile`."""
    top = table.head(MOST_BARS)
    labels = [(row.label, say("mean.both", **means(row))) for row in top.itertuples()]
    bars = horizontal_bars(top["difference"].tolist())
    return labelled_rows(bars, labels, "Difference (SD)")


def groups_figure(table: pd.DataFrame, say: Wording) -> go.Figure:
    """The gain in each of `groups`, with its 95% interval."""
    labels = [
        (name, say("axis.rate_of_few" if too_few else "axis.rate", rate=rate))
        for name, rate, too_few in zip(table.index, table["rate"], table["too_few"], strict=True)
    ]
    points = horizontal_intervals(table["value"].tolist(), table["ci_high"].tolist(), style.ACCENT)
    return labelled_rows(points, labels, say("axis.gain"))
