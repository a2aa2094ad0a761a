"""A chart of shares, such as the weights."""

from collections.abc import Sequence

import plotly.graph_objects as go

from rrpolicy.figures import style
from rrpolicy.text.numbers import signed_percent


def shares_figure(
    labels: Sequence[str], shares: Sequence[float], title: str, colours: Sequence[str] = ()
) -> go.Figure:
    """A bar for each signed share."""
    marker = {"color": [*colours] or [style.ALERT if s < 0 else style.ACCENT for s in shares]}
    bars = style.bars(shares, range(len(labels)), orientation="h", marker=marker, hoverinfo="skip")
    bars |= {"text": [*map(signed_percent, shares)], "textposition": "outside", "cliponaxis": False}
    low, high = min(*shares, 0), max(*shares, 0)
    room = 0.3 * (high - low)
    # The room for the bars' labels must not read as a share of over 100%.
    ticks = {"tickvals": [0, 0.25, 0.5, 0.75, 1]} if low == 0 and high > 0.75 else {}
    axis = {"tickformat": ".0%", "range": [low - room * (low < 0), high + room], **ticks}
    return style.by_label(
        [bars], labels, title, live=True, xaxis=axis, shapes=[style.zero_line("x")]
    )
