"""Who a rule reaches: the chosen against the rest, and the gain in each group."""

import pandas as pd
import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.figures.rules import horizontal_bars, horizontal_intervals, labelled_rows
from rrpolicy.results.profile import shown
from rrpolicy.text.numbers import percent


def profile_figure(table: pd.DataFrame, most: int = 8) -> go.Figure:
    """The largest differences in a `profile`."""
    top = table.head(most)
    labels = [
        (label, f"{shown(chosen, is_share)} against {shown(rest, is_share)}")
        for label, is_share, chosen, rest, _ in top.itertuples(index=False)
    ]
    bars = horizontal_bars(top["difference"].tolist())
    return labelled_rows(bars, labels, "Difference (SD)")


def groups_figure(table: pd.DataFrame, unit: str) -> go.Figure:
    """The gain in each of `groups`, with its 95% interval."""
    labels = [
        (name, f"{percent(rate)} treated" + (", too few to tell the gain" if too_few else ""))
        for name, rate, too_few in zip(table.index, table["rate"], table["too_few"], strict=True)
    ]
    points = horizontal_intervals(table["value"].tolist(), table["ci_high"].tolist(), style.ACCENT)
    return labelled_rows(points, labels, f"Gain ({unit})")
